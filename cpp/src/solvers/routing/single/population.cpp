#include "solvers/routing/single/population.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "run/parallel.hpp"
#include "solvers/routing/single/breeder.hpp"
#include "solvers/routing/single/edge_assembly.hpp"

namespace ttp::routing {
namespace {

/// What a path gains by a new order of its subpaths. A late path can only gain time.
double gain_of(const Context& context, const Path& path, const std::vector<Subpath>& order) {
    const bool is_late = path.time() > context.max_time;
    const auto cost_of = [&](const Travel& travel) {
        if (is_late) return context.time_of(travel, {});
        if (context.time_of(travel, path.goods()) > context.max_time) return infinity;
        return -context.objective_of(travel, {});
    };
    const auto gain_by = [&](auto travel_within) {
        Travel travel;
        double load = 0;
        for (std::size_t k = 0; k < order.size(); ++k) {
            if (k > 0) {
                const int from = path.city(order[k - 1].to);
                travel.add(context.leg(context.distance(from, path.city(order[k].from)), load));
            }
            travel.add((path.*travel_within)(order[k], false, load));
            load += path.weight_of(order[k]);
        }
        return cost_of(path.travel()) * (1 - rounding) - cost_of(travel);
    };
    return gain_by(&Path::least_travel) > 0 ? gain_by(&Path::exact_travel) : 0;
}

/// A member during edge assembly.
struct Parent {
    Path path;
    Multipliers multipliers;
    std::vector<Subpath> child{};  // The best child's order, or nothing if no child gains.

    void find_child(const Context& context, const Path& donor, Random& random) {
        double highest = 0;
        assemble_children(context, path, donor, random, [&](const std::vector<Subpath>& order) {
            const double gain = gain_of(context, path, order);
            if (gain <= highest) return;
            highest = gain;
            child = order;
        });
    }
};

/// The routes of one epoch, best first. Each step takes an `amount` of the budget.
class Population {
  public:
    /// A child is annealed for this many sweeps.
    Population(Search& search, double sweeps) : search_(search), sweeps_(sweeps) {}

    /// Anneals new routes, and adds the best route so far to them.
    void found(double count, double temperature, double amount) {
        const Context& context = search_.context;
        members_.resize(for_all_threads(count));
        work(amount, [&](Breeder& breeder) {
            const StartingRoute route =
                context.has_few_roads ? StartingRoute{rerouted(context, {}, breeder.random), {}}
                                      : waypoints(context, breeder.random);
            breeder.grow(route, search_.best.multipliers, {temperature, infinity}, "start");
        });
        members_.push_back(search_.best);
        rank();
    }

    /// The best `count` members stay, and each makes children that may replace it.
    void breed(double count, double amount) {
        const std::vector<Candidate> mates = members_;
        members_.resize(for_all_threads(count), search_.best);
        work(amount, [&](Breeder& breeder) { breeder.improve(mates); });
        rank();
    }

    /// Improves the order of each member's stops by generations of edge assembly, until none gains.
    void assemble(double amount) {
        std::vector<Parent> parents;
        for (const Candidate& member : members_) {
            search_.budget.throw_if_stopped();
            parents.push_back({Path(search_.context, member.solution), member.multipliers});
        }
        Span span(search_.budget, amount);
        for (int idle = 0; idle < Tuning::idle_generations && !span.over();) {
            idle = next_generation(parents) ? 0 : idle + 1;
            span.count(static_cast<int>(parents.size()) *
                       (1 + parents[0].path.last() / trials_an_iteration));
        }
        members_.clear();
        for (const Parent& parent : parents)
            members_.push_back(parent.path.as_candidate(parent.multipliers));
        rank();
    }

  private:
    /// In a ring of random order, each parent is the donor of the one before it. False if none
    /// gains.
    bool next_generation(std::vector<Parent>& parents) {
        const int count = static_cast<int>(parents.size());
        search_.random.shuffle(parents);
        parallel_for(search_.budget, count, search_.random, [&](int task, Random& stream) {
            if (!search_.budget.stopped())
                parents[task].find_child(search_.context, parents[(task + 1) % count].path, stream);
        });
        const bool gained = std::any_of(parents.begin(), parents.end(),
                                        [](const Parent& one) { return !one.child.empty(); });
        parallel_for(search_.budget, count, [&](int task) {
            Parent& parent = parents[task];
            if (!parent.child.empty()) parent.path.reorder(std::exchange(parent.child, {}));
        });
        for (const Parent& parent : parents) {
            if (parent.path.scores().beats(search_.best))
                search_.offer(parent.path.as_candidate(parent.multipliers), "assembly");
        }
        return gained;
    }

