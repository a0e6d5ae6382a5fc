#include "front/rent_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "front/subset.hpp"
#include "model/limits.hpp"
#include "packing/dynamic_programme.hpp"
#include "run/parallel.hpp"
#include "run/supervise.hpp"
#include "tour/tour_builder.hpp"

namespace ttp {
namespace {

class RentSearch {
  public:
    RentSearch(const Instance& instance, const FrontOptions& options, const SolveFunction& solve,
               Archive& archive, const Budget& budget, const std::function<bool()>& stopped,
               Random& random)
        : instance_(instance),
          options_(options),
          solve_(solve),
          archive_(archive),
          budget_(budget),
          stopped_(stopped),
          random_(random) {}

    void search() {
        constexpr double seconds_per_city = 1.5e-4;  // Shorter runs would be mostly set-up.
        const int rounds = static_cast<int>(
            std::clamp(budget_.seconds() / (seconds_per_city * instance_.num_cities()), 4.0, 32.0));
        repack({{archive_.entries()[0].solution.tour, 0}}, careful);
        const Evaluation richest = archive_.entries().back().evaluation;
        even_rent_ = (static_cast<double>(richest.profit) + 1) / (richest.time + 1);

        // A rough front comes first, for those who stop early.
        vary({{find_short_tour({0, rough_share}), even_rent_}}, rough_share * budget_.seconds());
        const Tour shortest = find_short_tour(fastest_end);
        supported_.push_back(archive_.entries()[0].evaluation);
        const double least_rent = 1e-3 * even_rent_;
        std::vector<double> rents = {least_rent};
        while (static_cast<int>(rents.size()) < side_by_side()) rents.push_back(any_rent());
        run(rents, rounds);
        // So small a rent only chooses among the knapsacks of the highest profit.
        const Tour rich_tour = best_at(least_rent).tour;
        repack({{rich_tour, 1e-9 * even_rent_}}, careful);
        // The richest knapsack may have been found on the first, rough tour, and fits any other.
        const Packing richest_packing = archive_.entries().back().solution.packing;
        for (const Tour& end : {shortest, rich_tour})
            archive_.add(instance_, {end, richest_packing});

        for (int left = rounds - 1; left > 0 && !stopped_(); --left)
            run(rents_of_wide_gaps(), left);
        while (!stopped_() && settle_chosen()) {
        }
    }

  private:
    static constexpr double quick = 1e6;  // Efforts of price_packing().
    static constexpr double careful = 1e8;
    static constexpr TourEffort fastest_end{30, 0.17};
    static constexpr double rough_share = 0.01;     // Of the time, for the first step,
    static constexpr double settling_share = 0.08;  // and for the last.

    static constexpr double near_spread = 0.3;  // Of the logarithm of a rent.

    struct Repacking {
        Tour tour;
        double rent;
    };

    /// All parallel work runs under supervise(), which polls `stopped` and keeps fork() safe.
    void supervised(const std::function<void(const Budget&)>& work) {
        Budget budget(budget_.seconds() - budget_.elapsed(), {}, budget_.threads());
        try {
            supervise(budget, [&] { work(budget); }, stopped_);
        } catch (const Interrupted&) {
            return;  // What the archive holds stands.
        }
    }

    /// The fastest end carries nothing, so it is a plain travelling salesman's problem.
    Tour find_short_tour(TourEffort effort) {
        Tour tour = archive_.entries()[0].solution.tour;
        supervised([&](const Budget& budget) {
            tour = TourBuilder(instance_, "lk", nullptr, budget).build(effort, random_);
        });
        archive_.add(instance_, {tour, Packing(instance_.num_items())});
        return tour;
    }

    /// Packs anew around each solution that would be kept now. Between its neighbours it covers a
    /// rectangle, which is largest where the front's slope is that of the rectangle's diagonal.
    /// False if it has no such solution.
    bool settle_chosen() {
        const std::vector<int> chosen =
            best_subset(archive_, options_.max_solutions, options_.reference);
        std::vector<Evaluation> corners;
        for (const int index : chosen) corners.push_back(archive_.entries()[index].evaluation);
        if (options_.reference) {
            corners.insert(corners.begin(), Evaluation{});
            corners.emplace_back().time = options_.reference->time;
        }
        bool has_work = false;
        for (std::size_t next = 1; next + 1 < corners.size() && !stopped_();) {
            std::vector<Repacking> batch;
            for (; next + 1 < corners.size() && static_cast<int>(batch.size()) < side_by_side();
                 ++next) {
                const double rent =
                    static_cast<double>(corners[next].profit - corners[next - 1].profit) /
                    (corners[next + 1].time - corners[next].time) *
                    std::exp(near_spread * (2 * random_.uniform() - 1));
                if (rent > 0 && std::isfinite(rent)) batch.push_back({best_at(rent).tour, rent});
            }
            has_work = has_work || !batch.empty();
            repack(batch, quick);
        }
        return has_work;
    }

