#include "solvers/routing/problem/translation.hpp"

#include <algorithm>

#include "model/routing.hpp"
#include "run/budget.hpp"

namespace ttp::routing {

Translation::Translation(const Problem& problem)
    : problem_(problem),
      stop_of_city_{0},
      city_of_stop_(problem.num_stops()),
      missing_leg_(2 * time_beyond_any_plan(problem)) {
    const bool delivers = problem.vehicle().delivers;
    const int end = problem.vehicle().end.value_or(anywhere);
    for (int stop = 1; stop < problem.num_stops(); ++stop) {
        if (stop != end) stop_of_city_.push_back(stop);
    }
    stop_of_city_.push_back(end);
    const int size = static_cast<int>(stop_of_city_.size());
    const auto in_direction = [&](int city) { return delivers ? size - 1 - city : city; };
    // On a round trip one stop is both start and end. Its items go to the start, which comes last.
    for (int city = size - 1; city >= 0; --city) {
        if (stop_of_city_[city] != anywhere)
            city_of_stop_[stop_of_city_[city]] = in_direction(city);
    }
    if (delivers) std::reverse(stop_of_city_.begin(), stop_of_city_.end());

    matrix_.reserve(static_cast<std::size_t>(size) * size);
    for (const int first : stop_of_city_) {
        for (const int second : stop_of_city_) {
            const int from = delivers ? second : first;
            const int to = delivers ? first : second;
            const double leg = to == anywhere     ? 0
                               : from == anywhere ? infinity
                                                  : problem.time(from, to);
            matrix_.push_back(std::min(leg, missing_leg_));
        }
    }

    std::vector<int> required_at(problem.num_stops(), -1);
    for (const Item& item : problem.items()) {
        if (!item.value && required_at[item.stop] < 0) required_at[item.stop] = num_parcels_++;
        parcel_of_item_.push_back(item.value ? num_parcels_++ : required_at[item.stop]);
    }
}

Task Translation::task() const {
    const Vehicle& vehicle = problem_.vehicle();
    const int size = static_cast<int>(stop_of_city_.size());
    Task task{Legs(matrix_, size), size - 1, std::vector<Parcel>(num_parcels_)};
    task.missing_leg = missing_leg_;
    task.capacity = weight_limit(problem_);
    task.max_time = std::min(time_available(problem_) + shift_allowance / 2, missing_leg_ / 2);
    const double per_load = problem_.capacity() > 0 ? 1 / problem_.capacity() : 0;
    task.cost_drag = task.drag = (1 - vehicle.loaded_speed) * per_load;
    if (vehicle.cost_per_hour > 0) {
        task.rent = vehicle.cost_per_hour / 3600;
        task.cost_drag += (vehicle.loaded_cost - 1) * per_load;
    } else {
        task.rent = unit_of_values(problem_) / (2 * task.max_time);
    }
    for (std::size_t index = 0; index < parcel_of_item_.size(); ++index) {
        const Item& item = problem_.items()[index];
        Parcel& parcel = task.items[parcel_of_item_[index]];
        const double profit = item.value.value_or(0) - task.rent * item.service;
        parcel.goods.add({item.weight, profit, item.service});
        parcel.city = city_of_stop_[item.stop];
        parcel.is_required = !item.value;
    }
    return task;
}

Solution Translation::inward(const Solution& solution) const {
    Solution result{{}, Packing(num_parcels_)};
    for (const int stop : solution.tour) result.tour.push_back(city_of_stop_[stop]);
    if (problem_.vehicle().delivers) std::reverse(result.tour.begin(), result.tour.end());
    for (std::size_t item = 0; item < parcel_of_item_.size(); ++item)
        result.packing[parcel_of_item_[item]] = solution.packing[item] != 0;
    return result;
}

Solution Translation::outward(const Solution& solution) const {
    Solution result;
    for (const int city : solution.tour) result.tour.push_back(stop_of_city_[city]);
    if (problem_.vehicle().delivers) std::reverse(result.tour.begin(), result.tour.end());
    for (const int parcel : parcel_of_item_) result.packing.push_back(solution.packing[parcel]);
    return result;
}

}  // namespace ttp::routing
