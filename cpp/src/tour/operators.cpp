#include "tour/operators.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <set>

#include "model/feasibility.hpp"

namespace ttp {
namespace {

/// Each city's neighbours in either parent that are still unvisited.
class EdgeMap {
  public:
    struct Row {
        std::array<int, 4> cities{};
        int size = 0;
        const int* begin() const { return cities.data(); }
        const int* end() const { return cities.data() + size; }
    };

    EdgeMap(const Tour& first, const Tour& second) : rows_(first.size()) {
        for (const Tour* tour : {&first, &second}) {
            int previous = tour->back();
            for (const int city : *tour) {
                add(previous, city);
                add(city, previous);
                previous = city;
            }
        }
    }

    const Row& operator[](int city) const { return rows_[city]; }

    void visit(int city) {
        for (const int other : rows_[city]) {
            Row& row = rows_[other];
            *std::find(row.cities.begin(), row.cities.end(), city) = row.cities[row.size - 1];
            --row.size;
        }
    }

  private:
    void add(int city, int other) {
        Row& row = rows_[city];
        if (other != city && std::find(row.begin(), row.end(), other) == row.end())
            row.cities[row.size++] = other;
    }

    std::vector<Row> rows_;
};

}  // namespace

Tour reorder_segments(const Tour& tour, int segments, Random& random) {
    const int n = static_cast<int>(tour.size());
    std::set<int> cuts;
    while (static_cast<int>(cuts.size()) < std::min(segments, n) - 1)
        cuts.insert(random.between(1, n - 1));

    Tour result(tour.begin(), cuts.empty() ? tour.end() : tour.begin() + *cuts.begin());
    int end = n;
    for (auto cut = cuts.rbegin(); cut != cuts.rend(); end = *cut++)
        result.insert(result.end(), tour.begin() + *cut, tour.begin() + end);
    return result;
}

Tour edge_recombination(const Tour& first, const Tour& second, Random& random) {
    EdgeMap edges(first, second);
    std::vector<int> unvisited(first.size());
    std::iota(unvisited.begin(), unvisited.end(), 0);
    std::vector<int> place = unvisited;

    Tour child;
    for (int city = 0;;) {
        child.push_back(city);
        edges.visit(city);
        unvisited[place[city]] = unvisited.back();
        place[unvisited.back()] = place[city];
        unvisited.pop_back();
        if (unvisited.empty()) return child;

        int next = -1;
        int ties = 0;
        for (const int other : edges[city]) {
            if (next < 0 || edges[other].size < edges[next].size) {
                next = other;
                ties = 1;
            } else if (edges[other].size == edges[next].size && random.below(++ties) == 0) {
                next = other;
            }
        }
        city = next >= 0 ? next : random.pick(unvisited);
    }
}

Tour maximal_preservative(const Tour& first, const Tour& second, Random& random,
                          std::vector<std::uint8_t>& from_first) {
    constexpr int shortest = 10;
    const int n = static_cast<int>(first.size());
    const int size = random.between(std::min(shortest, n / 2), n / 2);
    const int start = random.below(n - size + 1);

    Tour child(first.begin() + start, first.begin() + start + size);
    from_first.assign(n, 0);
    for (const int city : child) from_first[city] = 1;
    std::copy_if(second.begin(), second.end(), std::back_inserter(child),
                 [&](int city) { return !from_first[city]; });
    start_at_home(child);
    return child;
}

}  // namespace ttp
