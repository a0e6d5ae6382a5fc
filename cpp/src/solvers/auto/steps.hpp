#pragma once

#include "relaxation/search_context.hpp"
#include "run/record.hpp"
#include "run/span.hpp"
#include "solvers/auto/elite.hpp"
#include "solvers/auto/packing.hpp"
#include "solvers/auto/schedule.hpp"
#include "tour/tour_builder.hpp"

namespace ttp {

/// The steps of the default solver's main loop. Each does the work that its Schedule planned, on
/// all threads, and offers what it finds to the record.
///
/// The context and all priced tours are in the numbering of `map`. The source of new tours and the
/// record are in the given one.
class Steps {
  public:
    Steps(const SearchContext& context, const Renumbered& map, Schedule& schedule,
          const TourBuilder& tours, Budget& budget, Record& record, Random& random)
        : context_(context),
          map_(map),
          schedule_(schedule),
          tours_(tours),
          budget_(budget),
          record_(record),
          random_(random) {}

    /// Gives a short tour a new ending and anneals its outline, once in each direction. Returns the
    /// better result.
    PricedTour shape(const PricedTour& tour);

    /// Makes new tours, anneals the outlines of some, and returns the founders among them.
    Elite scout(const Scouting& plan);

    /// Makes one generation. A clone of each member is heated, cooled and recombined with that
    /// member, and then absorbs a few rivals. So no member gets worse.
    void breed(Elite& population, const Searches& plan);

    /// Packs the tour that an epoch of this amount has found.
    void pack(const PricedTour& tour, double epoch) {
        offer(tour, schedule_.sweeps_in(epoch), "packing");
    }

    /// Searches on whole items, from the record and from the `starts`.
    void polish(const Elite& starts, const Searches& plan);

  private:
    void offer(const PricedTour& tour, double sweeps, const char* step) {
        pack_and_offer(context_, map_, tour, sweeps, record_, step);
    }
    void merge_siblings(std::vector<PricedTour>& children, int families, double sweeps);
    double sweeps_each(const Searches& plan) const {
        return schedule_.sweeps_in(plan.amount) / plan.count;
    }
    double share_of(double amount, int task, int tasks, std::int64_t iterations_left) const;

    const SearchContext& context_;
    const Renumbered& map_;
    Schedule& schedule_;
    const TourBuilder& tours_;
    Budget& budget_;
    Record& record_;
    Random& random_;
};

}  // namespace ttp