    /// Rounds a number of members so that all threads are busy, unless iterations are counted.
    int for_all_threads(double count) const {
        const int threads = search_.budget.plans_by_iterations() ? 1 : search_.budget.threads();
        return threads * std::max(1, static_cast<int>(std::lround(count / threads)));
    }

    void work(double amount, const std::function<void(Breeder&)>& step) {
        const int count = static_cast<int>(members_.size());
        search_.share_out(count, amount, [&](int task, Span& span, Random& stream) {
            Breeder breeder{search_.context, members_[task], search_.report, span, stream, sweeps_};
            step(breeder);
        });
    }

    void rank() {
        std::stable_sort(members_.begin(), members_.end(),
                         [](const Candidate& a, const Candidate& b) { return a.beats(b); });
        while (members_.size() > 1 && !members_.back().exists()) members_.pop_back();
        if (!search_.best.beats(members_.front())) search_.best = members_.front();
    }

    Search& search_;
    double sweeps_;
    std::vector<Candidate> members_;
};

/// Where the choice of stops matters, a few long-annealed routes breed while the worst drop out.
/// The epoch takes `amount` of the budget, which buys `sweeps`.
void choose_stops(Search& search, double amount, double sweeps) {
    constexpr double most_flags = 5e7;  // This limits the memory of all members' packings.
    const double end = search.budget.spent() + amount;
    const double most = most_flags / static_cast<double>(search.context.items.size());
    const double root = std::sqrt(sweeps);
    const double first =
        std::max(Tuning::last_population, std::min(Tuning::first_population * root, most));

    Population population(search, std::clamp(Tuning::child_sweeps * root, 50.0, 1500.0));
    population.found(first, Tuning::start_temperature, Tuning::founding_share * amount);
    for (int round = 0; round < Tuning::rounds && !search.budget.exhausted(); ++round) {
        const double share = round / (Tuning::rounds - 1.0);
        population.breed(first * std::pow(Tuning::last_population / first, share),
                         (end - search.budget.spent()) / (Tuning::rounds - round));
    }
}

/// Where only the order matters, many briefly annealed routes are crossed until they agree.
void order_stops(Search& search, double amount, double sweeps) {
    const double began = search.budget.spent();
    const auto used = [&] { return search.budget.spent() - began; };
    const double founders =
        std::min(Tuning::founding_share * sweeps / Tuning::founder_sweeps, Tuning::most_founders);

    Population population(search, Tuning::founder_sweeps / 2);
    population.found(std::max(Tuning::last_population, founders), Tuning::start_temperature / 2,
                     amount * founders * Tuning::founder_sweeps / sweeps);
    population.assemble((1 - Tuning::kicking_share) * amount - used());
    population.breed(Tuning::last_population,
                     std::min(Tuning::kicking_share * used(), amount - used()));
}

}  // namespace

void run_epoch(Search& search) {
    const Context& context = search.context;
    const double size = sweep_size(search.best.solution.tour);
    const double amount = std::min(search.left(), Tuning::epoch_sweeps * size / search.pace);
    const double sweeps = std::max(amount * search.pace / size, 1.0);
    const bool is_ordering = size >= Tuning::ordering_share * sweep_size(context.useful_stops);
    if (is_ordering && context.distance.is_directed()) {
        order_stops(search, amount, sweeps);
    } else {
        choose_stops(search, amount, sweeps);
    }
}

void evolve(const Context& context, const Solution& initial, Budget& budget, const Report& report,
            Random& random) {
    Search search{context, budget, report, random};
    const Path richest(context, context.completed(context.richest_stops(random), {}, random));
    const bool is_late = richest.time() > context.max_time;
    search.best =
        richest.as_candidate({is_late ? search.guess_time_price(richest.goods().profit) : 0, 0});
    report(search.best.solution, "start");
    search.start_from({richest.stops(), {}}, Tuning::child_temperature / 3);
    search.offer(Path(context, initial).as_candidate(search.best.multipliers), "initial");
    while (!budget.exhausted()) run_epoch(search);
}

}  // namespace ttp::routing
