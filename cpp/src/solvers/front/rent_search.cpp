#include "solvers/front/rent_search.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <mutex>
#include <utility>

#include "run/parallel.hpp"
#include "solvers/front/repacker.hpp"
#include "tour/tour_builder.hpp"

namespace ttp {
namespace {

/// Carries solutions from the runs' threads to the one that owns the archive.
class Inbox {
  public:
    using Shared = std::shared_ptr<const Solution>;

    void put(Shared solution) {
        const std::lock_guard lock(mutex_);
        solutions_.push_back(std::move(solution));
    }
    std::vector<Shared> take() {
        const std::lock_guard lock(mutex_);
        return std::exchange(solutions_, {});
    }

  private:
    std::mutex mutex_;
    std::vector<Shared> solutions_;
};

class RentSearch {
  public:
    RentSearch(const Instance& instance, const FrontOptions& options, const SolveFunction& solve,
               Archive& archive, const Budget& budget, const std::function<bool()>& stopped,
               Random& random)
        : instance_(instance),
          solve_(solve),
          archive_(archive),
          budget_(budget),
          stopped_(stopped),
          random_(random),
          repacker_(instance, options, archive, budget, stopped, random) {}

    void search() {
        constexpr double seconds_per_city = 2.5e-4;  // Shorter runs would be mostly set-up.
        const int rounds = static_cast<int>(
            std::clamp(budget_.seconds() / (seconds_per_city * instance_.num_cities()), 4.0, 32.0));
        repacker_.repack({{archive_.entries()[0].solution.tour, 0}}, Repacker::careful);
        const Evaluation richest = archive_.entries().back().evaluation;
        even_rent_ = (static_cast<double>(richest.profit) + 1) / (richest.time + 1);

        // A rough front comes first, for those who stop early.
        repacker_.vary({{find_short_tour({0, rough_share}), even_rent_}},
                       rough_share * budget_.seconds());
        const Tour shortest = find_short_tour(fastest_end);
        supported_.push_back(archive_.entries()[0].evaluation);
        // Long runs come first, since all later ones start from their tours.
        run(central_rents(), opening_share);
        const double least_rent = 1e-3 * even_rent_;
        std::vector<double> rents = rents_of_wide_gaps();
        rents.back() = least_rent;
        run(rents, 1.0 / rounds);
        // So small a rent only chooses among the knapsacks of the highest profit.
        const Tour rich_tour = archive_.best_at(least_rent).tour;
        repacker_.repack({{rich_tour, 1e-9 * even_rent_}}, Repacker::careful);
        // The richest knapsack may have been found on the first, rough tour, and fits any other.
        const Packing richest_packing = archive_.entries().back().solution.packing;
        for (const Tour& end : {shortest, rich_tour})
            archive_.add(instance_, {end, richest_packing});

        for (int left = rounds - 1; left > 0 && !stopped_(); --left)
            run(rents_of_wide_gaps(), 1.0 / left);
        while (!stopped_() && repacker_.settle_chosen()) {
        }
    }

  private:
    static constexpr TourEffort fastest_end{30, 0.17, 0.4};
    static constexpr double rough_share = 0.01;  // The rough front gets this share of the time.
    // The last repacking gets this share of the time.
    static constexpr double settling_share = 0.12;
    // The first runs get this share of the runs' time.
    static constexpr double opening_share = 0.4;

    /// The fastest end carries nothing, so it is a plain travelling salesman's problem.
    Tour find_short_tour(TourEffort effort) {
        Tour tour = archive_.entries()[0].solution.tour;
        supervised(budget_, stopped_, [&](const Budget& budget) {
            const LazyNeighbours neighbours(instance_);
            tour = TourBuilder(instance_, neighbours, "lk", nullptr, budget).build(effort, random_);
        });
        archive_.add(instance_, {tour, Packing(instance_.num_items())});
        return tour;
    }

    double any_rent() { return even_rent_ * std::exp(4 * random_.uniform() - 2); }

    /// Spread over the front's bend, which holds most of what can be gained.
    std::vector<double> central_rents() const {
        std::vector<double> rents(repacker_.side_by_side());
        for (std::size_t i = 0; i < rents.size(); ++i)
            rents[i] =
                0.4 * even_rent_ *
                std::pow(18, (static_cast<double>(i) + 0.5) / static_cast<double>(rents.size()));
        return rents;
    }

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
        std::vector<double> rents(repacker_.side_by_side());
        for (std::size_t i = 0; i < rents.size(); ++i)
            rents[i] = i < gaps.size() ? gaps[i].second : any_rent();
        return rents;
    }

    /// Runs auto at these rents side by side, which wastes less than threads that share a run.
    /// They get `share` of the time that is left for runs.
    void run(const std::vector<double>& rents, double share) {
        constexpr double search_share = 0.9;
        const double began = budget_.elapsed();
        const double seconds =
            share * std::max(0.0, (1 - settling_share) * budget_.seconds() - began);
        if (stopped_()) return;
        const int count = static_cast<int>(rents.size());
        std::vector<Options> options(count);
        for (int task = 0; task < count; ++task) {
            options[task].time_limit = search_share * seconds;
            options[task].seed = random_.next();
            options[task].threads = budget_.threads() / count;
            options[task].initial = archive_.best_at(rents[task]);
        }
        std::vector<Result> results(count);
        Inbox inbox;
        const auto watch = [&] {
            for (const auto& solution : inbox.take()) archive_.add(instance_, *solution);
            return stopped_();
        };
        supervised(budget_, watch, [&](const Budget& budget) {
            parallel_for(budget, count, [&](int task) {
                options[task].callback = [&](const Progress& progress) {
                    if (progress.improved) inbox.put(progress.best);
                    return budget.stopped();
                };
                results[task] = solve_(with_rent(instance_, rents[task]), options[task]);
            });
        });
        std::vector<Repacker::Task> found;
        for (int task = 0; task < count; ++task) {
            supported_.push_back(results[task].evaluation);
            found.push_back({std::move(results[task].solution.tour), rents[task]});
        }
        repacker_.vary(found, began + seconds);
    }

    const Instance& instance_;
    const SolveFunction& solve_;
    Archive& archive_;
    const Budget& budget_;
    const std::function<bool()>& stopped_;
    Random& random_;
    Repacker repacker_;
    double even_rent_ = 1;               // At this rent, the richest solution earns nothing.
    std::vector<Evaluation> supported_;  // The result of each run.
};

}  // namespace

void search_rents(const Instance& instance, const FrontOptions& options, const SolveFunction& solve,
                  Archive& archive, const Budget& budget, const std::function<bool()>& stopped,
                  Random& random) {
    RentSearch(instance, options, solve, archive, budget, stopped, random).search();
}

}  // namespace ttp
