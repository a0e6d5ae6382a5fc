#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "io/numbers.hpp"
#include "ttp/instance.hpp"

namespace ttp {

/// The `KEY: value` lines of an instance or a map, in any order. It fills in their part of `data`.
class Header {
  public:
    Header(const Text& text, Numbers& numbers, InstanceData& data)
        : text_(text), numbers_(numbers), data_(data) {}

    /// Reads one line, whose `key` has passed through keyword(). Returns false for an unknown key.
    bool read(const std::string& key, std::string_view value);

    bool is_empty() const { return key_lines_.empty(); }
    bool speaks_of_items() const;

    /// The line of MAX TIME if that stands in place of RENTING RATIO, or else 0.
    int orienteering_line() const { return key_lines_.count("RENTINGRATIO") ? 0 : max_time_line_; }

    /// Fail at `line` unless the header has all that such a file needs.
    void require_map(int line) const;
    void require_instance(int line) const;

    std::int64_t cities = 0;  ///< The header claims this number; the rows may disagree.
    std::int64_t items = 0;
    double max_time = 0;

  private:
    void read_edge_weight_type(std::string_view value);
    void read_max_time(std::string_view value);
    void require_keys(std::size_t count, int line) const;

    const Text& text_;
    Numbers& numbers_;
    InstanceData& data_;
    std::map<std::string, int> key_lines_;  // Where each required key stood.
    int max_time_line_ = 0;
    // A bad MAX TIME is an error only if the file has no rent, so its message waits here.
    std::optional<std::string> max_time_fault_;
};

}  // namespace ttp
