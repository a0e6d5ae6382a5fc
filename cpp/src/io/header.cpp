#include "io/header.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "model/limits.hpp"
#include "model/message.hpp"

namespace ttp {
namespace {

constexpr std::array<const char*, 7> required_keys = {
    "DIMENSION", "EDGE_WEIGHT_TYPE", "NUMBER OF ITEMS", "CAPACITY OF KNAPSACK",
    "MIN SPEED", "MAX SPEED",        "RENTING RATIO"};
constexpr int map_keys = 2;  // A .tsp file needs only the first two keys.

}  // namespace

bool Header::read(const std::string& key, std::string_view value) {
    if (key == "PROBLEMNAME" || key == "NAME") {
        data_.name = value;
        return true;
    }
    if (key == "MAXTIME") {
        read_max_time(value);
        return true;
    }
    const auto* known = std::find_if(required_keys.begin(), required_keys.end(),
                                     [&](const char* name) { return keyword(name) == key; });
    if (known == required_keys.end()) return key == "KNAPSACKDATATYPE" || key == "TYPE";
    if (!key_lines_.emplace(key, text_.number()).second) {
        text_.fail(message(*known, " is given twice; does the file hold two instances?"));
    }

    if (key == "DIMENSION") cities = numbers_.whole(value);
    if (key == "NUMBEROFITEMS") items = numbers_.whole(value);
    if (key == "CAPACITYOFKNAPSACK") data_.capacity = numbers_.whole(value);
    if (key == "MINSPEED") data_.min_speed = numbers_.real(value);
    if (key == "MAXSPEED") data_.max_speed = numbers_.real(value);
    if (key == "RENTINGRATIO") data_.rent = numbers_.real(value);
    if (key == "EDGEWEIGHTTYPE") read_edge_weight_type(value);
    text_.check_at(text_.number(), [&] {
        if (key == "DIMENSION") limits::check_city_count(cities);
        limits::check_item_count(items);
        limits::check_amount("the capacity", data_.capacity);
        limits::check_rent(data_.rent);
    });
    return true;
}

void Header::read_edge_weight_type(std::string_view value) {
    if (keyword(value) == "EUC2D") {
        data_.edge_weight_type = EdgeWeightType::Euc2D;
    } else if (keyword(value) != "CEIL2D") {
        text_.fail("EDGE_WEIGHT_TYPE " + quote(value) + " is not supported; use CEIL_2D or EUC_2D");
    }
}

void Header::read_max_time(std::string_view value) {
    try {
        if (std::exchange(max_time_line_, text_.number()))
            text_.fail("MAX TIME is given twice; does the file hold two instances?");
        max_time = numbers_.real(value);
    } catch (const InputError& error) {
        max_time_fault_ = error.what();
    }
}

bool Header::speaks_of_items() const {
    return key_lines_.count("NUMBEROFITEMS") || key_lines_.count("CAPACITYOFKNAPSACK");
}

void Header::require_map(int line) const { require_keys(map_keys, line); }

void Header::require_instance(int line) const {
    require_keys(required_keys.size() - 1, line);
    if (orienteering_line() && max_time_fault_) throw InputError(*max_time_fault_);
    if (!orienteering_line() && !key_lines_.count("RENTINGRATIO"))
        text_.fail_at(line, "the header has no RENTING RATIO line, nor MAX TIME for orienteering");
    text_.check_at(key_lines_.at("MINSPEED"),
                   [&] { limits::check_speeds(data_.min_speed, data_.max_speed); });
}

void Header::require_keys(std::size_t count, int line) const {
    if (is_empty()) text_.fail_at(1, "this is no TTP instance: it has no DIMENSION line");
    for (std::size_t i = 0; i < count; ++i) {
        if (!key_lines_.count(keyword(required_keys[i])))
            text_.fail_at(line, message("the header has no ", required_keys[i], " line"));
    }
}

}  // namespace ttp
