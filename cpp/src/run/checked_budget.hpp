#pragma once

#include <algorithm>
#include <cmath>

#include "model/message.hpp"
#include "run/budget.hpp"
#include "run/threads.hpp"
#include "ttp/error.hpp"

namespace ttp {

/// A user's limits, with defaults for those left out. Throws InputError for a bad one.
inline Budget checked_budget(double default_seconds, std::optional<double> time_limit,
                             std::optional<std::int64_t> iterations, std::optional<int> threads) {
    constexpr int most_threads = 1024;
    if (time_limit && (!std::isfinite(*time_limit) || *time_limit < 0)) {
        throw InputError(message(
            "the time limit must be a finite number of seconds, 0 or more, not ", *time_limit));
    }
    if (iterations && *iterations < 1) throw InputError("the iterations must be 1 or more");
    if (threads && (*threads < 1 || *threads > most_threads))
        throw InputError(
            message("the threads must be from 1 to ", most_threads, ", not ", *threads));
    return Budget(
        time_limit.value_or(iterations ? infinity : default_seconds), iterations,
        startable_threads(threads ? *threads : std::min(default_threads(), most_threads)));
}

}  // namespace ttp
