#pragma once

// Floors on the quality of a search. Machines round differently, which acts like another seed. So
// each floor is for a mean over seeds, and lies at least four standard errors below the usual.
// To set one, measure the mean and the standard deviation of single runs over other seeds.

#include <cstdint>
#include <random>
#include <stdexcept>
#include <string>

#include "check.hpp"

namespace ttp {

/// Spreads cities evenly, with random items of which `capacity_share` of the weight fits.
/// The C++ standard fixes the output of mt19937, so the instance is the same on every machine, and
/// does not change with the solver's own generator.
inline InstanceData even_map(int cities, int items_a_city, double capacity_share) {
    std::mt19937 engine(cities);
    const auto below = [&](int count) { return static_cast<int>(engine() % count); };
    InstanceData data;
    for (int city = 0; city < cities; ++city)
        data.cities.push_back({1.0 * below(10'000), 1.0 * below(10'000)});
    double all_weight = 0;
    for (int city = 1; city + 1 < cities; ++city) {
        for (int item = 0; item < items_a_city; ++item) {
            const int weight = 1 + below(1000);
            data.items.push_back({1 + below(1000), weight, city});
            all_weight += weight;
        }
    }
    data.capacity = static_cast<std::int64_t>(capacity_share * all_weight);
    return data;
}

/// Fails if the mean objective over the seeds 1 to `seeds` is below `floor`.
template <class Problem>
void check_floor(const Problem& problem, Options options, int seeds, double floor) {
    double mean = 0;
    for (int seed = 1; seed <= seeds; ++seed) {
        options.seed = seed;
        mean += solve(problem, options).evaluation.objective / seeds;
    }
    if (mean < floor)
        throw std::logic_error("the mean objective " + std::to_string(mean) + " is below " +
                               std::to_string(floor));
}

}  // namespace ttp
