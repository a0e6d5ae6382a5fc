#include "moves/exchanges.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "model/metric.hpp"
#include "moves/parameters.hpp"
#include "run/parallel.hpp"

namespace ttp {
namespace {

/// A list that takes or drops each offer without a branch, which could not be predicted here.
template <class T, int capacity>
struct Sieve {
    std::array<T, capacity> kept;
    int size = 0;

    void offer(const T& value, bool keep) {
        kept[size] = value;
        size += keep;
    }
    void move_to(std::vector<T>& list) {
        list.insert(list.end(), kept.begin(), kept.begin() + std::exchange(size, 0));
    }
};

/// Lists the exchanges in which a given edge is the shorter of the two new ones.
class ExchangeLister {
  public:
    ExchangeLister(const SearchContext& context, const PricedTour& tour)
        : context_(context),
          tour_(tour),
          lift_(context.instance.data().edge_weight_type == EdgeWeightType::Ceil2D ? 0.5F : 0),
          stops_(tour.size() + 2) {
        for (int i = 0; i < tour.size(); ++i) {
            stops_[i + 1] = {
                context.instance.cities()[tour.tour()[i]], static_cast<float>(tour.route().legs[i]),
                static_cast<float>(context.instance.rent() * tour.prices().slowness[i])};
        }
        stops_.front() = stops_[tour.size()];
        stops_.back() = stops_[1];
    }

    /// Lists the exchanges of the context's edges from `begin` to `end`.
    std::vector<Exchange> list(std::size_t begin, std::size_t end) const {
        const int nearest_in_tour =
            std::max(MoveParameters::few_cities,
                     static_cast<int>(MoveParameters::least_range * std::sqrt(tour_.size())));
        std::vector<Exchange> listed;
        listed.reserve(end - begin);
        Sieve<Chord, batch> chords{};
        Exchanged exchanges{};
        for (; begin < end; begin += batch) {
            chords.size = 0;
            for (std::size_t index = begin; index < std::min(end, begin + batch); ++index) {
                const SearchContext::Edge& edge = context_.edges[index];
                const int i = tour_.positions()[edge.from];
                const int j = tour_.positions()[edge.to];
                const int apart = std::abs(i - j);
                chords.offer({i, j, edge.length, context_.spacing[edge.from]},
                             std::min(apart - nearest_in_tour, tour_.size() - 1 - apart) > 0);
            }
            for (int index = 0; index < chords.size; ++index) sift(chords.kept[index], exchanges);
            exchanges.move_to(listed);
        }
        return listed;
    }

  private:
    static constexpr int batch = 128;
    using Exchanged = Sieve<Exchange, 4 * batch>;

    /// An edge between two positions of the tour.
    struct Chord {
        int i;
        int j;
        float length;
        float spacing;
    };

    struct Stop {
        Point point;
        float leg = 0;
        float rent = 0;  // For a unit of that leg.
    };

    /// Each end of the chord gives up the leg that leaves it, or the one that reaches it.
    void sift(const Chord& chord, Exchanged& exchanges) const {
        const int n = tour_.size();
        std::array<float, 4> seconds{};
        for (int choice = 0; choice < 4; ++choice) {
            const Point a = stop(chord.i + 1 - 2 * (choice % 2)).point;
            const Point b = stop(chord.j + 1 - 2 * (choice / 2)).point;
            seconds[choice] = static_cast<float>(squared_distance(a, b));
        }
        for (float& second : seconds) second = std::sqrt(second) + lift_;
        for (int choice = 0; choice < 4; ++choice) {
            const int leg = chord.i - choice % 2;
            const int other = chord.j - choice / 2;
            const float added = chord.length + seconds[choice];
            const float detour = added - stop(leg).leg - stop(other).leg;
            const float cost = (added / 2 - stop(leg).leg) * stop(leg).rent +
                               (added / 2 - stop(other).leg) * stop(other).rent;
            const Exchange exchange{leg < 0 ? n - 1 : leg, other < 0 ? n - 1 : other, cost,
                                    choice % 2 != choice / 2};
            const float room = seconds[choice] + 0.5F - chord.length;
            exchanges.offer(
                exchange,
                std::min(room, MoveParameters::long_range_detour * chord.spacing - detour) >= 0);
        }
    }

    /// `position` may be -1 or the tour's size, which wrap round.
    const Stop& stop(int position) const { return stops_[position + 1]; }

    const SearchContext& context_;
    const PricedTour& tour_;
    float lift_;  // What rounding adds to a distance, on average.
    std::vector<Stop> stops_;
};

}  // namespace

Exchanges::Exchanges(const SearchContext& context, const PricedTour& tour, int parts)
    : first_(tour.size() + 2) {
    const ExchangeLister lister(context, tour);
    const std::size_t edges = context.edges.size();
    std::vector<std::vector<Exchange>> lists(parts);
    parallel_for(context.budget, parts, [&](int part) {
        lists[part] = lister.list(edges * part / parts, edges * (part + 1) / parts);
    });

    // A counting sort, in which each leg's entry moves down a place as its exchanges are filed.
    for (const std::vector<Exchange>& list : lists) {
        for (const Exchange& exchange : list) {
            ++first_[exchange.leg + 2];
            ++first_[exchange.other + 2];
        }
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    all_.resize(first_.back());
    for (const std::vector<Exchange>& list : lists) {
        for (const auto& [leg, other, cost, crossed] : list) {
            all_[first_[leg + 1]++] = {leg, other, cost, crossed};
            all_[first_[other + 1]++] = {other, leg, cost, crossed};
        }
    }
}

}  // namespace ttp
