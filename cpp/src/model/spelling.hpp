#pragma once

#include <string>
#include <vector>

namespace ttp {

/// "a, b, c", followed by "; did you mean 'b'?" if `typed` is a few keystrokes from one of them.
std::string list_choices(const std::vector<std::string>& names, const std::string& typed);

/// The same for the `name` of each row of a table.
template <class Rows>
std::string list_choices(const Rows& rows, const std::string& typed) {
    std::vector<std::string> names;
    names.reserve(rows.size());
    for (const auto& row : rows) names.emplace_back(row.name);
    return list_choices(names, typed);
}

}  // namespace ttp
