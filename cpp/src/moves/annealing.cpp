#include "moves/annealing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "run/parallel.hpp"
#include "tour/chained.hpp"

namespace ttp {
namespace {

/// A city in a linked tour, so that a move costs nothing for the cities it passes over. Those
/// keep their stamps, which stay nearly right until the next pricing.
struct alignas(64) Node {
    int next;
    int previous;
    int region;  // Only that region's task reads or writes the other fields.
    int rank;    // About its position.
    double remaining;
    double leg;   // To `next`.
    double rent;  // For a unit of that leg.

    float worth;
    float picked;  // The weight taken here.
};

std::vector<Node> link_nodes(const SearchContext& context, const PricedTour& tour) {
    const int n = tour.size();
    const Prices& prices = tour.prices();
    std::vector<Node> nodes(n);
    for (int i = 0; i < n; ++i) {
        const int city = tour.tour()[i];
        const double remaining =
            i == 0 ? 0 : tour.route().remaining_distance[i];  // Home is the end.

        nodes[city] = {tour.tour()[i + 1 == n ? 0 : i + 1],
                       tour.tour()[i == 0 ? n - 1 : i - 1],
                       0,
                       i,
                       remaining,
                       tour.route().legs[i],
                       context.instance.rent() * prices.slowness[i],
                       context.worth.of(city, tour.price_at(remaining)),
                       static_cast<float>(prices.load[i] - (i > 0 ? prices.load[i - 1] : 0))};
    }
    return nodes;
}

/// Several small choices from one random number.
class Dice {
  public:
    explicit Dice(Random& random) : bits_(random.next() >> 16U) {}

    int roll(int sides) {
        bits_ = (bits_ & ((std::uint64_t{1} << 48U) - 1)) * static_cast<std::uint64_t>(sides);
        return static_cast<int>(bits_ >> 48U);
    }
    bool one_in(int sides) { return roll(sides) == 0; }

  private:
    std::uint64_t bits_;
};

/// Anneals one region. Its moves keep the direction of all cities outside them, so they stay
/// valid whatever happens in other regions.
class Annealer {
  public:
    Annealer(const SearchContext& context, const PricedTour& profile, std::vector<Node>& nodes,
             int region, double temperature, Random& random)
        : context_(context),
          profile_(profile),
          distance_(context.distance),
          nodes_(nodes.data()),
          region_(region),
          temperature_(temperature),
          random_(random),
          longest_(
              std::min<int>(longest_segment, 3 + static_cast<int>(std::sqrt(profile.size())))) {}

    /// Tries to make `city` adjacent to one of its neighbours, `trials` times.
    void visit(int city, int trials) {
        const auto neighbours = context_.neighbours[city];
        const double tolerated = temperature_ * context_.spacing[city] * random_.exponential();
        for (int trial = 0; trial < trials; ++trial) {
            Dice dice(random_);
            const auto [other, length] = neighbours[dice.roll(neighbours.size())];
            if (!owns(other)) continue;
            const bool forward = dice.one_in(2);
            const Node& here = nodes_[city];
            const Node& there = nodes_[other];
            if (!owns(here.previous) || other == here.next || other == here.previous) continue;
            allowance_ = tolerated * (here.rent + there.rent) / 2;
            const bool close = std::abs(here.rank - there.rank) <= longest_;
            const double cut = forward ? nodes_[here.previous].leg : here.leg;
            if (close && length > cut + tolerated + looseness * context_.spacing[city]) continue;
            if (close && dice.one_in(4)) {
                forward ? try_reversal(here.previous, there.previous) : try_reversal(city, other);
            } else {
                try_relocation(city, forward, other, dice.one_in(2), dice);
            }
        }
    }

  private:
    static constexpr int longest_segment = 128;
    static constexpr double looseness = 0.3;  // Of the filters that judge a move by its legs alone.

    bool owns(int city) const { return nodes_[city].region == region_; }

