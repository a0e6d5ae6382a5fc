#include <algorithm>
#include <utility>

#include "io/header.hpp"
#include "io/readers.hpp"
#include "io/section.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"

namespace ttp {
namespace {

/// Hands each line to the header or to a section, and then checks them against each other.
class InstanceReader {
  public:
    InstanceReader(std::string_view bytes, const std::string& source) : text_(bytes, source) {}

    AnyInstance instance() && {
        while (text_.next()) {
            read_line();
            // Without a header, the better message is that the file is no instance at all.
            if (unknown_line_ && !header_.is_empty()) fail_unknown();
        }
        if (!header_.is_empty() && cities_.line && !items_.line && !header_.mentions_items()) {
            text_.fail_at(cities_.line,
                          "this is a plain TSP file without items; 'ttpsolve generate' makes an "
                          "instance from it");
        }
        header_.require_instance(end_of_header());
        order_cities();
        order_items();
        if (!header_.orienteering_line()) return Instance(std::move(data_));
        try {
            return orienteering::Problem(std::move(data_), header_.max_time);
        } catch (const InputError& error) {
            text_.fail_at(header_.orienteering_line(), error.what());
        }
    }

    Instance map() && {
        while (text_.next()) read_line();  // Only the cities count, so unknown keys do no harm.
        header_.require_map(end_of_header());
        order_cities();
        InstanceData cities_only;
        cities_only.name = std::move(data_.name);
        cities_only.cities = std::move(data_.cities);
        return Instance(std::move(cities_only));
    }

  private:
    void read_line() {
        const std::string_view line = text_.line();
        if (header_.is_empty() && (line[0] == '{' || line.substr(0, 2) == "[{")) {
            text_.fail("this is a JSON file; only the TTPLib text format is read");
        }
        if (line.size() > limits::line_bytes) {
            text_.fail(
                message("the line is longer than the limit of ", limits::line_bytes, " bytes"));
        }
        if (section_ && !ended_ && starts_with_number(line)) return read_row();
        const std::size_t colon = line.find(':');
        const std::string word = keyword(line.substr(0, std::min(colon, line.find('('))));
        if (ended_) {  // A note may follow.
            if (word == "DIMENSION" || word == "NODECOORDSECTION" || word == "ITEMSSECTION")
                text_.fail("text follows EOF; does the file hold two instances?");
            return;
        }
        if (word.rfind("NODECOORDSECTION", 0) == 0) return open(cities_);
        if (word.rfind("ITEMSSECTION", 0) == 0) return open(items_);
        if ((word == "PROBLEMNAME" || word == "NAME") && cities_.line && !data_.name.empty())
            text_.fail("a second name; does the file hold two instances?");
        if (word == "EOF") {
            ended_ = true;
        } else if (colon != std::string_view::npos &&
                   header_.read(word, trim(line.substr(colon + 1)))) {
            section_ = nullptr;
        } else if (!only_describes(word)) {
            read_unknown(word, colon);
        }
    }

    /// Any line that we do not know might change the problem, unless it is a title or has no words.
    void read_unknown(const std::string& word, std::size_t colon) {
        const std::string_view line = text_.line();
        const bool is_key = colon != std::string_view::npos;
        const bool is_section = word.size() > 7 && word.rfind("SECTION") == word.size() - 7;
        if (section_ && (word.empty() || !(is_key || is_section)))
            text_.fail(message("expected a row of ", section_->name, ", found ", quote(line)));
        if (is_section) section_ = nullptr;
        const bool is_title = header_.is_empty() && data_.name.empty() && !is_section &&
                              !(is_key && starts_with_number(trim(line.substr(colon + 1))));
        if (unknown_line_ || is_title || word.empty() || starts_with_number(line)) return;
        unknown_line_ = text_.number();
        unknown_ = line;
    }

    [[noreturn]] void fail_unknown() const {
        text_.fail_at(unknown_line_, quote(unknown_) +
                                         " is no part of the TTP, so this may be another problem; "
                                         "if the line only describes the file, put # before it");
    }

    int end_of_header() const { return cities_.line ? cities_.line : text_.number(); }

    void open(Section& section) {
        if (section.line)
            text_.fail(message(section.name, " is given twice; does the file hold two instances?"));
        const std::string legend = keyword(text_.line());
        if (legend.find("WEIGHTPROFIT") != std::string::npos) {
            text_.fail("the columns must be index, profit, weight, city, in this order");
        }
        section.line = text_.number();
        section_ = &section;
    }

