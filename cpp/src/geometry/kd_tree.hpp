#pragma once

#include <cstdint>
#include <vector>

#include "run/budget.hpp"
#include "ttp/instance.hpp"

namespace ttp {

/// A spatial index from which cities can be removed.
class KdTree {
  public:
    struct Box {
        Point low{-infinity, -infinity};
        Point high{infinity, infinity};
    };

    struct Hit {
        double squared_distance;
        int city;
    };

    explicit KdTree(const std::vector<Point>& points);

    /// Fills `hits` with up to `count` remaining cities inside `within`, nearest to `centre` first.
    void nearest(Point centre, int count, const Box& within, std::vector<Hit>& hits) const;

    void remove(int city);

    /// All cities, in an order in which each range is a compact region.
    const std::vector<int>& cities() const { return cities_; }
    const Box& bounds() const { return nodes_[1].box; }

  private:
    struct Node {
        Box box;  // Tight, so that empty space is never searched.
        int begin = 0;
        int end = 0;
        int remaining = 0;
    };
    struct Query;

    void build(int node, int begin, int end);
    void search(int node, Query& query) const;

    const std::vector<Point>& points_;
    std::vector<int> cities_;
    std::vector<Node> nodes_;  // A heap: the children of i are 2i and 2i + 1.
    std::vector<int> leaf_;    // This is each city's leaf, or 0 once it is removed.
};

}  // namespace ttp
