#include "moves/recombination.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <tuple>
#include <utility>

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

/// Finds the sets of differences that improve a tour. One that splits the tour into subtours is
/// tried with those that cut two of them, and so on: a beam search, the shortest sets first.
class Donation {
  public:
    explicit Donation(const MoveScorer& scorer)
        : scorer_(scorer), rewiring_(scorer.base().size()) {}

    std::vector<ScoredMove> gainful_moves(const std::vector<Difference>& differences) {
        constexpr int most_menders = 3;  // A set takes at most this many cycles that mend subtours.
        std::vector<Difference> menders;
        for (const Difference& difference : differences) {
            if (is_worth_trying(difference) && !gains(difference)) menders.push_back(difference);
        }
        for (int depth = 0; depth < most_menders; ++depth) {
            const std::vector<Difference> broken = std::exchange(splitting_, {});
            std::size_t left = breadth * menders.size();
            for (const auto& [added, split, mender] : shortest_repairs(broken, menders)) {
                Difference both = broken[split];
                both.add(menders[mender]);
                if (!is_worth_trying(both)) continue;
                gains(both);
                if (--left == 0) break;
            }
        }
        return std::move(found_);
    }

  private:
    using Repair = std::tuple<double, std::size_t, std::size_t>;  // Length, split and mender.
    static constexpr std::size_t breadth = 3;

    bool stopped() const { return scorer_.context().budget.stopped(); }

    bool is_worth_trying(const Difference& difference) {
        constexpr std::size_t most_links = 100;  // Larger sets hardly ever pay.
        return difference.move.size() <= most_links && !stopped() &&
               tried_.insert(difference.cycles).second;
    }

    int count_subtours(const Difference& difference) {
        rewiring_.clear();
        rewiring_.add(difference.move);
        return rewiring_.trace();
    }

    /// Files a set as gainful, or as worth mending, or as neither.
    bool gains(const Difference& difference) {
        constexpr int most_subtours = 4;
        const int subtours = count_subtours(difference);
        if (subtours > 1 && subtours <= most_subtours) splitting_.push_back(difference);
        const double gain = subtours == 1 ? scorer_.best_gain(rewiring_, pieces_) : 0;
        if (gain > 0) found_.push_back({difference.move, gain, 0});
        return gain > 0;
    }

    /// Whether `mender` cuts two subtours of `split`, which must be the one traced last.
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

    std::vector<Repair> shortest_repairs(const std::vector<Difference>& broken,
                                         const std::vector<Difference>& menders) {
        std::vector<Repair> repairs;
        std::vector<Repair> of_one;
        for (std::size_t split = 0; split < broken.size() && !stopped(); ++split) {
            count_subtours(broken[split]);
            of_one.clear();
            for (std::size_t mender = 0; mender < menders.size(); ++mender) {
                if (mends(menders[mender], broken[split]))
                    of_one.emplace_back(broken[split].added + menders[mender].added, split, mender);
            }
            std::sort(of_one.begin(), of_one.end());
            of_one.resize(std::min(of_one.size(), breadth));
            repairs.insert(repairs.end(), of_one.begin(), of_one.end());
        }
        std::sort(repairs.begin(), repairs.end());
        return repairs;
    }

    const MoveScorer& scorer_;
    Rewiring rewiring_;
    std::vector<Piece> pieces_;
    std::set<std::vector<int>> tried_;
    std::vector<Difference> splitting_;  // These sets of the latest depth split the tour.
    std::vector<ScoredMove> found_;
};

}  // namespace

bool absorb(const SearchContext& context, PricedTour& tour, const Tour& donor, Random& random) {
    constexpr int most_taken = 200;
    if (context.budget.stopped()) return false;
    const MoveScorer scorer(context, tour);
    std::vector<ScoredMove> moves =
        Donation(scorer).gainful_moves(list_differences(scorer, donor, random));
    PricedTour result = make_moves(scorer, moves, most_taken);
    if (moves.empty()) return false;
    tour = std::move(result);
    return true;
}

PricedTour recombine(const SearchContext& context, PricedTour first, PricedTour second,
                     Random& random) {
    constexpr int most_turns = 3;
    const auto put_better_first = [&] {
        if (second.relaxed_objective() > first.relaxed_objective()) std::swap(first, second);
    };
    put_better_first();
    for (int turn = 0; turn < most_turns; ++turn) {
        const bool worse_gained = absorb(context, second, first.tour(), random);
        put_better_first();
        if (!absorb(context, first, second.tour(), random) && !worse_gained) break;
    }
    return first;
}

}  // namespace ttp
