#include "packing/dynamic_programme.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <tuple>
#include <utility>

#include "model/message.hpp"
#include "packing/states.hpp"
#include "ttp/error.hpp"

namespace ttp {
namespace {

constexpr double whole_gain = 0.999;  // Under a fixed rent, a better packing gains at least 1.

struct OpenItem {
    double margin;
    int position;
    int item;
};

/// Where the programme starts: a packing that fits, and an objective to beat.
struct Incumbent {
    Packing packing;
    double objective;
};

Incumbent threshold_incumbent(const ItemsByCity& by_city, const Route& route,
                              const Prices& prices) {
    Packing packing = threshold_packing(by_city, route, prices);
    const double objective = evaluate(by_city.instance(), {route.tour, packing}).objective;
    return {std::move(packing), objective};
}

template <class StateList>
class Programme {
  public:
    /// It seeks only gains above `least_gain`, which a proof lowers by what rounding could hide.
    Programme(const ItemsByCity& by_city, const Route& route, const Prices& prices, Incumbent start,
              StateList states, double least_gain, const Budget& budget)
        : instance_(by_city.instance()),
          route_(route),
          prices_(prices),
          budget_(budget),
          packing_(std::move(start.packing)),
          objective_(start.objective),
          bound_(packing_bound(by_city, route, prices)),
          tolerance_(least_gain),
          states_(std::move(states)) {
        for (int position = 0; position < route.size(); ++position) {
            const int city = route.tour[position];
            for (int index = by_city.first(city) + 1; index < by_city.first(city + 1); ++index) {
                const int item = by_city.last_item(index);
                const double margin = signed_margin(item, position);
                const bool agrees = (margin > 0) == (packing_[item] != 0);
                const auto profit = static_cast<double>(instance_.items()[item].profit);
                if (!agrees || std::abs(margin) <= price_tie * profit) {
                    open_.push_back({0, position, item});
                } else if (std::abs(margin) < gap()) {
                    open_.push_back({std::abs(margin), position, item});
                }
            }
        }
        // Ties are scattered, so that a core of them holds both taken and untaken items.
        const auto key = [](const OpenItem& open) {
            return std::tuple(open.margin, static_cast<std::uint32_t>(open.item) * 2654435761U);
        };
        std::sort(open_.begin(), open_.end(),
                  [&](const OpenItem& a, const OpenItem& b) { return key(a) < key(b); });
    }

    /// Doubles the core. True if the packing was proven optimal before the effort ran out.
    bool solve(double effort) {
        effort_ = effort;
        while (solved_ < still_open()) {
            const std::size_t size = std::min(still_open(), std::max<std::size_t>(12, 2 * solved_));
            if (!solve_core(core(size))) return false;
            solved_ = size;
        }
        return true;
    }

    /// The most that solve() can need: a layer has a state for each subset or load at most.
    double worst_case_bytes() const {
        constexpr double list_bytes = 4 * sizeof(double);
        double states = 0;
        double layer = 1;
        double weight = 0;
        for (const OpenItem& open : core(still_open())) {
            weight += static_cast<double>(instance_.items()[open.item].weight);
            layer =
                std::min({2 * layer, weight + 1, static_cast<double>(instance_.capacity()) + 1});
            states += layer;
        }
        return states * sizeof(std::uint32_t) + 2 * layer * list_bytes;
    }

    const Packing& packing() const { return packing_; }

  private:
    double gap() const { return bound_ - objective_ - tolerance_; }

    double signed_margin(int item, int position) const {
        const Item& data = instance_.items()[item];
        return static_cast<double>(data.profit) -
               prices_.price[position] * static_cast<double>(data.weight);
    }

    std::size_t still_open() const {
        return std::partition_point(open_.begin(), open_.end(),
                                    [&](const OpenItem& open) { return open.margin < gap(); }) -
               open_.begin();
    }

    /// The `size` items with the smallest margins, in tour order.
    std::vector<OpenItem> core(std::size_t size) const {
        std::vector<OpenItem> items(open_.begin(),
                                    open_.begin() + static_cast<std::ptrdiff_t>(size));
        std::stable_sort(items.begin(), items.end(), [](const OpenItem& a, const OpenItem& b) {
            return a.position < b.position;
        });
        return items;
    }

