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
        return false;
    }
}

bool enumerate_tours(const Stock& stock, Record& record, const Budget& budget) {
    constexpr double quick_effort = 1e6;
    const Instance& instance = stock.instance();
    std::vector<std::pair<double, Tour>> promising;
    Tour tour(instance.num_cities());
    std::iota(tour.begin(), tour.end(), 0);
    do {
        const Route route(instance, tour);
        const Prices prices = find_prices(stock, route);
        const double bound = packing_bound(stock, route, prices);
        if (bound > record.objective()) {
            promising.emplace_back(bound, tour);
            record.offer({tour, price_packing(stock, route, prices, quick_effort, budget)},
                         "enumeration");
        }
        budget.throw_if_stopped();
    } while (std::next_permutation(tour.begin() + 1, tour.end()));

    std::sort(promising.begin(), promising.end(), std::greater<>());
    for (const auto& [bound, candidate] : promising) {
        if (bound <= record.objective()) break;
        budget.throw_if_stopped();
        if (!offer_exact_packing(stock, candidate, record, budget)) return false;
    }
    return true;
}

}  // namespace ttp
