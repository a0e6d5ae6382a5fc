#include "moves/annealing.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "moves/linked_tour.hpp"
#include "moves/three_opt.hpp"
#include "run/parallel.hpp"

namespace ttp {
namespace {

/// Anneals one region. The 3-opt search finds the moves that pay by their length. A transfer finds
/// those that pay because cities come at a better time, however long their legs.
class Annealer {
  public:
    Annealer(const SearchContext& context, SegmentMover& tour, double temperature, Random& random)
        : context_(context), tour_(tour), temperature_(temperature), random_(random) {}

    void visit(int city) {
        try_three_opt(context_, tour_, city, tolerated(city), random_);
        if (city != 0) try_transfer(city);
    }

  private:
    /// Draws the loss that the next trial may bring, measured as a length.
    double tolerated(int city) {
        return temperature_ * context_.spacing[city] * random_.exponential();
    }

    /// Offers a few cities, from `city` on, to each neighbour that is far away in the tour.
    void try_transfer(int city) {
        // A transfer changes worth as well as length, so it needs more heat than 3-opt.
        constexpr double heat = 1.6;
        constexpr int most_cities = 5;
        constexpr double least_ranks = 8;
        const auto neighbours = context_.neighbours[city];
        const LinkedCity& here = tour_[city];
        const auto is_far = [&](const Neighbours::Entry& other) {
            return tour_.owns(other.city) &&
                   std::abs(tour_[other.city].rank - here.rank) > least_ranks;
        };
        const auto* neighbour = std::find_if(neighbours.begin(), neighbours.end(), is_far);
        if (neighbour == neighbours.end()) return;

        const double loss = heat * tolerated(city);
        const bool forward = random_.coin();
        std::array<int, most_cities> segment{city};
        int size = 1;
        int end = city;
        float inner = 0;
        float worth = here.worth;
        for (const int wanted = random_.between(1, most_cities); size < wanted;) {
            const int next = forward ? tour_[end].next : tour_[end].previous;
            if (next == 0 || !tour_.owns(next)) break;
            inner += tour_[forward ? end : next].leg;
            worth += tour_[next].worth;
            segment[size++] = end = next;
        }
        const int first = forward ? city : end;
        const int last = forward ? end : city;
        const int before = tour_[first].previous;
        const int after = tour_[last].next;
        if (!tour_.owns(before) || !tour_.owns(after)) return;
        const float freed = tour_[before].rent * (tour_[before].leg + inner + tour_[last].leg -
                                                  tour_.distance(before, after));

        for (; neighbour != neighbours.end(); ++neighbour) {
            if (!is_far(*neighbour)) continue;
            const LinkedCity& there = tour_[neighbour->city];
            const double allowance = loss * (here.rent + there.rent) / 2;
            double gain = allowance + freed - worth - there.rent * (inner + neighbour->distance);
            for (int k = 0; k < size; ++k) gain += context_.worth.of(segment[k], there.price);
            const auto fits = [&](int leg, int partner, bool reversed) {
                return tour_.owns(partner) &&
                       gain > there.rent * (tour_.distance(end, partner) - tour_[leg].leg) &&
                       tour_.relocate(first, last, leg, reversed, allowance);
            };
            if (fits(neighbour->city, there.next, !forward) ||
                fits(there.previous, there.previous, forward))
                return;
        }
    }

    const SearchContext& context_;
    SegmentMover& tour_;
    double temperature_;
    Random& random_;
};

}  // namespace

void annealing_round(const SearchContext& context, PricedTour& tour, double temperature,
                     int regions, Random& random) {
    const int n = tour.size();
    std::vector<LinkedCity> linked = link_cities(context, tour);
    Tour cities = context.by_region;
    std::rotate(cities.begin(), cities.begin() + random.below(n), cities.end());
    const auto border = [&](int region) {
        return static_cast<int>(std::int64_t{n} * region / regions);
    };
    for (int region = 1; region < regions; ++region) {
        for (int i = border(region); i < border(region + 1); ++i) linked[cities[i]].region = region;
    }

    parallel_for(context.budget, regions, random, [&](int region, Random& stream) {
        SegmentMover mover(context, tour, linked, region);
        Annealer annealer(context, mover, temperature, stream);
        for (int i = border(region), end = border(region + 1); i < end; ++i) {
            if (i % 1024 == 0 && context.budget.stopped()) return;
            annealer.visit(cities[i]);
        }
    });
    tour = context.price(unlink_cities(linked), tour);
}

}  // namespace ttp
