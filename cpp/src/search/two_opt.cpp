#include "search/two_opt.hpp"

#include <algorithm>

namespace ttp {
namespace {

using Pairs = std::vector<std::pair<int, int>>;

Pairs all_reversals(int n) {
    Pairs pairs;
    for (int first = 1; first < n; ++first) {
        for (int last = first + 1; last < n; ++last) pairs.emplace_back(first, last);
    }
    return pairs;
}

Pairs neighbour_pairs(int n, const Neighbours& neighbours) {
    Pairs pairs;
    for (int city = 0; city < n; ++city) {
        for (const auto& entry : neighbours[city]) {
            const auto back = neighbours[entry.city];
            const bool mutual = std::any_of(back.begin(), back.end(),
                                            [&](const auto& other) { return other.city == city; });
            if (!mutual || city < entry.city) pairs.emplace_back(city, entry.city);
        }
    }
    pairs.emplace_back(0, 0);  // Stands for turning the whole tour round.
    return pairs;
}

bool try_reversal(LoadedTour& tour, int first, int last, const Penalties* penalties) {
    if (first >= last) return false;
    double needed = tour.tolerance();
    const double bound = tour.reversal_bound(first, last);
    if (penalties) {
        const auto penalty = [&](int a, int b) {
            return penalties->counts(tour.city(a), tour.city(b));
        };
        const int lifted = penalty(first - 1, first) + penalty(last, last + 1);
        if (bound <= needed - penalties->weight * lifted) return false;
        needed +=
            penalties->weight * (penalty(first - 1, last) + penalty(first, last + 1) - lifted);
    }
    if (bound <= needed || tour.reversal_gain(first, last) <= needed) return false;
    tour.reverse(first, last);
    return true;
}

}  // namespace

TwoOpt::TwoOpt(int num_cities)
    : by_city_(false), pairs_(all_reversals(num_cities)), order_(static_cast<int>(pairs_.size())) {}

TwoOpt::TwoOpt(int num_cities, const Neighbours& neighbours)
    : by_city_(true),
      pairs_(neighbour_pairs(num_cities, neighbours)),
      order_(2 * static_cast<int>(pairs_.size())) {}

int TwoOpt::descend(LoadedTour& tour, Random& random, const Budget& budget,
                    const Penalties* penalties, int most) {
    const int n = tour.size();
    return order_.descend(most, random, budget, [&](int move) {
        if (!by_city_)
            return try_reversal(tour, pairs_[move].first, pairs_[move].second, penalties);
        // Two cities are linked by cutting the legs that leave them, or those that reach them.
        const auto [a, b] = pairs_[move / 2];
        if (a == b) return try_reversal(tour, 1, n - 1, penalties);
        const auto leg = [&](int city) {
            const int position = tour.position(city) - move % 2;
            return position < 0 ? n - 1 : position;
        };
        return try_reversal(tour, std::min(leg(a), leg(b)) + 1, std::max(leg(a), leg(b)),
                            penalties);
    });
}

}  // namespace ttp
