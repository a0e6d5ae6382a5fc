#include "solvers/thesis/reverser.hpp"

#include <algorithm>

namespace ttp {

Reverser::Reverser(LoadedTour& tour, double weight)
    : tour_(tour), weight_(weight), penalties_(tour.size()), sums_(tour.size() + 1) {}

void Reverser::penalise(int leg) {
    penalties_.add(tour_.city(leg), tour_.city(leg + 1), 1);
    recount(leg, leg);
}

bool Reverser::attempt(int first, int last) {
    if (first >= last) return false;
    const double bound = tour_.reversal_bound(first, last);
    double needed = tour_.tolerance() + least_needed(first, last);
    if (bound <= needed) return false;
    needed += weight_ * (between(first - 1, last) + between(first, last + 1));
    if (bound <= needed || tour_.reversal_gain(first, last) <= needed) return false;
    tour_.reverse(first, last);
    if (weight_ > 0) recount(first - 1, last);
    return true;
}

// Where improving reversals are rare, it is quicker to list those that pass their bound.
bool Reverser::attempt_any(const std::vector<double>& distances, Random& random) {
    const int n = tour_.size();
    for (int draw = 0; n > 2 && draw < n; ++draw) {
        const int a = random.between(1, n - 1);
        const int b = random.between(1, n - 1);
        if (attempt(std::min(a, b), std::max(a, b))) return true;
    }
    auto hopeful = passing_bounds(distances);
    random.shuffle(hopeful);
    return std::any_of(hopeful.begin(), hopeful.end(),
                       [&](const auto& ends) { return attempt(ends.first, ends.second); });
}

std::vector<std::pair<int, int>> Reverser::passing_bounds(
    const std::vector<double>& distances) const {
    const int n = tour_.size();
    const double tolerance = tour_.tolerance();
    std::vector<double> from_before(n + 1), from_first(n + 1), bounds(n);
    std::vector<std::pair<int, int>> passing;
    for (int first = 0; first + 1 < n; ++first) {
        from_before.swap(from_first);
        const double* row = &distances[static_cast<std::size_t>(tour_.city(first)) * n];
        for (int i = first; i <= n; ++i) from_first[i] = row[tour_.city(i)];
        if (first == 0) continue;
        tour_.reversal_bounds(first, from_before.data(), from_first.data(), bounds.data());
        for (int last = first + 1; last < n; ++last) {
            if (bounds[last] > tolerance + least_needed(first, last))
                passing.emplace_back(first, last);
        }
    }
    return passing;
}

/// The gain that a reversal needs if its two new edges have no penalty.
double Reverser::least_needed(int first, int last) const {
    const int lifted = sums_[last + 1].forward - sums_[first - 1].forward;
    return weight_ * (sums_[last].backward - sums_[first].backward - lifted);
}

void Reverser::recount(int first_leg, int last_leg) {
    const Sums before = sums_[last_leg + 1];
    for (int i = first_leg; i <= last_leg; ++i)
        sums_[i + 1] = {sums_[i].forward + between(i, i + 1),
                        sums_[i].backward + between(i + 1, i)};
    const int forward = sums_[last_leg + 1].forward - before.forward;
    const int backward = sums_[last_leg + 1].backward - before.backward;
    for (auto sums = sums_.begin() + last_leg + 2; sums != sums_.end(); ++sums)
        *sums = {sums->forward + forward, sums->backward + backward};
}

}  // namespace ttp
