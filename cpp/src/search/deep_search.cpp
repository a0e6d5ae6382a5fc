#include "search/deep_search.hpp"

#include <algorithm>
#include <cmath>

#include "search/annealing.hpp"
#include "search/long_range.hpp"
#include "search/weighted_kicks.hpp"

namespace ttp {
namespace {

constexpr double frozen = 0.08;          // The temperature below which little changes.
constexpr double quench_from = 0.9;      // The progress from which no loss is accepted.
constexpr double long_range_heat = 1.5;  // Their joints get repaired, so they may lose more.
constexpr int trials = 64;               // Of annealing, for each city in a turn.
constexpr double kicks_a_turn = 0.018;   // For each city.
constexpr double memory = 0.8;           // How much of its past gains a search keeps each turn.

}  // namespace

PricedTour deep_search(const Landscape& landscape, PricedTour tour, double temperature, Span span,
                       Random& random, const std::function<void(const PricedTour&)>& on_best) {
    const double final_temperature = std::min(temperature, frozen);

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
        // Counted first, so that the last turn of a span of iterations is cold.
        if (!span.count()) break;
        const double progress = span.progress();
        const double now =
            progress < quench_from
                ? temperature * std::pow(final_temperature / temperature, progress / quench_from)
                : 0;
        const double share =
            long_range_rate + kick_rate > 0 ? long_range_rate / (long_range_rate + kick_rate) : 0.5;

        const int rounds = static_cast<int>(1.5 + 2 * share + random.uniform());
        double gain = 0;
        for (int round = 0; round < rounds; ++round)
            gain +=
                gain_of([&] { long_range_round(landscape, tour, long_range_heat * now, random); });
        long_range_rate = memory * long_range_rate + gain / std::max(rounds, 1);

        gain_of([&] { annealing_round(landscape, tour, now, trials, random); });

        const double kicking = 1.5 - share;
        gain =
            gain_of([&] { weighted_kicks_round(landscape, tour, kicking * kicks_a_turn, random); });
        kick_rate = memory * kick_rate + gain / kicking;

        if (best.size() == 0 || tour.fitness() > best.fitness()) on_best(best = tour);
    } while (!span.over());
    return best;
}

}  // namespace ttp
