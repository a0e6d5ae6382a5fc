// The parts of the C++ core against their plain forms.
//
//   parts_benchmark kernels
//   parts_benchmark moves INSTANCE
//   parts_benchmark exact INSTANCE
//   parts_benchmark tour INSTANCE SECONDS

#include <algorithm>
#include <cstdio>
#include <numeric>
#include <stdexcept>
#include <string>
#include <utility>

#include "packing/bit_flip.hpp"
#include "packing/dynamic_programme.hpp"
#include "tour/chained.hpp"
#include "tour/construction.hpp"
#include "ttp/ttp.hpp"

using namespace ttp;

namespace {

template <class Action>
double fastest(int repeats, Action action) {
    double least = infinity;
    for (; repeats > 0; --repeats) {
        const Budget clock;
        action();
        least = std::min(least, clock.elapsed());
    }
    return least;
}

Tour short_tour(const Instance& instance, std::int64_t kicks, const Budget& budget) {
    Random random(1);
    const Neighbours neighbours = quadrant_neighbours(instance, 8, budget);
    Tour tour = greedy_tour(instance, neighbours, random, budget);
    chained_lin_kernighan(instance, neighbours, tour, kicks, random, budget, budget.seconds());
    return tour;
}

void compare_kernels() {
    constexpr int count = 2048;
    const std::vector<double> legs(count, 3), loads(count, 5);
    const std::vector<float> prices(count, 1);
    const std::vector<ItemLanes> lanes(count);
    const std::vector<WorthRow> rows(count);
    std::vector<int> indices(count + 1);
    std::iota(indices.begin(), indices.end(), 0);
    WorthRow sum;
    const auto compare = [](const char* name, auto call) {
        const auto time = [&](const Kernels& forms) { return fastest(2000, [&] { call(forms); }); };
        std::printf("%s: %.1f times as fast\n", name, time(scalar_kernels()) / time(kernels()));
    };
    compare("travel_time", [&](const Kernels& forms) {
        forms.travel_time(legs.data(), loads.data(), count, 1, 0.01);
    });
    compare("worth", [&](const Kernels& forms) {
        forms.worth(lanes.data(), indices.data(), indices.data(), prices.data(), count);
    });
    compare("add_rows",
            [&](const Kernels& forms) { forms.add_rows(sum, rows.data(), indices.data(), count); });
}

/// Decides for random neighbours of a good solution whether they improve it, in both ways.
void compare_moves(const Instance& instance) {
    constexpr int count = 20'000;
    const Tour order = short_tour(instance, 100, Budget());
    Solution solution{order, pack(instance, order, "greedy")};
    const LoadedTour tour(instance, solution);
    const double needed = tour.tolerance();
    Random random(1);
    std::vector<std::array<int, 3>> moves(count);
    for (auto& [first, last, item] : moves) {
        first = random.between(1, tour.size() - 2);
        last = random.between(first + 1, tour.size() - 1);
        item = random.below(instance.num_items());
    }
    const std::int64_t room = instance.capacity() - evaluate(instance, solution).weight;
    const auto improves = [&](auto change) {
        change();
        const bool better = evaluate(instance, solution).objective > tour.objective() + needed;
        change();
        return better;
    };
    const auto compare = [&](const char* name, auto incremental, auto from_scratch) {
        std::vector<char> quick(count), slow(count);
        const double fast = fastest(
            5, [&] { std::transform(moves.begin(), moves.end(), quick.begin(), incremental); });
        const double plain = fastest(
            2, [&] { std::transform(moves.begin(), moves.end(), slow.begin(), from_scratch); });
        if (quick != slow) throw std::logic_error("the decisions differ");
        std::printf("%s: %.0f million a second, %.0f times as fast; %td improve\n", name,
                    1e-6 * count / fast, plain / fast, std::count(quick.begin(), quick.end(), 1));
    };
    compare(
        "2-opt",
        [&](const auto& move) {
            return tour.reversal_bound(move[0], move[1]) > needed &&
                   tour.reversal_gain(move[0], move[1]) > needed;
        },
        [&](const auto& move) {
            return improves(
                [&] { std::reverse(&solution.tour[move[0]], &solution.tour[move[1]] + 1); });
        });
    compare(
        "bit flip",
        [&](const auto& move) {
            return tour.flip_bound(move[2]) > needed && tour.flip_gain(move[2]) > needed;
        },
        [&](const auto& move) {
            return (solution.packing[move[2]] || instance.items()[move[2]].weight <= room) &&
                   improves([&] { solution.packing[move[2]] ^= 1; });
        });
}

/// The table of the thesis's Alg. 33, one row at a time and without the backtrack.
double dense_table(const Instance& instance, const Route& route) {
    std::vector<double> row(instance.capacity() + 1, -infinity), slowness(row.size());
    for (std::size_t load = 0; load < row.size(); ++load)
        slowness[load] = instance.slowness(static_cast<double>(load));
    row[0] = -instance.rent() * route.length() * slowness[0];
    for (int i = 0; i < route.size(); ++i) {
        const double rent = instance.rent() * route.remaining_distance[i];
        for (const Item& item : instance.items()) {
            if (item.city != route.tour[i]) continue;
            for (std::int64_t load = instance.capacity(); load >= item.weight; --load) {
                const double gain = static_cast<double>(item.profit) -
                                    rent * (slowness[load] - slowness[load - item.weight]);
                row[load] = std::max(row[load], row[load - item.weight] + gain);
            }
        }
    }
    return *std::max_element(row.begin(), row.end());
}

void compare_exact(const Instance& instance) {
    const Route route(instance, short_tour(instance, 100, Budget()));
    double ours = 0;
    double dense = 0;
    const double fast = fastest(3, [&] {
        ours = evaluate(instance, {route.tour, pack(instance, route.tour, "exact")}).objective;
    });
    const double slow = fastest(3, [&] { dense = dense_table(instance, route); });
    std::printf("exact %.4f in %.5f s, dense %.4f in %.3f s: %.0f times as fast\n", ours, fast,
                dense, slow, slow / fast);
}

}  // namespace

int main(int argc, char** argv) try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.at(0) == "kernels") {
        compare_kernels();
    } else if (words.at(0) == "moves") {
        compare_moves(read_instance(words.at(1)));
    } else if (words.at(0) == "exact") {
        compare_exact(read_instance(words.at(1)));
    } else {
        const Budget budget(std::stod(words.at(2)), {}, 2);
        const Instance instance = read_instance(words.at(1));
        std::printf("length %.0f\n",
                    Route(instance, short_tour(instance, std::int64_t{1} << 40, budget)).length());
    }
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
