#pragma once

#include <cstddef>
#include <vector>

#include "model/metric.hpp"
#include "run/budget.hpp"

namespace ttp::routing {

/// A relative gain below this may be rounding. It also stands in for a scale of 0.
constexpr double rounding = 1e-11;

/// The lengths of legs: rounded distances in a plane, or the entries of a directed matrix.
class Legs {
  public:
    explicit Legs(const Instance& instance) : metric_(instance) {}
    Legs(const std::vector<double>& matrix, int size)
        : metric_(nullptr, {}), matrix_(matrix.data()), size_(size) {}

    bool is_directed() const { return matrix_ != nullptr; }
    double operator()(int from, int to) const {
        return matrix_ ? matrix_[from * size_ + to] : metric_(from, to);
    }

  private:
    Metric metric_;
    const double* matrix_ = nullptr;
    std::ptrdiff_t size_ = 0;
};

/// What some items add to a route.
struct Goods {
    double weight = 0;
    double profit = 0;  ///< The cost of their service is already taken off.
    double service = 0;

    void add(const Goods& other, double sign = 1) {
        weight += sign * other.weight;
        profit += sign * other.profit;
        service += sign * other.service;
    }
};

/// An item as the search sees it.
struct Parcel {
    Goods goods;
    int city = 0;
    bool is_required = false;  ///< A city has at most one such item.
};

/// Two sums over legs, of which both time and cost are linear functions.
struct Travel {
    double length = 0;
    double load_distance = 0;  ///< The sum of length * load * slowness, like tonne-kilometres.

    void add(const Travel& other) {
        length += other.length;
        load_distance += other.load_distance;
    }
};

/// The one form in which the search sees both thief orienteering and real routes. The vehicle goes
/// from city 0 to the last city through any others, and collects items.
struct Task {
    Legs distance;
    int destination = 0;
    std::vector<Parcel> items{};
    double capacity = 0;
    double max_time = 0;
    double speed = 1;      ///< The speed without load.
    double drag = 0;       ///< The share of that speed that a unit of load takes away.
    double rent = 0;       ///< The cost of a unit of length without load.
    double cost_drag = 0;  ///< The cost of a unit of load-distance, as a share of the rent.

    double missing_leg = infinity;  ///< The length that stands for a road that does not exist.
    bool may_pass_through = false;  ///< Whether a route may visit a city and take nothing there.
    bool may_be_late = true;        ///< Whether a late route is wanted until one is on time.

    bool has_road(int from, int to) const { return distance(from, to) < missing_leg; }

    /// The factor on a leg's time. It equals 1 + drag * load * slowness, which gives time_of().
    double slowness(double load) const { return 1 / (1 - drag * load); }
    Travel leg(double length, double load) const {
        return {length, length * load * slowness(load)};
    }
    double time_of(const Travel& travel, const Goods& goods) const {
        return (travel.length + drag * travel.load_distance) / speed + goods.service;
    }
    double objective_of(const Travel& travel, const Goods& goods) const {
        return goods.profit - rent * (travel.length + cost_drag * travel.load_distance);
    }
};

}  // namespace ttp::routing
