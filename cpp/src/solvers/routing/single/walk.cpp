#include "solvers/routing/single/walk.hpp"

#include <algorithm>
#include <array>
#include <utility>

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
    load_distance_price_ =
        time_price_ / context_.speed * context_.drag + context_.rent * context_.cost_drag;
    priced_value_ = at_present_prices(path.travel(), path.goods());
}

inline double Walk::at_present_prices(const Travel& travel, const Goods& goods) const {
    return goods.profit - length_price_ * travel.length -
           load_distance_price_ * travel.load_distance - weight_price_ * goods.weight -
           time_price_ * goods.service;
}

inline void Walk::consider(const Proposal& proposal, double at_temperature) {
    constexpr double hopeless = 9;  // A loss of this many temperatures is never accepted.
    // The penalties are convex, so the present prices bound the gain of most moves cheaply.
    if (at_present_prices(proposal.least_travel(), proposal.goods()) - priced_value_ >
        -hopeless * at_temperature)
        decide(proposal, at_temperature);
}

[[gnu::noinline]] void Walk::decide(const Proposal& proposal, double at_temperature) {
    if (proposal.goods().weight > context_.heaviest) return;
    const double least_value = value_ - at_temperature * random_.exponential();
    if (value_of(proposal.least_travel(), proposal.goods()) <= least_value) return;
    if (value_of(proposal.travel(), proposal.goods()) <= least_value) return;
    path.apply(proposal);
    revalue();
    keep_if_best();
}

void Walk::keep_if_best() {
    if (!path.scores().beats(best)) return;
    if (Candidate candidate = path.as_candidate({}); candidate.exists())
        best = std::move(candidate);
}

/// While the path takes a missing road, half of the moves start at an end of one.
inline int Walk::random_position() {
    int position = random_.between(0, path.last());
    if (!path.takes_missing_road() || random_.coin()) return position;
    while (position < path.last() && path.leg(position) < context_.missing_leg) ++position;
    return std::min(position + random_.coin(), path.last());
}

/// Draws a neighbour. Its rank is the product of three uniform draws, which favours near ones.
inline int Walk::neighbour(int city, bool is_inward) {
    const Neighbours::List list = context_.near(city, is_inward);
    const std::uint64_t bits = random_.next();
    const std::uint64_t share = (bits & 0xFFFF) * (bits >> 16 & 0xFFFF) * (bits >> 48);
    return list[static_cast<int>((share * list.size()) >> 48)].city;
}

/// The items that pay at `position`, and at least the best one.
inline int Walk::prefix_for(int city, int position) const {
    const RankedItems& ranked = context_.ranked;
    if (ranked.end(city) - ranked.begin(city) == 1) return ranked.end(city);
    if (!ranked.has_items(city)) return RankedItems::no_items;
    return ranked.prefix_at(
        city, weight_price_ + load_distance_price_ * path.marginal_load_distance(position));
}

inline bool Walk::may_drop(int from, int to) const {
    if (from <= 0 || to >= path.last()) return false;
    for (int position = from; position <= to; ++position) {
        if (context_.ranked.is_required(path.city(position))) return false;
    }
    return std::none_of(pinned.begin(), pinned.end(), [&](int city) {
        return from <= path.position(city) && path.position(city) <= to;
    });
}

// Inlining all moves into this function makes trials about a third faster.
[[gnu::flatten]] void Walk::try_move() {
    const int position = random_position();
    // Flips and drops are each one trial in fifteen. The others join a city to a neighbour.
    const int draw = random_.below(30);
    if (draw < 2) return try_flip(position);
    if (draw < 4) return try_drop(position, position);
    const bool is_after = draw % 2 == 0;
    const int city = neighbour(path.city(position), !is_after);
    if (path.position(city) < 0) return try_adding(position, city, is_after);
    try_reordering(position, path.position(city), is_after);
}

