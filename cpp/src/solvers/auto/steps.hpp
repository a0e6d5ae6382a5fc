#pragma once

#include "relaxation/search_context.hpp"
#include "run/record.hpp"
#include "run/span.hpp"
#include "solvers/auto/elite.hpp"
#include "solvers/auto/schedule.hpp"
#include "tour/tour_builder.hpp"

namespace ttp {

/// The steps of the default solver's main loop. Each does the work that its Schedule planned, on
/// all threads, and offers what it finds to the record.
class Steps {
  public:
    Steps(const SearchContext& context, Schedule& schedule, const TourBuilder& tours,
          Budget& budget, Record& record, Random& random)
        : context_(context),
          schedule_(schedule),
          tours_(tours),
          budget_(budget),
          record_(record),
          random_(random) {}

    /// Makes new tours, anneals their outlines, and returns the best of them. The `known` tours
    /// count among the new ones.
    Elite scout(const Scouting& plan, const Elite& known = {});

    /// Makes one generation. A clone of each member is heated, cooled and recombined with that
    /// member, and then absorbs a rival. So no member gets worse.
    void breed(Elite& population, const Coolings& plan);

    /// Packs a tour with care.
    void pack(const PricedTour& tour) { offer(tour, AutoParameters::careful_packing, "packing"); }

    /// Searches on whole items, from the record and from the `starts`.
    void polish(const Elite& starts, const Coolings& plan);

  private:
    /// Packs a tour for the record, unless its bound shows that to be useless.
    void offer(const PricedTour& tour, double extra_effort, const char* step);

    void merge_siblings(std::vector<PricedTour>& children, int families);
    double share_of(double amount, int task, int tasks, std::int64_t iterations_left) const;

    const SearchContext& context_;
    Schedule& schedule_;
    const TourBuilder& tours_;
    Budget& budget_;
    Record& record_;
    Random& random_;
};

}  // namespace ttp
