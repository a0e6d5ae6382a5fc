#include "solvers/routing/single/path.hpp"

#include "model/kernels.hpp"
#include "solvers/routing/single/proposal.hpp"

namespace ttp::routing {
namespace {

template <class T>
void append(std::vector<T>& target, const std::vector<T>& source, int begin, int end,
            bool reversed) {
    if (reversed) {
        target.insert(target.end(), source.rend() - end, source.rend() - begin);
    } else {
        target.insert(target.end(), source.begin() + begin, source.begin() + end);
    }
}

template <class T>
void replace_from(int begin, std::vector<T>& target, const std::vector<T>& tail) {
    target.resize(begin);
    target.insert(target.end(), tail.begin(), tail.end());
}

}  // namespace

Path::Path(const Context& context, const Solution& solution)
    : context_(&context),
      cities_{0},
      positions_(context.destination + 1, -1),
      goods_at_(positions_.size()),
      counts_(positions_.size()),
      packing_(solution.packing.size()) {
    begin_draft(0);
    for (const int city : solution.tour) draft_city(city);
    draft_city(context.destination);
    const RankedItems& ranked = context.ranked;
    for (const int city : new_cities_) {
        for (int index = ranked.begin(city); index < ranked.end(city); ++index) {
            if (solution.packing[ranked.item(index)]) flip(ranked.item(index));
        }
    }
    adopt_draft(0);
}

Travel Path::exact_travel(Subpath subpath, bool is_reversed, double load) const {
    const double drag = context_->drag;
    const double shift = offset(subpath, is_reversed, load);
    if (drag == 0 || (shift == 0 && !is_reversed)) return least_travel(subpath, is_reversed, load);
    const Direction& direction = is_reversed ? behind() : ahead_;
    const double length = direction.length(subpath);
    const double slowed = kernels().travel_time(&direction.legs[subpath.from],
                                                &loads_[subpath.from], subpath.to - subpath.from,
                                                1 - drag * shift, is_reversed ? -drag : drag);
    return {length, (slowed - length) / drag};
}

void Path::copy_to(Solution& solution) const {
    solution.tour.assign(cities_.begin() + 1, cities_.end() - 1);
    solution.packing = packing_;
}

Candidate Path::as_candidate(Multipliers multipliers) const {
    Candidate candidate = scores();
    candidate.multipliers = multipliers;
    copy_to(candidate.solution);
    return context_->confirms(candidate) ? candidate : Candidate{};
}

void Path::apply(const Proposal& proposal) {
    for (int i = proposal.left_.from; i <= proposal.left_.to; ++i) unpack(cities_[i]);
    begin_draft(proposal.head_);
    for (int k = 0; k < proposal.size_; ++k) {
        const Proposal::Step& step = proposal.steps_[k];
        if (step.kind == Proposal::Kind::Flip) {
            flip(step.first);
        } else if (step.kind == Proposal::Kind::Visit) {
            draft_city(step.first);
            for (int index = context_->ranked.begin(step.first); index < step.second; ++index)
                flip(context_->ranked.item(index));
        } else {
            draft_subpath({step.first, step.second}, step.kind == Proposal::Kind::Backward);
        }
    }
    adopt_draft(proposal.head_);
}

void Path::reorder(const std::vector<Subpath>& subpaths) {
    begin_draft(subpaths[0].to);
    for (std::size_t k = 1; k < subpaths.size(); ++k) draft_subpath(subpaths[k], false);
    adopt_draft(subpaths[0].to);
}

void Path::unpack(int city) {
    const RankedItems& ranked = context_->ranked;
    for (int index = ranked.begin(city); index < ranked.end(city); ++index)
        packing_[ranked.item(index)] = 0;
    goods_.add(goods_at_[city], -1);
    goods_at_[city] = {};
    counts_[city] = 0;
    positions_[city] = -1;
}

void Path::flip(int item) {
    const Parcel& parcel = context_->items[item];
    const int sign = takes(item) ? -1 : 1;
    packing_[item] ^= 1;
    counts_[parcel.city] += sign;
    goods_at_[parcel.city].add(parcel.goods, sign);
    goods_.add(parcel.goods, sign);
}

void Path::begin_draft(int head) {
    new_cities_.assign(1, cities_[head]);
    new_ahead_.clear();
    new_behind_.clear();
}

void Path::draft_city(int city) {
    const Legs& distance = context_->distance;
    new_ahead_.push_back(distance(new_cities_.back(), city));
    if (distance.is_directed()) new_behind_.push_back(distance(city, new_cities_.back()));
    new_cities_.push_back(city);
}

void Path::draft_subpath(Subpath subpath, bool is_reversed) {
    const auto [from, to] = subpath;
    draft_city(cities_[is_reversed ? to : from]);
    append(new_cities_, cities_, from + !is_reversed, to + !is_reversed, is_reversed);
    append(new_ahead_, (is_reversed ? behind() : ahead_).legs, from, to, is_reversed);
    if (context_->distance.is_directed())
        append(new_behind_, (is_reversed ? ahead_ : behind_).legs, from, to, is_reversed);
}

void Path::adopt_draft(int head) {
    const bool is_directed = context_->distance.is_directed();
    replace_from(head, cities_, new_cities_);
    const int size = last() + 1;
    const auto adopt = [&](Direction& direction, const std::vector<double>& legs) {
        replace_from(head, direction.legs, legs);
        direction.legs.push_back(0);
        direction.sums.resize(size);
        return direction.sums[head];
    };
    Sums ahead = adopt(ahead_, new_ahead_);
    Sums behind = is_directed ? adopt(behind_, new_behind_) : Sums{};
    loads_.resize(size);

    const double drag = context_->drag;
    double load = load_before(head);
    for (int i = head; i < size; ++i) {
        positions_[cities_[i]] = i;
        loads_[i] = load += goods_at_[cities_[i]].weight;
        const double slowness = 1 / (1 - drag * load);
        const auto pass = [&](Direction& direction, Sums& sums) {
            direction.sums[i] = sums;
            const double slowed = direction.legs[i] * slowness;
            sums.travel.add({direction.legs[i], slowed * load});
            sums.slope += slowed * slowness;
            sums.loaded_slope += slowed * slowness * load;
        };
        pass(ahead_, ahead);
        if (is_directed) pass(behind_, behind);
    }
    goods_.weight = load;
}

}  // namespace ttp::routing
