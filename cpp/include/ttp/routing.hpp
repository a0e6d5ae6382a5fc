#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "ttp/solution.hpp"
#include "ttp/solve.hpp"

/// Real routes: vehicles on a directed matrix of travel times, with a load that slows them or costs
/// fuel. With a load L and a capacity W:
///
///     leg time  = times[from][to] / speed / (1 - (1 - loaded_speed) * L / W)
///     paid time = leg times * (1 + (loaded_cost - 1) * L / W)
///                 + service + reloading + waiting_cost * waiting
///     objective = values served - for each vehicle in use (fixed_cost + cost_per_hour * paid
///     hours)
///
/// All vehicles start at stop 0. A trip leaves it with all of its deliveries, and brings its
/// pickups home. A route is one vehicle's trips.
///
/// A Solution's `packing` has a flag for each item that is served. Its `tour` lists the stops
/// between the start and the end, each of which must serve an item. In it, 0 is a reload, and
/// `num_stops() + k` begins the route of a vehicle of kind k. The first route needs no such mark
/// if it is of kind 0. It serves the items at the start, and the items at an end are served by the
/// first route that ends there.
namespace ttp::routing {

constexpr int max_stops = 5000;
constexpr int max_items = 50'000;

/// Something to collect or deliver.
struct Item {
    int stop = 0;
    double weight = 0;            ///< Delivered or collected, as Vehicle::delivers says.
    std::optional<double> value;  ///< An item without a value is required.
    double service = 0;           ///< The seconds that it takes at the stop.
    double delivery = 0;          ///< For goods that go both ways: the weight to leave here,
    double pickup = 0;            ///< and the weight to take away.
};

/// Service begins within a stop's time window, in seconds. The start's window is the working day.
struct Stop {
    std::string name;  ///< For messages. Without one, they give the stop's number.
    double earliest = 0;
    double latest = std::numeric_limits<double>::infinity();
};

/// A kind of vehicle.
struct Vehicle {
    std::optional<double> capacity;  ///< By default, the weight of all items.
    bool delivers = false;           ///< Or else it collects. All kinds must agree on this.
    double loaded_speed = 1;         ///< The factor on its speed at full load, at most 1.
    double loaded_cost = 1;          ///< The factor on its cost at full load, at least 1.
    double cost_per_hour = 0;        ///< With 0, it takes the most value and then the least time.
    std::optional<double> shift;     ///< The most seconds that its route may take.
    std::optional<int> end = 0;      ///< The last stop. Without one, its route ends anywhere.
    int count = 1;                   ///< How many there are. A plan uses as many as pay.
    double fixed_cost = 0;           ///< For each one in use.
    double waiting_cost = 1;         ///< The factor on its cost while it waits for a window.
    std::optional<double> reload = std::nullopt;  ///< In seconds. Without it, one trip is all.
    double speed = 1;                             ///< The factor on the speed of the matrix.
};

/// An immutable, checked task.
class Problem {
  public:
    /// `times` is a square matrix of seconds, with a row for each origin. Infinity is a road that
    /// does not exist, and the diagonal is ignored. Throws InputError for a value out of range,
    /// or if the required items exceed the capacity.
    Problem(std::vector<double> times, std::vector<Item> items, const Vehicle& vehicle = {});

    /// A task with time windows or several kinds of vehicle. `stops` may be empty. If `partial` is
    /// set, a plan may leave required items unserved, and the best plan serves the most stops.
    /// Here it is solve() that refuses too much weight, since it can say which stops do not fit.
    Problem(std::vector<double> times, std::vector<Item> items, std::vector<Stop> stops,
            std::vector<Vehicle> fleet, bool partial = false);

    int num_stops() const { return num_stops_; }
    const std::vector<Item>& items() const { return items_; }
    const std::vector<Stop>& stops() const { return stops_; }
    const std::vector<Vehicle>& fleet() const { return fleet_; }
    const Vehicle& vehicle(int kind = 0) const { return fleet_[kind]; }
    double capacity(int kind = 0) const { return fleet_[kind].capacity.value_or(total_weight_); }
    bool partial() const { return partial_; }

    /// The seconds from one stop to another without load.
    double time(int from, int to) const {
        return times_[static_cast<std::size_t>(from) * num_stops_ + to];
    }

  private:
    std::vector<double> times_;
    std::vector<Item> items_;
    std::vector<Stop> stops_;
    std::vector<Vehicle> fleet_;
    bool partial_;
    int num_stops_;
    double total_weight_ = 0;
};

/// Times are in seconds, on the clock of the time windows.
struct Visit {
    int stop = 0;
    double arrival = 0;
    double load = 0;  ///< On leaving.
    double wait = 0;  ///< From the arrival until the window opens.
    double departure = 0;
};

/// What one vehicle does. It sets out as late as saves waiting, and its shift runs from then.
struct Route {
    int kind = 0;
    double value = 0;
    double cost = 0;
    double time = 0;            ///< In seconds, service and waiting included.
    double load = 0;            ///< The most that it has on board.
    double lateness = 0;        ///< The seconds by which it misses windows and its shift.
    std::vector<Visit> visits;  ///< From the start to the end.
};

/// A solution's scores, summed over its routes.
struct Plan {
    double objective = 0;  ///< value - cost
    double value = 0;
    double cost = 0;
    double time = 0;
    double weight = 0;          ///< Of all items served.
    std::vector<Visit> visits;  ///< Those of all routes in turn.
    std::vector<Route> routes;  ///< Those in use. If there is only one vehicle, it always has one.
    double paid_time = 0;       ///< Of two plans with equal objectives, less of this wins.
    double lateness = 0;
    std::vector<int> unserved;  ///< In a partial plan, the stops with a required item left out.
};

/// Scores a solution from scratch. Throws InvalidSolution, with the reason, if it breaks a rule.
/// Windows and shifts are no such rules, so that any plan of today can be scored: see its lateness.
Plan evaluate(const Problem& problem, const Solution& solution);

struct Result {
    Solution solution;
    Plan plan;
    bool proven = false;  ///< Small tasks for one vehicle are solved exactly.
    StopReason stop_reason = StopReason::Finished;
    std::uint64_t seed = 0;
    double runtime = 0;
    std::int64_t iterations = 0;
};

/// Searches for the best plan. Of the options it takes the limits, the seed, the threads, the
/// initial solution and the callback. Until a plan is on time and serves what it must, the callback
/// sees an objective of minus infinity.
///
/// Throws InputError if it finds no such plan. The message names the stops that did not fit.
Result solve(const Problem& problem, const Options& options = {});

/// From 2 s for 60 stops to a minute for 5,000.
double default_time_limit(const Problem& problem);

}  // namespace ttp::routing
