#include "packing/items_by_city.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "run/budget.hpp"

namespace ttp {

ItemsByCity::ItemsByCity(const Instance& instance)
    : instance_(instance), first_(instance.num_cities() + 1, 1) {
    const auto is_useful = [&](const Item& item) {
        return item.profit > 0 && item.weight <= instance.capacity();
    };
    first_[0] = 0;
    for (const Item& item : instance.items()) first_[item.city + 1] += is_useful(item);
    std::partial_sum(first_.begin(), first_.end(), first_.begin());

    last_items_.assign(first_.back(), -1);
    std::vector<int> filled = first_;
    for (int index = 0; index < instance.num_items(); ++index) {
        const Item& item = instance.items()[index];
        if (is_useful(item)) last_items_[++filled[item.city]] = index;
    }

    prefixes_.reserve(first_.back());
    std::vector<std::pair<double, int>> ranked;  // Minus the ratio, and the item.
    for (int city = 0; city < instance.num_cities(); ++city) {
        ranked.clear();
        for (int index = first_[city] + 1; index < first_[city + 1]; ++index) {
            const Item& item = instance.items()[last_items_[index]];
            const double ratio = item.weight > 0 ? static_cast<double>(item.profit) /
                                                       static_cast<double>(item.weight)
                                                 : infinity;
            if (item.weight > 0) top_price_ = std::max(top_price_, ratio);
            ranked.emplace_back(-ratio, last_items_[index]);
        }
        std::sort(ranked.begin(), ranked.end());

        prefixes_.push_back({-infinity, infinity, 0, 0});
        for (const auto& [key, index] : ranked) {
            const Item& item = instance.items()[index];
            last_items_[prefixes_.size()] = index;
            Prefix& shorter = prefixes_.back();
            shorter.lowest_price = -key;
            prefixes_.push_back({-infinity, -key, shorter.weight + static_cast<double>(item.weight),
                                 shorter.profit + static_cast<double>(item.profit)});
        }
    }
}

}  // namespace ttp
