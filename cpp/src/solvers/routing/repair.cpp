#include "solvers/routing/repair.hpp"

#include "model/orienteering.hpp"

namespace ttp::routing {

Solution brought_in_time(const orienteering::Problem& problem, Solution solution) {
    const Instance& instance = problem.instance();
    std::vector<std::uint8_t> is_dropped(instance.num_cities());
    for (std::size_t count = 1; !is_in_time(problem, solution); count *= 2) {
        if (solution.tour.empty()) return {{}, Packing(instance.num_items())};
        for (std::size_t k = 0; k < count && !solution.tour.empty(); ++k) {
            is_dropped[solution.tour.back()] = 1;
            solution.tour.pop_back();
        }
        for (int item = 0; item < instance.num_items(); ++item) {
            if (is_dropped[instance.items()[item].city]) solution.packing[item] = 0;
        }
    }
    return solution;
}

}  // namespace ttp::routing
