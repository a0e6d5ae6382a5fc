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

}  // namespace ttp
