#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "ttp/instance.hpp"
#include "ttp/solution.hpp"

/// Readers and writers of UTF-8. Files count cities and items from 1; their results count from 0.
/// A broken file throws InputError as "source:line: cause". A solution that is well formed but
/// does not fit its instance throws InvalidSolution.
namespace ttp {

Instance read_instance(const std::filesystem::path& path);
Solution read_solution(const std::filesystem::path& path, const Instance& instance);

/// Writes the competition format. The file is replaced in one step, or left as it was.
/// A symbolic link is written through.
void write_solution(const std::filesystem::path& path, const Solution& solution);

/// These parse bytes in memory. `source` stands for the file's name in error messages.
Instance parse_instance(std::string_view bytes, const std::string& source);
Solution parse_solution(std::string_view bytes, const std::string& source,
                        const Instance& instance);
std::string format_solution(const Solution& solution);

/// The tour of a solution file, or of a TSPLIB or Concorde tour file, turned to start at city 0.
Tour parse_tour(std::string_view bytes, const std::string& source, const Instance& instance);

}  // namespace ttp
