#pragma once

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
        : seconds_(seconds), max_iterations_(iterations), threads_(threads) {}

    double seconds() const { return seconds_; }
    std::optional<std::int64_t> max_iterations() const { return max_iterations_; }
    int threads() const { return threads_; }

    double elapsed() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }
    std::int64_t iterations() const { return iterations_; }
    void count(std::int64_t iterations = 1) { iterations_ += iterations; }

    /// Whether work in progress must be dropped. Inner loops poll this.
    bool stopped() const { return reason_ != StopReason::Finished || elapsed() >= seconds_; }

    void throw_if_stopped() const {
        if (stopped()) throw Interrupted();
    }

    /// Whether no further iteration may start.
    bool exhausted() const { return stopped() || out_of_iterations(); }

    /// The share used so far. It follows the iterations if they are limited, so that schedules
    /// do not depend on the machine.
    double progress() const {
        if (!max_iterations_) return elapsed() / seconds_;
        return static_cast<double>(iterations_) / static_cast<double>(*max_iterations_);
    }

    /// The first reason given stands.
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
    std::atomic<std::int64_t> iterations_ = 0;
    std::atomic<StopReason> reason_ = StopReason::Finished;  // Finished until stop() is called.
};

}  // namespace ttp
