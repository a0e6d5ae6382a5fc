#include <algorithm>
#include <vector>

#include "check.hpp"
#include "solvers/front/subset.hpp"

using namespace ttp;

namespace {

Archive random_archive(Random& random) {
    const Instance instance = random_instance(5, 12, random);
    Archive archive;
    for (int draw = 0; draw < 150; ++draw) archive.add(instance, random_solution(instance, random));
    return archive;
}

}  // namespace

TEST(the_archive_chooses_the_subset_with_the_largest_hypervolume) {
    Random random(5);
    for (int round = 0; round < 20; ++round) {
        Archive archive = random_archive(random);
        const auto& entries = archive.entries();
        const int size = static_cast<int>(entries.size());
        for (int i = 1; i < size; ++i)
            CHECK(entries[i].evaluation.time > entries[i - 1].evaluation.time &&
                  entries[i].evaluation.profit > entries[i - 1].evaluation.profit);
        if (size < 5) continue;
        const auto volume = [&](const std::vector<int>& subset) {
            double sum = 0;
            for (std::size_t k = 1; k < subset.size(); ++k) {
                const Evaluation& left = entries[subset[k - 1]].evaluation;
                sum += static_cast<double>(left.profit) *
                       (entries[subset[k]].evaluation.time - left.time);
            }
            return sum;
        };
        const std::vector<int> chosen = best_subset(archive, 4, {});
        CHECK(chosen.size() == 4 && chosen.front() == 0 && chosen.back() == size - 1);
        for (int a = 1; a < size - 1; ++a) {
            for (int b = a + 1; b < size - 1; ++b)
                CHECK(volume({0, a, b, size - 1}) <= volume(chosen) + 1e-6);
        }
        const Solution second = entries[chosen[1]].solution;
        archive.keep(chosen);
        CHECK(entries.size() == 4 && entries[1].solution.packing == second.packing);
        CHECK(&archive.best_at(0) == &entries[3].solution);
    }
}

TEST(a_subset_for_a_reference_point_dominates_most_of_its_box) {
    Random random(6);
    for (int round = 0; round < 40; ++round) {
        Archive archive = random_archive(random);
        const auto& entries = archive.entries();
        const int size = static_cast<int>(entries.size());
        if (size < 4) continue;
        const ReferencePoint point{
            1.01 * random.pick(entries).evaluation.time,
            0.7 * random.uniform() * static_cast<double>(entries.back().evaluation.profit)};
        const auto volume = [&](const std::vector<int>& subset) {
            double sum = 0;
            double level = point.profit;
            for (const int index : subset) {
                const Evaluation& score = entries[index].evaluation;
                const double rise = std::max(0.0, static_cast<double>(score.profit) - level);
                sum += rise * std::max(0.0, point.time - score.time);
                level += rise;
            }
            return sum;
        };
        const std::vector<int> chosen = best_subset(archive, 3, point);
        CHECK(chosen.size() == 3 && 0 <= chosen[0] && chosen[0] < chosen[1] &&
              chosen[1] < chosen[2] && chosen[2] < size);
        for (int a = 0; a < size; ++a) {
            for (int b = a + 1; b < size; ++b) {
                for (int c = b + 1; c < size; ++c)
                    CHECK(volume({a, b, c}) <= volume(chosen) + 1e-6);
            }
        }
    }
}
