#include <algorithm>
#include <numeric>

#include "check.hpp"
#include "solvers/exact/subset_programme.hpp"

using namespace ttp;

TEST(the_subset_programme_equals_exhaustive_search) {
    Random random(2);
    for (int round = 0; round < 30; ++round) {
        const Instance instance =
            random_instance(random.between(2, 6), random.between(0, 6), random);
        Tour tour(instance.num_cities());
        std::iota(tour.begin(), tour.end(), 0);
        double best = -infinity;
        do best = std::max(best, best_packing_by_enumeration(instance, tour));
        while (std::next_permutation(tour.begin() + 1, tour.end()));

        Budget budget;
        Record record(instance, budget, {});
        record.offer(random_solution(instance, random), "start");
        CHECK(solve_over_subsets(instance, record, budget, 1e8) && close(record.objective(), best));
        CHECK(!solve_over_subsets(instance, record, budget, 1));
    }
}
