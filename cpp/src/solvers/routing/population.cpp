#include "solvers/routing/population.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/routing/breeder.hpp"
#include "solvers/routing/crossing.hpp"
#include "solvers/routing/parameters.hpp"

namespace ttp::routing {
namespace {

/// The routes of one epoch, best first.
class Population {
  public:
    /// An annealing gets about `depth` trials for each stop.
    Population(Search& search, double depth) : search_(search), depth_(depth) {}

    /// Anneals new routes, and adds the best route so far to them.
    void found(double count, double heat, double amount) {
        members_.resize(whole_lanes(count));
        work(amount, [&](Breeder& breeder) { breeder.explore(search_.best.multipliers, heat); });
        members_.push_back(search_.best);
        rank();
    }

    void cross(double amount) {
        cross_members(search_, members_, amount);
        rank();
    }

    /// The best `count` members stay, and each makes children that may replace it.
    void breed(double count, double amount) {
        const std::vector<Candidate> mates = members_;
        members_.resize(whole_lanes(count), search_.best);
        work(amount, [&](Breeder& breeder) { breeder.improve(mates); });
        rank();
    }

  private:
    /// Rounds a number of members so that all threads are busy, unless iterations are counted.
    int whole_lanes(double count) const {
        const int lanes = search_.budget.plans_by_iterations() ? 1 : search_.budget.threads();
        return lanes * std::max(1, static_cast<int>(std::lround(count / lanes)));
    }

    void work(double amount, const std::function<void(Breeder&)>& step) {
        const int count = static_cast<int>(members_.size());
        search_.share_out(count, amount, [&](int task, Span& span, Random& stream) {
            Breeder breeder(search_.context, members_[task], search_.report, span, stream, depth_);
            step(breeder);
        });
    }

    void rank() {
        std::stable_sort(members_.begin(), members_.end(),
                         [](const Candidate& a, const Candidate& b) { return a.beats(b); });
        while (members_.size() > 1 && !members_.back().exists()) members_.pop_back();
        if (!search_.best.beats(members_.front())) search_.best = members_.front();
    }

    Search& search_;
    double depth_;
    std::vector<Candidate> members_;
};

/// What an epoch may spend.
struct Epoch {
    double amount;        // In the unit of the budget's plan.
    double depth_a_unit;  // The depth that one such unit buys.

    double root() const { return std::sqrt(std::max(0.0, amount * depth_a_unit)); }
    double depth() const {
        return std::clamp(Tuning::depth * root(), Tuning::least_depth, Tuning::most_depth);
    }
};

/// Where the choice of stops matters, a few deeply annealed routes breed while the worst drop out.
void choose_stops(Search& search, Epoch epoch) {
    constexpr double most_flags = 5e7;  // This limits the memory of all members' packings.
    const double end = search.budget.spent() + epoch.amount;
    const double most = most_flags / static_cast<double>(search.context.items.size());
    const double first =
        std::max(Tuning::last_population, std::min(Tuning::first_population * epoch.root(), most));

    Population population(search, epoch.depth());
    population.found(first, Tuning::start_heat, Tuning::first_share * epoch.amount);
    for (int round = 0; round < Tuning::rounds && !search.budget.exhausted(); ++round) {
        const auto amount = [&] {
            return (end - search.budget.spent()) / (Tuning::rounds - round);
        };
        const double share = round / (Tuning::rounds - 1.0);
        if (search.context.distance.is_directed()) population.cross(Tuning::minor_share * amount());
        population.breed(first * std::pow(Tuning::last_population / first, share), amount());
    }
}

/// Where only the order matters, many briefly annealed routes are crossed until they agree.
void order_stops(Search& search, Epoch epoch) {
    const double began = search.budget.spent();
    const double one_founder = Tuning::founder_depth / epoch.depth_a_unit;
    const double founding =
        std::min(Tuning::first_share * epoch.amount, Tuning::most_founders * one_founder);
    const auto used = [&] { return search.budget.spent() - began; };

    Population population(search, Tuning::founder_depth);
    population.found(std::max(Tuning::last_population, founding / one_founder),
                     Tuning::start_heat / 2, founding);
    population.cross((1 - Tuning::minor_share) * epoch.amount - used());
    population.breed(Tuning::last_population,
                     std::min(Tuning::minor_share * used(), epoch.amount - used()));
}

}  // namespace

void breed_population(Search& search) {
    const Context& context = search.context;
    const double size = size_of(search.best.solution.tour);
    const double depth_a_unit = search.pace / size;
    const Epoch epoch{std::min(search.left(), Tuning::epoch_depth / depth_a_unit), depth_a_unit};
    const bool is_ordering = size >= Tuning::ordering_share * size_of(context.useful_stops);
    if (is_ordering && context.distance.is_directed()) {
        order_stops(search, epoch);
    } else {
        choose_stops(search, epoch);
    }
}

}  // namespace ttp::routing
