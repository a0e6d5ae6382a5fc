#include "tour/ab_cycles.hpp"

#include <utility>

namespace ttp {

AbCycles::AbCycles(const Tour& first, const Tour& second)
    : unused_(first.size()), place_(first.size(), {-1, -1}) {
    for (const int parent : {0, 1}) {
        const Tour& tour = parent == 0 ? first : second;
        int previous = tour.back();
        for (const int city : tour) {
            unused_[previous][parent][1] = city;
            unused_[city][parent][0] = std::exchange(previous, city);
        }
    }
    for (int city = 0; city < static_cast<int>(first.size()); ++city) {
        auto& [of_first, of_second] = unused_[city];
        for (int& a : of_first) {
            for (int& b : of_second) {
                if (a == b) a = b = -1;
            }
        }
        if (of_first[0] >= 0 || of_first[1] >= 0) starts_.push_back(city);
    }
}

/// Uses up one of the city's edges of that parent, and returns its other end.
int AbCycles::follow(int city, int parent, Random& random) {
    Ends& ends = unused_[city][parent];
    const int side = ends[0] < 0 || (ends[1] >= 0 && random.coin());
    const int other = std::exchange(ends[side], -1);
    Ends& back = unused_[other][parent];
    back[back[1] == city] = -1;
    return other;
}

const std::vector<int>& AbCycles::next(Random& random) {
    cycle_.clear();
    if (path_.size() <= 1) {
        if (!path_.empty()) place_[path_[0]][0] = -1;
        path_.clear();
        while (path_.empty() && !starts_.empty()) {
            std::swap(starts_[random.below(static_cast<int>(starts_.size()))], starts_.back());
            const Ends& ends = unused_[starts_.back()][0];
            ends[0] >= 0 || ends[1] >= 0 ? path_.push_back(starts_.back()) : starts_.pop_back();
        }
        if (path_.empty()) return cycle_;
        place_[path_[0]][0] = 0;
    }

    // Walk until a city comes round after an even number of edges.
    for (;;) {
        const int index = static_cast<int>(path_.size());
        const int city = follow(path_.back(), (index - 1) % 2, random);
        const int earlier = place_[city][index % 2];
        if (earlier < 0) {
            place_[city][index % 2] = index;
            path_.push_back(city);
            continue;
        }
        cycle_.assign(path_.begin() + earlier + earlier % 2, path_.end());
        if (earlier % 2 == 1) cycle_.push_back(city);
        for (int i = earlier + 1; i < index; ++i) place_[path_[i]][i % 2] = -1;
        path_.resize(earlier + 1);
        return cycle_;
    }
}

}  // namespace ttp
