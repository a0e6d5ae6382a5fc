#include "solvers/thesis/replacement.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "tour/edges.hpp"

namespace ttp {
namespace {

struct Candidate {
    int number;
    double objective;
    double nearest;  // The distance to the closest one chosen.
};

/// Takes candidates by falling merit, and returns the places of those that are farther from the
/// chosen ones than all before them.
std::vector<int> undominated(const std::vector<Candidate>& ranked) {
    std::vector<int> places = {0};
    for (int place = 1; place < static_cast<int>(ranked.size()); ++place) {
        if (ranked[place].nearest > ranked[places.back()].nearest) places.push_back(place);
    }
    return places;
}

std::vector<std::vector<int>> successors_in(const std::vector<Individual>& population) {
    std::vector<std::vector<int>> successors;
    successors.reserve(population.size());
    for (const Individual& member : population)
        successors.push_back(successors_of(member.solution.tour));
    return successors;
}

/// Counts the pairs of members, but returns at least 1, since callers divide by it.
double pairs_in(const std::vector<Individual>& population) {
    const auto size = static_cast<double>(population.size());
    return std::max(1.0, size * (size - 1) / 2);
}

}  // namespace

const Individual& tournament(const std::vector<Individual>& population, int size, Random& random,
                             const Individual* barred) {
    const Individual* winner = nullptr;
    for (int drawn = 0; !winner || drawn < size;) {
        const Individual& rival = random.pick(population);
        if (&rival == barred && population.size() > 1) continue;
        if (!winner || rival.objective > winner->objective) winner = &rival;
        ++drawn;
    }
    return *winner;
}

std::vector<int> select_diverse(const std::vector<double>& objectives, int count,
                                const std::function<double(int, int)>& distance, double least,
                                bool elitist, Random& random) {
    std::vector<Candidate> waiting;
    waiting.reserve(objectives.size());
    for (const double objective : objectives)
        waiting.push_back({static_cast<int>(waiting.size()), objective, infinity});
    const auto merit = [&](const Candidate& one) {
        return std::tuple(std::min(one.nearest, least), one.objective, one.nearest);
    };

    std::vector<int> chosen;
    while (static_cast<int>(chosen.size()) < count && !waiting.empty()) {
        if (!chosen.empty()) {
            for (Candidate& one : waiting)
                one.nearest = std::min(one.nearest, distance(one.number, chosen.back()));
        }
        std::stable_sort(waiting.begin(), waiting.end(),
                         [&](const auto& a, const auto& b) { return merit(a) > merit(b); });
        const auto winner = waiting.begin() + (elitist ? 0 : random.pick(undominated(waiting)));
        chosen.push_back(winner->number);
        waiting.erase(winner);
    }
    return chosen;
}

std::vector<Individual> select_diverse(std::vector<Individual> candidates, int count, double least,
                                       bool elitist, Random& random, const Budget& budget) {
    const auto successors = successors_in(candidates);
    const auto distance = [&](int a, int b) {
        budget.throw_if_stopped();
        return edge_distance(successors[a], successors[b]);
    };
    std::vector<double> objectives;
    objectives.reserve(candidates.size());
    for (const Individual& one : candidates) objectives.push_back(one.objective);

    std::vector<Individual> chosen;
    for (const int number : select_diverse(objectives, count, distance, least, elitist, random))
        chosen.push_back(std::move(candidates[number]));
    return chosen;
}

double tour_diversity(const std::vector<Individual>& population) {
    const auto successors = successors_in(population);
    double sum = 0;
    for (std::size_t a = 0; a < successors.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) sum += edge_distance(successors[a], successors[b]);
    }
    return sum / pairs_in(population);
}

double packing_diversity(const std::vector<Individual>& population) {
    std::vector<int> takers(population.at(0).solution.packing.size());
    for (const Individual& member : population) {
        for (std::size_t item = 0; item < takers.size(); ++item)
            takers[item] += member.solution.packing[item];
    }
    const auto size = static_cast<double>(population.size());
    double sum = 0;
    for (const int taking : takers) sum += taking * (size - taking);
    return sum / pairs_in(population);
}

double intensification_time(int generation, int generations, int population, double least,
                            double total) {
    const double mean = total / generations / population;
    if (generations == 1 || least >= mean) return mean;
    return least + 2 * (mean - least) * (generation - 1) / (generations - 1);
}

}  // namespace ttp
