#include "moves/recombination.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <set>
#include <utility>

#include "moves/exchanges.hpp"
#include "moves/parameters.hpp"
#include "relaxation/move_scorer.hpp"
#include "tour/ab_cycles.hpp"

namespace ttp {
namespace {

/// Some AB-cycles, as a move on the receiving tour.
struct Difference {
    std::vector<int> cycles;  // Their numbers, rising.
    Move move;
    double added = 0;  // The move adds this much length.
    int first_leg = std::numeric_limits<int>::max();
    int last_leg = 0;

    void add(const Difference& other) {
        cycles.insert(cycles.end(), other.cycles.begin(), other.cycles.end());
        std::sort(cycles.begin(), cycles.end());
        move.insert(move.end(), other.move.begin(), other.move.end());
        added += other.added;
        first_leg = std::min(first_leg, other.first_leg);
        last_leg = std::max(last_leg, other.last_leg);
    }
};

Difference difference_of(const MoveScorer& scorer, const std::vector<int>& cycle, int number) {
    const PricedTour& tour = scorer.base();
    const auto port_towards = [&](int city, int neighbour) {
        const int position = tour.positions()[city];
        return tour.tour()[port_position(port_out(position) + 1, tour.size())] == neighbour
                   ? port_out(position)
                   : port_in(position, tour.size());
    };
    Difference difference;
    difference.cycles = {number};
    for (std::size_t i = 1; i < cycle.size(); i += 2) {
        const std::size_t next = (i + 1) % cycle.size();
        const int port = port_towards(cycle[i], cycle[i - 1]);
        difference.move.emplace_back(port, port_towards(cycle[next], cycle[next + 1]));
        difference.added +=
            scorer.context().distance(cycle[i], cycle[next]) - tour.route().legs[port / 2];
        difference.first_leg = std::min(difference.first_leg, port / 2);
        difference.last_leg = std::max(difference.last_leg, port / 2);
    }
    return difference;
}

/// Each AB-cycle, and each group of cycles that are connected through shared cities.
std::vector<Difference> list_differences(const MoveScorer& scorer, const Tour& donor,
                                         Random& random) {
    std::vector<Difference> differences;
    std::vector<int> leaders;  // Union-find. A group's leader is its latest cycle.
    const auto leader = [&](int number) {
        while (leaders[number] != number) number = leaders[number] = leaders[leaders[number]];
        return number;
    };
    AbCycles cycles(scorer.base().tour(), donor);
    std::vector<int> cycle_at(donor.size(), -1);
    for (int number = 0;; ++number) {
        const std::vector<int>& cycle = cycles.next(random);
        if (cycle.empty()) break;
        differences.push_back(difference_of(scorer, cycle, number));
        leaders.push_back(number);
        for (const int city : cycle) {
            const int met = std::exchange(cycle_at[city], number);
            if (met >= 0) leaders[leader(met)] = number;
        }
    }
    std::vector<Difference> groups(differences.size());
    for (const Difference& one : differences) groups[leader(one.cycles[0])].add(one);
    for (Difference& group : groups) {
        if (group.cycles.size() > 1) differences.push_back(std::move(group));
    }
    return differences;
}

/// Finds the differences that improve a tour. One that splits the tour in two is tried together
/// with the shortest others that cut both subtours. As in the edge assembly crossover, it is also
/// tried with the cheapest exchanges that join them, by edges that neither tour has.
class Donation {
  public:
    explicit Donation(const MoveScorer& scorer)
        : scorer_(scorer), rewiring_(scorer.base().size()) {}

    std::vector<ScoredMove> gainful_moves(const std::vector<Difference>& differences) {
        std::vector<const Difference*> menders;
        std::vector<const Difference*> splitting;
        for (const Difference& difference : differences) {
            if (!is_worth_trying(difference)) continue;
            const int subtours = count_subtours(difference.move);
            if (subtours == 1 && keep_if_gainful(difference.move)) continue;
            menders.push_back(&difference);
            if (subtours == 2) splitting.push_back(&difference);
        }
        std::stable_sort(menders.begin(), menders.end(),
                         [](const auto* a, const auto* b) { return a->added < b->added; });
        for (const Difference* split : splitting) {
            if (stopped()) break;
            for (const Difference& both : repairs(*split, menders)) {
                if (is_worth_trying(both) && count_subtours(both.move) == 1)
                    keep_if_gainful(both.move);
            }
            for (const Move& joined : joins(split->move)) {
                if (count_subtours(joined) == 1) keep_if_gainful(joined);
            }
        }
        return std::move(found_);
    }

