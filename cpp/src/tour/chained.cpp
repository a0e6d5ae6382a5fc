#include "tour/chained.hpp"

#include <algorithm>
#include <utility>

#include "model/feasibility.hpp"
#include "model/metric.hpp"
#include "run/parallel.hpp"
#include "tour/edges.hpp"
#include "tour/lin_kernighan.hpp"

namespace ttp {
namespace {

double mean_leg_of(const Instance& instance, const Tour& tour) {
    const Metric distance(instance);
    double length = 0;
    int previous = tour.back();
    for (const int city : tour) length += distance(std::exchange(previous, city), city);
    return length / static_cast<double>(tour.size());
}

/// Returns into how many stretches to cut `size` cities: a power of two that leaves each at least
/// `smallest`. It does not depend on the threads, so neither does the result.
int count_parts(int size, int smallest) {
    int parts = 1;
    while (size / (2 * parts) >= smallest) parts *= 2;
    return parts;
}

}  // namespace

void chained_lin_kernighan(const Instance& instance, const Neighbours& neighbours, Tour& tour,
                           std::int64_t kicks, Random& random, const Budget& budget,
                           double deadline, double heat) {
    // An annealed tour ends so near the optimum that the stretches' borders hold it back.
    const int smallest_stretch = heat > 0 ? 16'000 : 8000;
    const int n = instance.num_cities();
    if (n < 5) return;
    const auto is_late = [&] { return budget.stopped() || budget.elapsed() >= deadline; };

    const double hottest = heat * mean_leg_of(instance, tour);
    const double began = budget.elapsed();
    const auto all_kicks = static_cast<double>(kicks);
    const auto accepted_loss = [&](std::int64_t kicks_left, Random& stream) {
        if (hottest == 0) return 0.0;
        const double ahead = std::min(static_cast<double>(kicks_left) / all_kicks,
                                      1 - (budget.elapsed() - began) / (deadline - began));
        return hottest * std::max(0.0, ahead) * stream.exponential();
    };

    const auto round = [&](int parts, bool descend, std::int64_t kicks_each) {
        const Tour start = tour;
        const std::vector<int> position = positions_of(start);
        const int offset = random.below(n);
        parallel_for(budget, parts, random, [&](int part, Random& stream) {
            const int size = n / parts;
            const Stretch stretch{(offset + part * size) % n, size};
            LinKernighan search(instance, neighbours, start, position, stretch,
                                LinKernighan::wide_reach);
            if (descend) search.descend(budget);
            for (std::int64_t kick = 0; kick < kicks_each && (kick % 8 != 0 || !is_late());
                 ++kick) {
                const double gain = search.kick(stream);
                if (gain < -accepted_loss(kicks - kick * parts, stream)) search.undo();
            }
            std::vector<int> order;
            search.order(order);
            for (int i = 0; i < size; ++i)
                tour[(stretch.begin + i) % n] = start[(stretch.begin + order[i]) % n];
        });
    };

    if (n < LinKernighan::min_size) kicks = 0;
    const int parts = count_parts(n, smallest_stretch);
    round(1, true, parts == 1 ? kicks : 0);
    // Short rounds move the ends of the stretches, so that no two cities are kept apart for long.
    for (; parts > 1 && kicks > 0 && !is_late(); kicks -= n / 8) {
        round(parts, false, std::min<std::int64_t>(kicks, n / 8) / parts);
    }
    start_at_home(tour);
}

}  // namespace ttp
