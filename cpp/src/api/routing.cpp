#include "ttp/routing.hpp"

#include <cmath>
#include <utility>

#include "api/run.hpp"
#include "model/message.hpp"
#include "model/plan.hpp"
#include "model/routing.hpp"
#include "solvers/routing/completion.hpp"
#include "solvers/routing/evolution.hpp"
#include "solvers/routing/subsets.hpp"
#include "solvers/routing/translation.hpp"
#include "ttp/error.hpp"

namespace ttp::routing {
namespace {

std::string in_words(double seconds) {
    const double minutes = std::floor(seconds / 60);
    return message(std::round(seconds * 1000) / 1000, " s (", std::floor(minutes / 60), " h ",
                   std::fmod(minutes, 60), " min)");
}

[[noreturn]] void refuse_late(const Problem& problem, double seconds, double missing_leg) {
    if (seconds >= missing_leg) {
        throw InputError(
            "no route was found that visits each required stop once on the roads that exist");
    }
    throw InputError(message("no route was found within the shift of ",
                             in_words(problem.vehicle().shift.value_or(0)), "; the best takes ",
                             in_words(seconds)));
}

}  // namespace

double default_time_limit(const Problem& problem) {
    return std::max(1.0, std::round(0.085 * std::pow(problem.num_stops(), 0.77)));
}

Result solve(const Problem& problem, const Options& options) {
    refuse_ttp_options(options, "this is a route");
    if (const auto excess = excess_weight(problem)) throw InputError(*excess);
    Run run(options, default_time_limit(problem));
    const Translation translation(problem);
    const double shift = problem.vehicle().shift.value_or(infinity) + shift_allowance;
    const auto judge = [&](const Solution& solution) {
        const Plan plan = drive(problem, solution, translation.missing_leg());
        const bool is_late = plan.time > shift || plan.time >= translation.missing_leg();
        return Evaluation{is_late ? -infinity : plan.objective, 0, plan.time};
    };
    Record record(judge, run.budget, options.target);
    const Report report = [&](const Solution& found, const char* step) {
        record.offer(translation.outward(found), step);
    };

    // The set-up is not interrupted, since a route is due even if the time limit is already over.
    const Context context(translation.task(), run.budget);
    Random random(run.seed);
    Solution start = completed(context, {}, {}, random);
    report(start, "first");
    if (options.initial) {
        evaluate(problem, *options.initial);
        start = translation.inward(*options.initial);
        report(start, "initial");
    }
    bool is_proven = false;
    ttp::Result found = run.carry_out(record, [&] {
        if (static_cast<int>(context.items.size()) > most_items_for_subsets)
            return evolve(context, start, run.budget, report, random);
        report(best_of_all_subsets(context), "exact");
        is_proven = true;
    });

    if (found.evaluation.objective == -infinity)
        refuse_late(problem, found.evaluation.time, translation.missing_leg());
    Plan plan = evaluate(problem, found.solution);
    return {std::move(found.solution),
            std::move(plan),
            is_proven,
            is_proven ? StopReason::Finished : found.stop_reason,
            found.seed,
            found.runtime,
            found.iterations};
}

}  // namespace ttp::routing
