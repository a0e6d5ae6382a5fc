#include <new>

#include "check.hpp"
#include "function_source.hpp"

using namespace ttp;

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
