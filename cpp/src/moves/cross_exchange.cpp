#include "moves/cross_exchange.hpp"

#include <utility>

#include "moves/parameters.hpp"

namespace ttp {

bool CrossExchanger::try_exchange(Start one, Start other, float tolerated) {
    const LinkedCity& here = tour_[one.city];
    const LinkedCity& there = tour_[other.city];
    const float rent = (here.rent + there.rent) / 2;
    const float spacing = context_.spacing[one.city];
    const float floor = -(tolerated + MoveParameters::hopeless_loss * spacing) * rent;
    follow(one, there, floor, one_);
    follow(other, here, floor, other_);

    // This is the length that the leg into a start gains by leading to another city.
    const auto detour = [&](Start start, int to) {
        const int from = start.forward ? tour_[start.city].previous : tour_[start.city].next;
        return tour_.distance(from, to) - tour_[start.forward ? from : start.city].leg;
    };
    float best_gain = here.rent * detour(one, other.city) + there.rent * detour(other, one.city) -
                      tolerated * rent;
    const Ending* best = nullptr;
    for (int index = 0, count = list_endings(); index < count; ++index) {
        const auto [i, j, distance] = endings_[index];
        const float gain =
            one_.gains[i] + other_.gains[j] - there.rent * (distance - other_.legs[j]) -
            here.rent * (tour_.distance(other_.cities[j], one_.cities[i + 1]) - one_.legs[i]);
        if (gain > best_gain) {
            best_gain = gain;
            best = &endings_[index];
        }
    }
    if (!best) return false;

    const auto segment = [](Start start, int end) {
        return start.forward ? std::pair(start.city, end) : std::pair(end, start.city);
    };
    const auto [first, last] = segment(one, one_.cities[best->end]);
    const auto [other_first, other_last] = segment(other, other_.cities[best->other_end]);
    return tour_.exchange(first, last, other_first, other_last, one.forward != other.forward,
                          tolerated * rent);
}

/// Walks from a start, and sums what its cities and legs would gain at the destination's price and
/// rent. It gives up when that falls below `floor`.
void CrossExchanger::follow(Start start, const LinkedCity& destination, float floor,
                            Pass& pass) const {
    float gain = 0;
    int size = 0;
    for (int city = start.city;; ++size) {
        pass.cities[size] = city;
        const LinkedCity& here = tour_[city];
        const int next = start.forward ? here.next : here.previous;
        if (city == 0 || size == tour_.longest() || gain < floor || !tour_.owns(next)) break;
        gain += context_.worth.of(city, destination.price) - here.worth;
        pass.gains[size] = gain;
        pass.legs[size] = start.forward ? here.leg : tour_[next].leg;
        gain += pass.legs[size] * (here.rent - destination.rent);
        city = next;
    }
    pass.size = size;
}

/// Lists where a city of the first pass has a neighbour in the second, and returns their number.
int CrossExchanger::list_endings() {
    for (int j = 1; j <= other_.size; ++j) index_[other_.cities[j]] = static_cast<std::uint8_t>(j);
    int count = 0;
    for (int i = 0; i < one_.size; ++i) {
        for (const auto& [neighbour, distance] : context_.neighbours[one_.cities[i]]) {
            endings_[count] = {i, index_[neighbour] - 1, distance};
            count += index_[neighbour] != 0;
        }
    }
    for (int j = 1; j <= other_.size; ++j) index_[other_.cities[j]] = 0;
    return count;
}

}  // namespace ttp
