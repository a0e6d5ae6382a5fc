#include "relaxation/outline.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "tour/rewiring.hpp"

namespace ttp {

Outline::Outline(const SearchContext& context, const PricedTour& tour, const std::vector<int>& cuts)
    : context_(context),
      tour_(tour),
      strands_(cuts.size()),
      stages_(cuts.size() + 1, {tour.prices().price[0]}),
      slots_(cuts.size()),
      joints_(cuts.size()),
      rows_through_(cuts.size()),
      trial_stages_(stages_) {
    const std::vector<double>& remaining = tour.route().remaining_distance;
    std::vector<int> ends;
    for (int number = 0; number < size(); ++number) {
        auto& [row, first, last] = strands_[number];
        first = number == 0 ? 0 : cuts[number - 1] + 1;
        last = cuts[number];
        if (number > 0) context.worth.add_rows(row, &tour.tour()[first], last - first + 1);
        const double centre = tour.centre_of_load(first, last);
        to_centre_.push_back(static_cast<float>(remaining[first] - centre));
        to_centre_.push_back(static_cast<float>(centre - remaining[last]));
        ends.insert(ends.end(), {tour.tour()[first], tour.tour()[last]});
        trial_order_.push_back(2 * number);
    }
    trial_order_.push_back(0);
    for (const int from : ends) {
        for (const int to : ends)
            distances_.push_back(static_cast<float>(context.distance(from, to)));
    }
    adopt_trial(price_trial());
}

/// A walk at too low a price takes more than fits.
inline double Outline::slowness(const Stage& thief) const {
    const Instance& instance = context_.instance;
    return instance.slowness(std::min(thief.load, static_cast<double>(instance.capacity())));
}

inline Outline::Stage Outline::advance(const Stage& thief, int previous, int entry) const {
    const double length =
        to_centre_[previous ^ 1] + distance(previous ^ 1, entry) + to_centre_[entry];
    const double slow = slowness(thief);
    const double rent = context_.instance.rent() * length;
    const double price = thief.price - rent * context_.instance.drag() * (slow * slow);
    const auto [profit, weight] = context_.worth.taken(strands_[entry / 2].row, price);
    return {price, thief.load + weight, thief.objective + profit - rent * slow,
            thief.distance + length};
}

/// Prices the trial order and returns its objective. Unlike find_prices() it uses the secant
/// method, since pooled items make the load a smooth function of the first price.
double Outline::price_trial() {
    constexpr int most_walks = 30;
    constexpr double tolerance = 5e-4;  // The objective is off by about its square.
    const auto capacity = static_cast<double>(context_.instance.capacity());
    const double scale = tour_.prices().price[0];
    double first_price = stages_[0].price;
    double slope = 2 / scale;
    double step = 0;
    double low = -infinity;  // Between these lies the right first price.
    double high = infinity;
    // It is positive if the first price is too high, which leaves both room in the knapsack and a
    // positive last price.
    double excess = 0;
    for (int walk = 0; walk < most_walks; ++walk) {
        Stage thief = trial_stages_[0] = {first_price};
        for (int slot = 1; slot <= size(); ++slot)
            trial_stages_[slot] = thief =
                advance(thief, trial_order_[slot - 1], trial_order_[slot]);
        const double before =
            std::exchange(excess, std::min(thief.price / scale, 1 - thief.load / capacity));
        if (std::abs(excess) < tolerance)
            return thief.objective + thief.price * (capacity - thief.load);
        if ((excess - before) * step > 0) slope = (excess - before) / step;
        (excess < 0 ? low : high) = first_price;
        step = std::clamp(-excess / slope, -scale / 4, scale / 4);
        if (first_price + step <= low || first_price + step >= high)
            step = (low + high) / 2 - first_price;
        first_price += step;
    }
    return -infinity;
}

void Outline::adopt_trial(double objective) {
    objective_ = objective;
    drift_ = 0;
    order_.swap(trial_order_);
    stages_.swap(trial_stages_);
    index(1, size() - 1);
}

void Outline::index(int first, int last) {
    for (int slot = first - 1; slot <= last; ++slot) {
        const int exit = order_[slot] ^ 1;
        const double slow = slowness(stages_[slot]);
        const double rent = context_.instance.rent() * slow;
        const double price =
            stages_[slot].price - to_centre_[exit] * rent * context_.instance.drag() * slow;
        slots_[exit / 2] = slot;
        joints_[slot] = {distance(exit, order_[slot + 1]), static_cast<float>(rent),
                         static_cast<float>(price)};
    }
    for (int slot = first; slot <= last; ++slot) {
        const WorthRow& row = strands_[order_[slot] / 2].row;
        for (int rung = 0; rung < WorthRow::size; ++rung)
            rows_through_[slot].at[rung] = rows_through_[slot - 1].at[rung] + row.at[rung];
    }
}

/// It walks the changed slots only, and charges any other load to the price after them. That errs
/// by the squares of the steps in load and price, so once these add up, all is priced afresh.
bool Outline::change(int first, const std::vector<int>& entries, double allowance) {
    constexpr double most_drift = 1e-4;
    const int after = first + static_cast<int>(entries.size());
    Stage thief = stages_[first - 1];
    for (int slot = first, previous = order_[first - 1]; slot < after; ++slot) {
        const int entry = entries[slot - first];
        trial_stages_[slot] = thief = advance(thief, std::exchange(previous, entry), entry);
    }
    thief = advance(thief, entries.back(), order_[after]);
    const Stage was = stages_[after];
    const double gain = thief.objective - was.objective - was.price * (thief.load - was.load);
    if (!(gain + allowance > 0)) return false;

    const double load_step = (thief.load - was.load) / tour_.prices().load.back();
    const double price_step = (thief.price - was.price) / tour_.prices().price[0];
    const double drift = drift_ + load_step * load_step + price_step * price_step;
    if (drift < most_drift) {
        drift_ = drift;
        objective_ += gain;
        std::copy(entries.begin(), entries.end(), &order_[first]);
        std::copy(&trial_stages_[first], &trial_stages_[after], &stages_[first]);
        for (int slot = after; slot <= size(); ++slot) {
            stages_[slot].objective += gain;
            stages_[slot].distance += thief.distance - was.distance;
        }
        index(first, after - 1);
        return true;
    }

    trial_order_ = order_;
    std::copy(entries.begin(), entries.end(), &trial_order_[first]);
    const double objective = price_trial();
    if (objective + allowance > objective_) {
        adopt_trial(objective);
        return true;
    }
    // Drift can overstate the objective, and then every large change would be refused.
    if (drift_ > 0) {
        trial_order_ = order_;
        adopt_trial(price_trial());
    }
    return false;
}

Tour Outline::expand(const std::vector<int>& order) const {
    std::vector<Piece> pieces;
    for (int slot = 0; slot < size(); ++slot) {
        const Strand& strand = strands_[order[slot] / 2];
        pieces.push_back({strand.first, strand.last, order[slot] % 2 == 1});
    }
    return assemble(tour_.tour(), pieces);
}

}  // namespace ttp
