#pragma once

#include <array>
#include <cstdint>

#include "solvers/routing/path.hpp"

namespace ttp::orienteering {

/// A new path, told from its start as a few pieces of the present one and single cities. Each
/// piece costs O(1): a leg's time is convex in its load, so its tangent gives a lower bound.
class Move {
  public:
    /// Begins with the positions up to `to`.
    Move(const Path& path, int to)
        : path_(path),
          context_(*path.context_),
          head_(to),
          at_(to),
          city_(path.cities_[to]),
          load_(path.loads_[to]),
          time_(path.sums_[to].time),
          profit_(path.profit_) {}

    /// Goes on through the positions `from` to `to`, if there are any.
    Move& forward(int from, int to) {
        if (from > to) return *this;
        const double leg =
            from == at_ + 1 ? path_.legs_[at_] : context_.distance(city_, path_.cities_[from]);
        add(Kind::Forward, from, to, leg);
        const double shift = load_ - path_.loads_[from - 1];
        const Path::Sums& first = path_.sums_[from];
        const Path::Sums& second = path_.sums_[to];
        time_ += second.time - first.time + shift * (second.delay - first.delay);
        load_ = path_.loads_[to] + shift;
        at_ = to;
        city_ = path_.cities_[to];
        return *this;
    }

    /// The same positions, from `to` back to `from`.
    Move& backward(int from, int to) {
        add(Kind::Backward, from, to, context_.distance(city_, path_.cities_[to]));
        const double mirror = load_ + path_.loads_[to];  // A leg's old and new load add up to it.
        const Path::Sums& first = path_.sums_[from];
        const Path::Sums& second = path_.sums_[to];
        time_ += second.time - first.time + mirror * (second.delay - first.delay) -
                 2 * (second.loaded_delay - first.loaded_delay);
        load_ = mirror - path_.loads_[from - 1];
        at_ = nowhere;
        city_ = path_.cities_[from];
        return *this;
    }

    Move& through(int from, int to, bool reversed) {
        return reversed ? backward(from, to) : forward(from, to);
    }

    Move& finish_from(int from) { return forward(from, path_.last()); }

    /// Goes to `city`, and takes this prefix of its items. If the path visits it, leave() it too.
    Move& visit(int city, int prefix) {
        add(Kind::Visit, city, prefix, context_.distance(city_, city));
        load_ += context_.by_city.prefix(prefix).weight;
        profit_ += context_.by_city.prefix(prefix).profit;
        at_ = nowhere;
        city_ = city;
        return *this;
    }

    /// Takes or puts back an item of the city just reached.
    Move& flip(int item) {
        pieces_[size_++] = {Kind::Flip, item, 0, 0, load_};
        const Item& data = context_.instance.items()[item];
        const double sign = path_.takes(item) ? -1 : 1;
        load_ += sign * static_cast<double>(data.weight);
        profit_ += sign * static_cast<double>(data.profit);
        return *this;
    }

    /// Gives up the items at positions that no piece holds. A move can do so once.
    Move& leave(int from, int to) {
        for (int i = from; i <= to; ++i) profit_ -= path_.profit_at_[path_.cities_[i]];
        left_ = {from, to};
        return *this;
    }

    double profit() const { return profit_; }
    double weight() const { return load_; }

    /// Both hold only for a weight up to the context's `heaviest`.
    double least_time() const { return time_; }
    double time() const;

  private:
    friend class Path;

    enum class Kind : std::uint8_t { Forward, Backward, Visit, Flip };
    struct Piece {
        Kind kind;
        int first;    // A position, a city or an item.
        int second;   // A position or a prefix.
        double leg;   // That leads to it,
        double load;  // and the load on that.
    };
    static constexpr int nowhere = -2;

    void add(Kind kind, int first, int second, double leg) {
        pieces_[size_++] = {kind, first, second, leg, load_};
        time_ += leg * context_.instance.slowness(load_);
    }

    const Path& path_;
    const Context& context_;
    int head_;
    int at_;  // The position that it has reached, if in the path's direction.
    int city_;
    double load_;
    double time_;
    double profit_;
    std::array<int, 2> left_{0, -1};
    int size_ = 0;
    std::array<Piece, 6> pieces_;
};

}  // namespace ttp::orienteering
