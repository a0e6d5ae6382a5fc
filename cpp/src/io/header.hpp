#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "io/numbers.hpp"
#include "ttp/instance.hpp"

namespace ttp {

/// Whether a key, as keyword() gives it, says something about the file and not about its problem.
bool only_describes(const std::string& key);

/// The `KEY: value` lines of an instance or a map, in any order. It fills in their part of `data`.
class Header {
  public:
    Header(const Text& text, Numbers& numbers, InstanceData& data)
        : text_(text), numbers_(numbers), data_(data) {}

    /// Reads one line, whose `key` has passed through keyword(). Returns false for an unknown key,
    /// and for the TYPE of another problem.
    bool read(const std::string& key, std::string_view value);

    bool is_empty() const { return key_lines_.empty(); }
    bool mentions_items() const;

    /// The line of MAX TIME, or 0 if there is none.
    int orienteering_line() const;

    /// Fail at `line` unless the header has all that such a file needs.
    void require_map(int line) const;
    void require_instance(int line) const;

    std::int64_t cities = 0;  ///< The header claims this number; the rows may disagree.
    std::int64_t items = 0;
    double max_time = 0;

  private:
    void read_edge_weight_type(std::string_view value);
    void require_keys(std::size_t count, int line) const;

    const Text& text_;
    Numbers& numbers_;
    InstanceData& data_;
    std::map<std::string, int> key_lines_;  // The line of each key that was read.
};

}  // namespace ttp
