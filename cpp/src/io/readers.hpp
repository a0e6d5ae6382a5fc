#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ttp/io.hpp"

/// Readers that only the command line needs.
namespace ttp {

/// The cities of a TSPLIB .tsp file, as an instance without items.
Instance parse_map(std::string_view bytes, const std::string& source);

/// The solutions of a GECCO 2019 .x file.
std::vector<Solution> parse_front_solutions(std::string_view bytes, const std::string& source,
                                            const Instance& instance);

struct FrontPoint {
    double time = 0;
    double profit = 0;
};

/// The points of a GECCO 2019 .f file.
std::vector<FrontPoint> parse_front_points(std::string_view bytes, const std::string& source);

}  // namespace ttp
