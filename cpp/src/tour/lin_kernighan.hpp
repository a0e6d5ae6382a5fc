#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <vector>

#include "geometry/neighbours.hpp"
#include "model/metric.hpp"
#include "run/budget.hpp"
#include "run/random.hpp"
#include "tour/two_level_tour.hpp"
#include "ttp/solution.hpp"

namespace ttp {

/// Consecutive positions of a tour; they may wrap round its end.
struct Stretch {
    int begin = 0;
    int size = 0;
};

/// Lin-Kernighan on a private copy of one stretch of a tour. A move is a chain of sequential
/// 3-opt steps, which include 2-opt and Or-opt. The ends of the stretch stay where they are,
/// unless it is the whole tour, so several stretches can be searched at once.
class LinKernighan {
  public:
    /// Stretches below this size have no room for a kick.
    static constexpr int min_size = 8;

    struct Reach {
        int steps;  ///< A chain has at most this many steps.
        int walk;   ///< The most candidate edges from one cut of a kick to the next.
        int draws;  ///< A kick starts at the longest of this many random edges.
    };

    /// Grids and clusters need deep chains and wide kicks.
    static constexpr Reach wide_reach{30, 100, 8};

    /// `position` inverts `tour`. If `weights` gives one for each position, an edge costs its
    /// length times the mean weight of its ends.
    LinKernighan(const Instance& instance, const Neighbours& neighbours, const Tour& tour,
                 const std::vector<int>& position, Stretch stretch, Reach reach,
                 const double* weights = nullptr);

    /// Improves until no city starts an improving move.
    void descend(const Budget& budget);

    /// A local double bridge and its repair. Returns the fall in cost.
    double kick(Random& random);

    /// Takes back the latest kick.
    void undo() { undo_to(0); }

    /// The present order, as offsets into the stretch.
    void order(std::vector<int>& offsets) const;

  private:
    // On cities along a line, a repair can run the length of the map, and every chain to its full
    // depth. So each kick earns some steps, about twice what it needs on other maps, and a repair
    // ends when none is left.
    static constexpr std::int64_t steps_a_kick = 200;
    static constexpr std::int64_t first_steps = 2000;

    struct Candidate {
        int city;
        double cost;
    };
    /// The chain t1..t6 of one step: it removes t1-t2, t3-t4, t5-t6 and adds t2-t3, t4-t5, t6-t1.
    struct Step {
        int t3 = -1, t4 = -1, t5 = -1, t6 = -1;
        double gain = 0;  // It includes the cost of t6-t1 only if the step `closes`.
        bool closes = false;
    };

    double cost(int a, int b) const {
        return distance_(a, b) * (half_weights_[a] + half_weights_[b]);
    }
    bool is_fixed(int a, int b) const { return a + b == fixed_sum_ && (a == 0 || b == 0); }
    bool was_added(int a, int b) const;

    double repair(const Budget* budget);
    double improve_from(int t1, int t2);
    template <bool forward>
    Step best_step(int t1, int t2, double gain) const;
    void apply(int t1, int t2, const Step& step);
    void exchange(int a, int b, int c, int d);
    void undo_to(std::size_t exchanges);
    void activate(int city);
    bool pick_bridge(Random& random, std::array<int, 4>& cuts) const;

    Reach reach_;
    int size_;
    int fixed_sum_;  // The edge from city 0 to this city must stay. With -1, every edge may go.
    std::vector<Point> points_;
    Metric distance_;
    std::vector<double> half_weights_;
    std::vector<Candidate> candidates_;
    std::vector<int> first_candidate_;
    double tolerance_ = 0;  // Smaller gains are rounding.
    std::int64_t steps_in_hand_ = first_steps;

    TwoLevelTour tour_;
    std::vector<std::array<int, 4>> journal_;  // The exchanges since the latest kick began.
    std::vector<std::array<int, 2>> added_;    // Edges that the present chain may not remove.
    std::deque<int> active_;                   // Cities that may start an improving move.
    std::vector<std::uint8_t> is_active_;
};

}  // namespace ttp
