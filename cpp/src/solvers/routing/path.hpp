#pragma once

#include <vector>

#include "solvers/routing/context.hpp"

namespace ttp::orienteering {

class Move;

/// A solution under search, which may be over both limits. Position 0 is the first city, and
/// last() the destination. Leg i leaves position i.
class Path {
  public:
    /// The weight must be at most the context's `heaviest`.
    Path(const Context& context, const Solution& solution);

    int last() const { return static_cast<int>(cities_.size()) - 1; }
    int city(int position) const { return cities_[position]; }
    int position(int city) const { return positions_[city]; }  ///< -1 if it is not visited.
    bool takes(int item) const { return packing_[item] != 0; }

    double profit() const { return profit_; }
    double weight() const { return loads_.back(); }
    double time() const { return sums_.back().time; }
    double time_at(int position) const { return sums_[position].time; }
    double load(int position) const { return loads_[position]; }
    double profit_at(int position) const { return profit_at_[cities_[position]]; }
    double leg(int position) const { return legs_[position]; }

    /// The time that one more unit of weight costs from `position` on.
    double delay_from(int position) const { return sums_.back().delay - sums_[position].delay; }

    void apply(const Move& move);
    Tour stops() const { return {cities_.begin() + 1, cities_.end() - 1}; }
    void copy_to(Solution& solution) const;

  private:
    friend class Move;

    /// Over the legs before a position.
    struct Sums {
        double time = 0;
        double delay = 0;         // The derivative of the time by the load.
        double loaded_delay = 0;  // Each leg's delay times its load.
    };

    void unpack(int city);
    void flip(int item);
    void sum_from(int position);

    const Context* context_;
    std::vector<int> cities_;
    std::vector<double> legs_;   // The last is 0.
    std::vector<double> loads_;  // On each leg.
    std::vector<Sums> sums_;
    std::vector<int> positions_;
    std::vector<double> weight_at_;  // Each city.
    std::vector<double> profit_at_;
    Packing packing_;
    double profit_ = 0;
    std::vector<int> new_cities_;  // Buffers of apply().
    std::vector<double> new_legs_;
};

/// The first city, the stops and the destination.
std::vector<int> with_ends(const Context& context, const Tour& stops);

}  // namespace ttp::orienteering
