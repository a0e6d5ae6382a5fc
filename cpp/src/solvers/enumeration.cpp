#include "solvers/enumeration.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "packing/dynamic_programme.hpp"
#include "ttp/error.hpp"

namespace ttp {

bool offer_exact_packing(const ItemsByCity& by_city, const Tour& tour, Record& record,
                         const Budget& budget) {
    try {
        record.offer({tour, exact_packing(by_city, Route(by_city.instance(), tour), budget)},
                     "enumeration");
        return true;
    } catch (const InputError&) {
        constexpr double effort = 4e8;
        const Route route(by_city.instance(), tour);
        record.offer(
            {tour, price_packing(by_city, route, find_prices(by_city, route), effort, budget)},
            "enumeration");
        return false;
    }
}

bool enumerate_tours(const ItemsByCity& by_city, Record& record, const Budget& budget) {
    constexpr double quick_effort = 1e6;
    const Instance& instance = by_city.instance();
    std::vector<std::pair<double, Tour>> by_bound;
    Tour tour(instance.num_cities());
    std::iota(tour.begin(), tour.end(), 0);
    do {
        budget.throw_if_stopped();
        const Route route(instance, tour);
        const Prices prices = find_prices(by_city, route);
        by_bound.emplace_back(
            packing_bound(by_city, route, prices) + packing_bound_error(by_city, route, prices),
            tour);
    } while (std::next_permutation(tour.begin() + 1, tour.end()));
    std::sort(by_bound.begin(), by_bound.end(), std::greater<>());

    // Quick packings first: they raise the record, which spares most of the proofs.
    for (const auto& [bound, candidate] : by_bound) {
        if (bound <= record.objective()) break;
        budget.throw_if_stopped();
        const Route route(instance, candidate);
        record.offer({candidate, price_packing(by_city, route, find_prices(by_city, route),
                                               quick_effort, budget)},
                     "enumeration");
    }
    return std::all_of(by_bound.begin(), by_bound.end(), [&](const auto& entry) {
        return entry.first <= record.objective() ||
               offer_exact_packing(by_city, entry.second, record, budget);
    });
}

bool settle_without_search(const ItemsByCity& by_city, const Tour& any_tour, Record& record,
                           const Budget& budget) {
    const Instance& instance = by_city.instance();
    const bool is_tiny = instance.num_cities() <= enumerable_cities;
    if (!is_tiny && instance.rent() > 0 && Route(instance, any_tour).length() > 0) return false;
    const bool is_proven = is_tiny ? enumerate_tours(by_city, record, budget)
                                   : offer_exact_packing(by_city, any_tour, record, budget);
    if (is_proven) record.note_proof();
    return true;
}

}  // namespace ttp
