#include "tour/two_level_tour.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ttp {

TwoLevelTour::TwoLevelTour(int size)
    : cities_(size), places_(size), segment_size_(8 + static_cast<int>(2 * std::sqrt(size))) {
    std::iota(cities_.begin(), cities_.end(), 0);
    cut_evenly();
}

void TwoLevelTour::cut_evenly() {
    const int size = static_cast<int>(cities_.size());
    segments_.clear();
    ranked_.clear();
    for (int head = 0; head < size; head += segment_size_) {
        const int tail = std::min(size, head + segment_size_) - 1;
        for (int slot = head; slot <= tail; ++slot) places_[cities_[slot]] = {slot, count()};
        segments_.push_back({head, tail, 1, count()});
        ranked_.push_back(count());
    }
}

void TwoLevelTour::reverse(int from, int to) {
    if (count() > segment_size_) {  // Splits have made too many segments.
        std::vector<int> in_order;
        in_order.reserve(cities_.size());
        for (const int index : ranked_) {
            const Segment& segment = segments_[index];
            for (int slot = segment.head; slot != segment.tail + segment.step; slot += segment.step)
                in_order.push_back(cities_[slot]);
        }
        cities_.swap(in_order);
        cut_evenly();
    }

    const int after = next(to);
    if (after == from) return;
    const auto within_segment = [&](int a, int b) {
        return places_[a].segment == places_[b].segment && key(a) <= key(b);
    };
    if (within_segment(from, to)) return reverse_slots(places_[from].slot, places_[to].slot);
    const int before = previous(from);
    if (within_segment(after, before))
        return reverse_slots(places_[after].slot, places_[before].slot);

    split_before(from);
    split_before(after);
    const auto rank = [&](int city) { return segments_[places_[city].segment].rank; };
    const int inside = (rank(after) - rank(from) + count()) % count();
    if (2 * inside <= count()) return reverse_segments(rank(from), rank(to));
    reverse_segments(rank(after), rank(before));
}

void TwoLevelTour::reverse_slots(int a, int b) {
    for (int low = std::min(a, b), high = std::max(a, b); low < high; ++low, --high) {
        std::swap(cities_[low], cities_[high]);
        places_[cities_[low]].slot = low;
        places_[cities_[high]].slot = high;
    }
}

void TwoLevelTour::split_before(int city) {
    const auto [slot, index] = places_[city];
    const Segment whole = segments_[index];
    if (slot == whole.head) return;

    // The smaller part becomes the new segment.
    const Segment front{whole.head, slot - whole.step, whole.step, whole.rank};
    const Segment back{slot, whole.tail, whole.step, whole.rank + 1};
    const bool front_is_new = std::abs(front.tail - front.head) < std::abs(back.tail - back.head);
    const Segment fresh = front_is_new ? front : back;
    const int fresh_index = count();
    segments_[index] = front_is_new ? back : front;
    segments_.push_back(fresh);
    for (int at = fresh.head; at != fresh.tail + fresh.step; at += fresh.step)
        places_[cities_[at]].segment = fresh_index;
    ranked_.insert(ranked_.begin() + fresh.rank, fresh_index);
    for (int rank = whole.rank + 2; rank < count(); ++rank) segments_[ranked_[rank]].rank = rank;
}

void TwoLevelTour::reverse_segments(int first, int last) {
    const auto place = [&](int index, int rank) {
        Segment& segment = segments_[index];
        segment = {segment.tail, segment.head, -segment.step, rank};
        ranked_[rank] = index;
    };
    for (int left = (last - first + count()) % count() + 1; left > 0; left -= 2) {
        const int front = ranked_[first];
        if (left > 1) place(ranked_[last], first);
        place(front, last);
        first = first + 1 == count() ? 0 : first + 1;
        last = (last == 0 ? count() : last) - 1;
    }
}

}  // namespace ttp
