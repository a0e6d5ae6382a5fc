#include "tour/tour_builder.hpp"

#include <algorithm>
#include <charconv>
#include <string_view>
#include <utility>

#include "model/feasibility.hpp"
#include "model/message.hpp"
#include "tour/chained.hpp"
#include "tour/construction.hpp"
#include "ttp/error.hpp"

namespace ttp {
namespace {

/// Among how many nearest cities a method chooses, or 0 if it is not GRASP.
int grasp_choices(const std::string& method) {
    constexpr std::string_view prefix = "grasp";
    constexpr int usual = 3;
    if (method == "nearest") return 1;
    if (method == prefix) return usual;
    if (method.rfind(prefix, 0) != 0) return 0;
    int choices = 0;
    const char* end = method.data() + method.size();
    if (std::from_chars(method.data() + prefix.size(), end, choices).ptr != end || choices < 1) {
        throw InputError(message("unknown tour '", method,
                                 "'; write GRASP's number of choices from 1, as in grasp5"));
    }
    return choices;
}

}  // namespace

TourBuilder::TourBuilder(const Instance& instance, const LazyNeighbours& neighbours,
                         std::string method, TourSource* source, const Budget& budget)
    : instance_(instance),
      method_(std::move(method)),
      source_(source),
      budget_(budget),
      neighbours_(neighbours) {
    if (source || grasp_choices(method_) > 0) return;
    if (method_ == "lkh") throw InputError("unknown tour 'lkh'; in C++, supply it as a TourSource");
    if (method_ != "lk" && method_ != "random") {
        throw InputError(
            message("unknown tour '", method_, "'; choose from lk, lkh, nearest, grasp, random"));
    }
}

Tour TourBuilder::build(TourEffort effort, Random& random) const {
    const double seconds = effort.share * budget_.seconds();
    const int n = instance_.num_cities();
    if (source_) {
        Tour tour = ask_source(seconds, random);
        if (!tour.empty()) return tour;
    } else if (method_ == "random") {
        return random_tour(n, random);
    } else if (method_ != "lk") {
        return grasp_tour(instance_, std::min(grasp_choices(method_), n), random, budget_);
    }

    const double deadline = budget_.elapsed() + seconds;
    Tour tour = greedy_tour(instance_, neighbours(), random, budget_);
    chained_lin_kernighan(instance_, neighbours(), tour,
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