    /// How many copies of the instance and its solutions a fair amount of memory holds.
    int affordable_copies() const {
        return 1 + 4'000'000 / (instance_.num_items() + 4 * instance_.num_cities());
    }
    int side_by_side() const { return std::min(budget_.threads(), affordable_copies()); }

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

    double any_rent() { return even_rent_ * std::exp(4 * random_.uniform() - 2); }

    /// For neighbours among the runs' results that span much area, the rent at which both are
    /// equally good: it favours their middle. Noise lets narrower gaps have a turn when a run
    /// cannot split the widest.
    std::vector<double> rents_of_wide_gaps() {
        std::sort(supported_.begin(), supported_.end(),
                  [](const Evaluation& a, const Evaluation& b) { return a.profit < b.profit; });
        std::vector<std::pair<double, double>> gaps;  // Minus the area, and the rent.
        for (std::size_t i = 1; i < supported_.size(); ++i) {
            const auto profit =
                static_cast<double>(supported_[i].profit - supported_[i - 1].profit);
            const double time = supported_[i].time - supported_[i - 1].time;
            if (profit > 0 && time > 0)
                gaps.emplace_back(-random_.uniform() * profit * time, profit / time);
        }
        std::sort(gaps.begin(), gaps.end());
        std::vector<double> rents(side_by_side());
        for (std::size_t i = 0; i < rents.size(); ++i)
            rents[i] = i < gaps.size() ? gaps[i].second : any_rent();
        return rents;
    }

    /// Runs auto at these rents side by side, which wastes less than threads that share a run.
    /// They get their share of the time that `left` rounds still have.
    void run(const std::vector<double>& rents, int left) {
        constexpr double search_share = 0.9;
        const double began = budget_.elapsed();
        const double seconds =
            std::max(0.0, (1 - settling_share) * budget_.seconds() - began) / left;
        if (stopped_()) return;
        const int count = static_cast<int>(rents.size());
        std::vector<Options> options(count);
        for (int task = 0; task < count; ++task) {
            options[task].time_limit = search_share * seconds;
            options[task].seed = random_.next();
            options[task].threads = budget_.threads() / count;
            options[task].initial = best_at(rents[task]);
        }
        std::vector<Result> results(count);
        supervised([&](const Budget& budget) {
            parallel_for(budget, count, [&](int task) {
                options[task].callback = [&](const Progress&) { return budget.stopped(); };
                results[task] = solve_(with_rent(rents[task]), options[task]);
            });
        });
        std::vector<Repacking> found;
        for (int task = 0; task < count; ++task) {
            supported_.push_back(results[task].evaluation);
            archive_.add(instance_, results[task].solution);
            found.push_back({std::move(results[task].solution.tour), rents[task]});
        }
        vary(found, began + seconds);
    }

    /// The same tours at nearby rents fill the front between the runs.
    void vary(const std::vector<Repacking>& found, double deadline) {
        constexpr int fewest_variants = 2;  // Even if the runs were late.
        constexpr int most_variants = 40;
        const int variants = std::min(most_variants, affordable_copies());
        for (int variant = 0; variant < variants && !stopped_(); ++variant) {
            if (variant >= fewest_variants && budget_.elapsed() > deadline) return;
            std::vector<Repacking> batch = found;
            const double spread = variant % 4 == 0 ? 2 : near_spread;
            for (Repacking& one : batch) one.rent *= std::exp(spread * (2 * random_.uniform() - 1));
            repack(batch, quick);
        }
    }

    void repack(const std::vector<Repacking>& batch, double effort) {
        std::vector<Solution> packed(batch.size());
        supervised([&](const Budget& budget) {
            parallel_for(budget, static_cast<int>(batch.size()), [&](int task) {
                const Instance priced = with_rent(batch[task].rent);
                const ItemsByCity by_city(priced);
                const Route route(priced, batch[task].tour);
                packed[task] = {
                    route.tour,
                    price_packing(by_city, route, find_prices(by_city, route), effort, budget)};
            });
        });
        for (Solution& solution : packed) {
            if (!solution.tour.empty()) archive_.add(instance_, std::move(solution));
        }
    }

    const Instance& instance_;
    const FrontOptions& options_;
    const SolveFunction& solve_;
    Archive& archive_;
    const Budget& budget_;
    const std::function<bool()>& stopped_;
    Random& random_;
    double even_rent_ = 1;               // At which the richest solution earns nothing.
    std::vector<Evaluation> supported_;  // The result of each run.
};

}  // namespace

void search_rents(const Instance& instance, const FrontOptions& options, const SolveFunction& solve,
                  Archive& archive, const Budget& budget, const std::function<bool()>& stopped,
                  Random& random) {
    RentSearch(instance, options, solve, archive, budget, stopped, random).search();
}

}  // namespace ttp
