#include "search/enumeration.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "packing/dynamic_programme.hpp"
#include "ttp/error.hpp"

namespace ttp {

bool offer_exact_packing(const Stock& stock, const Tour& tour, Record& record,
                         const Budget& budget) {
    try {
        record.offer({tour, exact_packing(stock, Route(stock.instance(), tour), budget)},
                     "enumeration");
        return true;
    } catch (const InputError&) {
        constexpr double effort = 4e8;
        const Route route(stock.instance(), tour);
        record.offer({tour, price_packing(stock, route, find_prices(stock, route), effort, budget)},
                     "enumeration");
        return false;
    }
}

bool enumerate_tours(const Stock& stock, Record& record, const Budget& budget) {
    constexpr double quick_effort = 1e6;
    const Instance& instance = stock.instance();
    std::vector<std::pair<double, Tour>> by_bound;
    Tour tour(instance.num_cities());
    std::iota(tour.begin(), tour.end(), 0);
    do {
        budget.throw_if_stopped();
        const Route route(instance, tour);
        const Prices prices = find_prices(stock, route);
        by_bound.emplace_back(
            packing_bound(stock, route, prices) + packing_bound_error(stock, route, prices), tour);
    } while (std::next_permutation(tour.begin() + 1, tour.end()));
    std::sort(by_bound.begin(), by_bound.end(), std::greater<>());

    // Quick packings first: they raise the record, which spares most of the proofs.
    for (const auto& [bound, candidate] : by_bound) {
        if (bound <= record.objective()) break;
        budget.throw_if_stopped();
        const Route route(instance, candidate);
        record.offer({candidate,
                      price_packing(stock, route, find_prices(stock, route), quick_effort, budget)},
                     "enumeration");
    }
    return std::all_of(by_bound.begin(), by_bound.end(), [&](const auto& entry) {
        return entry.first <= record.objective() ||
               offer_exact_packing(stock, entry.second, record, budget);
    });
}

}  // namespace ttp
