#pragma once

#include <cmath>
#include <stdexcept>
#include <string>

#include "run/random.hpp"
#include "ttp/ttp.hpp"

/// Just enough of a test framework to need no download.
bool register_test(const char* name, void (*body)()) noexcept;

#define TEST(name)                                                    \
    static void name();                                               \
    static const bool name##_registered = register_test(#name, name); \
    static void name()

#define CHECK(...) check((__VA_ARGS__), __FILE__, __LINE__, #__VA_ARGS__)

inline void check(bool holds, const char* file, int line, const char* text) {
    if (!holds)
        throw std::logic_error(std::string(file) + ":" + std::to_string(line) + ": " + text);
}

inline bool close(double a, double b, double tolerance = 1e-7) {
    return std::abs(a - b) <= tolerance * (1 + std::abs(a) + std::abs(b));
}

/// The message of the `Error` that `action` throws, or "" if it throws none.
template <class Error, class Action>
std::string thrown(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

/// A seeded run on two threads.
ttp::Options briefly(const std::string& algorithm, int iterations);

/// Small coordinates, so that ties and shared points occur. Rent and capacity vary widely.
ttp::Instance random_instance(int cities, int items, ttp::Random& random, int side = 100);
ttp::Solution random_solution(const ttp::Instance& instance, ttp::Random& random);
double best_packing_by_enumeration(const ttp::Instance& instance, const ttp::Tour& tour);
