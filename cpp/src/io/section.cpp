#include "io/section.hpp"

#include <numeric>

#include "model/message.hpp"

namespace ttp {

std::vector<int> Section::sorted_rows(std::int64_t count, const Text& text) const {
    if (!line && count > 0) text.fail(message("the file ends without ", name));
    if (rows() != count) {
        text.fail_at(rows() ? row_line.back() : line,
                     message(name, " has ", rows(), " rows, but ", count_key, " is ", count));
    }
    std::vector<int> order(rows());
    std::iota(order.begin(), order.end(), 0);
    const auto by_index = [&](int a, int b) { return index[a] < index[b]; };
    if (!std::is_sorted(order.begin(), order.end(), by_index))
        std::stable_sort(order.begin(), order.end(), by_index);
    for (std::size_t i = 1; i < order.size(); ++i) {
        if (!by_index(order[i - 1], order[i])) {
            text.fail_at(row_line[order[i]],
                         message("index ", index[order[i]], " is repeated from line ",
                                 row_line[order[i - 1]]));
        }
    }
    return order;
}

}  // namespace ttp
