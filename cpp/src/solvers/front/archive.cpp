#include "solvers/front/archive.hpp"

#include <algorithm>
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

void Archive::keep(const std::vector<int>& indices) {
    std::vector<Entry> kept;
    kept.reserve(indices.size());
    for (const int index : indices) kept.push_back(std::move(entries_[index]));
    entries_ = std::move(kept);
    ++changes_;
}

const Solution& Archive::best_at(double rent) const {
    const auto value = [&](const Entry& entry) {
        return static_cast<double>(entry.evaluation.profit) - rent * entry.evaluation.time;
    };
    return std::max_element(entries_.begin(), entries_.end(),
                            [&](const auto& a, const auto& b) { return value(a) < value(b); })
        ->solution;
}

}  // namespace ttp
