#include "convert.hpp"
#include "io/readers.hpp"
#include "model/limits.hpp"
#include "model/precision.hpp"

namespace ttp::bindings {
namespace {

Instance make_instance(const std::string& name, const Array<double>& coordinates,
                       const Array<std::int64_t>& items, std::int64_t capacity, double rent,
                       double min_speed, double max_speed, bool euc_2d) {
    InstanceData data{
        name, {},        {},        capacity,
        rent, min_speed, max_speed, euc_2d ? EdgeWeightType::Euc2D : EdgeWeightType::Ceil2D};
    limits::check_city_count(coordinates.size() / 2);
    limits::check_item_count(items.size() / 3);
    for (py::ssize_t i = 0; i + 1 < coordinates.size(); i += 2)
        data.cities.push_back({coordinates.data()[i], coordinates.data()[i + 1]});
    for (py::ssize_t i = 0; i + 2 < items.size(); i += 3)
        data.items.push_back(
            {items.data()[i], items.data()[i + 1], static_cast<int>(items.data()[i + 2])});
    return Instance(std::move(data));
}

Array<double> coordinates_of(const Instance& instance) {
    Array<double> table({instance.num_cities(), 2});
    double* cell = table.mutable_data();
    for (const Point& city : instance.cities()) {
        *cell++ = city.x;
        *cell++ = city.y;
    }
    return table;
}

Array<std::int64_t> items_of(const Instance& instance) {
    Array<std::int64_t> table({instance.num_items(), 3});
    std::int64_t* cell = table.mutable_data();
    for (const Item& item : instance.items()) {
        *cell++ = item.profit;
        *cell++ = item.weight;
        *cell++ = item.city;
    }
    return table;
}

void bind_instance(py::module_& module) {
    py::class_<Instance>(module, "Instance")
        .def(py::init(&make_instance))
        .def("name", [](const Instance& instance) { return instance.data().name; })
        .def("num_cities", &Instance::num_cities)
        .def("num_items", &Instance::num_items)
        .def("capacity", &Instance::capacity)
        .def("rent", &Instance::rent)
        .def("min_speed", [](const Instance& instance) { return instance.data().min_speed; })
        .def("max_speed", &Instance::max_speed)
        .def("euc_2d",
             [](const Instance& instance) {
                 return instance.data().edge_weight_type == EdgeWeightType::Euc2D;
             })
        .def("coordinates", &coordinates_of)
        .def("items", &items_of)
        .def("distance", &Instance::distance);
}

void bind_orienteering(py::module_& module) {
    using orienteering::Problem;
    py::class_<Problem>(module, "Orienteering")
        .def(py::init([](const Instance& instance, double max_time) {
            return Problem(instance.data(), max_time);
        }))
        .def("instance", &Problem::instance, py::return_value_policy::reference_internal)
        .def("max_time", &Problem::max_time);
}

void bind_files(py::module_& module) {
    using Bytes = std::string_view;
    using Name = const std::string&;
    module.attr("MAX_FILE_BYTES") = limits::file_bytes;
    module.attr("MAX_CITIES") = limits::cities;
    module.attr("MAX_ITEMS") = limits::items;
    module.def("parse_instance", &parse_any_instance, py::call_guard<py::gil_scoped_release>());
    module.def("parse_map", &parse_map);
    // Each returns its notes beside its result.
    module.def("parse_solution", [](Bytes bytes, Name source, const Instance& instance) {
        Notes notes;
        const Solution solution = parse_solution(bytes, source, instance, notes);
        return std::pair(to_arrays(solution), notes);
    });
    module.def("parse_solution",
               [](Bytes bytes, Name source, const orienteering::Problem& problem) {
                   Notes notes;
                   const Solution solution = parse_route(bytes, source, problem, notes);
                   return std::pair(to_arrays(solution), notes);
               });
    module.def("parse_tour", [](Bytes bytes, Name source, const Instance& instance) {
        Notes notes;
        const Tour tour = parse_tour(bytes, source, instance, notes);
        return std::pair(to_array(tour), notes);
    });
    module.def("parse_front_solutions", [](Bytes bytes, Name source, const Instance& instance) {
        Notes notes;
        py::list solutions;
        for (const Solution& solution : parse_front_solutions(bytes, source, instance, notes))
            solutions.append(to_arrays(solution));
        return std::pair(solutions, notes);
    });
    module.def("parse_front_points", [](Bytes bytes, Name source) {
        py::list points;
        for (const FrontPoint& point : parse_front_points(bytes, source))
            points.append(py::make_tuple(point.time, point.profit));
        return points;
    });
    module.def("format_solution", [](const Arrays& solution) {
        return py::bytes(format_solution(to_solution(solution)));
    });
}

template <class Problem>
py::tuple scores_of(const Problem& problem, const Arrays& solution) {
    return to_tuple(evaluate(problem, to_solution(solution)));
}

}  // namespace

void bind_model(py::module_& module) {
    bind_instance(module);
    bind_orienteering(module);
    bind_files(module);
    module.def("can_prove", &can_prove);
    module.def("evaluate", &scores_of<Instance>);
    module.def("evaluate", &scores_of<orienteering::Problem>);
}

}  // namespace ttp::bindings

PYBIND11_MODULE(_core, module) {
    namespace py = pybind11;
    const auto& input_error =
        py::register_exception<ttp::InputError>(module, "InputError", PyExc_ValueError);
    const auto& invalid =
        py::register_exception<ttp::InvalidSolution>(module, "InvalidSolution", input_error);
    input_error.doc() =
        "Input that cannot be used: a broken file, a value out of range, an unknown name.";
    invalid.doc() = "A well-formed solution that breaks a rule of its instance.";
    input_error.attr("__module__") = "ttpsolve";
    invalid.attr("__module__") = "ttpsolve";

    module.attr("__version__") = TTP_VERSION;
    ttp::bindings::bind_model(module);
    ttp::bindings::bind_solve(module);
    ttp::bindings::bind_parts(module);
    ttp::bindings::bind_arrays(module);
    ttp::bindings::bind_routing(module);
}
