#include "solvers/routing/single/subsets.hpp"

#include <algorithm>
#include <utility>

namespace ttp::routing {
namespace {

/// A way to serve a set of items, which ends with `item`.
struct Label {
    Travel travel;
    int item = -1;
    int previous = -1;  // The label that it extends, among those of the set without `item`.
};

bool holds(unsigned set, int item) { return (set >> item & 1U) != 0; }

/// Adds a label unless another with the same last item is as quick and as cheap.
void add_label(const Context& context, std::vector<Label>& labels, const Label& label) {
    const auto dominates = [&](const Label& a, const Label& b) {
        return a.item == b.item && context.time_of(a.travel, {}) <= context.time_of(b.travel, {}) &&
               context.objective_of(a.travel, {}) >= context.objective_of(b.travel, {});
    };
    if (std::any_of(labels.begin(), labels.end(),
                    [&](const Label& old) { return dominates(old, label); }))
        return;
    const auto is_beaten = [&](const Label& old) { return dominates(label, old); };
    labels.erase(std::remove_if(labels.begin(), labels.end(), is_beaten), labels.end());
    labels.push_back(label);
}

Solution traced(const Context& context, const std::vector<std::vector<Label>>& labels, unsigned set,
                Label label) {
    Solution solution{{}, Packing(context.items.size())};
    for (; label.item >= 0; label = labels[set][label.previous]) {
        solution.packing[label.item] = 1;
        set ^= 1U << label.item;
        const int city = context.items[label.item].city;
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
    std::vector<std::vector<Label>> labels(std::size_t{1} << count);
    labels[0].emplace_back();
    for (unsigned set = 0; set < labels.size(); ++set) {
        Goods goods;
        for (int item = 0; item < count; ++item)
            goods.add(context.items[item].goods, holds(set, item));
        if (goods.weight > context.capacity) continue;
        for (int index = 0; index < static_cast<int>(labels[set].size()); ++index) {
            const Label& label = labels[set][index];
            const int here = label.item < 0 ? 0 : context.items[label.item].city;
            const auto going_to = [&](int city) {
                Travel travel = label.travel;
                if (city != here)
                    travel.add(context.leg(context.distance(here, city), goods.weight));
                return travel;
            };
            for (int item = 0; item < count; ++item) {
                const int city = context.items[item].city;
                const bool may_enter =
                    city != 0 && here != context.destination && (set & items_at[city]) == 0;
                if (!holds(set, item) && (city == here || may_enter))
                    add_label(context, labels[set | 1U << item], {going_to(city), item, index});
            }
            if ((set & required) != required) continue;
            Candidate whole = scored(context, going_to(context.destination), goods);
            if (!whole.beats(best)) continue;
            best = std::move(whole);
            best.solution = traced(context, labels, set, label);
        }
    }
    return std::move(best.solution);
}

}  // namespace ttp::routing
