#pragma once

#include <cstdint>
#include <vector>

namespace ttp {

/// A cycle whose reversals cost O(sqrt n). The cities lie in an array cut into segments; a long
/// reversal splits two segments and reorders the segments between, without touching their cities.
class TwoLevelTour {
  public:
    /// The cycle 0, 1, ..., size - 1.
    explicit TwoLevelTour(int size);

    int next(int city) const {
        const Place place = places_[city];
        const Segment& segment = segments_[place.segment];
        if (place.slot != segment.tail) return cities_[place.slot + segment.step];
        return cities_[segments_[ranked_[segment.rank + 1 == count() ? 0 : segment.rank + 1]].head];
    }

    int previous(int city) const {
        const Place place = places_[city];
        const Segment& segment = segments_[place.segment];
        if (place.slot != segment.head) return cities_[place.slot - segment.step];
        return cities_[segments_[ranked_[(segment.rank == 0 ? count() : segment.rank) - 1]].tail];
    }

    /// Rises along the cycle, from some start.
    std::int64_t key(int city) const {
        const Place place = places_[city];
        const Segment& segment = segments_[place.segment];
        return (std::int64_t{segment.rank} << 32) + std::int64_t{place.slot} * segment.step;
    }

    /// Whether `city` lies on the way forward from `from` to `to`, both included.
    bool between(int from, int city, int to) const {
        const std::int64_t start = key(from);
        return static_cast<std::uint64_t>(key(city) - start) <=
               static_cast<std::uint64_t>(key(to) - start);
    }

    /// Reverses the way from `from` to `to`, or the rest of the cycle, which gives the same edges.
    void reverse(int from, int to);

  private:
    struct Place {
        int slot;
        int segment;
    };
    struct Segment {
        int head;  // Slot of its first city.
        int tail;
        int step;  // 1, or -1 if it runs backwards through the array.
        int rank;  // Its place in `ranked_`.
    };

    int count() const { return static_cast<int>(ranked_.size()); }
    void split_before(int city);
    void reverse_slots(int a, int b);
    void reverse_segments(int first, int last);
    void cut_evenly();

    std::vector<int> cities_;  // By slot.
    std::vector<Place> places_;
    std::vector<Segment> segments_;
    std::vector<int> ranked_;  // The segments along the cycle.
    int segment_size_;
};

}  // namespace ttp
