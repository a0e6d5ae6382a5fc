#include "solvers/routing/variation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/routing/path.hpp"

namespace ttp::routing {
namespace {

/// From 1 to `most`; each order of magnitude is as likely.
int log_uniform(int most, Random& random) {
    return std::min(most, static_cast<int>(std::pow(most + 1.0, random.uniform())));
}

struct Insertion {
    int index;  // In the stops.
    double detour;
};

/// The cheapest place for a part that runs from `first` to `last`.
Insertion cheapest_insertion(const Context& context, const Tour& stops, int first, int last) {
    const std::vector<int> way = with_ends(context, stops);
    Insertion best{0, infinity};
    for (int i = 0; i + 1 < static_cast<int>(way.size()); ++i) {
        const double detour = context.distance(way[i], first) + context.distance(last, way[i + 1]) -
                              context.distance(way[i], way[i + 1]);
        if (detour < best.detour) best = {i, detour};
    }
    return best;
}

bool holds(const Tour& stops, int city) {
    return std::find(stops.begin(), stops.end(), city) != stops.end();
}

/// Adds the farthest of a few random cities, if that takes at most `most`.
void add_detour(const Context& context, Sketch& sketch, double most, Random& random) {
    int farthest = -1;
    Insertion place{0, -infinity};
    for (int draw = log_uniform(8, random); draw > 0; --draw) {
        const int city = random.pick(context.useful_stops);
        const Insertion insertion = cheapest_insertion(context, sketch.stops, city, city);
        if (insertion.detour > place.detour && insertion.detour <= most &&
            !holds(sketch.stops, city))
            std::tie(farthest, place) = std::pair(city, insertion);
    }
    if (farthest < 0) return;
    sketch.stops.insert(sketch.stops.begin() + place.index, farthest);
    sketch.pinned.push_back(farthest);
}

/// An index of the stops, or their count. It is likelier after a long leg.
int random_cut(const Context& context, const Tour& stops, Random& random) {
    const int size = static_cast<int>(stops.size());
    int cut = 0;
    double longest = -1;
    for (int draw = log_uniform(std::max(1, size / 2), random); draw > 0; --draw) {
        const int index = random.between(0, size);
        const double leg = context.distance(index > 0 ? stops[index - 1] : 0,
                                            index < size ? stops[index] : context.destination);
        if (leg > longest) std::tie(cut, longest) = std::pair(index, leg);
    }
    return cut;
}

/// The cut that makes the cheapest 2-opt move with `cut`, of some that are not next to it.
int matching_cut(const Context& context, const Tour& stops, int cut, Random& random) {
    const std::vector<int> way = with_ends(context, stops);
    const int size = static_cast<int>(stops.size());
    int best = cut;
    double least = infinity;
    for (int draw = log_uniform(size, random); draw > 0; --draw) {
        const int other = random.between(0, size);
        if (std::abs(other - cut) <= size / 10) continue;
        const double cost = context.distance(way[cut], way[other]) +
                            context.distance(way[cut + 1], way[other + 1]) -
                            context.distance(way[other], way[other + 1]);
        if (cost < least) std::tie(best, least) = std::pair(other, cost);
    }
    return best;
}

}  // namespace

Sketch waypoints(const Context& context, Random& random) {
    Sketch sketch;
    if (context.useful_stops.empty()) return sketch;
    double left = context.max_time * context.speed - context.distance(0, context.destination);
    left *= 0.3 + 0.7 * random.uniform();
    for (int count = log_uniform(24, random); count > 0; --count) {
        const int city = random.pick(context.useful_stops);
        const Insertion place = cheapest_insertion(context, sketch.stops, city, city);
        if (place.detour > left || holds(sketch.stops, city)) continue;
        sketch.stops.insert(sketch.stops.begin() + place.index, city);
        left -= place.detour;
    }
    if (random.coin()) std::reverse(sketch.stops.begin(), sketch.stops.end());
    sketch.pinned = sketch.stops;
    return sketch;
}

Sketch kicked(const Context& context, const Tour& stops, Random& random) {
    Sketch sketch{stops, {}};
    if (context.useful_stops.empty()) return sketch;
    const double most_detour = context.max_time * context.speed / 2;
    const int kind = stops.size() < 4 ? 0 : random.below(6);
    if (kind == 0) {
        add_detour(context, sketch, 2 * most_detour, random);
        return sketch;
    }
    const int one = random_cut(context, stops, random);
    const int other = kind == 1 || kind == 2 ? matching_cut(context, stops, one, random)
                                             : random_cut(context, stops, random);
    const auto first = sketch.stops.begin() + std::min(one, other);
    const auto last = sketch.stops.begin() + std::max(one, other);
    if (first == last) return kicked(context, stops, random);
    if (kind <= 2) {
        std::reverse(first, last);
        return sketch;
    }
    Tour part(first, last);
    sketch.stops.erase(first, last);
    if (kind == 3) add_detour(context, sketch, most_detour, random);
    if (kind == 4) {  // The part is opened at any leg, as if it were a cycle.
        std::rotate(part.begin(), part.begin() + random_cut(context, part, random), part.end());
        if (random.coin()) std::reverse(part.begin(), part.end());
        const int index =
            cheapest_insertion(context, sketch.stops, part.front(), part.back()).index;
        sketch.stops.insert(sketch.stops.begin() + index, part.begin(), part.end());
    }
    return sketch;
}

Sketch spliced(const Context& context, const Tour& stops, const Tour& donor, Random& random) {
    const std::vector<int> way = with_ends(context, stops);
    const std::vector<int> gift = with_ends(context, donor);
    std::vector<int> position(context.destination + 1, -1);
    for (int i = 0; i < static_cast<int>(way.size()); ++i) position[way[i]] = i;
    std::vector<int> shared;  // Indices into the gift.
    for (int i = 0; i < static_cast<int>(gift.size()); ++i) {
        if (position[gift[i]] >= 0) shared.push_back(i);
    }

    // Of a few pairs of shared cities, the one between which both routes differ least in size.
    int from = 0;
    int to = 0;
    double least = infinity;
    const int count = static_cast<int>(shared.size());
    for (int draw = 0; draw < 4; ++draw) {
        const int span = random.between(1, std::max(1, 2 * count / 3));
        const int begin = random.between(-span / 2, count - 1 - span / 2);
        int a = shared[std::clamp(begin, 0, count - 2)];
        int b = shared[std::clamp(begin + span, 1, count - 1)];
        if (position[gift[a]] > position[gift[b]]) std::swap(a, b);
        const double own = position[gift[b]] - position[gift[a]];
        const double mismatch = std::abs(own - std::abs(b - a)) / (own + std::abs(b - a) + 1);
        if (a != b && mismatch < least) std::tie(from, to, least) = std::tuple(a, b, mismatch);
    }
    if (from == to) return {stops, {}};

    const int head = position[gift[from]];
    const int tail = position[gift[to]];
    Tour result(way.begin() + 1, way.begin() + head + 1);
    for (int i = from; (i += from < to ? 1 : -1) != to;) {
        const int own = position[gift[i]];
        if (own < 0 || (head < own && own < tail)) result.push_back(gift[i]);
    }
    result.insert(result.end(), way.begin() + tail, way.end() - 1);
    return {std::move(result), {}};
}

}  // namespace ttp::routing
