#include "solvers/starts.hpp"

#include <utility>

#include "model/feasibility.hpp"

namespace ttp {

Solution Starts::make(int number, TourEffort effort, Random& random) const {
    return make(number, effort, tours_.has_source(), random);
}

Solution Starts::make_better_way(int number, TourEffort effort, Random& random) const {
    return make(number, effort, tours_.ignores_direction(), random);
}

Solution Starts::make(int number, TourEffort effort, bool both_ways, Random& random) const {
    const bool is_given = number == 0 && initial_;
    Solution solution = is_given ? *initial_ : packed(tours_.build(effort, random), random);
    if (!is_given && both_ways && !budget_.stopped()) {
        const Instance& instance = by_city_.instance();
        Solution backward = packed(reversed(solution.tour), random);
        if (evaluate(instance, backward).objective > evaluate(instance, solution).objective)
            solution = std::move(backward);
    }
    if (number == 0) record_.note_first_tour(solution.tour);
    record_.offer(solution, "start");
    return solution;
}

Solution Starts::packed(Tour tour, Random& random) const {
    Route route(by_city_.instance(), std::move(tour));
    Packing packing = packing_(by_city_, route, random, budget_);
    return {std::move(route.tour), std::move(packing)};
}

}  // namespace ttp
