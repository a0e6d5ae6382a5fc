#include <algorithm>
#include <numeric>
#include <set>

#include "check.hpp"
#include "model/feasibility.hpp"
#include "packing/route.hpp"
#include "tour/ab_cycles.hpp"
#include "tour/chained.hpp"
#include "tour/construction.hpp"
#include "tour/edges.hpp"
#include "tour/lin_kernighan.hpp"
#include "tour/operators.hpp"

using namespace ttp;

namespace {

using Edges = std::set<std::pair<int, int>>;

Edges edges_of(const Tour& tour) {
    Edges edges;
    for (std::size_t i = 0; i < tour.size(); ++i)
        edges.insert(std::minmax(tour[i], tour[(i + 1) % tour.size()]));
    return edges;
}

}  // namespace

TEST(two_level_tour_matches_an_array) {
    Random random(1);
    for (const int n : {3, 9, 50, 700}) {
        TwoLevelTour tour(n);
        Tour plain(n);
        std::iota(plain.begin(), plain.end(), 0);
        for (int step = 0; step < 300; ++step) {
            std::rotate(plain.begin(), plain.begin() + random.below(n), plain.end());
            const int size = random.between(1, n);
            tour.reverse(plain[0], plain[size - 1]);
            std::reverse(plain.begin(), plain.begin() + size);
            if (tour.next(plain[0]) != plain[1]) std::reverse(plain.begin(), plain.end());
            for (int i = 0; i < n; ++i)
                CHECK(tour.next(plain[i]) == plain[(i + 1) % n] &&
                      tour.previous(plain[(i + 1) % n]) == plain[i]);
            const int a = random.below(n), b = random.below(n), c = random.below(n);
            CHECK(tour.between(plain[a], plain[b], plain[c]) ==
                  ((b - a + n) % n <= (c - a + n) % n));
        }
    }
}

TEST(a_kick_reports_its_gain_and_can_be_undone) {
    Random random(4);
    const Instance instance = random_instance(150, 0, random);
    const Neighbours neighbours = quadrant_neighbours(instance, 8, Budget());
    const Tour tour = space_filling_tour(instance);
    for (const int size : {150, 60}) {
        LinKernighan search(instance, neighbours, tour, positions_of(tour), {0, size}, {10, 20, 2});
        const auto current = [&] {
            std::vector<int> order;
            search.order(order);
            CHECK(order.front() == 0 && (size == 150 || order.back() == size - 1));
            Tour changed = tour;
            for (int i = 0; i < size; ++i) changed[i] = tour[order[i]];
            check_tour(changed, 150);
            return Route(instance, changed).length();
        };
        for (int kick = 0; kick < 150; ++kick) {
            const double before = current();
            CHECK(search.kick(random) == before - current());
            if (random.coin()) continue;
            search.undo();
            CHECK(current() == before);
        }
    }
}

TEST(lin_kernighan_finds_the_optimum_of_a_grid) {
    InstanceData data;
    for (int city = 0; city < 144; ++city)
        data.cities.push_back({10.0 * (city % 12), 10.0 * std::floor(city / 12.0)});
    const Instance instance(data);
    const Neighbours neighbours = quadrant_neighbours(instance, 8, Budget());
    for (const double heat : {0.0, 0.4}) {
        Random random(5);
        Tour tour = random_tour(144, random);
        chained_lin_kernighan(instance, neighbours, tour, 300, random, Budget(), infinity, heat);
        CHECK(Route(instance, tour).length() == 1440);
    }
}

TEST(nearest_neighbour_tour_always_goes_to_the_nearest) {
    Random random(6);
    const Instance instance = random_instance(80, 0, random);
    const Tour tour = grasp_tour(instance, 1, random, Budget());
    for (int i = 0; i + 1 < 80; ++i) {
        for (int later = i + 2; later < 80; ++later)
            CHECK(instance.distance(tour[i], tour[i + 1]) <=
                  instance.distance(tour[i], tour[later]));
    }
}

TEST(ab_cycles_use_each_differing_edge_once) {
    Random random(7);
    for (int round = 0; round < 50; ++round) {
        const Tour first = random_tour(random.between(5, 40), random);
        const Tour second = random.coin() ? reorder_segments(first, 6, random)
                                          : random_tour(static_cast<int>(first.size()), random);
        Edges edges = edges_of(first);
        AbCycles cycles(first, second);
        for (auto cycle = cycles.next(random); !cycle.empty(); cycle = cycles.next(random)) {
            for (std::size_t i = 0; i < cycle.size(); i += 2) {
                CHECK(edges.erase(std::minmax(cycle[i], cycle[i + 1])) == 1);
                CHECK(
                    edges.insert(std::minmax(cycle[i + 1], cycle[(i + 2) % cycle.size()])).second);
            }
        }
        CHECK(edges == edges_of(second));
    }
}

TEST(erx_uses_a_foreign_edge_only_at_a_dead_end) {
    Random random(8);
    int foreign = 0;
    for (int round = 0; round < 100; ++round) {
        const int n = random.between(1, 40);
        const Tour first = random_tour(n, random), second = random_tour(n, random);
        const Tour child = edge_recombination(first, second, random);
        check_tour(child, n);
        Edges known = edges_of(first);
        known.merge(edges_of(second));
        for (int i = 0; i + 1 < n; ++i) {
            if (known.count(std::minmax(child[i], child[i + 1]))) continue;
            ++foreign;
            for (int later = i + 1; later < n; ++later)
                CHECK(!known.count(std::minmax(child[i], child[later])));
        }
    }
    CHECK(foreign > 0);
}

TEST(the_perturbation_changes_four_directed_edges) {
    Random random(9);
    for (int round = 0; round < 50; ++round) {
        const Tour tour = random_tour(random.between(4, 30), random);
        CHECK(edge_distance(successors_of(tour),
                            successors_of(reorder_segments(tour, 4, random))) == 4);
    }
}
