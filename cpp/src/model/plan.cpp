#include "model/plan.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "model/message.hpp"
#include "model/routing.hpp"
#include "ttp/error.hpp"

namespace ttp::routing {
namespace {

constexpr double no_road = std::numeric_limits<double>::infinity();

/// Rounds to twelve digits, so that equal sums of different fractions compare as equal.
double without_noise(double sum) {
    if (std::abs(sum) < 1e-12 || std::abs(sum) >= 1e12) return sum;
    const double scale = std::pow(10.0, 11 - std::floor(std::log10(std::abs(sum))));
    return std::round(sum * scale) / scale;
}

double seconds_late(double time, double limit) {
    return time > limit + shift_allowance ? time - limit : 0;
}

/// Sets the load of each visit. `work` has an entry for each.
void load_route(Route& route, const std::vector<Work>& work) {
    std::vector<Visit>& visits = route.visits;
    const auto is_reload = [&](std::size_t i) {
        return visits[i].stop == 0 && i > 0 && i + 1 < visits.size();
    };
    double to_deliver = 0;
    for (std::size_t i = visits.size(); i-- > 0;) {
        visits[i].load = to_deliver;
        to_deliver = is_reload(i) ? 0 : to_deliver + work[i].delivery;
    }
    route.load = to_deliver;
    double collected = 0;
    for (std::size_t i = 0; i < visits.size(); ++i) {
        collected = is_reload(i) ? 0 : collected + work[i].pickup;
        visits[i].load += collected;
        route.load = std::max(route.load, visits[i].load);
    }
}

struct Timing {
    double paid = 0;
    double useful_delay = 0;  ///< Setting out this much later saves waiting and misses no window.
};

/// Sets the times of a loaded route that begins at `start`.
Timing time_route(const Problem& problem, Route& route, const std::vector<Work>& work, double start,
                  double missing_leg) {
    const Vehicle& vehicle = problem.vehicle(route.kind);
    const double surcharge = vehicle.cost_per_hour > 0 ? vehicle.loaded_cost - 1 : 0;
    double clock = start;
    double paid = 0;
    double waited = 0;
    double slack = no_road;
    route.lateness = 0;
    for (std::size_t i = 0; i < route.visits.size(); ++i) {
        Visit& visit = route.visits[i];
        if (i > 0) {
            const Visit& last = route.visits[i - 1];
            const double fullness = last.load > 0 ? last.load / problem.capacity(route.kind) : 0;
            const double empty = problem.time(last.stop, visit.stop);
            const double leg = (empty == no_road ? missing_leg : empty) / vehicle.speed /
                               (1 - (1 - vehicle.loaded_speed) * fullness);
            clock += leg;
            paid += leg * (1 + surcharge * fullness);
        }
        const Stop& stop = problem.stops()[visit.stop];
        visit.arrival = clock;
        visit.wait = std::max(0.0, stop.earliest - clock);
        clock = std::max(clock, stop.earliest);
        waited += visit.wait;
        slack = std::min(slack, waited + stop.latest - clock);
        if (visit.stop != 0) route.lateness += seconds_late(clock, stop.latest);
        visit.departure = clock += work[i].service;
        paid += work[i].service;
    }
    route.time = clock - start;
    route.lateness += seconds_late(clock, problem.stops()[0].latest) +
                      seconds_late(route.time, vehicle.shift.value_or(no_road));
    return {paid + vehicle.waiting_cost * waited, std::clamp(slack, 0.0, waited)};
}

/// Adds a vehicle's route to the plan, and takes its work out of `work_at`.
void add_route(const Problem& problem, const Way& way, std::vector<Work>& work_at,
               double missing_leg, Plan& plan) {
    const Vehicle& vehicle = problem.vehicle(way.kind);
    Route route;
    route.kind = way.kind;
    std::vector<Work> work;
    const auto visit = [&](int stop) {
        route.visits.push_back({stop});
        work.push_back(std::exchange(work_at[stop], {}));
        route.value += work.back().value;
    };
    visit(0);
    for (const int stop : way.stops) {
        visit(stop);
        if (stop == 0) work.back().service = vehicle.reload.value_or(0);
    }
    if (vehicle.end) visit(*vehicle.end);

    const bool is_idle = way.stops.empty() && work.front().is_nothing() && work.back().is_nothing();
    if (is_idle && !has_one_vehicle(problem)) return;
    load_route(route, work);
    const double opening = problem.stops()[0].earliest;
    Timing timing = time_route(problem, route, work, opening, missing_leg);
    if (timing.useful_delay > 0)
        timing = time_route(problem, route, work, opening + timing.useful_delay, missing_leg);
    const bool stays_home = is_idle && route.visits.back().stop == 0;
    route.cost = (stays_home ? 0 : vehicle.fixed_cost) + vehicle.cost_per_hour * timing.paid / 3600;
    route.value = without_noise(route.value);

    plan.cost += route.cost;
    plan.time += route.time;
    plan.paid_time += timing.paid;
    plan.lateness += route.lateness;
    plan.visits.insert(plan.visits.end(), route.visits.begin(), route.visits.end());
    plan.routes.push_back(std::move(route));
}

/// Returns which stops the tour visits.
std::vector<std::uint8_t> check_tour(const Problem& problem, const Tour& tour) {
    const int num_marks = problem.num_stops() + static_cast<int>(problem.fleet().size());
    for (const int stop : tour) {
        if (stop < 0 || stop >= num_marks)
            throw InvalidSolution(message("stop ", stop, " is unknown"));
    }
    std::vector<std::uint8_t> is_visited(problem.num_stops());
    for (const Way& way : ways_of(problem, tour)) {
        const Vehicle& vehicle = problem.vehicle(way.kind);
        for (const int stop : way.stops) {
            if (stop == 0 && vehicle.reload) continue;
            if (stop == 0) {
                throw InvalidSolution("a route comes back to " + stop_name(problem, 0) +
                                      ", but its vehicle may not reload");
            }
            if (is_terminus(problem, stop))
                throw InvalidSolution(stop_name(problem, stop) + " is an end, and no other visit");
            if (std::exchange(is_visited[stop], 1))
                throw InvalidSolution(stop_name(problem, stop) + " is visited twice");
        }
        is_visited[0] = is_visited[vehicle.end.value_or(0)] = 1;
    }
    return is_visited;
}

void check_packing(const Problem& problem, const Solution& solution,
                   const std::vector<std::uint8_t>& is_visited) {
    if (solution.packing.size() != problem.items().size())
        throw InvalidSolution("the packing must have one flag for each item");
    std::vector<std::uint8_t> is_served(problem.num_stops());
    for (std::size_t index = 0; index < solution.packing.size(); ++index) {
        const Item& item = problem.items()[index];
        const auto refuse = [&](const char* reason) {
            throw InvalidSolution(
                message("item ", index, " at ", stop_name(problem, item.stop), reason));
        };
        if (!solution.packing[index]) {
            if (!item.value && !problem.partial()) refuse(" is required");
            continue;
        }
        // The row that only names an end does not oblige a vehicle to go there.
        Work work;
        work.add(problem, item);
        if (!is_visited[item.stop] && !(work.is_nothing() && is_terminus(problem, item.stop)))
            refuse(" lies at a stop that is not visited");
        is_served[item.stop] = 1;
    }
    for (const int stop : solution.tour) {
        if (stop > 0 && stop < problem.num_stops() && !is_served[stop])
            throw InvalidSolution("nothing is served at " + stop_name(problem, stop));
    }
}

void check_routes(const Problem& problem, const Plan& plan) {
    std::vector<int> in_use(problem.fleet().size());
    for (const Route& route : plan.routes) {
        const auto refuse = [&](const std::string& reason) {
            if (plan.routes.size() == 1) throw InvalidSolution(reason);
            const int first = route.visits[route.visits.size() > 1].stop;
            throw InvalidSolution(reason + ", on the route that begins with " +
                                  stop_name(problem, first));
        };
        const int count = problem.vehicle(route.kind).count;
        if (++in_use[route.kind] > count) {
            refuse(message("the plan uses more vehicles", in_use.size() > 1 ? " of one kind" : "",
                           " than the ", count, " that it may"));
        }
        // The searches sum in another order, so this allows twice as much for rounding.
        const double capacity = problem.capacity(route.kind);
        if (route.load > 2 * weight_limit(problem, route.kind) - capacity)
            refuse(message("the load ", route.load, " is above the capacity ", capacity));
    }
    if (const auto leg = first_missing_road(problem, plan)) {
        throw InvalidSolution("no road leads from " + stop_name(problem, leg->first) + " to " +
                              stop_name(problem, leg->second));
    }
}

}  // namespace

std::vector<Way> ways_of(const Problem& problem, const Tour& tour) {
    std::vector<Way> ways;
    for (const int stop : tour) {
        const int kind = stop - problem.num_stops();
        if (kind >= 0 || ways.empty()) ways.push_back({std::max(kind, 0), {}});
        if (kind < 0) ways.back().stops.push_back(stop);
    }
    if (ways.empty()) {
        ways.emplace_back();
        while (problem.vehicle(ways[0].kind).count == 0) ++ways[0].kind;
    }
    return ways;
}

std::optional<std::pair<int, int>> first_missing_road(const Problem& problem, const Plan& plan) {
    for (const Route& route : plan.routes) {
        for (std::size_t i = 1; i < route.visits.size(); ++i) {
            const std::pair leg(route.visits[i - 1].stop, route.visits[i].stop);
            if (problem.time(leg.first, leg.second) == no_road) return leg;
        }
    }
    return std::nullopt;
}

Plan drive(const Problem& problem, const Solution& solution, double missing_leg) {
    Plan plan;
    std::vector<Work> work_at(problem.num_stops());
    std::vector<std::uint8_t> is_unserved(problem.num_stops());
    for (std::size_t index = 0; index < solution.packing.size(); ++index) {
        const Item& item = problem.items()[index];
        if (solution.packing[index]) {
            work_at[item.stop].add(problem, item);
            plan.weight += item.weight + item.delivery + item.pickup;
            plan.value += item.value.value_or(0);
        } else if (!item.value && !std::exchange(is_unserved[item.stop], 1)) {
            plan.unserved.push_back(item.stop);
        }
    }
    for (const Way& way : ways_of(problem, solution.tour))
        add_route(problem, way, work_at, missing_leg, plan);
    plan.value = without_noise(plan.value);
    plan.weight = without_noise(plan.weight);
    plan.cost = without_noise(plan.cost);
    plan.objective = plan.value - plan.cost;
    return plan;
}

Plan evaluate(const Problem& problem, const Solution& solution) {
    check_packing(problem, solution, check_tour(problem, solution.tour));
    Plan plan = drive(problem, solution, 0);
    check_routes(problem, plan);
    return plan;
}

}  // namespace ttp::routing
