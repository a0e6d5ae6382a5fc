#include "solvers/exact/subset_programme.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <tuple>
#include <utility>

#include "model/metric.hpp"
#include "solvers/exact/completion_bounds.hpp"

namespace ttp {
namespace {

struct OutOfMemory : std::exception {};

/// A partial solution, or within one city a choice of items.
struct Label {
    double load;
    double value;
    int trail;  // Its latest step; -1 for none.
};

/// A link in a chain of visits, or in a chain of the items of one choice.
struct Step {
    int before;
    int city;
    int taken;  // For a visit, the trail of its choice; in a choice, the item.
};

/// Leaves the labels that no lighter one matches in value, by rising load.
void drop_dominated(std::vector<Label>& labels) {
    std::sort(labels.begin(), labels.end(), [](const Label& a, const Label& b) {
        return std::tie(a.load, b.value) < std::tie(b.load, a.value);
    });
    double best = -infinity;
    const auto is_dominated = [&](const Label& label) {
        return label.value <= std::exchange(best, std::max(best, label.value));
    };
    labels.erase(std::remove_if(labels.begin(), labels.end(), is_dominated), labels.end());
}

class Programme {
  public:
    Programme(const Instance& instance, Record& record, const Budget& budget, double bytes)
        : instance_(instance),
          distance_(instance),
          record_(record),
          budget_(budget),
          bytes_(bytes),
          choices_(instance.num_cities(), {{0, 0, -1}}) {
        for (int item = 0; item < instance.num_items(); ++item) add_choices(item);
    }

    void solve() {
        constexpr double most_cells = 2048;
        constexpr double cheap_table_bytes = 1e8;
        const int others = instance_.num_cities() - 1;
        const double cell_bytes = std::ldexp(others, others - 1) * sizeof(float);
        const double affordable =
            std::min(0.75 * bytes_ / cell_bytes, std::max(256.0, cheap_table_bytes / cell_bytes));
        const int cells = static_cast<int>(
            std::min({affordable, most_cells, static_cast<double>(instance_.capacity()) + 1}));
        if (cells < 1) throw OutOfMemory();
        bytes_ -= cells * cell_bytes;
        std::vector<CompletionBounds::Choices> loot(choices_.size());
        for (std::size_t city = 0; city < loot.size(); ++city) {
            for (const Label& choice : choices_[city])
                loot[city].emplace_back(choice.load, choice.value);
        }
        const CompletionBounds bounds(instance_, loot, cells, budget_);

        Layer layer;
        layer[{bit(others + 1) - 1, 0}] = {{0, 0, -1}};
        while (!layer.empty()) {
            Layer next;
            waiting_ = 0;
            for (; !layer.empty(); layer.erase(layer.begin())) {
                auto& [place, labels] = *layer.begin();
                travel(place, pick(place, labels, bounds), bounds, next);
            }
            layer = std::move(next);
        }
    }

  private:
    using Place = std::pair<Cities, int>;  // The cities ahead, and the present one.
    using Layer = std::map<Place, std::vector<Label>>;

    void check_room(std::size_t labels) const {
        budget_.throw_if_stopped();
        // A vector may hold twice its size, and the layer before is still there.
        if (static_cast<double>(steps_.size() * sizeof(Step) +
                                (4 * waiting_ + 2 * labels) * sizeof(Label)) > bytes_)
            throw OutOfMemory();
    }

    int add_step(Step step) {
        steps_.push_back(step);
        return static_cast<int>(steps_.size()) - 1;
    }

    void add_choices(int index) {
        const Item& item = instance_.items()[index];
        std::vector<Label>& choices = choices_[item.city];
        for (const Label& choice : std::vector<Label>(choices)) {
            const double load = choice.load + static_cast<double>(item.weight);
            if (load > static_cast<double>(instance_.capacity())) break;
            choices.push_back({load, choice.value + static_cast<double>(item.profit),
                               add_step({choice.trail, item.city, index})});
        }
        drop_dominated(choices);
        check_room(choices.size());
    }

    /// The undominated ways to leave a place that could still beat the record.
    std::vector<Label> pick(Place place, std::vector<Label>& arrivals,
                            const CompletionBounds& bounds) {
        const auto [ahead, city] = place;
        drop_dominated(arrivals);
        bounds.on_leaving(city, ahead, row_);
        const double floor = record_.objective();
        std::vector<Label> leaving;
        std::vector<std::pair<int, int>> origins;  // The trails of the arrival and of the choice.
        for (const Label& arrival : arrivals) {
            for (const Label& choice : choices_[city]) {
                const double load = arrival.load + choice.load;
                if (load > static_cast<double>(instance_.capacity())) break;
                if (arrival.value + choice.value + row_[bounds.cell_of(load)] <= floor) continue;
                leaving.push_back(
                    {load, arrival.value + choice.value, static_cast<int>(origins.size())});
                origins.emplace_back(arrival.trail, choice.trail);
            }
            check_room(2 * leaving.size());
        }
        drop_dominated(leaving);
        for (Label& label : leaving) {
            const auto [before, choice] = origins[label.trail];
            label.trail = add_step({before, city, choice});
        }
        return leaving;
    }

    void travel(Place place, const std::vector<Label>& leaving, const CompletionBounds& bounds,
                Layer& next) {
        const auto [ahead, city] = place;
        const auto after_leg = [&, from = city](const Label& label, int to) {
            return label.value -
                   instance_.rent() * distance_(from, to) * instance_.slowness(label.load);
        };
        for (const Label& label : leaving) {
            if (ahead == 0 && after_leg(label, 0) > record_.objective())
                record_.offer(solution_of(label), "exact");
            for (int to = 1; to < instance_.num_cities(); ++to) {
                if (!(ahead & bit(to))) continue;
                const double value = after_leg(label, to);
                if (value + bounds.on_arrival(to, ahead ^ bit(to))[bounds.cell_of(label.load)] <=
                    record_.objective())
                    continue;
                next[{ahead ^ bit(to), to}].push_back({label.load, value, label.trail});
                ++waiting_;
            }
        }
    }

    Solution solution_of(const Label& label) const {
        Solution solution{{}, Packing(instance_.num_items())};
        for (int visit = label.trail; visit >= 0; visit = steps_[visit].before) {
            solution.tour.insert(solution.tour.begin(), steps_[visit].city);
            for (int take = steps_[visit].taken; take >= 0; take = steps_[take].before)
                solution.packing[steps_[take].taken] = 1;
        }
        return solution;
    }

    const Instance& instance_;
    Metric distance_;
    Record& record_;
    const Budget& budget_;
    double bytes_;                             // What is left for labels and steps.
    std::vector<std::vector<Label>> choices_;  // Each city's undominated sets of items.
    std::deque<Step> steps_;
    std::size_t waiting_ = 0;  // Labels in the next layer.
    CompletionBounds::Row row_;
};

}  // namespace

bool solve_over_subsets(const Instance& instance, Record& record, const Budget& budget,
                        double bytes) {
    try {
        Programme(instance, record, budget, bytes).solve();
        return true;
    } catch (const OutOfMemory&) {
        return false;
    }
}

}  // namespace ttp
