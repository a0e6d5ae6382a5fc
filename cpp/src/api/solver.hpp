#pragma once

#include <functional>
#include <limits>
#include <map>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "solvers/starts.hpp"
#include "ttp/solve.hpp"

namespace ttp {

/// What solve() has made for a run. A row of the table hands its solver what it needs.
struct SolverInput {
    const Instance& instance;
    const ItemsByCity& by_city;
    const Starts& starts;
    Budget& budget;
    Record& record;
    Random& random;
};

using Settings = std::map<std::string, double>;

/// A row of the table of solvers.
struct Solver {
    Algorithm about;
    /// The settings have been checked against `about.parameters`.
    std::function<void(const SolverInput&, const Settings&)> run;
    /// A larger instance is refused before the search.
    int most_cities = std::numeric_limits<int>::max();
    /// The least default time limit.
    double patience = 1;
};

/// Offers one member of a solver's parameter struct to users. Its initial value is the default.
template <class Parameters>
struct Field {
    template <class Number>
    Field(const char* name, Number Parameters::* member, double minimum, double maximum,
          const char* help)
        : about{name,    help,    static_cast<double>(Parameters{}.*member),
                minimum, maximum, std::is_integral_v<Number>},
          set([member](Parameters& parameters, double value) {
              parameters.*member = static_cast<Number>(value);
          }) {}

    Parameter about;
    std::function<void(Parameters&, double)> set;
};

/// `run` takes the input and the parameters.
template <class Parameters, class Solve>
Solver make_solver(Algorithm about, Solve run, const std::vector<Field<Parameters>>& fields) {
    for (const auto& field : fields) about.parameters.push_back(field.about);
    return {std::move(about), [run, fields](const SolverInput& input, const Settings& settings) {
                Parameters parameters;
                for (const auto& field : fields) {
                    const auto given = settings.find(field.about.name);
                    if (given != settings.end()) field.set(parameters, given->second);
                }
                run(input, parameters);
            }};
}

/// Throws InputError for an unknown name, or for settings that the solver does not take.
const Solver& find_solver(const std::string& name, const Settings& settings);

/// As the public solve(), with the neighbours of any instance that has the same cities.
Result solve_with(const Instance& instance, const LazyNeighbours& neighbours,
                  const Options& options);

/// Every solver, in the order in which users see them.
const std::vector<Solver>& solver_table();

}  // namespace ttp
