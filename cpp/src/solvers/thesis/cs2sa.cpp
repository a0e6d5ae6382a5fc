#include "solvers/thesis/cs2sa.hpp"

#include "solvers/thesis/two_opt.hpp"

namespace ttp {
namespace {

/// Anneals the packing with random bit flips, and records the best state on the way.
void anneal_packing(LoadedTour& tour, const Cs2saParameters& parameters, const Budget& budget,
                    Record& record, Random& random) {
    const int items = tour.instance().num_items();
    const auto trials = static_cast<std::int64_t>(parameters.trials * items);
    Solution best = tour.solution();
    double best_objective = tour.objective();
    std::vector<int> flips_since_best;

    double temperature = parameters.temperature;
    while (temperature > parameters.final_temperature && !budget.stopped()) {
        for (std::int64_t trial = 0; trial < trials && (trial % 256 != 0 || !budget.stopped());
             ++trial) {
            const int item = random.below(items);
            if (!anneal_flip(tour, item, temperature, random)) continue;
            flips_since_best.push_back(item);
            if (tour.objective() > best_objective) {
                for (const int flipped : flips_since_best) best.packing[flipped] ^= 1;
                flips_since_best.clear();
                best_objective = tour.objective();
            }
        }
        if (best_objective > record.objective()) record.offer(best, "annealing");
        temperature *= parameters.cooling;
    }
}

}  // namespace

bool anneal_flip(LoadedTour& tour, int item, double temperature, Random& random) {
    constexpr double largest_draw = 40;  // Random::exponential() never returns more.
    const double bound = tour.flip_bound(item);
    if (bound < -largest_draw * temperature) return false;
    const double floor = -temperature * random.exponential();
    if (bound <= floor || tour.flip_gain(item) <= floor) return false;
    tour.flip(item);
    return true;
}

void run_cs2sa(const Instance& instance, const Cs2saParameters& parameters, const Starts& starts,
               Budget& budget, Record& record, Random& random) {
    LoadedTour tour(instance, starts.make(0, {parameters.kicks, parameters.tour_share}, random));
    const Neighbours neighbours = delaunay_neighbours(instance, budget);
    TwoOpt two_opt(instance, neighbours, false);
    for (; !budget.exhausted(); budget.count()) {
        two_opt.descend(tour, random, budget);
        record.offer(tour.solution(), "2-opt");
        anneal_packing(tour, parameters, budget, record, random);
    }
}

}  // namespace ttp
