#include <cmath>

#include "check.hpp"
#include "model/feasibility.hpp"
#include "relaxation/move_scorer.hpp"
#include "world.hpp"

using namespace ttp;

namespace {

/// The frozen profile's score, city by city.
double frozen_score(const World& world, const Tour& tour) {
    const Route route(world.instance, tour);
    double score = -world.instance.rent() * route.length();
    for (int i = 0; i < route.size(); ++i)
        score += world.context.worth.of(tour[i], world.start.price_at(route.remaining_distance[i]));
    return score;
}

}  // namespace

TEST(move_scores_match_the_frozen_profile_and_bound_the_true_gain) {
    for (const int n : {200, 1500}) {
        World world(n, n);
        const MoveScorer scorer(world.context, world.start);
        const double leg_rent = world.instance.rent() * world.start.mean_leg();
        // The longer tour is scored by blocks, to within one leg under the final load.
        const double tolerance = leg_rent * (n < 500 ? 0.2 : world.start.prices().slowness.back());
        const double base = frozen_score(world, world.start.tour());
        Rewiring rewiring(n);
        std::vector<Piece> pieces;
        for (int round = 0; round < 40; ++round) {
            rewiring.clear();
            const int a = world.random.below(n / 2), b = world.random.between(n / 2, n - 1);
            rewiring.add({{2 * a, 2 * b}, {2 * a + 1, 2 * b + 1}});
            CHECK(rewiring.trace() == 1);
            const double gain = scorer.best_gain(rewiring, pieces);
            const Tour tour = assemble(world.start.tour(), pieces);
            check_tour(tour, n);
            CHECK(std::abs(frozen_score(world, tour) - base - gain) < tolerance);
            CHECK(PricedTour(world.by_city, tour).relaxed_objective() -
                      world.start.relaxed_objective() <
                  gain + tolerance);
        }
    }
}
