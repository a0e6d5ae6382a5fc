#include "run/parallel.hpp"

#include <atomic>
#include <exception>

#ifdef _OPENMP
#include <omp.h>
#endif

namespace ttp {

void parallel_for([[maybe_unused]] const Budget& budget, int count,
                  const std::function<void(int)>& body) {
#ifdef _OPENMP
    if (budget.threads() > 1 && count > 1 && !omp_in_parallel()) {
        std::atomic<bool> failed = false;
        std::exception_ptr failure;
#pragma omp parallel for schedule(dynamic) num_threads(budget.threads())
        for (int task = 0; task < count; ++task) {
            try {
                if (!failed) body(task);
            } catch (...) {
                if (!failed.exchange(true)) failure = std::current_exception();
            }
        }
        if (failure) std::rethrow_exception(failure);
        return;
    }
#endif
    for (int task = 0; task < count; ++task) body(task);
}

void parallel_for(const Budget& budget, int count, Random& random,
                  const std::function<void(int, Random&)>& body) {
    const std::uint64_t seed = random.next();
    parallel_for(budget, count, [&](int task) {
        Random stream(seed, task);
        body(task, stream);
    });
}

}  // namespace ttp
