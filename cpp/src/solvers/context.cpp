#include "solvers/context.hpp"

#include <algorithm>
#include <utility>

#include "model/feasibility.hpp"
#include "model/message.hpp"
#include "model/spelling.hpp"
#include "tour/chained.hpp"
#include "tour/construction.hpp"
#include "ttp/error.hpp"

namespace ttp {

Context::Context(const Stock& items, const Options& options, const std::string& packing,
                 Budget& limits, Record& best, std::uint64_t seed)
    : instance(items.instance()),
      stock(items),
      budget(limits),
      record(best),
      random(seed),
      options_(options),
      pack_(find_packing_method(packing)) {
    const std::string& tour = options.tour;
    if (!options.tour_source && tour != "lk" && tour != "nearest" && tour != "grasp" &&
        tour != "random") {
        if (tour == "lkh")
            throw InputError("unknown tour 'lkh'; in C++, supply it as a TourSource");
        const std::vector<std::string> names = {"lk", "lkh", "nearest", "grasp", "random"};
        throw InputError(
            message("unknown tour '", tour, "'; choose from ", list_choices(names, tour)));
    }
}

const Neighbours& Context::neighbours() const {
    constexpr int count = 8;
    const std::lock_guard lock(mutex_);
    if (!neighbours_) neighbours_ = quadrant_neighbours(instance, count, budget);
    return *neighbours_;
}

CoSolver Context::cosolver() const {
    const int n = instance.num_cities();
    return {instance, n <= TwoOpt::full_size ? TwoOpt(instance) : TwoOpt(n, neighbours())};
}

Tour Context::new_tour(TourEffort effort, Random& stream) const {
    constexpr int grasp_choices = 3;
    const double seconds = effort.share * budget.seconds();
    const int n = instance.num_cities();
    if (options_.tour_source) {
        Tour tour = external_tour(seconds, stream);
        if (!tour.empty()) return tour;
    } else if (options_.tour == "random") {
        return random_tour(n, stream);
    } else if (options_.tour != "lk") {
        return grasp_tour(instance, options_.tour == "grasp" ? grasp_choices : 1, stream, budget);
    }

    const double deadline = budget.elapsed() + seconds;
    Tour tour = greedy_tour(instance, neighbours(), stream, budget);
    chained_lin_kernighan(instance, neighbours(), tour,
                          static_cast<std::int64_t>(effort.kicks_per_city * n), stream, budget,
                          deadline);
    return tour;
}

Tour Context::external_tour(double seconds, Random& stream) const {
    budget.throw_if_stopped();
    Tour tour = options_.tour_source->tour(
        instance, {stream.next(), seconds, [this] { return budget.stopped(); }});
    if (tour.empty()) {
        budget.throw_if_stopped();
        return tour;
    }
    start_at_home(tour);
    try {
        check_tour(tour, instance.num_cities());
    } catch (const InvalidSolution& error) {
        throw InputError(message("the tour source returned a bad tour: ", error.what()));
    }
    return tour;
}

Solution Context::packed(Tour tour, Random& stream) const {
    Route route(instance, std::move(tour));
    Packing packing = pack_(stock, route, stream, budget);
    return {std::move(route.tour), std::move(packing)};
}

Solution Context::start(int number, TourEffort effort, Random& stream) {
    const bool is_given = number == 0 && initial();
    Solution solution = is_given ? *initial() : packed(new_tour(effort, stream), stream);
    if (!is_given && options_.tour_source && !budget.stopped()) {
        // A TSP solver may always return the same one of a tour's two directions.
        Solution backward = packed(reversed(solution.tour), stream);
        if (evaluate(instance, backward).objective > evaluate(instance, solution).objective)
            solution = std::move(backward);
    }
    if (number == 0) record.note_first_tour(solution.tour);
    record.offer(solution, "start");
    return solution;
}

}  // namespace ttp
