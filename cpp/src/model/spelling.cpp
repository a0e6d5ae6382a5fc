#include "model/spelling.hpp"

#include <algorithm>
#include <numeric>

namespace ttp {
namespace {

/// Counts the insertions, deletions, replacements and swaps of adjacent letters between two words.
std::size_t keystrokes(const std::string& from, const std::string& to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    std::vector<std::size_t> above;
    for (std::size_t i = 1; i <= from.size(); ++i) {
        const std::vector<std::size_t> two_above = above;
        above = row;
        row[0] = i;
        for (std::size_t k = 1; k <= to.size(); ++k) {
            row[k] =
                std::min({above[k] + 1, row[k - 1] + 1, above[k - 1] + (from[i - 1] != to[k - 1])});
            if (i > 1 && k > 1 && from[i - 1] == to[k - 2] && from[i - 2] == to[k - 1])
                row[k] = std::min(row[k], two_above[k - 2] + 1);
        }
    }
    return row.back();
}

}  // namespace

std::string list_choices(const std::vector<std::string>& names, const std::string& typed) {
    std::string lower = typed;
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    std::string list;
    std::string hint;
    std::size_t fewest = 2 + typed.size() / 5;
    for (const std::string& name : names) {
        list += (list.empty() ? "" : ", ") + name;
        const bool abbreviates = lower.size() >= 3 && name.rfind(lower, 0) == 0;
        const std::size_t needed = abbreviates ? 1 : keystrokes(lower, name);
        if (needed < fewest) {
            fewest = needed;
            hint = "; did you mean '" + name + "'?";
        }
    }
    return list + hint;
}

}  // namespace ttp
