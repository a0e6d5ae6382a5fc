#pragma once

#include <functional>

#include "run/record.hpp"
#include "ttp/solve.hpp"

namespace ttp {

/// One call of solve(), whatever the problem: its limits, its seed and its callback.
class Run {
  public:
    /// Throws InputError for a bad limit.
    Run(const Options& options, double default_seconds);

    /// Runs `search` while this thread calls the callback. The record must hold a solution already.
    Result carry_out(Record& record, const std::function<void()>& search);

    Budget budget;
    const std::uint64_t seed;

  private:
    const std::function<bool(const Progress&)>& callback_;
};

/// Throws InputError, which ends with `reason`, for a choice of algorithm, tours or packing.
void refuse_ttp_options(const Options& options, const std::string& reason);

/// The searches multiply by flags, so each must be 0 or 1.
std::optional<Solution> with_plain_flags(std::optional<Solution> solution);

}  // namespace ttp
