#pragma once

#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace ttp {

/// SplitMix64. The standard distributions differ between libraries, so it brings its own.
class Random {
  public:
    explicit Random(std::uint64_t seed) : state_(mix(seed)) {}

    /// The stream of one task of a parallel loop, which is the same on any thread.
    Random(std::uint64_t seed, int task)
        : state_(mix(mix(seed) + static_cast<std::uint64_t>(task))) {}

    std::uint64_t next() { return mix(state_ += 0x9E3779B97F4A7C15ULL); }

    /// Uniform in [0, count).
    int below(int count) {
        return static_cast<int>(((next() >> 32) * static_cast<std::uint64_t>(count)) >> 32);
    }

    /// Uniform in [low, high].
    int between(int low, int high) { return low + below(high - low + 1); }

    /// Uniform in [0, 1).
    double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }

    /// Exponential with mean 1: the loss, in temperatures, that annealing accepts.
    double exponential() { return -std::log(static_cast<float>((next() >> 40) + 1) * 0x1p-24F); }

    bool coin() { return (next() >> 63) != 0; }

    template <class T>
    const T& pick(const std::vector<T>& values) {
        return values[below(static_cast<int>(values.size()))];
    }

    template <class T>
    void shuffle(std::vector<T>& values) {
        for (int i = static_cast<int>(values.size()) - 1; i > 0; --i) {
            std::swap(values[i], values[below(i + 1)]);
        }
    }

  private:
    static std::uint64_t mix(std::uint64_t bits) {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9ULL;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBULL;
        return bits ^ (bits >> 31);
    }

    std::uint64_t state_;
};

}  // namespace ttp
