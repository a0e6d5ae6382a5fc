#pragma once

#include <vector>

namespace ttp {

/// A count for each directed edge, stored sparsely.
class EdgeCounts {
  public:
    explicit EdgeCounts(int num_cities) : rows_(num_cities) {}

    int operator()(int from, int to) const {
        for (const Entry& entry : rows_[from]) {
            if (entry.city == to) return entry.count;
        }
        return 0;
    }

    void add(int from, int to, int amount) {
        std::vector<Entry>& row = rows_[from];
        for (Entry& entry : row) {
            if (entry.city != to) continue;
            entry.count += amount;
            return;
        }
        row.push_back({to, amount});
    }

  private:
    struct Entry {
        int city;
        int count;
    };
    std::vector<std::vector<Entry>> rows_;
};

}  // namespace ttp
