#include "ttp/parts.hpp"

#include "api/setup.hpp"
#include "packing/repair.hpp"

namespace ttp {

Parts::Parts(const Instance& instance) : setup_(std::make_shared<Setup>(instance)) {}

Solution Parts::anneal(const Solution& solution, std::uint64_t seed, std::int64_t sweeps,
                       std::optional<double> temperature) const {
    Budget budget(infinity, sweeps);
    Random random(seed);
    return setup_->anneal(solution, temperature, budget, random);
}

Solution Parts::recombine(const Solution& first, const Solution& second, std::uint64_t seed) const {
    Budget budget;
    Random random(seed);
    return setup_->recombine(first, second, budget, random);
}

Solution Parts::best_tour(const Packing& packing, const Options& options) const {
    Options limits;
    limits.time_limit = options.time_limit;
    limits.iterations = options.iterations;
    limits.seed = options.seed;
    limits.threads = options.threads;
    return setup_->best_tour(packing, limits);
}

Solution Parts::repair(const Solution& solution) const {
    return ttp::repair(setup_->instance, solution);
}

}  // namespace ttp
