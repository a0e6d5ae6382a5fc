#pragma once

#include <vector>

#include "relaxation/search_context.hpp"

namespace ttp {

/// A tour as a sequence of strands: stretches that keep their inner order, and whose items are
/// pooled at one point. Its strands are few, so they are priced afresh in microseconds, and it can
/// judge moves that are too large for a frozen profile.
///
/// Strand s has the ends 2s and 2s + 1. An order names, for each slot, the end by which its strand
/// is entered. Strand 0 is home alone, and stands both first and last.
class Outline {
  public:
    /// The leg that leaves a slot.
    struct Joint {
        float length = 0;
        float rent = 0;   ///< A unit of its length costs this rent.
        float price = 0;  ///< This is the price of weight at its start.
    };

    /// `cuts` are the legs between the strands, rising, the tour's first and last among them. The
    /// tour must carry a load, at a price.
    Outline(const SearchContext& context, const PricedTour& tour, const std::vector<int>& cuts);

    int size() const { return static_cast<int>(strands_.size()); }
    const std::vector<int>& order() const { return order_; }
    int slot_of(int end) const { return slots_[end / 2]; }
    const Joint& joint(int slot) const { return joints_[slot]; }
    float distance(int from, int to) const { return distances_[from * 2 * size() + to]; }

    /// About the relaxed objective of the tour that the order stands for.
    double objective() const { return objective_; }

    /// Returns the distance from the entry of slot `first` to the exit of slot `last`.
    double length(int first, int last) const {
        return stages_[last].distance - stages_[first].distance + to_centre_[order_[first]] +
               to_centre_[order_[last] ^ 1];
    }

    /// What the slots from `first` to `last` are worth at a price.
    double worth(int first, int last, float price) const {
        return context_.worth.of(rows_through_[last], price) -
               context_.worth.of(rows_through_[first - 1], price);
    }

    /// Rearranges the slots from `first` on as `entries`, if that loses less than `allowance`.
    bool change(int first, const std::vector<int>& entries, double allowance);

    /// The cities in an order of the strands.
    Tour expand(const std::vector<int>& order) const;

  private:
    struct Strand {
        WorthRow row;
        int first = 0;  // Positions in the tour.
        int last = 0;
    };

    /// The thief at a strand's centre, with its items.
    struct Stage {
        double price = 0;
        double load = 0;
        double objective = 0;
        double distance = 0;
    };

    double slowness(const Stage& thief) const;
    Stage advance(const Stage& thief, int previous, int entry) const;
    double price_trial();
    void adopt_trial(double objective);
    void index(int first, int last);

    const SearchContext& context_;
    const PricedTour& tour_;
    std::vector<Strand> strands_;
    std::vector<float> distances_;  // Between all ends.
    std::vector<float> to_centre_;  // From each end to the centre of its strand's load.

    std::vector<int> order_;
    std::vector<Stage> stages_;
    double objective_ = 0;
    double drift_ = 0;  // The squared steps in load and price that changes have left in `stages_`.
    std::vector<int> slots_;
    std::vector<Joint> joints_;
    std::vector<WorthRow> rows_through_;  // Each row sums the slots up to its own.

    std::vector<int> trial_order_;
    std::vector<Stage> trial_stages_;
};

}  // namespace ttp
