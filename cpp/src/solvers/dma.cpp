#include <algorithm>
#include <cmath>
#include <utility>

#include "run/parallel.hpp"
#include "search/crossover.hpp"
#include "search/guided_search.hpp"
#include "search/replacement.hpp"
#include "solvers/solver.hpp"

namespace ttp {
namespace {

struct Parameters {
    int population = 0;
    int generations = 0;
    double min_time = 0;
    double distance = 0.05;
    double alpha = 0.5;
    int steps = 100;
    double kicks = 0.2;
};

constexpr int counted_population = 10;  // The default in a run that counts iterations.

/// Fills in what was left at 0, so that each child gets the time for several descents.
Parameters scaled(Parameters parameters, const Context& context) {
    const Budget& budget = context.budget;
    if (budget.plans_by_iterations()) {
        parameters.generations =
            static_cast<int>(std::min<std::int64_t>(*budget.max_iterations(), 1'000'000));
        if (parameters.population == 0) parameters.population = counted_population;
        return parameters;
    }
    const double seconds_per_child = 5e-5 * context.instance.num_cities();
    const double children = budget.seconds() * budget.threads() / seconds_per_child;
    if (parameters.population == 0)
        parameters.population = 2 * static_cast<int>(std::clamp(std::sqrt(children), 2.0, 25.0));
    if (parameters.generations == 0)
        parameters.generations =
            static_cast<int>(std::clamp(children / parameters.population, 2.0, 200.0));
    return parameters;
}

/// Alg. 40, for `allowed` seconds, or steps in a run that counts iterations.
Individual intensify(Context& context, const Solution& child, double allowed, double alpha,
                     Random& random) {
    const Budget& budget = context.budget;
    const double began = budget.elapsed();
    GuidedSearch guided(context.instance, context.cosolver(), child, alpha);
    int steps = 0;
    do {
        if (guided.step(random, budget) && guided.best_objective() > context.record.objective())
            context.record.offer(guided.best(), "guided search");
    } while ((budget.plans_by_iterations() ? ++steps : budget.elapsed() - began) < allowed &&
             !budget.stopped());
    return {guided.best(), context.record.offer(guided.best(), "guided search")};
}

/// Alg. 37.
void run(Context& context, const Parameters& given) {
    Budget& budget = context.budget;
    const double members = given.population > 0 ? given.population : counted_population;
    budget.expect(members * given.steps * GuidedSearch::step_seconds(context.instance) /
                  budget.threads());
    const Parameters parameters = scaled(given, context);
    const int size = parameters.population;
    const int workers = std::min(budget.threads(), size);
    context.neighbours();

    std::vector<Individual> population(size);
    parallel_for(budget, size, context.random, [&](int member, Random& random) {
        budget.throw_if_stopped();
        Solution start = context.start(member, {parameters.kicks, 0.4 * workers / size}, random);
        const double objective = evaluate(context.instance, start).objective;
        population[member] = {std::move(start), objective};
    });
    context.record.note_diversity(mean_distance(population));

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
        parallel_for(budget, size, context.random, [&](int child, Random& random) {
            budget.throw_if_stopped();
            const Individual& first = tournament(population, 2, random);
            const Individual& second = tournament(population, 2, random);
            candidates[child] =
                intensify(context, erx_child(first.solution, second.solution, random), allowed,
                          parameters.alpha, random);
        });
        budget.count();

        std::move(population.begin(), population.end(), std::back_inserter(candidates));
        const double distance = parameters.distance * context.instance.num_cities() *
                                (1 - budget.progress());  // Eq. 4.6.
        population = select_diverse(std::move(candidates), size, distance, budget);
        context.record.note_diversity(mean_distance(population));
    }
}

}  // namespace

Solver dma_solver() {
    return make_solver<Parameters>(
        {"dma",
         "Memetic algorithm with guided local search and diversity control",
         "Nieto Fuentes (2018), Alg. 37 to 42",
         "one generation",
         "bitflip",
         {}},
        run,
        {{"population", &Parameters::population, 0, 1000,
          "members; 0 scales with the time, up to 50"},
         {"generations", &Parameters::generations, 0, 1e6,
          "generations to plan for; 0 scales with the time, up to 200"},
         {"min_time", &Parameters::min_time, 0, 1e9,
          "seconds for each child of the first generation; 0 is a quarter of the mean"},
         {"distance", &Parameters::distance, 0, 1,
          "initial least distance between members, as a share of the edges"},
         {"alpha", &Parameters::alpha, 0, 1e6, "a penalty weighs alpha * objective / cities"},
         {"steps", &Parameters::steps, 1, 1e9,
          "mean descents a child, in place of time, when iterations are limited"},
         kicks_field<Parameters>()});
}

}  // namespace ttp
