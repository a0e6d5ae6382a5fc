#include "api/run.hpp"

#include <cmath>
#include <new>
#include <random>
#include <utility>

#include "api/solver.hpp"
#include "run/checked_budget.hpp"
#include "run/supervise.hpp"
#include "ttp/error.hpp"

namespace ttp {

Run::Run(const Options& options, double default_seconds)
    : budget(
          checked_budget(default_seconds, options.time_limit, options.iterations, options.threads)),
      seed(options.seed ? *options.seed : std::random_device()()),
      callback_(options.callback) {
    if (options.target && std::isnan(*options.target))
        throw InputError("the target must be a number");
}

Result Run::carry_out(Record& record, const std::function<void()>& search) {
    const auto search_until_stopped = [&] {
        try {
            search();
        } catch (const Interrupted&) {
            return;  // The budget has recorded the reason for the stop.
        }
    };
    std::shared_ptr<const Solution> shown;
    const auto watch = [&] {
        if (!callback_) return false;
        Progress progress = record.progress();
        progress.improved = std::exchange(shown, progress.best) != progress.best;
        return callback_(progress);
    };

    bool out_of_memory = false;
    try {
        supervise(budget, search_until_stopped, watch);
    } catch (const std::bad_alloc&) {
        out_of_memory = true;
    }
    Result result = record.result();
    result.seed = seed;
    if (out_of_memory) result.stop_reason = StopReason::Memory;
    return result;
}

void refuse_ttp_options(const Options& options, const std::string& reason) {
    const auto refuse = [&](const std::string& what) {
        throw InputError(what + " is for the TTP only, and " + reason);
    };
    const Options usual;
    find_solver(options.algorithm, options.parameters);
    if (options.algorithm != usual.algorithm) refuse("the algorithm '" + options.algorithm + "'");
    if (!options.parameters.empty())
        refuse("the parameter '" + options.parameters.begin()->first + "'");
    if (options.tour != usual.tour || options.tour_source) refuse("a choice of tours");
    if (options.packing) refuse("a choice of packing");
}

std::optional<Solution> with_plain_flags(std::optional<Solution> solution) {
    if (solution) {
        for (std::uint8_t& flag : solution->packing) flag = flag != 0;
    }
    return solution;
}

}  // namespace ttp
