#include "io/list_reader.hpp"

#include <algorithm>
#include <utility>

#include "model/feasibility.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"

namespace ttp {
namespace {

/// Takes the short runs of digits that end in a comma or a space, which is nearly all of a long
/// list.
void take_plain_numbers(std::string_view& cells, std::vector<int>& values) {
    constexpr std::size_t most_digits = 9;
    std::size_t start = 0;
    int value = 0;
    for (std::size_t i = 0; i < cells.size() && values.size() < limits::items; ++i) {
        if (cells[i] >= '0' && cells[i] <= '9' && i - start < most_digits) {
            value = 10 * value + (cells[i] - '0');
            continue;
        }
        if (cells[i] != ',' && cells[i] != ' ') break;
        if (i > start) values.push_back(std::exchange(value, 0));
        start = i + 1;
    }
    cells.remove_prefix(start);
}

}  // namespace

bool List::holds(int value) const {
    return std::find(values.begin(), values.end(), value) != values.end();
}

bool List::is_flags() const {
    return std::all_of(values.begin(), values.end(),
                       [](int flag) { return flag == 0 || flag == 1; });
}

void ListReader::append(std::string_view cells, List& list) {
    if (list.line == 0) list.line = text.number();
    take_plain_numbers(cells, list.values);
    for (auto cell = take_cell(cells, true); !cell.empty(); cell = take_cell(cells, true)) {
        const std::int64_t value = numbers_.whole(cell);
        if (std::abs(value) > 2'000'000'000) text.fail(quote(cell) + " is too large");
        if (list.values.size() >= limits::items)
            text.fail(message("the list is longer than the limit of ", limits::items));
        list.values.push_back(static_cast<int>(value));
    }
}

List ListReader::row() {
    List list;
    append(text.line(), list);
    return list;
}

bool ListReader::counts_from_zero(const List& cities) const {
    return cities.holds(0) && !cities.holds(instance.num_cities());
}

Tour ListReader::to_tour(const List& cities, bool any_start) {
    const int base = counts_from_zero(cities) ? 0 : 1;
    Tour tour = cities.values;
    if (tour.size() > 1 && tour.back() == tour.front()) tour.pop_back();
    for (int& city : tour) city -= base;
    if (any_start) start_at_home(tour);
    blame(cities.line, [&] { check_tour(tour, instance.num_cities(), base); });
    return tour;
}

Packing ListReader::from_flags(const List& flags) const {
    for (const int flag : flags.values) {
        if (flag != 0 && flag != 1)
            invalid(flags.line, message("an item's flag must be 0 or 1, not ", flag));
    }
    return {flags.values.begin(), flags.values.end()};
}

Packing ListReader::from_items(const List& items, int base) const {
    Packing packing(instance.num_items());
    for (const int item : items.values) {
        if (item == 0 && base == 1) {
            invalid(items.line, items.is_flags() && items.values.size() > 2
                                    ? message("there are ", items.values.size(), " flags for ",
                                              instance.num_items(), " items")
                                    : "the numbering starts at 0, but items in files count from 1");
        }
        if (item < base || item >= instance.num_items() + base) {
            invalid(items.line, message("item ", item, " is unknown: the items are ", base, " to ",
                                        instance.num_items() - 1 + base));
        }
        if (std::exchange(packing[item - base], 1))
            invalid(items.line, message("item ", item, " is repeated"));
    }
    return packing;
}

Packing ListReader::from_plan(const List& plan) const {
    if (plan.values.size() != instance.items().size()) {
        invalid(plan.line, message("the picking plan has ", plan.values.size(), " entries for ",
                                   instance.num_items(), " items"));
    }
    Packing packing(plan.values.size());
    for (std::size_t item = 0; item < packing.size(); ++item) {
        const int city = instance.items()[item].city + 1;
        const int entry = plan.values[item];
        if (entry != 0 && entry != city)
            invalid(plan.line, message("item ", item + 1, " lies in city ", city, ", not ", entry));
        packing[item] = entry != 0;
    }
    return packing;
}

Solution ListReader::checked(Solution solution, int line) const {
    blame(line, [&] { evaluate(instance, solution); });
    return solution;
}

void ListReader::note(const std::string& remark) {
    const std::string whole = message(source_, ": ", remark);
    if (std::find(notes_.begin(), notes_.end(), whole) == notes_.end()) notes_.push_back(whole);
}

void ListReader::invalid(int line, const std::string& cause) const {
    throw InvalidSolution(message(source_, ":", line, ": ", cause));
}

}  // namespace ttp
