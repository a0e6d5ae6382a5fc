#include <cmath>

#include "search.hpp"

namespace ttp::bindings {
namespace {

routing::Vehicle to_vehicle(const py::dict& given) {
    routing::Vehicle vehicle;
    const auto take_if_given = [&](const char* name, auto& option) {
        if (given.contains(name)) take(given, name, option);
    };
    take_if_given("capacity", vehicle.capacity);
    take_if_given("deliver", vehicle.delivers);
    take_if_given("loaded_speed", vehicle.loaded_speed);
    take_if_given("loaded_cost", vehicle.loaded_cost);
    take_if_given("cost_per_hour", vehicle.cost_per_hour);
    take_if_given("shift", vehicle.shift);
    take_if_given("end", vehicle.end);
    take_if_given("count", vehicle.count);
    take_if_given("fixed_cost", vehicle.fixed_cost);
    take_if_given("waiting_cost", vehicle.waiting_cost);
    take_if_given("reload", vehicle.reload);
    take_if_given("speed", vehicle.speed);
    return vehicle;
}

/// Each row of `rows` holds an item's stop, weight, value or NaN, service, delivery and pickup.
routing::Problem to_problem(const Array<double>& times, const Array<double>& rows,
                            const std::vector<std::tuple<std::string, double, double>>& windows,
                            const py::list& kinds, bool partial) {
    std::vector<routing::Item> items;
    for (py::ssize_t row = 0; row < rows.shape(0); ++row) {
        const double value = rows.at(row, 2);
        items.push_back({static_cast<int>(rows.at(row, 0)), rows.at(row, 1),
                         std::isnan(value) ? std::nullopt : std::optional(value), rows.at(row, 3),
                         rows.at(row, 4), rows.at(row, 5)});
    }
    std::vector<routing::Stop> stops;
    stops.reserve(windows.size());
    for (const auto& [name, earliest, latest] : windows) stops.push_back({name, earliest, latest});
    std::vector<routing::Vehicle> fleet;
    for (const py::handle kind : kinds) fleet.push_back(to_vehicle(kind.cast<py::dict>()));
    return {{times.data(), times.data() + times.size()},
            std::move(items),
            std::move(stops),
            std::move(fleet),
            partial};
}

py::dict score_route(const routing::Problem& problem, const Arrays& solution) {
    using namespace py::literals;
    const routing::Plan plan = evaluate(problem, to_solution(solution));
    py::list routes;
    for (const routing::Route& route : plan.routes) {
        py::list visits;
        for (const routing::Visit& at : route.visits)
            visits.append(py::make_tuple(at.stop, at.arrival, at.wait, at.departure, at.load));
        routes.append(py::dict("kind"_a = route.kind, "value"_a = route.value,
                               "cost"_a = route.cost, "time"_a = route.time, "load"_a = route.load,
                               "lateness"_a = route.lateness, "visits"_a = visits));
    }
    return py::dict("objective"_a = plan.objective, "value"_a = plan.value, "cost"_a = plan.cost,
                    "time"_a = plan.time, "paid_time"_a = plan.paid_time, "load"_a = plan.weight,
                    "lateness"_a = plan.lateness, "unserved"_a = plan.unserved.size(),
                    "routes"_a = routes);
}

py::tuple run_route(const routing::Problem& problem, const py::dict& given,
                    const py::object& callback) {
    using namespace py::literals;
    Options options = search_options(given);
    PythonGate gate;
    options.callback = relay(gate, callback);
    try {
        const routing::Result result = without_gil([&] { return solve(problem, options); });
        const py::dict run("proven"_a = result.proven,
                           "stop_reason"_a = name_of(result.stop_reason), "seed"_a = result.seed,
                           "runtime"_a = result.runtime, "iterations"_a = result.iterations);
        return py::make_tuple(to_arrays(result.solution), run, gate.error());
    } catch (const InputError&) {
        gate.rethrow();  // An interruption explains better why no route was found.
        throw;
    }
}

}  // namespace

void bind_routing(py::module_& module) {
    using routing::Problem;
    module.attr("MAX_STOPS") = routing::max_stops;
    module.attr("MAX_ROWS") = routing::max_items;
    py::class_<Problem>(module, "Routing")
        .def(py::init(&to_problem))
        .def("default_time_limit", &routing::default_time_limit)
        .def("evaluate", &score_route)
        .def("solve", &run_route);
}

}  // namespace ttp::bindings
