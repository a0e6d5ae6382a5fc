#include "orienteering/evolution.hpp"

#include <algorithm>
#include <cmath>

#include "model/orienteering.hpp"
#include "orienteering/breeder.hpp"
#include "orienteering/parameters.hpp"
#include "orienteering/repacking.hpp"
#include "orienteering/shortening.hpp"
#include "orienteering/thinning.hpp"
#include "orienteering/window.hpp"
#include "run/parallel.hpp"

namespace ttp::orienteering {
namespace {

class Evolution {
  public:
    Evolution(const Context& context, Budget& budget, Record& record, Random& random)
        : context_(context), budget_(budget), record_(record), random_(random) {}

    void run(const std::optional<Solution>& initial) {
        start(initial);
        if (context_.useful_stops.empty()) return;
        while (!budget_.exhausted()) {
            if (stops() > tuning::most_stops) {
                pass_of_windows();
            } else {
                epoch();
            }
        }
    }

  private:
    double stops() const { return static_cast<double>(best_.solution.tour.size()) + 10; }

    /// In the unit of the budget's plan.
    double left() const { return budget_.size() - budget_.spent(); }
    int lanes() const { return budget_.plans_by_iterations() ? 1 : budget_.threads(); }

    void consider(Candidate candidate, const char* step) {
        if (!candidate.beats(best_)) return;
        best_ = std::move(candidate);
        record_.offer(best_.solution, step);
    }

    /// Divides `size` evenly among tasks. Counted iterations are dealt whole, so that no task
    /// depends on another's speed.
    void share_out(int tasks, double size, const std::function<void(int, Span&, Random&)>& work) {
        const bool is_counted = budget_.plans_by_iterations();
        const auto iterations =
            std::clamp<std::int64_t>(is_counted ? std::llround(size) : 1, 1,
                                     std::max<std::int64_t>(1, budget_.iterations_left()));
        const int workers = std::min(tasks, budget_.threads());
        parallel_for(budget_, tasks, random_, [&](int task, Random& stream) {
            const std::int64_t dealt = iterations / tasks + (task < iterations % tasks);
            Span span(budget_, is_counted ? static_cast<double>(dealt) : size * workers / tasks,
                      workers);
            if (!span.over()) work(task, span, stream);
        });
    }

    void start(const std::optional<Solution>& initial) {
        const double richest =
            Path(context_, packed_at(context_, context_.useful_stops, 0)).profit();
        const Multipliers guess{
            0.3 * std::max(richest, 1.0) / std::max(context_.problem.max_time(), 1e-9), 0};
        best_ = {{{}, Packing(context_.instance.num_items())}, 0, infinity, guess};
        consider(repacked(context_, {}, guess, -1, 1e7), "packing");
        if (context_.useful_stops.empty()) return;

        const double began = budget_.elapsed();
        Candidate grown;
        Span span(budget_, 0.03 * budget_.size());
        const double trials =
            std::min(1e5, 100 * (static_cast<double>(context_.useful_stops.size()) + 20));
        Breeder(context_, &record_, span, random_, 100)
            .grow(grown, waypoints(context_, random_), guess, {0.5, trials});
        const double seconds = (budget_.elapsed() - began) /
                               static_cast<double>(std::max<std::int64_t>(1, budget_.iterations()));
        budget_.expect(seconds / budget_.threads());
        pace_ = budget_.plans_by_iterations() ? 1 : budget_.threads() / std::max(seconds, 1e-6);
        consider(std::move(grown), "start");
        consider(
            thinned(context_, richest_cities(context_, random_).stops, guess.rent / 10, random_),
            "start");
        if (initial) {
            const Path path(context_, *initial);
            Solution useful;
            path.copy_to(useful);
            consider({std::move(useful), path.profit(), path.time(), best_.multipliers}, "initial");
        }
    }

    void epoch() {
        constexpr double most_trials_a_stop = 1e8;
        const double trials_a_unit = pace_ * trials_an_iteration / stops();
        const double size = std::min(left(), most_trials_a_stop / trials_a_unit);
        const double root = std::sqrt(size * trials_a_unit / 100);
        const double most = std::max(tuning::last_population, tuning::population * root);
        const double depth = std::clamp(tuning::depth * root, 100.0, tuning::most_depth);
        const int rounds = static_cast<int>(tuning::rounds);
        const double end = budget_.spent() + size;
        std::vector<Candidate> members;
        for (int round = 0; round <= rounds && !budget_.exhausted(); ++round) {
            const double wanted = most * std::pow(tuning::last_population / most,
                                                  std::max(0.0, round - 1.0) / (rounds - 1));
            const int count =
                lanes() * std::max(1, static_cast<int>(std::lround(wanted / lanes())));
            const double share = round == 0 ? tuning::first_share * size
                                            : (end - budget_.spent()) / (rounds + 1 - round);
            const std::vector<Candidate> mates = members;
            members.resize(count);
            share_out(count, share, [&](int task, Span& span, Random& stream) {
                Breeder breeder(context_, &record_, span, stream, depth);
                if (members[task].exists()) return breeder.improve(members[task], mates);
                breeder.explore(members[task], best_.multipliers);
            });
            if (round == 0) members.push_back(best_);
            members.erase(std::remove_if(members.begin(), members.end(),
                                         [](const Candidate& one) { return !one.exists(); }),
                          members.end());
            std::stable_sort(members.begin(), members.end(),
                             [](const Candidate& a, const Candidate& b) { return a.beats(b); });
            if (members[0].beats(best_)) best_ = members[0];
        }
    }

    void pass_of_windows() {
        const double began = budget_.spent();
        Solution shorter = best_.solution;
        shorten(context_, shorter, 0, random_);
        consider(repacked(context_, shorter.tour, best_.multipliers, best_.profit, 1e7),
                 "shortening");

        std::vector<Window> windows =
            cut_into_windows(context_, best_, static_cast<int>(tuning::window_size), random_);
        const double least = tuning::window_depth * stops() / trials_an_iteration / pace_;
        const double size = std::min(left(), std::max(least, std::min(began, left() / 4)));
        share_out(static_cast<int>(windows.size()), size,
                  [&](int task, Span& span, Random& stream) {
                      const Context part(windows[task].problem(), budget_);
                      Breeder(part, nullptr, span, stream, 1000)
                          .reheat(windows[task].best, {tuning::window_heat, infinity});
                  });
        Solution joined{{}, best_.solution.packing};
        for (const Window& window : windows) window.write_to(joined);
        joined.tour.pop_back();
        if (is_in_time(context_.problem, joined)) {
            const Path path(context_, joined);
            consider({joined, path.profit(), path.time(), best_.multipliers}, "windows");
        }
        consider(repacked(context_, joined.tour, best_.multipliers, best_.profit, 1e7), "packing");
    }

    const Context& context_;
    Budget& budget_;
    Record& record_;
    Random& random_;
    Candidate best_;
    double pace_ = 1;  // Iterations on all threads, for each unit of the budget.
};

}  // namespace

void evolve(const Problem& problem, const std::optional<Solution>& initial, Budget& budget,
            Record& record, Random& random) {
    const Context context(problem, budget);
    Evolution(context, budget, record, random).run(initial);
}

}  // namespace ttp::orienteering
