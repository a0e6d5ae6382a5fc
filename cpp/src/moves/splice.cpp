#include "moves/splice.hpp"

#include <algorithm>
#include <cmath>

#include "moves/parameters.hpp"

namespace ttp {

bool Splicer::try_splice(int first, int last, float tolerated) {
    const int before = tour_[first].previous;
    const int after = tour_[last].next;
    if (!tour_.owns(before) || !tour_.owns(after) || !collect(first, last)) return false;

    // The estimate treats all cities of the loop as if they stood at one time.
    WorthRow row;
    context_.worth.add_rows(row, loop_.data(), static_cast<int>(loop_.size()));
    const LinkedCity& middle = tour_[loop_[loop_.size() / 2]];
    const float freed =
        tour_[before].leg + length_ - closing_ + tour_[last].leg - tour_.distance(before, after);
    Splice best{static_cast<float>(context_.worth.of(row, middle.price)) -
                (freed + tolerated) * middle.rent};
    for (int index = 0; index < place_count_; ++index) rate(places_[index], row, best);
    return best.leg >= 0 && tour_.splice(first, last, best.opening, best.leg, best.reversed,
                                         tolerated * middle.rent);
}

/// Lists the loop's cities and its places. Returns false if the loop cannot move.
bool Splicer::collect(int first, int last) {
    const double earliest = tour_[first].rank - MoveParameters::few_cities;
    const double latest = tour_[last].rank + MoveParameters::few_cities;
    loop_.clear();
    int count = 0;
    float length = 0;
    for (int city = first;; city = tour_[city].next) {
        if (city == 0 || !tour_.owns(city) || static_cast<int>(loop_.size()) == tour_.longest())
            return false;
        loop_.push_back(city);
        for (const auto& [other, distance] : context_.neighbours[city]) {
            // Each place is written and then kept or not, since a branch could not be predicted.
            const double rank = tour_[tour_.owns(other) ? other : city].rank;
            places_[count] = {city, other, distance};
            count += static_cast<int>(rank < earliest) | static_cast<int>(rank > latest);
        }
        if (city == last) break;
        length += tour_[city].leg;
    }
    closing_ = tour_.distance(last, first);
    length_ = length + closing_;
    place_count_ = count;
    return count > 0;
}

/// Each of the place's two cities gives up its next or its previous leg, which makes four splices.
void Splicer::rate(const Place& place, const WorthRow& row, Splice& best) const {
    const LinkedCity& there = tour_[place.outside];
    if (!tour_.owns(there.next) || !tour_.owns(there.previous)) return;
    const bool is_first = place.inside == loop_.front();
    const bool is_last = place.inside == loop_.back();
    const int next = is_last ? loop_.front() : tour_[place.inside].next;
    const int previous = is_first ? loop_.back() : tour_[place.inside].previous;
    const float leg_out = is_last ? closing_ : tour_[place.inside].leg;
    const float leg_in = is_first ? closing_ : tour_[previous].leg;
    const float there_in = tour_[there.previous].leg;

    // If the second new leg is shorter than the first, another place has the same splice.
    const float value = static_cast<float>(context_.worth.of(row, there.price)) -
                        there.rent * (length_ + place.distance);
    const float least_added =
        place.distance - std::max(leg_in, leg_out) - std::max(there_in, there.leg);
    if (value - there.rent * least_added <= best.value) return;

    const auto squared = [&](int a, int b) {
        return static_cast<float>(squared_distance(tour_[a].point, tour_[b].point));
    };
    std::array<float, 4> added{squared(next, there.next), squared(next, there.previous),
                               squared(previous, there.next), squared(previous, there.previous)};
    const std::array<float, 4> cut{leg_out + there.leg, leg_out + there_in, leg_in + there.leg,
                                   leg_in + there_in};
    for (int way = 0; way < 4; ++way) added[way] = std::sqrt(added[way]) - cut[way];
    const float least = std::min(std::min(added[0], added[1]), std::min(added[2], added[3]));
    if (value - there.rent * least <= best.value) return;
    const auto way = std::min_element(added.begin(), added.end()) - added.begin();
    best = {value - there.rent * least, way < 2 ? place.inside : previous,
            way % 2 == 0 ? place.outside : there.previous, way == 0 || way == 3};
}

}  // namespace ttp
