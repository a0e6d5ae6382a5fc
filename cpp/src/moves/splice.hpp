#pragma once

#include <array>
#include <vector>

#include "moves/linked_tour.hpp"

namespace ttp {

/// Takes a segment out of the tour, closes it to a loop, and splices that in wherever one of its
/// cities has a neighbour. For a few cities this is Or-opt, and for more it is a double bridge. It
/// finds the moves that pay because cities come at a better time.
class Splicer {
  public:
    Splicer(const SearchContext& context, SegmentMover& tour) : context_(context), tour_(tour) {}

    /// Moves the cities from `first` to `last` to their best other place, if that loses less than
    /// `tolerated`, a length.
    bool try_splice(int first, int last, float tolerated);

  private:
    /// A city of the loop, and a neighbour of it at another time of the tour.
    struct Place {
        int inside;
        int outside;
        float distance;
    };

    /// The arguments of SegmentMover::splice(), and the value of the loop at that place.
    struct Splice {
        float value;
        int opening = 0;
        int leg = -1;
        bool reversed = false;
    };

    bool collect(int first, int last);
    void rate(const Place& place, const WorthRow& row, Splice& best) const;

    const SearchContext& context_;
    SegmentMover& tour_;
    std::vector<int> loop_;
    float closing_ = 0;  // The distance from the loop's last city to its first.
    float length_ = 0;   // The length of the loop, with its closing leg.
    std::array<Place, SearchContext::most_neighbours * SegmentMover::capacity + 1> places_{};
    int place_count_ = 0;
};

}  // namespace ttp
