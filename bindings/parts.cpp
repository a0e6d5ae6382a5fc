#include <algorithm>
#include <numeric>

#include "convert.hpp"
#include "model/feasibility.hpp"
#include "model/message.hpp"
#include "model/objective.hpp"
#include "packing/methods.hpp"
#include "packing/prices.hpp"
#include "run/parallel.hpp"
#include "run/supervise.hpp"
#include "run/threads.hpp"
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

/// Runs `work` without the GIL, where Ctrl-C can stop it.
void interruptibly(Budget& budget, const std::function<void()>& work) {
    PythonGate gate;
    try {
        without_gil(
            [&] { supervise(budget, work, [&] { return gate.call([] { return false; }); }); });
    } catch (const Interrupted&) {
        gate.rethrow();
        throw;
    }
    gate.rethrow();
}

/// Returns what `work(budget, random)` makes, on all threads and without a limit.
template <class Work>
auto unlimited(std::uint64_t seed, Work work) {
    Budget budget(infinity, {}, startable_threads(default_threads()));
    Random random(seed);
    decltype(work(budget, random)) made;
    interruptibly(budget, [&] { made = work(budget, random); });
    return made;
}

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

Array<int> build_tour(const Instance& instance, const std::string& method, double kicks_per_city,
                      std::uint64_t seed) {
    return to_array(unlimited(seed, [&](const Budget& budget, Random& random) {
        return TourBuilder(instance, method, nullptr, budget).build({kicks_per_city, 1}, random);
    }));
}

Array<int> lin_kernighan(const Instance& instance, const Array<int>& start, std::int64_t kicks,
                         std::uint64_t seed) {
    Tour tour = checked_tour(start, instance.num_cities());
    return to_array(unlimited(seed, [&](const Budget& budget, Random& random) {
        const LazyNeighbours neighbours(instance, budget);
        chained_lin_kernighan(instance, neighbours.get(), tour, kicks, random, budget);
        return tour;
    }));
}

Arrays pack_tour(const Instance& instance, const Array<int>& given, const std::string& method,
                 std::uint64_t seed) {
    const Route route(instance, checked_tour(given, instance.num_cities()));
    return to_arrays(unlimited(seed, [&](const Budget& budget, Random& random) {
        const PackingMethod packing = find_packing_method(method);
        return Solution{route.tour, packing(ItemsByCity(instance), route, random, budget)};
    }));
}

Arrays local_search(const Instance& instance, const Arrays& given, bool of_tour, bool of_packing,
                    std::uint64_t seed) {
    LoadedTour tour(instance, checked_solution(instance, given));
    return to_arrays(unlimited(seed, [&](const Budget& budget, Random& random) {
        const LazyNeighbours neighbours(instance, budget);
        if (!of_tour) {
            BitFlip(instance).descend(tour, random, budget);
        } else if (!of_packing) {
            CoSolver(instance, neighbours).two_opt.descend(tour, random, budget);
        } else {
            CoSolver(instance, neighbours).descend(tour, random, budget);
        }
        return tour.solution();
    }));
}

Arrays guided_search(const Instance& instance, const Arrays& given, std::int64_t steps,
                     double alpha, std::uint64_t seed) {
    const Solution start = checked_solution(instance, given);
    return to_arrays(unlimited(seed, [&](const Budget& budget, Random& random) {
        const LazyNeighbours neighbours(instance, budget);
        GuidedSearch search(instance, {instance, neighbours}, start, alpha);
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

/// Calls `score` with the number and the solution of each row, in parallel.
template <class Score>
void for_each_row(const Instance& instance, const Array<int>& tours, const Array<bool>& packings,
                  Score score) {
    const py::ssize_t n = instance.num_cities();
    const py::ssize_t m = instance.num_items();
    const py::ssize_t count = tours.shape(0);
    if (tours.size() != count * n || packings.size() != count * m)
        throw InputError("the arrays do not fit the instance");
    const py::ssize_t batch = 1 + 200'000 / (n + m);
    Budget budget(infinity, {}, startable_threads(default_threads()));
    interruptibly(budget, [&] {
        parallel_for(budget, static_cast<int>((count + batch - 1) / batch), [&](int task) {
            budget.throw_if_stopped();
            Solution solution;
            for (py::ssize_t row = task * batch; row < std::min(count, (task + 1) * batch); ++row) {
                solution.tour.assign(tours.data() + row * n, tours.data() + (row + 1) * n);
                assign_flags(solution.packing, packings.data() + row * m, m);
                try {
                    score(row, solution);
                } catch (const InvalidSolution& error) {
                    throw InvalidSolution(message("solution ", row, ": ", error.what()));
                }
            }
        });
    });
}

Array<double> evaluate_many(const Instance& instance, const Array<int>& tours,
                            const Array<bool>& packings, std::optional<double> infeasible) {
    Array<double> objectives(tours.shape(0));
    double* results = objectives.mutable_data();
    for_each_row(instance, tours, packings, [&](py::ssize_t row, const Solution& solution) {
        try {
            results[row] = evaluate(instance, solution).objective;
        } catch (const InvalidSolution&) {
            if (!infeasible) throw;
            results[row] = *infeasible;
        }
    });
    return objectives;
}

py::tuple measure_many(const Instance& instance, const Array<int>& tours,
                       const Array<bool>& packings) {
    Array<double> times(tours.shape(0));
    Array<std::int64_t> profits(tours.shape(0));
    Array<std::int64_t> weights(tours.shape(0));
    double* time = times.mutable_data();
    std::int64_t* profit = profits.mutable_data();
    std::int64_t* weight = weights.mutable_data();
    for_each_row(instance, tours, packings, [&](py::ssize_t row, const Solution& solution) {
        check_tour(solution.tour, instance.num_cities());
        const Haul haul = haul_of(instance, solution.packing);
        profit[row] = haul.profit;
        weight[row] =
            std::accumulate(haul.weight_at.begin(), haul.weight_at.end(), std::int64_t{0});
        const bool fits = weight[row] <= instance.capacity();
        time[row] = fits ? travel(instance, solution.tour, 0, haul).time : infinity;
    });
    return py::make_tuple(times, profits, weights);
}

py::tuple prices_of(const Instance& instance, const Array<int>& tour) {
    const Route route(instance, checked_tour(tour, instance.num_cities()));
    const ItemsByCity by_city(instance);
    const Prices prices = find_prices(by_city, route);
    return py::make_tuple(
        Array<double>(route.size(), prices.price.data()),
        Array<double>(route.size(), prices.load.data()),
        packing_bound(by_city, route, prices) + packing_bound_error(by_city, route, prices));
}

}  // namespace

void bind_parts(py::module_& module) {
    module.def("prices", &prices_of);
    module.def("legs", [](const Instance& instance, const std::vector<int>& cities) {
        std::vector<double> legs;
        for (std::size_t i = 1; i < cities.size(); ++i)
            legs.push_back(static_cast<double>(instance.distance(cities[i - 1], cities[i])));
        return Array<double>(static_cast<py::ssize_t>(legs.size()), legs.data());
    });
    module.def("build_tour", &build_tour);
    module.def("lin_kernighan", &lin_kernighan);
    module.def("pack", &pack_tour);
    module.def("local_search", &local_search);
    module.def("guided_search", &guided_search);
    module.def("select_diverse", &select_by);
    module.def("evaluate_many", &evaluate_many);
    module.def("measure_many", &measure_many);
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
