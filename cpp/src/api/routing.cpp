#include "ttp/routing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "api/run.hpp"
#include "model/message.hpp"
#include "model/plan.hpp"
#include "model/routing.hpp"
#include "solvers/routing/fleet/obstacles.hpp"
#include "solvers/routing/fleet/search.hpp"
#include "solvers/routing/problem/translation.hpp"
#include "solvers/routing/single/population.hpp"
#include "solvers/routing/single/subsets.hpp"
#include "ttp/error.hpp"

namespace ttp::routing {
namespace {

/// Whether the search for one vehicle can take the problem. Where it can, it is the stronger one.
bool is_for_one_vehicle(const Problem& problem) {
    const auto has_window = [&](const Stop& stop) {
        return stop.earliest > problem.stops()[0].earliest || stop.latest < infinity;
    };
    const auto goes_both_ways = [](const Item& item) { return item.delivery + item.pickup > 0; };
    return problem.fleet().size() == 1 && has_one_vehicle(problem) && !problem.partial() &&
           !problem.vehicle().reload && problem.vehicle().speed == 1 &&
           std::none_of(problem.stops().begin() + 1, problem.stops().end(), has_window) &&
           std::none_of(problem.items().begin(), problem.items().end(), goes_both_ways);
}

bool can_be_driven(const Problem& problem, const Plan& plan) {
    return plan.lateness == 0 && !first_missing_road(problem, plan);
}

bool is_answer(const Problem& problem, const Plan& plan) {
    return can_be_driven(problem, plan) && (plan.unserved.empty() || problem.partial());
}

/// Plans that are no answer get minus infinity. Of those, the quickest is the nearest to one.
Record::Judge judge_of(const Problem& problem, double missing_leg) {
    return [&problem, missing_leg](const Solution& solution) {
        const Plan plan = drive(problem, solution, missing_leg);
        if (!is_answer(problem, plan)) return Evaluation{-infinity, 0, plan.time};
        double waited = 0;
        for (const Visit& visit : plan.visits) waited += visit.wait;
        const double time = plan.paid_time - (1 - waiting_discount) * waited +
                            vehicle_surcharge * static_cast<double>(plan.routes.size());
        return Evaluation{plan.objective, 0, time};
    };
}

Result result_of(const Problem& problem, ttp::Result found, bool is_proven) {
    Plan plan = drive(problem, found.solution, 0);
    return {std::move(found.solution),
            std::move(plan),
            is_proven,
            is_proven ? StopReason::Finished : found.stop_reason,
            found.seed,
            found.runtime,
            found.iterations};
}

Result search_one_vehicle(const Problem& problem, const Options& options, Run& run) {
    const Translation translation(problem);
    Record record(judge_of(problem, translation.missing_leg()), run.budget, options.target);
    const Report report = [&](const Solution& found, const char* step) {
        record.offer(translation.outward(found), step);
    };

    // The set-up is not interrupted, since a route is due even if the time limit is already over.
    const Context context(translation.task(), run.budget);
    Random random(run.seed);
    Solution start = context.completed({}, {}, random);
    report(start, "first");
    if (problem.vehicle().fixed_cost > 0) {  // This search does not know that staying saves it.
        const Solution staying = fleet::Jobs(problem).to_solution({});
        if (drive(problem, staying, 0).unserved.empty()) record.offer(staying, "first");
    }
    if (options.initial) {
        const Tour stops = ways_of(problem, options.initial->tour).front().stops;
        start = translation.inward({stops, options.initial->packing});
        report(start, "initial");
    }
    bool is_proven = false;
    ttp::Result found = run.carry_out(record, [&] {
        if (static_cast<int>(context.items.size()) > most_items_for_subsets)
            return evolve(context, start, run.budget, report, random);
        report(best_of_all_subsets(context), "exact");
        is_proven = true;
    });
    return result_of(problem, std::move(found), is_proven);
}

Result search_fleet(const Problem& problem, const Options& options, Run& run) {
    const fleet::Jobs jobs(problem);
    Record record(judge_of(problem, 0), run.budget, options.target);
    const auto offer = [&](const Solution& solution, const char* step) {
        const Plan plan = drive(problem, solution, 0);
        const int unserved = static_cast<int>(plan.unserved.size());
        record.offer(solution, step, can_be_driven(problem, plan) ? unserved : max_stops + 1);
    };
    Random random(run.seed);
    const std::vector<fleet::Itinerary> first = fleet::first_routes(jobs, random);
    std::vector<fleet::Itinerary> start = first;
    offer(jobs.to_solution(first), "first");
    offer(jobs.to_solution({}), "first");
    if (options.initial) {
        offer(*options.initial, "initial");
        if (record.progress().latest.step == "initial") start = jobs.to_routes(*options.initial);
    }
    const auto report = [&](const std::vector<fleet::Itinerary>& routes) {
        offer(jobs.to_solution(routes), "ruin and recreate");
    };
    const auto search = [&] { fleet::anneal(jobs, first, start, run.budget, random, report); };
    return result_of(problem, run.carry_out(record, search), false);
}

/// Goes on after a search that found no answer, for at most a second more. It ends at the first
/// answer, and otherwise shows which stops do not fit.
Result search_on(const Problem& problem, Options options, const Result& failed) {
    if (options.time_limit || !options.iterations) options.time_limit = 1;
    options.iterations = 1000;
    options.target = std::numeric_limits<double>::lowest();
    options.seed = failed.seed;
    if (!failed.solution.packing.empty()) options.initial = failed.solution;
    if (options.callback) {
        options.callback = [&failed, callback = options.callback](Progress progress) {
            progress.seconds += failed.runtime;
            progress.iterations += failed.iterations;
            return callback(progress);
        };
    }
    Run run(options, 1);
    Result result = search_fleet(problem, options, run);
    if (result.stop_reason != StopReason::Callback) result.stop_reason = failed.stop_reason;
    result.runtime += failed.runtime;
    result.iterations += failed.iterations;
    return result;
}

std::string why_late(const Problem& problem, const Plan& plan) {
    if (first_missing_road(problem, plan))
        return "no route was found that visits each required stop once on the roads that exist";
    if (plan.time <= time_available(problem)) return "no route reaches the end before it closes";
    const bool is_shift = problem.vehicle().shift == time_available(problem);
    return message("no route was found within the ", is_shift ? "shift" : "working day", " of ",
                   fleet::in_words(time_available(problem)), "; the best takes ",
                   fleet::in_words(plan.time));
}

/// `failed` is the plan of the search proper, and `best` what came of going on.
[[noreturn]] void refuse(const Problem& problem, const Plan& failed, const Result& best) {
    if (best.stop_reason == StopReason::Callback)
        throw InputError("the search was stopped, and no route was found yet that keeps all rules");
    if (!can_be_driven(problem, best.plan)) throw InputError(why_late(problem, best.plan));
    const bool was_short = best.iterations < 2 * problem.num_stops() && !excess_weight(problem);
    const std::string reason = !can_be_driven(problem, failed) ? why_late(problem, failed)
                               : was_short ? "the search was too short for so many stops"
                                           : fleet::likely_reason(problem, best.plan);
    throw InputError(fleet::name_unserved(problem, best.plan) + ". The likely reason: " + reason +
                     ". A partial plan would serve the other stops");
}

}  // namespace

double default_time_limit(const Problem& problem) {
    return std::max(1.0, std::round(0.085 * std::pow(problem.num_stops(), 0.77)));
}

Result solve(const Problem& problem, const Options& options) {
    refuse_ttp_options(options, "this is a route");
    Run run(options, default_time_limit(problem));
    if (options.initial) evaluate(problem, *options.initial);
    if (!problem.partial()) fleet::refuse_impossible_stops(problem);

    Result result;
    result.seed = run.seed;
    if (problem.partial() || !excess_weight(problem)) {
        result = is_for_one_vehicle(problem) ? search_one_vehicle(problem, options, run)
                                             : search_fleet(problem, options, run);
        if (is_answer(problem, result.plan)) return result;
    }
    const Plan failed = result.plan;
    if (result.stop_reason != StopReason::Callback) result = search_on(problem, options, result);
    if (is_answer(problem, result.plan)) return result;
    refuse(problem, failed, result);
}

}  // namespace ttp::routing
