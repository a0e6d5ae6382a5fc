#include "solvers/auto/deep_search.hpp"

#include <algorithm>
#include <cmath>

#include "moves/annealing.hpp"
#include "moves/long_range.hpp"
#include "moves/weighted_kicks.hpp"

namespace ttp {

PricedTour deep_search(const SearchContext& context, const DeepSearchParameters& parameters,
                       PricedTour tour, double temperature, int parts, Span span, Random& random) {
    const double cooling = std::min(1.0, parameters.final_temperature / temperature);
    const double kicks = std::clamp(parameters.kicks_a_city * tour.size(), parameters.fewest_kicks,
                                    parameters.most_kicks);
    PricedTour best;
    double unseen = 0;  // The progress that a sweep makes after it is counted, which is by time.
    for (double before = 0; span.count(); before = span.progress()) {
        const double counted = span.progress();
        const double progress = counted + unseen;
        const double cold_from =
            1 - std::max(parameters.cold_share, parameters.cold_sweeps * (progress - before));
        const double now =
            progress < cold_from ? temperature * std::pow(cooling, progress / cold_from) : 0;

        const double rounds = std::clamp(parameters.rounds_a_degree * now, parameters.fewest_rounds,
                                         parameters.most_rounds);
        for (int left = static_cast<int>(rounds + random.uniform()); left > 0; --left)
            long_range_round(context, tour, parameters.long_range_heat * now, parts, random);
        annealing_round(context, tour, now, parts, random);
        if (now <= parameters.kicking_temperature)
            weighted_kicks_round(context, tour, kicks, random);

        if (best.size() == 0 || tour.relaxed_objective() > best.relaxed_objective()) best = tour;
        if (context.budget.stopped() || (now == 0 && span.over())) break;
        unseen = span.progress() - counted;
    }
    return best;
}

}  // namespace ttp
