#include <algorithm>

#include "check.hpp"
#include "packing/dynamic_programme.hpp"
#include "packing/loaded_tour.hpp"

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
            std::vector<double> values(count, 5);
            forms.charge_leg(values.data(), loads.data(), count, 3, 1, 0.01);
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

TEST(incremental_gains_equal_fresh_evaluations_and_obey_their_bounds) {
    Random random(2);
    for (int round = 0; round < 40; ++round) {
        const int n = random.between(4, 30);
        const Instance instance = random_instance(n, random.between(1, 60), random);
        LoadedTour tour(instance, random_solution(instance, random));
        const auto confirm = [&](double bound, double gain, const auto& change) {
            const double before = evaluate(instance, tour.solution()).objective;
            change();
            const double after = evaluate(instance, tour.solution()).objective;
            CHECK(close(before + gain, after) && close(tour.objective(), after) &&
                  bound >= gain - 1e-7);
        };
        for (int step = 0; step < 50; ++step) {
            const int item = random.below(instance.num_items());
            if (tour.flip_bound(item) > -infinity)
                confirm(tour.flip_bound(item), tour.flip_gain(item), [&] { tour.flip(item); });

            const int first = random.between(1, n - 2), last = random.between(first + 1, n - 1);
            confirm(tour.reversal_bound(first, last), tour.reversal_gain(first, last),
                    [&] { tour.reverse(first, last); });

            const LoadedTour::Relocation move{first, last - random.below(2), random.below(n),
                                              random.coin()};
            if (move.after >= first - 1 && move.after <= move.last) continue;
            confirm(tour.relocation_bound(move), tour.relocation_gain(move),
                    [&] { tour.relocate(move); });
        }
    }
}

TEST(exact_packing_equals_enumeration_and_the_bound_holds) {
    Random random(3);
    for (int round = 0; round < 150; ++round) {
        const Instance instance =
            random_instance(random.between(1, 8), random.between(0, 10), random);
        const Stock stock(instance);
        const Route route(instance, random_solution(instance, random).tour);
        const double best = best_packing_by_enumeration(instance, route.tour);
        CHECK(
            close(evaluate(instance, {route.tour, exact_packing(stock, route, Budget())}).objective,
                  best));
        const Prices prices = find_prices(stock, route);
        const double bound = packing_bound(stock, route, prices);
        CHECK(bound >= best - 1e-7 && bound >= prices.fitness - 1e-7);
    }
}

TEST(exact_packing_equals_the_dense_table_and_no_method_is_above_it) {
    Random random(4);
    for (int round = 0; round < 12; ++round) {
        const Instance instance = random_instance(20, 100, random);
        const Route route(instance, random_solution(instance, random).tour);
        std::vector<double> table(instance.capacity() + 1, -infinity);
        table[0] = 0;
        for (int i = 0; i < route.size(); ++i) {
            for (const Item& item : instance.items()) {
                for (std::int64_t load = instance.capacity();
                     item.city == route.tour[i] && load >= item.weight; --load) {
                    table[load] = std::max(
                        table[load], table[load - item.weight] + static_cast<double>(item.profit));
                }
            }
            for (std::size_t load = 0; load < table.size(); ++load)
                table[load] -=
                    instance.rent() * route.legs[i] * instance.slowness(static_cast<double>(load));
        }
        const double best = *std::max_element(table.begin(), table.end());
        const auto objective = [&](const char* method) {
            return evaluate(instance, {route.tour, pack(instance, route.tour, method)}).objective;
        };
        CHECK(close(objective("exact"), best));
        for (const char* method :
             {"bitflip", "greedy", "pack", "packiterative", "random", "empty", "price"})
            CHECK(objective(method) <= best + 1e-7);
        for (const char* method : {"bitflip", "greedy", "pack", "packiterative"})
            CHECK(objective(method) >= objective("empty"));
    }
}
