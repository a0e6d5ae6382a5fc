#include "moves/weighted_kicks.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "moves/parameters.hpp"
#include "run/parallel.hpp"
#include "tour/lin_kernighan.hpp"

namespace ttp {
namespace {

/// The order of one stretch, which takes a new order if the frozen profile prefers it.
class JudgedStretch {
  public:
    JudgedStretch(const SearchContext& context, const PricedTour& tour, Stretch stretch)
        : context_(context),
          tour_(tour),
          stretch_(stretch),
          order_(stretch.size),
          remaining_(&tour.route().remaining_distance[stretch.begin],
                     &tour.route().remaining_distance[stretch.begin] + stretch.size) {
        std::iota(order_.begin(), order_.end(), 0);
    }

    int city(int index) const { return city_at(order_[index]); }

    bool offer(const std::vector<int>& order) {
        const int begin = static_cast<int>(
            std::mismatch(order.begin(), order.end(), order_.begin()).first - order.begin());
        if (begin == stretch_.size) return false;
        int end = stretch_.size;
        while (order[end - 1] == order_[end - 1]) --end;
        if (value(order, begin, end) <= value(order_, begin, end)) return false;
        order_ = order;
        for (int i = end - 1; i >= 0; --i)
            remaining_[i] = remaining_[i + 1] + context_.distance(city(i), city(i + 1));
        return true;
    }

  private:
    int city_at(int offset) const {
        const int position = stretch_.begin + offset;
        return tour_.tour()[position == tour_.size() ? 0 : position];
    }

    /// The worth of a part, less what its length costs all cities before it.
    double value(const std::vector<int>& order, int begin, int end) {
        cities_.clear();
        prices_.clear();
        double remaining = remaining_[end];
        for (int i = end - 1; i >= begin; --i) {
            remaining += context_.distance(city_at(order[i]), city_at(order[i + 1]));
            cities_.push_back(city_at(order[i]));
            prices_.push_back(tour_.price_at(remaining));
        }
        remaining += context_.distance(city_at(order[begin - 1]), city_at(order[begin]));
        const double rent =
            context_.instance.rent() * tour_.prices().slowness[stretch_.begin + begin - 1];
        return context_.worth.of(cities_.data(), prices_.data(), end - begin) -
               rent * (remaining - remaining_[end]);
    }

    const SearchContext& context_;
    const PricedTour& tour_;
    Stretch stretch_;
    std::vector<int> order_;  // Offsets into the stretch.
    std::vector<double> remaining_;
    std::vector<int> cities_;  // Buffers of value().
    std::vector<float> prices_;
};

}  // namespace

void weighted_kicks_round(const SearchContext& context, PricedTour& tour, Random& random) {
    constexpr LinKernighan::Reach reach{MoveParameters::chain_steps, MoveParameters::kick_width, 1};
    const int n = tour.size();
    const int longest = std::clamp(n / 2, LinKernighan::min_size, MoveParameters::longest_stretch);
    std::vector<Stretch> stretches;  // Each shares its ends with the next.
    for (int begin = 0; begin < n; begin += stretches.back().size - 1) {
        stretches.push_back(
            {begin, std::min(random.between(LinKernighan::min_size, longest), n + 1 - begin)});
    }

    Tour result = tour.tour();
    parallel_for(
        context.budget, static_cast<int>(stretches.size()), random, [&](int task, Random& stream) {
            const Stretch stretch = stretches[task];
            if (stretch.size < LinKernighan::min_size || stretch.size > n) return;
            LinKernighan search(context.instance, context.neighbours, tour.tour(), tour.positions(),
                                stretch, reach, tour.prices().slowness.data());
            JudgedStretch judged(context, tour, stretch);
            std::vector<int> order;
            for (int kick = 0;
                 kick < MoveParameters::kicks_a_city * stretch.size && !context.budget.stopped();
                 ++kick) {
                const bool promising = search.kick(stream) > 0;
                if (promising) search.order(order);
                if (!promising || !judged.offer(order)) search.undo();
            }
            for (int i = 1; i + 1 < stretch.size; ++i) result[stretch.begin + i] = judged.city(i);
        });

    PricedTour priced = context.price(std::move(result), tour);
    tour = better_of(std::move(tour), std::move(priced));
}

}  // namespace ttp
