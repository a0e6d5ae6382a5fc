#include "solvers/routing/fleet/draft.hpp"

#include <algorithm>

namespace ttp::routing::fleet {
namespace {

void put(int call, const Place& place, Itinerary& route) {
    const auto at = route.calls.insert(route.calls.begin() + place.position, call);
    if (place.trip != Place::Same)
        route.calls.insert(at + (place.trip == Place::OwnBefore), reload);
}

}  // namespace

Draft::Draft(const Jobs& jobs, const Group& group, const Penalties& penalties)
    : jobs_(jobs),
      penalties_(penalties),
      routes_(group.routes),
      scores_(routes_.size()),
      gaps_(jobs, group.jobs, static_cast<int>(routes_.size()), penalties),
      saved_(routes_.size()) {
    for (int route = 0; route < static_cast<int>(routes_.size()); ++route) update(route);
    keep();
}

Itinerary& Draft::edit(int route) {
    if (!is_edited(route)) {
        edited_.push_back(route);
        saved_[route] = routes_[route];
    }
    return routes_[route];
}

void Draft::update(int route) {
    const Score score = schedule(jobs_, routes_[route], penalties_, legs_);
    const Score old = std::exchange(scores_[route], score);
    cost_change_ += score.with(penalties_) - old.with(penalties_);
    required_change_ += score.required - old.required;
    waiting_cost_ += score.waiting_cost - old.waiting_cost;
    gaps_.describe(route, routes_[route], score, legs_);
}

void Draft::keep() {
    cost_change_ = required_change_ = 0;
    edited_.clear();
    inserted_.clear();
}

void Draft::undo() {
    for (const int job : inserted_) unserve(job);
    for (const int route : edited_) {
        std::swap(routes_[route], saved_[route]);
        update(route);
    }
    keep();
}

void Draft::insert(int job, Rule rule, Random& random) {
    const auto [first_call, num_calls] = jobs_.jobs[job];
    const Call& call = jobs_.calls[first_call];
    Choice best;
    if (rule == Rule::IfItPays) best.cost = call.is_required ? jobs_.prize : 0;

    // A lighter call may leave room for other jobs, so at times one is drawn and has no rivals.
    int num_tried = num_calls;
    if (num_calls > 1 && rule != Rule::IfFeasible)
        num_tried = random.coin() ? 1 : std::min(num_calls, most_calls_tried);
    for (int i = 0; i < num_tried; ++i) {
        const int tried = first_call + (num_tried < num_calls ? random.below(num_calls) : i);
        if (call.is_pinned) {
            find_pinned_place(tried, rule, best);
        } else {
            find_place(tried, rule, random, best);
        }
    }
    if (best.call == reload) return;
    put(best.call, best.place, edit(best.place.route));
    update(best.place.route);
    inserted_.push_back(job);
}

void Draft::find_place(int call, Rule rule, Random& random, Choice& best) {
    const double value = jobs_.calls[call].work.value;
    gaps_.estimate(jobs_.calls[call]);
    Place place;
    double cost = 0;
    int tries = 0;
    // Where the estimate can be wrong or must be certain, the cheapest few are scored exactly.
    while (gaps_.take_cheapest(best.cost + value, place, cost)) {
        if (rule != Rule::IfFeasible && random.uniform() < blink_rate) continue;
        if (rule != Rule::IfFeasible && !jobs_.load_slows) {
            best = {call, place, cost - value};
            return;
        }
        try_exactly(call, place, rule, best);
        if (++tries >= most_exact_tries && (best.call != reload || cost > jobs_.prize)) return;
    }
}

void Draft::find_pinned_place(int call, Rule rule, Choice& best) {
    const int stop = jobs_.calls[call].stop;
    // A solution can give an end's work only to the first route that ends there, and the route with
    // the start's work is the first of all.
    const auto is_in_conflict = [&](const Itinerary& route) {
        return std::any_of(routes_.begin(), routes_.end(), [&](const Itinerary& other) {
            return &other != &route &&
                   jobs_.kinds[other.kind].end_call.stop == jobs_.kinds[route.kind].end_call.stop &&
                   (stop == 0 ? jobs_.has_pinned_end(other) : jobs_.has_pinned_start(other));
        });
    };
    for (int index = 0; index < static_cast<int>(routes_.size()); ++index) {
        const Itinerary& route = routes_[index];
        const Kind& kind = jobs_.kinds[route.kind];
        if ((stop != 0 && stop != kind.end_call.stop) || is_in_conflict(route)) continue;
        const int position = stop == 0 ? 0 : static_cast<int>(route.calls.size());
        try_exactly(call, {index, position}, rule, best);
        if (kind.reloads && !route.calls.empty())
            try_exactly(call, {index, position, stop == 0 ? Place::OwnBefore : Place::OwnAfter},
                        rule, best);
    }
}

void Draft::try_exactly(int call, const Place& place, Rule rule, Choice& best) {
    trial_ = routes_[place.route];
    put(call, place, trial_);
    const Score score = schedule(jobs_, trial_, penalties_, legs_);
    const double cost = score.with(penalties_) - scores_[place.route].with(penalties_);
    if (cost < best.cost && (rule != Rule::IfFeasible || score.is_feasible()))
        best = {call, place, cost};
}

}  // namespace ttp::routing::fleet
