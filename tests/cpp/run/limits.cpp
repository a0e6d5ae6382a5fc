#include <mutex>
#include <set>
#include <thread>

#include "check.hpp"
#include "run/parallel.hpp"
#include "run/span.hpp"
#include "run/threads.hpp"

using namespace ttp;

TEST(a_span_ends_with_the_first_of_two_limits) {
    Budget short_of_time(1e-3, 1'000'000'000);
    const Span by_iterations(short_of_time, 1e8);
    while (short_of_time.elapsed() < 2e-4) {
    }
    CHECK(by_iterations.progress() >= 1 && short_of_time.progress() >= 0.2);

    Budget short_of_iterations(1e6, 100);
    short_of_iterations.expect(1e5);
    CHECK(!short_of_iterations.plans_by_iterations());
    Span by_time(short_of_iterations, 5e5);
    by_time.count(49);
    CHECK(!by_time.over() && by_time.count() && by_time.over());
    CHECK(by_time.count(70) && !by_time.count() && short_of_iterations.iterations() == 100);
}

TEST(a_build_plans_only_for_threads_that_it_can_run) {
    std::mutex mutex;
    std::set<std::thread::id> seen;
    const int threads = startable_threads(3);
    parallel_for(Budget(infinity, {}, threads), threads, [&](int) {
        for (const Budget patience(20); !patience.stopped(); std::this_thread::yield()) {
            const std::lock_guard lock(mutex);
            seen.insert(std::this_thread::get_id());
            if (static_cast<int>(seen.size()) == threads) return;
        }
    });
    CHECK(static_cast<int>(seen.size()) == threads);
}

TEST(exceptions_leave_parallel_loops_and_callbacks) {
    CHECK(thrown<InputError>([] {
              parallel_for(Budget(infinity, {}, 4), 50, [](int task) {
                  if (task == 7) throw InputError("seven");
              });
          }) == "seven");
    Random random(5);
    Options options;
    options.iterations = 1'000'000'000;
    options.callback = [](const Progress& progress) {
        return progress.iterations > 0 ? throw InputError("enough") : false;
    };
    CHECK(thrown<InputError>([&] { solve(random_instance(50, 50, random), options); }) == "enough");
}
