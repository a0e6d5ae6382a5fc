#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "ttp/instance.hpp"
#include "ttp/solution.hpp"
#include "ttp/solve.hpp"

/// Thief orienteering (Santos and Chagas, 2018): from the first city to the last through any
/// others, within a time limit and without rent. The objective is the profit.
///
/// A Solution's `tour` lists the stops on the way. It leaves out the first and the last city, as
/// the files do, so it may be empty and write_solution() writes it.
namespace ttp::orienteering {

/// An immutable, checked instance.
class Problem {
  public:
    /// Throws InputError for a value out of range, for a rent, or if even the direct way takes
    /// longer than `max_time`.
    Problem(InstanceData data, double max_time);

    /// The cities, items, capacity and speeds. Its rent is 0.
    const Instance& instance() const { return instance_; }
    double max_time() const { return max_time_; }

  private:
    Instance instance_;
    double max_time_;
};

/// Scores a solution from scratch. Throws InvalidSolution, with the reason, if it breaks a rule.
/// Like the benchmark's checker, it lets a time pass that is up to 0.001 over the limit.
Evaluation evaluate(const Problem& problem, const Solution& solution);

/// Searches for the best solution, which never exceeds the time limit by any amount. The
/// algorithm must be "auto", without parameters or a choice of tours or packings.
Result solve(const Problem& problem, const Options& options = {});

/// As their namesakes in io.hpp. The header has MAX TIME in place of RENTING RATIO.
Problem read_problem(const std::filesystem::path& path);
Problem parse_problem(std::string_view bytes, const std::string& source);
Solution read_solution(const std::filesystem::path& path, const Problem& problem);
Solution parse_solution(std::string_view bytes, const std::string& source, const Problem& problem);

}  // namespace ttp::orienteering
