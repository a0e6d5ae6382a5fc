#include "solvers/front/subset.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace ttp {
namespace {

/// Chooses the first point, the last, and the others that cover most area. The points must rise in
/// time and profit.
std::vector<int> best_chain(const std::vector<ReferencePoint>& points, int count) {
    const int size = static_cast<int>(points.size());
    std::vector<int> chosen(std::min(size, count));
    std::iota(chosen.begin(), chosen.end(), 0);
    if (size <= count) return chosen;

    // volume[j]: the most that k + 1 points from the first to j cover, up to the time of j.
    const auto strip = [&](int from, int to) {
        return points[from].profit * (points[to].time - points[from].time);
    };
    std::vector<double> volume(size);
    std::vector<std::vector<int>> before(count, std::vector<int>(size));
    for (int k = 1; k < count; ++k) {
        // The best predecessor rises with the point, so each range of points halves its options.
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
    for (int k = count - 1, point = size - 1; k >= 0; point = before[k--][point]) chosen[k] = point;
    return chosen;
}

}  // namespace

std::vector<int> best_subset(const Archive& archive, int count,
                             std::optional<ReferencePoint> reference) {
    std::vector<ReferencePoint> points;
    for (const Archive::Entry& entry : archive.entries())
        points.push_back({entry.evaluation.time, static_cast<double>(entry.evaluation.profit)});
    if (!reference) return best_chain(points, count);

    // The box's own corners stand in for the extremes: neither adds any area.
    std::vector<ReferencePoint> inside = {{0, 0}};
    int too_poor = 0;
    for (const auto& [time, profit] : points) {
        if (profit <= reference->profit) {
            ++too_poor;
        } else if (time < reference->time) {
            inside.push_back({time, profit - reference->profit});
        }
    }
    inside.push_back({reference->time, 0});
    const int size = static_cast<int>(points.size());
    count = std::min(count, size);
    const std::vector<int> chain = best_chain(inside, count + 2);
    std::vector<int> chosen;
    for (std::size_t k = 1; k + 1 < chain.size(); ++k) chosen.push_back(too_poor + chain[k] - 1);

    // From the extremes inwards.
    const int too_slow_from = too_poor + static_cast<int>(inside.size()) - 2;
    for (int low = 0, high = size - 1; static_cast<int>(chosen.size()) < count;) {
        const bool is_low = low < too_poor && (high < too_slow_from || low <= size - 1 - high);
        chosen.push_back(is_low ? low++ : high--);
    }
    std::sort(chosen.begin(), chosen.end());
    return chosen;
}

}  // namespace ttp
