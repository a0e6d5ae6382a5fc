#include "geometry/kd_tree.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace ttp {
namespace {

constexpr int leaf_size = 8;

double squared_gap(Point point, const KdTree::Box& box) {
    const double dx = std::max({box.low.x - point.x, point.x - box.high.x, 0.0});
    const double dy = std::max({box.low.y - point.y, point.y - box.high.y, 0.0});
    return dx * dx + dy * dy;
}

bool overlap(const KdTree::Box& a, const KdTree::Box& b) {
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

}  // namespace

struct KdTree::Query {
    Point centre;
    std::size_t count;
    const Box& within;
    std::vector<Hit>& hits;
    double radius = infinity;  // A new hit needs a squared distance below this.
};

KdTree::KdTree(const std::vector<Point>& points)
    : points_(points),
      cities_(points.size()),
      nodes_(points.size() * 4 / leaf_size + 4),
      leaf_(points.size()) {
    std::iota(cities_.begin(), cities_.end(), 0);
    build(1, 0, static_cast<int>(points.size()));
}

void KdTree::build(int node, int begin, int end) {
    Box box{points_[cities_[begin]], points_[cities_[begin]]};
    for (int i = begin; i < end; ++i) {
        const Point point = points_[cities_[i]];
        box.low = {std::min(box.low.x, point.x), std::min(box.low.y, point.y)};
        box.high = {std::max(box.high.x, point.x), std::max(box.high.y, point.y)};
    }
    nodes_[node] = {box, begin, end, end - begin};
    if (end - begin <= leaf_size) {
        for (int i = begin; i < end; ++i) leaf_[cities_[i]] = node;
        return;
    }

    const auto axis = box.high.x - box.low.x >= box.high.y - box.low.y ? &Point::x : &Point::y;
    const int middle = (begin + end) / 2;
    std::nth_element(cities_.begin() + begin, cities_.begin() + middle, cities_.begin() + end,
                     [&](int a, int b) {
                         return std::tie(points_[a].*axis, a) < std::tie(points_[b].*axis, b);
                     });
    build(2 * node, begin, middle);
    build(2 * node + 1, middle, end);
}

void KdTree::nearest(Point centre, int count, const Box& within, std::vector<Hit>& hits) const {
    hits.clear();
    Query query{centre, static_cast<std::size_t>(count), within, hits};
    search(1, query);
}

void KdTree::search(int node, Query& query) const {
    const Node& here = nodes_[node];
    if (here.remaining == 0 || !overlap(here.box, query.within)) return;

    if (here.end - here.begin > leaf_size) {
        const int left = 2 * node;
        const double left_gap = squared_gap(query.centre, nodes_[left].box);
        const double right_gap = squared_gap(query.centre, nodes_[left + 1].box);
        const int nearer = left_gap <= right_gap ? left : left + 1;
        if (std::min(left_gap, right_gap) < query.radius) search(nearer, query);
        if (std::max(left_gap, right_gap) < query.radius) search(nearer ^ 1, query);
        return;
    }

    for (int i = here.begin; i < here.end; ++i) {
        const int city = cities_[i];
        const Box spot{points_[city], points_[city]};
        const double gap = squared_gap(query.centre, spot);
        if (gap >= query.radius || leaf_[city] == 0 || !overlap(spot, query.within)) continue;
        auto& hits = query.hits;
        if (hits.size() == query.count) hits.pop_back();
        auto place = hits.end();
        while (place != hits.begin() && (place - 1)->squared_distance > gap) --place;
        hits.insert(place, {gap, city});
        if (hits.size() == query.count) query.radius = hits.back().squared_distance;
    }
}

void KdTree::remove(int city) {
    for (int node = leaf_[city]; node > 0; node /= 2) --nodes_[node].remaining;
    leaf_[city] = 0;
}

}  // namespace ttp
