#include "solvers/auto/cooling.hpp"

#include <algorithm>
#include <cmath>

#include "moves/annealing.hpp"
#include "moves/long_range.hpp"
#include "moves/weighted_kicks.hpp"
#include "solvers/auto/parameters.hpp"

namespace ttp {

PricedTour cool(const SearchContext& context, PricedTour tour, double temperature, int parts,
                Span span, Random& random) {
    const double coolest = std::min(temperature, AutoParameters::final_temperature);
    double rounds_due = random.uniform();
    double progress = 0;
    double step = 0;  // The previous sweep took this share of the span.
    while (!context.budget.stopped() && span.count()) {
        // No further sweep follows unless at least half of one would fit.
        const bool is_last = span.over() || progress + 1.5 * step >= 1;
        const double now =
            is_last ? 0 : temperature + (coolest - temperature) * progress / (1 - step);
        rounds_due += AutoParameters::rounds_a_degree * now;
        while (rounds_due >= 1 && !context.budget.stopped()) {
            long_range_round(context, tour, now, parts, random);
            rounds_due -= 1;
        }
        annealing_round(context, tour, now, parts, random);
        if (is_last) {
            weighted_kicks_round(context, tour, random);
            break;
        }
        step = span.progress() - progress;
        progress += step;
    }
    return tour;
}

}  // namespace ttp
