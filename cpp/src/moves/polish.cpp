#include "moves/polish.hpp"

#include <algorithm>
#include <utility>

#include "moves/parameters.hpp"
#include "packing/dynamic_programme.hpp"

namespace ttp {
namespace {

/// One disturbance of a solution and its repair.
class Trial {
  public:
    Trial(const SearchContext& context, LoadedTour start, Random& random)
        : context_(context), tour_(std::move(start)), random_(random), is_active_(tour_.size()) {}

    /// Makes one or two changes, of which the last may be to the packing.
    void disturb() {
        if (random_.coin()) disturb_tour();
        random_.coin() ? disturb_packing() : disturb_tour();
    }

    /// Gives up once no packing could lift the tour above `floor`.
    void repair(double floor) {
        do descend();
        while (repack(floor));
    }

    LoadedTour& tour() { return tour_; }

  private:
    /// Moves a short or a long segment next to a neighbour of its first city, or anywhere. If that
    /// place lies within the segment, it reverses the segment instead.
    void disturb_tour() {
        const int n = tour_.size();
        const int first = random_.between(1, n - 1);
        const int longest = random_.coin() ? n / 2 : MoveParameters::few_cities;
        const int last = std::min(n - 1, first + random_.below(longest));
        const int after = random_.coin() ? random_.below(n) : near_position(tour_.city(first));
        activate({first - 1, first, last, last + 1, after, after + 1});
        if (after < first - 1 || after > last) {
            tour_.relocate({first, last, after, random_.coin()});
        } else if (first < last) {
            tour_.reverse(first, last);
        }
    }

    /// Packs greedily by slightly wrong prices. The tour can then adapt to items that are best on
    /// no tour nearby.
    void disturb_packing() {
        const Instance& instance = context_.instance;
        const Prices prices =
            find_prices(context_.by_city, Route(instance, tour_.solution().tour), price_guess_);
        const double noise = MoveParameters::price_noise * random_.uniform() * random_.uniform();
        std::vector<std::pair<double, int>> wanted;
        for (int index = 0; index < instance.num_items(); ++index) {
            const Item& item = instance.items()[index];
            if (item.profit <= 0) continue;
            const double cost =
                prices.price[tour_.position(item.city)] * static_cast<double>(item.weight);
            const double cost_for_profit =
                cost / static_cast<double>(item.profit) + noise * (2 * random_.uniform() - 1);
            if (cost_for_profit < 1 + noise) wanted.emplace_back(cost_for_profit, index);
        }
        std::sort(wanted.begin(), wanted.end());

        const bool is_full = prices.price.back() > 0;
        double room = is_full ? static_cast<double>(instance.capacity()) : prices.load.back();
        Packing packing(instance.num_items());
        for (const auto& [cost_for_profit, index] : wanted) {
            const auto weight = static_cast<double>(instance.items()[index].weight);
            if (weight > room) continue;
            packing[index] = 1;
            room -= weight;
        }
        adopt(LoadedTour(instance, {tour_.solution().tour, std::move(packing)}));
    }

    int near_position(int city) {
        const auto neighbours = context_.neighbours[city];
        return tour_.position(neighbours[random_.below(neighbours.size())].city);
    }

    void activate(std::initializer_list<int> positions) {
        for (const int position : positions) {
            const int city = tour_.city(position);
            if (!std::exchange(is_active_[city], 1)) active_.push_back(city);
        }
    }

    /// Returns whether it found a better packing.
    bool repack(double floor) {
        const Instance& instance = context_.instance;
        const Route route(instance, tour_.solution().tour);
        const Prices prices = find_prices(context_.by_city, route, price_guess_);
        price_guess_ = prices.safe_price;
        if (prices.relaxed_objective < floor) return false;
        const double effort = MoveParameters::quick_effort(instance);
        LoadedTour packed(instance, {route.tour, price_packing(context_.by_city, route, prices,
                                                               effort, context_.budget)});
        if (packed.objective() <= tour_.objective() + tour_.tolerance()) return false;
        adopt(std::move(packed));
        return true;
    }

    /// Takes the same tour with another packing, and activates the cities whose items change.
    void adopt(LoadedTour packed) {
        for (int item = 0; item < context_.instance.num_items(); ++item) {
            if (packed.solution().packing[item] == tour_.solution().packing[item]) continue;
            const int position = tour_.position(context_.instance.items()[item].city);
            activate({std::max(position - 1, 0), position, position + 1});
        }
        tour_ = std::move(packed);
    }

    void descend() {
        for (std::size_t turn = 0; turn < active_.size() && !context_.budget.stopped(); ++turn) {
            const int city = active_[turn];
            is_active_[city] = 0;
            for (const auto& neighbour : context_.neighbours[city]) {
                if (link(tour_.position(city), tour_.position(neighbour.city))) break;
            }
        }
        active_.clear();
    }

    /// Makes the first improving move that puts the cities at two positions side by side.
    bool link(int here, int there) {
        const int n = tour_.size();
        const auto leg_into = [&](int position) { return (position == 0 ? n : position) - 1; };
        if (try_reversal(here, there) || try_reversal(leg_into(here), leg_into(there))) return true;
        for (int extra = 0; extra < MoveParameters::few_cities; ++extra) {
            if (try_relocation({here, here + extra, there, false}) ||
                try_relocation({here - extra, here, leg_into(there), false}))
                return true;
            if (extra > 0 && (try_relocation({here - extra, here, there, true}) ||
                              try_relocation({here, here + extra, leg_into(there), true})))
                return true;
        }
        return false;
    }

    bool try_reversal(int leg, int other) {
        const int first = std::min(leg, other) + 1;
        const int last = std::max(leg, other);
        if (first >= last || tour_.reversal_bound(first, last) <= tour_.tolerance() ||
            tour_.reversal_gain(first, last) <= tour_.tolerance())
            return false;
        activate({first - 1, first, last, last + 1});
        tour_.reverse(first, last);
        return true;
    }

    bool try_relocation(const LoadedTour::Relocation& move) {
        const auto [first, last, after, reversed] = move;
        if (first < 1 || last >= tour_.size() || (after >= first - 1 && after <= last))
            return false;
        if (tour_.relocation_bound(move) <= tour_.tolerance() ||
            tour_.relocation_gain(move) <= tour_.tolerance())
            return false;
        activate({first - 1, first, last, last + 1, after, after + 1});
        tour_.relocate(move);
        return true;
    }

    const SearchContext& context_;
    LoadedTour tour_;
    Random& random_;
    std::vector<int> active_;  // Cities that may start an improving move.
    std::vector<std::uint8_t> is_active_;
    double price_guess_ = 0;
};

}  // namespace

void polish(const SearchContext& context, const Solution& start, double temperature, Span span,
            Random& random, const std::function<void(const LoadedTour&)>& on_best) {
    LoadedTour current(context.instance, start);
    double best = -infinity;
    for (int step = 0; !span.over() && !context.budget.stopped();
         span.count(++step % MoveParameters::polish_steps == 0)) {
        const double now =
            temperature * (1 - span.progress()) * current.rent_paid() / current.size();
        const double floor = current.objective() - now * random.exponential();
        Trial trial(context, current, random);
        if (step > 0) trial.disturb();
        trial.repair(floor);
        if (trial.tour().objective() < floor) continue;
        current = std::move(trial.tour());
        if (current.objective() > best) {
            best = current.objective();
            on_best(current);
        }
    }
}

}  // namespace ttp
