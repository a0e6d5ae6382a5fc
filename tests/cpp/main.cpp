#include <algorithm>
#include <iostream>
#include <utility>
#include <vector>

#include "check.hpp"
#include "packing/greedy.hpp"
#include "tour/construction.hpp"

using namespace ttp;

namespace {

std::vector<std::pair<std::string, void (*)()>>& tests() {
    static std::vector<std::pair<std::string, void (*)()>> all;
    return all;
}

/// A name must hold each filter, and must not hold one that is given with a leading "-".
bool is_chosen(const std::string& name, const std::vector<std::string>& filters) {
    return std::all_of(filters.begin(), filters.end(), [&](const std::string& filter) {
        if (filter.rfind('-', 0) == 0) return name.find(filter.substr(1)) == std::string::npos;
        return name.find(filter) != std::string::npos;
    });
}

}  // namespace

bool register_test(const char* name, void (*body)()) noexcept {
    tests().emplace_back(name, body);
    return true;
}

Options briefly(const std::string& algorithm, int iterations) {
    Options options;
    options.algorithm = algorithm;
    options.iterations = iterations;
    options.seed = 1;
    options.threads = 2;
    return options;
}

Instance random_instance(int cities, int items, Random& random, int side) {
    InstanceData data;
    for (int i = 0; i < cities; ++i)
        data.cities.push_back({1.0 * random.below(side), 1.0 * random.below(side)});
    const bool correlated = random.coin();
    for (int i = 0; i < items; ++i) {
        const int weight = random.below(100);
        data.items.push_back(
            {correlated ? weight + 10 : random.below(100), weight, random.below(cities)});
    }
    data.capacity = random.between(5, 50) * std::int64_t{items};
    data.rent = 20 * random.uniform() * (items + 1) / (side * std::sqrt(cities));
    return Instance(std::move(data));
}

Solution random_solution(const Instance& instance, Random& random) {
    return {random_tour(instance.num_cities(), random), random_packing(instance, random)};
}

double best_packing_by_enumeration(const Instance& instance, const Tour& tour) {
    double best = -infinity;
    Solution solution{tour, Packing(instance.num_items())};
    for (int subset = 0; subset < 1 << instance.num_items(); ++subset) {
        std::int64_t weight = 0;
        for (int item = 0; item < instance.num_items(); ++item) {
            solution.packing[item] = (subset >> item) & 1;
            weight += solution.packing[item] * instance.items()[item].weight;
        }
        if (weight <= instance.capacity())
            best = std::max(best, evaluate(instance, solution).objective);
    }
    return best;
}

int main(int argc, char** argv) {
    const std::vector<std::string> filters(argv + 1, argv + argc);
    int passed = 0;
    int failed = 0;
    for (const auto& [name, body] : tests()) {
        if (!is_chosen(name, filters)) continue;
        try {
            body();
            ++passed;
        } catch (const std::exception& error) {
            std::cout << "FAILED " << name << ": " << error.what() << '\n';
            ++failed;
        }
    }
    std::cout << passed << " passed, " << failed << " failed\n";
    return failed > 0 || passed == 0;
}
