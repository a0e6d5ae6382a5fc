#include "solvers/routing/single/recombination.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace ttp::routing {
namespace {

/// The cities next to a city on one path, and what the path takes there.
struct Adjacency {
    std::array<int, 2> links{-1, -1};
    Goods goods;
    const Path* source = nullptr;  // Whose items it has; null if it is not visited.

    bool links_to(int city) const { return links[0] == city || links[1] == city; }
};

std::vector<Adjacency> adjacency_of(const Context& context, const Path& path) {
    std::vector<Adjacency> stops(context.destination + 1);
    for (int i = 0; i <= path.last(); ++i) {
        stops[path.city(i)] = {
            {i > 0 ? path.city(i - 1) : -1, i < path.last() ? path.city(i + 1) : -1},
            path.goods_at(i),
            &path};
    }
    return stops;
}

std::vector<std::vector<int>> differing_parts(const Path& own, const std::vector<Adjacency>& first,
                                              const std::vector<Adjacency>& second) {
    std::vector<std::vector<int>> parts;
    std::vector<std::uint8_t> is_seen(first.size());
    for (int position = 0; position <= own.last(); ++position) {
        if (std::exchange(is_seen[own.city(position)], 1)) continue;
        std::vector<int> part{own.city(position)};
        for (std::size_t k = 0; k < part.size(); ++k) {
            const Adjacency& a = first[part[k]];
            const Adjacency& b = second[part[k]];
            for (const int other : {a.links[0], a.links[1], b.links[0], b.links[1]}) {
                if (other >= 0 && a.links_to(other) != b.links_to(other) &&
                    !std::exchange(is_seen[other], 1))
                    part.push_back(other);
            }
        }
        if (part.size() > 1) parts.push_back(std::move(part));
    }
    return parts;
}

/// Calls `visit` with each city and the next, and last with the destination twice.
template <class Call>
void follow(const std::vector<Adjacency>& stops, int destination, Call visit) {
    for (int previous = -1, city = 0; city != destination;) {
        const auto [a, b] = stops[city].links;
        const int next = a == previous ? b : a;
        visit(city, next);
        previous = std::exchange(city, next);
    }
    visit(destination, destination);
}

/// The value of the way from the first city, or minus infinity if it misses any of `count` cities.
double value_of(const Context& context, const Walk& judge, const std::vector<Adjacency>& stops,
                int count) {
    Travel travel;
    Goods goods;
    follow(stops, context.destination, [&](int city, int next) {
        --count;
        goods.add(stops[city].goods);
        if (city != next) travel.add(context.leg(context.distance(city, next), goods.weight));
    });
    return count == 0 && goods.weight <= context.heaviest ? judge.value_of(travel, goods)
                                                          : -infinity;
}

}  // namespace

Solution partition_crossover(const Context& context, const Walk& judge, const Path& own,
                             const Path& donor) {
    std::vector<Adjacency> stops = adjacency_of(context, own);
    std::vector<Adjacency> others = adjacency_of(context, donor);
    int count = own.last() + 1;
    const auto exchange = [&](const std::vector<int>& part) {
        for (const int city : part) {
            count += (others[city].source != nullptr) - (stops[city].source != nullptr);
            std::swap(stops[city], others[city]);
        }
    };

    double best = value_of(context, judge, stops, count);
    const std::vector<std::vector<int>> parts = differing_parts(own, stops, others);
    for (bool gained = true; std::exchange(gained, false);) {
        for (const std::vector<int>& part : parts) {
            exchange(part);
            const double value = value_of(context, judge, stops, count);
            if (value > best) {
                best = value;
                gained = true;
            } else {
                exchange(part);
            }
        }
    }

    Solution result{{}, Packing(context.items.size())};
    follow(stops, context.destination, [&](int city, int) {
        if (city != 0 && city != context.destination) result.tour.push_back(city);
        for (int index = context.ranked.begin(city); index < context.ranked.end(city); ++index) {
            const int item = context.ranked.item(index);
            result.packing[item] = stops[city].source->takes(item);
        }
    });
    return result;
}

}  // namespace ttp::routing
