#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "ttp/io.hpp"
#include "ttp/orienteering.hpp"

/// Readers that only Python needs.
namespace ttp {

/// What a reader had to assume, for the user to see. Each begins with its source.
using Notes = std::vector<std::string>;

/// Whichever problem the header states.
using AnyInstance = std::variant<Instance, orienteering::Problem>;
AnyInstance parse_any_instance(std::string_view bytes, const std::string& source);

/// The cities of a TSPLIB .tsp file, as an instance without items.
Instance parse_map(std::string_view bytes, const std::string& source);

Solution parse_solution(std::string_view bytes, const std::string& source, const Instance& instance,
                        Notes& notes);
Solution parse_route(std::string_view bytes, const std::string& source,
                     const orienteering::Problem& problem, Notes& notes);
Tour parse_tour(std::string_view bytes, const std::string& source, const Instance& instance,
                Notes& notes);

/// The solutions of a GECCO 2019 .x file.
std::vector<Solution> parse_front_solutions(std::string_view bytes, const std::string& source,
                                            const Instance& instance, Notes& notes);

struct FrontPoint {
    double time = 0;
    double profit = 0;
};

/// The points of a GECCO 2019 .f file.
std::vector<FrontPoint> parse_front_points(std::string_view bytes, const std::string& source);

}  // namespace ttp
