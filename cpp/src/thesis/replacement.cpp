#include "thesis/replacement.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "tour/edges.hpp"

namespace ttp {

const Individual& tournament(const std::vector<Individual>& population, int size, Random& random) {
    const Individual* winner = &random.pick(population);
    for (int draw = 1; draw < size; ++draw) {
        const Individual& rival = random.pick(population);
        if (rival.objective > winner->objective) winner = &rival;
    }
    return *winner;
}

std::vector<Individual> select_diverse(std::vector<Individual> candidates, int count,
                                       double distance, const Budget& budget) {
    struct Waiting {
        Individual* individual;
        std::vector<int> successors;
        double nearest;  // The distance to the closest chosen member.
    };
    std::vector<Waiting> waiting;
    waiting.reserve(candidates.size());
    for (Individual& candidate : candidates)
        waiting.push_back({&candidate, successors_of(candidate.solution.tour), infinity});
    const auto merit = [&](const Waiting& entry) {
        return std::tuple(std::min(entry.nearest, distance), entry.individual->objective);
    };

    std::vector<Individual> chosen;
    while (static_cast<int>(chosen.size()) < count && !waiting.empty()) {
        budget.throw_if_stopped();
        const auto best = std::max_element(
            waiting.begin(), waiting.end(),
            [&](const Waiting& a, const Waiting& b) { return merit(a) < merit(b); });
        const Waiting winner = std::move(*best);
        waiting.erase(best);
        for (Waiting& entry : waiting)
            entry.nearest =
                std::min<double>(entry.nearest, edge_distance(entry.successors, winner.successors));
        chosen.push_back(std::move(*winner.individual));
    }
    return chosen;
}

double mean_distance(const std::vector<Individual>& population) {
    std::vector<std::vector<int>> successors;
    successors.reserve(population.size());
    for (const Individual& member : population)
        successors.push_back(successors_of(member.solution.tour));
    double sum = 0;
    for (std::size_t a = 0; a < successors.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) sum += edge_distance(successors[a], successors[b]);
    }
    const auto size = static_cast<double>(population.size());
    return size > 1 ? 2 * sum / (size * (size - 1)) : 0;
}

double intensification_time(int generation, int generations, int population, double least,
                            double total) {
    const double mean = total / generations / population;
    if (generations == 1 || least >= mean) return mean;
    return least + 2 * (mean - least) * (generation - 1) / (generations - 1);
}

}  // namespace ttp
