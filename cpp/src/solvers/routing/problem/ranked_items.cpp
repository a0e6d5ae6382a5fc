#include "solvers/routing/problem/ranked_items.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <tuple>

namespace ttp::routing {

double ratio_of(const Parcel& item) {
    constexpr double highest = std::numeric_limits<double>::max();
    if (item.is_required) return infinity;
    if (item.goods.weight > 0) return std::min(item.goods.profit / item.goods.weight, highest);
    return item.goods.profit > 0 ? highest : -highest;
}

RankedItems::RankedItems(const Task& task)
    : begins_(task.destination + 2), entries_(1), is_required_(task.destination + 1) {
    for (int number = 0; number < static_cast<int>(task.items.size()); ++number) {
        const Parcel& item = task.items[number];
        // Even an item without profit is useful if it is the only way to take a short cut.
        const bool is_useful = !task.may_pass_through || item.goods.profit > 0;
        if (!item.is_required && (!is_useful || item.goods.weight > task.capacity)) continue;
        entries_.push_back({item.goods, ratio_of(item), number});
        ++begins_[item.city + 1];
        is_required_[item.city] |= item.is_required;
    }
    begins_[0] = no_items;
    std::partial_sum(begins_.begin(), begins_.end(), begins_.begin());
    const auto key = [&](const Entry& entry) {
        return std::tuple(task.items[entry.item].city, -entry.ratio, entry.item);
    };
    std::sort(entries_.begin() + 1, entries_.end(),
              [&](const Entry& a, const Entry& b) { return key(a) < key(b); });
    for (int city = 0; city <= task.destination; ++city) {
        for (int index = begin(city) + 1; index < end(city); ++index)
            entries_[index].prefix.add(entries_[index - 1].prefix);
    }
}

}  // namespace ttp::routing
