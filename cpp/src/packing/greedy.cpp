#include "packing/greedy.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "packing/loaded_tour.hpp"

namespace ttp {
namespace {

std::vector<int> by_falling_ratio(const Instance& instance) {
    std::vector<std::pair<double, int>> keyed;
    for (const Item& item : instance.items()) {
        const double ratio =
            item.weight > 0 ? static_cast<double>(item.profit) / static_cast<double>(item.weight)
                            : infinity;
        keyed.emplace_back(-ratio, static_cast<int>(keyed.size()));
    }
    std::sort(keyed.begin(), keyed.end());
    std::vector<int> items(keyed.size());
    std::transform(keyed.begin(), keyed.end(), items.begin(),
                   [](const auto& entry) { return entry.second; });
    return items;
}

}  // namespace

Packing random_packing(const Instance& instance, Random& random) {
    std::vector<int> items(instance.num_items());
    std::iota(items.begin(), items.end(), 0);
    random.shuffle(items);
    auto room =
        static_cast<std::int64_t>(random.uniform() * static_cast<double>(instance.capacity() + 1));
    room = std::min(room, instance.capacity());

    Packing packing(items.size());
    for (const int item : items) {
        packing[item] = instance.items()[item].weight <= room;
        if (packing[item]) room -= instance.items()[item].weight;
    }
    return packing;
}

Packing greedy_packing(const Instance& instance, const Tour& tour, const Budget& budget) {
    LoadedTour loaded(instance, {tour, Packing(instance.num_items())});
    const std::vector<int> items = by_falling_ratio(instance);
    for (std::size_t rank = 0; rank < items.size() && (rank % 256 != 0 || !budget.stopped());
         ++rank)
        loaded.flip_if_better(items[rank]);
    loaded.settle();
    return loaded.solution().packing;
}

void drop_until_it_fits(const Instance& instance, Packing& packing) {
    std::int64_t excess = -instance.capacity();
    for (int item = 0; item < instance.num_items(); ++item)
        excess += packing[item] * instance.items()[item].weight;
    if (excess <= 0) return;
    const std::vector<int> items = by_falling_ratio(instance);
    for (auto item = items.rbegin(); excess > 0; ++item)
        excess -= std::exchange(packing[*item], 0) * instance.items()[*item].weight;
}

}  // namespace ttp