  private:
    bool stopped() const { return scorer_.context().budget.stopped(); }

    bool is_worth_trying(const Difference& difference) {
        return !stopped() && tried_.insert(difference.cycles).second;
    }

    int count_subtours(const Move& move) {
        rewiring_.clear();
        rewiring_.add(move);
        return rewiring_.trace();
    }

    /// `move` must be the one traced last, and leave a single tour.
    bool keep_if_gainful(const Move& move) {
        const double gain = scorer_.best_gain(rewiring_, pieces_);
        if (gain > 0) found_.push_back({move, gain, 0});
        return gain > 0;
    }

    /// Whether `mender` cuts both subtours of `split`, which must be the one traced last.
    bool mends(const Difference& mender, const Difference& split) const {
        if (mender.last_leg < split.first_leg || mender.first_leg > split.last_leg) return false;
        const int subtour = rewiring_.cycle_of(mender.first_leg);
        const auto is_elsewhere = [&](const Link& link) {
            return rewiring_.cycle_of(link.first / 2) != subtour;
        };
        return std::any_of(mender.move.begin(), mender.move.end(), is_elsewhere) &&
               std::find_first_of(mender.cycles.begin(), mender.cycles.end(), split.cycles.begin(),
                                  split.cycles.end()) == mender.cycles.end();
    }

    /// Returns `split` together with each of the first few menders that suit it.
    std::vector<Difference> repairs(const Difference& split,
                                    const std::vector<const Difference*>& menders) {
        count_subtours(split.move);
        std::vector<Difference> repaired;
        for (const Difference* mender : menders) {
            if (!mends(*mender, split)) continue;
            repaired.emplace_back(split).add(*mender);
            if (repaired.size() == MoveParameters::most_menders) break;
        }
        return repaired;
    }

    /// Returns `split` together with each of the cheapest few exchanges between its two subtours.
    std::vector<Move> joins(const Move& split) {
        if (!exchanges_) exchanges_.emplace(scorer_.context(), scorer_.base(), 1);
        count_subtours(split);
        std::vector<const Exchange*> between;
        for (const Piece& piece : rewiring_.pieces()) {
            if (rewiring_.cycle_of(piece.first) == 0) continue;
            const int end = std::min(piece.last, piece.first + MoveParameters::joining_legs);
            for (int i = exchanges_->first(piece.first); i < exchanges_->first(end); ++i) {
                const Exchange& exchange = exchanges_->all()[i];
                if (!rewiring_.is_cut(exchange.other) && rewiring_.cycle_of(exchange.other) == 0)
                    between.push_back(&exchange);
            }
        }
        std::vector<Move> joined(std::min(between.size(), MoveParameters::most_menders), split);
        std::partial_sort(between.begin(),
                          between.begin() + static_cast<std::ptrdiff_t>(joined.size()),
                          between.end(), [](auto* a, auto* b) { return a->cost < b->cost; });
        for (std::size_t i = 0; i < joined.size(); ++i) between[i]->add_to(joined[i]);
        return joined;
    }

    const MoveScorer& scorer_;
    std::optional<Exchanges> exchanges_;  // They are listed when first needed.
    Rewiring rewiring_;
    std::vector<Piece> pieces_;
    std::set<std::vector<int>> tried_;
    std::vector<ScoredMove> found_;
};

}  // namespace

bool absorb(const SearchContext& context, PricedTour& tour, const Tour& donor, Random& random) {
    if (context.budget.stopped()) return false;
    const MoveScorer scorer(context, tour);
    std::vector<ScoredMove> moves =
        Donation(scorer).gainful_moves(list_differences(scorer, donor, random));
    PricedTour result = make_moves(scorer, moves, MoveParameters::most_moves);
    if (moves.empty()) return false;
    tour = std::move(result);
    return true;
}

PricedTour recombine(const SearchContext& context, PricedTour first, PricedTour second,
                     Random& random) {
    const auto put_better_first = [&] {
        if (second.relaxed_objective() > first.relaxed_objective()) std::swap(first, second);
    };
    put_better_first();
    absorb(context, second, first.tour(), random);
    put_better_first();
    absorb(context, first, second.tour(), random);
    return first;
}

}  // namespace ttp
