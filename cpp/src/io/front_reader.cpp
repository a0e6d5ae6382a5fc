#include <utility>

#include "io/list_reader.hpp"

namespace ttp {

std::vector<Solution> parse_front_solutions(std::string_view bytes, const std::string& source,
                                            const Instance& instance, Notes& notes) {
    ListReader reader(bytes, source, instance, notes);
    std::vector<Solution> solutions;
    while (reader.text.next()) {
        if (solutions.empty() && !starts_with_number(reader.text.line())) continue;  // A title.
        const List cities = reader.row();
        if (reader.counts_from_zero(cities)) reader.note("its cities are read as counting from 0");
        Solution read{reader.to_tour(cities, false), {}};
        if (instance.num_items() > 0) {
            if (!reader.text.next()) reader.text.fail("the file ends before the tour's items");
            read.packing = reader.from_flags(reader.row());
        }
        solutions.push_back(reader.checked(std::move(read), reader.text.number()));
    }
    if (solutions.empty()) reader.text.fail("the file holds no solution");
    return solutions;
}

std::vector<FrontPoint> parse_front_points(std::string_view bytes, const std::string& source) {
    Text text(bytes, source);
    Numbers numbers(text);
    std::vector<FrontPoint> points;
    while (text.next()) {
        if (points.empty() && !starts_with_number(text.line())) continue;  // A title or a header.
        const auto& cells = numbers.row(2, "time, profit");
        points.push_back({numbers.real(cells[0]), numbers.real(cells[1])});
    }
    return points;
}

}  // namespace ttp
