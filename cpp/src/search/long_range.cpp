#include "search/long_range.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "run/parallel.hpp"
#include "search/move_scorer.hpp"
#include "tour/chained.hpp"

namespace ttp {
namespace {

constexpr int nearest_in_tour = 15;     // Closer positions are left to annealing.
constexpr int far_fraction = 30;        // A splice spans at least this fraction of the tour.
constexpr double longest_detour = 2.5;  // In typical legs.
constexpr double samples_per_city = 0.7;
constexpr int draws = 4;                // A sample is the cheapest of this many exchanges.
constexpr double reversal_share = 0.2;  // Of those drawn; they have no quick estimate.
constexpr int most_places = 100;        // At which one loop is tried.
constexpr double estimate_slack = 0.3;  // In rents of a leg.
constexpr int most_moves = 150;         // In one round.

/// Two legs whose four cities could be linked the other way.
struct Exchange {
    int leg;
    int other;
    float cost;    // The rent of the added length.
    bool crossed;  // Links each start to the other's end, which splits one cycle or joins two.
                   // Otherwise start to start and end to end, which reverses a part.

    void add_to(Move& move) const {
        move.emplace_back(2 * leg, 2 * other + crossed);
        move.emplace_back(2 * leg + 1, 2 * other + !crossed);
    }
};

/// The cheap exchanges of a tour, by rising first leg.
class Exchanges {
  public:
    Exchanges(const Landscape& landscape, const PricedTour& tour, int parts, int min_span)
        : first_far_(tour.size() + 1) {
        const int n = tour.size();
        std::vector<std::vector<Exchange>> found(parts);
        parallel_for(landscape.budget, parts, [&](int part) {
            for (int leg = part * n / parts; leg < (part + 1) * n / parts; ++leg)
                list(landscape, tour, leg, found[part]);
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

    const std::vector<Exchange>& all() const { return all_; }

    /// Those that span much of the tour, once from each leg; first_far() finds a leg's.
    const std::vector<Exchange>& far() const { return far_; }
    int first_far(int leg) const { return first_far_[leg]; }

  private:
    static void list(const Landscape& landscape, const PricedTour& tour, int leg,
                     std::vector<Exchange>& found) {
        const int n = tour.size();
        const auto city = [&](int position) { return tour.tour()[position == n ? 0 : position]; };
        const auto& legs = tour.route().legs;
        const auto& slowness = tour.prices().slowness;

        const std::size_t begin = found.size();
        for (const int side : {0, 1}) {
            const int here = city(leg + side);
            for (const auto& neighbour : landscape.neighbours[here]) {
                const int position = tour.positions()[neighbour.city];
                if (std::abs(position - leg) <= nearest_in_tour) continue;
                for (const int other_side : {0, 1}) {
                    const int other = (position == 0 && other_side ? n : position) - other_side;
                    const double second =
                        landscape.distance(city(leg + 1 - side), city(other + 1 - other_side));
                    const double added = neighbour.distance + second;
                    if (added - legs[leg] - legs[other] >
                            longest_detour * landscape.spacing[here] ||
                        std::abs(other - leg) < 2)
                        continue;
                    const bool crossed = side != other_side;
                    const auto same = [&](const Exchange& seen) {
                        return seen.other == other && seen.crossed == crossed;
                    };
                    if (side == 1 && std::any_of(found.begin() + begin, found.end(), same))
                        continue;
                    const double cost = (added / 2 - legs[leg]) * slowness[leg] +
                                        (added / 2 - legs[other]) * slowness[other];
                    found.push_back({leg, other,
                                     static_cast<float>(landscape.instance.rent() * cost),
                                     crossed});
                }
            }
        }
    }

    std::vector<Exchange> all_;
    std::vector<Exchange> far_;
    std::vector<int> first_far_;
};

class Sampler {
  public:
    Sampler(const MoveScorer& scorer, const Exchanges& exchanges, double temperature,
            Random& random)
        : scorer_(scorer),
          landscape_(scorer.landscape()),
          tour_(scorer.base()),
          exchanges_(exchanges),
          temperature_(temperature),
          random_(random),
          rewiring_(tour_.size()) {}

    void sample(std::vector<ScoredMove>& found) {
        const Exchange& exchange = cheap_exchange();
        const double leg_rent =
            landscape_.instance.rent() * landscape_.spacing[tour_.tour()[exchange.leg]] *
            (tour_.prices().slowness[exchange.leg] + tour_.prices().slowness[exchange.other]) / 2;
        const double allowance = temperature_ * leg_rent * random_.exponential();

        move_.clear();
        exchange.add_to(move_);
        if (exchange.crossed) {
            const auto [splice, estimate] = best_splice(exchange);
            if (!splice || estimate + allowance + estimate_slack * leg_rent < 0) return;
            splice->add_to(move_);
        } else if (random_.uniform() > reversal_share) {
            return;
        }

        rewiring_.clear();
        rewiring_.add(move_);
        if (rewiring_.trace() != 1) return;
        const double gain = scorer_.best_gain(rewiring_, pieces_);
        if (gain + allowance > 0) found.push_back({move_, gain, allowance});
    }

  private:
    const Exchange& cheap_exchange() {
        const Exchange* best = &random_.pick(exchanges_.all());
        for (int draw = 1; draw < draws; ++draw) {
            const Exchange& rival = random_.pick(exchanges_.all());
            if (rival.cost < best->cost) best = &rival;
        }
        return *best;
    }

    /// Where the loop that `cut` makes would pay most, judged in O(1) a place as if all its cities
    /// stood at its middle, and that rough gain.
    std::pair<const Exchange*, double> best_splice(const Exchange& cut) {
        const int first = std::min(cut.leg, cut.other) + 1;
        const int last = std::max(cut.leg, cut.other);
        const int begin = exchanges_.first_far(first);
        const int end = exchanges_.first_far(last);
        if (begin == end) return {nullptr, 0};
        const std::vector<double>& remaining = tour_.route().remaining_distance;
        const double length = remaining[first] - remaining[last + 1];
        const double rent = landscape_.instance.rent() * length;
        const WorthRow row = scorer_.row_of(first, last);
        const auto value_at = [&](double middle) {
            return landscape_.worth.of(row, tour_.price_at(middle)) -
                   rent * tour_.slowness_at(middle);
        };

        const Exchange* best = nullptr;
        double best_value = -infinity;
        const int start =
            end - begin > most_places ? random_.between(begin, end - most_places) : begin;
        for (int index = start; index < std::min(end, start + most_places); ++index) {
            const Exchange& splice = exchanges_.far()[index];
            if (splice.other >= first - 1 && splice.other <= last) continue;
            const double value =
                value_at(remaining[splice.other] + (splice.other < first ? -length : length) / 2) -
                splice.cost;
            if (value > best_value) std::tie(best, best_value) = std::pair(&splice, value);
        }
        return {best, best_value - value_at(remaining[first] - length / 2) - cut.cost};
    }

    const MoveScorer& scorer_;
    const Landscape& landscape_;
    const PricedTour& tour_;
    const Exchanges& exchanges_;
    double temperature_;
    Random& random_;
    Rewiring rewiring_;
    Move move_;
    std::vector<Piece> pieces_;
};

}  // namespace

void long_range_round(const Landscape& landscape, PricedTour& tour, double temperature,
                      Random& random) {
    const int parts = count_parts(tour.size(), 2000);
    const Exchanges exchanges(landscape, tour, parts, tour.size() / far_fraction);
    if (exchanges.all().empty()) return;
    const MoveScorer scorer(landscape, tour);

    std::vector<std::vector<ScoredMove>> found(parts);
    parallel_for(landscape.budget, parts, random, [&](int part, Random& stream) {
        Sampler sampler(scorer, exchanges, temperature, stream);
        for (int sample = 0; sample < samples_per_city * tour.size() / parts; ++sample) {
            if (sample % 64 == 0 && landscape.budget.stopped()) return;
            sampler.sample(found[part]);
        }
    });

    std::vector<ScoredMove> moves;
    for (auto& part : found) std::move(part.begin(), part.end(), std::back_inserter(moves));
    std::stable_sort(moves.begin(), moves.end(),
                     [](const ScoredMove& a, const ScoredMove& b) { return a.gain > b.gain; });
    PricedTour result = make_moves(scorer, moves, most_moves);
    if (!moves.empty()) tour = std::move(result);
}

}  // namespace ttp
