#include "model/orienteering.hpp"

#include <cmath>
#include <limits>
#include <utility>

#include "model/limits.hpp"
#include "model/message.hpp"
#include "model/metric.hpp"
#include "model/objective.hpp"
#include "ttp/error.hpp"

namespace ttp::orienteering {
namespace {

/// The first city and the stops.
std::vector<int> departures(const Solution& solution) {
    std::vector<int> way{0};
    way.insert(way.end(), solution.tour.begin(), solution.tour.end());
    return way;
}

// Arithmetic that rounds up, and so leaves an exact result exact.
double raised_if(bool is_low, double value) {
    return is_low ? std::nextafter(value, std::numeric_limits<double>::infinity()) : value;
}
double sum_up(double a, double b) {
    const double sum = a + b;
    const double of_b = sum - a;
    return raised_if((a - (sum - of_b)) + (b - of_b) > 0, sum);
}
double product_up(double a, double b) { return raised_if(std::fma(a, b, -(a * b)) > 0, a * b); }
double quotient_up(double a, double b) { return raised_if(std::fma(a / b, b, -a) < 0, a / b); }

double time_rounded_up(const Instance& instance, const std::vector<int>& way, const Haul& haul) {
    const Metric distance(instance);
    const double range = sum_up(instance.max_speed(), -instance.data().min_speed);
    const auto capacity = static_cast<double>(instance.capacity());
    double load = 0;
    double time = 0;
    for (std::size_t i = 0; i < way.size(); ++i) {
        load += static_cast<double>(haul.weight_at[way[i]]);
        const double lost = load > 0 ? quotient_up(product_up(range, load), capacity) : 0;
        const double speed = -sum_up(lost, -instance.max_speed());
        const int next = i + 1 < way.size() ? way[i + 1] : instance.num_cities() - 1;
        time = sum_up(time, quotient_up(distance(way[i], next), speed));
    }
    return time;
}

}  // namespace

Problem::Problem(InstanceData data, double max_time)
    : instance_(std::move(data)), max_time_(max_time) {
    if (instance_.rent() != 0) throw InputError("thief orienteering has no rent");
    if (instance_.num_cities() < 2)
        throw InputError("thief orienteering needs a first and a last city");
    limits::check_max_time(max_time);
    if (!is_in_time(*this, {{}, Packing(instance_.num_items())})) {
        const auto direct = static_cast<double>(instance_.distance(0, instance_.num_cities() - 1));
        throw InputError(message("no route keeps the time limit of ", max_time,
                                 ": even the direct way from the first city to the last takes ",
                                 direct / instance_.max_speed()));
    }
}

void check_stops(const Tour& stops, int num_cities, int base) {
    std::vector<std::uint8_t> seen(num_cities);
    for (const int city : stops) {
        const std::int64_t shown = std::int64_t{city} + base;
        if (city < 0 || city >= num_cities) {
            throw InvalidSolution(message("city ", shown, " is unknown: the cities are ", base,
                                          " to ", num_cities - 1 + base));
        }
        if (city == 0 || city == num_cities - 1) {
            throw InvalidSolution(message("the route lists city ", shown, ", where it ",
                                          city == 0 ? "starts" : "ends",
                                          "; it must leave out the first and the last city"));
        }
        if (std::exchange(seen[city], 1))
            throw InvalidSolution(message("city ", shown, " is repeated in the route"));
    }
}

void check_items_are_passed(const Instance& instance, const Solution& solution, int base) {
    std::vector<std::uint8_t> is_passed(instance.num_cities());
    is_passed.front() = is_passed.back() = 1;
    for (const int city : solution.tour) is_passed[city] = 1;
    for (int item = 0; item < instance.num_items(); ++item) {
        const int city = instance.items()[item].city;
        if (solution.packing[item] && !is_passed[city]) {
            throw InvalidSolution(message("item ", item + base, " lies in city ", city + base,
                                          ", which the route does not visit"));
        }
    }
}

bool is_in_time(const Problem& problem, const Solution& solution) {
    const Instance& instance = problem.instance();
    const std::vector<int> way = departures(solution);
    const Haul haul = haul_of(instance, solution.packing);
    return travel(instance, way, instance.num_cities() - 1, haul).time <= problem.max_time() &&
           time_rounded_up(instance, way, haul) <= problem.max_time();
}

Evaluation evaluate(const Problem& problem, const Solution& solution) {
    const Instance& instance = problem.instance();
    check_stops(solution.tour, instance.num_cities());
    const Haul haul = haul_of(instance, solution.packing);
    check_items_are_passed(instance, solution);
    const Evaluation result =
        travel(instance, departures(solution), instance.num_cities() - 1, haul);
    if (result.time > problem.max_time() + time_allowance) {
        throw InvalidSolution(message("the time ", result.time, " is over the limit ",
                                      problem.max_time(), " by ",
                                      result.time - problem.max_time()));
    }
    return result;
}

}  // namespace ttp::orienteering
