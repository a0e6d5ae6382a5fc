#pragma once

#include <cstddef>
#include <cstdint>

#include "ttp/instance.hpp"

/// What input may hold. The bounds keep tour lengths within 64 bits and sums of weights and
/// profits exact in a double.
namespace ttp::limits {

constexpr std::int64_t cities = 1'000'000;
constexpr std::int64_t items = 5'000'000;
constexpr std::size_t file_bytes = std::size_t{128} << 20;
constexpr std::size_t line_bytes = 65'536;
constexpr double coordinate = 1e12;
constexpr std::int64_t sum = 1'000'000'000'000'000;
constexpr double rent = 1e15;
constexpr double max_time = 1e30;
constexpr double slowest = 1e-6;
constexpr double fastest = 1e6;

// Each throws InputError with the bare cause; the caller adds the place.
void check_city_count(std::int64_t count);
void check_item_count(std::int64_t count);
void check_point(Point point);
void check_amount(const char* what, std::int64_t amount);
void check_rent(double value);
void check_max_time(double value);
void check_speeds(double min_speed, double max_speed);

}  // namespace ttp::limits
