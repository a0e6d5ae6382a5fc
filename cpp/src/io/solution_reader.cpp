#include <algorithm>
#include <utility>

#include "io/list_reader.hpp"
#include "model/message.hpp"
#include "model/orienteering.hpp"

namespace ttp {
namespace {

enum class Format : std::uint8_t {
    Lists,    // The competitions' and ttplab's.
    Front,    // GECCO 2019's .x file.
    Tsplib,   // The others hold a tour alone.
    Linkern,  // Concorde's: "n n", then "from to length" for each edge.
    Cities,   // Just the cities, or their count first as in Concorde's .sol.
};

/// A list of numbers, unlike a title or a note such as "[INFO] done".
bool starts_lists(std::string_view line) {
    if (line[0] != '[') {
        return keyword(line.substr(0, 16)).rfind("TSPTOUR", 0) == 0 &&
               line.find('(') != std::string_view::npos;
    }
    const std::string_view inside = trim(line.substr(1));
    return inside.empty() || inside[0] == ']' || starts_with_number(inside);
}

bool starts_tour_section(std::string_view line) {
    return keyword(line.substr(0, 16)).rfind("TOURSECTION", 0) == 0;
}

std::vector<std::string_view> cells_of(std::string_view line) {
    std::vector<std::string_view> cells;
    for (auto cell = take_cell(line, true); !cell.empty(); cell = take_cell(line, true))
        cells.push_back(cell);
    return cells;
}

/// Tells the format by the content, since file names vary. Any format may begin with a title.
Format format_of(std::string_view bytes, const std::string& source, const Instance& instance) {
    Text text(bytes, source);
    std::vector<std::string_view> rows;  // The first two that begin with a number.
    bool is_instance = false;
    while (text.next()) {
        if (starts_lists(text.line())) return Format::Lists;
        if (starts_tour_section(text.line())) return Format::Tsplib;
        is_instance |= keyword(text.line().substr(0, 24)).rfind("NODECOORDSECTION", 0) == 0;
        if (rows.size() < 2 && starts_with_number(text.line())) rows.push_back(text.line());
    }
    if (rows.empty() || is_instance)
        text.fail_at(1, "this is no solution: expected a tour like [1,3,2], then items like [1,4]");

    rows.resize(2);
    const auto first = cells_of(rows[0]);
    const auto second = cells_of(rows[1]);
    if (first.size() == 2 && first[0] == first[1] && second.size() == 3) return Format::Linkern;
    const bool has_flags =
        !second.empty() && std::all_of(second.begin(), second.end(),
                                       [](auto cell) { return cell == "0" || cell == "1"; });
    const bool is_whole_tour = first.size() >= instance.cities().size();
    const bool is_front =
        instance.num_items() == 0
            ? is_whole_tour
            : !second.empty() && (is_whole_tour || (has_flags && second.size() > 1));
    return is_front ? Format::Front : Format::Cities;
}

Solution best_of_front(std::string_view bytes, const std::string& source, const Instance& instance,
                       Notes& notes) {
    std::vector<Solution> solutions = parse_front_solutions(bytes, source, instance, notes);
    std::vector<double> objectives;
    objectives.reserve(solutions.size());
    for (const Solution& solution : solutions)
        objectives.push_back(evaluate(instance, solution).objective);
    const auto best = std::max_element(objectives.begin(), objectives.end()) - objectives.begin();
    if (solutions.size() > 1) {
        notes.push_back(message(source, ": of its ", solutions.size(), " solutions, number ",
                                best + 1, " is taken: the best at the instance's rent"));
    }
    return std::move(solutions[best]);
}

class SolutionReader : ListReader {
  public:
    using ListReader::ListReader;

    Solution solution() {
        const auto [cities, items, is_plan] = two_lists("tour");
        Solution read{to_tour(cities, false), {}};
        read.packing =
            is_plan ? from_plan(items) : to_packing(cities, items, counts_from_zero(cities));
        return checked(std::move(read), items.line);
    }

