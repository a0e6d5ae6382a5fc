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

/// Lists the `name` of each row of a table, as "a, b, c".
template <class Rows>
std::string list_names(const Rows& rows) {
    std::string list;
    for (const auto& row : rows) list += message(list.empty() ? "" : ", ", row.name);
    return list;
}

}  // namespace ttp