    /// Reverses the cities between the legs that leave `a` and `b`.
    void try_reversal(int a, int b) {
        if (!owns(a) || !owns(b)) return;
        if (nodes_[a].rank > nodes_[b].rank) std::swap(a, b);
        const int first = nodes_[a].next;
        const int after = nodes_[b].next;
        if (!owns(first) || !owns(after)) return;
        const double entry = distance_(a, b);
        const double exit = distance_(first, after);
        const double saved = nodes_[a].leg + nodes_[b].leg - entry - exit;
        const double slack = looseness * (nodes_[b].rent - nodes_[a].rent) *
                             (nodes_[first].remaining - nodes_[b].remaining + entry + exit);
        if (saved * nodes_[a].rent + slack + allowance_ < 0 || !collect(first, true, b)) return;
        // The walk began with `first`, which is to be last: the order that rescore() wants.
        if (saved * nodes_[a].rent + rescore(nodes_[after].remaining + exit) + allowance_ < 0)
            return;

        for (int k = 0; k < size_ / 2; ++k) {
            std::swap(nodes_[segment_[k]].rank, nodes_[segment_[size_ - 1 - k]].rank);
            std::swap(nodes_[segment_[k]].rent, nodes_[segment_[size_ - 1 - k]].rent);
        }
        insert(a, after);
    }

    /// The far end of a segment of one to four cities.
    int short_end(int city, bool forward, Dice& dice) const {
        for (int steps = dice.roll(2) + (dice.one_in(4) ? 1 + dice.roll(2) : 0);
             steps > 0 && owns(city); --steps) {
            city = forward ? nodes_[city].next : nodes_[city].previous;
        }
        return city;
    }

    /// A far end that is a neighbour of `partner`, which it will join; -1 if it is out of reach.
    int fitting_end(int city, bool forward, int partner, Dice& dice) const {
        const auto nearby = context_.neighbours[partner];
        const int end = nearby[dice.roll(nearby.size())].city;
        if (!owns(end)) return -1;
        const int ahead = (nodes_[end].rank - nodes_[city].rank) * (forward ? 1 : -1);
        return ahead >= 0 && ahead < longest_ ? end : -1;
    }

    /// Moves a segment that runs `forward` from `city` so that `city` is `behind` or before
    /// `other`.
    void try_relocation(int city, bool forward, int other, bool behind, Dice& dice) {
        const int partner = behind ? nodes_[other].next : nodes_[other].previous;
        if (!owns(partner)) return;
        const int a = behind ? other : partner;
        const int b = behind ? partner : other;

        const int end = dice.one_in(2) ? short_end(city, forward, dice)
                                       : fitting_end(city, forward, partner, dice);
        if (end < 0 || !owns(end)) return;
        const Node& first = nodes_[forward ? city : end];
        const Node& last = nodes_[forward ? end : city];
        const int before = first.previous;
        const int after = last.next;
        if (!owns(before) || !owns(after) || before == a) return;

        const double near_link = distance_(city, other);
        const double far_link = distance_(end, partner);
        const double joints_removed = nodes_[before].leg + last.leg - distance_(before, after);
        const double joints_added = near_link + far_link - nodes_[a].leg;
        const double rent_gap = nodes_[before].rent - nodes_[a].rent;
        const double joint_gain =
            nodes_[before].rent * joints_removed - nodes_[a].rent * joints_added;
        // The segment itself can gain about the difference in rent over its length.
        const double span = std::abs(first.remaining - last.remaining);
        if (joint_gain + allowance_ +
                (std::abs(rent_gap) + last.rent - nodes_[before].rent) *
                    (span + 2 * context_.spacing[city]) <
            0)
            return;

        if (!collect(city, forward, end)) return;
        double inner = -last.leg;
        double picked = 0;
        for (int k = 0; k < size_; ++k) {
            if (segment_[k] == a || segment_[k] == b) return;
            inner += nodes_[segment_[k]].leg;
            picked += nodes_[segment_[k]].picked;
        }
        if (behind) std::reverse(segment_.begin(), segment_.begin() + size_);
        // The stamps at the new place still count the segment's own length or weight.
        const Instance& instance = context_.instance;
        const double overlap = picked * (inner + joints_removed) * instance.drag() *
                               nodes_[a].rent * nodes_[a].rent / instance.rent();
        const double gain = joint_gain + rent_gap * inner + overlap +
                            rescore(nodes_[b].remaining + (behind ? far_link : near_link));
        if (gain + allowance_ < 0) return;

        join(before, after);
        for (int k = 0; k < size_; ++k) {
            nodes_[segment_[k]].rank = nodes_[a].rank;
            nodes_[segment_[k]].rent = nodes_[a].rent;
        }
        insert(a, b);
    }

