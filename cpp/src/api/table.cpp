// The one place that names the solvers, and the parameters that users may set.

#include "api/solver.hpp"
#include "solvers/auto/auto.hpp"
#include "solvers/exact/exact.hpp"
#include "solvers/exact/subset_programme.hpp"
#include "solvers/thesis/cs2sa.hpp"
#include "solvers/thesis/dma.hpp"
#include "solvers/thesis/gls.hpp"
#include "solvers/thesis/ils.hpp"
#include "solvers/thesis/ls.hpp"
#include "solvers/thesis/ma2b.hpp"
#include "solvers/thesis/s5.hpp"

namespace ttp {
namespace {

/// Most of the thesis's solvers need the same input.
template <class Solve>
auto with_starts(Solve solver) {
    return [solver](const SolverInput& run, const auto& parameters) {
        solver(run.instance, parameters, run.starts, run.budget, run.record, run.random);
    };
}

template <class Parameters>
Field<Parameters> kicks_field() {
    return {"kicks", &Parameters::kicks, 0, 1e6, "Lin-Kernighan kicks a city for each new tour"};
}

template <class Parameters>
Field<Parameters> alpha_field() {
    return {"alpha", &Parameters::alpha, 0, 1e6, "a penalty weighs alpha * objective / cities"};
}

Solver auto_solver() {
    using Parameters = AutoParameters;
    return make_solver<Parameters>(
        {"auto",
         "Prices, annealing, long-range moves and crossover; fits itself to the instance and the "
         "time",
         "ttpsolve",
         "one sweep of the moves over one tour",
         "price",
         {}},
        [](const SolverInput& run, const AutoParameters& parameters) {
            run_auto(run.by_city, parameters, run.starts, run.budget, run.record, run.random);
        },
        {{"temperature", &Parameters::start_temperature, 1e-3, 100,
          "hottest start on an even map, in rents of a leg"},
         {"broad", &Parameters::broad, 0, 0.45,
          "share of the time that sets the number of new tours; 0 makes none"},
         {"refine", &Parameters::refine, 0, 0.5,
          "time for short searches around the best tours, as a share"}});
}

Solver exact_solver() {
    using Parameters = ExactParameters;
    Solver solver = make_solver<Parameters>(
        {"exact",
         "Proves the optimum of up to 22 cities by dynamic programming over visited sets",
         "ttpsolve",
         "not counted",
         "price",
         {}},
        [](const SolverInput& run, const ExactParameters& parameters) {
            run_exact(run.by_city, parameters, run.starts, run.budget, run.record, run.random);
        },
        {{"memory", &Parameters::memory, 1, 1e6, "most MiB for its tables"}});
    solver.most_cities = most_subset_cities;
    solver.patience = 600;  // A proof ends the run.
    return solver;
}

Solver ls_solver() {
    using Parameters = LsParameters;
    return make_solver<Parameters>({"ls",
                                    "Bit flip and 2-opt in turns, to a local optimum",
                                    "Nieto Fuentes (2018), Alg. 34",
                                    "one turn of each search",
                                    "bitflip",
                                    {}},
                                   with_starts(run_ls), {kicks_field<Parameters>()});
}

Solver ils_solver() {
    using Parameters = IlsParameters;
    return make_solver<Parameters>({"ils",
                                    "Iterated local search that reorders segments of the best tour",
                                    "Nieto Fuentes (2018), Alg. 35",
                                    "one perturbation and descent",
                                    "bitflip",
                                    {}},
                                   with_starts(run_ils),
                                   {{"segments", &Parameters::segments, 3, 1000,
                                     "parts into which a perturbation cuts the tour"},
                                    kicks_field<Parameters>()});
}

Solver gls_solver() {
    using Parameters = GlsParameters;
    return make_solver<Parameters>({"gls",
                                    "Guided local search, with penalties on edges",
                                    "Nieto Fuentes (2018), Alg. 6 and 36",
                                    "one descent and penalty",
                                    "bitflip",
                                    {}},
                                   with_starts(run_gls),
                                   {alpha_field<Parameters>(), kicks_field<Parameters>()});
}

Solver resgls_solver() {
    using Parameters = GlsParameters;
    return make_solver<Parameters>(
        {"resgls",
         "Guided local search that restarts after a period without a new best",
         "Nieto Fuentes (2018), Alg. 36",
         "one descent and penalty",
         "bitflip",
         {}},
        with_starts(run_resgls),
        {alpha_field<Parameters>(),
         {"period", &Parameters::period, 0, 1,
          "restart period, as a share of the budget; 0 scales with the cities, up to 0.1"},
         kicks_field<Parameters>()});
}

Solver dma_solver() {
    using Parameters = DmaParameters;
    return make_solver<Parameters>(
        {"dma",
         "Memetic algorithm with guided local search and diversity control",
         "Nieto Fuentes (2018), Alg. 37 to 42",
         "one generation",
         "bitflip",
         {}},
        with_starts(run_dma),
        {{"population", &Parameters::population, 0, 1000,
          "members; 0 scales with the time, up to 50"},
         {"generations", &Parameters::generations, 0, 1e6,
          "generations to plan for; 0 scales with the time, up to 200"},
         {"min_time", &Parameters::min_time, 0, 1e9,
          "seconds for each child of the first generation; 0 is a quarter of the mean"},
         {"distance", &Parameters::distance, 0, 1,
          "initial least distance between members, as a share of the edges"},
         {"elitist", &Parameters::elitist, 0, 1,
          "1 keeps the best distant members (Alg. 41); 0 draws undominated ones (Alg. 11)"},
         alpha_field<Parameters>(),
         {"steps", &Parameters::steps, 1, 1e9,
          "mean descents a child, in place of time, when iterations are limited"},
         kicks_field<Parameters>()});
}

Solver s5_solver() {
    using Parameters = S5Parameters;
    return make_solver<Parameters>({"s5",
                                    "Chained Lin-Kernighan and PackIterative, restarted",
                                    "Nieto Fuentes (2018), Alg. 17 to 19, after Faulkner et al.",
                                    "one restart",
                                    "packiterative",
                                    {}},
                                   [](const SolverInput& run, const S5Parameters& parameters) {
                                       run_s5(parameters, run.starts, run.budget, run.random);
                                   },
                                   {kicks_field<Parameters>()});
}

Solver cs2sa_solver() {
    using Parameters = Cs2saParameters;
    return make_solver<Parameters>(
        {"cs2sa",
         "2-opt over Delaunay neighbours and annealing of the packing, in turns",
         "Nieto Fuentes (2018), Alg. 20, after El Yafrani and Ahiod",
         "one turn of each search",
         "packiterative",
         {}},
        with_starts(run_cs2sa),
        {{"temperature", &Parameters::temperature, 1e-9, 1e15, "initial temperature"},
         {"final_temperature", &Parameters::final_temperature, 1e-9, 1e15,
          "temperature at which annealing ends"},
         {"cooling", &Parameters::cooling, 0.01, 0.9999, "factor from one temperature to the next"},
         {"trials", &Parameters::trials, 0, 1e6, "flips tried for each item at each temperature"},
         kicks_field<Parameters>()});
}

Solver ma2b_solver() {
    using Parameters = Ma2bParameters;
    return make_solver<Parameters>(
        {"ma2b",
         "Memetic algorithm with MPX and double-bridge mutation",
         "Nieto Fuentes (2018), Alg. 21, after El Yafrani and Ahiod",
         "one generation",
         "pack",
         {}},
        with_starts(run_ma2b),
        {{"population", &Parameters::population, 2, 1000, "members"},
         {"tournament", &Parameters::tournament, 1, 1000, "members drawn to choose a parent"},
         {"offspring", &Parameters::offspring, 0, 1, "share of the members that children replace"},
         {"moves", &Parameters::moves, 0, 1e9, "most moves of each restricted local search"},
         kicks_field<Parameters>()});
}

}  // namespace

const std::vector<Solver>& solver_table() {
    static const std::vector<Solver> table = {
        auto_solver(),   exact_solver(), ls_solver(), ils_solver(),   gls_solver(),
        resgls_solver(), dma_solver(),   s5_solver(), cs2sa_solver(), ma2b_solver(),
    };
    return table;
}

}  // namespace ttp
