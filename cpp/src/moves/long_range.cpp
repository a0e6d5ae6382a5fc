#include "moves/long_range.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "moves/exchanges.hpp"
#include "moves/parameters.hpp"
#include "relaxation/move_scorer.hpp"
#include "run/parallel.hpp"

namespace ttp {
namespace {

class Sampler {
  public:
    Sampler(const MoveScorer& scorer, const Exchanges& exchanges, double temperature,
            Random& random)
        : scorer_(scorer),
          context_(scorer.context()),
          tour_(scorer.base()),
          exchanges_(exchanges),
          temperature_(temperature),
          random_(random),
          rewiring_(tour_.size()) {}

    void sample(std::vector<ScoredMove>& found) {
        const Exchange& exchange = random_.pick(exchanges_.all());
        const double leg_rent =
            context_.instance.rent() * context_.spacing[tour_.tour()[exchange.leg]] *
            (tour_.prices().slowness[exchange.leg] + tour_.prices().slowness[exchange.other]) / 2;
        const double allowance = temperature_ * leg_rent * random_.exponential();

        move_.clear();
        exchange.add_to(move_);
        if (exchange.crossed) {
            const auto [splice, estimate] = best_splice(exchange);
            if (!splice || estimate + allowance + MoveParameters::estimate_slack * leg_rent < 0)
                return;
            splice->add_to(move_);
        } else if (random_.uniform() * std::sqrt(tour_.size()) > MoveParameters::scored_reversals) {
            return;
        }

        rewiring_.clear();
        rewiring_.add(move_);
        if (rewiring_.trace() != 1) return;
        const double gain = scorer_.best_gain(rewiring_, pieces_);
        if (gain + allowance > 0) found.push_back({move_, gain, allowance});
    }

  private:
    /// Where the loop that `cut` makes would pay most, judged in O(1) a place as if all its cities
    /// stood at its middle, and that rough gain.
    std::pair<const Exchange*, double> best_splice(const Exchange& cut) {
        const int first = std::min(cut.leg, cut.other) + 1;
        const int last = std::max(cut.leg, cut.other);
        const int begin = exchanges_.first(first);
        const int end = exchanges_.first(last);
        if (begin == end) return {nullptr, 0};
        const std::vector<double>& remaining = tour_.route().remaining_distance;
        const double length = remaining[first] - remaining[last + 1];
        const double rent = context_.instance.rent() * length;
        const WorthRow row = scorer_.row_of(first, last);
        const auto value_at = [&](double middle) {
            return context_.worth.of(row, tour_.price_at(middle)) -
                   rent * tour_.slowness_at(middle);
        };

        constexpr int most_places = MoveParameters::most_places;
        const Exchange* best = nullptr;
        double best_value = -infinity;
        const int start =
            end - begin > most_places ? random_.between(begin, end - most_places) : begin;
        for (int index = start; index < std::min(end, start + most_places); ++index) {
            const Exchange& splice = exchanges_.all()[index];
            if (splice.other >= first - 1 && splice.other <= last) continue;
            const double value =
                value_at(remaining[splice.other] + (splice.other < first ? -length : length) / 2) -
                splice.cost;
            if (value > best_value) std::tie(best, best_value) = std::pair(&splice, value);
        }
        return {best, best_value - value_at(remaining[first] - length / 2) - cut.cost};
    }

    const MoveScorer& scorer_;
    const SearchContext& context_;
    const PricedTour& tour_;
    const Exchanges& exchanges_;
    double temperature_;
    Random& random_;
    Rewiring rewiring_;
    Move move_;
    std::vector<Piece> pieces_;
};

}  // namespace

void long_range_round(const SearchContext& context, PricedTour& tour, double temperature, int parts,
                      Random& random) {
    const Exchanges exchanges(context, tour, parts);
    if (exchanges.all().empty()) return;
    const MoveScorer scorer(context, tour);

    std::vector<std::vector<ScoredMove>> found(parts);
    parallel_for(context.budget, parts, random, [&](int part, Random& stream) {
        Sampler sampler(scorer, exchanges, temperature, stream);
        for (int sample = 0; sample < MoveParameters::samples_a_city * tour.size() / parts;
             ++sample) {
            if (sample % 64 == 0 && context.budget.stopped()) return;
            sampler.sample(found[part]);
        }
    });

    std::vector<ScoredMove> moves;
    for (auto& part : found) std::move(part.begin(), part.end(), std::back_inserter(moves));
    PricedTour result = make_moves(scorer, moves, MoveParameters::most_moves);
    if (!moves.empty()) tour = std::move(result);
}

}  // namespace ttp
