#include <algorithm>
#include <atomic>
#include <filesystem>
#include <new>
#include <numeric>
#include <random>

#include "check.hpp"
#include "run/parallel.hpp"
#include "search/subset_programme.hpp"

using namespace ttp;

namespace {

Options briefly(const std::string& algorithm, int iterations) {
    Options options;
    options.algorithm = algorithm;
    options.iterations = iterations;
    options.seed = 1;
    options.threads = 2;
    return options;
}

class FunctionSource : public TourSource {
  public:
    explicit FunctionSource(std::function<Tour()> make) : make_(std::move(make)) {}
    Tour tour(const Instance&, const TourRequest&) override { return make_(); }

  private:
    std::function<Tour()> make_;
};

}  // namespace

TEST(every_solver_reports_a_fresh_evaluation_at_every_small_size) {
    Random random(1);
    for (const int cities : {1, 2, 3, 4, 7, 9, 12}) {
        const Instance instance =
            random_instance(cities, random.below(15), random, random.coin() ? 3 : 100);
        for (const Algorithm& algorithm : algorithms()) {
            Options options = briefly(algorithm.name, algorithm.name == "auto" ? 300 : 2);
            if (algorithm.name == "dma") options.parameters = {{"steps", 5}};
            const Result result = solve(instance, options);
            CHECK(result.evaluation.objective == evaluate(instance, result.solution).objective);
            CHECK(result.history.back().objective == result.evaluation.objective);
        }
    }
}

TEST(the_subset_programme_equals_exhaustive_search) {
    Random random(2);
    for (int round = 0; round < 30; ++round) {
        const Instance instance =
            random_instance(random.between(2, 6), random.between(0, 6), random);
        Tour tour(instance.num_cities());
        std::iota(tour.begin(), tour.end(), 0);
        double best = -infinity;
        do best = std::max(best, best_packing_by_enumeration(instance, tour));
        while (std::next_permutation(tour.begin() + 1, tour.end()));

        Budget budget;
        Record record(instance, budget, {});
        record.offer(random_solution(instance, random), "start");
        CHECK(solve_over_subsets(instance, record, budget, 1e8) && close(record.objective(), best));
        CHECK(!solve_over_subsets(instance, record, budget, 1));
    }
}

TEST(an_embedder_can_supply_tours) {
    Random random(3);
    const Instance instance = random_instance(5, 5, random);
    Options options = briefly("ls", 1);
    options.tour_source = std::make_shared<FunctionSource>([] { return Tour{3, 1, 0, 4, 2}; });
    CHECK(solve(instance, options).first_tour == Tour{0, 4, 2, 3, 1});
    options.tour_source = std::make_shared<FunctionSource>([] { return Tour{0, 1, 1, 2, 3}; });
    CHECK(thrown<InputError>([&] { solve(instance, options); }).find("city 1 is repeated") !=
          std::string::npos);
}

TEST(running_out_of_memory_keeps_the_best_solution) {
    Random random(4);
    const Instance instance = random_instance(30, 30, random);
    Options options = briefly("dma", 5);
    options.tour_source =
        std::make_shared<FunctionSource>([]() -> Tour { throw std::bad_alloc(); });
    const Result result = solve(instance, options);
    CHECK(result.stop_reason == StopReason::Memory &&
          result.evaluation.objective == evaluate(instance, result.solution).objective);
}

TEST(exceptions_leave_parallel_loops_and_callbacks) {
    CHECK(thrown<InputError>([] {
              parallel_for(Budget(infinity, {}, 4), 50, [](int task) {
                  if (task == 7) throw InputError("seven");
              });
          }) == "seven");
    Random random(5);
    Options options = briefly("auto", 1'000'000'000);
    options.callback = [](const Progress& progress) {
        return progress.iterations > 0 ? throw InputError("enough") : false;
    };
    CHECK(thrown<InputError>([&] { solve(random_instance(50, 50, random), options); }) == "enough");
}

TEST(solutions_survive_a_file) {
    Random random(6);
    const Instance instance = random_instance(20, 30, random);
    const Solution written = random_solution(instance, random);
    const auto path = std::filesystem::temp_directory_path() /
                      ("ttp-test-" + std::to_string(std::random_device()()));
    write_solution(path, written);
    const Solution read = read_solution(path, instance);
    std::filesystem::remove(path);
    CHECK(read.tour == written.tour && read.packing == written.packing);
    CHECK(!thrown<InputError>([&] { read_instance(path); }).empty());
    CHECK(!thrown<InputError>([&] { write_solution(path / "inside", written); }).empty());
}

TEST(no_shortened_instance_is_read) {
    const std::string text =
        "DIMENSION: 2\nNUMBER OF ITEMS: 1\nCAPACITY OF KNAPSACK: 9\nMIN SPEED: 0.1\nMAX SPEED: 1\n"
        "RENTING RATIO: 2\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n"
        "ITEMS SECTION\n1 5 6 2";
    CHECK(parse_instance(text, "text").distance(0, 1) == 5);
    for (std::size_t size = 0; size < text.size(); ++size) {
        CHECK(thrown<InputError>([&] {
                  parse_instance(text.substr(0, size), "text");
              }).rfind("text:", 0) == 0);
    }
}
