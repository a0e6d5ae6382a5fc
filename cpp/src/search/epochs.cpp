#include "search/epochs.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ttp {
namespace {

class Epochs {
  public:
    Epochs(Evolution& evolution, Elite elite, const EpochParameters& parameters, Budget& budget)
        : evolution_(evolution),
          parameters_(parameters),
          budget_(budget),
          cities_(elite.best().size()),
          best_(std::move(elite)) {}

    void run() {
        // A short, cool search and a small epoch come first, for those who stop early.
        constexpr double first_turns = 8;
        constexpr double least_epoch_turns = 100;
        deep(best_, std::min(left() / 4, size_of(first_turns)), 0.1, 0);

        // Beyond this size, a second epoch finds more than a longer first one.
        const double longest = size_of(parameters_.longest * std::sqrt(cities_));
        const double small = std::min(left(), longest) / 12;
        if (small > size_of(least_epoch_turns)) epoch(small);
        while (!budget_.exhausted()) epoch(left() / std::max(1.0, std::round(left() / longest)));
    }

  private:
    double size_of(double turns) const { return turns / evolution_.turns(1); }

    /// A little time is kept back for the last packing.
    double left() const {
        const double rest = (1 - budget_.progress()) * budget_.size();
        if (budget_.plans_by_iterations()) return std::round(rest);
        return std::max(0.0, rest - 0.005 * budget_.seconds() - size_of(1));
    }

    void epoch(double size) {
        const double turns = evolution_.turns(size);
        const double polishing = size * polish_share();
        const double end = left() - size + polishing;  // What is left when refining ends.
        size -= polishing;

        // Populations need turns in proportion to the cities; with fewer, depth pays more.
        const double plenty = std::min(1.0, turns / (parameters_.plenty * cities_));
        double refining = size * parameters_.refine * std::max(plenty, 0.4);
        if (members_in(refining) < parameters_.fewest_members) refining = 0;

        Elite elite;
        if (!broad(elite, parameters_.broad * size)) elite.admit({best_.best()});
        // A short search has no time to recover from the melt.
        const double hottest = std::min(parameters_.temperature, 0.01 + 0.07 * std::sqrt(turns));
        deep(elite, std::max(0.0, left() - end - refining), hottest,
             turns > parameters_.turns_for_fresh ? parameters_.fresh : 0);
        if (refining > 0) refine(elite, end);
        if (polishing > 0) evolution_.polish_best(elite, polishing);

        best_.admit(elite.tours());
        best_.keep(8);
    }

    double polish_share() {
        if (cities_ > parameters_.most_cities_to_polish) return 0;
        return std::clamp(evolution_.coarseness(best_), cities_ <= 150 ? 0.2 : 0.02, 0.7);
    }

    /// Breeding a member costs a little more than half as much as making it.
    double members_in(double size) const {
        return evolution_.turns(size) / (1.6 * parameters_.member_turns);
    }

    /// False if the time allows too few members for the size of the map.
    bool broad(Elite& elite, double size) {
        const double members = std::min<double>(parameters_.most_members, 0.8 * members_in(size));
        if (members <
            std::max<double>(parameters_.fewest_members, parameters_.broad_members * cities_))
            return false;
        const double building = size_of(members * parameters_.member_turns);
        evolution_.explore(elite, building, parameters_.member_turns, parameters_.warm,
                           parameters_.temperature, 1);
        evolution_.breed(elite, 1.5 * size - building);
        return true;
    }

    /// One search takes a safe temperature; several spread theirs, since the best one varies.
    void deep(Elite& elite, double size, double hottest, double fresh) {
        const double depth = 20 + parameters_.depth * cities_;
        if (cities_ >= parameters_.large && evolution_.turns(size) < depth)
            return evolution_.deepen(elite, size, 0.8 * hottest);
        evolution_.explore(elite, size, depth, 0.35 * hottest, hottest, fresh);
    }

    /// Until only `end` is left. The last cycles also take in the best of earlier epochs.
    void refine(Elite& elite, double end) {
        for (int cycles = parameters_.refine_cycles; !budget_.stopped();
             cycles = std::max(1, cycles - 1)) {
            const double affordable = members_in(left() - end);
            if (affordable < 4) return;
            if (cycles == 1) elite.admit({best_.best()});
            const double clones = std::min(
                affordable, std::clamp<double>(affordable / cycles, parameters_.fewest_members,
                                               parameters_.most_clones));
            // On a large map, tours that cover it in different orders recombine badly.
            const double elders = 2 * cities_ < parameters_.large ? parameters_.elders * clones : 0;
            elite.keep(1 + static_cast<int>(elders));
            evolution_.explore(elite, size_of(clones * parameters_.member_turns),
                               parameters_.member_turns, parameters_.warm, parameters_.hot, 0);
            evolution_.breed(elite, left() - end);
        }
    }

    Evolution& evolution_;
    const EpochParameters& parameters_;
    Budget& budget_;
    int cities_;
    Elite best_;  // Of all epochs.
};

}  // namespace

void run_epochs(Evolution& evolution, Elite elite, const EpochParameters& parameters,
                Budget& budget) {
    Epochs(evolution, std::move(elite), parameters, budget).run();
}

}  // namespace ttp
