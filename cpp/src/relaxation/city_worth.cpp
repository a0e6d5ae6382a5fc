#include "relaxation/city_worth.hpp"

namespace ttp {

CityWorth::CityWorth(const ItemsByCity& by_city, double low, double high)
    : rows_(by_city.instance().num_cities()), low_(static_cast<float>(low)) {
    const double step = std::max(high - low, 1e-3 * high + 1e-15) / (WorthRow::size - 1);
    rungs_per_price_ = static_cast<float>(1 / step);

    for (int city = 0; city < by_city.instance().num_cities(); ++city) {
        first_.push_back(static_cast<int>(lanes_.size()));
        int lane = 0;
        for (int index = by_city.first(city) + 1; index < by_city.first(city + 1); ++index) {
            const Item& item = by_city.instance().items()[by_city.last_item(index)];
            if (lane == 0) lanes_.emplace_back();
            lanes_.back().profit[lane] = static_cast<float>(item.profit);
            lanes_.back().weight[lane] = static_cast<float>(item.weight);
            lane = (lane + 1) % ItemLanes::size;
        }

        int index = by_city.first(city);
        for (int rung = 0; rung < WorthRow::size; ++rung) {
            const double price = low + rung * step;
            index = by_city.prefix_at(price, index);
            rows_[city].at[rung] = static_cast<float>(by_city.prefix(index).profit -
                                                      price * by_city.prefix(index).weight);
        }
    }
    first_.push_back(static_cast<int>(lanes_.size()));
}

}  // namespace ttp
