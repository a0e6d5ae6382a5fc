#include "search/enumeration.hpp"
#include "search/polish.hpp"
#include "search/subset_programme.hpp"
#include "solvers/solver.hpp"

namespace ttp {
namespace {

struct Parameters {
    int memory = 2048;
};

bool prove(Context& context, const Parameters& parameters) {
    constexpr int polish_turns = 500;
    constexpr double temperature = 1;
    if (context.instance.num_cities() <= enumerable_cities)
        return enumerate_tours(context.stock, context.record, context.budget);

    // The better the record, the more the programme prunes.
    const Solution start = context.start(0, {1, 0.1}, context.random);
    const Landscape landscape(context.stock, context.neighbours(),
                              PricedTour(context.stock, start.tour), context.budget);
    Budget counted(context.budget.seconds(), polish_turns);
    polish(landscape, start, temperature, Span(counted, polish_turns), context.random,
           [&](const LoadedTour& best) { context.record.offer(best.solution(), "polish"); });
    return solve_over_subsets(context.instance, context.record, context.budget,
                              parameters.memory * 0x1p20);
}

void run(Context& context, const Parameters& parameters) {
    if (prove(context, parameters)) context.record.note_proof();
}

}  // namespace

Solver exact_solver() {
    Solver solver = make_solver<Parameters>(
        {"exact",
         "Proves the optimum of up to 22 cities by dynamic programming over visited sets",
         "ttpsolve",
         "not counted",
         "price",
         {}},
        run, {{"memory", &Parameters::memory, 1, 1e6, "most MiB for its tables"}});
    solver.most_cities = most_subset_cities;
    solver.patience = 600;  // A proof ends the run.
    return solver;
}

}  // namespace ttp
