#include "tour/tour_builder.hpp"

#include <algorithm>
#include <utility>

#include "model/feasibility.hpp"
#include "model/message.hpp"
#include "model/spelling.hpp"
#include "tour/chained.hpp"
#include "tour/construction.hpp"
#include "ttp/error.hpp"

namespace ttp {

TourBuilder::TourBuilder(const Instance& instance, std::string method, TourSource* source,
                         const Budget& budget)
    : instance_(instance),
      method_(std::move(method)),
      source_(source),
      budget_(budget),
      neighbours_(instance, budget) {
    if (source) return;
    if (method_ == "lkh") throw InputError("unknown tour 'lkh'; in C++, supply it as a TourSource");
    const std::vector<std::string> names = {"lk", "lkh", "nearest", "grasp", "random"};
    if (std::find(names.begin(), names.end(), method_) == names.end()) {
        throw InputError(
            message("unknown tour '", method_, "'; choose from ", list_choices(names, method_)));
    }
}

Tour TourBuilder::build(TourEffort effort, Random& random) const {
    constexpr int grasp_choices = 3;
    const double seconds = effort.share * budget_.seconds();
    const int n = instance_.num_cities();
    if (source_) {
        Tour tour = ask_source(seconds, random);
        if (!tour.empty()) return tour;
    } else if (method_ == "random") {
        return random_tour(n, random);
    } else if (method_ != "lk") {
        return grasp_tour(instance_, method_ == "grasp" ? grasp_choices : 1, random, budget_);
    }

    const double deadline = budget_.elapsed() + seconds;
    Tour tour = greedy_tour(instance_, neighbours_.get(), random, budget_);
    chained_lin_kernighan(instance_, neighbours_.get(), tour,
                          static_cast<std::int64_t>(effort.kicks_per_city * n), random, budget_,
                          deadline, effort.heat);
    return tour;
}

Tour TourBuilder::ask_source(double seconds, Random& random) const {
    budget_.throw_if_stopped();
    Tour tour =
        source_->tour(instance_, {random.next(), seconds, [this] { return budget_.stopped(); }});
    if (tour.empty()) {
        budget_.throw_if_stopped();
        return tour;
    }
    start_at_home(tour);
    try {
        check_tour(tour, instance_.num_cities());
    } catch (const InvalidSolution& error) {
        throw InputError(message("the tour source returned a bad tour: ", error.what()));
    }
    return tour;
}

}  // namespace ttp
