#include "moves/exchanges.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "run/parallel.hpp"

namespace ttp {
namespace {

struct Listed {
    std::vector<Exchange> all;
    std::vector<Exchange> far;
};

/// Lists the exchanges in which a given edge is the shorter of the two new ones.
class ExchangeLister {
  public:
    ExchangeLister(const SearchContext& context, const PricedTour& tour)
        : context_(context),
          tour_(tour),
          lift_(context.instance.data().edge_weight_type == EdgeWeightType::Ceil2D ? 0.5 : 0),
          stops_(tour.size() + 2) {
        for (int i = 0; i < tour.size(); ++i) {
            stops_[i + 1] = {context.instance.cities()[tour.tour()[i]], tour.route().legs[i],
                             context.instance.rent() * tour.prices().slowness[i]};
        }
        stops_.front() = stops_[tour.size()];
        stops_.back() = stops_[1];
    }

    void list(const SearchContext::Edge& edge, Listed& listed) const {
        constexpr int nearest_in_tour = 15;     // Closer positions are left to annealing.
        constexpr int far_fraction = 20;        // Of the tour.
        constexpr double longest_detour = 2.5;  // In typical legs.
        constexpr double longest_far_detour = 1.7;

        const int n = tour_.size();
        const int i = tour_.positions()[edge.from];
        const int j = tour_.positions()[edge.to];
        if (std::abs(i - j) <= nearest_in_tour || std::abs(i - j) == n - 1) return;

        // Each end of the edge gives up the leg that leaves it, or the one that reaches it.
        std::array<double, 4> seconds{};
        for (int choice = 0; choice < 4; ++choice) {
            const Point a = stop(i + 1 - 2 * (choice % 2)).point;
            const Point b = stop(j + 1 - 2 * (choice / 2)).point;
            seconds[choice] = std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
        }
        const double spacing = context_.spacing[edge.from];
        for (int choice = 0; choice < 4; ++choice) {
            const int leg = i - choice % 2;
            const int other = j - choice / 2;
            const double second = seconds[choice] + lift_;
            const double added = edge.length + second;
            const double detour = added - stop(leg).leg - stop(other).leg;
            if (detour > longest_detour * spacing || second + 0.5 < edge.length) continue;
            const double cost = (added / 2 - stop(leg).leg) * stop(leg).rent +
                                (added / 2 - stop(other).leg) * stop(other).rent;
            listed.all.push_back({leg < 0 ? n - 1 : leg, other < 0 ? n - 1 : other,
                                  static_cast<float>(cost), choice % 2 != choice / 2});
            const Exchange& exchange = listed.all.back();
            if (std::abs(exchange.leg - exchange.other) * far_fraction >= n &&
                detour <= longest_far_detour * spacing)
                listed.far.push_back(exchange);
        }
    }

  private:
    struct Stop {
        Point point;
        double leg = 0;
        double rent = 0;  // For a unit of that leg.
    };

    /// From -1 to the tour's size.
    const Stop& stop(int position) const { return stops_[position + 1]; }

    const SearchContext& context_;
    const PricedTour& tour_;
    double lift_;  // What rounding adds to a distance, on average.
    std::vector<Stop> stops_;
};

}  // namespace

Exchanges::Exchanges(const SearchContext& context, const PricedTour& tour, int parts)
    : first_far_(tour.size() + 2) {
    const ExchangeLister lister(context, tour);
    const std::size_t edges = context.edges.size();
    std::vector<Listed> lists(parts);
    parallel_for(context.budget, parts, [&](int part) {
        Listed listed;
        listed.all.reserve(edges / parts / 2);
        const std::size_t end = edges * (part + 1) / parts;
        for (std::size_t i = edges * part / parts; i < end; ++i)
            lister.list(context.edges[i], listed);
        lists[part] = std::move(listed);
    });

    // A counting sort, in which each leg's entry moves down a place as its exchanges are filed.
    for (const Listed& listed : lists) {
        all_.insert(all_.end(), listed.all.begin(), listed.all.end());
        for (const Exchange& far : listed.far) {
            ++first_far_[far.leg + 2];
            ++first_far_[far.other + 2];
        }
    }
    std::partial_sum(first_far_.begin(), first_far_.end(), first_far_.begin());
    far_.resize(first_far_.back());
    for (const Listed& listed : lists) {
        for (const Exchange& far : listed.far) {
            far_[first_far_[far.leg + 1]++] = far;
            far_[first_far_[far.other + 1]++] = {far.other, far.leg, far.cost, far.crossed};
        }
    }
}

}  // namespace ttp
