#include "moves/linked_tour.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ttp {

std::vector<LinkedCity> link_cities(const SearchContext& context, const PricedTour& tour) {
    const int n = tour.size();
    const Prices& prices = tour.prices();
    std::vector<LinkedCity> cities(n);
    for (int i = 0; i < n; ++i) {
        const int city = tour.tour()[i];
        const double remaining =
            i == 0 ? 0 : tour.route().remaining_distance[i];  // Home is the end.
        const float price = tour.price_at(remaining);
        cities[city] = {tour.tour()[i + 1 == n ? 0 : i + 1],
                        tour.tour()[i == 0 ? n - 1 : i - 1],
                        0,
                        static_cast<float>(prices.load[i] - (i > 0 ? prices.load[i - 1] : 0)),
                        context.instance.cities()[city],
                        static_cast<double>(i),
                        remaining,
                        static_cast<float>(tour.route().legs[i]),
                        static_cast<float>(context.instance.rent() * prices.slowness[i]),
                        price,
                        context.worth.of(city, price)};
    }
    return cities;
}

Tour unlink_cities(const std::vector<LinkedCity>& cities) {
    Tour tour(cities.size());
    int city = 0;
    for (int& slot : tour) slot = std::exchange(city, cities[city].next);
    return tour;
}

SegmentMover::SegmentMover(const SearchContext& context, const PricedTour& profile,
                           std::vector<LinkedCity>& cities, int region)
    : context_(context),
      profile_(profile),
      cities_(cities.data()),
      region_(region),
      longest_(std::min(capacity, 3 + static_cast<int>(1.3 * std::sqrt(profile.size())))),
      lift_(context.instance.data().edge_weight_type == EdgeWeightType::Euc2D ? 0.5 : 1 - 1e-7) {}

bool SegmentMover::relocate(int first, int last, int leg, bool reversed, double allowance) {
    const LinkedCity& target = cities_[leg];
    const int after_leg = target.next;
    const int before = cities_[first].previous;
    const int after = cities_[last].next;
    const int entry = reversed ? last : first;
    const int exit = reversed ? first : last;
    size_ = 0;
    if (!append(exit, reversed, entry, distance(exit, after_leg))) return false;

    double length = 0;
    double picked = 0;
    for (int k = 0; k < size_; ++k) {
        if (segment_[k] == leg || segment_[k] == after_leg) return false;
        length += legs_[k];
        picked += cities_[segment_[k]].picked;
    }
    const double freed =
        cities_[before].leg + length - legs_[0] + cities_[last].leg - distance(before, after);
    const double added = distance(leg, entry) + length - target.leg;
    // The stamps at the new place still count the segment's own length or weight.
    const double overlap = picked * freed * context_.instance.drag() * target.rent * target.rent /
                           context_.instance.rent();
    const double gain = cities_[before].rent * freed - target.rent * added + overlap +
                        worth_gain(cities_[after_leg].remaining);
    if (gain + allowance <= 0) return false;
    join(before, after);
    insert(leg, after_leg, target.rent);
    return true;
}

bool SegmentMover::reverse(int early, int late, double allowance) {
    const int first = cities_[early].next;
    const int after = cities_[late].next;
    size_ = 0;
    if (!append(first, true, late, distance(first, after))) return false;
    const double saved = cities_[early].leg + cities_[late].leg - distance(early, late) - legs_[0];
    if (saved * cities_[early].rent + worth_gain(cities_[after].remaining) + allowance <= 0)
        return false;
    insert(early, after, cities_[late].rent);
    return true;
}

bool SegmentMover::reverse_both(int early, int middle, int late, double allowance) {
    const int first = cities_[early].next;
    const int second = cities_[middle].next;
    const int after = cities_[late].next;
    const float joint = distance(first, late);
    size_ = 0;
    if (!append(second, true, late, distance(second, after))) return false;
    const auto end = segment_.begin() + size_;
    if (std::find(segment_.begin(), end, early) != end || !append(first, true, middle, joint))
        return false;
    const double saved = cities_[early].leg + cities_[middle].leg + cities_[late].leg -
                         distance(early, middle) - joint - legs_[0];
    if (saved * cities_[early].rent + worth_gain(cities_[after].remaining) + allowance <= 0)
        return false;
    insert(early, after, cities_[late].rent);
    return true;
}

/// Walks from `from` to `to` into the segment, which `link` joins. False if that is too far or
/// passes home.
bool SegmentMover::append(int from, bool forward, int to, float link) {
    for (int city = from; size_ < longest_ && city != 0 && owns(city);) {
        const LinkedCity& here = cities_[city];
        legs_[size_] = forward || city == from ? link : here.leg;
        segment_[size_++] = city;
        if (city == to) return true;
        link = here.leg;
        city = forward ? here.next : here.previous;
    }
    return false;
}

/// The gain in worth if the segment led to a city at the given remaining distance.
double SegmentMover::worth_gain(double remaining) {
    double before = 0;
    for (int k = 0; k < size_; ++k) {
        remainders_[k] = remaining += legs_[k];
        prices_[k] = profile_.price_at(remaining);
        before += cities_[segment_[k]].worth;
    }
    return context_.worth.of(segment_.data(), prices_.data(), size_) - before;
}

/// Links the segment between two cities, with the stamps that worth_gain() found.
void SegmentMover::insert(int before, int after, float last_rent) {
    const double end_rank = after == 0 ? profile_.size() : cities_[after].rank;
    const double rank_step = (end_rank - cities_[before].rank) / (size_ + 1);
    const float rent_step = (last_rent - cities_[before].rent) / static_cast<float>(size_);
    for (int k = 0; k < size_; ++k) {
        const int city = segment_[k];
        LinkedCity& here = cities_[city];
        here.next = after;
        cities_[std::exchange(after, city)].previous = city;
        here.rank = end_rank - rank_step * (k + 1);
        here.remaining = remainders_[k];
        here.leg = legs_[k];
        here.rent = last_rent - rent_step * static_cast<float>(k);
        here.price = prices_[k];
        here.worth = context_.worth.of(city, prices_[k]);
    }
    join(before, after);
}

void SegmentMover::join(int from, int to) {
    cities_[from].next = to;
    cities_[from].leg = distance(from, to);
    cities_[to].previous = from;
}

}  // namespace ttp
