#include <algorithm>
#include <utility>

#include "io/numbers.hpp"
#include "io/readers.hpp"
#include "io/text.hpp"
#include "model/feasibility.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"

namespace ttp {
namespace {

using List = std::vector<int>;

class SolutionReader {
  public:
    SolutionReader(std::string_view bytes, const std::string& source, const Instance& instance)
        : source_(source), instance_(instance), text_(bytes, source) {}

    Solution solution() {
        if (find_start() == Format::Tsplib) {
            text_.fail("this is a tour without items; 'ttpsolve pack' makes a solution from it");
        }
        const bool is_plan = text_.line()[0] != '[';
        List cities = bracketed("tour");
        const int tour_line = list_line_;
        const List items = bracketed("items");
        if (!rest_.empty() || text_.next())
            text_.fail("text follows the items; does the file hold two solutions?");

        Solution read{to_tour(std::move(cities), tour_line, false), {}};
        read.packing = is_plan ? from_plan(items) : from_items(items);
        check_weight(read);
        return read;
    }

    Tour tour() {
        List cities = find_start() == Format::Tsplib ? tour_section() : bracketed("tour");
        return to_tour(std::move(cities), list_line_, true);
    }

    std::vector<Solution> front() {
        std::vector<Solution> solutions;
        while (text_.next()) {
            List cities;
            append(text_.line(), cities);
            Solution read{to_tour(std::move(cities), text_.number(), false), {}};
            List flags;
            if (instance_.num_items() > 0) {
                if (!text_.next()) text_.fail("the file ends before the tour's items");
                append(text_.line(), flags);
            }
            list_line_ = text_.number();
            for (const int flag : flags) {
                if (flag != 0 && flag != 1)
                    invalid(list_line_, message("an item's flag must be 0 or 1, not ", flag));
                read.packing.push_back(static_cast<std::uint8_t>(flag));
            }
            check_weight(read);
            solutions.push_back(std::move(read));
        }
        if (solutions.empty()) text_.fail("the file holds no solution");
        return solutions;
    }

  private:
    enum class Format : std::uint8_t { Lists, Tsplib };

    /// Skips any title.
    Format find_start() {
        while (text_.next()) {
            rest_ = text_.line();
            const std::string word = keyword(rest_.substr(0, 16));
            if (word.rfind("TOURSECTION", 0) == 0) return Format::Tsplib;
            if (rest_[0] == '[' ||
                (word.rfind("TSPTOUR", 0) == 0 && rest_.find('(') != std::string_view::npos))
                return Format::Lists;
        }
        text_.fail_at(1,
                      "this is no solution: expected a tour like [1,3,2], then items like [1,4]");
    }

    void append(std::string_view cells, List& list) {
        for (auto cell = take_cell(cells, true); !cell.empty(); cell = take_cell(cells, true)) {
            const std::int64_t value = numbers_.whole(cell);
            if (std::abs(value) > 2'000'000'000) text_.fail(quote(cell) + " is too large");
            if (static_cast<std::int64_t>(list.size()) >= limits::items) {
                text_.fail(message("the list is longer than the limit of ", limits::items));
            }
            list.push_back(static_cast<int>(value));
        }
    }

    /// The next list in [] or, after a label, in (). An editor may have wrapped it.
    List bracketed(const char* what) {
        if (rest_.empty()) advance(message("the file ends before the list of ", what));
        list_line_ = text_.number();
        const std::size_t open = rest_[0] == '[' ? 0 : rest_.find('(');
        if (open == std::string_view::npos)
            text_.fail(
                message("expected the list of ", what, " in brackets, found ", quote(rest_)));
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
        if (!text_.next()) text_.fail(otherwise);
        rest_ = text_.line();
    }

    List tour_section() {
        list_line_ = text_.number();
        List list;
        while (text_.next() && keyword(text_.line()) != "EOF") append(text_.line(), list);
        if (text_.next()) text_.fail("text follows EOF; does the file hold two tours?");
        while (!list.empty() && list.back() == -1) list.pop_back();
        return list;
    }

    [[noreturn]] void invalid(int line, const std::string& cause) const {
        throw InvalidSolution(message(source_, ":", line, ": ", cause));
    }

    Tour to_tour(List cities, int line, bool any_start) const {
        if (std::find(cities.begin(), cities.end(), 0) != cities.end()) {
            invalid(line, "the numbering starts at 0, but cities in files count from 1");
        }
        if (cities.size() > 1 && cities.back() == cities.front()) cities.pop_back();
        for (int& city : cities) --city;
        if (any_start) start_at_home(cities);
        try {
            check_tour(cities, instance_.num_cities(), 1);
        } catch (const InvalidSolution& error) {
            invalid(line, error.what());
        }
        return cities;
    }

    Packing from_items(const List& items) const {
        Packing packing(instance_.num_items());
        for (const int item : items) {
            if (item == 0)
                invalid(list_line_, "the numbering starts at 0, but items in files count from 1");
            if (item < 0 || item > instance_.num_items()) {
                invalid(list_line_, message("item ", item, " is unknown: the items are 1 to ",
                                            instance_.num_items()));
            }
            if (std::exchange(packing[item - 1], 1))
                invalid(list_line_, message("item ", item, " is repeated"));
        }
        return packing;
    }

    /// ttplab's plan holds the city of each picked item, and 0 for the others.
    Packing from_plan(const List& plan) const {
        if (plan.size() != instance_.items().size()) {
            invalid(list_line_, message("the picking plan has ", plan.size(), " entries for ",
                                        instance_.num_items(), " items"));
        }
        Packing packing(plan.size());
        for (std::size_t item = 0; item < plan.size(); ++item) {
            const int city = instance_.items()[item].city + 1;
            if (plan[item] != 0 && plan[item] != city) {
                invalid(list_line_,
                        message("item ", item + 1, " lies in city ", city, ", not ", plan[item]));
            }
            packing[item] = plan[item] != 0;
        }
        return packing;
    }

    void check_weight(const Solution& read) const {
        try {
            evaluate(instance_, read);
        } catch (const InvalidSolution& error) {
            invalid(list_line_, error.what());
        }
    }

    const std::string& source_;
    const Instance& instance_;
    Text text_;
    Numbers numbers_{text_};
    std::string_view rest_;  // What is still unread of the current line.
    int list_line_ = 0;      // Where the latest list began.
};

}  // namespace

Solution parse_solution(std::string_view bytes, const std::string& source,
                        const Instance& instance) {
    return SolutionReader(bytes, source, instance).solution();
}

Tour parse_tour(std::string_view bytes, const std::string& source, const Instance& instance) {
    return SolutionReader(bytes, source, instance).tour();
}

std::vector<Solution> parse_front_solutions(std::string_view bytes, const std::string& source,
                                            const Instance& instance) {
    return SolutionReader(bytes, source, instance).front();
}

std::vector<FrontPoint> parse_front_points(std::string_view bytes, const std::string& source) {
    Text text(bytes, source);
    Numbers numbers(text);
    std::vector<FrontPoint> points;
    while (text.next()) {
        const auto& cells = numbers.row(2, "time, profit");
        points.push_back({numbers.real(cells[0]), numbers.real(cells[1])});
    }
    return points;
}

}  // namespace ttp
