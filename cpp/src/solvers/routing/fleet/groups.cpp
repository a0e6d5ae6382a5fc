#include "solvers/routing/fleet/groups.hpp"

#include <algorithm>

namespace ttp::routing::fleet {
namespace {

/// A route with its jobs, or one unserved job.
struct Cluster {
    int route = -1;
    std::vector<int> jobs;
    double side = 0;
};
using Clusters = std::vector<Cluster>::iterator;

/// Halves the clusters again and again, by whether they are nearer to one random job or to another.
void bisect(const Jobs& jobs, Clusters first, Clusters last, int count, Random& random,
            std::vector<Clusters>& ends) {
    const int size = static_cast<int>(last - first);
    if (count == 1 || size < 2) return ends.push_back(last);
    const auto random_stop = [&] {
        return jobs.best_call(random.pick(first[random.below(size)].jobs)).stop;
    };
    const int one = random_stop();
    const int other = random_stop();
    int num_jobs = 0;
    for (auto cluster = first; cluster != last; ++cluster) {
        cluster->side = 0;
        for (const int job : cluster->jobs) {
            const int stop = jobs.best_call(job).stop;
            const double nearer = jobs.time(one, stop) - jobs.time(other, stop);
            if (std::isfinite(nearer))
                cluster->side += nearer / static_cast<double>(cluster->jobs.size());
        }
        num_jobs += static_cast<int>(cluster->jobs.size());
    }
    std::stable_sort(first, last,
                     [](const Cluster& a, const Cluster& b) { return a.side < b.side; });
    auto middle = first + 1;
    int to_take = num_jobs * (count / 2) / count - static_cast<int>(first->jobs.size());
    while (middle + 1 != last && 2 * to_take > static_cast<int>(middle->jobs.size()))
        to_take -= static_cast<int>(middle++->jobs.size());
    bisect(jobs, first, middle, count / 2, random, ends);
    bisect(jobs, middle, last, count - count / 2, random, ends);
}

}  // namespace

std::vector<Group> divide(const Jobs& jobs, std::vector<Itinerary> routes, int count,
                          Random& random) {
    std::vector<Cluster> clusters(routes.size());
    std::vector<std::uint8_t> is_served(jobs.size());
    std::vector<int> idle;
    idle.reserve(jobs.kinds.size());
    for (const Kind& kind : jobs.kinds) idle.push_back(kind.count);
    for (int route = 0; route < static_cast<int>(routes.size()); ++route) {
        clusters[route].route = route;
        --idle[routes[route].kind];
        for (const int call : routes[route].calls) {
            if (call == reload) continue;
            clusters[route].jobs.push_back(jobs.calls[call].job);
            is_served[jobs.calls[call].job] = 1;
        }
    }
    for (int job = 0; job < jobs.size(); ++job) {
        if (!is_served[job]) clusters.push_back({-1, {job}});
    }

    std::vector<Clusters> ends;
    bisect(jobs, clusters.begin(), clusters.end(), count, random, ends);
    std::vector<Group> groups;
    auto cluster = clusters.begin();
    for (const auto end : ends) {
        Group& group = groups.emplace_back();
        for (; cluster != end; ++cluster) {
            if (cluster->route >= 0) group.routes.push_back(std::move(routes[cluster->route]));
            group.jobs.insert(group.jobs.end(), cluster->jobs.begin(), cluster->jobs.end());
        }
    }
    random.shuffle(groups);
    for (int kind = 0; kind < static_cast<int>(idle.size()); ++kind) {
        const int num_groups = static_cast<int>(groups.size());
        for (int i = 0; i < std::min(idle[kind], most_idle_of_a_kind * num_groups); ++i)
            groups[i % num_groups].routes.push_back({kind, {}});
    }
    return groups;
}

}  // namespace ttp::routing::fleet
