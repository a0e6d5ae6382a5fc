#include "solvers/solver.hpp"

namespace ttp {
namespace {

struct Parameters {
    double temperature = 100;
    double final_temperature = 1;
    double cooling = 0.95;
    double trials = 10;
    double kicks = 1;
};

/// Anneals the packing with random bit flips, and records the best state on the way.
void anneal(LoadedTour& tour, Context& context, const Parameters& parameters) {
    const int items = context.instance.num_items();
    const auto trials = static_cast<std::int64_t>(parameters.trials * items);
    Solution best = tour.solution();
    double best_objective = tour.objective();
    std::vector<int> flips_since_best;

    double temperature = parameters.temperature;
    while (temperature > parameters.final_temperature && !context.budget.stopped()) {
        for (std::int64_t trial = 0;
             trial < trials && (trial % 256 != 0 || !context.budget.stopped()); ++trial) {
            const int item = context.random.below(items);
            const double bound = tour.flip_bound(item);
            if (bound < -40 * temperature) continue;  // Beyond every draw of exponential().
            const double floor = -temperature * context.random.exponential();
            if (bound <= floor || tour.flip_gain(item) <= floor) continue;
            tour.flip(item);
            flips_since_best.push_back(item);
            if (tour.objective() > best_objective) {
                for (const int flipped : flips_since_best) best.packing[flipped] ^= 1;
                flips_since_best.clear();
                best_objective = tour.objective();
            }
        }
        if (best_objective > context.record.objective()) context.record.offer(best, "annealing");
        temperature *= parameters.cooling;
    }
}

void run(Context& context, const Parameters& parameters) {
    LoadedTour tour(context.instance, context.start(0, {parameters.kicks, 0.3}, context.random));
    TwoOpt two_opt(tour.size(), delaunay_neighbours(context.instance, context.budget));
    for (; !context.budget.exhausted(); context.budget.count()) {
        two_opt.descend(tour, context.random, context.budget);
        context.record.offer(tour.solution(), "2-opt");
        anneal(tour, context, parameters);
    }
}

}  // namespace

Solver cs2sa_solver() {
    return make_solver<Parameters>(
        {"cs2sa",
         "2-opt over Delaunay neighbours and annealing of the packing, in turns",
         "Nieto Fuentes (2018), Alg. 20, after El Yafrani and Ahiod",
         "one turn of each search",
         "packiterative",
         {}},
        run,
        {{"temperature", &Parameters::temperature, 1e-9, 1e15, "initial temperature"},
         {"final_temperature", &Parameters::final_temperature, 1e-9, 1e15,
          "temperature at which annealing ends"},
         {"cooling", &Parameters::cooling, 0.01, 0.9999, "factor from one temperature to the next"},
         {"trials", &Parameters::trials, 0, 1e6, "flips tried for each item at each temperature"},
         kicks_field<Parameters>()});
}

}  // namespace ttp
