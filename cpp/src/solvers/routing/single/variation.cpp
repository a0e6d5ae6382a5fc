#include "solvers/routing/single/variation.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace ttp::routing {
namespace {

/// From 1 to `most`; each order of magnitude is as likely.
int log_uniform(int most, Random& random) {
    return std::min(most, static_cast<int>(std::pow(most + 1.0, random.uniform())));
}

struct Insertion {
    int index;  // In the stops.
    double detour;
};

Insertion cheapest_insertion(const Context& context, const Tour& stops, int city) {
    const std::vector<int> way = context.with_ends(stops);
    Insertion best{0, infinity};
    for (int i = 0; i + 1 < static_cast<int>(way.size()); ++i) {
        const double detour = context.distance(way[i], city) + context.distance(city, way[i + 1]) -
                              context.distance(way[i], way[i + 1]);
        if (detour < best.detour) best = {i, detour};
    }
    return best;
}

bool visits(const Tour& stops, int city) {
    return std::find(stops.begin(), stops.end(), city) != stops.end();
}

/// Adds the farthest of a few random cities, whose detour is at most `most`.
void add_detour(const Context& context, StartingRoute& route, double most, Random& random) {
    int farthest = -1;
    Insertion place{0, -infinity};
    for (int draw = log_uniform(8, random); draw > 0; --draw) {
        const int city = random.pick(context.useful_stops);
        const Insertion insertion = cheapest_insertion(context, route.stops, city);
        if (insertion.detour > place.detour && insertion.detour <= most &&
            !visits(route.stops, city))
            std::tie(farthest, place) = std::pair(city, insertion);
    }
    if (farthest < 0) return;
    route.stops.insert(route.stops.begin() + place.index, farthest);
    route.pinned.push_back(farthest);
}

/// The unvisited neighbour that has the fewest ways on, with some noise, or -1 (Warnsdorff's rule).
int next_on_roads(const Context& context, int city, const std::vector<std::uint8_t>& is_visited,
                  Random& random) {
    const auto for_unvisited = [&](int from, auto call) {
        const Neighbours::List list = context.successors[from];
        for (int i = 0; i < std::min(list.size(), Context::near_neighbours); ++i) {
            if (!is_visited[list[i].city] && context.has_road(from, list[i].city))
                call(list[i].city);
        }
    };
    std::pair best(infinity, -1);
    for_unvisited(city, [&](int next) {
        double ways_on = 2 * random.uniform();
        for_unvisited(next, [&](int) { ++ways_on; });
        best = std::min(best, std::pair(ways_on, next));
    });
    return best.second;
}

}  // namespace

StartingRoute waypoints(const Context& context, Random& random) {
    StartingRoute route;
    if (context.useful_stops.empty()) return route;
    double left = context.max_time * context.speed - context.distance(0, context.destination);
    left *= 0.3 + 0.7 * random.uniform();
    for (int count = log_uniform(24, random); count > 0; --count) {
        const int city = random.pick(context.useful_stops);
        const Insertion place = cheapest_insertion(context, route.stops, city);
        if (place.detour > left || visits(route.stops, city)) continue;
        route.stops.insert(route.stops.begin() + place.index, city);
        left -= place.detour;
    }
    if (random.coin()) std::reverse(route.stops.begin(), route.stops.end());
    route.pinned = route.stops;
    return route;
}

StartingRoute kicked(const Context& context, const Tour& stops, Random& random) {
    if (context.has_few_roads && random.coin()) return {rerouted(context, stops, random), {}};
    StartingRoute route{stops, {}};
    if (context.useful_stops.empty()) return route;
    const double reach = context.max_time * context.speed;
    const int size = static_cast<int>(stops.size());
    const int kind = size < 4 ? 0 : random.below(5);
    if (kind == 0) {
        add_detour(context, route, reach, random);
        return route;
    }
    const int one = random.between(0, size);
    const int other = (one + random.between(1, size)) % (size + 1);
    const auto first = route.stops.begin() + std::min(one, other);
    const auto last = route.stops.begin() + std::max(one, other);
    if (kind <= 2) {
        std::reverse(first, last);
    } else {
        route.stops.erase(first, last);
        if (kind == 3) add_detour(context, route, reach / 2, random);
    }
    return route;
}

Tour rerouted(const Context& context, const Tour& stops, Random& random) {
    const std::vector<int> way = context.with_ends(stops);
    const int last = static_cast<int>(way.size()) - 1;
    const int size = log_uniform(last, random);
    const int from = random.between(0, last - size);
    const int to = from + size;

    // A node of the search tree has the sums of its branch and of the parts of the route that stay.
    // They leave out the slowing by load, which the annealing will see.
    struct Node {
        int parent = -1;
        int required = 0;
        Travel travel;
        Goods goods;
    };
    std::vector<Node> tree(context.destination + 1);
    std::vector<std::uint8_t> is_visited(tree.size(), 1);
    for (const int city : context.useful_stops) is_visited[city] = 0;
    for (int i = 0; i <= last; ++i) {
        if (from < i && i < to) continue;
        is_visited[way[i]] = 1;
        tree[way[from]].goods.add(context.ranked.first(way[i]));
        if (i != from && i < last && context.has_road(way[i], way[i + 1]))
            tree[way[from]].travel.length += context.distance(way[i], way[i + 1]);
    }

    std::tuple best(-1, -infinity, way[from]);  // Required stops, the objective and the last city.
    for (int city = way[from]; city >= 0;) {
        const int next = next_on_roads(context, city, is_visited, random);
        if (next < 0) {
            city = tree[city].parent;
            continue;
        }
        is_visited[next] = 1;
        Node& node = tree[next] = tree[city];
        node.parent = city;
        node.required += context.ranked.is_required(next);
        node.travel.length += context.distance(city, next);
        node.goods.add(context.ranked.first(next));
        if (scored(context, node.travel, node.goods).objective == -infinity) continue;
        city = next;
        const Travel closed{node.travel.length + context.distance(city, way[to]), 0};
        const double objective = scored(context, closed, node.goods).objective;
        if (objective > -infinity)
            best = std::max(best, std::tuple(node.required, objective, city));
    }

    Tour result(stops.begin(), stops.begin() + from);
    for (int city = std::get<2>(best); city != way[from]; city = tree[city].parent)
        result.push_back(city);
    std::reverse(result.begin() + from, result.end());
    result.insert(result.end(), stops.begin() + (to - 1), stops.end());
    return result;
}

}  // namespace ttp::routing
