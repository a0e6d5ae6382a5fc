#include "auto/deep_search.hpp"

#include <algorithm>
#include <cmath>

#include "moves/annealing.hpp"
#include "moves/long_range.hpp"
#include "moves/weighted_kicks.hpp"

namespace ttp {

PricedTour deep_search(const SearchContext& context, const DeepSearchParameters& parameters,
                       PricedTour tour, double temperature, Span span, Random& random,
                       const std::function<void(const PricedTour&)>& on_best) {
    const double final_temperature = std::min(temperature, parameters.final_temperature);

    PricedTour best;
    const auto gain_of = [&](const auto& round) {
        if (context.budget.stopped()) return 0.0;
        const double before = tour.relaxed_objective();
        round();
        return std::max(0.0, tour.relaxed_objective() - before);
    };
    double long_range_rate = 0;  // Gain for a round, over the latest sweeps.
    double kick_rate = 0;
    do {
        // Counted first, so that the last sweep of a span of iterations is cold.
        if (!span.count()) break;
        const double progress = span.progress();
        const double now = progress < parameters.quench_from
                               ? temperature * std::pow(final_temperature / temperature,
                                                        progress / parameters.quench_from)
                               : 0;
        const double share =
            long_range_rate + kick_rate > 0 ? long_range_rate / (long_range_rate + kick_rate) : 0.5;

        const int rounds = static_cast<int>(1.5 + 2 * share + random.uniform());
        double gain = 0;
        for (int round = 0; round < rounds; ++round)
            gain += gain_of(
                [&] { long_range_round(context, tour, parameters.long_range_heat * now, random); });
        long_range_rate = parameters.memory * long_range_rate + gain / std::max(rounds, 1);

        gain_of([&] { annealing_round(context, tour, now, parameters.trials, random); });

        const double kicking = 1.5 - share;
        gain = gain_of(
            [&] { weighted_kicks_round(context, tour, kicking * parameters.kicks, random); });
        kick_rate = parameters.memory * kick_rate + gain / kicking;

        if (best.size() == 0 || tour.relaxed_objective() > best.relaxed_objective())
            on_best(best = tour);
    } while (!span.over());
    return best;
}

}  // namespace ttp
