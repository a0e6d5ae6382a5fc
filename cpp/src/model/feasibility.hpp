#pragma once

#include "ttp/solution.hpp"

namespace ttp {

/// Throws InvalidSolution unless `tour` lists each of `num_cities` cities once and starts with
/// the first. Messages count cities from `base`: 0 in code, 1 in files.
void check_tour(const Tour& tour, int num_cities, int base = 0);

/// Each throws InvalidSolution: unless there is a flag for each item, and unless the weight fits.
void check_flags(const Instance& instance, const Packing& packing);
void check_weight(const Instance& instance, std::int64_t weight);

/// Turns a cycle so that it starts at city 0, if it holds that city.
void start_at_home(Tour& tour);

/// The same cycle the other way round, still from city 0.
Tour reversed(Tour tour);

}  // namespace ttp
