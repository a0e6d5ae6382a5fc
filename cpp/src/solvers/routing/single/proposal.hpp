#pragma once

#include <array>
#include <cstdint>

#include "solvers/routing/single/path.hpp"

namespace ttp::routing {

/// The path that a move would make, as a concatenation of subpaths of the present one and single
/// cities. Each step costs O(1), and keeps a lower bound on the new path's travel.
class Proposal {
  public:
    /// Begins with the positions up to `to`.
    Proposal(const Context& context, const Path& path, int to)
        : path_(path),
          context_(context),
          head_(to),
          at_(to),
          city_(path.city(to)),
          travel_(path.travel_to(to)),
          goods_{path.load(to), path.goods().profit, path.goods().service} {}

    /// Goes on through the positions `from` to `to`, if there are any.
    Proposal& forward(int from, int to) {
        if (from > to) return *this;
        const bool stays = from == at_ + 1;
        add(Kind::Forward, from, to, stays ? path_.leg(at_) : leg_to(path_.city(from)));
        pass({from, to}, false);
        at_ = to;
        city_ = path_.city(to);
        return *this;
    }

    /// Goes through the same positions, from `to` back to `from`.
    Proposal& backward(int from, int to) {
        add(Kind::Backward, from, to, leg_to(path_.city(to)));
        pass({from, to}, true);
        at_ = nowhere;
        city_ = path_.city(from);
        return *this;
    }

    Proposal& through(int from, int to, bool reversed) {
        return reversed ? backward(from, to) : forward(from, to);
    }

    Proposal& finish_from(int from) { return forward(from, path_.last()); }

    /// Goes to `city`, and takes this prefix of its items. If the path visits it, leave() it too.
    Proposal& visit(int city, int prefix) {
        add(Kind::Visit, city, prefix, leg_to(city));
        goods_.add(context_.ranked.prefix(prefix));
        at_ = nowhere;
        city_ = city;
        return *this;
    }

    /// Takes or puts back an item of the city just reached.
    Proposal& flip(int item) {
        steps_[size_++] = {Kind::Flip, item, 0, 0, goods_.weight};
        goods_.add(context_.items[item].goods, path_.takes(item) ? -1 : 1);
        return *this;
    }

    /// Gives up the items at positions that no subpath holds. Call it at most once.
    Proposal& leave(int from, int to) {
        for (int i = from; i <= to; ++i) {
            goods_.profit -= path_.goods_at(i).profit;
            goods_.service -= path_.goods_at(i).service;
        }
        left_ = {from, to};
        return *this;
    }

    const Goods& goods() const { return goods_; }

    /// Both hold only for a weight up to the context's `heaviest`.
    const Travel& least_travel() const { return travel_; }
    Travel travel() const {
        if (context_.drag == 0) return travel_;
        Travel exact = path_.travel_to(head_);
        for (int k = 0; k < size_; ++k) {
            const auto [kind, from, to, leg, load] = steps_[k];
            exact.add(context_.leg(leg, load));
            if (kind == Kind::Forward || kind == Kind::Backward)
                exact.add(path_.exact_travel({from, to}, kind == Kind::Backward, load));
        }
        return exact;
    }

  private:
    friend class Path;

    enum class Kind : std::uint8_t { Forward, Backward, Visit, Flip };
    struct Step {
        Kind kind;
        int first;    // A position, a city or an item.
        int second;   // A position or a prefix.
        double leg;   // The length of the leg that leads to this step.
        double load;  // The load on that leg.
    };
    static constexpr int nowhere = -2;

    double leg_to(int city) const { return context_.distance(city_, city); }

    void add(Kind kind, int first, int second, double leg) {
        steps_[size_++] = {kind, first, second, leg, goods_.weight};
        travel_.add(context_.leg(leg, goods_.weight));
    }

    void pass(Subpath subpath, bool is_reversed) {
        travel_.add(path_.least_travel(subpath, is_reversed, goods_.weight));
        goods_.weight += path_.weight_of(subpath);
    }

    const Path& path_;
    const Context& context_;
    int head_;
    int at_;  // The position that it has reached, if it goes in the path's direction.
    int city_;
    Travel travel_;
    Goods goods_;  // Its weight is the load so far; its profit and service are the new totals.
    Subpath left_{0, -1};
    int size_ = 0;
    std::array<Step, 4> steps_;
};

}  // namespace ttp::routing
