#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "model/metric.hpp"
#include "relaxation/search_context.hpp"

namespace ttp {

/// A city in a linked tour, so that a move costs nothing for the cities it passes over. Those
/// keep their stamps (rank, remaining, rent, price and worth), which stay nearly right until the
/// next pricing.
struct alignas(64) LinkedCity {
    int next;
    int previous;
    int region;    ///< Only that region's task reads or writes the other fields.
    float picked;  ///< The weight taken here.
    Point point;
    double rank;       ///< Rises along the tour, and is about the position.
    double remaining;  ///< The distance from here to the end.
    float leg;         ///< This is the distance to `next`.
    float rent;        ///< A unit of distance towards `next` costs this rent.
    float price;
    float worth;  ///< The city's items are worth this at `price`.
};

/// Returns the tour as a linked list that is indexed by city. All cities start in region 0.
std::vector<LinkedCity> link_cities(const SearchContext& context, const PricedTour& tour);
Tour unlink_cities(const std::vector<LinkedCity>& cities);

/// Moves short segments within one region of a linked tour. They keep the direction of all other
/// cities, so they stay valid whatever happens in other regions.
///
/// Each move is made, and returns true, if it loses less than `allowance` on the frozen profile.
/// A leg is named by the city that it leaves, and the region must own both ends of each.
class SegmentMover {
  public:
    SegmentMover(const SearchContext& context, const PricedTour& profile,
                 std::vector<LinkedCity>& cities, int region);

    const LinkedCity& operator[](int city) const { return cities_[city]; }
    bool owns(int city) const { return cities_[city].region == region_; }

    /// The most cities that a move shifts.
    int longest() const { return longest_; }

    /// This is Metric's distance without its branch. It is 1 too low for a length that lies less
    /// than 1e-7 above a whole number, which is harmless because the tour is scored again.
    float distance(int a, int b) const {
        const double exact = unrounded_distance(cities_[a].point, cities_[b].point);
        return static_cast<float>(static_cast<std::int64_t>(exact + lift_));
    }

    /// Moves the cities from `first` to `last` into a leg.
    bool relocate(int first, int last, int leg, bool reversed, double allowance) {
        return splice(first, last, last, leg, reversed, allowance);
    }

    /// Closes the cities from `first` to `last` to a loop, opens that after the city `opening`,
    /// and puts it into a leg.
    bool splice(int first, int last, int opening, int leg, bool reversed, double allowance);

    /// Lets two segments change places. If `reversed`, both turn round.
    bool exchange(int first, int last, int other_first, int other_last, bool reversed,
                  double allowance);

    /// Reverses the cities between two legs, given in the tour's order.
    bool reverse(int early, int late, double allowance);

    /// Reverses each of the two segments between three legs, where it stands.
    bool reverse_both(int early, int middle, int late, double allowance);

    /// No move shifts more cities than this, however long the tour.
    static constexpr int capacity = 160;

  private:
    /// The cities that a move shifts, the last of their new order first.
    struct Segment {
        int size = 0;
        std::array<int, capacity> cities{};
        std::array<float, capacity> legs{};  // From each to the one before it in the array.
        std::array<double, capacity> remainders{};
        std::array<float, capacity> prices{};
        double length = 0;  // With the leg that leaves it.
        double picked = 0;

        bool holds(int city) const {
            return std::find(cities.begin(), cities.begin() + size, city) != cities.begin() + size;
        }
    };

    bool append(Segment& segment, int from, bool forward, int to, float link) const;
    double worth_gain(Segment& segment, int after) const;
    double overlap(double weight, double length, double rent) const;
    void insert(const Segment& segment, int before, int after, float last_rent);
    void join(int from, int to);

    const SearchContext& context_;
    const PricedTour& profile_;
    LinkedCity* cities_;
    int region_;
    int longest_;
    double lift_;  // Adding it before truncating rounds as the instance does.

    Segment moved_;
    Segment swapped_;
};

}  // namespace ttp
