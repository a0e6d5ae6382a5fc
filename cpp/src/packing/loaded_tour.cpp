#include "packing/loaded_tour.hpp"

#include <algorithm>
#include <utility>

#include "run/budget.hpp"

namespace ttp {

LoadedTour::LoadedTour(const Instance& instance, Solution solution)
    : instance_(&instance),
      distance_(instance),
      solution_(std::move(solution)),
      position_(size()),
      picked_(size()),
      legs_(size()),
      loads_(size()),
      sums_(size() + 1) {
    for (int index = 0; index < instance.num_items(); ++index) {
        const Item& item = instance.items()[index];
        profit_ += static_cast<double>(solution_.packing[index] * item.profit);
        picked_[item.city] += static_cast<double>(solution_.packing[index] * item.weight);
    }
    measure(0, size() - 1);
}

void LoadedTour::measure(int first, int last) {
    for (int i = first; i <= last; ++i) {
        position_[city(i)] = i;
        legs_[i] = distance_(city(i), city(i + 1));
    }
    sum_from(first);
}

void LoadedTour::sum_from(int first) {
    const double max_speed = instance_->max_speed();
    const double drag = instance_->drag();
    double load = first > 0 ? loads_[first - 1] : 0;
    Sums sums = sums_[first];
    for (int i = first; i < size(); ++i) {
        loads_[i] = load += picked_[solution_.tour[i]];
        const double slowness = 1 / (max_speed - drag * load);
        const double time = legs_[i] * slowness;
        sums = {sums.distance + legs_[i], sums.haul + legs_[i] * load, sums.time + time,
                sums.strain + time * slowness, slowness};
        sums_[i + 1] = sums;
    }
}

/// The time of the legs from `begin` up to `end` under more load, or its tangent, which is lower.
double LoadedTour::shifted_time(int begin, int end, double extra_load, bool exact) const {
    const double drag = instance_->drag();
    if (exact) {
        return kernels_->travel_time(legs_.data() + begin, loads_.data() + begin, end - begin,
                                     instance_->max_speed() - drag * extra_load, drag);
    }
    return sums_[end].time - sums_[begin].time +
           extra_load * drag * (sums_[end].strain - sums_[begin].strain);
}

double LoadedTour::flip_bound(int item) const {
    const Item& data = instance_->items()[item];
    const auto weight = static_cast<double>(data.weight);
    const double strain = sums_.back().strain - sums_[position_[data.city]].strain;
    const double margin =
        static_cast<double>(data.profit) - instance_->rent() * instance_->drag() * strain * weight;
    if (solution_.packing[item]) return -margin;
    return loads_.back() + weight <= static_cast<double>(instance_->capacity()) ? margin
                                                                                : -infinity;
}

double LoadedTour::flip_gain(int item) const {
    const Item& data = instance_->items()[item];
    const double sign = solution_.packing[item] ? -1 : 1;
    const int begin = position_[data.city];
    const double delay =
        shifted_time(begin, size(), sign * static_cast<double>(data.weight), true) -
        (sums_.back().time - sums_[begin].time);
    return sign * static_cast<double>(data.profit) - instance_->rent() * delay;
}

void LoadedTour::flip(int item) {
    flip_unsettled(item);
    settle();
}

void LoadedTour::flip_unsettled(int item) {
    const Item& data = instance_->items()[item];
    const double sign = (solution_.packing[item] ^= 1) ? 1 : -1;
    profit_ += sign * static_cast<double>(data.profit);
    picked_[data.city] += sign * static_cast<double>(data.weight);
    (sign > 0 ? unsettled_.taken : unsettled_.left) += static_cast<double>(data.weight);
    unsettled_.first = std::min(unsettled_.first, position_[data.city]);
}

void LoadedTour::settle() {
    if (unsettled_.first < size()) sum_from(unsettled_.first);
    unsettled_ = {};
}

// A weight delays a leg by drag * weight * leg over the product of its speeds with and without
// it. Both differ from the speed in the sums by no larger a share than on the slowest leg.
std::pair<double, double> LoadedTour::flip_gain_range(int item) const {
    const Item& data = instance_->items()[item];
    const bool is_taken = solution_.packing[item];
    const auto weight = static_cast<double>(data.weight);
    const auto profit = static_cast<double>(data.profit);
    const double load = loads_.back() + unsettled_.taken - unsettled_.left;
    if (!is_taken && load + weight > static_cast<double>(instance_->capacity()))
        return {-infinity, -infinity};

    const double strain = sums_.back().strain - sums_[position_[data.city]].strain;
    const double cost = instance_->rent() * instance_->drag() * strain * weight;
    const double share = instance_->drag() * sums_.back().slowness;
    const double fastest = 1 + share * (unsettled_.left + (is_taken ? weight : 0));
    const double slowest = 1 - share * (unsettled_.taken + (is_taken ? 0 : weight));
    const double least = cost / (fastest * fastest);
    const double most = slowest > 0 ? cost / (slowest * slowest) : infinity;
    return is_taken ? std::pair(least - profit, most - profit)
                    : std::pair(profit - most, profit - least);
}

bool LoadedTour::flip_if_better(int item) {
    const auto [least, most] = flip_gain_range(item);
    if (most <= tolerance()) return false;
    if (least <= 2 * tolerance()) {
        settle();
        if (flip_bound(item) <= tolerance() || flip_gain(item) <= tolerance()) return false;
    }
    flip_unsettled(item);
    return true;
}

/// The time saved, given the new time of the legs inside the reversal.
double LoadedTour::reversal_time(int first, int last, double inner_time) const {
    return sums_[last + 1].time - sums_[first - 1].time - inner_time -
           distance_(city(first - 1), city(last)) * sums_[first].slowness -
           distance_(city(first), city(last + 1)) * sums_[last + 1].slowness;
}

// Reversed, inner leg i carries loads[first - 1] + loads[last] - loads[i]. By Jensen's inequality
// the legs take at least as long as their total length under their mean load.
double LoadedTour::reversal_bound(int first, int last) const {
    const double length = sums_[last].distance - sums_[first].distance;
    const double haul =
        (loads_[first - 1] + loads_[last]) * length - (sums_[last].haul - sums_[first].haul);
    const double inner_time =
        length > 0 ? length * length / (instance_->max_speed() * length - instance_->drag() * haul)
                   : 0;
    return instance_->rent() * reversal_time(first, last, inner_time);
}

void LoadedTour::reversal_bounds(int first, const double* from_before, const double* from_first,
                                 double* bounds) const {
    const double max_speed = instance_->max_speed();
    const double drag = instance_->drag();
    const double rent = instance_->rent();
    const double load_before = loads_[first - 1];
    const double time_before = sums_[first - 1].time;
    const Sums start = sums_[first];
    for (int last = first + 1; last < size(); ++last) {
        const double length = sums_[last].distance - start.distance;
        const double haul = (load_before + loads_[last]) * length - (sums_[last].haul - start.haul);
        // The tiny term turns 0 / 0 into 0 without a branch.
        const double inner_time = length * length / (max_speed * length - drag * haul + 1e-300);
        bounds[last] = rent * (sums_[last + 1].time - time_before - inner_time -
                               from_before[last] * start.slowness -
                               from_first[last + 1] * sums_[last + 1].slowness);
    }
}

double LoadedTour::reversal_gain(int first, int last) const {
    const double speed =
        instance_->max_speed() - instance_->drag() * (loads_[first - 1] + loads_[last]);
    const double inner_time = kernels_->travel_time(&legs_[first], &loads_[first], last - first,
                                                    speed, -instance_->drag());
    return instance_->rent() * reversal_time(first, last, inner_time);
}

void LoadedTour::reverse(int first, int last) {
    std::reverse(solution_.tour.begin() + first, solution_.tour.begin() + last + 1);
    measure(first - 1, last);
}

double LoadedTour::relocation(const Relocation& move, bool exact) const {
    const auto [first, last, after, reversed] = move;
    const bool later = after > last;
    const double weight = loads_[last] - loads_[first - 1];

    double time = distance_(city(first - 1), city(last + 1)) *
                  instance_->slowness(loads_[later ? first - 1 : last]);
    time += later ? shifted_time(last + 1, after, -weight, exact)
                  : shifted_time(after + 1, first - 1, weight, exact);
    double load = loads_[after] - (later ? weight : 0);
    int from = city(after);
    for (int k = 0; k <= last - first; ++k) {
        const int to = city(reversed ? last - k : first + k);
        time += distance_(from, to) * instance_->slowness(load);
        load += picked_[to];
        from = to;
    }
    time += distance_(from, city(after + 1)) * instance_->slowness(load);
    return instance_->rent() *
           (sums_[std::max(last, after) + 1].time - sums_[std::min(first - 1, after)].time - time);
}

void LoadedTour::relocate(const Relocation& move) {
    const auto [first, last, after, reversed] = move;
    const auto at = [&](int position) { return solution_.tour.begin() + position; };
    if (reversed) std::reverse(at(first), at(last + 1));
    after > last ? std::rotate(at(first), at(last + 1), at(after + 1))
                 : std::rotate(at(after + 1), at(first), at(last + 1));
    measure(std::min(first - 1, after), std::max(last, after));
}

}  // namespace ttp
