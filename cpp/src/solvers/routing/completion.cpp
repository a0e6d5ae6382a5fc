#include "solvers/routing/completion.hpp"

#include <algorithm>
#include <utility>

#include "solvers/routing/path.hpp"
#include "solvers/routing/repacking.hpp"
#include "solvers/routing/shortening.hpp"
#include "tour/construction.hpp"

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
    const std::vector<int> way = with_ends(context, stops);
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
    std::vector<std::pair<double, int>> ranked;
    for (const int city : with_ends(context, stops)) {
        for (int index = context.stock.begin(city); index < context.stock.end(city); ++index) {
            const int item = context.stock.item(index);
            ranked.emplace_back(-ratio_of(context.items[item]), item);
        }
    }
    std::sort(ranked.begin(), ranked.end());

    Packing packing(context.items.size());
    std::vector<std::uint8_t> is_served(context.destination + 1);
    is_served.front() = is_served.back() = 1;
    double room = context.room;
    for (const auto& [key, number] : ranked) {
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

Solution completed(const Context& context, Tour stops, Multipliers prices, Random& random) {
    if (context.thief) return packed_at(context, std::move(stops), prices.time);
    std::vector<int> required;
    std::copy_if(context.useful_stops.begin(), context.useful_stops.end(),
                 std::back_inserter(required),
                 [&](int city) { return context.stock.is_required(city); });
    return packed_greedily(context, with_inserted(context, stops, std::move(required), random),
                           prices);
}

Tour richest_stops(const Context& context, Random& random) {
    if (!context.thief)
        return with_inserted(context, {}, packed_greedily(context, context.useful_stops, {}).tour,
                             random);

    const Packing packing = packed_at(context, context.useful_stops, 0).packing;
    std::vector<std::uint8_t> is_rich(context.destination + 1);
    for (std::size_t item = 0; item < packing.size(); ++item)
        is_rich[context.items[item].city] |= packing[item];
    Solution solution{{}, Packing(packing.size())};
    for (const int city :
         greedy_tour(context.thief->instance, context.successors, random, context.budget)) {
        if (is_rich[city] && city != 0 && city != context.destination)
            solution.tour.push_back(city);
    }
    if (random.coin()) std::reverse(solution.tour.begin(), solution.tour.end());
    shorten(context, solution, 0, random);
    return std::move(solution.tour);
}

}  // namespace ttp::routing
