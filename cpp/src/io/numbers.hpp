#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "io/text.hpp"

namespace ttp {

/// Reads the numbers of one file in any locale, and fails at the text's current line.
///
/// "1,234" could hold a decimal comma or a thousands separator. It is read only after the file
/// has shown a decimal comma that is beyond doubt, as in "0,1"; such a file may not hold "1.234".
class Numbers {
  public:
    explicit Numbers(const Text& text) : text_(text) {}

    /// The cells of the current line, which must be `count`. Spaces, tabs and semicolons divide
    /// cells; commas do so if the others do not give that many.
    const std::vector<std::string_view>& row(std::size_t count, const char* columns);

    double real(std::string_view cell);

    /// Also reads "12.0" and "1.2e1".
    std::int64_t whole(std::string_view cell);

  private:
    const Text& text_;
    std::vector<std::string_view> cells_;
    bool decimal_comma_ = false;
    int doubtful_line_ = 0;  // This is the first line with a number like "1.234".
};

/// Removes and returns the first cell of `text`; empty if there is none.
std::string_view take_cell(std::string_view& text, bool commas_divide);

/// Whether a line begins like a number, and so is a row and no keyword.
bool starts_with_number(std::string_view line);

}  // namespace ttp
