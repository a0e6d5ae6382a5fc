#include "solvers/routing/fleet/obstacles.hpp"

#include <algorithm>
#include <cmath>

#include "model/message.hpp"
#include "model/routing.hpp"
#include "run/budget.hpp"
#include "ttp/error.hpp"

namespace ttp::routing::fleet {
namespace {

constexpr std::size_t most_named = 10;

std::string names_of(const Problem& problem, const std::vector<int>& stops) {
    std::string names;
    for (std::size_t i = 0; i < std::min(stops.size(), most_named); ++i)
        names += (i > 0 ? ", " : "") + stop_name(problem, stops[i]);
    return stops.size() > most_named ? message(names, " and ", stops.size() - most_named, " more")
                                     : names;
}

/// Dijkstra's shortest times from `origin`, or to it. A way over other stops may beat the matrix.
std::vector<double> shortest_times(const Problem& problem, int origin, bool is_to_origin) {
    std::vector<double> times(problem.num_stops(), infinity);
    std::vector<std::uint8_t> is_done(problem.num_stops());
    times[origin] = 0;
    for (int here = origin; here >= 0;) {
        is_done[here] = 1;
        int nearest = -1;
        for (int stop = 0; stop < problem.num_stops(); ++stop) {
            if (is_done[stop]) continue;
            const double leg = is_to_origin ? problem.time(stop, here) : problem.time(here, stop);
            times[stop] = std::min(times[stop], times[here] + leg);
            if (nearest < 0 || times[stop] < times[nearest]) nearest = stop;
        }
        here = nearest;
    }
    return times;
}

/// Why one kind of vehicle cannot serve a stop, given the empty times there and on to its end.
/// The answer is empty if it can.
std::string obstacle(const Problem& problem, int kind, int stop, const Work& work, double there,
                     double back) {
    const Vehicle& vehicle = problem.vehicle(kind);
    const double weight = std::max(work.delivery, work.pickup);
    if (weight > weight_limit(problem, kind))
        return message("it weighs ", weight, ", which is above the capacity of ",
                       problem.capacity(kind));
    if (stop != 0 && is_terminus(problem, stop) && vehicle.end != stop)
        return "no vehicle ends there";
    if (there == infinity || back == infinity) return "no roads lead there and on to the end";

    const auto loaded = [&](double seconds, double load) {
        const double fullness = load > 0 ? load / problem.capacity(kind) : 0;
        return seconds / vehicle.speed / (1 - (1 - vehicle.loaded_speed) * fullness);
    };
    there = loaded(there, work.delivery);
    back = loaded(back, vehicle.reload && vehicle.end != 0 ? 0 : work.pickup);
    const Stop& day = problem.stops()[0];
    const Stop& window = problem.stops()[stop];
    const double begin = std::max(day.earliest + there, window.earliest);
    if (begin > window.latest + shift_allowance)
        return "the earliest arrival is " + in_words(begin - window.latest) + " after it closes";
    const double closing =
        std::min(day.latest,
                 vehicle.end == stop ? infinity : problem.stops()[vehicle.end.value_or(0)].latest);
    if (begin + work.service + back > closing + shift_allowance) {
        return "the route would end " + in_words(begin + work.service + back - closing) +
               " after the working day";
    }
    if (there + work.service + back > vehicle.shift.value_or(infinity) + shift_allowance) {
        return "it takes " + in_words(there + work.service + back) +
               ", which is above the shift of " + in_words(*vehicle.shift);
    }
    return "";
}

}  // namespace

std::string in_words(double seconds) {
    std::string exact = message(std::round(seconds * 1000) / 1000, " s");
    if (seconds < 120) return exact;
    const double minutes = std::floor(seconds / 60);
    const std::string hours = minutes < 60 ? "" : message(std::floor(minutes / 60), " h ");
    return message(exact, " (", hours, std::fmod(minutes, 60), " min)");
}

void refuse_impossible_stops(const Problem& problem) {
    std::vector<int> kinds;  // The largest comes last, since its obstacle is the one to report.
    for (int kind = 0; kind < static_cast<int>(problem.fleet().size()); ++kind) {
        if (problem.vehicle(kind).count > 0) kinds.push_back(kind);
    }
    std::stable_sort(kinds.begin(), kinds.end(), [&](int one, int other) {
        return problem.capacity(one) < problem.capacity(other);
    });

    // Shortest times are worked out only if the direct roads do not do.
    std::vector<double> from_start;
    std::vector<std::vector<double>> to_end(problem.num_stops());
    const auto obstacle_of = [&](int stop, const Work& work, int kind) {
        const std::optional<int> end = problem.vehicle(kind).end;
        const double direct = end ? problem.time(stop, *end) : 0;
        if (obstacle(problem, kind, stop, work, problem.time(0, stop), direct).empty())
            return std::string();
        if (from_start.empty()) from_start = shortest_times(problem, 0, false);
        if (end && to_end[*end].empty()) to_end[*end] = shortest_times(problem, *end, true);
        return obstacle(problem, kind, stop, work, from_start[stop], end ? to_end[*end][stop] : 0);
    };

    std::vector<int> impossible;
    std::string first_reason;
    const std::vector<std::optional<Work>> required = required_work(problem);
    for (int stop = 0; stop < problem.num_stops(); ++stop) {
        const std::optional<Work>& work = required[stop];
        if (!work || (work->is_nothing() && is_terminus(problem, stop))) continue;
        std::string reason;
        for (const int kind : kinds) {
            reason = obstacle_of(stop, *work, kind);
            if (reason.empty()) break;
        }
        if (reason.empty()) continue;
        if (first_reason.empty()) {
            first_reason =
                message("no route can serve ", stop_name(problem, stop), " even alone: ", reason);
        } else {
            impossible.push_back(stop);
        }
    }
    if (first_reason.empty()) return;
    if (!impossible.empty()) first_reason += ". Nor can any serve " + names_of(problem, impossible);
    throw InputError(first_reason + ". A partial plan would serve the other stops");
}

std::string name_unserved(const Problem& problem, const Plan& best) {
    return message(best.unserved.size(),
                   best.unserved.size() == 1 ? " required stop" : " required stops",
                   " did not fit: ", names_of(problem, best.unserved));
}

std::string likely_reason(const Problem& problem, const Plan& best) {
    if (const auto excess = excess_weight(problem)) return *excess;
    const int stop = best.unserved.front();
    const Work work = required_work(problem)[stop].value_or(Work());
    bool has_room = false;
    bool has_shifts = false;
    for (const Route& route : best.routes) {
        const Vehicle& vehicle = problem.vehicle(route.kind);
        const double weight = std::max(work.delivery, work.pickup);
        has_room =
            has_room || vehicle.reload || route.load + weight <= weight_limit(problem, route.kind);
        has_shifts = has_shifts || vehicle.shift;
    }
    const auto closes = [](const Stop& window) { return window.latest < infinity; };
    if (!has_room && !best.routes.empty()) return "the vehicles are too full";
    if (std::any_of(problem.stops().begin() + 1, problem.stops().end(), closes))
        return has_shifts ? "the time windows and shifts leave too little time"
                          : "the time windows leave too little time";
    if (has_shifts) return "the shifts are too short";
    if (closes(problem.stops()[0])) return "the working day is too short";
    return "too many roads are missing, since a route visits each stop once";
}

}  // namespace ttp::routing::fleet
