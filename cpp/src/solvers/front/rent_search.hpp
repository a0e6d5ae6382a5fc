#pragma once

#include <functional>

#include "run/budget.hpp"
#include "run/random.hpp"
#include "solvers/front/archive.hpp"
#include "ttp/front.hpp"
#include "ttp/solve.hpp"

namespace ttp {

using SolveFunction = std::function<Result(const Instance&, const Options&)>;

/// Fills the archive, which holds some tour, from runs of `solve` at many rents, since each rent
/// favours one part of the front. It polls `stopped` on the calling thread.
void search_rents(const Instance& instance, const FrontOptions& options, const SolveFunction& solve,
                  Archive& archive, const Budget& budget, const std::function<bool()>& stopped,
                  Random& random);

}  // namespace ttp