    Solution route(const orienteering::Problem& problem) {
        const TwoLists lists = two_lists("route");
        Solution read{lists.cities.values, {}};
        Tour& stops = read.tour;
        if (stops.size() > 1 && stops.front() == 1 && stops.back() == instance.num_cities()) {
            note("its route lists the first and the last city, which the format leaves out");
            stops = Tour(stops.begin() + 1, stops.end() - 1);
        }
        for (int& city : stops) --city;
        blame(lists.cities.line,
              [&] { orienteering::check_stops(stops, instance.num_cities(), 1); });
        read.packing =
            lists.is_plan ? from_plan(lists.items) : to_packing(lists.cities, lists.items, false);
        blame(lists.items.line, [&] {
            orienteering::check_items_are_passed(instance, read, 1);
            const double excess = evaluate(problem, read).time - problem.max_time();
            if (excess <= 0) return;
            note(message("its time is over the limit by ", excess, "; the benchmark allows ",
                         orienteering::time_allowance, ", so it is accepted"));
        });
        return read;
    }

    Tour tour(Format format) {
        const List cities = format == Format::Lists    ? first_list()
                            : format == Format::Tsplib ? tour_section()
                                                       : bare_cities(format == Format::Linkern);
        const bool is_usual = format == Format::Linkern || format == Format::Cities;
        if (counts_from_zero(cities) && !is_usual) note("its cities are read as counting from 0");
        return to_tour(cities, true);
    }

  private:
    struct TwoLists {
        List cities;
        List items;
        bool is_plan;
    };

    TwoLists two_lists(const char* first) {
        skip_to(starts_lists);
        const bool is_plan = rest_[0] != '[';
        TwoLists lists{bracketed(first), bracketed("items"), is_plan};
        for (; !rest_.empty() || text.next(); rest_ = {}) {  // A note may follow.
            const std::string_view line = rest_.empty() ? text.line() : rest_;
            if (starts_lists(line))
                text.fail("text follows the items; does the file hold two solutions?");
        }
        return lists;
    }

    /// Where the list could hold flags or the numbers of items, the competitions' reading holds.
    Packing to_packing(const List& cities, const List& items, bool from_zero) {
        const bool could_be_flags =
            items.values.size() == instance.items().size() && items.is_flags();
        const auto ones =
            static_cast<std::size_t>(std::count(items.values.begin(), items.values.end(), 1));
        const bool must_be_flags = could_be_flags && (ones > 1 || items.values.size() - ones > 1);
        if (from_zero) {
            if (!must_be_flags && !items.values.empty() && (could_be_flags || !items.holds(0))) {
                invalid(cities.line,
                        "the numbering starts at 0, but cities in files count from 1; "
                        "the items could count from either");
            }
            note("its numbers are read as counting from 0");
        }
        if (must_be_flags || (could_be_flags && items.holds(0))) {
            note("its second list is read as one flag for each item");
            return from_flags(items);
        }
        return from_items(items, from_zero ? 0 : 1);
    }

    void skip_to(bool (*starts)(std::string_view)) {
        while (text.next() && !starts(text.line())) {
        }
        rest_ = text.line();
    }

    List first_list() {
        skip_to(starts_lists);
        return bracketed("tour");
    }

    /// The next list in [] or, after a label, in (). An editor may have wrapped it.
    List bracketed(const char* what) {
        if (rest_.empty()) advance(message("the file ends before the list of ", what));
        const std::size_t open = rest_[0] == '[' ? 0 : rest_.find('(');
        if (open == std::string_view::npos)
            text.fail(message("expected the list of ", what, " in brackets, found ", quote(rest_)));
        const char closer = rest_[open] == '[' ? ']' : ')';
        rest_.remove_prefix(open + 1);

        List list;
        while (rest_.find(closer) == std::string_view::npos) {
            append(rest_, list);
            advance(
                message("the file is cut short: the list of ", what, " has no closing ", closer));
        }
        append(rest_.substr(0, rest_.find(closer)), list);
        rest_ = trim(rest_.substr(rest_.find(closer) + 1));
        return list;
    }

