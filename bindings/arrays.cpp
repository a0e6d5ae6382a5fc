// Functions that answer for a whole array of solutions, moves or cities in one call.

#include <numeric>

#include "geometry/kd_tree.hpp"
#include "model/feasibility.hpp"
#include "model/message.hpp"
#include "model/objective.hpp"
#include "packing/loaded_tour.hpp"
#include "parts.hpp"

namespace ttp::bindings {
namespace {

/// Calls `score` with the number and the solution of each row, in parallel.
template <class Score>
void for_each_row(const Instance& instance, const Array<int>& tours, const Array<bool>& packings,
                  Score score) {
    const py::ssize_t n = instance.num_cities();
    const py::ssize_t m = instance.num_items();
    const py::ssize_t count = tours.shape(0);
    if (tours.size() != count * n || packings.size() != count * m)
        throw InputError("the arrays do not fit the instance");
    in_batches(count, 1 + 200'000 / (n + m), [&](py::ssize_t begin, py::ssize_t end) {
        Solution solution;
        for (py::ssize_t row = begin; row < end; ++row) {
            solution.tour.assign(tours.data() + row * n, tours.data() + (row + 1) * n);
            assign_flags(solution.packing, packings.data() + row * m, m);
            try {
                score(row, solution);
            } catch (const InvalidSolution& error) {
                throw InvalidSolution(message("solution ", row, ": ", error.what()));
            }
        }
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

/// Returns `gain(tour, move)` for each of `count` moves. The caller has checked their numbers.
template <class Gain>
Array<double> gains_of(const Instance& instance, const Arrays& given, py::ssize_t count,
                       Gain gain) {
    Solution solution = to_solution(given);
    const LoadedTour tour = without_gil([&] {
        check_tour(solution.tour, instance.num_cities());
        check_flags(instance, solution.packing);
        return LoadedTour(instance, std::move(solution));
    });
    check_weight(instance, static_cast<std::int64_t>(tour.weight()));
    Array<double> gains(count);
    double* results = gains.mutable_data();
    in_batches(count, 4'000'000 / tour.size(), [&](py::ssize_t begin, py::ssize_t end) {
        for (py::ssize_t move = begin; move < end; ++move) results[move] = gain(tour, move);
    });
    return gains;
}

Array<double> flip_gains(const Instance& instance, const Arrays& given, const Array<int>& items) {
    return gains_of(instance, given, items.size(), [&](const LoadedTour& tour, py::ssize_t move) {
        const int item = items.data()[move];
        return tour.flip_bound(item) == -infinity ? -infinity : tour.flip_gain(item);
    });
}

Array<double> reversal_gains(const Instance& instance, const Arrays& given,
                             const Array<int>& firsts, const Array<int>& lasts) {
    return gains_of(instance, given, firsts.size(), [&](const LoadedTour& tour, py::ssize_t move) {
        const int first = firsts.data()[move];
        const int last = lasts.data()[move];
        return first == last ? 0 : tour.reversal_gain(first, last);
    });
}

Array<std::int64_t> distances(const Instance& instance, const Array<int>& origins,
                              const Array<int>& destinations) {
    Array<std::int64_t> table(origins.size());
    std::int64_t* results = table.mutable_data();
    in_batches(origins.size(), 200'000, [&](py::ssize_t begin, py::ssize_t end) {
        for (py::ssize_t i = begin; i < end; ++i)
            results[i] = instance.distance(origins.data()[i], destinations.data()[i]);
    });
    return table;
}

/// `count` is below the number of cities.
Array<int> nearest_cities(const Instance& instance, int count) {
    Array<int> table({instance.num_cities(), count});
    int* rows = table.mutable_data();
    const KdTree tree = without_gil([&] { return KdTree(instance.cities()); });
    in_batches(table.shape(0), 1 + 8000 / (count + 1), [&](py::ssize_t begin, py::ssize_t end) {
        std::vector<KdTree::Hit> hits;
        for (py::ssize_t city = begin; city < end; ++city) {
            tree.nearest(instance.cities()[city], count + 1, {}, hits);
            // Where many cities share a point, the city itself need not be among the hits.
            int found = 0;
            for (const KdTree::Hit& hit : hits) {
                if (hit.city != city && found < count) rows[city * count + found++] = hit.city;
            }
        }
    });
    return table;
}

}  // namespace

void bind_arrays(py::module_& module) {
    module.def("evaluate_many", &evaluate_many);
    module.def("measure_many", &measure_many);
    module.def("flip_gains", &flip_gains);
    module.def("reversal_gains", &reversal_gains);
    module.def("distances", &distances);
    module.def("nearest_cities", &nearest_cities);
}

}  // namespace ttp::bindings