    /// Walks from `from` to `to` into `segment_`. False if that is too far or passes home.
    bool collect(int from, bool forward, int to) {
        size_ = 0;
        for (int city = from; size_ < longest_ && city != 0 && owns(city);
             city = forward ? nodes_[city].next : nodes_[city].previous) {
            segment_[size_++] = city;
            if (city == to) return true;
        }
        return false;
    }

    /// The gain in worth if `segment_`, last city first, ended at the given remaining distance.
    double rescore(double remaining) {
        double before = 0;
        for (int k = 0; k < size_; ++k) {
            const Node& node = nodes_[segment_[k]];
            if (k > 0)
                remaining += node.next == segment_[k - 1] ? node.leg : nodes_[segment_[k - 1]].leg;
            remainders_[k] = remaining;
            prices_[k] = profile_.price_at(remaining);
            before += node.worth;
        }
        return context_.worth.of(segment_.data(), prices_.data(), size_) - before;
    }

    /// Links `segment_` between `a` and `b`, with the stamps that rescore() found.
    void insert(int a, int b) {
        for (int k = 0; k < size_; ++k) {
            const int city = segment_[k];
            join(city, k == 0 ? b : segment_[k - 1]);
            nodes_[city].remaining = remainders_[k];
            nodes_[city].worth = context_.worth.of(city, prices_[k]);
        }
        join(a, segment_[size_ - 1]);
    }

    void join(int from, int to) {
        nodes_[from].next = to;
        nodes_[from].leg = distance_(from, to);
        nodes_[to].previous = from;
    }

    const SearchContext& context_;
    const PricedTour& profile_;
    Metric distance_;
    Node* nodes_;
    int region_;
    double temperature_;
    Random& random_;
    int longest_;           // The most cities that a move shifts.
    double allowance_ = 0;  // The loss at which the present trial is accepted.
    int size_ = 0;          // Of the present trial's segment.
    std::array<int, longest_segment> segment_{};
    std::array<double, longest_segment> remainders_{};
    std::array<float, longest_segment> prices_{};
};

}  // namespace

void annealing_round(const SearchContext& context, PricedTour& tour, double temperature, int trials,
                     Random& random) {
    constexpr int trials_per_visit = 8;
    const int n = tour.size();
    const int regions = count_parts(n, 2000);
    std::vector<Node> nodes = link_nodes(context, tour);
    Tour cities = context.by_region;
    std::rotate(cities.begin(), cities.begin() + random.below(n), cities.end());
    const auto border = [&](int region) {
        return static_cast<int>(std::int64_t{n} * region / regions);
    };
    for (int region = 1; region < regions; ++region) {
        for (int i = border(region); i < border(region + 1); ++i) nodes[cities[i]].region = region;
    }

    parallel_for(context.budget, regions, random, [&](int region, Random& stream) {
        Annealer annealer(context, tour, nodes, region, temperature, stream);
        for (int done = 0; done < trials && !context.budget.stopped(); done += trials_per_visit) {
            for (int i = border(region); i < border(region + 1); ++i)
                annealer.visit(cities[i], trials_per_visit);
        }
    });

    int city = 0;
    for (int& slot : cities) slot = std::exchange(city, nodes[city].next);
    tour = context.price(std::move(cities), tour);
}

}  // namespace ttp
