#pragma once

#include <string>
#include <vector>

namespace ttp {

/// Lists the names as "a, b, c", and adds "; did you mean 'b'?" if `typed` is close to one of them.
std::string list_choices(const std::vector<std::string>& names, const std::string& typed);

/// Lists the `name` of each row of a table, and suggests one that is close to `typed`.
template <class Rows>
std::string list_choices(const Rows& rows, const std::string& typed) {
    std::vector<std::string> names;
    names.reserve(rows.size());
    for (const auto& row : rows) names.emplace_back(row.name);
    return list_choices(names, typed);
}

}  // namespace ttp
