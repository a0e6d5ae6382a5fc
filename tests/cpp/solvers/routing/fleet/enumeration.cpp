#include <algorithm>
#include <optional>

#include "check.hpp"
#include "model/plan.hpp"
#include "model/routing.hpp"
#include "run/budget.hpp"

namespace ttp::routing::small_fleets {

/// Each feature is drawn on its own, so that many tasks cover their combinations.
Problem random_task(Random& random) {
    const auto sometimes = [&](int one_in) { return random.below(one_in) == 0; };
    const auto amount = [&](int most) { return random.below(10 * most + 1) / 10.0; };
    const int size = random.between(3, 5);
    const bool lacks_roads = sometimes(4);
    std::vector<double> times(static_cast<std::size_t>(size) * size);
    for (double& time : times) time = lacks_roads && sometimes(4) ? infinity : 20 + amount(200);

    std::vector<Stop> stops(size);
    if (sometimes(2)) {
        for (Stop& stop : stops) {
            stop.earliest = amount(500);
            if (!sometimes(4)) stop.latest = stop.earliest + 50 + amount(500);
        }
        stops[0] = {"", amount(100), sometimes(2) ? 700 + amount(600) : infinity};
    }

    const bool goes_both_ways = sometimes(3);
    const bool has_choice = sometimes(2);
    std::vector<Item> items;
    for (int i = 1; i < size + 2; ++i) {
        if (i >= size && !sometimes(3)) continue;
        Item item{i < size ? i : random.below(size), 0, std::nullopt, amount(40)};
        (goes_both_ways ? item.delivery : item.weight) = amount(6);
        if (goes_both_ways) item.pickup = amount(6);
        if (has_choice && !sometimes(3)) item.value = amount(6);
        items.push_back(item);
    }

    const bool delivers = sometimes(2);
    const bool is_paid = !sometimes(5);
    std::vector<Vehicle> fleet(sometimes(3) ? 2 : 1);
    for (Vehicle& vehicle : fleet) {
        vehicle.delivers = delivers;
        vehicle.count = fleet.size() == 1 ? random.between(1, 2) : 1;
        vehicle.capacity = 5 + amount(10);
        if (is_paid) vehicle.cost_per_hour = 20 + amount(30);
        if (sometimes(3)) vehicle.loaded_speed = 0.6;
        if (sometimes(3)) vehicle.loaded_cost = 2;
        if (sometimes(3)) vehicle.shift = 350 + amount(400);
        if (sometimes(3)) vehicle.end = sometimes(2) ? std::optional(size - 1) : std::nullopt;
        if (sometimes(3)) vehicle.fixed_cost = amount(3);
        if (sometimes(2)) vehicle.waiting_cost = amount(2);
        if (sometimes(3)) vehicle.reload = amount(60);
        if (sometimes(5)) vehicle.speed = 1.5;
    }
    return {times, items, stops, fleet, sometimes(3)};
}

/// Less is better.
std::pair<std::size_t, double> rank(const Plan& plan) {
    return {plan.unserved.size(), -plan.objective};
}

/// Tries all packings, and with each all orders of stops, reloads and vehicles.
class Enumeration {
  public:
    explicit Enumeration(const Problem& problem) : problem_(problem) {
        const std::vector<Item>& items = problem.items();
        for (const Vehicle& vehicle : problem.fleet()) left_.push_back(vehicle.count);
        for (unsigned flags = 0; flags < 1U << items.size(); ++flags) {
            solution_.packing.clear();
            to_visit_ = 0;
            unsigned incomplete = 0;
            unsigned served = 0;
            for (std::size_t i = 0; i < items.size(); ++i) {
                solution_.packing.push_back(flags >> i & 1);
                if (solution_.packing[i]) served |= 1U << items[i].stop;
                if (!solution_.packing[i] && !items[i].value) incomplete |= 1U << items[i].stop;
            }
            for (int stop = 0; stop < problem.num_stops(); ++stop) {
                if (!is_terminus(problem, stop)) to_visit_ |= served & 1U << stop;
            }
            // The search serves a stop's required items together, or leaves the stop out.
            if (problem.partial() ? !(incomplete & served) : !incomplete) extend(-1, false);
        }
    }

    std::optional<Plan> best;

  private:
    void extend(int kind, bool has_reloaded) {
        const auto with = [&](int entry, int next_kind) {
            solution_.tour.push_back(entry);
            extend(next_kind, entry == 0);
            solution_.tour.pop_back();
        };
        if (to_visit_ == 0) score();
        for (int next = 0; next < static_cast<int>(left_.size()); ++next) {
            if (left_[next]-- > 0) with(problem_.num_stops() + next, next);
            ++left_[next];
        }
        if (kind < 0) return;
        if (problem_.vehicle(kind).reload && !has_reloaded) with(0, kind);
        for (int stop = 1; stop < problem_.num_stops(); ++stop) {
            if (!(to_visit_ >> stop & 1)) continue;
            to_visit_ ^= 1U << stop;
            with(stop, kind);
            to_visit_ ^= 1U << stop;
        }
    }

    void score() {
        // Scoring is quick and refusing is slow, so only a plan that would be the best is checked.
        const Plan plan = drive(problem_, solution_, 0);
        if (plan.lateness > 0 || (best && rank(plan) >= rank(*best))) return;
        if (thrown<InvalidSolution>([&] { evaluate(problem_, solution_); }).empty()) best = plan;
    }

    const Problem& problem_;
    Solution solution_;
    std::vector<int> left_;
    unsigned to_visit_ = 0;
};

/// Compares the search with enumeration on random tasks. Returns how many of them have no plan.
int compare_with_enumeration(int tasks) {
    int refused = 0;
    for (int seed = 0; seed < tasks; ++seed) {
        Random random(seed);
        const Problem problem = random_task(random);
        const std::optional<Plan> best = Enumeration(problem).best;
        const auto search = [&] { return solve(problem, briefly("auto", 150)).solution; };
        if (!best) {
            CHECK(!thrown<InputError>(search).empty());
            ++refused;
            continue;
        }
        const Plan found = evaluate(problem, search());
        CHECK(found.lateness == 0);
        CHECK(found.unserved.size() == best->unserved.size());
        CHECK(close(found.objective, best->objective));
    }
    return refused;
}

// These are few enough for a build with sanitizers, which leaves out the quality floors.
TEST(small_fleets_match_enumeration) { CHECK(compare_with_enumeration(12) < 6); }

TEST(quality_floor_of_small_fleets) {
    const int refused = compare_with_enumeration(150);
    CHECK(refused >= 10 && refused <= 50);
}

}  // namespace ttp::routing::small_fleets
