#include <vector>

#include "check.hpp"
#include "front/archive.hpp"

using namespace ttp;

TEST(the_archive_chooses_the_subset_with_the_largest_hypervolume) {
    Random random(5);
    for (int round = 0; round < 20; ++round) {
        const Instance instance = random_instance(5, 12, random);
        Archive archive;
        for (int draw = 0; draw < 150; ++draw)
            archive.add(instance, random_solution(instance, random));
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
        const std::vector<int> chosen = archive.best_subset(4);
        CHECK(chosen.size() == 4 && chosen.front() == 0 && chosen.back() == size - 1);
        for (int a = 1; a < size - 1; ++a) {
            for (int b = a + 1; b < size - 1; ++b)
                CHECK(volume({0, a, b, size - 1}) <= volume(chosen) + 1e-6);
        }
    }
}
