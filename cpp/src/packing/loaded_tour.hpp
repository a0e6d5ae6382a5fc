#pragma once

#include <limits>
#include <utility>
#include <vector>

#include "model/kernels.hpp"
#include "model/metric.hpp"
#include "ttp/solution.hpp"

namespace ttp {

/// A solution with running sums along its tour, which score a change exactly.
///
/// Each `*_gain` is the exact rise of the objective, from one vectorised pass over the legs that
/// change. Each `*_bound` is at least that gain and costs O(1), so most moves are never scored.
class LoadedTour {
  public:
    LoadedTour(const Instance& instance, Solution solution);

    const Instance& instance() const { return *instance_; }
    const Solution& solution() const { return solution_; }
    int size() const { return static_cast<int>(solution_.tour.size()); }
    int city(int position) const { return solution_.tour[position == size() ? 0 : position]; }
    int position(int city) const { return position_[city]; }
    double leg(int position) const { return legs_[position]; }
    double weight() const { return loads_.back(); }
    double rent_paid() const { return instance_->rent() * sums_.back().time; }
    double objective() const { return profit_ - rent_paid(); }

    /// Gains up to this may be rounding.
    double tolerance() const { return 1e-12 * (profit_ + rent_paid()); }

    /// Taking or leaving one item. The bound is minus infinity if it does not fit.
    double flip_bound(int item) const;
    double flip_gain(int item) const;
    void flip(int item);

    /// Flips the item if its gain is above the tolerance. That mostly costs O(1), because the sums
    /// are updated only when the stale ones cannot decide. Call settle() before any other member.
    bool flip_if_better(int item);
    void settle();

    /// Reversing the positions `first` to `last`, where 0 < first < last.
    double reversal_bound(int first, int last) const;
    double reversal_gain(int first, int last) const;
    void reverse(int first, int last);

    /// The bounds for `first` and every `last`, in one vectorisable pass. The two rows hold the
    /// distances from the cities at `first` - 1 and at `first` to each position, and then to home.
    void reversal_bounds(int first, const double* from_before, const double* from_first,
                         double* bounds) const;

    /// Moving the positions `first` to `last` behind position `after`, which lies outside them
    /// and is not `first` - 1.
    struct Relocation {
        int first;
        int last;
        int after;
        bool reversed;
    };
    double relocation_bound(const Relocation& move) const { return relocation(move, false); }
    double relocation_gain(const Relocation& move) const { return relocation(move, true); }
    void relocate(const Relocation& move);

  private:
    /// Each sum runs over all legs before a position.
    struct Sums {
        double distance = 0;
        double haul = 0;  // leg * load
        double time = 0;
        double strain = 0;    // leg * slowness^2: the slope of time in load, over the drag.
        double slowness = 0;  // This is no sum, but the slowness on the last of those legs.
    };

    /// The flips that the sums do not hold yet.
    struct Unsettled {
        int first = std::numeric_limits<int>::max();  // The earliest flip is at this position.
        double taken = 0;                             // The flips took and left these weights.
        double left = 0;
    };

    std::pair<double, double> flip_gain_range(int item) const;
    void flip_unsettled(int item);
    double reversal_time(int first, int last, double inner_time) const;
    double shifted_time(int begin, int end, double extra_load, bool exact) const;
    double relocation(const Relocation& move, bool exact) const;
    void measure(int first, int last);
    void sum_from(int first);

    const Instance* instance_;
    const Kernels* kernels_ = &kernels();
    Metric distance_;
    Solution solution_;
    double profit_ = 0;
    std::vector<int> position_;
    std::vector<double> picked_;  // The weight taken in each city.
    std::vector<double> legs_;
    std::vector<double> loads_;
    std::vector<Sums> sums_;
    Unsettled unsettled_;
};

}  // namespace ttp
