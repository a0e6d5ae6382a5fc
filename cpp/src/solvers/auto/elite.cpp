#include "solvers/auto/elite.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ttp {

void Elite::admit(std::vector<PricedTour> tours) {
    for (PricedTour& tour : tours) {
        const auto is_twin = [&](const PricedTour& other) {
            return other.route().length() == tour.route().length() && other.tour() == tour.tour();
        };
        if (tour.size() > 0 && std::none_of(tours_.begin(), tours_.end(), is_twin))
            tours_.push_back(std::move(tour));
    }
    std::stable_sort(tours_.begin(), tours_.end(), [](const PricedTour& a, const PricedTour& b) {
        return a.relaxed_objective() > b.relaxed_objective();
    });
}

void Elite::keep(int count) { tours_.resize(std::min(size(), count)); }

const PricedTour& Elite::pick(Random& random) const {
    return tours_[static_cast<int>(size() * std::pow(random.uniform(), 2))];
}

}  // namespace ttp
