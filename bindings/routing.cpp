#include <cmath>

#include "search.hpp"

namespace ttp::bindings {
namespace {

/// Each row of `items` holds a stop, a weight, a value or NaN, and a service time.
routing::Problem to_problem(const Array<double>& times, const Array<double>& items,
                            const py::dict& given) {
    routing::Vehicle vehicle;
    take(given, "capacity", vehicle.capacity);
    take(given, "deliver", vehicle.delivers);
    take(given, "loaded_speed", vehicle.loaded_speed);
    take(given, "loaded_cost", vehicle.loaded_cost);
    take(given, "cost_per_hour", vehicle.cost_per_hour);
    take(given, "shift", vehicle.shift);
    take(given, "end", vehicle.end);
    std::vector<routing::Item> list;
    for (py::ssize_t row = 0; row < items.shape(0); ++row) {
        const double value = items.at(row, 2);
        list.push_back({static_cast<int>(items.at(row, 0)), items.at(row, 1),
                        std::isnan(value) ? std::nullopt : std::optional(value), items.at(row, 3)});
    }
    return {{times.data(), times.data() + times.size()}, std::move(list), vehicle};
}

py::dict score_route(const routing::Problem& problem, const Arrays& solution) {
    using namespace py::literals;
    const routing::Plan plan = evaluate(problem, to_solution(solution));
    py::list visits;
    for (const routing::Visit& visit : plan.visits)
        visits.append(py::make_tuple(visit.stop, visit.arrival, visit.load));
    return py::dict("objective"_a = plan.objective, "value"_a = plan.value, "cost"_a = plan.cost,
                    "time"_a = plan.time, "load"_a = plan.weight, "visits"_a = visits);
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
        .def("time", &Problem::time)
        .def("default_time_limit", &routing::default_time_limit)
        .def("evaluate", &score_route)
        .def("solve", &run_route);
}

}  // namespace ttp::bindings
