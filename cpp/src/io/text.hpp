#pragma once

#include <string>
#include <string_view>

#include "ttp/error.hpp"

namespace ttp {

/// The lines of a UTF-8 file, whatever its line ends and kinds of space.
class Text {
  public:
    Text(std::string_view bytes, std::string source);
    Text(const Text&) = delete;
    Text& operator=(const Text&) = delete;

    /// Moves to the next line that is neither empty nor a comment. False at the end.
    bool next();

    /// The current line, without spaces and a spreadsheet's empty cells at either end.
    std::string_view line() const { return line_; }
    int number() const { return number_; }

    /// Whether the file ends on the current line, with no line end.
    bool ends_here() const { return ends_here_; }

    /// Throw InputError as "source:line: cause".
    [[noreturn]] void fail(const std::string& cause) const { fail_at(number_, cause); }
    [[noreturn]] void fail_at(int line, const std::string& cause) const;

    /// Runs `check`, and adds the place to an InputError that it throws.
    template <class Check>
    void check_at(int line, Check check) const {
        try {
            check();
        } catch (const InputError& error) {
            fail_at(line, error.what());
        }
    }

  private:
    std::string source_;
    std::string plain_;  // Backs `rest_` unless the bytes were plain ASCII.
    std::string_view rest_;
    std::string_view line_;
    int number_ = 0;
    bool ends_here_ = false;
};

/// Removes spaces, quotes, commas and semicolons from both ends.
std::string_view trim(std::string_view text);

/// The letters and digits of a keyword, in upper case: "Min speed" gives "MINSPEED".
std::string keyword(std::string_view text);

/// A short, printable quotation for an error message.
std::string quote(std::string_view text);

}  // namespace ttp
