#include "solvers/routing/window_search.hpp"

#include <algorithm>

#include "solvers/routing/breeder.hpp"
#include "solvers/routing/parameters.hpp"
#include "solvers/routing/repacking.hpp"
#include "solvers/routing/shortening.hpp"
#include "solvers/routing/window.hpp"

namespace ttp::routing {

void anneal_windows(Search& search) {
    const Context& context = search.context;
    const Candidate& best = search.best;
    const auto repack = [&](const Tour& stops, const char* step) {
        if (!search.budget.stopped())
            search.offer(
                repacked(context, stops, best.multipliers, best.objective, whole_route_effort),
                step);
    };

    // Only here can a city move from one window to another.
    Solution shorter = best.solution;
    shorten(context, shorter, 0, search.random);
    repack(shorter.tour, "shortening");

    // Passes double in length, so that an early stop finds a cold route, and shrink at the end.
    const double least = Tuning::least_depth * size_of(best.solution.tour) / search.pace;
    const double amount =
        std::min({search.left(), search.budget.spent(), std::max(least, search.left() / 3)});
    const int lanes = search.budget.plans_by_iterations() ? 2 : search.budget.threads();
    std::vector<Window> windows =
        cut_into_windows(context, best, Tuning::most_stops, lanes, search.random);
    const Report unreported = [](const Solution&, const char*) {};
    search.share_out(
        static_cast<int>(windows.size()), amount, [&](int task, Span& span, Random& stream) {
            Window& window = windows[task];
            try {
                const Context part(window.problem(), search.budget);
                shorten(part, window.best.solution, Tuning::kicks, stream);
                Breeder(part, window.best, unreported, span, stream, Tuning::least_depth)
                    .reheat({Tuning::child_heat, infinity});
            } catch (const Interrupted&) {
                return;  // The other windows' gains still count.
            }
        });

    Solution joined{{}, best.solution.packing};
    for (const Window& window : windows) window.write_to(joined);
    joined.tour.pop_back();
    search.offer(as_candidate(context, joined, best.multipliers), "windows");
    repack(joined.tour, "packing");
}

}  // namespace ttp::routing
