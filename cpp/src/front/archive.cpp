#include "front/archive.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace ttp {

bool Archive::wants(double time, std::int64_t profit) const {
    const auto richer =
        std::partition_point(entries_.begin(), entries_.end(),
                             [&](const Entry& entry) { return entry.evaluation.profit < profit; });
    return richer == entries_.end() || richer->evaluation.time > time * same_time;
}

void Archive::add(const Instance& instance, Solution solution) {
    const Evaluation added = evaluate(instance, solution);
    if (!wants(added.time, added.profit)) return;
    const auto end = std::partition_point(
        entries_.begin(), entries_.end(),
        [&](const Entry& entry) { return entry.evaluation.profit <= added.profit; });
    const auto begin = std::partition_point(entries_.begin(), end, [&](const Entry& entry) {
        return entry.evaluation.time * same_time < added.time;
    });
    entries_.insert(entries_.erase(begin, end), {std::move(solution), added});
    ++changes_;
}

std::vector<int> Archive::best_subset(int count) const {
    const int size = static_cast<int>(entries_.size());
    std::vector<int> chosen(std::min(size, count));
    std::iota(chosen.begin(), chosen.end(), 0);
    if (size <= count) return chosen;

    // volume[j]: the most that k + 1 entries from the first to j cover, up to the time of j.
    const auto strip = [&](int from, int to) {
        return static_cast<double>(entries_[from].evaluation.profit) *
               (entries_[to].evaluation.time - entries_[from].evaluation.time);
    };
    std::vector<double> volume(size);
    std::vector<std::vector<int>> before(count, std::vector<int>(size));
    for (int k = 1; k < count; ++k) {
        // The best predecessor rises with the entry, so each range of entries halves its options.
        std::vector<double> next(size);
        std::vector<std::array<int, 4>> ranges = {{k, size - 1, k - 1, k == 1 ? 0 : size - 2}};
        while (!ranges.empty()) {
            const auto [first, last, low, high] = ranges.back();
            ranges.pop_back();
            if (first > last) continue;
            const int middle = (first + last) / 2;
            int& best = before[k][middle] = low;
            for (int from = low; from <= std::min(high, middle - 1); ++from) {
                if (volume[from] + strip(from, middle) > volume[best] + strip(best, middle))
                    best = from;
            }
            next[middle] = volume[best] + strip(best, middle);
            ranges.push_back({first, middle - 1, low, best});
            ranges.push_back({middle + 1, last, best, high});
        }
        volume = std::move(next);
    }
    for (int k = count - 1, entry = size - 1; k >= 0; entry = before[k--][entry]) chosen[k] = entry;
    return chosen;
}

}  // namespace ttp
