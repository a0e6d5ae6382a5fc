#pragma once

#include <vector>

#include "run/random.hpp"
#include "solvers/routing/candidate.hpp"
#include "solvers/routing/path.hpp"

namespace ttp::routing {

/// A stretch of a long route as a problem of its own, whose limits are the stretch's present time
/// and weight. A better solution of it delays nothing later, so all windows can change at once.
class Window {
  public:
    /// Between the positions `from` and `to`, whose items stay. `spare` are unvisited cities.
    Window(const Context& whole, const Path& path, int from, int to, const std::vector<int>& spare,
           Multipliers multipliers);

    const orienteering::Problem& problem() const { return problem_; }

    /// Appends its stops, and sets the flags of its items.
    void write_to(Solution& whole) const;

    Candidate best;

  private:
    orienteering::Problem cut_out(const Context& whole, const Path& path, int from, int to,
                                  const std::vector<int>& spare);

    std::vector<int> cities_;  // Their numbers in the whole problem.
    std::vector<int> items_;
    orienteering::Problem problem_;
};

/// Windows of about `size` stops that cover the path. Each begins where the last one ends,
/// and their number is a multiple of `lanes` if the path is long enough.
std::vector<Window> cut_into_windows(const Context& context, const Candidate& whole, int size,
                                     int lanes, Random& random);

}  // namespace ttp::routing
