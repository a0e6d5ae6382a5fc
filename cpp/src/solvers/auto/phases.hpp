#pragma once

#include <functional>

#include "relaxation/search_context.hpp"
#include "run/record.hpp"
#include "run/span.hpp"
#include "solvers/auto/elite.hpp"
#include "solvers/auto/schedule.hpp"

namespace ttp {

/// The work of the default solver, in the amounts that its Schedule gives. Each phase improves an
/// elite of tours, and offers what it finds to the record.
class Phases {
  public:
    Phases(const SearchContext& context, const AutoParameters& parameters, Schedule& schedule,
           const TourBuilder& tours, Budget& budget, Record& record, Random& random)
        : context_(context),
          parameters_(parameters),
          schedule_(schedule),
          tours_(tours),
          budget_(budget),
          record_(record),
          random_(random) {}

    /// Makes new tours and anneals their outlines. The `known` ones count among them.
    Elite scout(const Scouting& plan, const Elite& known = {});

    /// Cools the best scouts.
    Elite cool_scouts(const Elite& scouts, const Searches& plan);

    /// Cools reheated clones of the members, the best first. Each is recombined with its parent,
    /// so no member gets worse.
    void reheat(Elite& elite, const Searches& plan);

    /// Reheats again and again, and drops the worst members on the way.
    void evolve(Elite& elite, const Evolution& plan);

    /// Packs the best tour with care.
    void pack_best(const Elite& elite) {
        offer(elite.best(), parameters_.packing.careful, "packing");
    }

    /// Searches on whole items, from the record and from the elite.
    void polish_best(const Elite& elite, double amount);

    /// What the best tours lose when items cannot be split, in rents of a mean leg.
    double integrality_gap(const Elite& elite);

  private:
    /// Packs a tour for the record, unless its bound shows that to be useless.
    void offer(const PricedTour& tour, double effort, const char* step);

    /// Runs the searches from `starts` in turn, and hands each result to `finish`, on its thread.
    void cool(const Searches& plan, const std::vector<PricedTour>& starts,
              const std::function<void(int, PricedTour, Random&)>& finish);

    void merge_siblings(std::vector<PricedTour>& children, int families);
    double share_of(double amount, int task, int tasks, std::int64_t iterations_left) const;

    const SearchContext& context_;
    const AutoParameters& parameters_;
    Schedule& schedule_;
    const TourBuilder& tours_;
    Budget& budget_;
    Record& record_;
    Random& random_;
};

}  // namespace ttp
