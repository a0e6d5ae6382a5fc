#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <utility>

#include "io/numbers.hpp"
#include "io/readers.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"

namespace ttp {
namespace {

constexpr std::array<const char*, 7> required_keys = {
    "DIMENSION", "EDGE_WEIGHT_TYPE", "NUMBER OF ITEMS", "CAPACITY OF KNAPSACK",
    "MIN SPEED", "MAX SPEED",        "RENTING RATIO"};
constexpr int map_keys = 2;  // The first of them, which a .tsp file has too.

/// The rows of a section, in the file's order.
struct Section {
    const char* name;
    const char* count_key;
    int line = 0;                     // Of the heading; 0 if there was none.
    std::int64_t count = 0;           // As the header claims.
    std::vector<std::int64_t> index;  // The first column.
    std::vector<int> row_line;

    Section(const char* section_name, const char* key) : name(section_name), count_key(key) {}
    int rows() const { return static_cast<int>(index.size()); }
};

class InstanceReader {
  public:
    InstanceReader(std::string_view bytes, const std::string& source) : text_(bytes, source) {
        while (text_.next()) read_line();
    }

    Instance instance() && {
        if (!key_lines_.empty() && cities_.line && !items_.line &&
            !key_lines_.count("NUMBEROFITEMS") && !key_lines_.count("CAPACITYOFKNAPSACK")) {
            text_.fail_at(cities_.line,
                          "this is a plain TSP file without items; 'ttpsolve generate' makes an "
                          "instance from it");
        }
        require_keys(required_keys.size());
        text_.check_at(key_lines_["MINSPEED"],
                       [&] { limits::check_speeds(data_.min_speed, data_.max_speed); });
        order_cities();
        order_items();
        return Instance(std::move(data_));
    }

    Instance map() && {
        require_keys(map_keys);
        order_cities();
        InstanceData cities_only;
        cities_only.name = std::move(data_.name);
        cities_only.cities = std::move(data_.cities);
        return Instance(std::move(cities_only));
    }

  private:
    void read_line() {
        const std::string_view line = text_.line();
        if (key_lines_.empty() && (line[0] == '{' || line.substr(0, 2) == "[{")) {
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
        if (word == "EOF") {
            ended_ = true;
        } else if (colon != std::string_view::npos &&
                   read_key(word, trim(line.substr(colon + 1)))) {
            section_ = nullptr;
        } else if (section_ && word != "COMMENT") {
            text_.fail(message("expected a row of ", section_->name, ", found ", quote(line)));
        }  // Anything else is a title, a comment or a key that means nothing here.
    }

    /// False if the key is unknown.
    bool read_key(const std::string& key, std::string_view value) {
        if (key == "PROBLEMNAME" || key == "NAME") {
            if (cities_.line && !data_.name.empty())
                text_.fail("a second name; does the file hold two instances?");
            data_.name = value;
            return true;
        }
        const auto* known = std::find_if(required_keys.begin(), required_keys.end(),
                                         [&](const char* name) { return keyword(name) == key; });
        if (known == required_keys.end()) return key == "KNAPSACKDATATYPE" || key == "TYPE";
        if (!key_lines_.emplace(key, text_.number()).second) {
            text_.fail(message(*known, " is given twice; does the file hold two instances?"));
        }

        if (key == "DIMENSION") cities_.count = numbers_.whole(value);
        if (key == "NUMBEROFITEMS") items_.count = numbers_.whole(value);
        if (key == "CAPACITYOFKNAPSACK") data_.capacity = numbers_.whole(value);
        if (key == "MINSPEED") data_.min_speed = numbers_.real(value);
        if (key == "MAXSPEED") data_.max_speed = numbers_.real(value);
        if (key == "RENTINGRATIO") data_.rent = numbers_.real(value);
        if (key == "EDGEWEIGHTTYPE") read_edge_weight_type(value);
        text_.check_at(text_.number(), [&] {
            if (key == "DIMENSION") limits::check_city_count(cities_.count);
            limits::check_item_count(items_.count);
            limits::check_amount("the capacity", data_.capacity);
            limits::check_rent(data_.rent);
        });
        return true;
    }

    void read_edge_weight_type(std::string_view value) {
        if (keyword(value) == "EUC2D") {
            data_.edge_weight_type = EdgeWeightType::Euc2D;
        } else if (keyword(value) != "CEIL2D") {
            text_.fail("EDGE_WEIGHT_TYPE " + quote(value) +
                       " is not supported; use CEIL_2D or EUC_2D");
        }
    }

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
        const std::int64_t most =
            section_->count > 0 ? section_->count : (is_city ? limits::cities : limits::items);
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
            line, message("city ", city, " is out of range: the cities are 1 to ", cities_.count));
    }

