// Uses every declaration of release 0.1.0 as a program might have. Add to it; never change it.

#include <type_traits>

#include "check.hpp"

using namespace ttp;

namespace {

struct InOrder : TourSource {
    Tour tour(const Instance&, const TourRequest& request) override {
        const auto& [seed, seconds, stopped] = request;
        return seconds > 0 && !stopped() && seed == request.seed ? Tour{0, 1, 2} : Tour{};
    }
};

static_assert(std::is_base_of_v<InputError, InvalidSolution>);
static_assert(std::is_base_of_v<std::runtime_error, InputError>);
static_assert(std::is_same_v<Tour, std::vector<int>>);
static_assert(std::is_same_v<Packing, std::vector<std::uint8_t>>);
static_assert(static_cast<int>(StopReason::Finished) == 0 &&
              static_cast<int>(StopReason::Time) == 1 &&
              static_cast<int>(StopReason::Iterations) == 2 &&
              static_cast<int>(StopReason::Target) == 3 &&
              static_cast<int>(StopReason::Callback) == 4 &&
              static_cast<int>(StopReason::Memory) == 5);

using Path = const std::filesystem::path&;
static_assert(std::is_invocable_r_v<Instance, decltype(read_instance), Path>);
static_assert(std::is_invocable_r_v<Solution, decltype(read_solution), Path, const Instance&>);
static_assert(std::is_invocable_v<decltype(write_solution), Path, const Solution&>);
static_assert(
    std::is_invocable_r_v<Instance, decltype(parse_instance), std::string_view, std::string>);

Instance triangle() {
    InstanceData data{"", {Point{0, 0}, {3, 4}, {6, 0}}, {Item{50, 4, 1}}, 10, 1, 0.1,
                      1,  EdgeWeightType::Ceil2D};
    data.name = "triangle";
    return Instance(data);
}

}  // namespace

TEST(the_released_model_still_works) {
    const Instance instance = triangle();
    const InstanceData& data = instance.data();
    CHECK(data.cities.size() == 3 && data.items.size() == 1 && data.capacity == 10 &&
          data.rent == 1 && data.min_speed < data.max_speed &&
          data.edge_weight_type != EdgeWeightType::Euc2D);
    CHECK(instance.cities()[1].x == 3 && instance.cities()[1].y == 4 && instance.num_cities() == 3);
    const Item& item = instance.items()[0];
    CHECK(item.profit == 50 && item.weight == 4 && item.city == 1 && instance.num_items() == 1);
    CHECK(instance.capacity() == 10 && instance.rent() == 1 && instance.max_speed() == 1);
    CHECK(close(instance.drag(), 0.09) && close(instance.slowness(10), 10) &&
          instance.distance(0, 1) == 5);

    const Solution solution = parse_solution("[1,3,2]\n[1]\n", "text", instance);
    CHECK(parse_tour(format_solution(solution), "text", instance) == solution.tour);
    CHECK(pack(instance, solution.tour) == pack(instance, solution.tour, "exact", 1));
    const Evaluation score = evaluate(instance, solution);
    CHECK(score.profit == 50 && score.weight == 4 && score.distance == 16 &&
          close(score.objective, 50 - score.time));
}

TEST(the_released_searches_still_work) {
    const Instance instance = triangle();
    Options options;
    options.algorithm = "dma";
    options.parameters = {{"steps", 1}};
    options.time_limit = 600;
    options.iterations = 1;
    options.target = 1e9;
    options.seed = 5;
    options.threads = default_threads();
    options.initial = Solution{{0, 1, 2}, {0}};
    options.tour = "lk";
    options.tour_source = std::make_shared<InOrder>();
    options.packing = "price";
    options.callback = [](const Progress& now) {
        CHECK(now.best && now.iterations <= 1 && now.latest.seconds <= now.seconds);
        return now.improved && now.latest.step.empty();
    };
    const Result result = solve(instance, options);
    CHECK(!result.proven && result.stop_reason == StopReason::Iterations && result.seed == 5);
    CHECK(result.runtime > 0 && result.iterations == 1 &&
          result.first_tour == options.initial->tour);
    CHECK(result.history.back().objective == result.evaluation.objective &&
          result.solution.packing[0]);
    CHECK(result.diversity[0].seconds > 0 && result.diversity[0].edges >= 0);
    CHECK(solve(instance).proven &&
          default_time_limit(instance) < default_time_limit(instance, "exact"));

    const Algorithm first = algorithms()[0];
    CHECK(first.name == "auto" &&
          !(first.summary + first.source + first.iteration + first.packing).empty());
    const Parameter& one = first.parameters[0];
    CHECK(one.name == "temperature" && !one.help.empty() && !one.whole &&
          one.minimum < one.default_value && one.default_value < one.maximum);

    FrontOptions settings{600, 7, 1, 2, [] { return false; }};
    settings.max_solutions = 3;
    CHECK(settings.time_limit && settings.seed && settings.threads && settings.callback);
    const Front found = front(instance, settings);
    CHECK(found.exact && found.seed == 7 &&
          found.solutions.size() == front(instance).evaluations.size());
}