/// A random item at `position` that may be taken or put back, or -1.
inline int Walk::item_to_flip(int position) {
    const int city = path.city(position);
    const int first = context_.ranked.begin(city) + context_.ranked.is_required(city);
    if (first >= context_.ranked.end(city)) return -1;
    const int item = context_.ranked.item(random_.between(first, context_.ranked.end(city) - 1));
    const bool is_stop = position > 0 && position < path.last();
    const bool empties_stop = is_stop && path.takes(item) && path.items_at(position) == 1;
    return empties_stop && !context_.may_pass_through ? -1 : item;
}

/// Flips one item, or exchanges it for another of the same city.
void Walk::try_flip(int position) {
    const int item = item_to_flip(position);
    if (item < 0) return;
    Proposal proposal = keeping(position);
    proposal.flip(item);
    const int other = random_.coin() ? item_to_flip(position) : -1;
    if (other >= 0 && path.takes(other) != path.takes(item)) proposal.flip(other);
    consider(proposal.finish_from(position + 1), flip_temperature);
}

void Walk::try_drop(int from, int to) {
    if (may_drop(from, to))
        consider(keeping(from - 1).leave(from, to).finish_from(to + 1), temperature);
}

/// Puts an unvisited city next to `position`, either as well as the others or in place of one.
void Walk::try_adding(int position, int city, bool is_after) {
    const int after = position - !is_after;
    if (after < 0 || after >= path.last()) return;
    if (!context_.may_pass_through && !context_.ranked.has_items(city)) return;
    const int draw = random_.below(16);
    const int prefix = prefix_for(city, after);
    if (draw < 9)
        return consider(keeping(after).visit(city, prefix).finish_from(after + 1), temperature);
    // The city that makes way is this one, the next, or any.
    const int gone = draw < 11   ? position
                     : draw < 13 ? after + is_after
                                 : random_.between(0, path.last());
    if (!may_drop(gone, gone)) return;
    Proposal proposal = keeping(std::min(after, gone - 1));
    if (gone <= after) proposal.forward(gone + 1, after);
    proposal.leave(gone, gone).visit(city, prefix);
    if (gone > after) proposal.forward(after + 1, gone - 1);
    consider(proposal.finish_from(std::max(gone, after) + 1), temperature);
}

/// Makes `other` follow `position`, or come before it: by 2-opt, by a relocation, by dropping the
/// few stops between them, or by 3-opt.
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
            consider(keeping(from - 1).backward(from, to).finish_from(to + 1), temperature);
    } else if (draw < 8) {
        try_relocation(other, position - side);
    } else if (draw < 9) {
        if (high - low < 12) try_drop(low + 1, high - 1);
    } else {
        try_three_opt(position, other, side);
    }
}

/// Moves one city with its items.
void Walk::try_relocation(int from, int after) {
    if (from == 0 || from == path.last() || after < 0 || after >= path.last()) return;
    if (after == from || after == from - 1) return;
    Proposal proposal = keeping(std::min(from - 1, after));
    if (from < after) proposal.forward(from + 1, after);
    proposal.forward(from, from);
    if (from > after) proposal.forward(after + 1, from - 1);
    consider(proposal.finish_from(std::max(from, after) + 1), temperature);
}

/// Breaks a leg at each of the two positions and a third nearby, and joins the parts anew.
void Walk::try_three_opt(int position, int other, int side) {
    const int first = position - side;
    if (first < 0 || first >= path.last()) return;
    const auto d = [&](int i, int j) { return context_.distance(path.city(i), path.city(j)); };
    const double gain = path.leg(first) - (side ? d(other, position) : d(position, other));
    if (gain * length_price_ < -temperature) return;

    // If both sides are the opposite of the first leg's, two subpaths can change places without
    // being reversed. That is the move that pays on directed legs.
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
    Proposal proposal = keeping(a);
    if (way == 3) {
        proposal.backward(a + 1, b).backward(b + 1, c);
    } else {
        proposal.through(b + 1, c, way == 2).through(a + 1, b, way == 1);
    }
    consider(proposal.finish_from(c + 1), temperature);
}

}  // namespace ttp::routing
