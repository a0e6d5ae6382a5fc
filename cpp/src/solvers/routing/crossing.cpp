#include "solvers/routing/crossing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "run/parallel.hpp"
#include "solvers/routing/assembly.hpp"
#include "solvers/routing/parameters.hpp"

namespace ttp::routing {
namespace {

/// Calls `visit` with each leg that a new order of pieces removes (-1) or adds (+1).
template <class Call>
void for_changed_legs(const Path& path, const std::vector<Piece>& pieces, Call visit) {
    for (std::size_t k = 0; k + 1 < pieces.size(); ++k) {
        const int cut = pieces[k].to;
        if (pieces[k + 1].from == cut + 1) continue;
        visit(path.city(cut), path.city(cut + 1), -1);
        visit(path.city(cut), path.city(pieces[k + 1].from), 1);
    }
}

/// How many members drive each leg.
class LegCounts {
  public:
    LegCounts(const Context& context, int members)
        : lists_(context.destination + 1), entropy_(2 * members + 2) {
        for (std::size_t count = 1; count < entropy_.size(); ++count) {
            const double share = static_cast<double>(count) / members;
            entropy_[count] = -share * std::log(share);
        }
    }

    void add(int from, int to, int change) {
        for (auto& [city, count] : lists_[from]) {
            if (city == to) return void(count += change);
        }
        lists_[from].emplace_back(to, change);
    }

    void add(const Path& path, int change) {
        for (int i = 0; i < path.last(); ++i) add(path.city(i), path.city(i + 1), change);
    }

    double entropy_lost(const Path& path, const std::vector<Piece>& pieces) const {
        double lost = 0;
        for_changed_legs(path, pieces, [&](int from, int to, int change) {
            const auto& list = lists_[from];
            const auto found = std::find_if(list.begin(), list.end(),
                                            [&](const auto& entry) { return entry.first == to; });
            const int count = found == list.end() ? 0 : found->second;
            lost += entropy_[count] - entropy_[count + change];
        });
        return lost;
    }

  private:
    std::vector<std::vector<std::pair<int, int>>> lists_;  // By origin: a city and its count.
    std::vector<double> entropy_;                          // By count.
};

/// What a path gains by a new order of its pieces. A late path can only gain time.
double gain_of(const Context& context, const Path& path, const std::vector<Piece>& pieces) {
    const bool is_late = path.time() > context.max_time;
    const auto burden = [&](const Travel& travel) {
        if (is_late) return context.time_of(travel, {});
        if (context.time_of(travel, path.goods()) > context.max_time) return infinity;
        return -context.objective_of(travel, {});
    };
    const auto gain_by = [&](auto travel_within) {
        Travel travel;
        double load = 0;
        for (std::size_t k = 0; k < pieces.size(); ++k) {
            if (k > 0) {
                const int from = path.city(pieces[k - 1].to);
                travel.add(context.leg(context.distance(from, path.city(pieces[k].from)), load));
            }
            travel.add((path.*travel_within)(pieces[k], false, load));
            load += path.weight_of(pieces[k]);
        }
        return burden(path.travel()) * (1 - rounding) - burden(travel);
    };
    return gain_by(&Path::least_travel) > 0 ? gain_by(&Path::exact_travel) : 0;
}

/// The pieces of the best child of two members, or none if no child gains.
std::vector<Piece> best_child(const Context& context, const Path& own, const Path& donor,
                              const LegCounts& counts, Random& random) {
    std::vector<Piece> best;
    double highest = 0;
    assemble_children(context, own, donor, random, [&](const auto& pieces) {
        const double gain = gain_of(context, own, pieces);
        if (gain <= 0) return;
        const double merit = gain / std::max(counts.entropy_lost(own, pieces), rounding);
        if (merit > highest) std::tie(best, highest) = std::tie(pieces, merit);
    });
    return best;
}

struct Member {
    Path path;
    Multipliers multipliers;
    std::vector<Piece> child;

    bool beats(const Member& other) const { return path.scores().beats(other.path.scores()); }
};

}  // namespace

void cross_members(Search& search, std::vector<Candidate>& candidates, double amount) {
    const Context& context = search.context;
    const auto first_count = static_cast<int>(candidates.size());
    LegCounts counts(context, first_count);
    std::vector<Member> members;
    for (const Candidate& candidate : candidates) {
        context.budget.throw_if_stopped();
        members.push_back({Path(context, candidate.solution), candidate.multipliers, {}});
        counts.add(members.back().path, 1);
    }

    Span span(search.budget, amount);
    for (int idle = 0; idle < Tuning::idle_generations && members.size() > 1 && !span.over();
         ++idle) {
        // In a ring of random order, each member is the donor of the one before it.
        const int count = static_cast<int>(members.size());
        search.random.shuffle(members);
        parallel_for(search.budget, count, search.random, [&](int task, Random& stream) {
            if (search.budget.stopped()) return;
            members[task].child = best_child(context, members[task].path,
                                             members[(task + 1) % count].path, counts, stream);
        });
        for (const Member& member : members) {
            if (!member.child.empty()) idle = -1;
            for_changed_legs(member.path, member.child,
                             [&](int from, int to, int change) { counts.add(from, to, change); });
        }
        parallel_for(search.budget, count, [&](int task) {
            Member& member = members[task];
            if (!member.child.empty()) member.path.reorder(std::exchange(member.child, {}));
        });
        span.count(count * (1 + members[0].path.last() / trials_an_iteration));

        const auto is_better = [](const Member& a, const Member& b) { return a.beats(b); };
        std::stable_sort(members.begin(), members.end(), is_better);
        if (members[0].path.scores().beats(search.best))
            search.offer(members[0].path.as_candidate(members[0].multipliers), "assembly");
        const double time_left = std::min(1.0, (1 - span.progress()) / Tuning::shrinking_share);
        const double allowed = std::pow(first_count, time_left);
        for (; static_cast<double>(members.size()) > std::max(allowed, 2.0); members.pop_back())
            counts.add(members.back().path, -1);
    }

    candidates.clear();
    for (const Member& member : members)
        candidates.push_back(member.path.as_candidate(member.multipliers));
}

}  // namespace ttp::routing
