#include "ttp/orienteering.hpp"

#include <utility>

#include "api/run.hpp"
#include "api/solver.hpp"
#include "solvers/routing/evolution.hpp"
#include "solvers/routing/repair.hpp"
#include "ttp/error.hpp"

namespace ttp::orienteering {
namespace {

void refuse_ttp_options(const Options& options) {
    const auto refuse = [](const std::string& what) {
        throw InputError(what + " is for the TTP only, and this instance is thief orienteering");
    };
    const Options usual;
    find_solver(options.algorithm, options.parameters);
    if (options.algorithm != usual.algorithm) refuse("the algorithm '" + options.algorithm + "'");
    if (!options.parameters.empty())
        refuse("the parameter '" + options.parameters.begin()->first + "'");
    if (options.tour != usual.tour || options.tour_source) refuse("a choice of tours");
    if (options.packing) refuse("a choice of packing");
}

}  // namespace

Result solve(const Problem& problem, const Options& options) {
    refuse_ttp_options(options);
    Run run(options, default_time_limit(problem.instance()));
    Record record(problem, run.budget, options.target);
    std::optional<Solution> initial = with_plain_flags(options.initial);
    if (initial) {
        evaluate(problem, *initial);
        initial = brought_in_time(problem, std::move(*initial));
        record.offer(*initial, "initial");
    } else {
        record.offer({{}, Packing(problem.instance().num_items())}, "first");
    }
    Random random(run.seed);
    return run.carry_out(record, [&] { evolve(problem, initial, run.budget, record, random); });
}

}  // namespace ttp::orienteering
