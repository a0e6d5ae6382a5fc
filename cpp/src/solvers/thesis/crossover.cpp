#include "solvers/thesis/crossover.hpp"

#include "packing/greedy.hpp"
#include "tour/operators.hpp"

namespace ttp {

Solution erx_child(const Solution& first, const Solution& second, Random& random) {
    Solution child{edge_recombination(first.tour, second.tour, random), first.packing};
    for (std::size_t item = 0; item < child.packing.size(); ++item)
        child.packing[item] &= second.packing[item];
    return child;
}

Solution mpx_child(const Instance& instance, const Solution& first, const Solution& second,
                   Random& random) {
    std::vector<std::uint8_t> from_first;
    Solution child{maximal_preservative(first.tour, second.tour, random, from_first),
                   second.packing};
    for (int item = 0; item < instance.num_items(); ++item) {
        if (from_first[instance.items()[item].city]) child.packing[item] = first.packing[item];
    }
    drop_until_it_fits(instance, child.packing);
    return child;
}

}  // namespace ttp
