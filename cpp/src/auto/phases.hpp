#pragma once

#include "auto/elite.hpp"
#include "auto/schedule.hpp"
#include "relaxation/search_context.hpp"
#include "run/record.hpp"
#include "run/span.hpp"

namespace ttp {

/// The work of the default solver, in the sizes that its Schedule gives. Each phase improves an
/// elite of tours, and offers what it finds to the record.
class Phases {
  public:
    Phases(const SearchContext& context, const AutoParameters& parameters, const Schedule& schedule,
           const TourBuilder& tours, Budget& budget, Record& record, Random& random)
        : context_(context),
          parameters_(parameters),
          schedule_(schedule),
          tours_(tours),
          budget_(budget),
          record_(record),
          random_(random) {}

    void search(Elite& elite, const Searches& plan);

    /// EAX among the elite, until it stalls.
    void breed(Elite& elite, double size);

    /// Searches on whole items, from the record and from the elite.
    void polish_best(const Elite& elite, double size);

    /// What the best tours lose when items cannot be split, in rents of a mean leg.
    double integrality_gap(const Elite& elite);

  private:
    /// Packs a tour for the record, unless its bound shows that to be useless.
    void offer(const PricedTour& tour, double effort, const char* step);

    PricedTour cool(PricedTour start, double temperature, Span span, Random& random);
    double share_of(double size, int task, int tasks, std::int64_t iterations_left) const;

    const SearchContext& context_;
    const AutoParameters& parameters_;
    const Schedule& schedule_;
    const TourBuilder& tours_;
    Budget& budget_;
    Record& record_;
    Random& random_;
};

}  // namespace ttp
