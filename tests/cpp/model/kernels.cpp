#include <algorithm>

#include "check.hpp"
#include "model/kernels.hpp"

using namespace ttp;

TEST(vectorised_kernels_agree_with_scalar_ones) {
    Random random(1);
    for (int count = 0; count < 40; ++count) {
        std::vector<double> legs, loads;
        std::vector<ItemLanes> lanes(2 * static_cast<std::size_t>(count));
        std::vector<WorthRow> rows(count);
        std::vector<int> first = {0}, cities;
        std::vector<float> prices;
        const auto draw = [&] { return static_cast<float>(random.uniform()); };
        for (int i = 0; i < count; ++i) {
            legs.push_back(random.below(1000));
            loads.push_back(random.below(90));
            first.push_back(first.back() + random.below(3));
            cities.push_back(random.below(count));
            prices.push_back(draw());
            std::generate(rows[i].at.begin(), rows[i].at.end(), draw);
        }
        for (ItemLanes& group : lanes) {
            std::generate(group.profit.begin(), group.profit.end(), draw);
            std::generate(group.weight.begin(), group.weight.end(), draw);
        }

        const auto results = [&](const Kernels& forms) {
            std::vector<double> values;
            values.push_back(forms.travel_time(legs.data(), loads.data(), count, 1, 0.01));
            values.push_back(
                forms.worth(lanes.data(), first.data(), cities.data(), prices.data(), count));
            WorthRow sum;
            forms.add_rows(sum, rows.data(), cities.data(), count);
            values.insert(values.end(), sum.at.begin(), sum.at.end());
            return values;
        };
        const std::vector<double> scalar = results(scalar_kernels()),
                                  vectorised = results(kernels());
        for (std::size_t i = 0; i < scalar.size(); ++i)
            CHECK(close(scalar[i], vectorised[i], 1e-6));
    }
}
