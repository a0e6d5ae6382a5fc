#include "io/encoding.hpp"

#include <array>

namespace ttp {
namespace {

constexpr char32_t replacement = 0xFFFD;

void append(std::string& text, char32_t code) {
    if (code == 0xFEFF || code == 0x1A || (code >= 0x200B && code <= 0x200F) || code == 0x2060) {
        return;  // Marks without width, and DOS's end of file.
    }
    if (code == 0x85 || code == 0x2028 || code == 0x2029) code = '\n';
    if (code == '\f' || code == '\v' || code == 0xA0 || code == 0x1680 || code == 0x202F ||
        code == 0x205F || code == 0x3000 || (code >= 0x2000 && code <= 0x200A)) {
        code = ' ';
    }
    if (code == 0x2212) code = '-';
    if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) code = replacement;

    constexpr std::array<char32_t, 4> lead = {0, 0xC0, 0xE0, 0xF0};
    const int extra = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    text += static_cast<char>(lead[extra] | (code >> (6 * extra)));
    for (int i = extra - 1; i >= 0; --i)
        text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

char32_t byte_at(std::string_view bytes, std::size_t i) {
    return i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0;
}

std::string decode_narrow(std::string_view bytes) {
    std::string text;
    text.reserve(bytes.size());
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (bytes.substr(i, 2) == "\x1B[") {  // A terminal's colour, in text copied from a log.
            const std::size_t end = bytes.find_first_not_of("0123456789;", i + 2);
            if (byte_at(bytes, end) == 'm') {
                i = end;
                continue;
            }
        }
        const char32_t lead = byte_at(bytes, i);
        const int extra = (lead >= 0xC2) + (lead >= 0xE0) + (lead >= 0xF0);
        char32_t code = lead & (0x3FU >> extra);
        bool is_utf8 = extra > 0;
        for (int k = 1; k <= extra; ++k) {
            is_utf8 = is_utf8 && (byte_at(bytes, i + k) & 0xC0) == 0x80;
            code = code << 6 | (byte_at(bytes, i + k) & 0x3F);
        }
        if (is_utf8) i += extra;
        // Code pages put printable signs where Latin-1 has controls.
        const char32_t legacy = lead >= 0x80 && lead < 0xA0 ? replacement : lead;
        append(text, is_utf8 ? code : legacy);
    }
    return text;
}

std::string decode_wide(std::string_view bytes, int width, bool big_endian) {
    const auto unit = [&](std::size_t at) {
        char32_t code = 0;
        for (int k = 0; k < width; ++k)
            code = code << 8 | byte_at(bytes, at + (big_endian ? k : width - 1 - k));
        return code;
    };
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); i += width) {
        char32_t code = i + width <= bytes.size() ? unit(i) : replacement;
        if (width == 2 && (code & 0xFC00) == 0xD800 && (unit(i + 2) & 0xFC00) == 0xDC00) {
            i += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit(i) & 0x3FF));
        }
        append(text, code);
    }
    return text;
}

}  // namespace

bool is_plain(std::string_view bytes) {
    unsigned char odd = 0;  // No early exit and no branch, so that it vectorises.
    for (const char c : bytes)
        odd |= ((c < ' ') & (c != '\t') & (c != '\n') & (c != '\r')) | (c > '~');
    return odd == 0;
}

std::string decode(std::string_view bytes) {
    if (bytes.size() < 4) return decode_narrow(bytes);
    // The first character is a byte-order mark or ASCII, so its zero bytes tell the encoding.
    const auto zero = [&](int i) { return bytes[i] == 0; };
    if (zero(0) && zero(1)) return decode_wide(bytes, 4, true);
    if (zero(2) && zero(3)) return decode_wide(bytes, 4, false);
    if (zero(0) || bytes.substr(0, 2) == "\xFE\xFF") return decode_wide(bytes, 2, true);
    if (zero(1) || bytes.substr(0, 2) == "\xFF\xFE") return decode_wide(bytes, 2, false);
    return decode_narrow(bytes);
}

}  // namespace ttp
