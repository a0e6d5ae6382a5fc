#include "model/routing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/message.hpp"
#include "ttp/error.hpp"

namespace ttp::routing {
namespace {

constexpr double largest = 1e12;  // Larger numbers would drown the others in a sum.

void check_range(const char* what, double value, double low, double high = largest) {
    if (!(low <= value && value <= high))
        throw InputError(message(what, " must be from ", low, " to ", high, ", not ", value));
}

void check_vehicle(const Vehicle& vehicle, int num_stops) {
    check_range("the capacity", vehicle.capacity.value_or(0), 0);
    check_range("the loaded speed, a factor on the empty speed,", vehicle.loaded_speed, 1e-3, 1);
    check_range("the loaded cost, a factor on the empty cost,", vehicle.loaded_cost, 1, 1e3);
    check_range("the cost per hour", vehicle.cost_per_hour, 0);
    check_range("the shift", vehicle.shift.value_or(0), 0);
    check_range("the last stop", vehicle.end.value_or(0), 0, num_stops - 1);
    check_range("the number of vehicles", vehicle.count, 0);
    check_range("the fixed cost", vehicle.fixed_cost, 0);
    check_range("the waiting cost, a factor on the cost per hour,", vehicle.waiting_cost, 0, 1e3);
    check_range("the time to reload", vehicle.reload.value_or(0), 0);
    check_range("the speed, a factor on that of the matrix,", vehicle.speed, 1e-3, 1e3);
}

double num_vehicles(const Problem& problem) {
    double count = 0;
    for (const Vehicle& vehicle : problem.fleet()) count += vehicle.count;
    return count;
}

}  // namespace

Problem::Problem(std::vector<double> times, std::vector<Item> items, const Vehicle& vehicle)
    : Problem(std::move(times), std::move(items), {}, {vehicle}) {
    if (const auto excess = excess_weight(*this)) throw InputError(*excess);
}

Problem::Problem(std::vector<double> times, std::vector<Item> items, std::vector<Stop> stops,
                 std::vector<Vehicle> fleet, bool partial)
    : times_(std::move(times)),
      items_(std::move(items)),
      stops_(std::move(stops)),
      fleet_(std::move(fleet)),
      partial_(partial),
      num_stops_(static_cast<int>(std::lround(std::sqrt(times_.size())))) {
    const auto size = static_cast<std::size_t>(num_stops_);
    if (size * size != times_.size()) throw InputError("the matrix of times must be square");
    check_range("the number of stops", num_stops_, 1, max_stops);
    check_range("the number of items", static_cast<double>(items_.size()), 0, max_items);
    for (std::size_t stop = 0; stop < size; ++stop) times_[stop * size + stop] = 0;
    for (const double seconds : times_) {
        if (seconds != std::numeric_limits<double>::infinity())
            check_range("a travel time", seconds, 0);
    }

    for (const Vehicle& kind : fleet_) {
        check_vehicle(kind, num_stops_);
        if (kind.delivers != vehicle().delivers)
            throw InputError("either all vehicles deliver the weights, or all collect them");
    }
    if (num_vehicles(*this) == 0) throw InputError("there must be at least one vehicle");

    if (stops_.empty()) stops_.resize(size);
    if (stops_.size() != size) throw InputError("there must be a stop for each row of the matrix");
    for (int stop = 0; stop < num_stops_; ++stop) {
        check_range("the beginning of a time window", stops_[stop].earliest, 0);
        if (!(stops_[stop].earliest <= stops_[stop].latest))
            throw InputError(stop_name(*this, stop) + " closes before it opens");
    }

    for (const Item& item : items_) {
        check_range("an item's stop", item.stop, 0, num_stops_ - 1);
        check_range("a weight", item.weight, 0);
        check_range("a delivery", item.delivery, 0);
        check_range("a pickup", item.pickup, 0);
        check_range("a value", item.value.value_or(0), -largest);
        check_range("a service time", item.service, 0);
        total_weight_ += item.weight + item.delivery + item.pickup;
    }
}

std::vector<std::optional<Work>> required_work(const Problem& problem) {
    std::vector<std::optional<Work>> work(problem.num_stops());
    for (const Item& item : problem.items()) {
        std::optional<Work>& here = work[item.stop];
        if (!item.value) (here ? *here : here.emplace()).add(problem, item);
    }
    return work;
}

bool has_one_vehicle(const Problem& problem) { return num_vehicles(problem) == 1; }

double time_available(const Problem& problem) {
    const double day = problem.stops()[0].latest - problem.stops()[0].earliest;
    return std::min(day, problem.vehicle().shift.value_or(day));
}

bool is_terminus(const Problem& problem, int stop) {
    const auto ends_here = [&](const Vehicle& vehicle) { return vehicle.end == stop; };
    return stop == 0 || std::any_of(problem.fleet().begin(), problem.fleet().end(), ends_here);
}

std::string stop_name(const Problem& problem, int stop) {
    const std::string& name = problem.stops()[stop].name;
    return name.empty() ? message("stop ", stop) : "'" + name + "'";
}

std::optional<std::string> excess_weight(const Problem& problem) {
    double capacity = 0;
    for (int kind = 0; kind < static_cast<int>(problem.fleet().size()); ++kind) {
        const Vehicle& vehicle = problem.vehicle(kind);
        if (vehicle.reload && vehicle.count > 0) return std::nullopt;
        capacity += vehicle.count * problem.capacity(kind);
    }
    Work required;
    for (const Item& item : problem.items()) {
        if (!item.value) required.add(problem, item);
    }
    const double weight = std::max(required.delivery, required.pickup);
    if (weight <= capacity * (1 + 0.5e-12)) return std::nullopt;  // Half of weight_limit's room.
    return message("the required stops weigh ", weight, ", which is above the capacity of ",
                   capacity, has_one_vehicle(problem) ? "" : " of all vehicles together");
}

double time_beyond_any_plan(const Problem& problem) {
    double pace = 0;
    double reload = 0;
    bool has_one_trip = has_one_vehicle(problem);
    for (const Vehicle& vehicle : problem.fleet()) {
        pace = std::max(pace, 1 / (vehicle.speed * vehicle.loaded_speed));
        reload = std::max(reload, vehicle.reload.value_or(0));
        has_one_trip = has_one_trip && !vehicle.reload;
    }
    const auto longest_leg = [&](int from) {
        double longest = 0;
        for (int to = 0; to < problem.num_stops(); ++to) {
            if (std::isfinite(problem.time(from, to)))
                longest = std::max(longest, problem.time(from, to));
        }
        return longest * pace;
    };
    // At worst each stop has a trip of its own, and waits for it from the beginning of the day.
    const double own_trip = has_one_trip ? 0 : longest_leg(0) + reload;
    double seconds = 1;
    for (int stop = 0; stop < problem.num_stops(); ++stop)
        seconds += own_trip + longest_leg(stop) + problem.stops()[stop].earliest;
    for (const Item& item : problem.items()) seconds += item.service;
    return seconds;
}

double unit_of_values(const Problem& problem) {
    std::vector<double> values;
    for (const Item& item : problem.items()) values.push_back(item.value.value_or(0));
    for (const Vehicle& vehicle : problem.fleet()) values.push_back(vehicle.fixed_cost);
    double total = 0;
    for (const double value : values) total += std::abs(value);
    if (total == 0) return 1;
    double unit = std::pow(10.0, std::floor(std::log10(total)));
    for (const double value : values) {
        while (unit > 1e-8 * total && std::abs(std::remainder(value, unit)) > 1e-13 * total)
            unit /= 10;
    }
    return unit;
}

}  // namespace ttp::routing
