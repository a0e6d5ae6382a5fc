#include <pybind11/functional.h>

#include <memory>

#include "search.hpp"

namespace ttp::bindings {
namespace {

/// Calls function(seed, seconds, stopped), from the search's threads.
class PythonTourSource : public TourSource {
  public:
    explicit PythonTourSource(py::handle function) : function_(function) {}

    Tour tour(const Instance&, const TourRequest& request) override {
        const py::gil_scoped_acquire acquire;
        return to_tour(
            function_(request.seed, request.seconds, request.stopped).cast<Array<int>>());
    }

  private:
    py::handle function_;  // The caller of solve() keeps it alive.
};

Options to_options(const py::dict& given) {
    Options options = search_options(given);
    take(given, "algorithm", options.algorithm);
    take(given, "parameters", options.parameters);
    take(given, "target", options.target);
    take(given, "tour", options.tour);
    take(given, "packing", options.packing);
    if (!given["tour_source"].is_none())
        options.tour_source = std::make_shared<PythonTourSource>(given["tour_source"]);
    return options;
}

py::dict to_dict(const Result& result) {
    using namespace py::literals;
    py::list history;
    for (const Improvement& entry : result.history)
        history.append(py::make_tuple(entry.seconds, entry.objective, entry.step));
    py::list diversity;
    for (const Diversity& entry : result.diversity)
        diversity.append(py::make_tuple(entry.seconds, entry.edges));
    return py::dict("solution"_a = to_arrays(result.solution),
                    "evaluation"_a = to_tuple(result.evaluation), "proven"_a = result.proven,
                    "stop_reason"_a = name_of(result.stop_reason), "seed"_a = result.seed,
                    "runtime"_a = result.runtime, "iterations"_a = result.iterations,
                    "history"_a = history, "diversity"_a = diversity,
                    "packing_diversity"_a = result.packing_diversity,
                    "first_tour"_a = to_array(result.first_tour));
}

template <class Problem>
py::tuple run_solve(const Problem& problem, const py::dict& given, const py::object& callback) {
    Options options = to_options(given);
    PythonGate gate;
    options.callback = relay(gate, callback);
    const Result result = without_gil([&] { return solve(problem, options); });
    return py::make_tuple(to_dict(result), gate.error());
}

py::list members_of(const Front& found) {
    py::list members;
    for (std::size_t i = 0; i < found.solutions.size(); ++i)
        members.append(
            py::make_tuple(to_arrays(found.solutions[i]), to_tuple(found.evaluations[i])));
    return members;
}

py::tuple run_front(const Instance& instance, const py::dict& given, const py::object& callback,
                    const py::object& on_change) {
    FrontOptions options;
    take(given, "time_limit", options.time_limit);
    take(given, "seed", options.seed);
    take(given, "threads", options.threads);
    take(given, "max_solutions", options.max_solutions);
    std::optional<std::pair<double, double>> reference;
    take(given, "reference", reference);
    if (reference) options.reference = {reference->first, reference->second};
    PythonGate gate;
    options.callback = [&] { return gate.call([&] { return callback().cast<bool>(); }); };
    if (!on_change.is_none()) {
        options.on_change = [&](const Front& found) {
            gate.call([&] { return on_change(members_of(found)).is_none(); });
        };
    }
    const Front found = without_gil([&] { return front(instance, options); });
    return py::make_tuple(members_of(found), found.exact, gate.error());
}

py::list list_algorithms() {
    py::list rows;
    for (const Algorithm& algorithm : algorithms()) {
        py::list parameters;
        for (const Parameter& one : algorithm.parameters)
            parameters.append(py::make_tuple(one.name, one.help, one.default_value, one.minimum,
                                             one.maximum, one.whole));
        rows.append(py::make_tuple(algorithm.name, algorithm.summary, algorithm.source,
                                   algorithm.iteration, algorithm.packing, parameters));
    }
    return rows;
}

}  // namespace

void bind_solve(py::module_& module) {
    module.def("solve", &run_solve<Instance>);
    module.def("solve", &run_solve<orienteering::Problem>);
    module.def("front", &run_front);
    module.def("algorithms", &list_algorithms);
    module.def("default_time_limit", &default_time_limit);
    module.def("default_threads", &default_threads);
}

}  // namespace ttp::bindings
