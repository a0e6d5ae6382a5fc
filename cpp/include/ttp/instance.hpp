#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace ttp {

struct Point {
    double x = 0;
    double y = 0;
};

struct Item {
    std::int64_t profit = 0;
    std::int64_t weight = 0;
    int city = 0;  ///< Counts from 0.
};

/// How a Euclidean distance becomes a whole number: TSPLIB's CEIL_2D or EUC_2D.
enum class EdgeWeightType : std::uint8_t { Ceil2D, Euc2D };

/// Everything that defines an instance, not yet checked.
struct InstanceData {
    std::string name;
    std::vector<Point> cities;  ///< The thief starts and ends in the first.
    std::vector<Item> items;
    std::int64_t capacity = 0;
    double rent = 0;         ///< Cost of one unit of time.
    double min_speed = 0.1;  ///< With a full knapsack.
    double max_speed = 1;    ///< With an empty knapsack.
    EdgeWeightType edge_weight_type = EdgeWeightType::Ceil2D;
};

/// An immutable, checked instance of the Travelling Thief Problem.
class Instance {
  public:
    /// Throws InputError for a value out of range.
    explicit Instance(InstanceData data);

    const InstanceData& data() const { return data_; }
    const std::vector<Point>& cities() const { return data_.cities; }
    const std::vector<Item>& items() const { return data_.items; }
    int num_cities() const { return static_cast<int>(data_.cities.size()); }
    int num_items() const { return static_cast<int>(data_.items.size()); }
    std::int64_t capacity() const { return data_.capacity; }
    double rent() const { return data_.rent; }
    double max_speed() const { return data_.max_speed; }

    /// Speed lost for each unit of load.
    double drag() const { return drag_; }

    /// Time for one unit of distance under `load`.
    double slowness(double load) const { return 1 / (data_.max_speed - drag_ * load); }

    std::int64_t distance(int from, int to) const;

  private:
    InstanceData data_;
    double drag_ = 0;
};

}  // namespace ttp
