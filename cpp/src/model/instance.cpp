#include "ttp/instance.hpp"

#include <utility>

#include "model/limits.hpp"
#include "model/message.hpp"
#include "model/metric.hpp"
#include "ttp/error.hpp"

namespace ttp {

Instance::Instance(InstanceData data) : data_(std::move(data)) {
    limits::check_city_count(static_cast<std::int64_t>(data_.cities.size()));
    limits::check_item_count(static_cast<std::int64_t>(data_.items.size()));
    limits::check_amount("the capacity", data_.capacity);
    limits::check_rent(data_.rent);
    limits::check_speeds(data_.min_speed, data_.max_speed);
    for (const Point& city : data_.cities) limits::check_point(city);

    Item total;
    for (const Item& item : data_.items) {
        limits::check_amount("a profit", item.profit);
        limits::check_amount("a weight", item.weight);
        limits::check_amount("the sum of profits", total.profit += item.profit);
        limits::check_amount("the sum of weights", total.weight += item.weight);
        if (item.city < 0 || item.city >= num_cities()) {
            throw InputError(message("an item lies in city ", item.city,
                                     ", but the cities are 0 to ", num_cities() - 1));
        }
    }
    if (data_.capacity > 0) {
        drag_ = (data_.max_speed - data_.min_speed) / static_cast<double>(data_.capacity);
    }
}

std::int64_t Instance::distance(int from, int to) const {
    if (from < 0 || to < 0 || from >= num_cities() || to >= num_cities()) {
        throw InputError(message("the cities are 0 to ", num_cities() - 1));
    }
    return static_cast<std::int64_t>(Metric(*this)(from, to));
}

}  // namespace ttp
