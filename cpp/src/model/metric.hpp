#pragma once

#include <cmath>
#include <cstdint>

#include "ttp/instance.hpp"

namespace ttp {

inline double squared_distance(Point a, Point b) {
    const double dx = a.x - b.x;
    const double dy = a.y - b.y;
    return dx * dx + dy * dy;
}

inline double unrounded_distance(Point a, Point b) { return std::sqrt(squared_distance(a, b)); }

/// Distances between points, inline for the hot loops. They equal the reference's bit for bit
/// because the library is built without fused multiply-add.
class Metric {
  public:
    explicit Metric(const Instance& instance)
        : Metric(instance.cities().data(), instance.data().edge_weight_type) {}
    Metric(const Point* points, EdgeWeightType type) : points_(points), type_(type) {}

    /// A whole number, held in a double.
    double operator()(int from, int to) const {
        const double exact = unrounded_distance(points_[from], points_[to]);
        if (type_ == EdgeWeightType::Euc2D) return truncate(exact + 0.5);
        const double below = truncate(exact);
        return below + static_cast<double>(below < exact);
    }

  private:
    // std::floor and std::ceil are library calls on baseline x86-64.
    static double truncate(double value) {
        return static_cast<double>(static_cast<std::int64_t>(value));
    }

    const Point* points_;
    EdgeWeightType type_;
};

}  // namespace ttp
