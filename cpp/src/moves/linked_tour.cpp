#include "moves/linked_tour.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "moves/parameters.hpp"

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
      longest_(std::min(capacity,
                        MoveParameters::few_cities + static_cast<int>(std::sqrt(profile.size())))),
      lift_(context.instance.data().edge_weight_type == EdgeWeightType::Euc2D ? 0.5 : 1 - 1e-7) {}

bool SegmentMover::splice(int first, int last, int opening, int leg, bool reversed,
                          double allowance) {
    const LinkedCity& target = cities_[leg];
    const int after_leg = target.next;
    const int before = cities_[first].previous;
    const int after = cities_[last].next;
    const bool is_whole = opening == last;
    const int head = is_whole ? first : cities_[opening].next;
    const int entry = reversed ? opening : head;
    const int exit = reversed ? head : opening;
    const float closing = is_whole ? 0 : distance(last, first);
    moved_.size = 0;
    if (!append(moved_, exit, reversed, reversed ? last : first, distance(exit, after_leg)) ||
        (!is_whole && !append(moved_, reversed ? first : last, reversed, entry, closing)) ||
        moved_.holds(leg) || moved_.holds(after_leg))
        return false;

    const double worth = worth_gain(moved_, after_leg);
    const double inner =
        moved_.length - moved_.legs[0] + (is_whole ? 0 : cities_[opening].leg - closing);
    const double freed = cities_[before].leg + inner + cities_[last].leg - distance(before, after);
    const double added = distance(leg, entry) + moved_.length - target.leg;
    const double gain = worth + cities_[before].rent * freed - target.rent * added +
                        overlap(moved_.picked, freed, target.rent);
    if (gain + allowance <= 0) return false;
    join(before, after);
    insert(moved_, leg, after_leg, target.rent);
    return true;
}

bool SegmentMover::exchange(int first, int last, int other_first, int other_last, bool reversed,
                            double allowance) {
    const int before = cities_[first].previous;
    const int after = cities_[last].next;
    const int other_before = cities_[other_first].previous;
    const int other_after = cities_[other_last].next;
    const auto gather = [&](Segment& segment, int entry, int exit, int next) {
        if (reversed) std::swap(entry, exit);
        segment.size = 0;
        return append(segment, exit, reversed, entry, distance(exit, next));
    };
    if (!gather(moved_, first, last, other_after) ||
        !gather(swapped_, other_first, other_last, after) || moved_.holds(other_before) ||
        moved_.holds(other_after) || swapped_.holds(before) || swapped_.holds(after))
        return false;

    const double worth = worth_gain(moved_, other_after) + worth_gain(swapped_, after);
    // What each place grows by, where `comes` replaces `goes`.
    const auto growth = [&](int start, int end, const Segment& goes, const Segment& comes) {
        return distance(start, comes.cities[comes.size - 1]) + comes.length -
               (cities_[start].leg + goes.length - goes.legs[0] + cities_[end].leg);
    };
    const double here = growth(before, last, moved_, swapped_);
    const double there = growth(other_before, other_last, swapped_, moved_);
    const float rent = cities_[before].rent;
    const float other_rent = cities_[other_before].rent;
    const double gain = worth - rent * here - other_rent * there +
                        overlap(moved_.picked - swapped_.picked, rent < other_rent ? there : -here,
                                std::min(rent, other_rent));
    if (gain + allowance <= 0) return false;
    const float last_rent = cities_[last].rent;
    insert(moved_, other_before, other_after, cities_[other_last].rent);
    insert(swapped_, before, after, last_rent);
    return true;
}

bool SegmentMover::reverse(int early, int late, double allowance) {
    const int first = cities_[early].next;
    const int after = cities_[late].next;
    moved_.size = 0;
    if (!append(moved_, first, true, late, distance(first, after))) return false;
    const double saved =
        cities_[early].leg + cities_[late].leg - distance(early, late) - moved_.legs[0];
    if (saved * cities_[early].rent + worth_gain(moved_, after) + allowance <= 0) return false;
    insert(moved_, early, after, cities_[late].rent);
    return true;
}

bool SegmentMover::reverse_both(int early, int middle, int late, double allowance) {
    const int first = cities_[early].next;
    const int second = cities_[middle].next;
    const int after = cities_[late].next;
    const float joint = distance(first, late);
    moved_.size = 0;
    if (!append(moved_, second, true, late, distance(second, after)) || moved_.holds(early) ||
        !append(moved_, first, true, middle, joint))
        return false;
    const double saved = cities_[early].leg + cities_[middle].leg + cities_[late].leg -
                         distance(early, middle) - joint - moved_.legs[0];
    if (saved * cities_[early].rent + worth_gain(moved_, after) + allowance <= 0) return false;
    insert(moved_, early, after, cities_[late].rent);
    return true;
}

/// Walks from `from` to `to` into the segment, which `link` joins. False if that is too far or
/// passes home.
bool SegmentMover::append(Segment& segment, int from, bool forward, int to, float link) const {
    for (int city = from, size = segment.size; size < longest_ && city != 0 && owns(city);) {
        const LinkedCity& here = cities_[city];
        segment.legs[size] = forward || city == from ? link : here.leg;
        segment.cities[size++] = city;
        if (city == to) {
            segment.size = size;
            return true;
        }
        link = here.leg;
        city = forward ? here.next : here.previous;
    }
    return false;
}

/// Stamps the segment as if it led to the city `after`, and returns the worth that it gains there.
double SegmentMover::worth_gain(Segment& segment, int after) const {
    const double end = cities_[after].remaining;
    double length = 0;
    double picked = 0;
    double before = 0;
    for (int k = 0; k < segment.size; ++k) {
        length += segment.legs[k];
        segment.remainders[k] = end + length;
        segment.prices[k] = profile_.price_at(end + length);
        picked += cities_[segment.cities[k]].picked;
        before += cities_[segment.cities[k]].worth;
    }
    segment.length = length;
    segment.picked = picked;
    return context_.worth.of(segment.cities.data(), segment.prices.data(), segment.size) - before;
}

/// The stamps at a segment's new place still count its own length or weight. This refunds that.
double SegmentMover::overlap(double weight, double length, double rent) const {
    return weight * length * context_.instance.drag() * rent * rent / context_.instance.rent();
}

/// Links the segment between two cities, with the stamps that worth_gain() found.
void SegmentMover::insert(const Segment& segment, int before, int after, float last_rent) {
    const double end_rank = after == 0 ? profile_.size() : cities_[after].rank;
    const double rank_step = (end_rank - cities_[before].rank) / (segment.size + 1);
    const float rent_step = (last_rent - cities_[before].rent) / static_cast<float>(segment.size);
    for (int k = 0; k < segment.size; ++k) {
        const int city = segment.cities[k];
        LinkedCity& here = cities_[city];
        here.next = after;
        cities_[std::exchange(after, city)].previous = city;
        here.rank = end_rank - rank_step * (k + 1);
        here.remaining = segment.remainders[k];
        here.leg = segment.legs[k];
        here.rent = last_rent - rent_step * static_cast<float>(k);
        here.price = segment.prices[k];
        here.worth = context_.worth.of(city, here.price);
    }
    join(before, after);
}

void SegmentMover::join(int from, int to) {
    cities_[from].next = to;
    cities_[from].leg = distance(from, to);
    cities_[to].previous = from;
}

}  // namespace ttp
