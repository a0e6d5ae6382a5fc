#pragma once

#include <functional>
#include <map>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "solvers/context.hpp"
#include "ttp/solve.hpp"

namespace ttp {

using Settings = std::map<std::string, double>;

/// A row of the table of solvers.
struct Solver {
    Algorithm about;
    /// The settings have been checked against `about.parameters`.
    std::function<void(Context&, const Settings&)> run;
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

template <class Parameters>
Solver make_solver(Algorithm about, void (*run)(Context&, const Parameters&),
                   const std::vector<Field<Parameters>>& fields) {
    for (const auto& field : fields) about.parameters.push_back(field.about);
    return {std::move(about), [run, fields](Context& context, const Settings& settings) {
                Parameters parameters;
                for (const auto& field : fields) {
                    const auto given = settings.find(field.about.name);
                    if (given != settings.end()) field.set(parameters, given->second);
                }
                run(context, parameters);
            }};
}

/// The field that the thesis's solvers share.
template <class Parameters>
Field<Parameters> kicks_field() {
    return {"kicks", &Parameters::kicks, 0, 1e6, "Lin-Kernighan kicks a city for each new tour"};
}

/// Throws InputError for an unknown name, or for settings that the solver does not take.
const Solver& find_solver(const std::string& name, const Settings& settings);

Solver auto_solver();
Solver exact_solver();
Solver ls_solver();
Solver ils_solver();
Solver gls_solver();
Solver resgls_solver();
Solver dma_solver();
Solver s5_solver();
Solver cs2sa_solver();
Solver ma2b_solver();

}  // namespace ttp
