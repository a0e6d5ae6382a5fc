#include <algorithm>
#include <utility>

#include "geometry/kd_tree.hpp"
#include "geometry/neighbours.hpp"
#include "run/parallel.hpp"

namespace ttp {
namespace {

/// A corner of a Voronoi cell, relative to the cell's city.
struct Corner {
    Point at;
    int across = -1;       // The city beyond the side that starts here; -1 for the outer frame.
    bool checked = false;  // No other city is nearer to it.
};

double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }

/// Cuts off the part of `cell` that is nearer to `other`, which lies at `offset`.
std::vector<Corner> clip(const std::vector<Corner>& cell, int other, Point offset) {
    const auto excess = [&](Point point) { return dot(point, offset) - dot(offset, offset) / 2; };
    std::vector<Corner> clipped;
    for (std::size_t i = 0; i < cell.size(); ++i) {
        const Point from = cell[i].at;
        const Point to = cell[(i + 1) % cell.size()].at;
        const bool inside = excess(from) <= 0;
        if (inside) clipped.push_back(cell[i]);
        if (inside != (excess(to) <= 0)) {
            const double share = excess(from) / (excess(from) - excess(to));
            const Point crossing{from.x + share * (to.x - from.x),
                                 from.y + share * (to.y - from.y)};
            clipped.push_back({crossing, inside ? other : cell[i].across, false});
        }
    }
    return clipped;
}

/// Clips a wide frame until no corner is nearer to another city. Each cell is built alone, so
/// rounding on grids and lines can cost an edge but never corrupts a shared structure.
std::vector<int> touching_cells(const std::vector<Point>& points, const KdTree& tree, int city) {
    const Point centre = points[city];
    const auto& [low, high] = tree.bounds();
    const double far = 100 * std::max(high.x - low.x, high.y - low.y) + 1;
    std::vector<Corner> cell = {{{-far, -far}}, {{far, -far}}, {{far, far}}, {{-far, far}}};
    std::vector<int> tried = {city};
    std::vector<KdTree::Hit> hits;

    const auto try_hit = [&](int other) {
        if (std::find(tried.begin(), tried.end(), other) != tried.end()) return;
        tried.push_back(other);
        cell = clip(cell, other, {points[other].x - centre.x, points[other].y - centre.y});
    };
    tree.nearest(centre, 9, {}, hits);
    std::vector<int> touching;
    for (const KdTree::Hit& hit : hits) {
        if (hit.squared_distance == 0) touching.push_back(hit.city);  // They share this cell.
        try_hit(hit.city);
    }

    for (;;) {
        const auto open = std::find_if(cell.begin(), cell.end(),
                                       [](const Corner& corner) { return !corner.checked; });
        if (open == cell.end()) break;
        open->checked = true;
        tree.nearest({centre.x + open->at.x, centre.y + open->at.y}, 1, {}, hits);
        try_hit(hits[0].city);
    }
    for (const Corner& corner : cell) {
        if (corner.across >= 0) touching.push_back(corner.across);
    }
    return touching;
}

}  // namespace

Neighbours delaunay_neighbours(const Instance& instance, const Budget& budget) {
    const KdTree tree(instance.cities());
    std::vector<std::vector<int>> lists(instance.num_cities());
    parallel_for(budget, instance.num_cities(), [&](int city) {
        budget.throw_if_stopped();
        lists[city] = touching_cells(instance.cities(), tree, city);
    });
    return {instance, std::move(lists)};
}

}  // namespace ttp
