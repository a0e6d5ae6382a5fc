#include "ttp/front.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <utility>

#include "model/limits.hpp"
#include "model/precision.hpp"
#include "packing/dynamic_programme.hpp"
#include "run/random.hpp"
#include "search/archive.hpp"
#include "solvers/checked_budget.hpp"
#include "tour/construction.hpp"
#include "ttp/error.hpp"

namespace ttp {
namespace {

/// Builds the front from single-objective runs, since each rent favours one part of it.
class FrontSearch {
  public:
    FrontSearch(const Instance& instance, const FrontOptions& options, std::uint64_t seed)
        : instance_(instance),
          options_(options),
          budget_(checked_budget(default_time_limit(instance), options.time_limit, {},
                                 options.threads)),
          random_(seed) {
        archive_.add(instance, {space_filling_tour(instance), Packing(instance.num_items())});
    }

    /// Tries every tour and packing, if they are few. True if it came to the end.
    bool enumerate() {
        const double most_solutions = std::clamp(2e6 * budget_.seconds(), 1e5, 1e8);
        const int items = instance_.num_items();
        if (std::ldexp(std::tgamma(instance_.num_cities()), items) > most_solutions) return false;
        Solution solution{Tour(instance_.num_cities()), Packing(items)};
        std::iota(solution.tour.begin(), solution.tour.end(), 0);
        std::int64_t tried = 0;
        do {
            for (std::uint32_t subset = 0; subset < 1U << items; ++subset) {
                if (++tried % 4096 == 0 && stopped()) return false;
                std::int64_t weight = 0;
                for (int item = 0; item < items; ++item) {
                    solution.packing[item] = (subset >> item) & 1;
                    weight += solution.packing[item] * instance_.items()[item].weight;
                }
                if (weight > instance_.capacity()) continue;
                const Evaluation evaluation = evaluate(instance_, solution);
                if (archive_.wants(evaluation.time, evaluation.profit))
                    archive_.add(instance_, solution);
            }
        } while (std::next_permutation(solution.tour.begin() + 1, solution.tour.end()));
        return true;
    }

    void search() {
        constexpr double seconds_per_city = 2e-4;  // Shorter runs would be mostly set-up.
        const int runs = static_cast<int>(
            std::clamp(budget_.seconds() / (seconds_per_city * instance_.num_cities()), 4.0, 48.0));
        const Tour tour = archive_.entries()[0].solution.tour;
        repack(tour, 0, careful);
        const Evaluation richest = archive_.entries().back().evaluation;
        const double even_rent = (static_cast<double>(richest.profit) + 1) / (richest.time + 1);

        run(1e6 * even_rent, nullptr, runs);
        run(1e-3 * even_rent, nullptr, runs - 1);
        // So small a rent only chooses among the knapsacks of the highest profit.
        repack(best_at(1e-3 * even_rent).tour, 1e-9 * even_rent, careful);
        for (int left = runs - 2; left > 0 && !stopped() && supported_.size() > 1; --left) {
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

    Front result() const {
        Front found;
        for (const int index : archive_.best_subset(options_.max_solutions)) {
            found.solutions.push_back(archive_.entries()[index].solution);
            found.evaluations.push_back(archive_.entries()[index].evaluation);
        }
        return found;
    }

  private:
    static constexpr double quick = 1e6;  // Efforts of price_packing().
    static constexpr double careful = 1e8;

    void show_changes() {
        constexpr double interval = 2;
        constexpr double most_share = 0.05;
        const double began = budget_.elapsed();
        if (!options_.on_change || began < next_show_ || shown_ == archive_.changes()) return;
        shown_ = archive_.changes();
        options_.on_change(result());
        const double now = budget_.elapsed();
        next_show_ = now + std::max(std::min(interval, now), (now - began) / most_share);
    }

    bool stopped() {
        show_changes();
        if (options_.callback && options_.callback()) budget_.stop(StopReason::Callback);
        return budget_.stopped();
    }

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

    /// One run of auto, for its share of the time that `left` runs still have.
    void run(double rent, const Solution* start, int left) {
        constexpr int fewest_variants = 8;  // Even if the run was late.
        constexpr int most_variants = 60;
        constexpr double search_share = 0.85;
        const double began = budget_.elapsed();
        const double seconds = std::max(0.0, budget_.seconds() - began) / left;
        if (stopped()) return;
        Options options;
        options.time_limit = search_share * seconds;
        options.seed = random_.next();
        options.threads = budget_.threads();
        if (start) options.initial = *start;
        options.callback = [&](const Progress& progress) {
            if (progress.improved) archive_.add(instance_, *progress.best);
            return stopped();
        };
        const Result result = solve(with_rent(rent), options);
        supported_.push_back(result.evaluation);

        // The same tour at nearby rents fills the front between the runs. Fewer items allow more
        // variants in the same memory.
        const int variants = std::min(
            most_variants, 1 + 4'000'000 / (instance_.num_items() + 4 * instance_.num_cities()));
        for (int variant = 0; variant < variants && !stopped(); ++variant) {
            if (variant >= fewest_variants && budget_.elapsed() > began + seconds) break;
            const double spread = variant % 4 == 0 ? 2 : 0.3;
            repack(result.solution.tour, rent * std::exp(spread * (2 * random_.uniform() - 1)),
                   quick);
        }
    }

    void repack(const Tour& tour, double rent, double effort) {
        const Instance priced = with_rent(rent);
        const Stock stock(priced);
        const Route route(priced, tour);
        archive_.add(instance_, {tour, price_packing(stock, route, find_prices(stock, route),
                                                     effort, budget_)});
    }

    const Instance& instance_;
    const FrontOptions& options_;
    Budget budget_;
    Random random_;
    Archive archive_;
    std::int64_t shown_ =
        1;  // The archive's changes at the last show. Its first entry is a stopgap.
    double next_show_ = 0;
    std::vector<Evaluation> supported_;  // The result of each run.
};

}  // namespace

Front front(const Instance& instance, const FrontOptions& options) {
    if (options.max_solutions < 2) throw InputError("a front needs room for at least 2 solutions");
    const std::uint64_t seed = options.seed ? *options.seed : std::random_device()();
    FrontSearch search(instance, options, seed);
    const bool exact = search.enumerate();
    if (!exact) search.search();
    Front found = search.result();
    found.exact = exact && found.evaluations.back().time *
                                   (Archive::same_time - 1 + 2 * time_error(instance)) <=
                               proof_resolution;
    found.seed = seed;
    return found;
}

}  // namespace ttp
