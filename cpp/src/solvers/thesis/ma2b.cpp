#include "solvers/thesis/ma2b.hpp"

#include <algorithm>
#include <utility>

#include "run/parallel.hpp"
#include "solvers/thesis/cosolver.hpp"
#include "solvers/thesis/crossover.hpp"
#include "solvers/thesis/replacement.hpp"
#include "tour/operators.hpp"

namespace ttp {

void run_ma2b(const Instance& instance, const Ma2bParameters& parameters, const Starts& starts,
              Budget& budget, Record& record, Random& random) {
    // The restricted local search: a few 2-opt moves, then a few bit flips.
    const auto intensify = [&](Solution start, Random& stream) {
        LoadedTour tour(instance, std::move(start));
        CoSolver cosolver(instance, starts.neighbours());
        cosolver.two_opt.descend(tour, stream, budget, parameters.moves);
        cosolver.bit_flip.descend(tour, stream, budget, parameters.moves);
        return Individual{tour.solution(), record.offer(tour.solution(), "local search")};
    };
    const int size = parameters.population;
    const int offspring = std::max(1, static_cast<int>(parameters.offspring * size));
    starts.neighbours();

    std::vector<Individual> population(size);
    parallel_for(budget, size, random, [&](int member, Random& stream) {
        budget.throw_if_stopped();
        const double share = parameters.tours_share * std::min(budget.threads(), size) / size;
        population[member] =
            intensify(starts.make(member, {parameters.kicks, share}, stream), stream);
    });

    for (; !budget.exhausted(); budget.count()) {
        std::vector<Solution> crossed(offspring);
        parallel_for(budget, offspring, random, [&](int child, Random& stream) {
            budget.throw_if_stopped();
            const Individual& first = tournament(population, parameters.tournament, stream);
            const Individual& second =
                tournament(population, parameters.tournament, stream, &first);
            crossed[child] = mpx_child(instance, first.solution, second.solution, stream);
        });

        std::vector<Individual> children(offspring);
        parallel_for(budget, offspring, random, [&](int child, Random& stream) {
            budget.throw_if_stopped();
            const Solution& solution = crossed[child];
            const auto is_twin = [&](const Solution& other) {
                return other.tour == solution.tour && other.packing == solution.packing;
            };
            Solution start = solution;
            if (std::any_of(crossed.begin(), crossed.begin() + child, is_twin)) {
                start = starts.packed(
                    reorder_segments(reorder_segments(solution.tour, 4, stream), 4, stream),
                    stream);
            }
            children[child] = intensify(std::move(start), stream);
        });

        std::stable_sort(
            population.begin(), population.end(),
            [](const Individual& a, const Individual& b) { return a.objective < b.objective; });
        std::move(children.begin(), children.end(), population.begin());
    }
}

}  // namespace ttp
