// One libFuzzer target for each parser. A parser may only refuse its input with an InputError of
// one line, and what it accepts must be usable.

#include <cmath>
#include <cstdlib>
#include <cstring>

#include "io/readers.hpp"
#include "ttp/ttp.hpp"

namespace targets {

using namespace ttp;

void require(bool holds) {
    if (!holds) std::abort();
}

const Instance& four_cities() {
    static const Instance fixed(
        {"", {{0, 0}, {3, 4}, {6, 0}, {3, -4}}, {{5, 4, 1}, {6, 5, 2}, {7, 6, 3}}, 10, 1});
    return fixed;
}

/// A refusal from here on would mean that the parser let something through.
void require_valid(const Instance& problem, const Solution& read) noexcept {
    require(std::isfinite(evaluate(problem, read).objective));
    const Solution again = parse_solution(format_solution(read), "again", problem);
    require(again.tour == read.tour && again.packing == read.packing);
}

void require_usable(const Instance& read) {
    Tour in_order(read.num_cities());
    for (int city = 0; city < read.num_cities(); ++city) in_order[city] = city;
    require_valid(read, {in_order, pack(read, in_order)});
}

void require_usable(const orienteering::Problem& read) noexcept {
    require(evaluate(read, {{}, Packing(read.instance().num_items())}).time <= read.max_time());
}

void instance(std::string_view bytes) {
    std::visit([](const auto& read) { require_usable(read); }, parse_any_instance(bytes, "fuzz"));
}

void map(std::string_view bytes) { require_usable(parse_map(bytes, "fuzz")); }
void solution(std::string_view bytes) {
    require_valid(four_cities(), parse_solution(bytes, "fuzz", four_cities()));
}
void route(std::string_view bytes) {
    static const orienteering::Problem problem(
        {"", four_cities().cities(), four_cities().items(), 10}, 40);
    const Solution read = orienteering::parse_solution(bytes, "fuzz", problem);
    require(orienteering::parse_solution(format_solution(read), "again", problem).tour ==
            read.tour);
}
void tour(std::string_view bytes) {
    require_valid(four_cities(), {parse_tour(bytes, "fuzz", four_cities()), Packing(3)});
}

void front(std::string_view bytes) {
    if (bytes.size() % 2 == 0) {
        for (const FrontPoint& point : parse_front_points(bytes, "fuzz"))
            require(std::isfinite(point.time) && std::isfinite(point.profit));
    } else {
        Notes notes;
        for (const Solution& read : parse_front_solutions(bytes, "fuzz", four_cities(), notes))
            require_valid(four_cities(), read);
    }
}

}  // namespace targets

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    try {
        targets::TTP_PARSER({data, size});
    } catch (const ttp::InputError& error) {
        targets::require(std::strncmp(error.what(), "fuzz:", 5) == 0 &&
                         !std::strchr(error.what(), '\n'));
    }
    return 0;
}
