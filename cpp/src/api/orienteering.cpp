#include "ttp/orienteering.hpp"

#include <utility>

#include "api/run.hpp"
#include "solvers/routing/thief/solver.hpp"

namespace ttp::orienteering {

Result solve(const Problem& problem, const Options& options) {
    refuse_ttp_options(options, "this instance is thief orienteering");
    Run run(options, default_time_limit(problem.instance()));
    Record record([&](const Solution& solution) { return evaluate(problem, solution); }, run.budget,
                  options.target);
    std::optional<Solution> initial = with_plain_flags(options.initial);
    if (initial) {
        evaluate(problem, *initial);
        initial = routing::brought_in_time(problem, std::move(*initial));
        record.offer(*initial, "initial");
    } else {
        record.offer({{}, Packing(problem.instance().num_items())}, "first");
    }
    Random random(run.seed);
    const auto report = [&](const Solution& found, const char* step) { record.offer(found, step); };
    return run.carry_out(
        record, [&] { routing::solve_thief(problem, initial, run.budget, report, random); });
}

}  // namespace ttp::orienteering
