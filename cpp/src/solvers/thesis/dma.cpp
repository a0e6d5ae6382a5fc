#include "solvers/thesis/dma.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "run/parallel.hpp"
#include "solvers/thesis/crossover.hpp"
#include "solvers/thesis/guided_search.hpp"
#include "solvers/thesis/replacement.hpp"

namespace ttp {
namespace {

constexpr int counted_population = 10;  // The default in a run that counts iterations.

/// Fills in what was left at 0, so that each child gets a few steps for each city. ERX ruins
/// most children of a large map, so the members are fewer than the generations.
DmaParameters scaled(DmaParameters parameters, const Instance& instance, const Budget& budget) {
    if (budget.plans_by_iterations()) {
        parameters.generations =
            static_cast<int>(std::min<std::int64_t>(*budget.max_iterations(), 1'000'000));
        if (parameters.population == 0) parameters.population = counted_population;
        return parameters;
    }
    const double seconds_per_child = 1e-4 * instance.num_cities();
    const double children = budget.seconds() * budget.threads() / seconds_per_child;
    if (parameters.population == 0)
        parameters.population =
            2 * static_cast<int>(std::clamp(std::sqrt(children) / 3, 2.0, 25.0));
    if (parameters.generations == 0)
        parameters.generations =
            static_cast<int>(std::clamp(children / parameters.population, 2.0, 200.0));
    return parameters;
}

/// Alg. 40, for `allowed` seconds, or steps in a run that counts iterations.
Individual intensify(GuidedSearch& guided, double allowed, const Budget& budget, Record& record,
                     Random& random) {
    const double began = budget.elapsed();
    int steps = 0;
    do {
        if (guided.step(random, budget) && guided.best_objective() > record.objective())
            record.offer(guided.best(), "guided search");
    } while ((budget.plans_by_iterations() ? ++steps : budget.elapsed() - began) < allowed &&
             !budget.stopped());
    guided.settle_best(random, budget);
    return {guided.best(), record.offer(guided.best(), "guided search")};
}

}  // namespace

void run_dma(const Instance& instance, const DmaParameters& given, const Starts& starts,
             Budget& budget, Record& record, Random& random) {
    const double members = given.population > 0 ? given.population : counted_population;
    const double repair_seconds = 3e-5 * instance.num_cities();  // A child's first descent.
    const double child_seconds =
        repair_seconds + given.steps * GuidedSearch::step_seconds(instance);
    budget.expect(members * child_seconds / budget.threads());
    const DmaParameters parameters = scaled(given, instance, budget);
    const int size = parameters.population;
    const int workers = std::min(budget.threads(), size);
    starts.neighbours();

    std::vector<Individual> population(size);
    parallel_for(budget, size, random, [&](int member, Random& stream) {
        budget.throw_if_stopped();
        Solution start = starts.make_better_way(
            member, {parameters.kicks, parameters.tours_share * workers / size}, stream);
        const double objective = evaluate(instance, start).objective;
        population[member] = {std::move(start), objective};
    });
    record.note_diversity(tour_diversity(population), packing_diversity(population));

    const double children = static_cast<double>(size) * parameters.generations;
    const double total = budget.plans_by_iterations()
                             ? children * parameters.steps
                             : (budget.seconds() - budget.elapsed()) * workers;
    const double least = parameters.min_time > 0 && !budget.plans_by_iterations()
                             ? parameters.min_time
                             : total / children / 4;

    for (int generation = 1; !budget.exhausted();
         generation = std::min(generation + 1, parameters.generations)) {
        const double allowed =
            intensification_time(generation, parameters.generations, size, least, total);
        std::vector<Individual> candidates(size);
        parallel_for(budget, size, random, [&](int child, Random& stream) {
            budget.throw_if_stopped();
            const Individual& first = tournament(population, 2, stream);
            const Individual& second = tournament(population, 2, stream);
            GuidedSearch guided(instance, {instance, starts.neighbours()},
                                erx_child(first.solution, second.solution, stream),
                                parameters.alpha);
            candidates[child] = intensify(guided, allowed, budget, record, stream);
        });
        budget.count();

        std::move(population.begin(), population.end(), std::back_inserter(candidates));
        const double distance =
            parameters.distance * instance.num_cities() * (1 - budget.progress());  // Eq. 4.6.
        population = select_diverse(std::move(candidates), size, distance, parameters.elitist,
                                    random, budget);
        record.note_diversity(tour_diversity(population), packing_diversity(population));
    }
}

}  // namespace ttp
