#include "parts.hpp"

#include "api/setup.hpp"
#include "model/feasibility.hpp"
#include "packing/methods.hpp"
#include "packing/prices.hpp"
#include "packing/repair.hpp"
#include "search.hpp"
#include "solvers/thesis/cosolver.hpp"
#include "solvers/thesis/crossover.hpp"
#include "solvers/thesis/guided_search.hpp"
#include "solvers/thesis/replacement.hpp"
#include "tour/chained.hpp"
#include "tour/edges.hpp"
#include "tour/operators.hpp"
#include "tour/tour_builder.hpp"

namespace ttp::bindings {
namespace {

Tour checked_tour(const Array<int>& array, py::ssize_t size) {
    Tour tour = to_tour(array);
    if (size == 0) throw InvalidSolution("the tour is empty");
    check_tour(tour, static_cast<int>(size));
    return tour;
}

Solution checked_solution(const Instance& instance, const Arrays& arrays) {
    Solution solution = to_solution(arrays);
    evaluate(instance, solution);
    return solution;
}

Array<int> build_tour(const Setup& setup, const std::string& method, double kicks_per_city,
                      std::uint64_t seed) {
    return to_array(within(all_threads(), seed, [&](const Budget& budget, Random& random) {
        return TourBuilder(setup.instance, setup.neighbours, method, nullptr, budget)
            .build({kicks_per_city, 1}, random);
    }));
}

Array<int> lin_kernighan(const Setup& setup, const Array<int>& start, std::int64_t kicks,
                         std::uint64_t seed) {
    const Instance& instance = setup.instance;
    Tour tour = checked_tour(start, instance.num_cities());
    return to_array(within(all_threads(), seed, [&](const Budget& budget, Random& random) {
        chained_lin_kernighan(instance, setup.neighbours.get(budget), tour, kicks, random, budget);
        return tour;
    }));
}

Arrays pack_tour(const Setup& setup, const Array<int>& given, const std::string& method,
                 std::uint64_t seed) {
    const Instance& instance = setup.instance;
    const Route route(instance, checked_tour(given, instance.num_cities()));
    return to_arrays(within(all_threads(), seed, [&](const Budget& budget, Random& random) {
        const PackingMethod packing = find_packing_method(method);
        return Solution{route.tour, packing(setup.by_city, route, random, budget)};
    }));
}

Arrays local_search(const Setup& setup, const Arrays& given, bool of_tour, bool of_packing,
                    std::uint64_t seed) {
    const Instance& instance = setup.instance;
    LoadedTour tour(instance, checked_solution(instance, given));
    return to_arrays(within(all_threads(), seed, [&](const Budget& budget, Random& random) {
        if (!of_tour) {
            BitFlip(instance).descend(tour, random, budget);
        } else if (!of_packing) {
            CoSolver(instance, setup.neighbours.get(budget)).two_opt.descend(tour, random, budget);
        } else {
            CoSolver(instance, setup.neighbours.get(budget)).descend(tour, random, budget);
        }
        return tour.solution();
    }));
}

Arrays guided_search(const Setup& setup, const Arrays& given, std::int64_t steps, double alpha,
                     std::uint64_t seed) {
    const Instance& instance = setup.instance;
    const Solution start = checked_solution(instance, given);
    return to_arrays(within(all_threads(), seed, [&](const Budget& budget, Random& random) {
        GuidedSearch search(instance, {instance, setup.neighbours.get(budget)}, start, alpha);
        for (std::int64_t step = 0; step < steps && !budget.stopped(); ++step)
            search.step(random, budget);
        search.settle_best(random, budget);
        return search.best();
    }));
}

std::vector<int> select_by(const std::vector<double>& objectives, int count,
                           const py::function& distance, double least, bool elitist,
                           std::uint64_t seed) {
    Random random(seed);
    return select_diverse(
        objectives, count, [&](int a, int b) { return distance(a, b).cast<double>(); }, least,
        elitist, random);
}

py::tuple prices_of(const Setup& setup, const Array<int>& tour) {
    const Instance& instance = setup.instance;
    const Route route(instance, checked_tour(tour, instance.num_cities()));
    const ItemsByCity& by_city = setup.by_city;
    const Prices prices = find_prices(by_city, route);
    return py::make_tuple(
        Array<double>(route.size(), prices.price.data()),
        Array<double>(route.size(), prices.load.data()),
        packing_bound(by_city, route, prices) + packing_bound_error(by_city, route, prices));
}

Arrays anneal(const Setup& setup, const Arrays& given, std::int64_t sweeps,
              std::optional<double> temperature, std::uint64_t seed) {
    const Solution start = to_solution(given);
    return to_arrays(within(Budget(infinity, sweeps), seed, [&](Budget& budget, Random& random) {
        return setup.anneal(start, temperature, budget, random);
    }));
}

Arrays recombine_parents(const Setup& setup, const Arrays& a, const Arrays& b, std::uint64_t seed) {
    const Solution first = to_solution(a);
    const Solution second = to_solution(b);
    return to_arrays(within(Budget(), seed, [&](Budget& budget, Random& random) {
        return setup.recombine(first, second, budget, random);
    }));
}

Arrays best_tour(const Setup& setup, const Array<bool>& flags, const py::dict& given) {
    Packing packing;
    assign_flags(packing, flags.data(), flags.size());
    Options options = search_options(given);
    PythonGate gate;
    options.callback = [&](const Progress&) { return gate.call([] { return false; }); };
    const Solution found = without_gil([&] { return setup.best_tour(packing, options); });
    gate.rethrow();
    return to_arrays(found);
}

}  // namespace

void bind_parts(py::module_& module) {
    py::class_<Setup>(module, "Setup")
        .def(py::init([](const Instance& instance) {
                 return without_gil([&] { return std::make_unique<Setup>(instance); });
             }),
             py::keep_alive<1, 2>());
    module.def("anneal", &anneal);
    module.def("recombine", &recombine_parents);
    module.def("best_tour", &best_tour);
    module.def("repair", [](const Instance& instance, const Arrays& given) {
        const Solution solution = to_solution(given);
        return to_arrays(without_gil([&] { return repair(instance, solution); }));
    });
    module.def("prices", &prices_of);
    module.def("build_tour", &build_tour);
    module.def("lin_kernighan", &lin_kernighan);
    module.def("pack", &pack_tour);
    module.def("local_search", &local_search);
    module.def("guided_search", &guided_search);
    module.def("select_diverse", &select_by);
    module.def("available_cores", &available_cores);
    module.def("perturb", [](const Array<int>& tour, int segments, std::uint64_t seed) {
        Random random(seed);
        return to_array(reorder_segments(checked_tour(tour, tour.size()), segments, random));
    });
    module.def("crossover", [](const Instance& instance, const Arrays& a, const Arrays& b,
                               bool by_mpx, std::uint64_t seed) {
        Random random(seed);
        const Solution first = checked_solution(instance, a);
        const Solution second = checked_solution(instance, b);
        return to_arrays(by_mpx ? mpx_child(instance, first, second, random)
                                : erx_child(first, second, random));
    });
    module.def("edge_distance", [](const Array<int>& a, const Array<int>& b) {
        return edge_distance(successors_of(checked_tour(a, a.size())),
                             successors_of(checked_tour(b, a.size())));
    });
}

}  // namespace ttp::bindings
