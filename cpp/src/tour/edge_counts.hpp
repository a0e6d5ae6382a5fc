#pragma once

#include <algorithm>
#include <vector>

namespace ttp {

/// A count for each undirected edge, stored sparsely.
class EdgeCounts {
  public:
    explicit EdgeCounts(int num_cities) : rows_(num_cities) {}

    int operator()(int a, int b) const {
        for (const Entry& entry : rows_[std::min(a, b)]) {
            if (entry.city == std::max(a, b)) return entry.count;
        }
        return 0;
    }

    void add(int a, int b, int amount) {
        std::vector<Entry>& row = rows_[std::min(a, b)];
        for (Entry& entry : row) {
            if (entry.city != std::max(a, b)) continue;
            entry.count += amount;
            return;
        }
        row.push_back({std::max(a, b), amount});
    }

  private:
    struct Entry {
        int city;
        int count;
    };
    std::vector<std::vector<Entry>> rows_;  // Of the lower city.
};

}  // namespace ttp
