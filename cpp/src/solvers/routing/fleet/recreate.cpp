#include "solvers/routing/fleet/recreate.hpp"

#include <algorithm>

namespace ttp::routing::fleet {

Recreate::Recreate(Draft& draft, Random& random)
    : draft_(draft), jobs_(draft.jobs()), random_(random) {
    for (const Kind& kind : jobs_.kinds) lowest_rate_ = std::min(lowest_rate_, kind.rate);
}

bool Recreate::insert(std::vector<int>& waiting, bool has_choice, double allowed) {
    sort(waiting);
    double to_come = 0;
    int required_to_come = 0;
    for (const int job : waiting) {
        to_come += least_cost(job);
        required_to_come += jobs_.best_call(job).is_required;
    }

    // One stop seldom pays for a vehicle or a long detour. So at times the first few jobs are
    // inserted whatever they cost, and the others can join them.
    int forced =
        has_choice && random_.uniform() < forcing_rate ? random_.between(1, most_forced) : 0;

    // An insertion can save waiting or replace a missing road, but seldom anything else.
    const auto lacks_a_road = [](const Score& score) { return score.missing_legs > 0; };
    const bool may_give_up =
        forced == 0 && std::none_of(draft_.scores().begin(), draft_.scores().end(), lacks_a_road);
    for (const int job : waiting) {
        const double least = draft_.change(required_to_come) + to_come - draft_.waiting_cost();
        if (may_give_up && least > allowed) return false;
        draft_.insert(job, forced-- > 0 ? Draft::Rule::Always : Draft::Rule::IfItPays, random_);
        to_come -= least_cost(job);
        required_to_come -= jobs_.best_call(job).is_required;
    }
    return draft_.change() < allowed;
}

/// Draws the order in which the jobs choose their places. Required jobs come first.
void Recreate::sort(std::vector<int>& waiting) {
    // Out of eleven times: at random, the heaviest first, the farthest first, the nearest first.
    const int draw = random_.below(11);
    const bool goes_by_value = random_.coin();
    keyed_.clear();
    for (const int job : waiting) {
        const Call& call = jobs_.best_call(job);
        const double weight = call.work.delivery + call.work.pickup;
        double key = 0;
        if (goes_by_value && !call.is_required) {
            key = call.work.value > 0 ? weight / call.work.value : infinity;
        } else if (draw < 8) {
            key = draw < 4 ? random_.uniform() : -weight;
        } else {
            key = (draw < 10 ? -1 : 1) * jobs_.time(0, call.stop);
        }
        // Sorting by insertion is quick for so few, and orders ties alike with any compiler.
        const auto is_later = [&](const auto& other) { return other.first > key; };
        keyed_.emplace(std::find_if(keyed_.begin(), keyed_.end(), is_later), key, job);
    }
    waiting.clear();
    for (const bool required : {true, false}) {
        for (const auto& [key, job] : keyed_) {
            if (jobs_.best_call(job).is_required == required) waiting.push_back(job);
        }
    }
}

/// The least that inserting a job is likely to add.
double Recreate::least_cost(int job) const {
    const Call& call = jobs_.best_call(job);
    const double service = jobs_.jobs[job].num_calls == 1 ? call.work.service : 0;
    const double cost = lowest_rate_ * service - call.work.value;
    return call.is_required ? cost : std::min(0.0, cost);
}

}  // namespace ttp::routing::fleet
