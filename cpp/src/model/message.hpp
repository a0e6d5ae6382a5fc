#pragma once

#include <locale>
#include <sstream>
#include <string>

namespace ttp {

/// Joins its arguments into a text that does not depend on the locale.
template <class... Parts>
std::string message(const Parts&... parts) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(12);
    (text << ... << parts);
    return text.str();
}

/// "a, b, c": the `name` of each row of a table.
template <class Rows>
std::string names_of(const Rows& rows) {
    std::string names;
    for (const auto& row : rows) names.append(names.empty() ? "" : ", ").append(row.name);
    return names;
}

}  // namespace ttp
