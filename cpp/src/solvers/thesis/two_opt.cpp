#include "solvers/thesis/two_opt.hpp"

#include <algorithm>
#include <utility>

namespace ttp {

TwoOpt::TwoOpt(const Instance& instance, const Neighbours& neighbours, bool tries_all)
    : neighbours_(neighbours), is_woken_(instance.num_cities()) {
    const Metric distance(instance);
    for (int from = 0; tries_all && from < instance.num_cities(); ++from) {
        for (int to = 0; to < instance.num_cities(); ++to) distances_.push_back(distance(from, to));
    }
}

int TwoOpt::descend(LoadedTour& tour, Random& random, const Budget& budget, int most) {
    Reverser reverser(tour);
    return descend(reverser, random, budget, most);
}

int TwoOpt::descend(Reverser& reverser, Random& random, const Budget& budget, int most) {
    int made = 0;
    if (!distances_.empty()) {
        while (made < most && !budget.stopped() && reverser.attempt_any(distances_, random)) ++made;
        return made;
    }
    // A reversal also changes what others gain, far from its ends.
    for (int before = -1; made > before && made < most;) {
        before = made;
        for (int city = 0; city < reverser.tour().size(); ++city) wake(city);
        made += search_woken(reverser, random, budget, most - made);
    }
    return made;
}

void TwoOpt::descend_from(int leg, Reverser& reverser, Random& random, const Budget& budget) {
    wake(reverser.tour().city(leg));
    wake(reverser.tour().city(leg + 1));
    search_woken(reverser, random, budget, std::numeric_limits<int>::max());
}

void TwoOpt::wake(int city) {
    if (!std::exchange(is_woken_[city], 1)) woken_.push_back(city);
}

int TwoOpt::search_woken(Reverser& reverser, Random& random, const Budget& budget, int most) {
    int made = 0;
    while (!woken_.empty() && made < most && !budget.stopped()) {
        std::swap(woken_[random.below(static_cast<int>(woken_.size()))], woken_.back());
        const int city = woken_.back();
        woken_.pop_back();
        is_woken_[city] = 0;
        made += improve_at(city, reverser, random);
    }
    return made;
}

bool TwoOpt::improve_at(int city, Reverser& reverser, Random& random) {
    const LoadedTour& tour = reverser.tour();
    const int n = tour.size();
    const Neighbours::List near = neighbours_[city];
    if (near.size() == 0) return false;
    if (city == 0 && exchange(0, n - 1, reverser)) return true;

    // Two cities are linked by cutting the legs that leave them, or those that reach them.
    const auto leg_of = [&](int one, bool reaching) {
        const int position = tour.position(one) - reaching;
        return position < 0 ? n - 1 : position;
    };
    const int links = 2 * near.size();
    for (int tried = 0, link = random.below(links); tried < links; ++tried) {
        const bool reaching = link % 2 != 0;
        if (exchange(leg_of(city, reaching), leg_of(near[link / 2].city, reaching), reverser))
            return true;
        if (++link == links) link = 0;
    }

    const int leg = tour.position(city);
    if (static_cast<float>(tour.leg(leg)) <= near[near.size() - 1].distance) return false;
    for (int tried = 0, other = random.below(n); tried < n; ++tried) {
        if (exchange(leg, other, reverser)) return true;
        if (++other == n) other = 0;
    }
    return false;
}

/// Replaces two legs if that pays.
bool TwoOpt::exchange(int leg, int other, Reverser& reverser) {
    if (!reverser.attempt(std::min(leg, other) + 1, std::max(leg, other))) return false;
    for (const int end : {leg, leg + 1, other, other + 1}) wake(reverser.tour().city(end));
    return true;
}

}  // namespace ttp
