#pragma once

#include <vector>

#include "run/budget.hpp"
#include "ttp/instance.hpp"

namespace ttp {

/// A few other cities for each city, nearest first.
class Neighbours {
  public:
    struct Entry {
        int city;
        float distance;  ///< Rounded to a float: good for choosing, not for scoring.
    };

    struct List {
        const Entry* first;
        const Entry* last;
        const Entry* begin() const { return first; }
        const Entry* end() const { return last; }
        int size() const { return static_cast<int>(last - first); }
        const Entry& operator[](int i) const { return first[i]; }
    };

    /// Sorts each list and drops repeats and the city itself.
    Neighbours(const Instance& instance, std::vector<std::vector<int>> lists);

    /// Takes lists that are sorted already.
    explicit Neighbours(const std::vector<std::vector<Entry>>& lists);

    List operator[](int city) const {
        return {entries_.data() + first_[city], entries_.data() + first_[city + 1]};
    }

  private:
    std::vector<Entry> entries_;
    std::vector<int> first_;  // Where each city's list begins.
};

/// The two nearest cities in each quadrant, which connect clusters, filled up to `count` with
/// the nearest overall.
Neighbours quadrant_neighbours(const Instance& instance, int count, const Budget& budget);

/// The cities whose Voronoi cells touch: the edges of the Delaunay triangulation.
Neighbours delaunay_neighbours(const Instance& instance, const Budget& budget);

}  // namespace ttp
