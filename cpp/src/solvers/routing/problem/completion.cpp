#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

#include "solvers/routing/problem/context.hpp"

namespace ttp::routing {
namespace {

/// Inserts the cities in random order, each at its cheapest place beside a near city.
Tour with_inserted(const Context& context, const Tour& stops, std::vector<int> cities,
                   Random& random) {
    std::vector<int> next(context.destination + 1, -1);
    std::vector<int> previous = next;
    const auto link = [&](int from, int to) {
        next[from] = to;
        previous[to] = from;
    };
    const std::vector<int> way = context.with_ends(stops);
    for (std::size_t i = 1; i < way.size(); ++i) link(way[i - 1], way[i]);

    random.shuffle(cities);
    for (const int city : cities) {
        if (next[city] >= 0) continue;
        int best = -1;
        double least = infinity;
        const auto try_after = [&](int from) {
            if (from < 0 || next[from] < 0) return;
            const double detour = context.distance(from, city) +
                                  context.distance(city, next[from]) -
                                  context.distance(from, next[from]);
            if (detour < least) std::tie(best, least) = std::pair(from, detour);
        };
        for (const Neighbours::Entry& near : context.near(city, true)) try_after(near.city);
        for (const Neighbours::Entry& near : context.near(city, false))
            try_after(previous[near.city]);
        if (best < 0) {
            for (int from = 0; from >= 0; from = next[from]) try_after(from);
        }
        link(city, next[best]);
        link(best, city);
    }

    Tour result;
    for (int city = next[0]; city != context.destination; city = next[city]) result.push_back(city);
    return result;
}

/// Packs by falling profit for weight. A stop gets its best item even if that does not pay, and is
/// dropped if none fits.
Solution packed_greedily(const Context& context, Tour stops, Multipliers prices) {
    std::vector<std::pair<double, int>> by_ratio;
    for (const int city : context.with_ends(stops)) {
        for (int index = context.ranked.begin(city); index < context.ranked.end(city); ++index) {
            const int item = context.ranked.item(index);
            by_ratio.emplace_back(-ratio_of(context.items[item]), item);
        }
    }
    std::sort(by_ratio.begin(), by_ratio.end());

    Packing packing(context.items.size());
    std::vector<std::uint8_t> is_served(context.destination + 1);
    is_served.front() = is_served.back() = 1;
    double room = context.room;
    for (const auto& [key, number] : by_ratio) {
        const auto& [goods, city, is_required] = context.items[number];
        if (!is_required) {
            const bool pays =
                goods.profit > prices.weight * goods.weight + prices.time * goods.service;
            if (goods.weight > room || (is_served[city] && !pays)) continue;
            room -= goods.weight;
        }
        packing[number] = is_served[city] = 1;
    }
    const auto is_idle = [&](int city) { return !is_served[city]; };
    stops.erase(std::remove_if(stops.begin(), stops.end(), is_idle), stops.end());
    return {std::move(stops), std::move(packing)};
}

}  // namespace

Solution Context::completed(const Tour& stops, Multipliers prices, Random& random) const {
    std::vector<int> required;
    std::copy_if(useful_stops.begin(), useful_stops.end(), std::back_inserter(required),
                 [&](int city) { return ranked.is_required(city); });
    return packed_greedily(*this, with_inserted(*this, stops, std::move(required), random), prices);
}

Tour Context::richest_stops(Random& random) const {
    return with_inserted(*this, {}, packed_greedily(*this, useful_stops, {}).tour, random);
}

}  // namespace ttp::routing
