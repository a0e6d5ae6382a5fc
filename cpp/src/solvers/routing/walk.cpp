#include "solvers/routing/walk.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "model/orienteering.hpp"
#include "solvers/routing/parameters.hpp"

namespace ttp::orienteering {

Walk::Walk(const Context& context, const Solution& start, Multipliers multipliers, Random& random)
    : path(context, start),
      time(context.problem.max_time(), multipliers.rent),
      weight(context.capacity, multipliers.weight),
      context_(context),
      random_(random) {
    keep_if_best();
}

void Walk::revalue() {
    value_ = value_of(path);
    prices_ = {time.price(path.time()), weight.price(path.weight())};
}

inline void Walk::consider(const Move& move, double heat) {
    constexpr double hopeless = 9;  // Temperatures.
    if (move.weight() > context_.heaviest) return;
    const double worth = move.profit() - weight.of(move.weight()) - value_;
    const double most_gain = worth - time.of(move.least_time());
    if (most_gain <= -hopeless * heat) return;
    const double allowed_loss = heat * random_.exponential();
    if (most_gain > -allowed_loss && worth - time.of(move.time()) > -allowed_loss) accept(move);
}

void Walk::accept(const Move& move) {
    path.apply(move);
    revalue();
    keep_if_best();
}

void Walk::keep_if_best() {
    if (path.weight() > context_.capacity || path.time() > context_.problem.max_time()) return;
    if (path.profit() < best.profit || (path.profit() == best.profit && path.time() >= best.time))
        return;
    if (path.time() > context_.surely_in_time) {
        Solution doubtful;
        path.copy_to(doubtful);
        if (!is_in_time(context_.problem, doubtful)) return;
    }
    path.copy_to(best.solution);
    best.profit = path.profit();
    best.time = path.time();
}

/// The rank is the product of three even draws, so near ones are much likelier.
inline int Walk::neighbour(int city) {
    const Neighbours::List list = context_.neighbours[city];
    const std::uint64_t bits = random_.next();
    const std::uint64_t share = (bits & 0xFFFF) * (bits >> 16 & 0xFFFF) * (bits >> 48);
    return list[static_cast<int>((share * list.size()) >> 48)].city;
}

/// The items that pay at `position`, and at least the best one.
inline int Walk::prefix_for(int city, int position) const {
    const ItemsByCity& by_city = context_.by_city;
    const int empty = by_city.first(city);
    const int full = by_city.first(city + 1) - 1;
    if (full - empty <= 1) return full;
    const double price = prices_.weight + prices_.rent * path.delay_from(position);
    return std::max(empty + 1, by_city.prefix_at(price, empty + 1));
}

/// An item whose ratio is likely to be near the price, or -1 if the city has none.
inline int Walk::marginal_item(int position) {
    const ItemsByCity& by_city = context_.by_city;
    const int city = path.city(position);
    const int first = by_city.first(city) + 1;
    const int last = by_city.first(city + 1) - 1;
    if (first > last) return -1;
    const int draw = random_.below(8);
    const int index =
        draw < 2 ? random_.between(first, last) : prefix_for(city, position) + draw % 2;
    return by_city.last_item(std::min(index, last));
}

inline bool Walk::may_drop(int from, int to) const {
    return from > 0 && to < path.last() &&
           std::none_of(
               pinned.begin(), pinned.end(),
               [&](int city) { return from <= path.position(city) && path.position(city) <= to; });
}

void Walk::try_move(int position) {
    const double draw = random_.uniform();
    if (draw < Tuning::flip_share) return try_flips(position);
    if (draw < Tuning::flip_share + Tuning::drop_share)
        return try_drop(position, position + std::max(0, random_.between(-6, 3)));
    if (draw < Tuning::flip_share + Tuning::drop_share + Tuning::far_share) {
        if (random_.below(path.last()) == 0 && !context_.useful_stops.empty())
            return try_anywhere(random_.pick(context_.useful_stops));
        return try_reordering(position, random_.between(0, path.last()));
    }
    const int city = neighbour(path.city(position));
    if (path.position(city) < 0) return try_adding(position, city);
    try_reordering(position, path.position(city));
}

void Walk::try_flips(int position) {
    const int item = marginal_item(position);
    if (item < 0) return;
    if (random_.coin())
        return consider(Move(path, position).flip(item).finish_from(position + 1),
                        flip_temperature);

    const int other = random_.between(0, path.last());
    const int partner = marginal_item(other);
    if (partner < 0 || path.takes(item) == path.takes(partner)) return;
    const bool is_first = position < other;
    const int from = std::min(position, other);
    const int to = std::max(position, other);
    Move move(path, from);
    move.flip(is_first ? item : partner).forward(from + 1, to);
    if (move.weight() > context_.heaviest && from < to) return;
    consider(move.flip(is_first ? partner : item).finish_from(to + 1), flip_temperature);
}

void Walk::try_drop(int from, int to) {
    if (may_drop(from, to)) consider(Move(path, from - 1).leave(from, to).finish_from(to + 1));
}

/// Puts an unvisited city next to `position`: alone, with a neighbour, or in place of others.
void Walk::try_adding(int position, int city) {
    const int draw = random_.below(32);
    const bool is_after = draw % 2 == 0;
    const int after = position - !is_after;
    if (after < 0 || after >= path.last()) return;
    const int prefix = prefix_for(city, after);
    if (draw < 12) return consider(Move(path, after).visit(city, prefix).finish_from(after + 1));
    if (draw < 18) {
        int second = neighbour(city);
        if (path.position(second) >= 0) return;
        if (!is_after) std::swap(city, second);
        return consider(Move(path, after)
                            .visit(city, prefix_for(city, after))
                            .visit(second, prefix_for(second, after))
                            .finish_from(after + 1));
    }
    // The city to go is this one, the next, or any.
    const int gone = draw < 22   ? position
                     : draw < 26 ? after + is_after
                                 : random_.between(0, path.last());
    if (!may_drop(gone, gone)) return;
    if (gone > after) {
        consider(Move(path, after)
                     .visit(city, prefix)
                     .forward(after + 1, gone - 1)
                     .leave(gone, gone)
                     .finish_from(gone + 1));
    } else {
        consider(Move(path, gone - 1)
                     .leave(gone, gone)
                     .forward(gone + 1, after)
                     .visit(city, prefix)
                     .finish_from(after + 1));
    }
}

/// Finds the cities beside a long leg, which are no neighbours of its ends.
void Walk::try_anywhere(int city) {
    int nearest = 0;
    double least = infinity;
    double from = context_.distance(city, 0);
    for (int i = 0; i < path.last(); ++i) {
        const double to = context_.distance(city, path.city(i + 1));
        const double detour = std::exchange(from, to) + to - path.leg(i);
        const bool is_own_leg = path.city(i) == city || path.city(i + 1) == city;
        if (detour < least && !is_own_leg) std::tie(least, nearest) = std::pair(detour, i);
    }
    if (path.position(city) >= 0) return try_relocation(path.position(city), nearest);
    consider(Move(path, nearest).visit(city, prefix_for(city, nearest)).finish_from(nearest + 1));
}

/// Makes two positions adjacent.
void Walk::try_reordering(int position, int other) {
    const int low = std::min(position, other);
    const int high = std::max(position, other);
    if (high - low < 2) return;
    const int draw = random_.below(32);
    const int side = draw % 2;  // Whether the legs to break lead to them, or leave them.
    if (draw < 10) {
        const int from = low + 1 - side;
        const int to = high - side;
        if (from > 0 && to < path.last())
            consider(Move(path, from - 1).backward(from, to).finish_from(to + 1));
    } else if (draw < 16) {
        try_relocation(other, position - side);
    } else if (draw < 18) {
        if (high - low < 12) try_drop(low + 1, high - 1);
    } else {
        try_three_opt(position, other, side);
    }
}

/// Moves one city, and packs it for its new place if that is far along the path.
void Walk::try_relocation(int from, int after) {
    if (from == 0 || from == path.last() || after < 0 || after >= path.last()) return;
    if (after == from || after == from - 1) return;
    const int city = path.city(from);
    const bool repacks = std::abs(from - after) > 4;
    Move move(path, std::min(from - 1, after));
    if (from < after) move.forward(from + 1, after);
    if (repacks) {
        move.leave(from, from).visit(city, prefix_for(city, after));
    } else {
        move.forward(from, from);
    }
    if (from > after) move.forward(after + 1, from - 1);
    consider(move.finish_from(std::max(from, after) + 1));
}

/// Breaks a leg at each of the two positions and a third nearby, and joins the parts anew.
void Walk::try_three_opt(int position, int other, int side) {
    const int first = position - side;
    if (first < 0 || first >= path.last()) return;
    const double gain = path.leg(first) - context_.distance(path.city(position), path.city(other));
    if (gain * prices_.rent < -Tuning::three_opt_slack * temperature) return;
    const int draw = random_.below(8);
    const int second = other - draw % 2;
    if (second < 0 || second >= path.last() || second == first) return;
    const int freed = second + (second == other);
    int third = path.position(neighbour(path.city(freed)));
    if (third < 0 || draw >= 6) third = other + (second == other ? -1 : 1) * random_.between(1, 4);
    third -= draw / 2 % 2;
    if (third < 0 || third >= path.last() || third == first || third == second) return;

    const int a = std::min({first, second, third});
    const int c = std::max({first, second, third});
    const int b = first + second + third - a - c;
    const auto d = [&](int i, int j) { return context_.distance(path.city(i), path.city(j)); };
    const double a_b1 = d(a, b + 1);
    const double a1_c = d(a + 1, c);
    const double b_c1 = d(b, c + 1);
    const double a1_c1 = d(a + 1, c + 1);
    const std::array lengths{a_b1 + a1_c + b_c1, a_b1 + d(b, c) + a1_c1,
                             d(a, c) + d(a + 1, b + 1) + b_c1, d(a, b) + a1_c + d(b + 1, c + 1)};
    const auto way = std::min_element(lengths.begin(), lengths.end()) - lengths.begin();
    Move move(path, a);
    if (way == 3) {
        move.backward(a + 1, b).backward(b + 1, c);
    } else {
        move.through(b + 1, c, way == 2).through(a + 1, b, way == 1);
    }
    consider(move.finish_from(c + 1));
}

}  // namespace ttp::orienteering
