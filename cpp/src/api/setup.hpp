#pragma once

#include <cstdint>
#include <mutex>
#include <optional>

#include "geometry/lazy_neighbours.hpp"
#include "relaxation/renumbered.hpp"
#include "relaxation/search_context.hpp"
#include "solvers/auto/schedule.hpp"

namespace ttp {

/// What all calls of parts on one instance share, and the parts that need it. The class Parts
/// describes them. Here the caller holds the budget, so that it can interrupt them.
class Setup {
  public:
    explicit Setup(const Instance& given) : instance(given), by_city(given), neighbours(given) {}

    /// The budget's iterations are the sweeps.
    Solution anneal(const Solution& solution, std::optional<double> temperature, Budget& budget,
                    Random& random) const;
    Solution recombine(const Solution& first, const Solution& second, Budget& budget,
                       Random& random) const;
    Solution best_tour(const Packing& packing, Options options) const;

    const Instance& instance;
    const ItemsByCity by_city;
    const LazyNeighbours neighbours;

  private:
    /// What the default solver learns from its first tour.
    struct Survey {
        Survey(const Instance& given, const Neighbours& nearby, const Tour& short_tour);

        /// Prices a tour of the given instance.
        PricedTour price(const Tour& tour) const {
            return tables.price(map.from_given(tour), typical);
        }

        const AutoParameters parameters;
        Renumbered map;
        PricedTour typical;
        SearchTables tables;
        Schedule schedule;
    };

    const Survey& survey(const Budget& budget) const;

    mutable std::mutex mutex_;
    mutable std::optional<Survey> survey_;
};

}  // namespace ttp
