#include <algorithm>
#include <set>
#include <utility>

#include "check.hpp"
#include "geometry/neighbours.hpp"

using namespace ttp;

namespace {

bool lists(const Neighbours& neighbours, int city, int other) {
    return std::any_of(neighbours[city].begin(), neighbours[city].end(),
                       [&](const auto& entry) { return entry.city == other; });
}

}  // namespace

TEST(neighbours_hold_the_nearest_city_and_connect_clusters) {
    Random random(2);
    InstanceData data = random_instance(200, 0, random).data();
    for (int city = 100; city < 200; ++city) data.cities[city].x += 1e6;
    const Instance instance(data);
    const Neighbours neighbours = quadrant_neighbours(instance, 10, Budget());
    int crossing = 0;
    for (int city = 0; city < 200; ++city) {
        for (int other = 0; other < 200; ++other)
            CHECK(other == city || instance.distance(city, other) >=
                                       instance.distance(city, neighbours[city][0].city));
        for (const auto& entry : neighbours[city]) crossing += (entry.city < 100) != (city < 100);
    }
    CHECK(crossing > 0);
}

TEST(delaunay_neighbours_hold_every_empty_triangle) {
    Random random(3);
    const int n = 30;
    const Instance instance = random_instance(n, 0, random, 100'000);
    const Neighbours neighbours = delaunay_neighbours(instance, Budget());
    const auto& p = instance.cities();
    const auto turn = [&](int a, int b, int c) {
        return (p[b].x - p[a].x) * (p[c].y - p[a].y) - (p[b].y - p[a].y) * (p[c].x - p[a].x);
    };
    const auto lift = [&](int a) { return p[a].x * p[a].x + p[a].y * p[a].y; };
    std::set<std::pair<int, int>> expected;
    for (int triple = 0; triple < n * n * n; ++triple) {
        const int a = triple % n, b = triple / n % n, c = triple / n / n;
        bool empty = turn(a, b, c) > 0;
        for (int d = 0; d < n && empty; ++d) {
            empty = d == a || d == b || d == c ||
                    lift(a) * turn(b, c, d) - lift(b) * turn(a, c, d) + lift(c) * turn(a, b, d) -
                            lift(d) * turn(a, b, c) <
                        0;
        }
        if (empty) expected.insert(std::minmax(a, b));
    }
    for (int pair = 0; pair < n * n; ++pair)
        CHECK(lists(neighbours, pair % n, pair / n) ==
              (expected.count(std::minmax(pair % n, pair / n)) > 0));
}
