#include <algorithm>
#include <atomic>
#include <filesystem>
#include <mutex>
#include <new>
#include <numeric>
#include <random>
#include <set>
#include <thread>

#include "check.hpp"
#include "run/parallel.hpp"
#include "run/threads.hpp"
#include "search/polish.hpp"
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
    options.packing = "exact";
    const Tour forward = {0, 4, 2, 3, 1};
    const Tour backward = {0, 1, 3, 2, 4};
    const double lead = best_packing_by_enumeration(instance, forward) -
                        best_packing_by_enumeration(instance, backward);
    CHECK(lead != 0);
    for (const Tour& given : {Tour{3, 1, 0, 4, 2}, backward}) {
        options.tour_source = std::make_shared<FunctionSource>([&] { return given; });
        CHECK(solve(instance, options).first_tour == (lead > 0 ? forward : backward));
    }
    options.tour_source = std::make_shared<FunctionSource>([] { return Tour(); });
    CHECK(solve(instance, options).first_tour.size() == 5);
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

#ifndef _WIN32
TEST(a_solution_is_written_through_links) {
    namespace fs = std::filesystem;
    const fs::path folder =
        fs::temp_directory_path() / ("ttp-test-" + std::to_string(std::random_device()()));
    fs::create_directory(folder);
    fs::create_symlink("real", folder / "inner");
    fs::create_symlink("inner", folder / "outer");
    fs::create_symlink("loop", folder / "loop");
    write_solution(folder / "outer", {{0}, {}});
    fs::permissions(folder / "real", fs::perms::owner_all);
    write_solution(folder / "outer", {{0, 1}, {1}});
    const bool is_kept = fs::is_symlink(folder / "outer") && fs::is_symlink(folder / "inner") &&
                         fs::file_size(folder / "real") == std::string("[1,2]\n[1]\n").size() &&
                         fs::status(folder / "real").permissions() == fs::perms::owner_all;
    const std::string loop = thrown<InputError>([&] { write_solution(folder / "loop", {}); });
    fs::remove_all(folder);
    CHECK(is_kept && !loop.empty());
}
#endif

TEST(any_flag_above_zero_means_taken) {
    Random random(7);
    const Instance instance = random_instance(15, 30, random);
    for (const Algorithm& algorithm : algorithms()) {
        if (algorithm.name == "exact") continue;
        Options options = briefly(algorithm.name, 1);
        if (algorithm.name == "dma") options.parameters = {{"steps", 2}};
        options.initial = {random_solution(instance, random).tour, {}};
        options.initial->packing = pack(instance, options.initial->tour);
        const Solution expected = solve(instance, options).solution;
        for (std::uint8_t& flag : options.initial->packing) flag *= 200;
        const Solution found = solve(instance, options).solution;
        CHECK(found.tour == expected.tour && found.packing == expected.packing);
    }
}

TEST(a_span_ends_with_the_first_of_two_limits) {
    Budget short_of_time(1e-3, 1'000'000'000);
    const Span by_iterations(short_of_time, 1e8);
    while (short_of_time.elapsed() < 2e-4) {
    }
    CHECK(by_iterations.progress() >= 1 && short_of_time.progress() >= 0.2);

    Budget short_of_iterations(1e6, 100);
    short_of_iterations.expect(1e5);
    CHECK(!short_of_iterations.plans_by_iterations());
    Span by_time(short_of_iterations, 5e5);
    by_time.count(49);
    CHECK(!by_time.over() && by_time.count() && by_time.over());
    CHECK(by_time.count(70) && !by_time.count() && short_of_iterations.iterations() == 100);
}

TEST(polishing_obeys_a_stop_whatever_its_span) {
    Random random(8);
    const Instance instance = random_instance(20, 40, random);
    const Solution start = random_solution(instance, random);
    Budget budget;
    const Stock stock(instance);
    const Neighbours neighbours = quadrant_neighbours(instance, 8, budget);
    const Landscape landscape(stock, neighbours, PricedTour(stock, start.tour), budget);
    Budget counted(infinity, 500);
    polish(landscape, start, 1, Span(counted, 500), random,
           [&](const LoadedTour&) { budget.stop(StopReason::Callback); });
    CHECK(counted.iterations() == 0);
}

TEST(a_build_plans_only_for_threads_that_it_can_run) {
    std::mutex mutex;
    std::set<std::thread::id> seen;
    const int threads = startable_threads(3);
    parallel_for(Budget(infinity, {}, threads), threads, [&](int) {
        for (const Budget patience(20); !patience.stopped(); std::this_thread::yield()) {
            const std::lock_guard lock(mutex);
            seen.insert(std::this_thread::get_id());
            if (static_cast<int>(seen.size()) == threads) return;
        }
    });
    CHECK(static_cast<int>(seen.size()) == threads);
}

/// Large enough to be cut into parts, and with time for every phase. ThreadSanitizer runs this.
TEST(every_threaded_solver_works_on_three_threads) {
    Random random(9);
    const Instance small = random_instance(60, 120, random);
    for (const char* name : {"auto", "resgls", "dma", "s5", "cs2sa", "ma2b"}) {
        for (const bool is_timed : {false, true}) {
            Options options = briefly(name, name == std::string("auto") ? 200 : 2);
            if (name == std::string("dma")) options.parameters = {{"steps", 2}};
            if (is_timed) options.iterations = {};
            if (is_timed) options.time_limit = 0.3;
            options.threads = 3;
            const Result result = solve(small, options);
            CHECK(result.evaluation.objective == evaluate(small, result.solution).objective);
        }
    }
    Options options = briefly("exact", 1);
    options.threads = 3;
    CHECK(solve(random_instance(10, 10, random), options).proven);
    CHECK(!front(small, {0.3, 1, 3, 10, {}}).solutions.empty());
}

TEST(threads_share_one_large_tour) {
    Random random(10);
    const Instance large = random_instance(16'100, 8000, random, 100'000);
    Options options = briefly("auto", 2);
    options.threads = 3;
    CHECK(solve(large, options).history.size() > 2);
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
