#include "io/text.hpp"

#include <algorithm>
#include <utility>

#include "io/encoding.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"

namespace ttp {
namespace {

constexpr auto none = std::string_view::npos;

char upper(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; }

std::size_t find_tag(std::string_view text, std::string_view tag) {
    const auto* found = std::search(text.data(), text.data() + text.size(), tag.begin(), tag.end(),
                                    [](char a, char b) { return upper(a) == b; });
    return found == text.data() + text.size() ? none
                                              : static_cast<std::size_t>(found - text.data());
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
    if (!is_plain(bytes)) rest_ = decoded_ = decode(bytes);

    const std::size_t first = rest_.find_first_not_of(" \t\r\n");
    if (first == none) fail_at(1, "the file is empty");
    const std::size_t open = rest_[first] == '<' ? find_tag(rest_, "<PRE") : none;
    const std::size_t start = open == none ? none : rest_.find('>', open);
    if (start != none) {
        number_ = static_cast<int>(std::count(rest_.begin(), rest_.begin() + start, '\n'));
        rest_.remove_prefix(start + 1);
        rest_ = rest_.substr(0, find_tag(rest_, "</PRE"));
    }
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
