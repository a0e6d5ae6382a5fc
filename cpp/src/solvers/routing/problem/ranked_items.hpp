#pragma once

#include <vector>

#include "solvers/routing/problem/task.hpp"

namespace ttp::routing {

/// The items that could be served, by city. Within a city the required item comes first, and the
/// others follow by falling profit for weight. A new visit takes a prefix of them.
class RankedItems {
  public:
    explicit RankedItems(const Task& task);

    /// A city's items have the indices from begin(city) up to, but not including, end(city).
    int begin(int city) const { return begins_[city]; }
    int end(int city) const { return begins_[city + 1]; }
    bool has_items(int city) const { return begin(city) < end(city); }
    int item(int index) const { return entries_[index].item; }

    /// The goods of the first item, which are the least that a visit takes.
    const Goods& first(int city) const {
        return prefix(has_items(city) ? begin(city) + 1 : no_items);
    }

    /// This stands for the prefix of a city without items.
    static constexpr int no_items = 1;

    /// The goods of a city's items before the index `end`.
    const Goods& prefix(int end) const { return entries_[end - 1].prefix; }

    /// The end of the prefix that pays if a unit of weight costs `price`. It holds one item at
    /// least.
    int prefix_at(int city, double price) const {
        int index = begin(city) + 1;
        while (index < end(city) && entries_[index].ratio > price) ++index;
        return index;
    }

    bool is_required(int city) const { return is_required_[city] != 0; }

  private:
    struct Entry {
        Goods prefix;
        double ratio;
        int item;
    };

    std::vector<int> begins_;
    std::vector<Entry> entries_;  // The first is empty, and belongs to no city.
    std::vector<std::uint8_t> is_required_;
};

/// The profit for a unit of weight. A required item ranks above every other.
double ratio_of(const Parcel& item);

}  // namespace ttp::routing
