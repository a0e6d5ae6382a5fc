#include "tour/corners.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

#include "model/metric.hpp"

namespace ttp {

/// As in Douglas and Peucker's simplification of a line, each stretch offers the leg that its
/// chord describes worst, and the best offer splits its stretch.
std::vector<int> corner_legs(const Instance& instance, const Tour& tour, int count,
                             double leg_weight) {
    const int n = static_cast<int>(tour.size());
    const Metric distance(instance);

    using Offer = std::tuple<double, int, int, int>;  // Merit, first position, leg, last position.
    std::priority_queue<Offer> offers;
    const auto offer = [&](int first, int last) {
        if (first >= last) return;
        const double chord = distance(tour[first], tour[last]);
        Offer best{0, first, first, last};
        for (int leg = first; leg < last; ++leg) {
            const double merit = distance(tour[first], tour[leg]) +
                                 distance(tour[leg + 1], tour[last]) - chord +
                                 leg_weight * distance(tour[leg], tour[leg + 1]);
            best = std::max(best, {merit, first, leg, last});
        }
        offers.push(best);
    };

    std::vector<int> legs = {0, n - 1};
    offer(1, n - 1);
    while (static_cast<int>(legs.size()) < count && !offers.empty()) {
        const auto [merit, first, leg, last] = offers.top();
        offers.pop();
        legs.push_back(leg);
        offer(first, leg);
        offer(leg + 1, last);
    }
    std::sort(legs.begin(), legs.end());
    return legs;
}

}  // namespace ttp