    void advance(const std::string& otherwise) {
        if (!text.next()) text.fail(otherwise);
        rest_ = text.line();
    }

    List tour_section() {
        skip_to(starts_tour_section);
        List list{{}, text.number()};
        while (text.next() && keyword(text.line()) != "EOF") append(text.line(), list);
        skip_to(starts_tour_section);  // A note may follow.
        if (!rest_.empty()) text.fail("text follows EOF; does the file hold two tours?");
        while (!list.values.empty() && list.values.back() == -1) list.values.pop_back();
        return list;
    }

    List bare_cities(bool as_edges) {
        skip_to(starts_with_number);
        List list = row();
        const std::vector<int> heading = list.values;
        if (as_edges) list.values.clear();
        for (int reached = -1; text.next() && keyword(text.line()) != "EOF";) {
            if (!as_edges) {
                append(text.line(), list);
                continue;
            }
            const std::vector<std::string_view> cells = cells_of(text.line());
            if (cells.size() != 3) text.fail("expected an edge: from, to, length");
            append(cells[0], list);
            if (reached >= 0 && list.values.back() != reached)
                text.fail(message("this edge does not go on from city ", reached));
            List end;
            append(cells[1], end);
            reached = end.values[0];
        }
        const auto others = static_cast<int>(list.values.size()) - 1;
        // A closed tour also has one number more, but it cannot begin with n and count from 0.
        const bool is_counted =
            !as_edges && heading.size() == 1 && heading[0] == others &&
            (list.holds(0) || list.values.back() != heading[0] || list.values[1] == 1);
        if (is_counted) list.values.erase(list.values.begin());
        return list;
    }

    std::string_view rest_;  // What is still unread of the current line.
};

}  // namespace

Solution parse_solution(std::string_view bytes, const std::string& source, const Instance& instance,
                        Notes& notes) {
    const Format format = format_of(bytes, source, instance);
    if (format == Format::Lists) return SolutionReader(bytes, source, instance, notes).solution();
    if (format == Format::Front) return best_of_front(bytes, source, instance, notes);
    throw InputError(
        message(source, ":1: ",
                format == Format::Cities
                    ? "this is no solution: it is one list, perhaps a tour without items"
                    : "this is a tour without items",
                "; 'ttpsolve pack' makes a solution from a tour"));
}

Solution parse_route(std::string_view bytes, const std::string& source,
                     const orienteering::Problem& problem, Notes& notes) {
    if (format_of(bytes, source, problem.instance()) != Format::Lists) {
        throw InputError(
            source + ":1: this is no solution: expected a route like [3,2], then items like [1,4]");
    }
    return SolutionReader(bytes, source, problem.instance(), notes).route(problem);
}

Solution orienteering::parse_solution(std::string_view bytes, const std::string& source,
                                      const Problem& problem) {
    Notes unseen;
    return parse_route(bytes, source, problem, unseen);
}

Tour parse_tour(std::string_view bytes, const std::string& source, const Instance& instance,
                Notes& notes) {
    const Format format = format_of(bytes, source, instance);
    if (format == Format::Front) return best_of_front(bytes, source, instance, notes).tour;
    return SolutionReader(bytes, source, instance, notes).tour(format);
}

Solution parse_solution(std::string_view bytes, const std::string& source,
                        const Instance& instance) {
    Notes unseen;
    return parse_solution(bytes, source, instance, unseen);
}

Tour parse_tour(std::string_view bytes, const std::string& source, const Instance& instance) {
    Notes unseen;
    return parse_tour(bytes, source, instance, unseen);
}

}  // namespace ttp
