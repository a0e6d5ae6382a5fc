#include "search/deep_search.hpp"

#include <algorithm>
#include <cmath>

#include "run/tune.hpp"
#include "search/annealing.hpp"
#include "search/long_range.hpp"
#include "search/weighted_kicks.hpp"

namespace ttp {

PricedTour deep_search(const Landscape& landscape, PricedTour tour, double temperature, Span span,
                       Random& random, const std::function<void(const PricedTour&)>& on_best) {
    const double final_temperature = std::min(temperature, TUNE("T1", 0.08));
    const double quench_from = TUNE("QF", 0.9);
    const int trials = TUNE("TR", 48);
    const double kicks_per_city = TUNE("KPC", 0.015);
    constexpr double memory = 0.8;

    PricedTour best;
    const auto gain_of = [&](const auto& round) {
        if (landscape.budget.stopped()) return 0.0;
        const double before = tour.fitness();
        round();
        return std::max(0.0, tour.fitness() - before);
    };
    double long_range_rate = 0;  // Gain for a round, over the latest turns.
    double kick_rate = 0;
    do {
        // The last turn of a short span may start well before its end, and must be cold too.
        span.count();
        const double progress = span.progress();
        const double now =
            progress < quench_from
                ? temperature * std::pow(final_temperature / temperature, progress / quench_from)
                : 0;
        const double share =
            long_range_rate + kick_rate > 0 ? long_range_rate / (long_range_rate + kick_rate) : 0.5;

        const int rounds = static_cast<int>(TUNE("LRR", 1) * (1.5 + 2 * share) + random.uniform());
        double gain = 0;
        for (int round = 0; round < rounds; ++round)
            gain +=
                gain_of([&] { long_range_round(landscape, tour, TUNE("TL", 1.5) * now, random); });
        long_range_rate = memory * long_range_rate + gain / std::max(rounds, 1);

        gain_of([&] { annealing_round(landscape, tour, now, trials, random); });

        const double kicking = 1.5 - share;
        gain = gain_of(
            [&] { weighted_kicks_round(landscape, tour, kicking * kicks_per_city, random); });
        kick_rate = memory * kick_rate + gain / kicking;

        if (best.size() == 0 || tour.fitness() > best.fitness()) on_best(best = tour);
    } while (!span.over());
    return best;
}

}  // namespace ttp
