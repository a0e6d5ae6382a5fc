#include "moves/ending.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <iterator>
#include <utility>

#include "moves/parameters.hpp"
#include "tour/edges.hpp"
#include "tour/lin_kernighan.hpp"

namespace ttp {
namespace {

/// Paths that grow backwards from home, a city at a time. They share their common parts in a tree.
class Beam {
  public:
    /// A path gains each city's worth, less its `value_elsewhere`, and pays the rent of its legs.
    Beam(const SearchContext& context, std::vector<float> value_elsewhere)
        : context_(context),
          value_elsewhere_(std::move(value_elsewhere)),
          is_taken_(value_elsewhere_.size()),
          best_two_(value_elsewhere_.size(), no_gains) {
        is_taken_[0] = 1;
    }

    /// Extends each path to each free neighbour, and keeps the best. If all are in dead ends, the
    /// best path jumps to the nearest free city. `rent` is for a unit of distance.
    void grow(float price, double rent) {
        steps_.clear();
        for (const Path& path : paths_) {
            mark(path.node);
            for (const auto& [city, distance] : context_.neighbours[nodes_[path.node].city]) {
                if (!is_taken_[city]) extend(path, city, price, rent * distance);
            }
        }
        if (steps_.empty()) {
            mark(best().node);
            const auto [distance, city] = nearest_free(nodes_[best().node].city);
            extend(best(), city, price, rent * distance);
        }
        keep_best_steps();
    }

    /// Returns the best path, in the order of the tour and without home.
    std::vector<int> cities() const {
        std::vector<int> cities;
        for (int node = best().node; node != 0; node = nodes_[node].parent)
            cities.push_back(nodes_[node].city);
        return cities;
    }

  private:
    struct Node {
        int city;
        int parent;
    };
    struct Path {
        int node;
        double gain;
    };
    struct Step {
        Node node;
        double gain;
    };
    static constexpr std::array<double, 2> no_gains{-infinity, -infinity};

    const Path& best() const {
        return *std::max_element(paths_.begin(), paths_.end(),
                                 [](const Path& a, const Path& b) { return a.gain < b.gain; });
    }

    std::pair<double, int> nearest_free(int from) const {
        std::pair<double, int> nearest{infinity, 0};
        for (int city = 0; city < context_.instance.num_cities(); ++city) {
            if (!is_taken_[city])
                nearest = std::min(nearest, {context_.distance(from, city), city});
        }
        return nearest;
    }

    void extend(const Path& path, int city, float price, double cost) {
        const double gain =
            path.gain + context_.worth.of(city, price) - value_elsewhere_[city] - cost;
        auto& [first, second] = best_two_[city];
        second = std::max(second, std::min(first, gain));
        first = std::max(first, gain);
        steps_.push_back({{city, path.node}, gain});
    }

    /// Only the best two paths to each city go on, and those that tie with them, or the beam would
    /// fill with variants of one path. The paths stay in the order of the tree, so that mark() has
    /// little to do between two.
    void keep_best_steps() {
        const auto is_beaten = [&](const Step& step) {
            return step.gain < best_two_[step.node.city][1];
        };
        steps_.erase(std::remove_if(steps_.begin(), steps_.end(), is_beaten), steps_.end());
        gains_.clear();
        for (const Step& step : steps_) gains_.push_back(step.gain);
        const int width = std::min(MoveParameters::beam_width, static_cast<int>(gains_.size()));
        std::nth_element(gains_.begin(), gains_.begin() + width - 1, gains_.end(), std::greater());
        const double least = gains_[width - 1];
        auto ties = std::count(gains_.begin(), gains_.begin() + width, least);

        paths_.clear();
        for (const auto& [node, gain] : steps_) {
            best_two_[node.city] = no_gains;
            if (gain < least || (gain == least && ties-- <= 0)) continue;
            paths_.push_back({static_cast<int>(nodes_.size()), gain});
            nodes_.push_back(node);
        }
    }

    /// Makes `is_taken_` show the cities of a path. A node's number is above its parent's.
    void mark(int node) {
        entered_.clear();
        for (int left = std::exchange(marked_, node); left != node;) {
            if (left > node) {
                is_taken_[nodes_[left].city] = 0;
                left = nodes_[left].parent;
            } else {
                entered_.push_back(nodes_[node].city);
                node = nodes_[node].parent;
            }
        }
        for (const int city : entered_) is_taken_[city] = 1;
    }

    const SearchContext& context_;
    std::vector<float> value_elsewhere_;
    std::vector<Node> nodes_{{0, 0}};
    std::vector<Path> paths_{{0, 0}};
    int marked_ = 0;
    std::vector<std::uint8_t> is_taken_;
    std::vector<std::array<double, 2>> best_two_;  // The highest gains of the steps to each city.
    std::vector<Step> steps_;
    std::vector<double> gains_;  // A buffer of keep_best_steps().
    std::vector<int> entered_;   // A buffer of mark().
};

/// Returns the last `size` cities of a new tour. A city that is not among them is taken to stand in
/// mid-tour, where it needs a typical leg.
std::vector<int> best_ending(const SearchContext& context, const PricedTour& tour, int size) {
    const int n = tour.size();
    const auto price_at = [&](int position) {
        return tour.price_at(tour.route().remaining_distance[position]);
    };
    const auto rent_at = [&](int position) {
        return context.instance.rent() * tour.prices().slowness[position];
    };
    std::vector<float> value_elsewhere(n);
    for (int city = 0; city < n; ++city) {
        value_elsewhere[city] = context.worth.of(city, price_at(n / 2)) -
                                static_cast<float>(rent_at(n / 2)) * context.spacing[city];
    }
    Beam beam(context, std::move(value_elsewhere));
    for (int position = n - 1; position >= n - size && !context.budget.stopped(); --position)
        beam.grow(price_at(position), rent_at(position));
    return beam.cities();
}

}  // namespace

PricedTour rebuild_ending(const SearchContext& context, PricedTour tour, Random& random) {
    const int n = tour.size();
    const int size = std::min(static_cast<int>(MoveParameters::ending_share * n),
                              MoveParameters::longest_ending);
    const std::vector<int> ending = best_ending(context, tour, size);
    if (ending.empty() || context.budget.stopped()) return tour;

    std::vector<std::uint8_t> is_late(n);
    for (const int city : ending) is_late[city] = 1;
    Tour joined;
    std::copy_if(tour.tour().begin(), tour.tour().end(), std::back_inserter(joined),
                 [&](int city) { return !is_late[city]; });
    const Stretch rest{0, static_cast<int>(joined.size()) + 1};
    joined.insert(joined.end(), ending.begin(), ending.end());

    LinKernighan::Reach reach = LinKernighan::wide_reach;
    reach.steps = MoveParameters::chain_steps;
    LinKernighan search(context.instance, context.neighbours, joined, positions_of(joined), rest,
                        reach);
    search.descend(context.budget);
    for (int kick = 0; kick < MoveParameters::mending_kicks * n && !context.budget.stopped();
         ++kick) {
        if (search.kick(random) < 0) search.undo();
    }
    Tour rebuilt;
    search.order(rebuilt);
    for (int& offset : rebuilt) offset = joined[offset];
    rebuilt.insert(rebuilt.end(), ending.begin() + 1, ending.end());

    PricedTour found = context.price(std::move(rebuilt), tour);
    return better_of(std::move(tour), std::move(found));
}

}  // namespace ttp
