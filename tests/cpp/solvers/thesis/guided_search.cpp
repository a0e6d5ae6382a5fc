#include "solvers/thesis/guided_search.hpp"

#include <algorithm>

#include "check.hpp"
#include "function_source.hpp"
#include "tour/construction.hpp"

using namespace ttp;

namespace {

double penalised_objective(const Reverser& state, const Solution& solution) {
    double objective = evaluate(state.tour().instance(), solution).objective;
    int from = solution.tour.back();
    for (const int to : solution.tour) {
        objective -= state.weight() * state.penalties()(from, to);
        from = to;
    }
    return objective;
}

/// How many tours a run of 64 steps asks for.
int tours_used(const Instance& instance, Options options) {
    Random random(1);
    int asked = 0;
    options.iterations = 64;
    options.tour_source = std::make_shared<FunctionSource>([&] {
        ++asked;
        return random_tour(instance.num_cities(), random);
    });
    solve(instance, options);
    return asked;
}

}  // namespace

TEST(penalties_never_enter_the_objective_and_never_reward) {
    Random random(4);
    for (const double factor : {0.1, 100.0}) {  // The second makes every objective negative.
        InstanceData data = random_instance(25, 50, random).data();
        data.rent *= factor;
        const Instance instance(data);
        const Neighbours neighbours = quadrant_neighbours(instance, 8, Budget());
        GuidedSearch search(instance, {instance, neighbours}, random_solution(instance, random),
                            0.5);
        CHECK(search.state().weight() > 0);
        for (int step = 0; step < 60; ++step) {
            search.step(random, Budget());
            CHECK(close(search.best_objective(), evaluate(instance, search.best()).objective));
        }
        int penalties = 0;
        for (int pair = 0; pair < 25 * 25; ++pair)
            penalties += search.state().penalties()(pair % 25, pair / 25);
        CHECK(penalties == 60);
    }
}

TEST(each_step_penalises_the_leg_of_most_utility) {
    Random random(5);
    const Instance instance = random_instance(20, 40, random);
    const Neighbours neighbours = quadrant_neighbours(instance, 8, Budget());
    const Solution start = random_solution(instance, random);
    GuidedSearch search(instance, {instance, neighbours}, start, 0.25);
    const Evaluation score = evaluate(instance, start);
    CHECK(
        close(search.state().weight(),
              0.25 / 20 * (score.objective > 0 ? score.objective : instance.rent() * score.time)));
    for (int step = 0; step < 100; ++step) {
        const EdgeCounts before = search.state().penalties();
        search.step(random, Budget());
        const LoadedTour& tour = search.state().tour();
        double most = 0;
        double penalised = -1;
        for (int leg = 0; leg < 20; ++leg) {
            const int count = before(tour.city(leg), tour.city(leg + 1));
            most = std::max(most, tour.leg(leg) / (1 + count));
            if (search.state().penalty(leg) == count + 1) penalised = tour.leg(leg) / (1 + count);
        }
        CHECK(close(penalised, most));
    }
}

TEST(a_reversal_is_made_if_it_raises_the_objective_less_the_penalties) {
    Random random(6);
    const Instance instance = random_instance(12, 30, random);
    LoadedTour tour(instance, random_solution(instance, random));
    Reverser reverser(tour, tour.rent_paid() / 50);
    int losses_accepted = 0;
    for (int trial = 0; trial < 1000; ++trial) {
        if (random.coin()) reverser.penalise(random.below(12));
        const int first = random.between(1, 10), last = random.between(first + 1, 11);
        Solution turned = tour.solution();
        std::reverse(turned.tour.begin() + first, turned.tour.begin() + last + 1);
        const double before = tour.objective();
        const double gain =
            penalised_objective(reverser, turned) - penalised_objective(reverser, tour.solution());
        CHECK(reverser.attempt(first, last) == (gain > 1e-7));
        losses_accepted += tour.objective() < before;
    }
    CHECK(losses_accepted > 20);
}

TEST(two_opt_over_neighbours_mends_legs_between_far_clusters) {
    InstanceData data;  // Four squares of nine cities, whose neighbours lie in the same one.
    for (const Point corner : {Point{0, 0}, {1000, 1000}, {1000, 0}, {0, 1000}}) {
        for (int i = 0; i < 9; ++i)
            data.cities.push_back({corner.x + i % 3, corner.y + std::floor(i / 3.0)});
    }
    data.rent = 1;
    const Instance instance(data);
    Solution crossed;
    std::vector<std::vector<int>> lists(36);
    for (int city = 0; city < 36; ++city) {
        crossed.tour.push_back(city);
        for (int i = 0; i < 9; ++i) lists[city].push_back(city / 9 * 9 + i);
    }
    const Neighbours neighbours(instance, lists);
    LoadedTour tour(instance, crossed);
    Random random(7);
    TwoOpt(instance, neighbours, false).descend(tour, random, Budget());
    CHECK(evaluate(instance, crossed).distance > 4800);
    CHECK(evaluate(instance, tour.solution()).distance < 4100);
}

TEST(resgls_restarts_after_each_period_without_a_new_best) {
    Random random(8);
    Options options = briefly("resgls", 64);
    options.parameters = {{"period", 0.125}};
    // Every tour of two cities is the same, so only the first of eight periods has a new best.
    const Instance flat = random_instance(2, 0, random);
    CHECK(tours_used(flat, options) == 7);
    CHECK(tours_used(random_instance(60, 60, random), options) < 7);
    CHECK(tours_used(flat, briefly("gls", 64)) == 1);
}
