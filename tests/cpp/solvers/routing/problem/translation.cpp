#include "routing_tasks.hpp"
#include "solvers/routing/single/proposal.hpp"

namespace ttp::routing {
namespace {

TEST(a_directed_move_is_scored_as_the_route_that_it_makes) {
    Random random(1);
    const Budget budget;
    for (unsigned round = 0; round < 200; ++round) {
        Vehicle vehicle;
        vehicle.delivers = random.coin();
        vehicle.loaded_speed = random.coin() ? 1 : 0.3;
        vehicle.loaded_cost = 1 + random.uniform();
        vehicle.end = random.coin() ? std::nullopt : std::optional(random.below(2));
        const Problem problem = made_town(13, 0, vehicle, round);
        const Translation translation(problem);
        const Context context(translation.task(), budget);
        Path path(context, context.completed({}, {}, random));
        for (int step = 0; step < 3; ++step) {
            Proposal move(context, path, 1);
            move.through(6, 9, random.coin()).through(2, 5, random.coin()).finish_from(10);
            const Travel travel = move.travel();
            path.apply(move);
            const Plan truth =
                evaluate(problem, translation.outward(path.as_candidate({}).solution));
            CHECK(close(context.time_of(travel, move.goods()), truth.time));
            CHECK(close(context.objective_of(travel, move.goods()), truth.objective));
            CHECK(close(path.scores().objective, truth.objective));
            CHECK(move.least_travel().load_distance <= travel.load_distance * (1 + 1e-9));
        }
    }
}

TEST(a_real_route_is_checked) {
    const auto refusal = [](std::vector<double> times, const Item& item) {
        return thrown<InputError>([&] { Problem(std::move(times), {item}); });
    };
    CHECK(refusal({0, 1, 1, 0}, {1, 1, {}, 0}).empty());
    CHECK(!refusal({0, 1, 1}, {1, 1, {}, 0}).empty() &&
          !refusal({0, -1, 1, 0}, {1, 1, {}, 0}).empty());
    CHECK(!refusal({0, 1, 1, 0}, {2, 1, {}, 0}).empty());
    const Problem problem({0, 1, 1, 0}, {{1, 1, {}, 0}});
    for (const Solution& wrong :
         {Solution{{}, {0}}, {{}, {1}}, {{1, 1}, {1}}, {{2}, {1}}, {{1}, {}}})
        CHECK(!thrown<InvalidSolution>([&] { evaluate(problem, wrong); }).empty());
}

}  // namespace
}  // namespace ttp::routing
