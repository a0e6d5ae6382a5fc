#include "solvers/front/repacker.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/limits.hpp"
#include "packing/dynamic_programme.hpp"
#include "run/parallel.hpp"
#include "run/supervise.hpp"
#include "solvers/front/subset.hpp"

namespace ttp {

void Repacker::repack(const std::vector<Task>& batch, double effort) {
    std::vector<Solution> packed(batch.size());
    supervised(budget_, stopped_, [&](const Budget& budget) {
        parallel_for(budget, static_cast<int>(batch.size()), [&](int task) {
            const Instance priced = with_rent(instance_, batch[task].rent);
            const ItemsByCity by_city(priced);
            const Route route(priced, batch[task].tour);
            packed[task] = {route.tour, price_packing(by_city, route, find_prices(by_city, route),
                                                      effort, budget)};
        });
    });
    for (Solution& solution : packed) {
        if (!solution.tour.empty()) archive_.add(instance_, std::move(solution));
    }
    // A long run meets more non-dominated solutions than memory holds.
    const int room = std::max(options_.max_solutions, std::min(1500, 20 * affordable_copies()));
    if (static_cast<int>(archive_.entries().size()) > 2 * room)
        archive_.keep(best_subset(archive_, room, {}));
}

void Repacker::vary(const std::vector<Task>& found, double deadline) {
    constexpr int fewest_variants = 2;  // They are made even after the deadline.
    constexpr int most_variants = 40;
    const int variants = std::min(most_variants, affordable_copies());
    for (int variant = 0; variant < variants && !stopped_(); ++variant) {
        if (variant >= fewest_variants && budget_.elapsed() > deadline) return;
        std::vector<Task> batch = found;
        const double spread = variant % 4 == 0 ? 2 : near_spread;
        for (Task& one : batch) one.rent *= std::exp(spread * (2 * random_.uniform() - 1));
        repack(batch, quick);
    }
}

/// Between its neighbours a solution covers a rectangle, which is largest where the front's slope
/// is that of the rectangle's diagonal.
bool Repacker::settle_chosen() {
    const std::vector<int> chosen =
        best_subset(archive_, options_.max_solutions, options_.reference);
    std::vector<Evaluation> corners;
    corners.reserve(chosen.size() + 2);
    for (const int index : chosen) corners.push_back(archive_.entries()[index].evaluation);
    if (options_.reference) {
        corners.insert(corners.begin(), Evaluation{});
        corners.emplace_back().time = options_.reference->time;
    }
    bool has_work = false;
    for (std::size_t next = 1; next + 1 < corners.size() && !stopped_();) {
        std::vector<Task> batch;
        for (; next + 1 < corners.size() && static_cast<int>(batch.size()) < side_by_side();
             ++next) {
            const double rent =
                static_cast<double>(corners[next].profit - corners[next - 1].profit) /
                (corners[next + 1].time - corners[next].time) *
                std::exp(near_spread * random_.uniform() * (2 * random_.uniform() - 1));
            if (rent > 0 && std::isfinite(rent))
                batch.push_back({archive_.best_at(rent).tour, rent});
        }
        has_work = has_work || !batch.empty();
        repack(batch, quick);
    }
    return has_work;
}

/// How many copies of the instance and its solutions a fair amount of memory holds.
int Repacker::affordable_copies() const {
    return 1 + 4'000'000 / (instance_.num_items() + 4 * instance_.num_cities());
}

int Repacker::side_by_side() const { return std::min(budget_.threads(), affordable_copies()); }

Instance with_rent(const Instance& instance, double rent) {
    InstanceData data = instance.data();
    data.rent = std::min(rent, limits::rent);
    return Instance(std::move(data));
}

void supervised(const Budget& budget, const std::function<bool()>& stopped,
                const std::function<void(const Budget&)>& work) {
    Budget rest(budget.seconds() - budget.elapsed(), {}, budget.threads());
    try {
        supervise(rest, [&] { work(rest); }, stopped);
    } catch (const Interrupted&) {
        return;  // The archive keeps what it has found.
    }
}

}  // namespace ttp
