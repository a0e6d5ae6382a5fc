#pragma once

#include "ttp/orienteering.hpp"

namespace ttp::orienteering {

/// By how much the benchmark's checker lets a solution exceed the time limit.
constexpr double time_allowance = 1e-3;

/// Throw InvalidSolution. Messages count cities and items from `base`: 0 in code, 1 in files.
void check_stops(const Tour& stops, int num_cities, int base = 0);
void check_items_are_passed(const Instance& instance, const Solution& solution, int base = 0);

/// Whether a solution that fits the knapsack keeps the time limit beyond doubt: both as evaluate()
/// computes its time, and without rounding.
bool is_in_time(const Problem& problem, const Solution& solution);

}  // namespace ttp::orienteering
