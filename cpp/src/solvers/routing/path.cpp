#include "solvers/routing/path.hpp"

#include "solvers/routing/move.hpp"

namespace ttp::orienteering {

std::vector<int> with_ends(const Context& context, const Tour& stops) {
    std::vector<int> cities{0};
    cities.insert(cities.end(), stops.begin(), stops.end());
    cities.push_back(context.destination);
    return cities;
}

Path::Path(const Context& context, const Solution& solution)
    : context_(&context),
      cities_(with_ends(context, solution.tour)),
      legs_(cities_.size()),
      positions_(context.instance.num_cities(), -1),
      weight_at_(positions_.size()),
      profit_at_(positions_.size()),
      packing_(solution.packing.size()) {
    const ItemsByCity& by_city = context.by_city;
    for (const int city : cities_) {
        for (int index = by_city.first(city) + 1; index < by_city.first(city + 1); ++index) {
            if (solution.packing[by_city.last_item(index)]) flip(by_city.last_item(index));
        }
    }
    for (int i = 0; i < last(); ++i) legs_[i] = context.distance(cities_[i], cities_[i + 1]);
    sum_from(0);
}

void Path::copy_to(Solution& solution) const {
    solution.tour.assign(cities_.begin() + 1, cities_.end() - 1);
    solution.packing = packing_;
}

void Path::apply(const Move& move) {
    const ItemsByCity& by_city = context_->by_city;
    for (int i = move.left_[0]; i <= move.left_[1]; ++i) unpack(cities_[i]);
    new_cities_.clear();
    new_legs_.clear();
    for (int k = 0; k < move.size_; ++k) {
        const Move::Piece& piece = move.pieces_[k];
        const int from = piece.first;
        const int to = piece.second;
        if (piece.kind != Move::Kind::Flip) new_legs_.push_back(piece.leg);
        switch (piece.kind) {
            case Move::Kind::Forward:
                new_cities_.insert(new_cities_.end(), cities_.begin() + from,
                                   cities_.begin() + to + 1);
                new_legs_.insert(new_legs_.end(), legs_.begin() + from, legs_.begin() + to);
                break;
            case Move::Kind::Backward:
                new_cities_.insert(new_cities_.end(), cities_.rend() - to - 1,
                                   cities_.rend() - from);
                new_legs_.insert(new_legs_.end(), legs_.rend() - to, legs_.rend() - from);
                break;
            case Move::Kind::Visit:
                new_cities_.push_back(piece.first);
                for (int index = by_city.first(piece.first) + 1; index <= piece.second; ++index)
                    flip(by_city.last_item(index));
                break;
            case Move::Kind::Flip:
                flip(piece.first);
        }
    }
    cities_.resize(move.head_ + 1);
    cities_.insert(cities_.end(), new_cities_.begin(), new_cities_.end());
    legs_.resize(move.head_);
    legs_.insert(legs_.end(), new_legs_.begin(), new_legs_.end());
    legs_.push_back(0);
    sum_from(move.head_);
}

void Path::unpack(int city) {
    const ItemsByCity& by_city = context_->by_city;
    for (int index = by_city.first(city) + 1; index < by_city.first(city + 1); ++index)
        packing_[by_city.last_item(index)] = 0;
    profit_ -= profit_at_[city];
    weight_at_[city] = profit_at_[city] = 0;
    positions_[city] = -1;
}

void Path::flip(int item) {
    const Item& data = context_->instance.items()[item];
    const double sign = takes(item) ? -1 : 1;
    packing_[item] ^= 1;
    weight_at_[data.city] += sign * static_cast<double>(data.weight);
    profit_at_[data.city] += sign * static_cast<double>(data.profit);
    profit_ += sign * static_cast<double>(data.profit);
}

void Path::sum_from(int position) {
    const int size = last() + 1;
    loads_.resize(size);
    sums_.resize(size);
    const double speed = context_->instance.max_speed();
    const double drag = context_->instance.drag();
    double load = position > 0 ? loads_[position - 1] : 0;
    Sums sums = sums_[position];
    for (int i = position; i < size; ++i) {
        positions_[cities_[i]] = i;
        sums_[i] = sums;
        loads_[i] = load += weight_at_[cities_[i]];
        const double slowness = 1 / (speed - drag * load);
        const double time = legs_[i] * slowness;
        const double delay = time * slowness * drag;
        sums = {sums.time + time, sums.delay + delay, sums.loaded_delay + delay * load};
    }
}

}  // namespace ttp::orienteering
