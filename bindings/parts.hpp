#pragma once

// What the bindings of all parts share.

#include <algorithm>
#include <functional>

#include "convert.hpp"
#include "run/parallel.hpp"
#include "run/supervise.hpp"
#include "run/threads.hpp"

namespace ttp::bindings {

/// Runs `work` without the GIL, where Ctrl-C can stop it.
inline void interruptibly(Budget& budget, const std::function<void()>& work) {
    PythonGate gate;
    try {
        without_gil(
            [&] { supervise(budget, work, [&] { return gate.call([] { return false; }); }); });
    } catch (const Interrupted&) {
        gate.rethrow();
        throw;
    }
    gate.rethrow();
}

/// Returns what `work(budget, random)` makes, without the GIL.
template <class Work>
auto within(Budget budget, std::uint64_t seed, Work work) {
    Random random(seed);
    decltype(work(budget, random)) made;
    interruptibly(budget, [&] { made = work(budget, random); });
    return made;
}

inline Budget all_threads() { return Budget(infinity, {}, startable_threads(default_threads())); }

/// Calls `work(begin, end)` for ranges that cover `count` rows, in parallel and without the GIL.
/// A `batch` of rows should take about half a millisecond. Starting threads can cost as much as
/// ten batches, so a few run on this thread.
inline void in_batches(py::ssize_t count, py::ssize_t batch,
                       const std::function<void(py::ssize_t, py::ssize_t)>& work) {
    if (count <= 30 * batch) return without_gil([&] { work(0, count); });
    Budget budget = all_threads();
    interruptibly(budget, [&] {
        parallel_for(budget, static_cast<int>((count + batch - 1) / batch), [&](int task) {
            budget.throw_if_stopped();
            work(task * batch, std::min(count, (task + 1) * batch));
        });
    });
}

}  // namespace ttp::bindings
