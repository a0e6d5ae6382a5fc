#include "front/rent_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "model/limits.hpp"
#include "packing/dynamic_programme.hpp"

namespace ttp {
namespace {

class RentSearch {
  public:
    RentSearch(const Instance& instance, const SolveFunction& solve, Archive& archive,
               const Budget& budget, const std::function<bool()>& stopped, Random& random)
        : instance_(instance),
          solve_(solve),
          archive_(archive),
          budget_(budget),
          stopped_(stopped),
          random_(random) {}

    void search() {
        constexpr double seconds_per_city = 2e-4;  // Shorter runs would be mostly set-up.
        const int runs = static_cast<int>(
            std::clamp(budget_.seconds() / (seconds_per_city * instance_.num_cities()), 4.0, 48.0));
        const Tour tour = archive_.entries()[0].solution.tour;
        repack(tour, 0, careful);
        const Evaluation richest = archive_.entries().back().evaluation;
        const double even_rent = (static_cast<double>(richest.profit) + 1) / (richest.time + 1);

        const std::array ends = {run(1e6 * even_rent, nullptr, runs),
                                 run(1e-3 * even_rent, nullptr, runs - 1)};
        // So small a rent only chooses among the knapsacks of the highest profit.
        repack(best_at(1e-3 * even_rent).tour, 1e-9 * even_rent, careful);
        // The richest knapsack may have been found on the first, rough tour, and fits any other.
        const Packing richest_packing = archive_.entries().back().solution.packing;
        for (const Tour& end : ends) {
            if (!end.empty()) archive_.add(instance_, {end, richest_packing});
        }
        for (int left = runs - 2; left > 0 && !stopped_() && supported_.size() > 1; --left) {
            // The rent at which the ends of the widest gap are equally good favours its middle.
            const auto [quicker, richer] = widest_gap();
            const Evaluation low = supported_[quicker];
            const Evaluation high = supported_[richer];
            const double slope =
                static_cast<double>(high.profit - low.profit) / (high.time - low.time);
            const double rent = slope > 0 && std::isfinite(slope)
                                    ? slope
                                    : even_rent * std::exp(4 * random_.uniform() - 2);
            run(rent, &best_at(rent), left);
        }
    }

  private:
    static constexpr double quick = 1e6;  // Efforts of price_packing().
    static constexpr double careful = 1e8;

    Instance with_rent(double rent) const {
        InstanceData data = instance_.data();
        data.rent = std::min(rent, limits::rent);
        return Instance(std::move(data));
    }

    const Solution& best_at(double rent) const {
        const auto value = [&](const Archive::Entry& entry) {
            return static_cast<double>(entry.evaluation.profit) - rent * entry.evaluation.time;
        };
        return std::max_element(archive_.entries().begin(), archive_.entries().end(),
                                [&](const auto& a, const auto& b) { return value(a) < value(b); })
            ->solution;
    }

    /// Neighbours among the runs' results that span much area. Noise lets narrower gaps have a
    /// turn when a run cannot split the widest.
    std::pair<std::size_t, std::size_t> widest_gap() {
        std::sort(supported_.begin(), supported_.end(),
                  [](const Evaluation& a, const Evaluation& b) { return a.profit < b.profit; });
        std::size_t widest = 1;
        double most = 0;
        for (std::size_t i = 1; i < supported_.size(); ++i) {
            const double area =
                random_.uniform() *
                static_cast<double>(supported_[i].profit - supported_[i - 1].profit) *
                (supported_[i].time - supported_[i - 1].time);
            if (area > most) std::tie(most, widest) = std::pair(area, i);
        }
        return {widest - 1, widest};
    }

    /// One run of auto, for its share of the time that `left` runs still have. Returns its
    /// tour, or none if it was stopped before it began.
    Tour run(double rent, const Solution* start, int left) {
        constexpr int fewest_variants = 8;  // Even if the run was late.
        constexpr int most_variants = 60;
        constexpr double search_share = 0.85;
        const double began = budget_.elapsed();
        const double seconds = std::max(0.0, budget_.seconds() - began) / left;
        if (stopped_()) return {};
        Options options;
        options.time_limit = search_share * seconds;
        options.seed = random_.next();
        options.threads = budget_.threads();
        if (start) options.initial = *start;
        options.callback = [&](const Progress& progress) {
            if (progress.improved) archive_.add(instance_, *progress.best);
            return stopped_();
        };
        const Result result = solve_(with_rent(rent), options);
        supported_.push_back(result.evaluation);

        // The same tour at nearby rents fills the front between the runs. Fewer items allow more
        // variants in the same memory.
        const int variants = std::min(
            most_variants, 1 + 4'000'000 / (instance_.num_items() + 4 * instance_.num_cities()));
        for (int variant = 0; variant < variants && !stopped_(); ++variant) {
            if (variant >= fewest_variants && budget_.elapsed() > began + seconds) break;
            const double spread = variant % 4 == 0 ? 2 : 0.3;
            repack(result.solution.tour, rent * std::exp(spread * (2 * random_.uniform() - 1)),
                   quick);
        }
        return result.solution.tour;
    }

    void repack(const Tour& tour, double rent, double effort) {
        const Instance priced = with_rent(rent);
        const ItemsByCity by_city(priced);
        const Route route(priced, tour);
        archive_.add(instance_, {tour, price_packing(by_city, route, find_prices(by_city, route),
                                                     effort, budget_)});
    }

    const Instance& instance_;
    const SolveFunction& solve_;
    Archive& archive_;
    const Budget& budget_;
    const std::function<bool()>& stopped_;
    Random& random_;
    std::vector<Evaluation> supported_;  // The result of each run.
};

}  // namespace

void search_rents(const Instance& instance, const SolveFunction& solve, Archive& archive,
                  const Budget& budget, const std::function<bool()>& stopped, Random& random) {
    RentSearch(instance, solve, archive, budget, stopped, random).search();
}

}  // namespace ttp
