#include "solvers/front/true_front.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/precision.hpp"

namespace ttp {

bool enumerate_front(const Instance& instance, Archive& archive, double seconds,
                     const std::function<bool()>& stopped) {
    constexpr double solutions_a_second = 2e6;
    const double most_solutions = std::clamp(solutions_a_second * seconds, 1e5, 1e8);
    const int items = instance.num_items();
    if (std::ldexp(std::tgamma(instance.num_cities()), items) > most_solutions) return false;
    Solution solution{Tour(instance.num_cities()), Packing(items)};
    std::iota(solution.tour.begin(), solution.tour.end(), 0);
    std::int64_t tried = 0;
    do {
        for (std::uint32_t subset = 0; subset < 1U << items; ++subset) {
            if (++tried % 4096 == 0 && stopped()) return false;
            std::int64_t weight = 0;
            for (int item = 0; item < items; ++item) {
                solution.packing[item] = (subset >> item) & 1;
                weight += solution.packing[item] * instance.items()[item].weight;
            }
            if (weight > instance.capacity()) continue;
            const Evaluation evaluation = evaluate(instance, solution);
            if (archive.wants(evaluation.time, evaluation.profit)) archive.add(instance, solution);
        }
    } while (std::next_permutation(solution.tour.begin() + 1, solution.tour.end()));
    return true;
}

bool can_prove_front(const Instance& instance, const Archive& archive) {
    const double error = Archive::same_time - 1 + 2 * time_error(instance);
    return error * archive.entries().back().evaluation.time <= proof_resolution;
}

}  // namespace ttp
