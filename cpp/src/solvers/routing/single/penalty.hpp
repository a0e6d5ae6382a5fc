#pragma once

#include <algorithm>

namespace ttp::routing {

/// One limit in an augmented Lagrangian. The price of a unit is the multiplier at the limit, and
/// rises with the amount; without that, a route would swing between too little and too much.
class Penalty {
  public:
    Penalty(double limit, double multiplier) : limit_(limit), multiplier_(multiplier) {}

    double multiplier() const { return multiplier_; }
    double price(double amount) const {
        return std::max(0.0, multiplier_ + slope_ * (amount - limit_));
    }

    /// The integral of the price, up to a constant.
    double of(double amount) const { return price(amount) * price(amount) * half_over_slope_; }

    void set_slope(double slope) {
        slope_ = slope;
        half_over_slope_ = 0.5 / slope;
    }

    /// Moves the multiplier a share of the way to the present price.
    void follow(double amount, double share) {
        multiplier_ = std::min(highest, multiplier_ + share * (price(amount) - multiplier_));
    }

  private:
    // A multiplier would grow for ever while its limit cannot be met.
    static constexpr double highest = 1e40;

    double limit_;
    double multiplier_;
    double slope_ = 1;
    double half_over_slope_ = 0.5;
};

}  // namespace ttp::routing
