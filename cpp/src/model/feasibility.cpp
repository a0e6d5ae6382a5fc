#include "model/feasibility.hpp"

#include <algorithm>

#include "model/message.hpp"
#include "ttp/error.hpp"

namespace ttp {

void check_tour(const Tour& tour, int num_cities, int base) {
    std::vector<std::uint8_t> seen(num_cities);
    int repeated = -1;
    for (const int city : tour) {
        if (city < 0 || city >= num_cities) {
            throw InvalidSolution(message("city ", std::int64_t{city} + base,
                                          " is unknown: the cities are ", base, " to ",
                                          num_cities - 1 + base));
        }
        if (seen[city] && repeated < 0) repeated = city;
        seen[city] = 1;
    }

    std::string faults;
    if (repeated >= 0) faults = message("city ", repeated + base, " is repeated");
    const auto missing = std::find(seen.begin(), seen.end(), 0) - seen.begin();
    if (missing < num_cities) {
        faults += message(faults.empty() ? "" : " and ", "city ", missing + base, " is missing");
    }
    if (!faults.empty()) throw InvalidSolution(faults + " in the tour");
    if (tour.front() != 0) {
        throw InvalidSolution(
            message("the tour must start at city ", base, ", not ", tour.front() + base));
    }
}

void check_flags(const Instance& instance, const Packing& packing) {
    if (packing.size() != instance.items().size()) {
        throw InvalidSolution(message("the packing needs one flag for each of ",
                                      instance.num_items(), " items, not ", packing.size()));
    }
}

void check_weight(const Instance& instance, std::int64_t weight) {
    if (weight > instance.capacity()) {
        throw InvalidSolution(message("the weight ", weight, " is over the capacity ",
                                      instance.capacity(), " by ", weight - instance.capacity()));
    }
}

void start_at_home(Tour& tour) {
    std::rotate(tour.begin(), std::find(tour.begin(), tour.end(), 0), tour.end());
}

Tour reversed(Tour tour) {
    std::reverse(tour.begin() + 1, tour.end());
    return tour;
}

}  // namespace ttp
