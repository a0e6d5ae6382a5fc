#include "solvers/routing/fleet/schedule.hpp"

#include <algorithm>
#include <array>

namespace ttp::routing::fleet {

namespace {

template <bool has_windows, bool load_matters>
Score schedule_with(const Jobs& jobs, const Itinerary& route, const Penalties& penalties,
                    std::vector<Leg>& legs) {
    const Kind& kind = jobs.kinds[route.kind];
    const double pace = kind.pace;
    const int num_calls = static_cast<int>(route.calls.size());
    legs.resize(num_calls + 1);
    legs.back() = {jobs.has_pinned_end(route) ? &jobs.end_of_day : &kind.end_call};
    legs.back().last_departure = infinity;
    if (num_calls == 0 && !kind.always_drives) return {};

    double to_deliver = 0;
    for (int i = num_calls - 1; i >= 0; --i) {
        const bool is_reload = route.calls[i] == reload;
        legs[i].to = is_reload ? &kind.reload_call : &jobs.calls[route.calls[i]];
        legs[i].load = to_deliver = is_reload ? 0 : to_deliver + legs[i].to->work.delivery;
    }

    Score score;
    int here = 0;
    double collected = 0;
    double peak_load = 0;
    double first = 0;
    double last = infinity;
    double paid = 0;
    double waited = 0;
    for (Leg& leg : legs) {
        const Call& call = *leg.to;
        leg.job = call.job;
        leg.load += collected;
        leg.peak_load = peak_load = std::max(peak_load, leg.load);
        leg.first_departure = first;
        leg.last_departure = last;
        double time = jobs.time(here, call.stop);
        if (time == infinity) {
            time = penalties.missing_leg;
            ++score.missing_legs;
        }
        leg.paid = leg.time = time *= pace;
        if (load_matters) {
            const double fullness = std::min(1.0, leg.load * kind.per_load);
            const double stretch = 1 / (1 - kind.slowdown * fullness);
            leg.time = time *= stretch;
            leg.delay = kind.slowdown * stretch;
            leg.paid = time * (1 + kind.surcharge * fullness);
        }
        if (has_windows) {
            waited += above(call.earliest, last + time);
            first = std::max(first + time, call.earliest);
            score.lateness += above(first, call.latest);
            first = std::min(first, call.latest) + call.work.service;
            last = std::min(std::max(last + time, call.earliest), call.latest) + call.work.service;
        }
        paid += leg.paid + call.work.service;
        score.duration += time + call.work.service;
        score.cost -= call.work.value;
        score.required += call.is_required;
        collected += call.work.pickup;
        here = call.stop;
        if (call.job < 0) {  // The trip is over.
            score.overload += above(peak_load, kind.capacity);
            collected = peak_load = 0;
        }
    }
    score.duration += waited;
    score.lateness += above(score.duration, kind.shift);
    if (score.lateness <= shift_allowance / 2) score.lateness = 0;
    score.waiting_cost = kind.waiting_rate * waited;
    score.cost += kind.fixed_cost + kind.rate * paid + score.waiting_cost;
    return score;
}

}  // namespace

Score schedule(const Jobs& jobs, const Itinerary& route, const Penalties& penalties,
               std::vector<Leg>& legs) {
    static constexpr std::array forms = {schedule_with<false, false>, schedule_with<false, true>,
                                         schedule_with<true, false>, schedule_with<true, true>};
    return forms[2 * jobs.has_windows + jobs.load_matters](jobs, route, penalties, legs);
}

}  // namespace ttp::routing::fleet
