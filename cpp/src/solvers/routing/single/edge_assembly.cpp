#include "solvers/routing/single/edge_assembly.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "solvers/routing/single/tuning.hpp"

namespace ttp::routing {
namespace {

/// For each position of `own`, the one that follows it in the donor's order. A stop that the donor
/// lacks stays behind the stop that it follows in `own`.
std::vector<int> donor_successors(const Path& own, const Path& donor) {
    std::vector<int> next(own.last() + 1);
    int at = own.last();
    for (int i = 0; i <= donor.last(); ++i) {
        const int position = own.position(donor.city(i));
        if (position < 0) continue;
        at = next[at] = position;
        while (at < own.last() && donor.position(own.city(at + 1)) < 0) at = next[at] = at + 1;
    }
    return next;
}

/// A path whose links are changed in a few places. It is closed by a link from its last position
/// to its first, and is handled as the subpaths between the changed links.
class Child {
  public:
    Child(const Context& context, const Path& own)
        : context_(context),
          own_(own),
          next_(own.last() + 1),
          previous_(own.last() + 1),
          is_inside_(own.last() + 1),
          subpath_at_(own.last() + 1),
          cuts_{own.last()} {
        std::iota(next_.begin(), next_.end() - 1, 1);
        std::iota(previous_.begin() + 1, previous_.end(), 0);
    }

    void link(int from, int to) {
        next_[from] = to;
        previous_[to] = from;
        const auto place = std::lower_bound(cuts_.begin(), cuts_.end(), from);
        if (*place != from) {
            cuts_.insert(place, from);
        } else if (to == from + 1) {
            cuts_.erase(place);
        }
    }

    /// Makes it equal to the path again.
    void reset() {
        cuts_.pop_back();
        for (const int cut : cuts_) previous_[next_[cut] = cut + 1] = cut;
        cuts_.assign(1, own_.last());
    }

    /// Joins the smallest subtour to another until one is left, and returns its subpaths.
    const std::vector<Subpath>& joined() {
        while (find_smallest_subtour() > 1) {
            // Two positions exchange their successors.
            const auto [from, to] = cheapest_join();
            link(previous_[to], next_[from]);
            link(from, to);
        }
        return smallest_;
    }

  private:
    /// Returns the number of subtours.
    int find_smallest_subtour() {
        int subtours = 0;
        int least = own_.last() + 2;
        for (int k = 1; k < static_cast<int>(cuts_.size()); ++k) subpath_at_[cuts_[k - 1] + 1] = k;
        is_seen_.assign(cuts_.size(), 0);
        for (std::size_t first = 0; first < cuts_.size(); ++first) {
            subpaths_.clear();
            int size = 0;
            for (std::size_t k = first; !std::exchange(is_seen_[k], 1);) {
                subpaths_.push_back({k > 0 ? cuts_[k - 1] + 1 : 0, cuts_[k]});
                size += subpaths_.back().to - subpaths_.back().from + 1;
                k = subpath_at_[next_[cuts_[k]]];
            }
            subtours += size > 0;
            if (size == 0 || size >= least) continue;
            least = size;
            std::swap(smallest_, subpaths_);
        }
        return subtours;
    }

    double leg_from(int position) const {
        return next_[position] == position + 1 ? own_.leg(position)
                                               : length(position, next_[position]);
    }
    double length(int from, int to) const {
        return context_.distance(own_.city(from), own_.city(to));
    }

    void mark_smallest(std::uint8_t flag) {
        for (const auto [from, to] : smallest_)
            std::fill(is_inside_.begin() + from, is_inside_.begin() + to + 1, flag);
    }

    /// The new leg from the smallest subtour to another that adds least, with its counterpart.
    std::pair<int, int> cheapest_join() {
        mark_smallest(1);
        std::pair<int, int> best;
        double least = infinity;
        const auto try_join = [&](int from, int to, double length_to) {
            if (to <= 0 || is_inside_[to]) return;
            const int other = previous_[to];
            const double cost =
                length_to + length(other, next_[from]) - leg_from(from) - leg_from(other);
            if (cost >= least) return;
            least = cost;
            best = {from, to};
        };
        for (const auto [first, last] : smallest_) {
            for (int from = first; from <= std::min(last, own_.last() - 1); ++from) {
                const Neighbours::List list = context_.successors[own_.city(from)];
                const double leg = leg_from(from);
                for (int i = 0; i < std::min(list.size(), Context::near_neighbours); ++i) {
                    // Of a join's two new legs, one adds at most half of the cost.
                    if (list[i].distance - leg >= least / 2) break;
                    try_join(from, own_.position(list[i].city), list[i].distance);
                }
            }
        }
        if (least == infinity) {  // The subtour is a cluster that holds all its near cities.
            const int from = smallest_[0].from;
            for (int to = 1; to <= own_.last(); ++to) try_join(from, to, length(from, to));
        }
        mark_smallest(0);
        return best;
    }

    const Context& context_;
    const Path& own_;
    std::vector<int> next_;
    std::vector<int> previous_;
    std::vector<std::uint8_t> is_inside_;
    std::vector<int>
        subpath_at_;         // For the first position of each subpath, the number of that subpath.
    std::vector<int> cuts_;  // The positions at which a subpath ends, in rising order.
    std::vector<Subpath> smallest_;
    std::vector<Subpath> subpaths_;
    std::vector<std::uint8_t> is_seen_;
};

}  // namespace

void assemble_children(const Context& context, const Path& own, const Path& donor, Random& random,
                       const std::function<void(const std::vector<Subpath>&)>& visit) {
    // A cycle follows the donor's leg forwards, and then our own leg into that position backwards.
    const std::vector<int> next = donor_successors(own, donor);
    std::vector<int> cycle_starts;
    std::vector<std::uint8_t> is_seen(next.size());
    for (int start = 0; start < own.last(); ++start) {
        if (is_seen[start] || next[start] == start + 1) continue;
        for (int at = start; !std::exchange(is_seen[at], 1);) at = next[at] - 1;
        cycle_starts.push_back(start);
    }
    random.shuffle(cycle_starts);
    cycle_starts.resize(std::min<std::size_t>(Tuning::children, cycle_starts.size()));

    Child child(context, own);
    for (const int start : cycle_starts) {
        child.link(start, next[start]);
        for (int at = next[start] - 1; at != start; at = next[at] - 1) child.link(at, next[at]);
        visit(child.joined());
        child.reset();
    }
}

}  // namespace ttp::routing
