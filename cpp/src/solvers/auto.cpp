#include <algorithm>
#include <cmath>
#include <utility>

#include "model/feasibility.hpp"
#include "packing/dynamic_programme.hpp"
#include "run/tune.hpp"
#include "search/enumeration.hpp"
#include "search/evolution.hpp"
#include "solvers/solver.hpp"

namespace ttp {
namespace {

/// Temperatures are shares of the rent of a typical leg. Shares are of an epoch.
struct Parameters {
    double temperature = TUNE("HOT", 1.2);
    double broad = TUNE("BROAD", 0.3);
    double deep = TUNE("DEEP", 0.35);
};

class Auto {
  public:
    Auto(Context& context, const Parameters& parameters, Evolution& evolution, double turn)
        : parameters_(parameters),
          budget_(context.budget),
          evolution_(evolution),
          cities_(context.instance.num_cities()),
          turn_(turn) {}

    void run(PricedTour start) {
        best_.admit({std::move(start)});
        evolution_.deepen(best_, std::min(left() / 3, TUNE("FIRST", 6) * turn_), 0.1);

        const double longest = TUNE("EP", 300) * std::sqrt(cities_) / evolution_.turns(1);
        const double first = std::min(left(), longest) / 12;
        if (evolution_.turns(first) > TUNE("E0", 100)) epoch(first);
        while (!budget_.exhausted()) epoch(left() / std::max(1.0, std::round(left() / longest)));
    }

  private:
    /// A little time is kept back for the last packing.
    double left() const {
        if (budget_.max_iterations())
            return static_cast<double>(*budget_.max_iterations() - budget_.iterations());
        return std::max(0.0, 0.995 * budget_.seconds() - 0.2 * turn_ - budget_.elapsed());
    }

    void epoch(double size) {
        const double turns = evolution_.turns(size);
        const double member_turns = TUNE("MT", 4);
        const double hottest =
            std::min(parameters_.temperature, TUNE("HOTS", 0.07) * std::sqrt(turns));
        if (turns < TUNE("SINGLE", 150)) return evolution_.deepen(best_, size, 0.01 + hottest / 2);

        const double end = left() - size;
        const double polishing =
            cities_ <= 1000 ? size * std::clamp(TUNE("PS", 1) * evolution_.coarseness(best_),
                                                cities_ <= 150 ? 0.2 : 0.02, TUNE("PMAX", 0.6))
                            : 0;
        size -= polishing;

        Elite elite;
        const double members = std::min(
            TUNE("NMAX", 300), parameters_.broad * evolution_.turns(size) / (2 * member_turns));
        const bool is_broad = members >= std::max(10.0, cities_ / TUNE("BN", 60));
        if (is_broad) {
            const double building = members * member_turns / evolution_.turns(1);
            evolution_.explore(elite, building, member_turns, TUNE("B0", 0.3), TUNE("B1", 1.2), 1);
            evolution_.breed(elite, 1.5 * parameters_.broad * size - building);
        } else {
            elite.admit({best_.best()});
        }

        const double deep = (parameters_.deep + (is_broad ? 0 : parameters_.broad)) * size;
        const double depth = TUNE("DEPTH", 0.1) * cities_ + 20;
        if (cities_ >= 8000 && evolution_.turns(deep) < depth) {
            evolution_.deepen(elite, deep, hottest * TUNE("ONE", 0.6));
        } else {
            evolution_.explore(elite, deep, depth, hottest * TUNE("COLD", 0.3), hottest,
                               TUNE("PF", 0.3));
        }

        for (int cycles = TUNE("CYCLES", 4); left() > end + polishing + turn_ && !budget_.stopped();
             cycles = std::max(1, cycles - 1)) {
            const double room = left() - end - polishing;
            if (cycles == 1) elite.admit({best_.best()});
            const double clones = std::min(
                TUNE("NMAX2", 100),
                std::max(evolution_.turns(room) / cycles,
                         std::min(evolution_.turns(room), TUNE("NMIN", 12) * 1.6 * member_turns)) /
                    (1.6 * member_turns));
            if (clones < 2) break;
            elite.keep(1 + static_cast<int>(clones * TUNE("ELD", 0.3)));
            evolution_.explore(elite, clones * member_turns / evolution_.turns(1), member_turns,
                               TUNE("M0", 0.25), TUNE("M1", 0.8), 0);
            evolution_.breed(elite, left() - end - polishing);
        }

        if (polishing > 0) evolution_.polish_best(elite, polishing);
        best_.admit(elite.tours());
        best_.keep(8);
    }

    const Parameters& parameters_;
    Budget& budget_;
    Evolution& evolution_;
    int cities_;
    double turn_;
    Elite best_;  // Of all epochs.
};

PricedTour better_direction(const Stock& stock, const Tour& tour) {
    PricedTour forward(stock, tour);
    PricedTour backward(stock, reversed(tour), forward.prices().safe_price);
    return forward.fitness() >= backward.fitness() ? std::move(forward) : std::move(backward);
}

void run(Context& context, const Parameters& parameters) {
    const Instance& instance = context.instance;
    Budget& budget = context.budget;
    context.record.offer(context.packed(context.record.progress().best->tour, context.random),
                         "packing");
    if (instance.num_cities() <= enumerable_cities &&
        enumerate_tours(context.stock, context.record, budget))
        return context.record.note_proof();

    PricedTour start = better_direction(
        context.stock,
        context.start(0, {TUNE("KICKS", 0.2), TUNE("LKS", 0.08)}, context.random).tour);
    const Neighbours neighbours = quadrant_neighbours(instance, TUNE("K2", 10), budget);
    const Landscape landscape(context.stock, neighbours, start, budget);
    const double turn_seconds =
        TUNE("TURN", 7e-6) * (instance.num_cities() + 0.03 * instance.num_items());
    const auto plan = budget.max_iterations()
                          ? Evolution::Plan{1, 1, 2}
                          : Evolution::Plan{turn_seconds, budget.threads(), budget.threads()};
    const auto new_tour = [&](Random& random) {
        return better_direction(context.stock, context.new_tour({TUNE("FK", 0.01), 0.005}, random));
    };
    Evolution evolution(landscape, budget, context.record, plan, new_tour, context.random);
    Auto(context, parameters, evolution, plan.turn).run(std::move(start));
}

}  // namespace

Solver auto_solver() {
    return make_solver<Parameters>(
        {"auto",
         "Prices, annealing, long-range moves and EAX; fits itself to the instance and the time",
         "ttpsolve",
         "one turn of the searches on one tour",
         "price",
         {}},
        run,
        {{"temperature", &Parameters::temperature, 1e-3, 100,
          "hottest start of a search, as a share of the rent of a leg"}});
}

}  // namespace ttp