    void read_row() {
        const bool is_city = section_ == &cities_;
        const std::int64_t claimed = is_city ? header_.cities : header_.items;
        const std::int64_t most =
            claimed > 0 ? claimed : (is_city ? limits::cities : limits::items);
        if (section_->rows() >= most) {
            text_.fail(message(section_->name, " has more rows than the ", most, " that ",
                               section_->count_key, " allows"));
        }
        const auto& cells = is_city ? numbers_.row(3, "index, x, y")
                                    : numbers_.row(4, "index, profit, weight, city");
        section_->index.push_back(numbers_.whole(cells[0]));
        section_->row_line.push_back(text_.number());
        if (is_city) {
            data_.cities.push_back({numbers_.real(cells[1]), numbers_.real(cells[2])});
            text_.check_at(text_.number(), [&] { limits::check_point(data_.cities.back()); });
        } else {
            read_item(numbers_.whole(cells[1]), numbers_.whole(cells[2]), numbers_.whole(cells[3]));
        }
    }

    void read_item(std::int64_t profit, std::int64_t weight, std::int64_t city) {
        if (city < 1 || city > limits::cities) fail_city(text_.number(), city);
        text_.check_at(text_.number(), [&] {
            limits::check_amount("a profit", profit);
            limits::check_amount("a weight", weight);
            limits::check_amount("the sum of profits", total_.profit += profit);
            limits::check_amount("the sum of weights", total_.weight += weight);
        });
        data_.items.push_back({profit, weight, static_cast<int>(city - 1)});
        last_item_unterminated_ = text_.ends_here();
    }

    [[noreturn]] void fail_city(int line, std::int64_t city) const {
        text_.fail_at(
            line, message("city ", city, " is out of range: the cities are 1 to ", header_.cities));
    }

    void order_cities() {
        const std::vector<int> rows = cities_.sorted_rows(header_.cities, text_);
        for (const int row : {rows.front(), rows.back()}) {
            const std::int64_t city = cities_.index[row];
            if (city < 1 || city > header_.cities) fail_city(cities_.row_line[row], city);
        }
        reorder(data_.cities, rows);
    }

    void order_items() {
        const std::vector<int> rows = items_.sorted_rows(header_.items, text_);
        for (int row = 0; row < items_.rows(); ++row) {
            const int city = data_.items[row].city + 1;
            if (city > header_.cities) fail_city(items_.row_line[row], city);
        }
        if (last_item_unterminated_) check_last_city();
        const bool numbered = !rows.empty() && items_.index[rows.front()] == 1 &&
                              items_.index[rows.back()] == header_.items;
        if (numbered) reorder(data_.items, rows);
    }

    /// A file cut inside its very last number still has all its rows. TTPLib deals items to the
    /// cities in turn, so there the missing digits show.
    void check_last_city() const {
        const int last = items_.rows() - 1;
        if (header_.cities < 10 || last < 8) return;
        const std::int64_t stocked = header_.cities - (header_.orienteering_line() ? 2 : 1);
        const auto dealt = [&](int row) { return static_cast<int>(row % stocked) + 2; };
        for (int row = 0; row < last; ++row) {
            if (data_.items[row].city + 1 != dealt(row)) return;
        }
        const std::string found = std::to_string(data_.items[last].city + 1);
        const std::string expected = std::to_string(dealt(last));
        if (found != expected && expected.rfind(found, 0) == 0) {
            text_.fail_at(items_.row_line[last],
                          message("the file seems cut short: city ", found, " ends it where ",
                                  expected, " is due; add a line end if it is whole"));
        }
    }

    Text text_;
    Numbers numbers_{text_};
    InstanceData data_;
    Header header_{text_, numbers_, data_};
    Section cities_{"NODE_COORD_SECTION", "DIMENSION"};
    Section items_{"ITEMS SECTION", "NUMBER OF ITEMS"};
    Section* section_ = nullptr;  // The one whose rows are being read.
    Item total_;                  // Sums so far, to name the line that passes a limit.
    int unknown_line_ = 0;        // The first key or section that we do not know, and its text.
    std::string_view unknown_;
    bool ended_ = false;
    bool last_item_unterminated_ = false;
};

}  // namespace

AnyInstance parse_any_instance(std::string_view bytes, const std::string& source) {
    return InstanceReader(bytes, source).instance();
}

Instance parse_instance(std::string_view bytes, const std::string& source) {
    AnyInstance read = parse_any_instance(bytes, source);
    if (auto* instance = std::get_if<Instance>(&read)) return std::move(*instance);
    throw InputError(
        source +
        ":1: this is thief orienteering: the header has MAX TIME and no RENTING RATIO line");
}

orienteering::Problem orienteering::parse_problem(std::string_view bytes,
                                                  const std::string& source) {
    AnyInstance read = parse_any_instance(bytes, source);
    if (auto* problem = std::get_if<Problem>(&read)) return std::move(*problem);
    throw InputError(source + ":1: this is a TTP instance: the header has a RENTING RATIO line");
}

Instance parse_map(std::string_view bytes, const std::string& source) {
    return InstanceReader(bytes, source).map();
}

}  // namespace ttp
