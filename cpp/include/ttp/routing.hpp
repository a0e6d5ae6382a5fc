#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "ttp/solution.hpp"
#include "ttp/solve.hpp"

/// Real routes: one vehicle on a directed matrix of travel times, with a load that slows it or
/// costs fuel. With a load L and a capacity W:
///
///     leg time  = times[from][to] / (1 - (1 - loaded_speed) * L / W)
///     leg cost  = cost_per_hour * hours of that leg * (1 + (loaded_cost - 1) * L / W)
///     objective = values served - costs of the legs - cost_per_hour * hours of service
///
/// The vehicle starts at stop 0. A Solution's `tour` lists the stops between the start and the end,
/// each of which must serve an item, and its `packing` has a flag for each item that is served.
namespace ttp::routing {

constexpr int max_stops = 5000;
constexpr int max_items = 50'000;

/// Something to collect or deliver.
struct Item {
    int stop = 0;
    double weight = 0;
    std::optional<double> value;  ///< An item without a value is required.
    double service = 0;           ///< The seconds that it takes at the stop.
};

struct Vehicle {
    std::optional<double> capacity;  ///< By default, the weight of all items.
    bool delivers = false;           ///< Whether it starts loaded. Otherwise it collects.
    double loaded_speed = 1;         ///< The factor on its speed at full load, at most 1.
    double loaded_cost = 1;          ///< The factor on its cost at full load, at least 1.
    double cost_per_hour = 0;        ///< With 0, it takes the most value and then the least time.
    std::optional<double> shift;     ///< The most seconds that the route may take.
    std::optional<int> end = 0;      ///< The last stop. Without one, the route ends anywhere.
};

/// An immutable, checked task.
class Problem {
  public:
    /// `times` is a square matrix of seconds, with a row for each origin. Infinity is a road that
    /// does not exist, and the diagonal is ignored. Throws InputError for a value out of range,
    /// or if the required items exceed the capacity.
    Problem(std::vector<double> times, std::vector<Item> items, const Vehicle& vehicle = {});

    int num_stops() const { return num_stops_; }
    const std::vector<Item>& items() const { return items_; }
    const Vehicle& vehicle() const { return vehicle_; }
    double capacity() const { return capacity_; }

    /// The seconds from one stop to another without load.
    double time(int from, int to) const {
        return times_[static_cast<std::size_t>(from) * num_stops_ + to];
    }

  private:
    std::vector<double> times_;
    std::vector<Item> items_;
    Vehicle vehicle_;
    int num_stops_;
    double capacity_ = 0;
};

struct Visit {
    int stop = 0;
    double arrival = 0;  ///< In seconds from the start.
    double load = 0;     ///< On leaving.
};

/// A solution's scores, and its visits from the start to the end.
struct Plan {
    double objective = 0;  ///< value - cost
    double value = 0;
    double cost = 0;
    double time = 0;  ///< In seconds, service included.
    double weight = 0;
    std::vector<Visit> visits;
};

/// Scores a solution from scratch. Throws InvalidSolution, with the reason, if it breaks a rule.
/// The shift is no such rule, so that any route of today can be scored: compare it with the time.
Plan evaluate(const Problem& problem, const Solution& solution);

struct Result {
    Solution solution;
    Plan plan;
    bool proven = false;  ///< Small tasks are solved exactly.
    StopReason stop_reason = StopReason::Finished;
    std::uint64_t seed = 0;
    double runtime = 0;
    std::int64_t iterations = 0;
};

/// Searches for the best route. Of the options it takes the limits, the seed, the threads, the
/// initial solution and the callback. Until a route keeps the shift, the callback sees an objective
/// of minus infinity.
///
/// Throws InputError if it finds no route within the shift or on the roads that exist. The message
/// says how long the best one takes.
Result solve(const Problem& problem, const Options& options = {});

/// From 2 s for 60 stops to a minute for 5,000.
double default_time_limit(const Problem& problem);

}  // namespace ttp::routing