    void require_keys(std::size_t count) const {
        if (key_lines_.empty())
            text_.fail_at(1, "this is no TTP instance: it has no DIMENSION line");
        for (std::size_t i = 0; i < count; ++i) {
            if (!key_lines_.count(keyword(required_keys[i]))) {
                text_.fail_at(cities_.line ? cities_.line : text_.number(),
                              message("the header has no ", required_keys[i], " line"));
            }
        }
    }

    /// The section's rows by rising index, after checking their count and that no index repeats.
    std::vector<int> sorted_rows(const Section& section) const {
        if (!section.line && section.count > 0)
            text_.fail(message("the file ends without ", section.name));
        if (section.rows() != section.count) {
            text_.fail_at(section.rows() ? section.row_line.back() : section.line,
                          message(section.name, " has ", section.rows(), " rows, but ",
                                  section.count_key, " is ", section.count));
        }
        std::vector<int> rows(section.rows());
        std::iota(rows.begin(), rows.end(), 0);
        const auto by_index = [&](int a, int b) { return section.index[a] < section.index[b]; };
        if (!std::is_sorted(rows.begin(), rows.end(), by_index))
            std::stable_sort(rows.begin(), rows.end(), by_index);
        for (std::size_t i = 1; i < rows.size(); ++i) {
            if (!by_index(rows[i - 1], rows[i])) {
                text_.fail_at(section.row_line[rows[i]],
                              message("index ", section.index[rows[i]], " is repeated from line ",
                                      section.row_line[rows[i - 1]]));
            }
        }
        return rows;
    }

    template <class Row>
    static void reorder(std::vector<Row>& values, const std::vector<int>& rows) {
        if (std::is_sorted(rows.begin(), rows.end())) return;
        const std::vector<Row> unordered = values;
        for (std::size_t i = 0; i < rows.size(); ++i) values[i] = unordered[rows[i]];
    }

    void order_cities() {
        const std::vector<int> rows = sorted_rows(cities_);
        for (const int row : {rows.front(), rows.back()}) {
            const std::int64_t city = cities_.index[row];
            if (city < 1 || city > cities_.count) fail_city(cities_.row_line[row], city);
        }
        reorder(data_.cities, rows);
    }

    void order_items() {
        const std::vector<int> rows = sorted_rows(items_);
        for (int row = 0; row < items_.rows(); ++row) {
            const int city = data_.items[row].city + 1;
            if (city > cities_.count) fail_city(items_.row_line[row], city);
        }
        if (last_item_unterminated_) check_last_city();
        const bool numbered = !rows.empty() && items_.index[rows.front()] == 1 &&
                              items_.index[rows.back()] == items_.count;
        if (numbered) reorder(data_.items, rows);
    }

    /// A file cut inside its very last number still has all its rows. TTPLib deals items to the
    /// cities in turn, so there the missing digits show.
    void check_last_city() const {
        const int last = items_.rows() - 1;
        if (cities_.count < 10 || last < 8) return;
        const auto dealt = [&](int row) { return static_cast<int>(row % (cities_.count - 1)) + 2; };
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
    std::map<std::string, int> key_lines_;  // Where each required key stood.
    Section cities_{"NODE_COORD_SECTION", "DIMENSION"};
    Section items_{"ITEMS SECTION", "NUMBER OF ITEMS"};
    Section* section_ = nullptr;  // The one whose rows are being read.
    Item total_;                  // Sums so far, to name the line that passes a limit.
    bool ended_ = false;
    bool last_item_unterminated_ = false;
};

}  // namespace

Instance parse_instance(std::string_view bytes, const std::string& source) {
    return InstanceReader(bytes, source).instance();
}

Instance parse_map(std::string_view bytes, const std::string& source) {
    return InstanceReader(bytes, source).map();
}

}  // namespace ttp
