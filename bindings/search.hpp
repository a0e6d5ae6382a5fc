#pragma once

// What the bindings of all searches share.

#include <array>
#include <functional>

#include "convert.hpp"

namespace ttp::bindings {

template <class T>
void take(const py::dict& given, const char* name, T& option) {
    option = given[name].cast<T>();
}

inline Options search_options(const py::dict& given) {
    Options options;
    take(given, "time_limit", options.time_limit);
    take(given, "iterations", options.iterations);
    take(given, "seed", options.seed);
    take(given, "threads", options.threads);
    if (!given["initial"].is_none()) options.initial = to_solution(given["initial"].cast<Arrays>());
    return options;
}

inline const char* name_of(StopReason reason) {
    constexpr std::array names = {"finished", "time", "iterations", "target", "callback", "memory"};
    return names.at(static_cast<std::size_t>(reason));
}

/// Calls callback(seconds, iterations, objective, step, best), where best is None unless it is new.
inline std::function<bool(const Progress&)> relay(PythonGate& gate, const py::object& callback) {
    return [&gate, &callback](const Progress& progress) {
        return gate.call([&] {
            if (callback.is_none()) return false;
            const py::object best =
                progress.improved ? py::cast(to_arrays(*progress.best)) : py::none();
            return callback(progress.seconds, progress.iterations, progress.latest.objective,
                            progress.latest.step, best)
                .cast<bool>();
        });
    };
}

}  // namespace ttp::bindings
