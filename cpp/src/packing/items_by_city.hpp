#pragma once

#include <vector>

#include "ttp/instance.hpp"

namespace ttp {

/// The items that could be worth taking, by city and by falling profit for weight. At any price
/// for weight, the thief takes a prefix of a city's items.
class ItemsByCity {
  public:
    struct Prefix {
        double lowest_price;   ///< The thief takes this prefix from this price upwards.
        double highest_price;  ///< From this price upwards, a shorter prefix is better.
        double weight;
        double profit;
    };

    explicit ItemsByCity(const Instance& instance);

    const Instance& instance() const { return instance_; }

    /// A city's prefixes have the indices first(city), the empty one, up to first(city + 1) - 1.
    int first(int city) const { return first_[city]; }
    const Prefix& prefix(int index) const { return prefixes_[index]; }

    /// The item by which a prefix exceeds the one before.
    int last_item(int index) const { return last_items_[index]; }

    /// The index of the prefix to take at `price`, searched from `index` in the same city.
    int prefix_at(double price, int index) const {
        while (price < prefixes_[index].lowest_price) ++index;
        while (price >= prefixes_[index].highest_price) --index;
        return index;
    }

    /// No item that has a weight is taken at this price.
    double top_price() const { return top_price_; }

  private:
    const Instance& instance_;
    std::vector<int> first_;
    std::vector<Prefix> prefixes_;
    std::vector<int> last_items_;
    double top_price_ = 0;
};

}  // namespace ttp
