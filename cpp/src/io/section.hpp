#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "io/text.hpp"

namespace ttp {

/// The numbered rows of one section of an instance, in the file's order.
struct Section {
    const char* name;
    const char* count_key;            ///< This header key states the number of rows.
    int line = 0;                     ///< The heading stands on this line; 0 means none.
    std::vector<std::int64_t> index;  ///< The first column.
    std::vector<int> row_line;

    Section(const char* section_name, const char* key) : name(section_name), count_key(key) {}
    int rows() const { return static_cast<int>(index.size()); }

    /// The rows by rising index, after checking their count and that no index repeats.
    std::vector<int> sorted_rows(std::int64_t count, const Text& text) const;
};

template <class Row>
void reorder(std::vector<Row>& values, const std::vector<int>& rows) {
    if (std::is_sorted(rows.begin(), rows.end())) return;
    const std::vector<Row> unordered = values;
    for (std::size_t i = 0; i < rows.size(); ++i) values[i] = unordered[rows[i]];
}

}  // namespace ttp
