#include "io/header.hpp"

#include <algorithm>
#include <array>

#include "model/limits.hpp"
#include "model/message.hpp"

namespace ttp {
namespace {

constexpr std::array<const char*, 8> known_keys = {
    "DIMENSION", "EDGE_WEIGHT_TYPE", "NUMBER OF ITEMS", "CAPACITY OF KNAPSACK",
    "MIN SPEED", "MAX SPEED",        "RENTING RATIO",   "MAX TIME"};
constexpr int map_keys = 2;       // A .tsp file needs only the first two keys.
constexpr int instance_keys = 6;  // An instance needs these, and one of the last two.

/// These keys describe a file and leave its problem as it is. So do keys with one of the stems.
constexpr std::array describing_keys = {
    "ABOUT",    "CONTACT",    "DATE",         "DOI",          "EDGEWEIGHTFORMAT",
    "EMAIL",    "FILE",       "FORMAT",       "ID",           "INFO",
    "INSTANCE", "ITEMFACTOR", "ITEMSPERCITY", "KNAPSACKTYPE", "NODECOORDTYPE",
    "NOTE",     "NOTES",      "ORIGIN",       "PROBLEM",      "SOURCE",
    "URL",      "VERSION",    "YEAR"};
constexpr std::array describing_stems = {
    "AUTHOR",   "BEST",        "CATEGORY", "COMMENT", "COPYRIGHT", "CORRELAT", "CREAT",
    "DATATYPE", "DESCRIPTION", "DISPLAY",  "GENERAT", "LICEN",     "NAME",     "OPTIMAL",
    "OPTIMUM",  "REFERENCE",   "REMARK",   "SEED",    "TITLE"};

/// Values of TYPE, from TSPLIB and the TTP's literature, that name another problem.
constexpr std::array other_types = {"ATSP", "CVRP", "DTTP",  "GTSP",  "HCP", "MTSP", "MTTP",
                                    "PWT",  "SOP",  "TSPTW", "TTPTW", "VRP", "VRPTW"};

template <class Words>
bool is_among(const std::string& word, const Words& words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

}  // namespace

bool only_describes(const std::string& key) {
    return is_among(key, describing_keys) ||
           std::any_of(describing_stems.begin(), describing_stems.end(),
                       [&](const char* stem) { return key.find(stem) != std::string::npos; });
}

bool Header::read(const std::string& key, std::string_view value) {
    if (key == "PROBLEMNAME" || key == "NAME") {
        data_.name = value;
        return true;
    }
    if (key == "TYPE" || key == "PROBLEMTYPE") return !is_among(keyword(value), other_types);
    const auto known = std::find_if(known_keys.begin(), known_keys.end(),
                                    [&](const char* name) { return keyword(name) == key; });
    if (known == known_keys.end()) return false;
    if (!key_lines_.emplace(key, text_.number()).second) {
        text_.fail(message(*known, " is given twice; does the file hold two instances?"));
    }

    if (key == "DIMENSION") cities = numbers_.whole(value);
    if (key == "NUMBEROFITEMS") items = numbers_.whole(value);
    if (key == "CAPACITYOFKNAPSACK") data_.capacity = numbers_.whole(value);
    if (key == "MINSPEED") data_.min_speed = numbers_.real(value);
    if (key == "MAXSPEED") data_.max_speed = numbers_.real(value);
    if (key == "RENTINGRATIO") data_.rent = numbers_.real(value);
    if (key == "MAXTIME") max_time = numbers_.real(value);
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

int Header::orienteering_line() const {
    return key_lines_.count("MAXTIME") ? key_lines_.at("MAXTIME") : 0;
}

bool Header::mentions_items() const {
    return key_lines_.count("NUMBEROFITEMS") || key_lines_.count("CAPACITYOFKNAPSACK");
}

void Header::require_map(int line) const { require_keys(map_keys, line); }

void Header::require_instance(int line) const {
    require_keys(instance_keys, line);
    if (orienteering_line() && key_lines_.count("RENTINGRATIO")) {
        text_.fail_at(orienteering_line(),
                      "MAX TIME together with RENTING RATIO is a problem that ttpsolve does not "
                      "solve; keep RENTING RATIO for the TTP, or MAX TIME for orienteering");
    }
    if (!orienteering_line() && !key_lines_.count("RENTINGRATIO"))
        text_.fail_at(line, "the header has no RENTING RATIO line, nor MAX TIME for orienteering");
    text_.check_at(key_lines_.at("MINSPEED"),
                   [&] { limits::check_speeds(data_.min_speed, data_.max_speed); });
}

void Header::require_keys(std::size_t count, int line) const {
    if (is_empty()) text_.fail_at(1, "this is no TTP instance: it has no DIMENSION line");
    for (std::size_t i = 0; i < count; ++i) {
        if (!key_lines_.count(keyword(known_keys[i])))
            text_.fail_at(line, message("the header has no ", known_keys[i], " line"));
    }
}

}  // namespace ttp
