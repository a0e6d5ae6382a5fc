#include "run/supervise.hpp"

#include <chrono>
#include <future>
#include <system_error>

#include "ttp/error.hpp"

namespace ttp {

void supervise(Budget& budget, const std::function<void()>& search,
               const std::function<bool()>& watch) {
    if (watch()) budget.stop(StopReason::Callback);

    std::future<void> running;  // Its destructor waits for the thread.
    try {
        running = std::async(std::launch::async, search);
    } catch (const std::system_error&) {
        throw InputError("cannot start a thread; raise the limit on processes or on memory");
    }
    try {
        while (running.wait_for(std::chrono::milliseconds(50)) == std::future_status::timeout) {
            if (watch()) budget.stop(StopReason::Callback);
        }
    } catch (...) {
        budget.stop(StopReason::Callback);
        throw;
    }
    watch();
    running.get();
}

}  // namespace ttp
