#include <algorithm>
#include <cmath>
#include <utility>

#include "model/feasibility.hpp"
#include "run/parallel.hpp"
#include "search/enumeration.hpp"
#include "search/epochs.hpp"
#include "solvers/solver.hpp"

namespace ttp {
namespace {

using Parameters = EpochParameters;

PricedTour better_direction(const Stock& stock, const Tour& tour) {
    PricedTour forward(stock, tour);
    PricedTour backward(stock, reversed(tour), forward.prices().safe_price);
    return forward.fitness() >= backward.fitness() ? std::move(forward) : std::move(backward);
}

/// Settles the cases that need no search: few cities, or a tour that costs nothing.
bool settle(Context& context, const Tour& any_tour) {
    const Instance& instance = context.instance;
    const bool is_tiny = instance.num_cities() <= enumerable_cities;
    if (!is_tiny && instance.rent() > 0 && Route(instance, any_tour).length() > 0) return false;
    const bool proven =
        is_tiny ? enumerate_tours(context.stock, context.record, context.budget)
                : offer_exact_packing(context.stock, any_tour, context.record, context.budget);
    if (proven) context.record.note_proof();
    return true;
}

/// In a run that counts iterations, nothing may depend on the clock or on the threads.
Evolution::Plan plan_for(const Instance& instance, Budget& budget) {
    const double turn_seconds = 6e-6 * instance.num_cities() + 2e-7 * instance.num_items();
    budget.expect(turn_seconds / budget.threads());
    if (budget.plans_by_iterations()) return {1, 1, 2};
    return {turn_seconds, budget.threads(), budget.threads()};
}

void run(Context& context, const Parameters& parameters) {
    constexpr Context::TourEffort first_tours{0.2, 0.08};
    constexpr Context::TourEffort later_tours{0.01, 0.005};
    constexpr int neighbours_a_city = 10;
    const Instance& instance = context.instance;
    Budget& budget = context.budget;

    const Tour any_tour = context.record.progress().best->tour;
    context.record.offer(context.packed(any_tour, context.random), "packing");
    if (settle(context, any_tour)) return;

    const Evolution::Plan plan = plan_for(instance, budget);
    std::vector<PricedTour> starts(instance.num_cities() < parameters.large ? plan.batch : 1);
    context.neighbours();
    parallel_for(
        budget, static_cast<int>(starts.size()), context.random, [&](int number, Random& random) {
            starts[number] =
                better_direction(context.stock, context.start(number, first_tours, random).tour);
        });
    Elite elite;
    elite.admit(std::move(starts));

    const Neighbours neighbours = quadrant_neighbours(instance, neighbours_a_city, budget);
    const Landscape landscape(context.stock, neighbours, elite.best(), budget);
    const auto new_tour = [&](Random& random) {
        return better_direction(context.stock, context.new_tour(later_tours, random));
    };
    Evolution evolution(landscape, budget, context.record, plan, new_tour, context.random);
    run_epochs(evolution, std::move(elite), parameters, budget);
}

}  // namespace

Solver auto_solver() {
    return make_solver<Parameters>(
        {"auto",
         "Prices, annealing, long-range moves and EAX; fits itself to the instance and the time",
         "ttpsolve",
         "one turn of the three searches on one tour",
         "price",
         {}},
        run,
        {{"temperature", &Parameters::temperature, 1e-3, 100,
          "hottest start of a search, in rents of a leg"},
         {"broad", &Parameters::broad, 0, 0.45,
          "most time for a population of new tours, as a share"},
         {"refine", &Parameters::refine, 0, 0.5,
          "most time for populations around the best tours, as a share"}});
}

}  // namespace ttp
