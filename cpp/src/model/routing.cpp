#include "model/routing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "model/message.hpp"
#include "ttp/error.hpp"

namespace ttp::routing {
namespace {

constexpr double largest = 1e12;  // Larger numbers would drown the others in a sum.
constexpr double no_road = std::numeric_limits<double>::infinity();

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
}

/// Rounds to twelve digits, so that equal sums of different fractions compare as equal.
double without_noise(double sum) {
    if (std::abs(sum) < 1 / largest || std::abs(sum) >= largest) return sum;
    const double scale = std::pow(10.0, 11 - std::floor(std::log10(std::abs(sum))));
    return std::round(sum * scale) / scale;
}

std::vector<int> whole_way(const Problem& problem, const Tour& stops) {
    std::vector<int> way{0};
    way.insert(way.end(), stops.begin(), stops.end());
    if (problem.vehicle().end) way.push_back(*problem.vehicle().end);
    return way;
}

void check_solution(const Problem& problem, const Solution& solution) {
    std::vector<std::uint8_t> is_visited(problem.num_stops());
    is_visited[0] = is_visited[problem.vehicle().end.value_or(0)] = 1;
    for (const int stop : solution.tour) {
        if (stop < 0 || stop >= problem.num_stops())
            throw InvalidSolution(message("stop ", stop, " is unknown"));
        if (std::exchange(is_visited[stop], 1))
            throw InvalidSolution(message("stop ", stop, " is visited twice"));
    }
    if (solution.packing.size() != problem.items().size())
        throw InvalidSolution("the packing must have one flag for each item");

    std::vector<std::uint8_t> is_served(problem.num_stops());
    double weight = 0;
    for (std::size_t index = 0; index < solution.packing.size(); ++index) {
        const Item& item = problem.items()[index];
        if (!solution.packing[index]) {
            if (!item.value) throw InvalidSolution(message("item ", index, " is required"));
            continue;
        }
        if (!is_visited[item.stop])
            throw InvalidSolution(message("item ", index, " lies at a stop that is not visited"));
        is_served[item.stop] = 1;
        weight += item.weight;
    }
    for (const int stop : solution.tour) {
        if (!is_served[stop]) throw InvalidSolution(message("nothing is served at stop ", stop));
    }
    // The search sums in another order, so this allows twice as much for rounding.
    if (weight > 2 * weight_limit(problem) - problem.capacity())
        throw InvalidSolution(
            message("the load ", weight, " is above the capacity ", problem.capacity()));
    const std::vector<int> way = whole_way(problem, solution.tour);
    for (std::size_t i = 1; i < way.size(); ++i) {
        if (problem.time(way[i - 1], way[i]) == no_road)
            throw InvalidSolution(message("no road leads from stop ", way[i - 1], " to ", way[i]));
    }
}

}  // namespace

Problem::Problem(std::vector<double> times, std::vector<Item> items, const Vehicle& vehicle)
    : times_(std::move(times)),
      items_(std::move(items)),
      vehicle_(vehicle),
      num_stops_(static_cast<int>(std::lround(std::sqrt(times_.size())))) {
    const auto size = static_cast<std::size_t>(num_stops_);
    if (size * size != times_.size()) throw InputError("the matrix of times must be square");
    check_range("the number of stops", num_stops_, 1, max_stops);
    check_range("the number of items", static_cast<double>(items_.size()), 0, max_items);
    check_vehicle(vehicle, num_stops_);
    for (std::size_t stop = 0; stop < size; ++stop) times_[stop * size + stop] = 0;
    for (const double seconds : times_) {
        if (seconds != no_road) check_range("a travel time", seconds, 0);
    }

    double required = 0;
    for (const Item& item : items_) {
        check_range("an item's stop", item.stop, 0, num_stops_ - 1);
        check_range("a weight", item.weight, 0);
        check_range("a value", item.value.value_or(0), -largest);
        check_range("a service time", item.service, 0);
        capacity_ += item.weight;
        required += item.value ? 0 : item.weight;
    }
    capacity_ = vehicle.capacity.value_or(capacity_);
    if (required > (capacity_ + weight_limit(*this)) / 2) {
        throw InputError(message("the required stops weigh ", required,
                                 ", which is above the capacity of ", capacity_));
    }
}

Plan drive(const Problem& problem, const Solution& solution, double missing_leg) {
    const Vehicle& vehicle = problem.vehicle();
    std::vector<double> weight_at(problem.num_stops());
    std::vector<double> service_at(problem.num_stops());
    Plan plan;
    for (std::size_t index = 0; index < solution.packing.size(); ++index) {
        if (!solution.packing[index]) continue;
        const Item& item = problem.items()[index];
        weight_at[item.stop] += item.weight;
        service_at[item.stop] += item.service;
        plan.weight += item.weight;
        plan.value += item.value.value_or(0);
    }

    double handled = 0;
    double paid_seconds = 0;
    for (const int stop : whole_way(problem, solution.tour)) {
        if (!plan.visits.empty()) {
            const Visit& last = plan.visits.back();
            const double fullness = last.load > 0 ? last.load / problem.capacity() : 0;
            const double empty = problem.time(last.stop, stop);
            const double leg = (empty == no_road ? missing_leg : empty) /
                               (1 - (1 - vehicle.loaded_speed) * fullness);
            plan.time += leg;
            paid_seconds += leg * (1 + (vehicle.loaded_cost - 1) * fullness);
        }
        // A round trip passes the start twice, and serves it the first time.
        const double service = std::exchange(service_at[stop], 0);
        handled += std::exchange(weight_at[stop], 0);
        const double load = vehicle.delivers ? std::max(0.0, plan.weight - handled) : handled;
        plan.visits.push_back({stop, plan.time, load});
        plan.time += service;
        paid_seconds += service;
    }
    plan.value = without_noise(plan.value);
    plan.weight = without_noise(plan.weight);
    plan.cost = vehicle.cost_per_hour * paid_seconds / 3600;
    plan.objective = plan.value - plan.cost;
    return plan;
}

Plan evaluate(const Problem& problem, const Solution& solution) {
    check_solution(problem, solution);
    return drive(problem, solution, no_road);
}

}  // namespace ttp::routing
