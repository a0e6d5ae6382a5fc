#include "tour/lin_kernighan.hpp"

#include <algorithm>
#include <utility>

namespace ttp {
namespace {

std::vector<Point> points_of(const Instance& instance, const Tour& tour, Stretch stretch) {
    std::vector<Point> points(stretch.size);
    for (int i = 0; i < stretch.size; ++i)
        points[i] = instance.cities()[tour[(stretch.begin + i) % tour.size()]];
    return points;
}

}  // namespace

LinKernighan::LinKernighan(const Instance& instance, const Neighbours& neighbours, const Tour& tour,
                           const std::vector<int>& position, Stretch stretch, Reach reach,
                           const double* weights)
    : reach_(reach),
      size_(stretch.size),
      fixed_sum_(size_ < instance.num_cities() || weights ? size_ - 1 : -1),
      points_(points_of(instance, tour, stretch)),
      distance_(points_.data(), instance.data().edge_weight_type),
      half_weights_(size_, 0.5),
      tour_(size_),
      is_active_(size_) {
    const int n = instance.num_cities();
    for (int i = 0; weights && i < size_; ++i)
        half_weights_[i] = weights[(stretch.begin + i) % n] / 2;

    for (int i = 0; i < size_; ++i) {
        const auto first = static_cast<int>(candidates_.size());
        first_candidate_.push_back(first);
        for (const auto& neighbour : neighbours[tour[(stretch.begin + i) % n]]) {
            int offset = position[neighbour.city] - stretch.begin;
            if (offset < 0) offset += n;
            if (offset < size_) candidates_.push_back({offset, cost(i, offset)});
        }
        std::sort(candidates_.begin() + first, candidates_.end(),
                  [](Candidate a, Candidate b) { return a.cost < b.cost; });
        if (i > 0) tolerance_ += 1e-12 * cost(i - 1, i);
    }
    first_candidate_.push_back(static_cast<int>(candidates_.size()));
}

void LinKernighan::descend(const Budget& budget) {
    for (int city = 0; city < size_; ++city) activate(city);
    repair(&budget);
    steps_in_hand_ = first_steps;
}

double LinKernighan::kick(Random& random) {
    journal_.clear();
    std::array<int, 4> cuts{};
    if (!pick_bridge(random, cuts)) return 0;

    steps_in_hand_ += steps_a_kick;
    const auto [a, b, c, d] = cuts;
    const int a2 = tour_.next(a), b2 = tour_.next(b), c2 = tour_.next(c), d2 = tour_.next(d);
    const double gain = cost(a, a2) + cost(b, b2) + cost(c, c2) + cost(d, d2) -
                        (cost(a, c2) + cost(d, b2) + cost(c, a2) + cost(b, d2));
    exchange(a, a2, d, d2);
    exchange(a, d, c2, c);
    exchange(d, c, b2, b);
    exchange(c, b, a2, d2);
    for (const int city : {a, a2, b, b2, c, c2, d, d2}) activate(city);
    const double total = gain + repair(nullptr);
    return std::abs(total) > tolerance_ ? total : 0;
}

/// Four cities in tour order, found by short random walks over the candidates.
bool LinKernighan::pick_bridge(Random& random, std::array<int, 4>& cuts) const {
    // Long edges hold most of what can still be gained.
    int city = random.below(size_);
    for (int draw = 1; draw < reach_.draws; ++draw) {
        const int rival = random.below(size_);
        if (distance_(rival, tour_.next(rival)) > distance_(city, tour_.next(city))) city = rival;
    }
    for (int& cut : cuts) {
        for (int step = &cut == cuts.data() ? 0 : random.between(2, reach_.walk); step > 0;
             --step) {
            const int count = first_candidate_[city + 1] - first_candidate_[city];
            const int choice = random.below(count + 1);
            city = choice < count ? candidates_[first_candidate_[city] + choice].city
                                  : tour_.next(city);
        }
        if (is_fixed(city, tour_.next(city))) return false;
        cut = city;
    }
    std::sort(cuts.begin(), cuts.end(), [&](int a, int b) { return tour_.key(a) < tour_.key(b); });
    return std::adjacent_find(cuts.begin(), cuts.end()) == cuts.end();
}

void LinKernighan::order(std::vector<int>& offsets) const {
    offsets.resize(size_);
    const bool forward = !is_fixed(0, tour_.next(0));
    int city = 0;
    for (int& offset : offsets)
        offset = std::exchange(city, forward ? tour_.next(city) : tour_.previous(city));
}

/// If a budget is given, this is a full descent, which can be stopped and cannot be undone.
double LinKernighan::repair(const Budget* budget) {
    double total = 0;
    for (int turn = 1; !active_.empty(); ++turn) {
        if (budget && turn % 64 == 0 && budget->stopped()) break;
        const int t1 = active_.front();
        active_.pop_front();
        is_active_[t1] = 0;
        if (!budget && steps_in_hand_ <= 0) continue;
        double gain = improve_from(t1, tour_.next(t1));
        if (gain == 0) gain = improve_from(t1, tour_.previous(t1));
        total += gain;
        if (budget) journal_.clear();
    }
    return total;
}

double LinKernighan::improve_from(int t1, int t2) {
    if (is_fixed(t1, t2)) return 0;
    const std::size_t start = journal_.size();
    added_.clear();
    double gain = cost(t1, t2);
    for (int depth = 0; depth < reach_.steps; ++depth) {
        const Step step =
            tour_.next(t1) == t2 ? best_step<true>(t1, t2, gain) : best_step<false>(t1, t2, gain);
        if (step.t3 < 0 || (!step.closes && depth + 1 == reach_.steps)) break;
        apply(t1, t2, step);
        --steps_in_hand_;
        if (step.closes) {
            for (std::size_t i = start; i < journal_.size(); ++i) {
                for (const int city : journal_[i]) activate(city);
            }
            return step.gain;
        }
        added_.push_back({t2, step.t3});
        added_.push_back({step.t4, step.t5});
        t2 = step.t6;
        gain = step.gain;
    }
    undo_to(start);
    return 0;
}

/// The first step that closes with a gain, else the one that leaves the most to go on with.
template <bool forward>
LinKernighan::Step LinKernighan::best_step(int t1, int t2, double gain) const {
    const auto after = [&](int city) { return forward ? tour_.next(city) : tour_.previous(city); };
    const auto before = [&](int city) { return forward ? tour_.previous(city) : tour_.next(city); };
    Step best;
    const int after_t2 = after(t2);
    for (int i = first_candidate_[t2]; i < first_candidate_[t2 + 1] && candidates_[i].cost < gain;
         ++i) {
        const int t3 = candidates_[i].city;
        if (t3 == t1 || t3 == after_t2) continue;
        for (const bool is_two_opt : {true, false}) {
            const int t4 = is_two_opt ? before(t3) : after(t3);
            if (is_fixed(t3, t4)) continue;
            const double gain2 = gain - candidates_[i].cost + cost(t3, t4);
            if (is_two_opt) {
                const double closed = gain2 - cost(t4, t1);
                if (closed > tolerance_) return {t3, t4, -1, -1, closed, true};
            }

            const int beyond_t4 = is_two_opt ? before(t4) : after(t4);
            for (int k = first_candidate_[t4];
                 k < first_candidate_[t4 + 1] && candidates_[k].cost < gain2; ++k) {
                const int t5 = candidates_[k].city;
                if (t5 == t3 || t5 == beyond_t4) continue;
                // Without the 2-opt, t2..t3 has become a loop, which t5-t6 must open.
                const bool inside = forward ? tour_.between(t2, t5, t3) : tour_.between(t3, t5, t2);
                if (is_two_opt ? t5 == t1 : !inside) continue;
                for (int side = 0; side < (is_two_opt || t5 == t2 ? 1 : 2); ++side) {
                    const int t6 = inside && side == 0 ? after(t5) : before(t5);
                    if (is_fixed(t5, t6)) continue;
                    const double gain3 = gain2 - candidates_[k].cost + cost(t5, t6);
                    const double closed = gain3 - cost(t6, t1);
                    if (closed > tolerance_) return {t3, t4, t5, t6, closed, true};
                    if (gain3 > best.gain && !was_added(t5, t6) && !was_added(t3, t4))
                        best = {t3, t4, t5, t6, gain3, false};
                }
            }
        }
    }
    return best;
}

bool LinKernighan::was_added(int a, int b) const {
    return std::any_of(added_.begin(), added_.end(), [&](const auto& edge) {
        return (edge[0] == a && edge[1] == b) || (edge[0] == b && edge[1] == a);
    });
}

void LinKernighan::apply(int t1, int t2, const Step& step) {
    const auto [t3, t4, t5, t6, gain, closes] = step;
    const bool forward = tour_.next(t1) == t2;
    const auto follows = [&](int a, int b) { return (tour_.next(a) == b) == forward; };
    if (!follows(t3, t4)) {  // One or two 2-opt moves.
        exchange(t1, t2, t4, t3);
        if (t5 >= 0) exchange(t1, t4, t6, t5);
    } else if (follows(t5, t6)) {  // Two segments change places.
        exchange(t1, t2, t3, t4);
        exchange(t1, t3, t6, t5);
        exchange(t3, t5, t2, t4);
    } else {  // Two segments turn round where they are.
        exchange(t1, t2, t6, t5);
        exchange(t2, t5, t3, t4);
    }
}

/// Replaces a-b and c-d, which point the same way, by a-c and b-d.
void LinKernighan::exchange(int a, int b, int c, int d) {
    journal_.push_back({a, b, c, d});
    tour_.next(a) == b ? tour_.reverse(b, c) : tour_.reverse(c, b);
}

void LinKernighan::undo_to(std::size_t exchanges) {
    for (; journal_.size() > exchanges; journal_.pop_back()) {
        const auto [a, b, c, d] = journal_.back();
        tour_.next(a) == c ? tour_.reverse(c, b) : tour_.reverse(b, c);
    }
}

void LinKernighan::activate(int city) {
    if (!std::exchange(is_active_[city], 1)) active_.push_back(city);
}

}  // namespace ttp
