#pragma once

#include <functional>
#include <vector>

#include "run/record.hpp"
#include "run/span.hpp"
#include "search/elite.hpp"
#include "search/landscape.hpp"

namespace ttp {

/// The phases of the default solver. Each works on an elite of tours, offers what it finds to the
/// record, and takes a `size` in the budget's unit (see Span).
class Evolution {
  public:
    struct Plan {
        double turn;  ///< What one turn of a deep search costs on one thread, in that unit.
        int workers;  ///< How many tasks use that unit at the same time.
        int batch;    ///< Tasks come in multiples of this.
    };
    using NewTour = std::function<PricedTour(Random&)>;

    Evolution(const Landscape& landscape, Budget& budget, Record& record, Plan plan,
              NewTour new_tour, Random& random)
        : landscape_(landscape),
          budget_(budget),
          record_(record),
          plan_(plan),
          new_tour_(std::move(new_tour)),
          random_(random) {}

    /// How many turns fit in `size`, over all workers.
    double turns(double size) const { return size * plan_.workers / plan_.turn; }

    /// One search from the best tour, with all threads on parts of it.
    void deepen(Elite& elite, double size, double temperature);

    /// Searches of about `depth` turns, from temperatures between `cold` and `hot`. A share
    /// `fresh` of them start from new tours, the others from the elite.
    void explore(Elite& elite, double size, double depth, double cold, double hot, double fresh);

    /// EAX among the elite, until it stalls.
    void breed(Elite& elite, double size);

    /// Searches on whole items, from the record and from the elite.
    void polish_best(const Elite& elite, double size);

    /// What the best tours lose when items cannot be split, in rents of a mean leg.
    double coarseness(const Elite& elite);

    /// Packs a tour for the record, unless its bound shows that to be useless.
    void offer(const PricedTour& tour, double effort, const char* step);

  private:
    double share_of(double size, int task, int tasks, std::int64_t iterations_left) const;
    PricedTour search(PricedTour start, double temperature, Span span, Random& random);

    const Landscape& landscape_;
    Budget& budget_;
    Record& record_;
    Plan plan_;
    NewTour new_tour_;
    Random& random_;
};

}  // namespace ttp
