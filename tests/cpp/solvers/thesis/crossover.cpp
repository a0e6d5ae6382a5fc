#include "solvers/thesis/crossover.hpp"

#include <algorithm>
#include <set>

#include "check.hpp"
#include "model/feasibility.hpp"
#include "tour/construction.hpp"

using namespace ttp;

namespace {

/// One item in each city, with a profit that rises with its number.
Instance shop(int cities, int capacity) {
    InstanceData data;
    for (int city = 0; city < cities; ++city) {
        data.cities.push_back({1.0 * city, 0});
        data.items.push_back({city + 1, 1, city});
    }
    data.capacity = capacity;
    return Instance(data);
}

}  // namespace

TEST(mpx_inherits_a_stretch_of_one_parent_and_the_order_of_the_other_with_their_items) {
    Random random(1);
    const Instance instance = shop(30, 30);
    std::set<std::size_t> sizes;
    for (int round = 0; round < 100; ++round) {
        const Solution first{random_tour(30, random), Packing(30, 1)};
        const Solution second{random_tour(30, random), Packing(30, 0)};
        const Solution child = mpx_child(instance, first, second, random);
        const auto is_first = [&](int city) { return child.packing[city] == 1; };
        const auto begin = std::find_if(first.tour.begin(), first.tour.end(), is_first);
        Tour expected(begin, std::find_if_not(begin, first.tour.end(), is_first));
        sizes.insert(expected.size());
        std::remove_copy_if(second.tour.begin(), second.tour.end(), std::back_inserter(expected),
                            is_first);
        start_at_home(expected);
        CHECK(child.tour == expected);
    }
    CHECK(sizes == std::set<std::size_t>{10, 11, 12, 13, 14, 15});
}

TEST(mpx_drops_the_poorest_items_of_a_child_that_is_too_heavy) {
    Random random(2);
    const Instance instance = shop(30, 10);
    Solution poor{random_tour(30, random), Packing(30)};
    Solution rich = poor;
    std::fill_n(poor.packing.begin(), 10, 1);
    std::fill_n(rich.packing.rbegin(), 10, 1);
    int full = 0;
    for (int round = 0; round < 50; ++round) {
        // The same draws with room for all show what the child inherited.
        Random same = random;
        Packing expected = mpx_child(shop(30, 30), poor, rich, same).packing;
        full += std::count(expected.begin(), expected.end(), 1) > 10;
        for (int item = 0; std::count(expected.begin(), expected.end(), 1) > 10; ++item)
            expected[item] = 0;
        CHECK(mpx_child(instance, poor, rich, random).packing == expected);
    }
    CHECK(full > 0);
}

TEST(erx_inherits_common_items_and_goes_to_the_city_with_the_fewest_edges_left) {
    Random random(3);
    for (int round = 0; round < 50; ++round) {
        const Instance instance = random_instance(20, 30, random);
        const Solution first = random_solution(instance, random);
        const Solution second = random_solution(instance, random);
        const Solution child = erx_child(first, second, random);
        for (int item = 0; item < 30; ++item)
            CHECK(child.packing[item] == (first.packing[item] && second.packing[item]));

        std::vector<std::set<int>> left(20);
        for (const Tour& tour : {first.tour, second.tour}) {
            for (int i = 0; i < 20; ++i)
                left[tour[i]].insert({tour[(i + 1) % 20], tour[(i + 19) % 20]});
        }
        for (int i = 0; i + 1 < 20; ++i) {
            for (auto& row : left) row.erase(child.tour[i]);
            const int next = child.tour[i + 1];
            for (const int other : left[child.tour[i]])
                CHECK(left[child.tour[i]].count(next) == 1 &&
                      left[next].size() <= left[other].size());
        }
    }
}
