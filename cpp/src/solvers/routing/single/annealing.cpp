#include "solvers/routing/single/annealing.hpp"

#include <algorithm>
#include <cmath>

namespace ttp::routing {

void rescale(const Context& context, Walk& walk, double temperature) {
    const Path& path = walk.path;
    const double max_time = std::max(context.max_time, rounding);
    const double room = std::max(context.room, rounding);
    const double profit = std::max({path.goods().profit, walk.best.objective, context.unit});
    // Where time is plentiful its price is 0, but the search still needs a scale.
    const double price = walk.time.multiplier() + context.rent;
    const double scale = std::max(price, Tuning::least_share * profit / max_time);
    walk.time.set_slope(scale / (Tuning::time_tolerance * max_time));
    walk.weight.set_slope(profit / room / (Tuning::weight_tolerance * room));

    // Without a rent, a good route will use all of its time.
    const double driving = std::min(context.time_of(path.travel(), {}), max_time);
    const double cost_of_legs = context.rent > 0 ? price * driving : scale * max_time;
    walk.temperature = temperature * cost_of_legs / std::max(path.last(), 4);
    // A route that takes a missing road stays hot, so that it can wander over the real ones.
    if (path.takes_missing_road())
        walk.temperature =
            walk.time.price(path.time()) * context.missing_leg * Tuning::missing_road_temperature;
    const double items_a_city =
        static_cast<double>(context.items.size()) / (context.destination + 1);
    walk.flip_temperature = walk.temperature / std::max(1.0, items_a_city);
    walk.revalue();
}

void anneal(const Context& context, Walk& walk, Cooling cooling, Span& span) {
    constexpr int trials_a_step = 100;  // A step has one temperature and one pair of multipliers.
    const double began = span.progress();
    const double fall = Tuning::end_temperature / cooling.temperature;
    double done = 0;
    for (double progress = 0; progress < 1 && !span.over() && span.count();) {
        if (progress > Tuning::pinned_share) walk.pinned.clear();
        const double temperature = cooling.temperature * std::pow(fall, progress);
        for (int step = 0; step < trials_an_iteration / trials_a_step; ++step) {
            rescale(context, walk, temperature);
            for (int trial = 0; trial < trials_a_step; ++trial) walk.try_move();
            // The multipliers catch up with the prices in a few sweeps.
            const double sweeps = trials_a_step / (walk.path.last() + 1.0);
            const double share = std::min(0.3, Tuning::time_tolerance * sweeps);
            walk.time.follow(std::min(walk.path.time(), 2 * context.max_time), share);
            walk.weight.follow(walk.path.weight(), share);
        }
        done += trials_an_iteration;
        progress = std::max(done / cooling.trials, (span.progress() - began) / (1 - began));
    }
}

}  // namespace ttp::routing
