#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "moves/linked_tour.hpp"

namespace ttp {

/// The CROSS exchange of vehicle routing. Where the tour passes one area twice, a segment of the
/// early pass and one of the late pass change places. So the late pass can find the richer cities.
class CrossExchanger {
  public:
    /// A segment that starts at `city`, and runs with the tour's direction or against it.
    struct Start {
        int city;
        bool forward;
    };

    CrossExchanger(const SearchContext& context, SegmentMover& tour)
        : context_(context), tour_(tour), index_(context.instance.num_cities()) {}

    /// Finds the best ends for two segments with these starts, and exchanges the segments if that
    /// loses less than `tolerated`, a length. The region must own the city behind each start.
    bool try_exchange(Start one, Start other, float tolerated);

  private:
    /// The cities that follow a start. The last of them is beyond every segment.
    struct Pass {
        std::array<int, SegmentMover::capacity + 1> cities{};
        std::array<float, SegmentMover::capacity> legs{};  // Leg k leaves city k.
        std::array<float, SegmentMover::capacity>
            gains{};  // The cities up to k gain this by moving.
        int size = 0;
    };

    /// The first segment ends at its city `end`, and is linked to the second pass behind its city
    /// `other_end`.
    struct Ending {
        int end;
        int other_end;
        float distance;
    };

    void follow(Start start, const LinkedCity& destination, float floor, Pass& pass) const;
    int list_endings();

    const SearchContext& context_;
    SegmentMover& tour_;
    Pass one_;
    Pass other_;
    std::vector<std::uint8_t> index_;  // Each city's index in `other_`, or 0 if it has none.
    std::array<Ending, SearchContext::most_neighbours * SegmentMover::capacity + 1> endings_{};
};

}  // namespace ttp
