#include "io/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <locale>
#include <sstream>
#include <string>

#include "model/message.hpp"

namespace ttp {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

template <class Number>
bool parse(std::string_view cell, Number& value) {
    const auto result = std::from_chars(cell.data(), cell.data() + cell.size(), value);
    return result.ec == std::errc() && result.ptr == cell.data() + cell.size();
}

#ifndef __cpp_lib_to_chars
bool parse(std::string_view cell, double& value) {  // For libraries without from_chars(double).
    std::istringstream stream{std::string(cell)};
    stream.imbue(std::locale::classic());
    return cell.find_first_of("xX") == std::string_view::npos && stream >> value && stream.eof();
}
#endif

/// Whether the mark at `at` could be a thousands separator.
bool could_group(std::string_view cell, std::size_t at) {
    const std::size_t sign = cell.front() == '-';
    return at > sign && at - sign <= 3 && cell[sign] != '0' && cell.size() == at + 4 &&
           std::all_of(cell.begin() + at + 1, cell.end(), is_digit);
}

}  // namespace

std::string_view take_cell(std::string_view& text, bool commas_divide) {
    const auto divides = [&](char c) {
        return c == ' ' || c == '\t' || c == ';' || c == '"' || (c == ',' && commas_divide);
    };
    std::size_t start = 0;
    while (start < text.size() && divides(text[start])) ++start;
    std::size_t end = start;
    while (end < text.size() && !divides(text[end])) ++end;
    const std::string_view cell = text.substr(start, end - start);
    text.remove_prefix(end);
    return cell;
}

bool starts_with_number(std::string_view line) {
    return !line.empty() &&
           (is_digit(line[0]) ||
            (line.size() > 1 && (line[0] == '-' || line[0] == '+') && is_digit(line[1])));
}

const std::vector<std::string_view>& Numbers::row(std::size_t count, const char* columns) {
    const auto split = [&](bool commas_divide) {
        cells_.clear();
        for (std::string_view rest = text_.line(); !rest.empty() && cells_.size() <= count;) {
            std::string_view cell = take_cell(rest, commas_divide);
            if (!commas_divide) cell = trim(cell);
            if (!cell.empty()) cells_.push_back(cell);
        }
        return cells_.size() == count;
    };
    // In "1 2,5" a comma must not supply the missing cell.
    if (!split(false) && !(cells_.size() == 1 && split(true))) {
        text_.fail(
            message("expected ", count, " values (", columns, "), found ", quote(text_.line())));
    }
    return cells_;
}

double Numbers::real(std::string_view cell) {
    if (cell.size() > 1 && cell[0] == '+' && cell[1] != '-') cell.remove_prefix(1);
    double value = 0;
    const std::size_t comma = cell.find(',');
    const std::size_t mark = decimal_comma_ ? cell.find('.') : comma;
    if (mark != std::string_view::npos && could_group(cell, mark)) {
        text_.fail(message(quote(cell), " could hold a decimal ",
                           decimal_comma_ ? "point" : "comma",
                           " or a thousands separator; write numbers as 1234.5"));
    }
    if (comma != std::string_view::npos) {
        std::string dotted(cell);
        dotted[comma] = '.';
        if (!parse(dotted, value)) {
            text_.fail(quote(cell) + " is no number with a decimal comma; write numbers as 1234.5");
        }
        if (doubtful_line_)
            text_.fail_at(doubtful_line_,
                          message("a point could separate thousands here, since line ",
                                  text_.number(), " has a decimal comma; write numbers as 1234.5"));
        decimal_comma_ = true;
    } else if (!parse(cell, value)) {
        value = NAN;
    } else if (const std::size_t point = cell.find('.');
               !doubtful_line_ && point != std::string_view::npos && could_group(cell, point)) {
        doubtful_line_ = text_.number();
    }
    if (!std::isfinite(value)) text_.fail(quote(cell) + " is not a finite number");
    return value;
}

std::int64_t Numbers::whole(std::string_view cell) {
    constexpr std::int64_t largest = std::int64_t{1} << 53;
    constexpr std::size_t safe_digits = 15;
    std::int64_t value = 0;
    std::size_t digits = 0;  // Nearly all cells are a few plain digits.
    for (; digits < std::min(cell.size(), safe_digits) && is_digit(cell[digits]); ++digits)
        value = 10 * value + (cell[digits] - '0');
    if (digits > 0 && digits == cell.size()) return value;
    if (parse(cell, value) && value >= -largest && value <= largest) return value;
    const double number = real(cell);
    if (number != std::floor(number)) text_.fail(quote(cell) + " is not a whole number");
    if (std::abs(number) >= static_cast<double>(largest)) text_.fail(quote(cell) + " is too large");
    return static_cast<std::int64_t>(number);
}

}  // namespace ttp
