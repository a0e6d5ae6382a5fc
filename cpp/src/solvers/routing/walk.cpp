#include "solvers/routing/walk.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "solvers/routing/parameters.hpp"

namespace ttp::routing {

Walk::Walk(const Context& context, const Solution& start, Multipliers multipliers, Random& random)
    : path(context, start),
      time(context.max_time, multipliers.time),
      weight(context.capacity, multipliers.weight),
      context_(context),
      random_(random) {
    keep_if_best();
}

void Walk::revalue() {
    value_ = value_of(path);
    time_price_ = time.price(path.time());
    weight_price_ = weight.price(path.weight());
    length_price_ = time_price_ / context_.speed + context_.rent;
    haul_price_ = time_price_ / context_.speed * context_.drag + context_.rent * context_.cost_drag;
    priced_value_ = at_present_prices(path.travel(), path.goods());
}

inline double Walk::at_present_prices(const Travel& travel, const Goods& goods) const {
    return goods.profit - length_price_ * travel.length - haul_price_ * travel.haul -
           weight_price_ * goods.weight - time_price_ * goods.service;
}

inline void Walk::consider(const Move& move, double heat) {
    constexpr double hopeless = 9;  // A loss of this many temperatures is never accepted.
    // The penalties are convex, so the present prices bound the gain of most moves cheaply.
    if (at_present_prices(move.least_travel(), move.goods()) - priced_value_ > -hopeless * heat)
        decide(move, heat);
}

[[gnu::noinline]] void Walk::decide(const Move& move, double heat) {
    if (move.goods().weight > context_.heaviest) return;
    const double least_value = value_ - heat * random_.exponential();
    if (value_of(move.least_travel(), move.goods()) <= least_value) return;
    if (value_of(move.travel(), move.goods()) <= least_value) return;
    path.apply(move);
    revalue();
    keep_if_best();
}

void Walk::keep_if_best() {
    if (!path.scores().beats(best)) return;
    if (Candidate candidate = path.as_candidate({}); candidate.exists())
        best = std::move(candidate);
}

/// The rank is the product of three even draws, so near ones are much likelier.
inline int Walk::neighbour(int city, bool is_inward) {
    const Neighbours::List list = context_.near(city, is_inward);
    const std::uint64_t bits = random_.next();
    const std::uint64_t share = (bits & 0xFFFF) * (bits >> 16 & 0xFFFF) * (bits >> 48);
    return list[static_cast<int>((share * list.size()) >> 48)].city;
}

/// The items that pay at `position`, and at least the best one.
inline int Walk::prefix_for(int city, int position) const {
    const Stock& stock = context_.stock;
    if (stock.end(city) - stock.begin(city) == 1) return stock.end(city);
    if (!stock.has_items(city)) return Stock::no_items;
    return stock.prefix_at(city, weight_price_ + haul_price_ * path.haul_from(position));
}

/// An item that may be flipped and whose ratio is likely to be near the price, or -1.
inline int Walk::marginal_item(int position) {
    const Stock& stock = context_.stock;
    const int city = path.city(position);
    const int first = stock.begin(city) + stock.is_required(city);
    const int last = stock.end(city) - 1;
    if (first > last) return -1;
    const int draw = random_.below(8);
    const int index =
        draw < 2 ? random_.between(first, last) : prefix_for(city, position) - draw % 2;
    const int item = stock.item(std::clamp(index, first, last));
    // A real route visits a stop only to serve it.
    const bool is_only_one = path.takes(item) && path.items_at(position) == 1;
    return is_only_one && !context_.thief && position > 0 && position < path.last() ? -1 : item;
}

/// A thief may pass through a city for nothing, since rounded distances can make that shorter.
inline bool Walk::may_visit(int city) const {
    return context_.thief || context_.stock.has_items(city);
}

inline bool Walk::may_drop(int from, int to) const {
    if (from <= 0 || to >= path.last()) return false;
    for (int position = from; position <= to; ++position) {
        if (context_.stock.is_required(path.city(position))) return false;
    }
    return std::none_of(pinned.begin(), pinned.end(), [&](int city) {
        return from <= path.position(city) && path.position(city) <= to;
    });
}

// Inlining all moves into this function makes trials about a third faster.
[[gnu::flatten]] void Walk::try_move(int position) {
    const int bits = random_.below(2 * Tuning::rarity);
    const int draw = bits / 2;
    const bool is_after = bits % 2 == 0;
    if (draw == 0) return try_flips(position);
    if (draw == 1) return try_drop(position, position + std::max(0, random_.between(-6, 3)));
    if (draw == 2) {
        if (random_.below(path.last()) == 0 && !context_.useful_stops.empty())
            return try_anywhere(random_.pick(context_.useful_stops));
        return try_reordering(position, random_.between(0, path.last()), is_after);
    }
    const int city = neighbour(path.city(position), !is_after);
    if (path.position(city) < 0) return try_adding(position, city, is_after);
    try_reordering(position, path.position(city), is_after);
}

void Walk::try_flips(int position) {
    const int item = marginal_item(position);
    if (item < 0) return;
    if (random_.coin())
        return consider(keeping(position).flip(item).finish_from(position + 1), temperatures.items);

    const int other = random_.between(0, path.last());
    const int partner = marginal_item(other);
    if (partner < 0 || path.takes(item) == path.takes(partner)) return;
    const bool is_first = position < other;
    const int from = std::min(position, other);
    const int to = std::max(position, other);
    Move move = keeping(from);
    move.flip(is_first ? item : partner).forward(from + 1, to);
    if (move.goods().weight > context_.heaviest && from < to) return;
    consider(move.flip(is_first ? partner : item).finish_from(to + 1), temperatures.items);
}

void Walk::try_drop(int from, int to) {
    if (may_drop(from, to))
        consider(keeping(from - 1).leave(from, to).finish_from(to + 1), temperatures.stops);
}

/// Puts an unvisited city next to `position`: alone, with a neighbour, or in place of others.
void Walk::try_adding(int position, int city, bool is_after) {
    const int after = position - !is_after;
    if (after < 0 || after >= path.last() || !may_visit(city)) return;
    const int draw = random_.below(16);
    const int prefix = prefix_for(city, after);
    const double heat = temperatures.stops;
    if (draw < 6) return consider(keeping(after).visit(city, prefix).finish_from(after + 1), heat);
    if (draw < 9) {
        int second = neighbour(city, !is_after);
        if (path.position(second) >= 0 || !may_visit(second)) return;
        if (!is_after) std::swap(city, second);
        Move move = keeping(after);
        move.visit(city, prefix_for(city, after)).visit(second, prefix_for(second, after));
        return consider(move.finish_from(after + 1), heat);
    }
    // The city to go is this one, the next, or any.
    const int gone = draw < 11   ? position
                     : draw < 13 ? after + is_after
                                 : random_.between(0, path.last());
    if (!may_drop(gone, gone)) return;
    Move move = keeping(std::min(after, gone - 1));
    if (gone <= after) move.forward(gone + 1, after);
    move.leave(gone, gone).visit(city, prefix);
    if (gone > after) move.forward(after + 1, gone - 1);
    consider(move.finish_from(std::max(gone, after) + 1), heat);
}

/// Finds the cities beside a long leg, which are no neighbours of its ends.
void Walk::try_anywhere(int city) {
    int nearest = 0;
    double least = infinity;
    for (int i = 0; i < path.last(); ++i) {
        const double detour = context_.distance(path.city(i), city) +
                              context_.distance(city, path.city(i + 1)) - path.leg(i);
        const bool is_own_leg = path.city(i) == city || path.city(i + 1) == city;
        if (detour < least && !is_own_leg) std::tie(least, nearest) = std::pair(detour, i);
    }
    if (path.position(city) >= 0) return try_relocation(path.position(city), nearest);
    consider(keeping(nearest).visit(city, prefix_for(city, nearest)).finish_from(nearest + 1),
             temperatures.stops);
}

/// Makes `other` follow `position`, or come before it.
void Walk::try_reordering(int position, int other, bool is_after) {
    const int low = std::min(position, other);
    const int high = std::max(position, other);
    if (high - low < 2) return;
    const int draw = random_.below(16);
    const int side = !is_after;  // It is 1 if the legs to break lead to them, and 0 if they leave.
    if (draw < 5) {
        const int from = low + 1 - side;
        const int to = high - side;
        if (from > 0 && to < path.last())
            consider(keeping(from - 1).backward(from, to).finish_from(to + 1), temperatures.order);
    } else if (draw < 8) {
        try_relocation(other, position - side);
    } else if (draw < 9) {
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
    Move move = keeping(std::min(from - 1, after));
    if (from < after) move.forward(from + 1, after);
    if (repacks) {
        move.leave(from, from).visit(city, prefix_for(city, after));
    } else {
        move.forward(from, from);
    }
    if (from > after) move.forward(after + 1, from - 1);
    consider(move.finish_from(std::max(from, after) + 1), temperatures.order);
}

/// Breaks a leg at each of the two positions and a third nearby, and joins the parts anew.
void Walk::try_three_opt(int position, int other, int side) {
    const int first = position - side;
    if (first < 0 || first >= path.last()) return;
    const auto d = [&](int i, int j) { return context_.distance(path.city(i), path.city(j)); };
    const double gain = path.leg(first) - (side ? d(other, position) : d(position, other));
    if (gain * length_price_ < -temperatures.order) return;

    // If both sides are the opposite of the first leg's, two pieces can change places without being
    // reversed. That is the move that pays on directed legs.
    const int draw = random_.below(8);
    const bool is_exchange = context_.distance.is_directed() && random_.coin();
    const int second_side = is_exchange ? 1 - side : draw % 2;
    const int third_side = is_exchange ? 1 - side : draw / 2 % 2;
    const int second = other - second_side;
    if (second < 0 || second >= path.last() || second == first) return;
    const int freed = second + 1 - second_side;
    int third = path.position(neighbour(path.city(freed), second_side == 0));
    if (third < 0 || draw >= 6) third = other + (second_side ? 1 : -1) * random_.between(1, 4);
    third -= third_side;
    if (third < 0 || third >= path.last() || third == first || third == second) return;

    const int a = std::min({first, second, third});
    const int c = std::max({first, second, third});
    const int b = first + second + third - a - c;
    const double a_b1 = d(a, b + 1);
    const double c_a1 = d(c, a + 1);
    const double b_c1 = d(b, c + 1);
    const double a1_c1 = d(a + 1, c + 1);
    const double turn_first = path.reversal({a + 1, b});
    const double turn_second = path.reversal({b + 1, c});
    const std::array lengths{a_b1 + c_a1 + b_c1, a_b1 + d(c, b) + a1_c1 + turn_first,
                             d(a, c) + d(b + 1, a + 1) + b_c1 + turn_second,
                             d(a, b) + d(a + 1, c) + d(b + 1, c + 1) + turn_first + turn_second};
    const auto way = std::min_element(lengths.begin(), lengths.end()) - lengths.begin();
    Move move = keeping(a);
    if (way == 3) {
        move.backward(a + 1, b).backward(b + 1, c);
    } else {
        move.through(b + 1, c, way == 2).through(a + 1, b, way == 1);
    }
    consider(move.finish_from(c + 1), temperatures.order);
}

}  // namespace ttp::routing
