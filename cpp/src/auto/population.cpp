#include "auto/population.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "moves/edge_assembly.hpp"
#include "run/parallel.hpp"

namespace ttp {

Population::Population(const SearchContext& context, std::vector<PricedTour> members)
    : context_(context),
      members_(std::move(members)),
      counts_(context.instance.num_cities()),
      entropy_(members_.size() + 2) {
    for (const PricedTour& member : members_) {
        int previous = member.tour().back();
        for (const int city : member.tour()) {
            count(previous, city, 1);
            previous = city;
        }
    }
    for (std::size_t held = 1; held < entropy_.size(); ++held) {
        const double share = static_cast<double>(held) / static_cast<double>(members_.size());
        entropy_[held] = -share * std::log(share);
    }
}

void Population::count(int a, int b, int change) {
    counts_.add(std::min(a, b), std::max(a, b), change);
}

const PricedTour& Population::best() const {
    return *std::max_element(members_.begin(), members_.end(),
                             [](const PricedTour& a, const PricedTour& b) {
                                 return a.relaxed_objective() < b.relaxed_objective();
                             });
}

/// Calls visit(a, b, -1) for each edge that the move removes, and with 1 for each that it adds.
template <class Visit>
void Population::for_each_change(const PricedTour& tour, const Move& move, Visit visit) const {
    const auto city = [&](int port) { return tour.tour()[port_position(port, tour.size())]; };
    for (const auto& [port, other] : move) {
        if ((port ^ 1) == other) continue;  // Cut and linked again.
        for (const int end : {port, other}) {
            if (end % 2 == 0) visit(city(end), city(end + 1), -1);
        }
        visit(city(port), city(other), 1);
    }
}

double Population::entropy_loss(const PricedTour& tour, const Move& move) const {
    double loss = 0;
    for_each_change(tour, move, [&](int a, int b, int change) {
        const int held = counts_(std::min(a, b), std::max(a, b));
        loss += entropy_[held] - entropy_[held + change];
    });
    return loss;
}

int Population::breed(int children, int intake, Random& random) {
    const int size = static_cast<int>(members_.size());
    std::vector<int> ring(size);
    std::iota(ring.begin(), ring.end(), 0);
    random.shuffle(ring);

    std::vector<PricedTour> successors(size);
    std::vector<std::vector<ScoredMove>> taken(size);
    parallel_for(context_.budget, size, random, [&](int place, Random& stream) {
        if (context_.budget.stopped()) return;
        const PricedTour& parent = members_[ring[place]];
        const MoveScorer scorer(context_, parent);
        std::vector<ScoredMove> brood =
            edge_assembly(scorer, members_[ring[(place + 1) % size]].tour(), children, stream);

        std::vector<std::pair<double, std::size_t>> ranked;
        ranked.reserve(brood.size());
        for (const ScoredMove& child : brood)
            ranked.emplace_back(-child.gain / std::max(entropy_loss(parent, child.move), 1e-9),
                                ranked.size());
        std::sort(ranked.begin(), ranked.end());
        for (const auto& entry : ranked) taken[place].push_back(std::move(brood[entry.second]));
        successors[place] = make_moves(scorer, taken[place], intake);
    });

    int changed = 0;
    for (int place = 0; place < size; ++place) {
        if (taken[place].empty()) continue;
        PricedTour& member = members_[ring[place]];
        for (const ScoredMove& child : taken[place]) {
            for_each_change(member, child.move,
                            [&](int a, int b, int change) { count(a, b, change); });
        }
        member = std::move(successors[place]);
        ++changed;
    }
    return changed;
}

}  // namespace ttp
