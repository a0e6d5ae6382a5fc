#pragma once

#include <string>
#include <string_view>

namespace ttp {

/// Whether the bytes are ASCII text that decode() would leave as it is.
bool is_plain(std::string_view bytes);

/// UTF-8 from UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Other bytes are read as
/// Latin-1, which can only garble a name. Every kind of space becomes ' ', and Unicode's line ends
/// become '\n'.
std::string decode(std::string_view bytes);

}  // namespace ttp
