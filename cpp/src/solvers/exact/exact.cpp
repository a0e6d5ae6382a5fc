#include "solvers/exact/exact.hpp"

#include "moves/polish.hpp"
#include "solvers/enumeration.hpp"
#include "solvers/exact/subset_programme.hpp"

namespace ttp {

void run_exact(const ItemsByCity& by_city, const ExactParameters& parameters, const Starts& starts,
               const Budget& budget, Record& record, Random& random) {
    constexpr double mebibyte = 1 << 20;
    const Instance& instance = by_city.instance();
    if (instance.num_cities() <= enumerable_cities) {
        if (enumerate_tours(by_city, record, budget)) record.note_proof();
        return;
    }

    const Solution start = starts.make(0, parameters.tour, random);
    const SearchContext context{{by_city, starts.neighbours(), {by_city, start.tour}}, budget};
    Budget warm_up(budget.seconds(), parameters.polish_iterations);
    polish(context, start, parameters.polish_temperature, Span(warm_up, warm_up.total()), random,
           [&](const LoadedTour& best) { record.offer(best.solution(), "polish"); });
    if (solve_over_subsets(instance, record, budget, parameters.memory * mebibyte))
        record.note_proof();
}

}  // namespace ttp
