#include "io/text.hpp"

#include <algorithm>
#include <utility>

#include "model/limits.hpp"
#include "model/message.hpp"

namespace ttp {
namespace {

constexpr auto none = std::string_view::npos;

char upper(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; }

bool is_printable_ascii(std::string_view text) {
    unsigned char other = 0;  // No early exit and no branch, so that it vectorises.
    for (const char c : text)
        other |= ((c < ' ') & (c != '\t') & (c != '\n') & (c != '\r')) | (c > '~');
    return other == 0;
}

/// What a character means to a parser. Editors and browsers put in many that look like ASCII.
std::string_view plain_form(std::string_view character) {
    const auto among = [&](std::string_view all) { return all.find(character) != none; };
    if (among("\uFEFF\u200B\u200C\u200D\u200E\u200F\u2060\x1A")) return "";
    if (among("\u0085\u2028\u2029")) return "\n";
    if (among("\f\v\u00A0\u1680\u202F\u205F\u3000") ||
        among("\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A"))
        return " ";
    return character == "\u2212" ? "-" : character;
}

std::string with_plain_forms(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    for (std::size_t at = 0, size = 1; at < text.size(); at += size, size = 1) {
        if (text[at] >= ' ' && text[at] <= '~') {
            plain += text[at];
            continue;
        }
        while (at + size < text.size() && (text[at + size] & 0xC0) == 0x80) ++size;
        plain += plain_form(text.substr(at, size));
    }
    return plain;
}

/// Searches in blocks, which is quick on a long line and stays linear in a file with only one
/// kind of line end.
std::size_t line_end(std::string_view text) {
    constexpr std::size_t block_size = 256;
    for (std::size_t start = 0; start < text.size(); start += block_size) {
        const std::string_view block = text.substr(start, block_size);
        const std::size_t feed = block.find('\n');
        const std::size_t end = std::min(feed, block.substr(0, feed).find('\r'));
        if (end != none) return start + end;
    }
    return text.size();
}

}  // namespace

Text::Text(std::string_view bytes, std::string source) : source_(std::move(source)), rest_(bytes) {
    if (bytes.size() > limits::file_bytes) {
        throw InputError(
            message(source_, ": larger than the limit of ", limits::file_bytes >> 20, " MiB"));
    }
    if (bytes.substr(0, 2) == "\x1F\x8B" ||
        bytes.substr(0, 5) ==
            "\xFD"
            "7zXZ" ||
        bytes.substr(0, 4) == "PK\x03\x04") {
        fail_at(1, "this file is compressed; unpack it first");
    }
    if (!is_printable_ascii(bytes)) {
        if (bytes.find('\0') != none) fail_at(1, "this is no text in UTF-8; save it as UTF-8");
        if (bytes.find("\x1B[") != none)
            fail_at(1, "this file holds a terminal's colour codes; save it as plain text");
        rest_ = plain_ = with_plain_forms(bytes);
    }
    const std::size_t first = rest_.find_first_not_of(" \t\r\n");
    if (first == none) fail_at(1, "the file is empty");
    if (rest_[first] == '<') fail_at(1, "this is a web page or XML; save it as plain text");
}

bool Text::next() {
    while (!rest_.empty()) {
        const std::size_t end = line_end(rest_);
        line_ = trim(rest_.substr(0, end));
        ends_here_ = end == rest_.size();
        const std::size_t width =
            rest_.substr(end, 3) == "\r\r\n" ? 3 : 1 + (rest_.substr(end, 2) == "\r\n");
        rest_.remove_prefix(std::min(rest_.size(), end + width));
        ++number_;
        if (!line_.empty() && line_.front() != '#') return true;
    }
    line_ = {};
    return false;
}

void Text::fail_at(int line, const std::string& cause) const {
    throw InputError(message(source_, ":", std::max(line, 1), ": ", cause));
}

std::string_view trim(std::string_view text) {
    const auto filler = [](char c) {
        return c == ' ' || c == '\t' || c == ',' || c == ';' || c == '"';
    };
    while (!text.empty() && filler(text.front())) text.remove_prefix(1);
    while (!text.empty() && filler(text.back())) text.remove_suffix(1);
    return text;
}

std::string keyword(std::string_view text) {
    std::string word;
    for (const char c : text.substr(0, limits::line_bytes)) {
        if ((upper(c) >= 'A' && upper(c) <= 'Z') || (c >= '0' && c <= '9')) word += upper(c);
    }
    return word;
}

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 40;
    std::string quoted = "'";
    for (const char c : text.substr(0, longest)) {
        const char shown = c == '\t' ? ' ' : c;
        quoted += shown >= ' ' && shown <= '~' ? shown : '?';
    }
    return quoted + (text.size() > longest ? "...'" : "'");
}

}  // namespace ttp
