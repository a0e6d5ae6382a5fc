#include "packing/states.hpp"

#include <algorithm>
#include <tuple>

#include "run/budget.hpp"

namespace ttp {

void States::start(double profit) {
    load_.assign(1, 0);
    value_.assign(1, profit);
}

void States::charge_leg(double rent, double speed, double drag) {
    for (std::size_t i = 0; i < load_.size(); ++i) value_[i] -= rent / (speed - drag * load_[i]);
}

Parents States::branch(const Item& item, const StateLimits& limits) {
    const auto [room, price, floor] = limits;
    const auto weight = static_cast<double>(item.weight);
    const auto profit = static_cast<double>(item.profit);
    const int count = size();
    const auto fitting = static_cast<int>(
        std::upper_bound(load_.begin(), load_.end(), room - weight) - load_.begin());
    next_load_.clear();
    next_value_.clear();
    parents_.clear();
    double best_value = -infinity;
    for (int skip = 0, take = 0; skip < count || take < fitting;) {
        const bool takes =
            take < fitting && (skip == count || std::tuple(load_[take] + weight, value_[skip]) <
                                                    std::tuple(load_[skip], value_[take] + profit));
        const int parent = takes ? take++ : skip++;
        const double load = load_[parent] + (takes ? weight : 0);
        const double value = value_[parent] + (takes ? profit : 0);
        if (value <= best_value) continue;
        best_value = value;
        if (value - price * load < floor) continue;
        next_load_.push_back(load);
        next_value_.push_back(value);
        parents_.push_back(2 * static_cast<std::uint32_t>(parent) + takes);
    }
    std::swap(load_, next_load_);
    std::swap(value_, next_value_);
    return parents_;
}

std::pair<int, double> States::best() const {
    const auto found = std::max_element(value_.begin(), value_.end());
    return {static_cast<int>(found - value_.begin()), *found};
}

void PrepaidStates::charge_leg(double rent, double speed, double drag) {
    for (State& state : states_) state.rent += rent / (speed - drag * state.load);
}

Parents PrepaidStates::branch(const Item& item, const StateLimits& limits) {
    const auto weight = static_cast<double>(item.weight);
    const int count = size();
    next_.clear();
    staircase_.clear();
    parents_.clear();
    for (int skip = 0, take = 0; skip < count || take < count;) {
        const bool takes =
            skip == count || (take < count && states_[take].load + weight <= states_[skip].load);
        const int parent = takes ? take++ : skip++;
        State state = states_[parent];
        if (takes) {
            state.load += weight;
            state.profit += static_cast<double>(item.profit);
        }
        if (state.load > limits.room || state.rent > prepaid_) continue;
        if (state.profit - state.rent - limits.price * state.load < limits.floor) continue;
        if (!add_to_staircase(state)) continue;
        next_.push_back(state);
        parents_.push_back(2 * static_cast<std::uint32_t>(parent) + takes);
    }
    std::swap(states_, next_);
    return parents_;
}

bool PrepaidStates::add_to_staircase(const State& state) {
    const auto slower =
        std::partition_point(staircase_.begin(), staircase_.end(),
                             [&](const State& step) { return step.rent <= state.rent; });
    if (slower != staircase_.begin() && std::prev(slower)->profit >= state.profit) return false;
    const auto richer = std::find_if(slower, staircase_.end(),
                                     [&](const State& step) { return step.profit > state.profit; });
    if (slower == richer) {
        staircase_.insert(slower, state);
    } else {
        *slower = state;
        staircase_.erase(std::next(slower), richer);
    }
    return true;
}

std::pair<int, double> PrepaidStates::best() const {
    std::pair found(0, -infinity);
    for (int index = 0; index < size(); ++index) {
        const State& state = states_[index];
        if (state.rent <= prepaid_ && state.profit - prepaid_ > found.second)
            found = {index, state.profit - prepaid_};
    }
    return found;
}

}  // namespace ttp
