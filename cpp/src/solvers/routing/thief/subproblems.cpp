#include "solvers/routing/thief/subproblems.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "solvers/routing/single/breeder.hpp"
#include "solvers/routing/thief/shortening.hpp"

namespace ttp::routing {
namespace {

/// A stretch of a route as a problem of its own.
class Subproblem {
  public:
    /// Between the positions `from` and `to`, whose items stay. `spare` are unvisited cities.
    Subproblem(const Thief& whole, const Path& path, int from, int to,
               const std::vector<int>& spare, Multipliers multipliers);

    void anneal(Budget& budget, Span& span, Random& random) {
        const Thief part(problem_, budget);
        const Report unreported = [](const Solution&, const char*) {};
        Walk walk(part, best_.solution, best_.multipliers, random);
        Breeder{part, best_, unreported, span, random, Tuning::brief_sweeps}.anneal_and_cross(
            walk, {Tuning::child_temperature, infinity}, "");
    }

    /// Appends its stops, and sets the flags of its items.
    void write_to(Solution& whole) const;

  private:
    orienteering::Problem cut_out(const Thief& whole, const Path& path, int from, int to,
                                  const std::vector<int>& spare);

    std::vector<int> cities_;  // Their numbers in the whole problem.
    std::vector<int> items_;
    orienteering::Problem problem_;
    Candidate best_;
};

Subproblem::Subproblem(const Thief& whole, const Path& path, int from, int to,
                       const std::vector<int>& spare, Multipliers multipliers)
    : problem_(cut_out(whole, path, from, to, spare)) {
    best_.solution.tour.resize(to - from - 1);
    std::iota(best_.solution.tour.begin(), best_.solution.tour.end(), 1);
    best_.objective = 0;
    for (const int item : items_) {
        best_.solution.packing.push_back(path.takes(item));
        if (path.takes(item))
            best_.objective += static_cast<double>(whole.instance.items()[item].profit);
    }
    best_.time = problem_.max_time();
    best_.multipliers = {multipliers.time,
                         multipliers.weight + multipliers.time * path.delay_from(to - 1)};
}

orienteering::Problem Subproblem::cut_out(const Thief& whole, const Path& path, int from, int to,
                                          const std::vector<int>& spare) {
    for (int position = from; position < to; ++position) cities_.push_back(path.city(position));
    cities_.insert(cities_.end(), spare.begin(), spare.end());
    cities_.push_back(path.city(to));

    const Instance& instance = whole.instance;
    InstanceData data;
    for (const int city : cities_) {
        const auto number = static_cast<int>(data.cities.size());
        data.cities.push_back(instance.cities()[city]);
        if (city == cities_.front() || city == cities_.back()) continue;
        for (int index = whole.by_city.first(city) + 1; index < whole.by_city.first(city + 1);
             ++index) {
            items_.push_back(whole.by_city.last_item(index));
            data.items.push_back(instance.items()[items_.back()]);
            data.items.back().city = number;
        }
    }
    const auto speed_on = [&](int leg) {
        return std::max(instance.data().min_speed,
                        instance.max_speed() - instance.drag() * path.load(leg));
    };
    data.capacity = static_cast<std::int64_t>(path.load(to - 1) - path.load(from));
    data.max_speed = speed_on(from);
    data.min_speed = speed_on(to - 1);
    data.edge_weight_type = instance.data().edge_weight_type;
    const double time =
        whole.time_of(path.travel_to(to), {}) - whole.time_of(path.travel_to(from), {});
    // Rounding, of distances too, can make the direct way seem longer than the present one.
    const double direct =
        whole.distance(cities_.front(), cities_.back()) / data.max_speed * (1 + 1e-12);
    return {std::move(data), std::max(direct, time)};
}

void Subproblem::write_to(Solution& whole) const {
    for (const int stop : best_.solution.tour) whole.tour.push_back(cities_[stop]);
    whole.tour.push_back(cities_.back());
    for (std::size_t item = 0; item < items_.size(); ++item)
        whole.packing[items_[item]] = best_.solution.packing[item];
}

/// Subproblems that cover the route. If it is long enough, their number is a multiple of `threads`.
std::vector<Subproblem> decomposed(const Thief& thief, const Candidate& whole, int size,
                                   int threads, Random& random) {
    const Path path(thief, whole.solution);
    constexpr int shortest = 20;
    const int count =
        std::clamp(threads * (1 + path.last() / (threads * size)), 1, 1 + path.last() / shortest);
    const double step = static_cast<double>(path.last()) / count;
    std::vector<int> cuts{0};
    for (int k = 1; k < count; ++k)
        cuts.push_back(static_cast<int>(step * (k + 0.8 * (random.uniform() - 0.5))));
    cuts.push_back(path.last());

    // An unvisited city goes to the subproblem of one of its nearest stops.
    std::vector<std::vector<int>> spare(cuts.size() - 1);
    for (const int city : thief.useful_stops) {
        if (path.position(city) >= 0) continue;
        int chosen = -1;
        for (const Neighbours::Entry& near : thief.successors[city]) {
            if (path.position(near.city) < 0) continue;
            chosen = std::min(path.position(near.city), path.last() - 1);
            if (random.coin()) break;
        }
        if (chosen >= 0)
            spare[std::upper_bound(cuts.begin(), cuts.end(), chosen) - cuts.begin() - 1].push_back(
                city);
    }
    std::vector<Subproblem> parts;
    parts.reserve(spare.size());
    for (std::size_t k = 0; k < spare.size(); ++k)
        parts.emplace_back(thief, path, cuts[k], cuts[k + 1], spare[k], whole.multipliers);
    return parts;
}

}  // namespace

void anneal_subproblems(const Thief& thief, Search& search, int size) {
    const Candidate& best = search.best;
    const auto repack = [&](const Tour& stops, const char* step) {
        if (search.budget.stopped()) return;
        search.offer(
            thief.repacked(stops, best.multipliers, best.objective, Thief::whole_route_effort),
            step);
    };

    // Only here can a city move from one subproblem to another.
    Solution shorter = best.solution;
    shorten(thief, shorter);
    repack(shorter.tour, "shortening");

    // Passes double in length, so that an early stop finds a cold route, and shrink at the end.
    const double least = Tuning::brief_sweeps * sweep_size(best.solution.tour) / search.pace;
    const double amount =
        std::min({search.left(), search.budget.spent(), std::max(least, search.left() / 3)});
    const int threads = search.budget.plans_by_iterations() ? 2 : search.budget.threads();
    std::vector<Subproblem> parts = decomposed(thief, best, size, threads, search.random);
    search.share_out(static_cast<int>(parts.size()), amount,
                     [&](int task, Span& span, Random& stream) {
                         try {
                             parts[task].anneal(search.budget, span, stream);
                         } catch (const Interrupted&) {
                             return;  // The gains of the others still count.
                         }
                     });

    Solution joined{{}, best.solution.packing};
    for (const Subproblem& part : parts) part.write_to(joined);
    joined.tour.pop_back();
    search.offer(thief.as_candidate(joined, best.multipliers), "subproblems");
    repack(joined.tour, "packing");
}

}  // namespace ttp::routing
