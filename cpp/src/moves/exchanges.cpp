#include "moves/exchanges.hpp"

#include <algorithm>
#include <cmath>

#include "run/parallel.hpp"

namespace ttp {
namespace {

constexpr int nearest_in_tour = 15;     // Closer positions are left to annealing.
constexpr double longest_detour = 2.5;  // In typical legs.

/// Adds the exchanges of one leg with the legs at its cities' neighbours.
void list(const SearchContext& context, const PricedTour& tour, int leg,
          std::vector<Exchange>& found) {
    const int n = tour.size();
    const auto city = [&](int position) { return tour.tour()[position == n ? 0 : position]; };
    const auto& legs = tour.route().legs;
    const auto& slowness = tour.prices().slowness;

    const std::size_t begin = found.size();
    for (const int side : {0, 1}) {
        const int here = city(leg + side);
        for (const auto& neighbour : context.neighbours[here]) {
            const int position = tour.positions()[neighbour.city];
            if (std::abs(position - leg) <= nearest_in_tour) continue;
            for (const int other_side : {0, 1}) {
                const int other = (position == 0 && other_side ? n : position) - other_side;
                const double second =
                    context.distance(city(leg + 1 - side), city(other + 1 - other_side));
                const double added = neighbour.distance + second;
                if (added - legs[leg] - legs[other] > longest_detour * context.spacing[here] ||
                    std::abs(other - leg) < 2)
                    continue;
                const bool crossed = side != other_side;
                const auto same = [&](const Exchange& seen) {
                    return seen.other == other && seen.crossed == crossed;
                };
                if (side == 1 && std::any_of(found.begin() + begin, found.end(), same)) continue;
                const double cost = (added / 2 - legs[leg]) * slowness[leg] +
                                    (added / 2 - legs[other]) * slowness[other];
                found.push_back(
                    {leg, other, static_cast<float>(context.instance.rent() * cost), crossed});
            }
        }
    }
}

}  // namespace

Exchanges::Exchanges(const SearchContext& context, const PricedTour& tour, int parts, int min_span)
    : first_far_(tour.size() + 1) {
    const int n = tour.size();
    std::vector<std::vector<Exchange>> found(parts);
    parallel_for(context.budget, parts, [&](int part) {
        for (int leg = part * n / parts; leg < (part + 1) * n / parts; ++leg)
            list(context, tour, leg, found[part]);
    });
    for (const auto& part : found) {
        for (const Exchange& exchange : part) {
            if (exchange.leg < exchange.other) all_.push_back(exchange);
            if (std::abs(exchange.leg - exchange.other) < min_span) continue;
            far_.push_back(exchange);
            ++first_far_[exchange.leg + 1];
        }
    }
    for (int leg = 0; leg < n; ++leg) first_far_[leg + 1] += first_far_[leg];
}

}  // namespace ttp
