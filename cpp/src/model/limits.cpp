#include "model/limits.hpp"

#include <cmath>

#include "model/message.hpp"
#include "ttp/error.hpp"

namespace ttp::limits {
namespace {

template <class Number>
void check_range(const char* what, Number value, Number low, Number high) {
    const bool inside = value >= low && value <= high;  // False for NaN.
    if (!inside)
        throw InputError(message(what, " must be from ", low, " to ", high, ", not ", value));
}

}  // namespace

void check_city_count(std::int64_t count) {
    check_range<std::int64_t>("the number of cities", count, 1, cities);
}

void check_item_count(std::int64_t count) {
    check_range<std::int64_t>("the number of items", count, 0, items);
}

void check_point(Point point) {
    check_range("a coordinate", point.x, -coordinate, coordinate);
    check_range("a coordinate", point.y, -coordinate, coordinate);
}

void check_amount(const char* what, std::int64_t amount) {
    check_range<std::int64_t>(what, amount, 0, sum);
}

void check_rent(double value) { check_range("the renting ratio", value, 0.0, rent); }

void check_max_time(double value) { check_range("the maximum time", value, 0.0, max_time); }

void check_speeds(double min_speed, double max_speed) {
    check_range("the minimum speed", min_speed, slowest, fastest);
    check_range("the maximum speed", max_speed, slowest, fastest);
    if (min_speed > max_speed) {
        throw InputError(
            message("the minimum speed ", min_speed, " is above the maximum speed ", max_speed));
    }
}

}  // namespace ttp::limits
