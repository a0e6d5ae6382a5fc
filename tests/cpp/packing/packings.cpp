#include <algorithm>
#include <cmath>

#include "check.hpp"
#include "packing/dynamic_programme.hpp"
#include "packing/loaded_tour.hpp"

using namespace ttp;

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

TEST(unsettled_flips_decide_as_fresh_evaluations_do) {
    Random random(5);
    int flips = 0;
    for (int round = 0; round < 30; ++round) {
        const Instance instance = random_instance(20, random.between(1, 400), random);
        LoadedTour lazy(instance, random_solution(instance, random));
        for (int step = 0; step < 200; ++step) {
            const int item = random.below(instance.num_items());
            const LoadedTour fresh(instance, lazy.solution());
            const bool pays =
                fresh.flip_bound(item) > -infinity && fresh.flip_gain(item) > fresh.tolerance();
            CHECK(lazy.flip_if_better(item) == pays);
            flips += pays;
        }
        lazy.settle();
        CHECK(close(lazy.objective(), evaluate(instance, lazy.solution()).objective));
    }
    CHECK(flips > 500);
}

TEST(exact_packing_equals_enumeration_and_the_bound_holds) {
    Random random(3);
    for (int round = 0; round < 150; ++round) {
        const Instance instance =
            random_instance(random.between(1, 8), random.between(0, 10), random);
        const ItemsByCity by_city(instance);
        const Route route(instance, random_solution(instance, random).tour);
        const double best = best_packing_by_enumeration(instance, route.tour);
        CHECK(close(
            evaluate(instance, {route.tour, exact_packing(by_city, route, Budget())}).objective,
            best));
        const Prices prices = find_prices(by_city, route);
        const double bound = packing_bound(by_city, route, prices);
        CHECK(bound >= best - 1e-7);
        // A split item's profit is reckoned from its price, which is only accurate to a tie.
        const double tie = price_tie * prices.price[0] * prices.load.back();
        CHECK(bound >= prices.relaxed_objective - tie - 1e-7);
    }
}

/// The relaxed objective belongs to loads that fit, and the bound holds for all loads. So they meet
/// only at the relaxation's optimum. Heavy items with nearly equal ratios make that hard to find.
TEST(prices_solve_the_relaxation_where_one_item_draws_others_after_it) {
    Random random(5);
    for (int round = 0; round < 300; ++round) {
        const Instance instance = random_instance(random.between(10, 60), 60, random);
        const ItemsByCity by_city(instance);
        const Route route(instance, random_solution(instance, random).tour);
        const Prices prices = find_prices(by_city, route);
        const double rent = instance.rent() * route.length() * prices.slowness.back();
        const double gap = packing_bound(by_city, route, prices) - prices.relaxed_objective;
        CHECK(std::abs(gap) <= 1e-4 * (std::abs(prices.relaxed_objective) + rent));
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
