#include "solvers/routing/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "solvers/routing/parameters.hpp"

namespace ttp::orienteering {
namespace {

constexpr int trials_a_step = 100;  // Under one temperature and one pair of multipliers.
constexpr int steps_an_iteration = trials_an_iteration / trials_a_step;

double between(double from, double to, double share) { return from * std::pow(to / from, share); }

double heat_at(double start, double progress) {
    const double cooled = progress / (1 - Tuning::quench);
    if (cooled < 1) return between(start, std::min(start / 2, Tuning::end_heat), cooled);
    return std::min(start / 2, Tuning::end_heat) * std::max(0.0, 1 - progress) / Tuning::quench / 2;
}

/// Sets the temperature, and the slopes at which the prices double within `width` of the limits.
void set_climate(const Context& context, Walk& walk, double heat, double width) {
    const double max_time = std::max(context.problem.max_time(), 1e-9);
    const double profit = std::max({walk.path.profit(), walk.best.profit, 1.0});
    // Where time is plentiful its price is 0, but the search still needs a scale.
    const double rent = std::max(walk.time.multiplier(), Tuning::least_rent * profit / max_time);
    const double capacity = std::max(context.capacity, 1.0);
    walk.time.set_slope(rent / (width * max_time));
    walk.weight.set_slope(profit / capacity / (Tuning::weight_width * width * capacity));
    walk.temperature = heat * rent * max_time / std::max(walk.path.last(), 4);
    walk.flip_temperature = walk.temperature * Tuning::flip_heat * context.instance.num_cities() /
                            std::max(context.instance.num_cities(), context.instance.num_items());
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
    std::vector<std::uint8_t> is_inside(context.instance.num_cities());
    is_inside[cities[0]] = 1;
    int visited = 1;
    const auto add = [&](int city) {
        if (std::exchange(is_inside[city], 1)) return;
        cities.push_back(city);
        visited += path.position(city) >= 0;
    };
    for (std::size_t k = 0; k < cities.size() && visited < size; ++k) {
        const Neighbours::List list = context.neighbours[cities[k]];
        for (int i = 0; i < std::min(list.size(), 8); ++i) add(list[i].city);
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
    const double unit = walk.temperature;
    const double flip_unit = walk.flip_temperature;
    const int steps =
        steps_an_iteration * (1 + static_cast<int>(cooling.trials / trials_an_iteration));
    std::vector<int> visited;
    for (int step = 0; step < steps; ++step) {
        if (step % steps_an_iteration == 0 && (span.over() || !span.count())) return;
        const double heat = heat_at(cooling.heat, (step + 1.0) / steps);
        walk.temperature = heat * unit;
        walk.flip_temperature = heat * flip_unit;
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
            const double share =
                std::min(0.3, trials_a_step * width / (Tuning::response * (walk.path.last() + 1)));
            walk.time.follow(std::min(walk.path.time(), 2 * context.problem.max_time()), share);
            walk.weight.follow(walk.path.weight(), share);
        }
        done += trials_an_iteration;
        progress = std::max(done / cooling.trials, (span.progress() - began) / (1 - began));
    }
    walk.pinned.clear();
}

void anneal_regions(const Context& context, Walk& walk, double trials, Span& span, Random& random) {
    constexpr double share = 0.85;  // Of what the span has left; the limits need the rest.
    const double until = span.progress() + share * (1 - span.progress());
    Path kept = walk.path;
    for (double done = 0; done < trials && span.progress() < until && !span.over();) {
        const double size = Tuning::region_size * between(0.5, 2, random.uniform());
        const Cooling cooling{Tuning::region_heat * between(0.5, 2, random.uniform()),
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

}  // namespace ttp::orienteering