    /// Finds the best choice of `items` with all others as they are. False if it had to give up.
    bool solve_core(const std::vector<OpenItem>& items) {
        const int n = route_.size();
        Packing packing = packing_;
        for (const OpenItem& open : items) packing[open.item] = 0;
        std::vector<double> fixed_weight(instance_.num_cities());
        double fixed_profit = 0;
        double room = static_cast<double>(instance_.capacity());
        for (int index = 0; index < instance_.num_items(); ++index) {
            const Item& item = instance_.items()[index];
            const auto weight = static_cast<double>(packing[index] * item.weight);
            fixed_weight[item.city] += weight;
            room -= weight;
            fixed_profit += static_cast<double>(packing[index] * item.profit);
        }
        effort_ -= 4.0 * instance_.num_items();

        const std::vector<double> promise = promises(items, fixed_weight);
        states_.start(fixed_profit);
        std::vector<Parents> parents;
        double fixed_load = 0;
        for (int position = 0; position < n; ++position) {
            fixed_load += fixed_weight[route_.tour[position]];
            for (std::size_t k = parents.size(); k < items.size() && items[k].position == position;
                 ++k) {
                const double price = prices_.price[position];
                const double floor = objective_ + tolerance_ - promise[k] + price * fixed_load;
                effort_ -= 20.0 * states_.size();
                parents.push_back(
                    states_.branch(instance_.items()[items[k].item], {room, price, floor}));
                if (states_.size() == 0) return true;
                if (effort_ < 0 || budget_.stopped()) return false;
            }
            effort_ -= states_.size() + 8;
            states_.charge_leg(instance_.rent() * route_.legs[position],
                               instance_.max_speed() - instance_.drag() * fixed_load,
                               instance_.drag());
            if (position % 64 == 63 && budget_.stopped()) return false;
        }

        const auto [best, objective] = states_.best();
        if (objective <= objective_) return true;
        auto state = static_cast<std::uint32_t>(best);
        for (std::size_t k = items.size(); k-- > 0; state >>= 1) {
            state = parents[k][state];
            packing[items[k].item] = state & 1;
        }
        packing_ = std::move(packing);
        objective_ = objective;
        return true;
    }

    /// For each core item, the bound on what the tour after it adds to a thief without load.
    std::vector<double> promises(const std::vector<OpenItem>& items,
                                 const std::vector<double>& fixed_weight) const {
        std::vector<double> promise(items.size());
        double rest = prices_.price.back() * static_cast<double>(instance_.capacity());
        std::size_t k = items.size();
        for (int position = route_.size() - 1; k > 0; --position) {
            const double slowness = prices_.slowness[position];
            rest -= instance_.rent() * route_.legs[position] * slowness *
                    (1 - instance_.drag() * slowness * prices_.load[position]);
            for (; k > 0 && items[k - 1].position == position; --k) {
                promise[k - 1] = rest;
                rest += std::max(0.0, signed_margin(items[k - 1].item, position));
            }
            rest -= prices_.price[position] * fixed_weight[route_.tour[position]];
        }
        return promise;
    }

    const Instance& instance_;
    const Route& route_;
    const Prices& prices_;
    const Budget& budget_;
    Packing packing_;  // The best so far.
    double objective_;
    double bound_;
    double tolerance_;            // Smaller gains are not sought.
    std::vector<OpenItem> open_;  // By rising margin.
    std::size_t solved_ = 0;      // The size of the largest core solved.
    double effort_ = 0;           // This many state updates may still be made.
    StateList states_;
};

/// A gain that is not worth a search. It is relative, but never so large as to hide a real one.
double negligible_gain(const Instance& instance, const Route& route, const Prices& prices) {
    const double rent = instance.rent() * route.length() * prices.slowness.back();
    return std::min(1e-12 * (std::abs(prices.relaxed_objective) + rent), 1e-6);
}

}  // namespace

Packing price_packing(const ItemsByCity& by_city, const Route& route, const Prices& prices,
                      double effort, const Budget& budget) {
    if (budget.stopped()) return threshold_packing(by_city, route, prices);
    Programme programme(by_city, route, prices, threshold_incumbent(by_city, route, prices),
                        States(), negligible_gain(by_city.instance(), route, prices), budget);
    programme.solve(effort);
    return programme.packing();
}

Packing prepaid_packing(const ItemsByCity& by_city, const Route& route, const Prices& prices,
                        double prepaid, Packing start, double profit, double effort,
                        const Budget& budget) {
    Programme programme(by_city, route, prices, {std::move(start), profit - prepaid},
                        PrepaidStates(prepaid), whole_gain, budget);
    programme.solve(effort);
    return programme.packing();
}

Packing exact_packing(const ItemsByCity& by_city, const Route& route, const Budget& budget) {
    // This takes a fraction of a second, and a better packing leaves the proof fewer open items.
    constexpr double first_effort = 6e7;
    constexpr double gibibyte = 1 << 30;
    const Instance& instance = by_city.instance();
    if (instance.rent() > 0 && instance.drag() * route.length() == 0) {
        // Every packing pays the same rent, which would only blur the profits.
        InstanceData data = instance.data();
        data.rent = 0;
        const Instance rent_free(std::move(data));
        return exact_packing(ItemsByCity(rent_free), route, budget);
    }

    const Prices prices = find_prices(by_city, route);
    const double least_gain =
        instance.rent() == 0 ? whole_gain : negligible_gain(instance, route, prices);
    Programme programme(by_city, route, prices, threshold_incumbent(by_city, route, prices),
                        States(), least_gain - packing_bound_error(by_city, route, prices), budget);
    if (programme.solve(first_effort)) return programme.packing();
    budget.throw_if_stopped();

    const double needed = programme.worst_case_bytes() / gibibyte;
    if (needed > 1) {
        throw InputError(
            message("the exact packing could need ", std::ceil(needed),
                    " GiB here, over its limit of 1 GiB; the packing 'price' comes close"));
    }
    if (!programme.solve(infinity)) throw Interrupted();
    return programme.packing();
}

}  // namespace ttp
