#include "solvers/routing/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "solvers/routing/parameters.hpp"

namespace ttp::routing {
namespace {

constexpr int trials_a_step = 100;  // A step has one temperature and one pair of multipliers.
constexpr int steps_an_iteration = trials_an_iteration / trials_a_step;

double between(double from, double to, double share) { return from * std::pow(to / from, share); }

double heat_at(double start, double progress) {
    const double cooled = progress / (1 - Tuning::quench);
    if (cooled < 1) return between(start, std::min(start / 2, Tuning::end_heat), cooled);
    return std::min(start / 2, Tuning::end_heat) * std::max(0.0, 1 - progress) / Tuning::quench / 2;
}

/// Sets the temperatures, and the slopes at which the prices double within `width` of the limits.
void set_climate(const Context& context, Walk& walk, double heat, double width) {
    const Path& path = walk.path;
    const double max_time = std::max(context.max_time, rounding);
    const double room = std::max(context.room, rounding);
    const double profit = std::max({path.goods().profit, walk.best.objective, context.unit});
    // Where time is plentiful its price is 0, but the search still needs a scale.
    const double price = walk.time.multiplier() + context.rent;
    const double scale = std::max(price, Tuning::least_share * profit / max_time);
    walk.time.set_slope(scale / (width * max_time));
    walk.weight.set_slope(profit / room / (Tuning::weight_width * width * room));

    // The order is worth the time of a mean leg, and a thief will use all of its time. The choice
    // of stops is worth that too, or a share of what a mean stop pays for the limits.
    const double legs = std::max(path.last(), 4);
    const double driving = std::min(context.time_of(path.travel(), {}), max_time);
    const double order = (context.rent > 0 ? price * driving : scale * max_time) / legs;
    const double paid =
        walk.weight.multiplier() * room + walk.time.multiplier() * path.goods().service;
    const double stops = std::max(order, Tuning::least_share * paid / legs);
    const double items_a_city =
        static_cast<double>(context.items.size()) / (context.destination + 1);
    walk.temperatures =
        Temperatures{order, stops, Tuning::flip_heat * stops / std::max(1.0, items_a_city)}.times(
            heat);
    walk.revalue();
}

/// A colder start has stiffer penalties, so that it keeps the route's outline.
double width_at(double heat) {
    const double share =
        std::log(heat / Tuning::end_heat) / std::log(Tuning::start_heat / Tuning::end_heat);
    return between(Tuning::end_width, Tuning::start_width, std::clamp(share, 0.0, 1.0));
}

/// About `size` cities around a place on the path, and those between them.
std::vector<int> region_of(const Context& context, const Path& path, int size, Random& random) {
    std::vector<int> cities{path.city(random.between(0, path.last()))};
    std::vector<std::uint8_t> is_inside(context.destination + 1);
    is_inside[cities[0]] = 1;
    int visited = 1;
    const auto add = [&](int city) {
        if (std::exchange(is_inside[city], 1)) return;
        cities.push_back(city);
        visited += path.position(city) >= 0;
    };
    for (std::size_t k = 0; k < cities.size() && visited < size; ++k) {
        const Neighbours::List list = context.successors[cities[k]];
        for (int i = 0; i < std::min(list.size(), Tuning::near_neighbours); ++i) add(list[i].city);
        if (const int position = path.position(cities[k]); position >= 0) {
            add(path.city(std::max(position - 1, 0)));
            add(path.city(std::min(position + 1, path.last())));
        }
    }
    return cities;
}

/// The walk's temperatures must be those of a heat of 1.
void anneal_region(Walk& walk, const std::vector<int>& region, Cooling cooling, Span& span,
                   Random& random) {
    const Temperatures unit = walk.temperatures;
    const int steps =
        steps_an_iteration * (1 + static_cast<int>(cooling.trials / trials_an_iteration));
    std::vector<int> visited;
    for (int step = 0; step < steps; ++step) {
        if (step % steps_an_iteration == 0 && (span.over() || !span.count())) return;
        walk.temperatures = unit.times(heat_at(cooling.heat, (step + 1.0) / steps));
        visited.clear();
        std::copy_if(region.begin(), region.end(), std::back_inserter(visited),
                     [&](int city) { return walk.path.position(city) >= 0; });
        for (int trial = 0; trial < trials_a_step && !visited.empty(); ++trial) {
            const int position = walk.path.position(random.pick(visited));
            if (position >= 0) walk.try_move(position);
        }
    }
}

}  // namespace

void soften(const Context& context, Walk& walk) {
    set_climate(context, walk, 1, Tuning::start_width);
}

void anneal(const Context& context, Walk& walk, Cooling cooling, Span& span, Random& random) {
    const double began = span.progress();
    double done = 0;
    for (double progress = 0; progress < 1 && !span.over() && span.count();) {
        if (progress > Tuning::pinned_share) walk.pinned.clear();
        const double heat = heat_at(cooling.heat, progress);
        const double width = width_at(heat + 1e-9);
        for (int step = 0; step < steps_an_iteration; ++step) {
            set_climate(context, walk, heat, width);
            for (int trial = 0; trial < trials_a_step; ++trial)
                walk.try_move(random.between(0, walk.path.last()));
            const double share = std::min(0.3, trials_a_step * width / (walk.path.last() + 1));
            walk.time.follow(std::min(walk.path.time(), 2 * context.max_time), share);
            walk.weight.follow(walk.path.weight(), share);
        }
        done += trials_an_iteration;
        progress = std::max(done / cooling.trials, (span.progress() - began) / (1 - began));
    }
    walk.pinned.clear();
}

void fill_up(const Context& context, Walk& walk, Span& span, Random& random) {
    soften(context, walk);
    walk.time.make_rigid();
    walk.weight.make_rigid();
    walk.revalue();
    const Tour stops = walk.path.stops();
    const Cooling cooling{Tuning::mending_heat, Tuning::least_depth * size_of(stops)};
    anneal_region(walk, with_ends(context, stops), cooling, span, random);
}

void anneal_regions(const Context& context, Walk& walk, double trials, Span& span, Random& random) {
    constexpr double share = 0.85;  // The rest of the span is for restoring the limits.
    const double until = span.progress() + share * (1 - span.progress());
    Path kept = walk.path;
    for (double done = 0; done < trials && span.progress() < until && !span.over();) {
        const double size = Tuning::region_size * between(0.5, 2, random.uniform());
        const Cooling cooling{Tuning::child_heat * between(0.5, 2, random.uniform()),
                              size * Tuning::region_depth};
        soften(context, walk);
        anneal_region(walk, region_of(context, walk.path, static_cast<int>(size), random), cooling,
                      span, random);
        done += cooling.trials;
        if (walk.value_of(walk.path) >= walk.value_of(kept)) {
            kept = walk.path;
        } else {
            walk.path = kept;
        }
    }
}

}  // namespace ttp::routing
