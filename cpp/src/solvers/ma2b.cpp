#include <algorithm>
#include <utility>

#include "run/parallel.hpp"
#include "search/crossover.hpp"
#include "search/replacement.hpp"
#include "solvers/solver.hpp"
#include "tour/operators.hpp"

namespace ttp {
namespace {

struct Parameters {
    int population = 40;
    int tournament = 6;
    double offspring = 0.75;
    int moves = 50;
    double kicks = 0.1;
};

/// The restricted local search: a few 2-opt moves, then a few bit flips.
Individual intensify(Context& context, Solution start, int moves, Random& random) {
    LoadedTour tour(context.instance, std::move(start));
    CoSolver cosolver = context.cosolver();
    cosolver.two_opt.descend(tour, random, context.budget, nullptr, moves);
    cosolver.bit_flip.descend(tour, random, context.budget, moves);
    return {tour.solution(), context.record.offer(tour.solution(), "local search")};
}

/// Alg. 21.
void run(Context& context, const Parameters& parameters) {
    Budget& budget = context.budget;
    const int size = parameters.population;
    const int offspring = std::max(1, static_cast<int>(parameters.offspring * size));
    context.neighbours();

    std::vector<Individual> population(size);
    parallel_for(budget, size, context.random, [&](int member, Random& random) {
        budget.throw_if_stopped();
        const double share = 0.3 * std::min(budget.threads(), size) / size;
        population[member] =
            intensify(context, context.start(member, {parameters.kicks, share}, random),
                      parameters.moves, random);
    });

    for (; !budget.exhausted(); budget.count()) {
        std::vector<Solution> crossed(offspring);
        parallel_for(budget, offspring, context.random, [&](int child, Random& random) {
            budget.throw_if_stopped();
            const Individual& first = tournament(population, parameters.tournament, random);
            const Individual& second = tournament(population, parameters.tournament, random);
            crossed[child] = mpx_child(context.instance, first.solution, second.solution, random);
        });

        std::vector<Individual> children(offspring);
        parallel_for(budget, offspring, context.random, [&](int child, Random& random) {
            budget.throw_if_stopped();
            const Solution& solution = crossed[child];
            const auto is_twin = [&](const Solution& other) {
                return other.tour == solution.tour && other.packing == solution.packing;
            };
            if (std::any_of(crossed.begin(), crossed.begin() + child, is_twin)) {
                Tour mutant =
                    reorder_segments(reorder_segments(solution.tour, 4, random), 4, random);
                children[child] = intensify(context, context.packed(std::move(mutant), random),
                                            parameters.moves, random);
            } else {
                children[child] = {solution, context.record.offer(solution, "crossover")};
            }
        });

        std::stable_sort(
            population.begin(), population.end(),
            [](const Individual& a, const Individual& b) { return a.objective < b.objective; });
        std::move(children.begin(), children.end(), population.begin());
    }
}

}  // namespace

Solver ma2b_solver() {
    return make_solver<Parameters>(
        {"ma2b",
         "Memetic algorithm with MPX and double-bridge mutation",
         "Nieto Fuentes (2018), Alg. 21, after El Yafrani and Ahiod",
         "one generation",
         "pack",
         {}},
        run,
        {{"population", &Parameters::population, 2, 1000, "members"},
         {"tournament", &Parameters::tournament, 1, 1000, "members drawn to choose a parent"},
         {"offspring", &Parameters::offspring, 0, 1, "share of the members that children replace"},
         {"moves", &Parameters::moves, 0, 1e9, "most moves of each restricted local search"},
         kicks_field<Parameters>()});
}

}  // namespace ttp
