#include <algorithm>
#include <cmath>

#include "api/solver.hpp"
#include "model/message.hpp"
#include "ttp/error.hpp"

namespace ttp {
namespace {

void check_setting(const Algorithm& algorithm, const std::string& name, double value) {
    const auto& parameters = algorithm.parameters;
    const auto found =
        std::find_if(parameters.begin(), parameters.end(),
                     [&](const Parameter& parameter) { return parameter.name == name; });
    if (found == parameters.end()) {
        throw InputError(message(algorithm.name, " has no parameter '", name, "'; it has ",
                                 parameters.empty() ? "none" : list_names(parameters)));
    }
    const bool fits = value >= found->minimum && value <= found->maximum &&
                      (!found->whole || value == std::floor(value));
    if (!fits) {
        throw InputError(message(name, " must be a ", found->whole ? "whole " : "", "number from ",
                                 found->minimum, " to ", found->maximum, ", not ", value));
    }
}

}  // namespace

std::vector<Algorithm> algorithms() {
    std::vector<Algorithm> all;
    for (const Solver& solver : solver_table()) all.push_back(solver.about);
    return all;
}

const Solver& find_solver(const std::string& name, const Settings& settings) {
    for (const Solver& solver : solver_table()) {
        if (solver.about.name != name) continue;
        for (const auto& [parameter, value] : settings)
            check_setting(solver.about, parameter, value);
        return solver;
    }
    throw InputError(
        message("unknown algorithm '", name, "'; choose from ", list_names(algorithms())));
}

}  // namespace ttp
