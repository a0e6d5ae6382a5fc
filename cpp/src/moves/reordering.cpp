#include "moves/reordering.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "moves/parameters.hpp"
#include "relaxation/outline.hpp"
#include "tour/corners.hpp"

namespace ttp {
namespace {

/// Tries moves that link two near ends. That reverses the slots between their joints, or closes
/// those to a loop, which is opened again and spliced in elsewhere.
class Reorderer {
  public:
    Reorderer(Outline& outline, Random& random)
        : outline_(outline),
          random_(random),
          ends_(2 * outline.size()),
          breadth_(std::min(MoveParameters::nearest_ends, ends_ - 2)) {
        std::vector<std::pair<float, int>> others;
        for (int end = 0; end < ends_; ++end) {
            others.clear();
            for (int other = 0; other < ends_; ++other) {
                if (other / 2 != end / 2) others.emplace_back(outline.distance(end, other), other);
            }
            std::partial_sort(others.begin(), others.begin() + breadth_, others.end());
            for (int rank = 0; rank < breadth_; ++rank) nearest_.push_back(others[rank].second);
        }
    }

    /// `temperature` is a length.
    bool attempt(double temperature) {
        const int end = random_.below(ends_);
        const auto [one, is_exit] = joint_at(end);
        const auto [other, is_other_exit] = joint_at(near(end));
        if (one == other) return false;
        const int first = std::min(one, other) + 1;
        const int last = std::max(one, other);
        const double rent = (joint(one).rent + joint(other).rent) / 2;
        const double allowance = temperature * rent * random_.exponential();
        return is_exit == is_other_exit ? try_reversal(first, last, allowance)
                                        : try_splice(first, last, allowance);
    }

  private:
    /// A loop is opened after one of its slots, and put into the joint of another slot.
    struct Splice {
        double gain = -infinity;  // This is only an estimate.
        int opening = 0;
        int target = 0;
        bool reversed = false;
    };

    int entry(int slot) const { return outline_.order()[slot]; }
    int exit(int slot) const { return outline_.order()[slot] ^ 1; }
    const Outline::Joint& joint(int slot) const { return outline_.joint(slot); }
    double distance(int from, int to) const { return outline_.distance(from, to); }

    int near(int end) {
        const int rank = random_.below(breadth_);
        return nearest_[end * breadth_ + std::min(rank, random_.below(breadth_))];
    }

    /// The slot whose joint has this end, and whether the end is that slot's exit.
    std::pair<int, bool> joint_at(int end) const {
        const int slot = outline_.slot_of(end);
        if (end == exit(slot)) return {slot, true};
        return {(slot == 0 ? outline_.size() : slot) - 1, false};
    }

    /// What a new order of these slots may gain unseen by a rough estimate.
    double slack(int first, int last) const {
        return MoveParameters::outline_slack * outline_.length(first, last) *
               (joint(last).rent - joint(first - 1).rent);
    }

    /// Turns round all entries from an index on.
    void reverse_from(std::ptrdiff_t index) {
        std::reverse(entries_.begin() + index, entries_.end());
        std::for_each(entries_.begin() + index, entries_.end(), [](int& end) { end ^= 1; });
    }

    auto slot(int number) const { return outline_.order().begin() + number; }

    bool try_reversal(int first, int last, double allowance) {
        const Outline::Joint& in = joint(first - 1);
        const Outline::Joint& out = joint(last);
        const double cost = in.rent * (distance(exit(first - 1), exit(last)) - in.length) +
                            out.rent * (distance(entry(first), entry(last + 1)) - out.length);
        if (outline_.length(first, last) == 0 || cost > allowance + slack(first, last))
            return false;
        entries_.assign(slot(first), slot(last + 1));
        reverse_from(0);
        return outline_.change(first, entries_, allowance);
    }

    bool try_splice(int first, int last, double allowance) {
        const auto [gain, opening, target, reversed] = best_splice(first, last);
        if (!(gain + allowance + slack(first, last) > 0)) return false;
        entries_.clear();
        if (target > last) entries_.assign(slot(last + 1), slot(target + 1));
        std::rotate_copy(slot(first), slot(opening + 1), slot(last + 1),
                         std::back_inserter(entries_));
        if (reversed) reverse_from(std::max(0, target - last));
        if (target < first) entries_.insert(entries_.end(), slot(target + 1), slot(first));
        return outline_.change(std::min(first, target + 1), entries_, allowance);
    }

    /// Returns the best of a few splices, each judged in O(1) as if the loop stood at its middle.
    Splice best_splice(int first, int last) {
        const Outline::Joint& in = joint(first - 1);
        const Outline::Joint& out = joint(last);
        const double inner = outline_.length(first, last);
        const double loop = inner + distance(exit(last), entry(first));
        const double freed =
            in.rent * in.length + out.rent * out.length +
            (in.rent + out.rent) / 2 * (inner - distance(exit(first - 1), entry(last + 1))) -
            outline_.worth(first, last, (in.price + out.price) / 2);

        Splice best;
        for (int draw = 0; draw < MoveParameters::outline_places; ++draw) {
            const int opening = random_.between(first, last);
            const int tail = exit(opening);
            const int head = entry(opening == last ? first : opening + 1);
            const bool from_tail = random_.coin();
            const auto [target, is_exit] = joint_at(near(from_tail ? tail : head));
            if (target >= first - 1 && target <= last) continue;
            const bool reversed = from_tail == is_exit;
            const Outline::Joint& there = joint(target);
            const double added = distance(exit(target), reversed ? tail : head) +
                                 distance(reversed ? head : tail, entry(target + 1)) + loop -
                                 distance(tail, head) - there.length;
            const float side = target < first ? 0.5F : -0.5F;
            const double gain =
                freed - (there.rent + side * (out.rent - in.rent)) * added +
                outline_.worth(first, last, there.price + side * (out.price - in.price));
            if (gain > best.gain) best = {gain, opening, target, reversed};
        }
        return best;
    }

    Outline& outline_;
    Random& random_;
    int ends_;
    int breadth_;
    std::vector<int> nearest_;  // The `breadth_` nearest to each end, of other strands.
    std::vector<int> entries_;  // The slots that a move changes, in their new order.
};

/// Anneals the order of the strands and returns the best tour met. `temperature` is a length.
Tour anneal_outline(Outline outline, double temperature, const Budget& budget, Random& random) {
    Reorderer search(outline, random);
    std::vector<int> best = outline.order();
    double best_objective = outline.objective();
    const int trials = MoveParameters::trials_a_strand * outline.size();
    for (int left = trials; left > 0 && (left % 256 != 0 || !budget.stopped()); --left) {
        if (search.attempt(temperature * left / trials) && outline.objective() > best_objective) {
            best = outline.order();
            best_objective = outline.objective();
        }
    }
    return outline.expand(best);
}

}  // namespace

PricedTour reorder(const SearchContext& context, PricedTour tour, Random& random) {
    const auto strands = static_cast<int>(MoveParameters::strands * std::sqrt(tour.size()));
    const bool order_matters = tour.prices().price[0] > 0 && tour.prices().load.back() > 0;
    // Home and two other strands have no other order than their reverse.
    if (strands <= 3 || !order_matters || context.budget.stopped()) return tour;
    Outline outline(
        context, tour,
        corner_legs(context.instance, tour.tour(), strands, MoveParameters::leg_weight));
    const double temperature =
        MoveParameters::outline_temperature * tour.route().length() / strands;
    PricedTour found = context.price(
        anneal_outline(std::move(outline), temperature, context.budget, random), tour);
    return better_of(std::move(tour), std::move(found));
}

}  // namespace ttp
