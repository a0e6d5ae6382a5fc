#include "solvers/routing/fleet/jobs.hpp"

#include <algorithm>

#include "model/plan.hpp"

namespace ttp::routing::fleet {
namespace {

struct Bundle {
    Work work;
    std::vector<int> items;
};

bool is_no_heavier(const Work& one, const Work& other) {
    return one.delivery <= other.delivery && one.pickup <= other.pickup &&
           one.service <= other.service;
}

/// Keeps the bundles that no other beats in every respect, the most valuable first. If those are
/// too many, it keeps some of each value.
std::vector<Bundle> pareto_front(std::vector<Bundle> bundles) {
    std::stable_sort(bundles.begin(), bundles.end(), [](const Bundle& one, const Bundle& other) {
        return one.work.value > other.work.value;
    });
    std::vector<Bundle> front;
    for (Bundle& bundle : bundles) {
        const auto beats = [&](const Bundle& kept) {
            return is_no_heavier(kept.work, bundle.work);
        };
        if (std::none_of(front.begin(), front.end(), beats)) front.push_back(std::move(bundle));
    }
    if (front.size() <= most_calls_of_a_job) return front;
    bundles.clear();
    for (std::size_t i = 0; i < most_calls_of_a_job; ++i)
        bundles.push_back(std::move(front[i * (front.size() - 1) / (most_calls_of_a_job - 1)]));
    return bundles;
}

/// The choices among the items of one stop. Each has all required items, and at least one item.
std::vector<Bundle> bundles_of(const Problem& problem, const std::vector<int>& items) {
    const auto add = [&](Bundle& bundle, int item) {
        bundle.work.add(problem, problem.items()[item]);
        bundle.items.push_back(item);
    };
    Bundle required;
    for (const int item : items) {
        if (!problem.items()[item].value) add(required, item);
    }
    std::vector<Bundle> bundles;
    if (!required.items.empty()) bundles.push_back(required);
    for (const int item : items) {
        if (!problem.items()[item].value) continue;
        std::vector<Bundle> with_item = bundles;
        if (required.items.empty()) with_item.emplace_back();
        for (Bundle& bundle : with_item) {
            add(bundle, item);
            bundles.push_back(std::move(bundle));
        }
        bundles = pareto_front(std::move(bundles));
    }
    return bundles;
}

}  // namespace

Jobs::Jobs(const Problem& given)
    : problem(given), calls(1), items_of_call_(1), always_served_(given.items().size()) {
    const Stop& day = problem.stops()[0];
    end_of_day.stop = anywhere;
    end_of_day.latest = day.latest - day.earliest;

    std::vector<std::vector<int>> items_at(problem.num_stops());
    for (int index = 0; index < static_cast<int>(problem.items().size()); ++index) {
        const Item& item = problem.items()[index];
        Work work;
        work.add(problem, item);
        always_served_[index] = !item.value && work.is_nothing() && is_terminus(problem, item.stop);
        if (!always_served_[index]) items_at[item.stop].push_back(index);
        prize += std::abs(work.value);
        has_pickups = has_pickups || work.pickup > 0;
    }
    for (int stop = 0; stop < problem.num_stops(); ++stop) {
        const Stop& window = problem.stops()[stop];
        has_windows = has_windows || window.earliest > day.earliest || window.latest < infinity;
        if (!items_at[stop].empty()) add_job(stop, items_at[stop]);
    }
    add_kinds();
}

void Jobs::add_job(int stop, const std::vector<int>& items) {
    const auto is_required = [&](int item) { return !problem.items()[item].value; };
    const double opening = problem.stops()[0].earliest;
    Call call{stop,
              size(),
              std::any_of(items.begin(), items.end(), is_required),
              is_terminus(problem, stop),
              problem.stops()[stop].earliest - opening,
              problem.stops()[stop].latest - opening};
    num_pinned += call.is_pinned;
    jobs.push_back({static_cast<int>(calls.size()), 0});
    for (Bundle& bundle : bundles_of(problem, items)) {
        call.work = bundle.work;
        calls.push_back(call);
        items_of_call_.push_back(std::move(bundle.items));
        ++jobs.back().num_calls;
    }
}

void Jobs::add_kinds() {
    // Where time costs nothing, it gets so low a rate that it only decides between equal plans.
    const double horizon = time_beyond_any_plan(problem);
    double highest_rate = 0;
    for (const Vehicle& vehicle : problem.fleet())
        highest_rate = std::max(highest_rate, vehicle.cost_per_hour / 3600);
    const double token_rate =
        highest_rate > 0 ? 1e-6 * highest_rate : unit_of_values(problem) / (2 * horizon);

    for (const Vehicle& vehicle : problem.fleet()) {
        const int index = static_cast<int>(kinds.size());
        const bool is_paid = vehicle.cost_per_hour > 0;
        Kind& kind = kinds.emplace_back();
        kind.count = std::min(vehicle.count, std::max(1, size()));
        kind.capacity = weight_limit(problem, index);
        kind.per_load = kind.capacity > 0 ? 1 / problem.capacity(index) : 0;
        kind.pace = 1 / vehicle.speed;
        kind.slowdown = 1 - vehicle.loaded_speed;
        kind.surcharge = is_paid ? vehicle.loaded_cost - 1 : 0;
        kind.rate = is_paid ? vehicle.cost_per_hour / 3600 : token_rate;
        kind.waiting_rate = kind.rate * vehicle.waiting_cost * waiting_discount;
        kind.fixed_cost = vehicle.fixed_cost + kind.rate * vehicle_surcharge;
        kind.shift = vehicle.shift.value_or(infinity);
        kind.reloads = vehicle.reload.has_value();
        kind.always_drives = has_one_vehicle(problem) && vehicle.end.value_or(0) != 0;
        kind.reload_call.work.service = vehicle.reload.value_or(0);
        kind.end_call = end_of_day;
        if (vehicle.end) {
            const Stop& end = problem.stops()[*vehicle.end];
            const double opening = problem.stops()[0].earliest;
            kind.end_call.stop = *vehicle.end;
            kind.end_call.earliest = end.earliest - opening;
            kind.end_call.latest = std::min(end.latest - opening, end_of_day.latest);
        }

        prize += kind.count * kind.fixed_cost +
                 horizon * (kind.rate * (1 + kind.surcharge) + kind.waiting_rate);
        duration_matters =
            duration_matters || vehicle.shift || (has_windows && vehicle.waiting_cost > 0);
        load_slows = load_slows || kind.slowdown > 0;
        load_matters = load_matters || load_slows || kind.surcharge > 0;
    }
}

Solution Jobs::to_solution(const std::vector<Itinerary>& routes) const {
    // A solution gives the work of the start and of each end to the first route that can do it.
    std::vector<const Itinerary*> in_use;
    for (const Itinerary& route : routes) {
        if (!route.calls.empty()) in_use.push_back(&route);
    }
    const auto rank = [&](const Itinerary* route) {
        return std::tuple(!has_pinned_start(*route), !has_pinned_end(*route), route->kind);
    };
    std::stable_sort(in_use.begin(), in_use.end(),
                     [&](auto* one, auto* other) { return rank(one) < rank(other); });

    Solution solution{{}, always_served_};
    for (const Itinerary* route : in_use) {
        solution.tour.push_back(problem.num_stops() + route->kind);
        for (const int call : route->calls) {
            if (!calls[call].is_pinned) solution.tour.push_back(calls[call].stop);
            for (const int item : items_of_call_[call]) solution.packing[item] = 1;
        }
    }
    if (in_use.size() == 1 && solution.tour[0] == problem.num_stops())
        solution.tour.erase(solution.tour.begin());
    return solution;
}

std::vector<Itinerary> Jobs::to_routes(const Solution& solution) const {
    std::vector<Work> taken(problem.num_stops());
    for (std::size_t item = 0; item < solution.packing.size(); ++item) {
        if (solution.packing[item])
            taken[problem.items()[item].stop].add(problem, problem.items()[item]);
    }
    std::vector<int> call_at(problem.num_stops(), reload);
    for (int call = static_cast<int>(calls.size()) - 1; call > reload; --call) {
        if (!calls[call].is_pinned && is_no_heavier(calls[call].work, taken[calls[call].stop]))
            call_at[calls[call].stop] = call;
    }
    std::vector<Itinerary> routes;
    for (const Way& way : ways_of(problem, solution.tour)) {
        Itinerary route{way.kind, {}};
        for (const int stop : way.stops) {
            const bool may_reload = !route.calls.empty() && route.calls.back() != reload;
            if (stop == 0 ? may_reload : call_at[stop] != reload)
                route.calls.push_back(call_at[stop]);
        }
        if (!route.calls.empty()) routes.push_back(std::move(route));
    }
    return routes;
}

}  // namespace ttp::routing::fleet
