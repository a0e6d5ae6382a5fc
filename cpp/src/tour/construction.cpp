#include "tour/construction.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>
#include <utility>

#include "geometry/kd_tree.hpp"
#include "model/feasibility.hpp"

namespace ttp {
namespace {

constexpr int hilbert_bits = 30;

std::uint64_t hilbert_index(std::uint32_t x, std::uint32_t y) {
    std::uint64_t index = 0;
    for (int bit = hilbert_bits - 1; bit >= 0; --bit) {
        const std::uint32_t right = (x >> bit) & 1;
        const std::uint32_t up = (y >> bit) & 1;
        index = index << 2 | ((3 * right) ^ up);
        // In the lower half, mirror the right quarter and swap the axes; without branches.
        const std::uint32_t lower = up - 1;
        const std::uint32_t mirror = lower & (0 - right);
        const std::uint32_t swap = (x ^ y) & lower;
        x ^= mirror ^ swap;
        y ^= mirror ^ swap;
    }
    return index;
}

using Links = std::vector<std::array<int, 2>>;  // Each city's neighbours on its path; -1 for none.

Links greedy_paths(int n, const Neighbours& neighbours, Random& random) {
    constexpr double noise = 0.1;
    constexpr int nearest = 6;
    std::vector<std::tuple<float, int, int>> edges;
    for (int city = 0; city < n; ++city) {
        for (int rank = 0; rank < std::min(nearest, neighbours[city].size()); ++rank) {
            const auto [other, length] = neighbours[city][rank];
            if (city < other)
                edges.emplace_back(static_cast<float>(length * (1 + noise * random.uniform())),
                                   city, other);
        }
    }
    std::sort(edges.begin(), edges.end());

    Links links(n, {-1, -1});
    std::vector<int> far_end(n);  // For the end of a path, its other end.
    std::iota(far_end.begin(), far_end.end(), 0);
    for (const auto& [length, a, b] : edges) {
        if (links[a][1] >= 0 || links[b][1] >= 0 || far_end[a] == b) continue;
        links[a][links[a][0] >= 0] = b;
        links[b][links[b][0] >= 0] = a;
        const int end_a = far_end[a];
        const int end_b = far_end[b];
        far_end[end_a] = end_b;
        far_end[end_b] = end_a;
    }
    return links;
}

}  // namespace

Tour random_tour(int num_cities, Random& random) {
    Tour tour(num_cities);
    std::iota(tour.begin(), tour.end(), 0);
    random.shuffle(tour);
    start_at_home(tour);
    return tour;
}

Tour space_filling_tour(const Instance& instance) {
    Point low = instance.cities()[0];
    for (const Point& city : instance.cities())
        low = {std::min(low.x, city.x), std::min(low.y, city.y)};
    double side = 1;
    for (const Point& city : instance.cities())
        side = std::max({side, city.x - low.x, city.y - low.y});
    const auto cell = [&](double offset) {
        return static_cast<std::uint32_t>(offset / side * ((1 << hilbert_bits) - 1));
    };

    std::vector<std::pair<std::uint64_t, int>> keyed;
    keyed.reserve(instance.cities().size());
    for (const Point& city : instance.cities()) {
        keyed.emplace_back(hilbert_index(cell(city.x - low.x), cell(city.y - low.y)),
                           static_cast<int>(keyed.size()));
    }
    std::sort(keyed.begin(), keyed.end());
    Tour tour;
    for (const auto& entry : keyed) tour.push_back(entry.second);
    start_at_home(tour);
    return tour;
}

Tour grasp_tour(const Instance& instance, int choices, Random& random, const Budget& budget) {
    KdTree unvisited(instance.cities());
    std::vector<KdTree::Hit> hits;
    Tour tour = {0};
    while (tour.size() < instance.cities().size()) {
        if (tour.size() % 256 == 0) budget.throw_if_stopped();
        unvisited.remove(tour.back());
        unvisited.nearest(instance.cities()[tour.back()], choices, {}, hits);
        tour.push_back(random.pick(hits).city);
    }
    return tour;
}

Tour greedy_tour(const Instance& instance, const Neighbours& neighbours, Random& random,
                 const Budget& budget) {
    const int n = instance.num_cities();
    budget.throw_if_stopped();
    const Links links = greedy_paths(n, neighbours, random);
    budget.throw_if_stopped();
    KdTree ends(instance.cities());
    for (int city = 0; city < n; ++city) {
        if (links[city][1] >= 0) ends.remove(city);
    }

    // Walk a path, then go on to the nearest end of another.
    Tour tour;
    std::vector<KdTree::Hit> hits;
    ends.nearest(instance.cities()[random.below(n)], 1, {}, hits);
    while (!hits.empty()) {
        ends.remove(hits[0].city);
        for (int previous = -1, city = hits[0].city; city >= 0;) {
            tour.push_back(city);
            previous = std::exchange(city, links[city][links[city][0] == previous]);
        }
        ends.remove(tour.back());
        ends.nearest(instance.cities()[tour.back()], 1, {}, hits);
    }
    start_at_home(tour);
    return tour;
}

}  // namespace ttp
