#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <optional>
#include <utility>
#include <vector>

#include "ttp/ttp.hpp"

namespace ttp::bindings {

namespace py = pybind11;

template <class T>
using Array = py::array_t<T, py::array::c_style | py::array::forcecast>;

/// A solution crosses the border as (tour, packing).
using Arrays = std::pair<Array<int>, Array<bool>>;

inline Tour to_tour(const Array<int>& tour) { return {tour.data(), tour.data() + tour.size()}; }

/// Reads bytes, because a NumPy view can hold booleans other than 0 and 1.
inline void assign_flags(Packing& packing, const bool* flags, py::ssize_t count) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(flags);
    packing.resize(count);
    std::transform(bytes, bytes + count, packing.begin(),
                   [](std::uint8_t byte) { return byte != 0; });
}

inline Solution to_solution(const Arrays& arrays) {
    Solution solution{to_tour(arrays.first), {}};
    assign_flags(solution.packing, arrays.second.data(), arrays.second.size());
    return solution;
}

inline Array<int> to_array(const Tour& tour) {
    return Array<int>(static_cast<py::ssize_t>(tour.size()), tour.data());
}

inline Arrays to_arrays(const Solution& solution) {
    Array<bool> packing(static_cast<py::ssize_t>(solution.packing.size()));
    std::copy(solution.packing.begin(), solution.packing.end(), packing.mutable_data());
    return {to_array(solution.tour), packing};
}

inline py::tuple to_tuple(const Evaluation& score) {
    return py::make_tuple(score.objective, score.profit, score.time, score.distance, score.weight);
}

template <class Work>
auto without_gil(Work work) {
    const py::gil_scoped_release release;
    return work();
}

/// Lets a search without the GIL run signal handlers and Python code. It keeps the first Python
/// exception for the caller, so that the search can stop in order and hand over its result.
class PythonGate {
  public:
    /// True if the search should stop.
    template <class Call>
    bool call(Call python_code) {
        const py::gil_scoped_acquire acquire;
        if (error_) return true;
        try {
            if (PyErr_CheckSignals() != 0) throw py::error_already_set();
            return python_code();
        } catch (const py::error_already_set& error) {
            error_ = error;
            return true;
        }
    }

    /// The exception with its traceback, or None.
    py::object error() const {
        if (!error_) return py::none();
        if (error_->trace()) PyException_SetTraceback(error_->value().ptr(), error_->trace().ptr());
        return error_->value();
    }

    void rethrow() const {
        if (error_) throw py::error_already_set(*error_);
    }

  private:
    std::optional<py::error_already_set> error_;
};

void bind_model(py::module_& module);
void bind_solve(py::module_& module);
void bind_parts(py::module_& module);
void bind_arrays(py::module_& module);
void bind_routing(py::module_& module);

}  // namespace ttp::bindings
