#include "tour/chained.hpp"

#include <algorithm>

#include "model/feasibility.hpp"
#include "run/parallel.hpp"
#include "tour/edges.hpp"
#include "tour/lin_kernighan.hpp"

namespace ttp {

int count_parts(int size, int smallest) {
    int parts = 1;
    while (size / (2 * parts) >= smallest) parts *= 2;
    return parts;
}

void chained_lin_kernighan(const Instance& instance, const Neighbours& neighbours, Tour& tour,
                           std::int64_t kicks, Random& random, const Budget& budget,
                           double deadline) {
    constexpr int smallest_stretch = 8000;
    // Deep chains and wide kicks, which grids and clusters need.
    constexpr LinKernighan::Reach reach{30, 100, 8};
    const int n = instance.num_cities();
    if (n < 5) return;
    const auto is_late = [&] { return budget.stopped() || budget.elapsed() >= deadline; };

    const auto round = [&](int parts, bool descend, std::int64_t kicks_each) {
        const Tour start = tour;
        const std::vector<int> position = positions_of(start);
        const int offset = random.below(n);
        parallel_for(budget, parts, random, [&](int part, Random& stream) {
            const int size = n / parts;
            const Stretch stretch{(offset + part * size) % n, size};
            LinKernighan search(instance, neighbours, start, position, stretch, reach);
            if (descend) search.descend(budget);
            for (std::int64_t kick = 0; kick < kicks_each && (kick % 8 != 0 || !is_late());
                 ++kick) {
                if (search.kick(stream) < 0) search.undo();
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
