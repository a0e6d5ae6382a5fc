#include "moves/annealing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "moves/cross_exchange.hpp"
#include "moves/linked_tour.hpp"
#include "moves/parameters.hpp"
#include "moves/splice.hpp"
#include "moves/three_opt.hpp"
#include "run/parallel.hpp"

namespace ttp {
namespace {

/// Anneals one region. The 3-opt search finds the moves that pay by their length. Splices and
/// CROSS exchanges find those that pay because cities come at a better time.
class Annealer {
  public:
    Annealer(const SearchContext& context, SegmentMover& tour, double temperature, Random& random)
        : context_(context),
          tour_(tour),
          splicer_(context, tour),
          exchanger_(context, tour),
          temperature_(temperature),
          random_(random) {}

    void visit(int city) {
        // This is the loss that a move may bring, measured as a length.
        const auto tolerated =
            static_cast<float>(temperature_ * context_.spacing[city] * random_.exponential());
        try_three_opt(context_, tour_, city, tolerated, random_);
        const bool forward = random_.coin();
        if (city == 0 || !tour_.owns(step(city, forward))) return;
        if (random_.coin()) {
            move_few_cities(city, forward, tolerated);
        } else {
            move_between_neighbours(city, forward, tolerated);
        }
    }

  private:
    static constexpr int most = SearchContext::most_neighbours;
    static constexpr float barred = std::numeric_limits<float>::max();

    int step(int city, bool forward) const {
        return forward ? tour_[city].next : tour_[city].previous;
    }

    void move_few_cities(int city, bool forward, float tolerated) {
        int end = city;
        for (int more = random_.below(MoveParameters::few_cities); more > 0; --more) {
            const int next = step(end, forward);
            if (next == 0 || !tour_.owns(next)) break;
            end = next;
        }
        splicer_.try_splice(forward ? city : end, forward ? end : city, tolerated);
    }

    /// Leads from `city` to a neighbour in place of the city that follows. If the neighbour is near
    /// in the tour, that cuts off a loop. If it is farther than the longest segment, that starts a
    /// CROSS exchange.
    void move_between_neighbours(int city, bool forward, float tolerated) {
        const int follower = step(city, forward);
        const auto neighbours = context_.neighbours[city];
        const float cut = tour_[forward ? city : follower].leg;

        // From neighbour k the tour goes on in the same direction (k) or turns (most + k). The
        // city that the neighbour leaves behind is linked to the follower.
        std::array<float, 2 * most> squares{};
        std::array<float, 2 * most> detours{};
        std::array<float, 2 * most> apart{};
        for (int k = 0; k < neighbours.size(); ++k) {
            const int neighbour = tour_.owns(neighbours[k].city) ? neighbours[k].city : city;
            const LinkedCity& there = tour_[neighbour];
            if (!tour_.owns(there.next) || !tour_.owns(there.previous)) continue;
            const int same = forward ? k : most + k;
            const int turned = forward ? most + k : k;
            const Point from = tour_[follower].point;
            squares[same] = static_cast<float>(squared_distance(from, tour_[there.previous].point));
            squares[turned] = static_cast<float>(squared_distance(from, tour_[there.next].point));
            detours[same] = neighbours[k].distance - tour_[there.previous].leg;
            detours[turned] = neighbours[k].distance - there.leg;
            apart[k] = apart[most + k] =
                static_cast<float>(std::abs(there.rank - tour_[city].rank));
        }
        for (int k = 0; k < 2 * most; ++k) detours[k] += std::sqrt(squares[k]) - cut;

        // Returns the way with the least detour among the first `count`, or -1 if none is short.
        const auto cheapest = [&](int count, float nearest, float farthest) {
            float least = tolerated + MoveParameters::local_detour * context_.spacing[city];
            int best = -1;
            for (int k = 0; k < count; ++k) {
                const int is_out =
                    static_cast<int>(apart[k] < nearest) | static_cast<int>(apart[k] > farthest);
                const float detour = detours[k] + static_cast<float>(is_out) * barred;
                best = detour < least ? k : best;
                least = std::min(least, detour);
            }
            return best;
        };
        const auto few = static_cast<float>(MoveParameters::few_cities);
        const auto longest = static_cast<float>(tour_.longest());
        if (const int k = cheapest(most, few, longest); k >= 0) {
            const int neighbour = neighbours[k].city;
            const bool skips = forward == (tour_[neighbour].rank > tour_[city].rank);
            int first = skips ? follower : city;
            int last = skips ? step(neighbour, !forward) : neighbour;
            if (tour_[first].rank > tour_[last].rank) std::swap(first, last);
            if (splicer_.try_splice(first, last, tolerated)) return;
        }
        if (const int k = cheapest(2 * most, longest, barred); k >= 0) {
            exchanger_.try_exchange({follower, forward},
                                    {neighbours[k % most].city, forward == (k < most)}, tolerated);
        }
    }

    const SearchContext& context_;
    SegmentMover& tour_;
    Splicer splicer_;
    CrossExchanger exchanger_;
    double temperature_;
    Random& random_;
};

}  // namespace

void annealing_round(const SearchContext& context, PricedTour& tour, double temperature,
                     int regions, Random& random) {
    const int n = tour.size();
    std::vector<LinkedCity> linked = link_cities(context, tour);
    const int first = random.below(n);
    const auto city = [&](int i) { return first + i < n ? first + i : first + i - n; };
    const auto border = [&](int region) {
        return static_cast<int>(std::int64_t{n} * region / regions);
    };
    for (int region = 1; region < regions; ++region) {
        for (int i = border(region); i < border(region + 1); ++i) linked[city(i)].region = region;
    }

    parallel_for(context.budget, regions, random, [&](int region, Random& stream) {
        SegmentMover mover(context, tour, linked, region);
        Annealer annealer(context, mover, temperature, stream);
        for (int i = border(region), end = border(region + 1); i < end; ++i) {
            if (i % 1024 == 0 && context.budget.stopped()) return;
            annealer.visit(city(i));
        }
    });
    tour = context.price(unlink_cities(linked), tour);
}

}  // namespace ttp
