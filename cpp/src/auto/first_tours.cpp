#include "auto/first_tours.hpp"

#include <utility>

#include "model/feasibility.hpp"
#include "run/parallel.hpp"

namespace ttp {

PricedTour better_direction(const ItemsByCity& by_city, const Tour& tour) {
    PricedTour forward(by_city, tour);
    PricedTour backward(by_city, reversed(tour), forward.prices().safe_price);
    return forward.relaxed_objective() >= backward.relaxed_objective() ? std::move(forward)
                                                                       : std::move(backward);
}

Elite first_tours(const ItemsByCity& by_city, const Starts& starts, int count, TourEffort effort,
                  const Budget& budget, Random& random) {
    std::vector<PricedTour> tours(count);
    starts.neighbours().get();
    parallel_for(budget, count, random, [&](int number, Random& stream) {
        tours[number] = better_direction(by_city, starts.make(number, effort, stream).tour);
    });
    Elite elite;
    elite.admit(std::move(tours));
    return elite;
}

}  // namespace ttp
