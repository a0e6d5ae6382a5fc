#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <limits>
#include <optional>

#include "ttp/solve.hpp"

namespace ttp {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// Unwinds work that has nothing to show half-way, such as set-up. solve() catches it.
struct Interrupted : std::exception {};

/// The time, iterations and threads that a search may use. Any thread may ask or stop it.
class Budget {
  public:
    explicit Budget(double seconds = infinity, std::optional<std::int64_t> iterations = {},
                    int threads = 1)
        : seconds_(seconds),
          max_iterations_(iterations),
          threads_(threads),
          plans_by_iterations_(iterations.has_value()) {}

    double seconds() const { return seconds_; }
    std::optional<std::int64_t> max_iterations() const { return max_iterations_; }
    int threads() const { return threads_; }

    /// Whether a search divides iterations among its phases, and not time. Without a time limit,
    /// none of its decisions may then depend on the clock or on the threads.
    bool plans_by_iterations() const { return plans_by_iterations_; }

    /// If both time and iterations are limited, plans by the limit that this pace reaches first.
    void expect(double seconds_an_iteration) {
        if (max_iterations_)
            plans_by_iterations_ =
                static_cast<double>(*max_iterations_) * seconds_an_iteration < seconds_;
    }

    /// Returns the whole budget: in iterations if plans_by_iterations(), and otherwise in seconds.
    double total() const {
        return plans_by_iterations_ ? static_cast<double>(*max_iterations_) : seconds_;
    }

    double elapsed() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }
    std::int64_t iterations() const { return iterations_; }
    std::int64_t iterations_left() const {
        return max_iterations_.value_or(std::numeric_limits<std::int64_t>::max()) - iterations_;
    }

    /// Counts as many of these iterations as are left. False if there was none.
    bool count(std::int64_t iterations = 1) {
        const std::int64_t most =
            max_iterations_.value_or(std::numeric_limits<std::int64_t>::max());
        std::int64_t done = iterations_;
        while (!iterations_.compare_exchange_weak(done, done + std::min(iterations, most - done))) {
        }
        return done < most;
    }

    /// Whether work in progress must be dropped. Inner loops poll this.
    bool stopped() const { return reason_ != StopReason::Finished || elapsed() >= seconds_; }

    void throw_if_stopped() const {
        if (stopped()) throw Interrupted();
    }

    /// Whether no further iteration may start.
    bool exhausted() const { return stopped() || out_of_iterations(); }

    /// The share used so far, of whichever limit is nearer.
    double progress() const {
        const double of_time = elapsed() / seconds_;
        if (!max_iterations_) return of_time;
        return std::max(of_time,
                        static_cast<double>(iterations_) / static_cast<double>(*max_iterations_));
    }

    /// Returns the amount used so far, in the unit of total().
    double spent() const { return progress() * total(); }

    /// Stops the search. If it is stopped more than once, the first reason is the one reported.
    void stop(StopReason reason) {
        StopReason none = StopReason::Finished;
        reason_.compare_exchange_strong(none, reason);
    }

    StopReason reason() const {
        if (reason_ != StopReason::Finished) return reason_;
        if (elapsed() >= seconds_) return StopReason::Time;
        return out_of_iterations() ? StopReason::Iterations : StopReason::Finished;
    }

  private:
    bool out_of_iterations() const { return max_iterations_ && iterations_ >= *max_iterations_; }

    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    double seconds_;
    std::optional<std::int64_t> max_iterations_;
    int threads_;
    bool plans_by_iterations_;
    std::atomic<std::int64_t> iterations_ = 0;
    std::atomic<StopReason> reason_ = StopReason::Finished;  // Finished until stop() is called.
};

}  // namespace ttp
