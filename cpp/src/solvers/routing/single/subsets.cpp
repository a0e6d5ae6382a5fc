#include "solvers/routing/single/subsets.hpp"

#include <algorithm>
#include <utility>

namespace ttp::routing {
namespace {

/// A way to serve a set of items, which ends with `item`.
struct Way {
    Travel travel;
    int item = -1;
    int previous = -1;  // The way that it extends, among those of the set without `item`.
};

bool holds(unsigned set, int item) { return (set >> item & 1U) != 0; }

/// Adds a way unless another with the same last item is as quick and as cheap.
void add_way(const Context& context, std::vector<Way>& ways, const Way& way) {
    const auto dominates = [&](const Way& a, const Way& b) {
        return a.item == b.item && context.time_of(a.travel, {}) <= context.time_of(b.travel, {}) &&
               context.objective_of(a.travel, {}) >= context.objective_of(b.travel, {});
    };
    if (std::any_of(ways.begin(), ways.end(), [&](const Way& old) { return dominates(old, way); }))
        return;
    const auto is_beaten = [&](const Way& old) { return dominates(way, old); };
    ways.erase(std::remove_if(ways.begin(), ways.end(), is_beaten), ways.end());
    ways.push_back(way);
}

Solution traced(const Context& context, const std::vector<std::vector<Way>>& ways, unsigned set,
                Way way) {
    Solution solution{{}, Packing(context.items.size())};
    for (; way.item >= 0; way = ways[set][way.previous]) {
        solution.packing[way.item] = 1;
        set ^= 1U << way.item;
        const int city = context.items[way.item].city;
        if (city != 0 && city != context.destination) solution.tour.push_back(city);
    }
    solution.tour.erase(std::unique(solution.tour.begin(), solution.tour.end()),
                        solution.tour.end());
    std::reverse(solution.tour.begin(), solution.tour.end());
    return solution;
}

}  // namespace

Solution best_of_all_subsets(const Context& context) {
    const int count = static_cast<int>(context.items.size());
    unsigned required = 0;
    std::vector<unsigned> items_at(context.destination + 1);
    for (int item = 0; item < count; ++item) {
        required |= static_cast<unsigned>(context.items[item].is_required) << item;
        items_at[context.items[item].city] |= 1U << item;
    }

    Candidate best;
    std::vector<std::vector<Way>> ways(std::size_t{1} << count);
    ways[0].emplace_back();
    for (unsigned set = 0; set < ways.size(); ++set) {
        Goods goods;
        for (int item = 0; item < count; ++item)
            goods.add(context.items[item].goods, holds(set, item));
        if (goods.weight > context.capacity) continue;
        for (int index = 0; index < static_cast<int>(ways[set].size()); ++index) {
            const Way& way = ways[set][index];
            const int here = way.item < 0 ? 0 : context.items[way.item].city;
            const auto going_to = [&](int city) {
                Travel travel = way.travel;
                if (city != here)
                    travel.add(context.leg(context.distance(here, city), goods.weight));
                return travel;
            };
            for (int item = 0; item < count; ++item) {
                const int city = context.items[item].city;
                const bool may_enter =
                    city != 0 && here != context.destination && (set & items_at[city]) == 0;
                if (!holds(set, item) && (city == here || may_enter))
                    add_way(context, ways[set | 1U << item], {going_to(city), item, index});
            }
            if ((set & required) != required) continue;
            Candidate whole = scored(context, going_to(context.destination), goods);
            if (!whole.beats(best)) continue;
            best = std::move(whole);
            best.solution = traced(context, ways, set, way);
        }
    }
    return std::move(best.solution);
}

}  // namespace ttp::routing
