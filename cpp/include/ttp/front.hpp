#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "ttp/instance.hpp"
#include "ttp/solution.hpp"

namespace ttp {

struct Front;

/// The corner up to which a hypervolume is measured.
struct ReferencePoint {
    double time = 0;
    double profit = 0;
};

struct FrontOptions {
    std::optional<double> time_limit;  ///< Seconds; default_time_limit() if absent.
    std::optional<std::uint64_t> seed;
    std::optional<int> threads;
    int max_solutions = 100;  ///< At least 2.

    /// Called often, on the calling thread. Return true to stop with what has been found.
    std::function<bool()> callback;

    /// Gets the front so far when it has changed, on the calling thread: every two seconds, or
    /// so seldom that these calls take a twentieth of the time.
    std::function<void(const Front&)> on_change = {};

    /// With it, the solutions kept are those that dominate most of the area up to this point.
    /// Without it, both extremes are among them.
    std::optional<ReferencePoint> reference = {};
};

/// Solutions of which none has both less time and more profit than another.
struct Front {
    std::vector<Solution> solutions;  ///< By rising time and profit.
    std::vector<Evaluation> evaluations;
    bool exact = false;  ///< Whether they are chosen from the true front.
    std::uint64_t seed = 0;
};

/// The trade-off between time and profit. The instance's own rent plays no part.
Front front(const Instance& instance, const FrontOptions& options = {});

}  // namespace ttp
