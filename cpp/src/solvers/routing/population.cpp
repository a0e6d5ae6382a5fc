#include "solvers/routing/population.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/routing/breeder.hpp"
#include "solvers/routing/parameters.hpp"

namespace ttp::orienteering {
namespace {

/// Falls geometrically from round 1 on, and keeps all threads busy unless iterations are counted.
int members_in(int round, double first, const Budget& budget) {
    const double share = std::max(0.0, round - 1.0) / (Tuning::rounds - 1);
    const double wanted = first * std::pow(Tuning::last_population / first, share);
    const int lanes = budget.plans_by_iterations() ? 1 : budget.threads();
    return lanes * std::max(1, static_cast<int>(std::lround(wanted / lanes)));
}

void rank(std::vector<Candidate>& members) {
    std::stable_sort(members.begin(), members.end(),
                     [](const Candidate& a, const Candidate& b) { return a.beats(b); });
    while (!members.back().exists()) members.pop_back();
}

}  // namespace

void breed_population(Search& search) {
    constexpr double most_flags = 5e7;  // Of all members' packings.
    const double depth_a_unit = search.pace / size_of(search.best.solution.tour);
    const double amount = std::min(search.left(), Tuning::epoch_depth / depth_a_unit);
    const double end = search.budget.spent() + amount;
    const double root = std::sqrt(std::max(0.0, amount * depth_a_unit));
    const double depth = std::clamp(Tuning::depth * root, Tuning::least_depth, Tuning::most_depth);
    const double first = std::max(Tuning::last_population,
                                  std::min(Tuning::first_population * root,
                                           most_flags / search.context.instance.num_items()));

    std::vector<Candidate> members;
    for (int round = 0; round <= Tuning::rounds && !search.budget.exhausted(); ++round) {
        const double share = round == 0
                                 ? Tuning::first_share * amount
                                 : (end - search.budget.spent()) / (Tuning::rounds + 1 - round);
        const std::vector<Candidate> mates = members;
        const int count = members_in(round, first, search.budget);
        members.resize(count);
        search.share_out(count, share, [&](int task, Span& span, Random& stream) {
            Breeder breeder(search.context, members[task], &search.record, span, stream, depth);
            members[task].exists() ? breeder.improve(mates)
                                   : breeder.explore(search.best.multipliers);
        });
        if (round == 0) members.push_back(search.best);
        rank(members);
        search.best = members.front();
    }
}

}  // namespace ttp::orienteering
