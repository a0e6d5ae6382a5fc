#include "thesis/two_opt.hpp"

#include <algorithm>

namespace ttp {
namespace {

using Pairs = std::vector<std::pair<int, int>>;

Pairs neighbour_pairs(int n, const Neighbours& neighbours) {
    Pairs pairs;
    for (int city = 0; city < n; ++city) {
        for (const auto& entry : neighbours[city]) {
            const auto back = neighbours[entry.city];
            const bool mutual = std::any_of(back.begin(), back.end(),
                                            [&](const auto& other) { return other.city == city; });
            if (!mutual || city < entry.city) pairs.emplace_back(city, entry.city);
        }
    }
    pairs.emplace_back(0, 0);  // Stands for turning the whole tour round.
    return pairs;
}

/// Makes reversals that raise the objective less the penalties.
class Reverser {
  public:
    Reverser(LoadedTour& tour, const Penalties* penalties)
        : tour_(tour),
          penalties_(penalties),
          weight_(penalties ? penalties->weight : 0),
          sums_(tour.size() + 1) {
        update(0);
    }

    bool attempt(int first, int last) {
        if (first >= last) return false;
        const double bound = tour_.reversal_bound(first, last);
        double needed = least_needed(first, last);
        if (bound <= needed) return false;
        if (penalties_) needed += weight_ * (penalty(first - 1, last) + penalty(first, last + 1));
        if (bound <= needed || tour_.reversal_gain(first, last) <= needed) return false;
        tour_.reverse(first, last);
        update(first - 1);
        return true;
    }

    /// Makes one of all improving reversals, each with the same chance, as a random order would.
    /// Where they are rare, it is quicker to list those that pass their bound.
    bool attempt_any(const std::vector<double>& distances, Random& random) {
        const int n = tour_.size();
        for (int draw = 0; n > 2 && draw < n; ++draw) {
            const int a = random.between(1, n - 1);
            const int b = random.between(1, n - 1);
            if (attempt(std::min(a, b), std::max(a, b))) return true;
        }
        Pairs hopeful = passing_bounds(distances);
        random.shuffle(hopeful);
        return std::any_of(hopeful.begin(), hopeful.end(),
                           [&](const auto& ends) { return attempt(ends.first, ends.second); });
    }

  private:
    Pairs passing_bounds(const std::vector<double>& distances) const {
        const int n = tour_.size();
        std::vector<double> from_before(n + 1), from_first(n + 1), bounds(n);
        Pairs passing;
        for (int first = 0; first + 1 < n; ++first) {
            from_before.swap(from_first);
            const double* row = &distances[static_cast<std::size_t>(tour_.city(first)) * n];
            for (int i = first; i <= n; ++i) from_first[i] = row[tour_.city(i)];
            if (first == 0) continue;
            tour_.reversal_bounds(first, from_before.data(), from_first.data(), bounds.data());
            for (int last = first + 1; last < n; ++last) {
                if (bounds[last] > least_needed(first, last)) passing.emplace_back(first, last);
            }
        }
        return passing;
    }

    /// The gain that a reversal needs if its two new edges have no penalty.
    double least_needed(int first, int last) const {
        const int lifted = sums_[last + 1].forward - sums_[first - 1].forward;
        return tolerance_ + weight_ * (sums_[last].backward - sums_[first].backward - lifted);
    }

    /// The penalties of the legs before a position, as they are and if they were turned round.
    struct Sums {
        int forward = 0;
        int backward = 0;
    };

    int penalty(int from, int to) const {
        return penalties_->counts(tour_.city(from), tour_.city(to));
    }

    void update(int first) {
        tolerance_ = tour_.tolerance();
        for (int i = first; penalties_ && i < tour_.size(); ++i) {
            sums_[i + 1] = {sums_[i].forward + penalty(i, i + 1),
                            sums_[i].backward + penalty(i + 1, i)};
        }
    }

    LoadedTour& tour_;
    const Penalties* penalties_;
    double weight_;
    std::vector<Sums> sums_;
    double tolerance_ = 0;
};

}  // namespace

TwoOpt::TwoOpt(const Instance& instance) : order_(0) {
    const Metric distance(instance);
    for (int from = 0; from < instance.num_cities(); ++from) {
        for (int to = 0; to < instance.num_cities(); ++to) distances_.push_back(distance(from, to));
    }
}

TwoOpt::TwoOpt(int num_cities, const Neighbours& neighbours)
    : pairs_(neighbour_pairs(num_cities, neighbours)),
      order_(2 * static_cast<int>(pairs_.size())) {}

int TwoOpt::descend(LoadedTour& tour, Random& random, const Budget& budget,
                    const Penalties* penalties, int most) {
    const int n = tour.size();
    Reverser reverser(tour, penalties);
    if (pairs_.empty()) {
        int made = 0;
        while (made < most && !budget.stopped() && reverser.attempt_any(distances_, random)) ++made;
        return made;
    }
    return order_.descend(most, random, budget, [&](int move) {
        // Two cities are linked by cutting the legs that leave them, or those that reach them.
        const auto [a, b] = pairs_[move / 2];
        if (a == b) return reverser.attempt(1, n - 1);
        const auto leg = [&](int city) {
            const int position = tour.position(city) - move % 2;
            return position < 0 ? n - 1 : position;
        };
        return reverser.attempt(std::min(leg(a), leg(b)) + 1, std::max(leg(a), leg(b)));
    });
}

}  // namespace ttp
