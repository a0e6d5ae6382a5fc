#include "moves/three_opt.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "moves/parameters.hpp"

namespace ttp {
namespace {

/// A move removes t1-t2, t3-t4 and t5-t6, and adds t2-t3, t4-t5 and t6-t1. If `forward`, t2
/// follows t1 in the tour; "after" and "before" are meant in that direction.
template <bool forward>
class ThreeOptSearch {
  public:
    ThreeOptSearch(const Neighbours& neighbours, SegmentMover& tour, int t2, double allowance)
        : neighbours_(neighbours), tour_(tour), t1_(before(t2)), t2_(t2), allowance_(allowance) {}

    void run(float slack, Random& random) {
        if (!tour_.owns(t1_)) return;
        const float gain = tour_[first_cut().leg].leg + slack;
        const auto nearby = neighbours_[t2_];
        int count = 0;
        for (const auto& neighbour : nearby) count += neighbour.distance < gain;
        // The scan starts at a random neighbour, or the nearest would nearly always win.
        for (int left = count, i = random.below(count); left > 0; --left, ++i) {
            const auto [t3, added] = nearby[i < count ? i : i - count];
            if (t3 == t1_ || t3 == after(t2_) || !tour_.owns(t3)) continue;
            if (extend<false>(t3, gain - added) || extend<true>(t3, gain - added)) return;
        }
    }

  private:
    /// A removed leg, and whether t1, t3 or t5 is its later end in the tour.
    struct Cut {
        int leg;
        bool from_head;
    };
    static Cut cut(int from, int to, bool to_is_after) {
        return forward == to_is_after ? Cut{from, false} : Cut{to, true};
    }
    Cut first_cut() const { return cut(t1_, t2_, true); }

    int after(int city) const { return forward ? tour_[city].next : tour_[city].previous; }
    int before(int city) const { return forward ? tour_[city].previous : tour_[city].next; }
    double apart(int a, int b) const { return std::abs(tour_[a].rank - tour_[b].rank); }

    bool between(int a, int b, int c) const {
        const double low = tour_[forward ? a : c].rank;
        const double high = tour_[forward ? c : a].rank;
        const double rank = tour_[b].rank;
        return (low <= rank) + (rank <= high) + (high < low) == 2;
    }

    /// With t4 before t3, the move can close as a 2-opt. With t4 after it, t2..t3 has become a
    /// loop, which t5-t6 must open.
    template <bool is_two_opt>
    bool extend(int t3, float gain) {
        const int t4 = is_two_opt ? before(t3) : after(t3);
        if (!tour_.owns(t4)) return false;
        const Cut second = cut(t3, t4, !is_two_opt);
        gain += tour_[second.leg].leg;
        const bool is_short = apart(t2_, t3) <= tour_.longest();
        const int beyond = is_two_opt ? before(t4) : after(t4);

        for (const auto& [t5, added] : neighbours_[t4]) {
            if (added >= gain) break;
            if (t5 == t3 || t5 == beyond || !tour_.owns(t5)) continue;
            if (!is_short && std::min(apart(t5, t2_), apart(t5, t3)) > tour_.longest()) continue;
            const bool inside = between(t2_, t5, t3);
            if (is_two_opt ? t5 == t1_ : !inside) continue;
            if (close(second, t5, inside, gain - added) ||
                (!is_two_opt && t5 != t2_ && close(second, t5, false, gain - added)))
                return true;
        }
        if (!is_two_opt || !is_short || gain <= tour_.distance(t4, t1_)) return false;
        const int a = first_cut().leg;
        const int b = second.leg;
        return tour_[a].rank < tour_[b].rank ? tour_.reverse(a, b, allowance_)
                                             : tour_.reverse(b, a, allowance_);
    }

    bool close(Cut second, int t5, bool t6_is_after, float gain) {
        const int t6 = t6_is_after ? after(t5) : before(t5);
        if (t6 == t1_ || !tour_.owns(t6)) return false;
        const Cut third = cut(t5, t6, t6_is_after);
        return gain + tour_[third.leg].leg > tour_.distance(t6, t1_) &&
               reconnect({first_cut(), second, third});
    }

    /// Three cuts leave two segments, which change places or turn round. The ends of the cuts are
    /// numbered 0 to 5 along the tour; which of them the move links tells its kind.
    bool reconnect(const std::array<Cut, 3>& cuts) {
        std::array<double, 3> ranks{};
        for (int i = 0; i < 3; ++i) ranks[i] = tour_[cuts[i].leg].rank;
        if (ranks[0] == ranks[1] || ranks[1] == ranks[2] || ranks[0] == ranks[2]) return false;
        std::array<int, 3> legs{};
        std::array<int, 3> ends{};
        for (int i = 0; i < 3; ++i) {
            const int order = (ranks[i] > ranks[(i + 1) % 3]) + (ranks[i] > ranks[(i + 2) % 3]);
            legs[order] = cuts[i].leg;
            ends[i] = 2 * order + cuts[i].from_head;
        }
        std::array<int, 6> mate{};
        for (int i = 0; i < 3; ++i) {
            mate[ends[i] ^ 1] = ends[(i + 1) % 3];
            mate[ends[(i + 1) % 3]] = ends[i] ^ 1;
        }

        const auto [a, b, c] = legs;
        const double first = apart(a, b);
        const double second = apart(b, c);
        const int longest = tour_.longest();
        if (mate[0] == 2)
            return first + second <= longest && tour_.reverse_both(a, b, c, allowance_);
        if (mate[0] == 3 && (mate[5] == 1 || first <= second))
            return first <= longest &&
                   tour_.relocate(tour_[a].next, b, c, mate[5] == 1, allowance_);
        return second <= longest && tour_.relocate(tour_[b].next, c, a, mate[0] == 4, allowance_);
    }

    const Neighbours& neighbours_;
    SegmentMover& tour_;
    int t1_;
    int t2_;
    double allowance_;
};

}  // namespace

void try_three_opt(const SearchContext& context, SegmentMover& tour, int city, double tolerated,
                   Random& random) {
    const auto slack =
        static_cast<float>(tolerated + MoveParameters::local_detour * context.spacing[city]);
    const double allowance = tolerated * tour[city].rent;
    if (random.coin()) {
        ThreeOptSearch<true>(context.neighbours, tour, city, allowance).run(slack, random);
    } else {
        ThreeOptSearch<false>(context.neighbours, tour, city, allowance).run(slack, random);
    }
}

}  // namespace ttp
