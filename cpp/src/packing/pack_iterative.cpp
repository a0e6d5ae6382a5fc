#include "packing/pack_iterative.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/kernels.hpp"

namespace ttp {
namespace {

struct Attempt {
    Packing packing;
    double objective = -infinity;
};

class Packer {
  public:
    Packer(const Instance& instance, const Route& route, const Budget& budget)
        : instance_(instance),
          route_(route),
          budget_(budget),
          position_(route.size()),
          loads_(route.size()) {
        for (int i = 0; i < route.size(); ++i) position_[route.tour[i]] = i;
        for (int index = 0; index < instance.num_items(); ++index) {
            const Item& item = instance.items()[index];
            if (item.profit == 0) continue;
            // Scores are compared as logarithms, where the powers cannot overflow.
            const double ratio =
                static_cast<double>(item.profit) / std::max(static_cast<double>(item.weight), 1e-9);
            const double distance = std::max(route.remaining_distance[position_[item.city]], 1e-9);
            candidates_.push_back({std::log(ratio), std::log(distance), index});
        }
    }

    Attempt pack(double exponent) {
        constexpr int first_batches = 100;
        Attempt best{Packing(instance_.num_items())};
        picked_.assign(route_.size(), 0);
        profit_ = weight_ = 0;
        best.objective = objective();
        if (budget_.stopped()) return best;

        const std::vector<std::pair<double, int>> order = ranked(exponent);
        std::vector<int> batch;
        std::size_t next = 0;
        for (std::size_t size = std::max<std::size_t>(1, order.size() / first_batches);
             size > 0 && next < order.size();) {
            std::size_t end = next;
            batch.clear();
            for (; end < order.size() && batch.size() < size; ++end) {
                const int item = order[end].second;
                if (weight_ + instance_.items()[item].weight > instance_.capacity()) continue;
                change(item, 1);
                batch.push_back(item);
            }
            if (const double reached = objective(); reached > best.objective) {
                for (const int item : batch) best.packing[item] = 1;
                best.objective = reached;
                next = end;
            } else {
                for (const int item : batch) change(item, -1);
                size /= 2;
            }
        }
        return best;
    }

  private:
    struct Candidate {
        double log_ratio;
        double log_distance;
        int item;
    };

    std::vector<std::pair<double, int>> ranked(double exponent) const {
        std::vector<std::pair<double, int>> order;
        order.reserve(candidates_.size());
        for (const Candidate& candidate : candidates_)
            order.emplace_back(candidate.log_distance - exponent * candidate.log_ratio,
                               candidate.item);
        std::sort(order.begin(), order.end());
        return order;
    }

    void change(int index, int sign) {
        const Item& item = instance_.items()[index];
        profit_ += sign * item.profit;
        weight_ += sign * item.weight;
        picked_[position_[item.city]] += static_cast<double>(sign * item.weight);
    }

    double objective() {
        double load = 0;
        for (int i = 0; i < route_.size(); ++i) loads_[i] = load += picked_[i];
        const double time = kernels().travel_time(route_.legs.data(), loads_.data(), route_.size(),
                                                  instance_.max_speed(), instance_.drag());
        return static_cast<double>(profit_) - instance_.rent() * time;
    }

    const Instance& instance_;
    const Route& route_;
    const Budget& budget_;
    std::vector<int> position_;
    std::vector<Candidate> candidates_;
    std::vector<double> picked_;  // By position.
    std::vector<double> loads_;
    std::int64_t profit_ = 0;
    std::int64_t weight_ = 0;
};

}  // namespace

Packing pack_by_score(const Instance& instance, const Route& route, double exponent,
                      const Budget& budget) {
    return Packer(instance, route, budget).pack(exponent).packing;
}

Packing pack_iterative(const Instance& instance, const Route& route, const Budget& budget) {
    constexpr int most_rounds = 20;
    constexpr double least_gain = 0.1;
    Packer packer(instance, route, budget);
    double exponent = pack_exponent;
    double interval = pack_exponent / 2;
    Attempt middle = packer.pack(exponent);
    for (int round = 0; round < most_rounds; ++round, interval /= 2) {
        Attempt left = packer.pack(exponent - interval);
        Attempt right = packer.pack(exponent + interval);
        const bool goes_left = left.objective > right.objective;
        Attempt& side = goes_left ? left : right;
        const double gain = side.objective - middle.objective;
        if (gain > 0) {
            exponent += goes_left ? -interval : interval;
            middle = std::move(side);
        }
        // A side that is clearly worse leaves room for a better exponent in between.
        if (std::abs(gain) < least_gain || budget.stopped()) break;
    }
    return std::move(middle.packing);
}

}  // namespace ttp
