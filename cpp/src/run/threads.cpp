#include "run/threads.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <future>
#include <string>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif
#ifdef _OPENMP
#include <omp.h>
#endif

#include "ttp/solve.hpp"

namespace ttp {
namespace {

#ifdef __linux__
/// Lowers `cores` to the CPU quota of a cgroup folder, version 1 or 2.
void apply_quota(const std::filesystem::path& group, int& cores) {
    double quota = 0;
    double period = 0;
    if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
        std::ifstream(group / "cpu.cfs_quota_us") >> quota;
        std::ifstream(group / "cpu.cfs_period_us") >> period;
    }
    if (quota > 0 && period > 0 && quota / period < cores) {
        cores = static_cast<int>(std::ceil(quota / period));
    }
}

/// Under OMP_PROC_BIND or OMP_PLACES, loading OpenMP ties this thread to one of its places, so
/// those tell what the process was given.
int allowed_cores() {
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return static_cast<int>(std::thread::hardware_concurrency());
#if defined(_OPENMP) && _OPENMP >= 201511
    const bool is_bound = omp_get_proc_bind() != omp_proc_bind_false;
    for (int place = 0; is_bound && place < omp_get_num_places(); ++place) {
        std::vector<int> cores(omp_get_place_num_procs(place));
        omp_get_place_proc_ids(place, cores.data());
        for (const int core : cores) CPU_SET(core, &allowed);
    }
#endif
    return CPU_COUNT(&allowed);
}

int usable_cores() {
    int cores = allowed_cores();

    // Lines read "id:controllers:/path". The quota of any group above ours binds too.
    std::ifstream groups("/proc/self/cgroup");
    for (std::string line; std::getline(groups, line);) {
        const bool unified = line.rfind("0::", 0) == 0;
        if (!unified && line.find("cpu,") == std::string::npos &&
            line.find("cpu:") == std::string::npos)
            continue;
        std::filesystem::path group = unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu";
        apply_quota(group, cores);
        const std::filesystem::path path = line.substr(line.find(":/") + 1);
        for (const auto& part : path.relative_path()) apply_quota(group /= part, cores);
    }
    return cores;
}
#else
int usable_cores() { return static_cast<int>(std::thread::hardware_concurrency()); }
#endif

}  // namespace

int available_cores() { return std::max(1, usable_cores()); }

int default_threads() {
    const long cores = available_cores();
    const char* setting = std::getenv("OMP_NUM_THREADS");
    const long asked = setting ? std::strtol(setting, nullptr, 10) : 0;
    return static_cast<int>(asked > 0 ? std::min(asked, cores) : cores);
}

int startable_threads([[maybe_unused]] int wanted) {
#ifdef _OPENMP
#if _OPENMP >= 200805  // OpenMP 3.0. MSVC has 2.0, which knows no limit.
    wanted = std::min(wanted, omp_get_thread_limit());
#endif
    if (wanted == 1) return 1;
    std::promise<void> counted;
    std::vector<std::thread> started;
    started.reserve(wanted);
    try {
        const std::shared_future<void> signal = counted.get_future();
        while (static_cast<int>(started.size()) < wanted)
            started.emplace_back([signal] { signal.wait(); });
    } catch (const std::exception&) {
        // The system is at its limit, so half is left free for the search's own needs.
        wanted = static_cast<int>(started.size()) / 2;
    }
    counted.set_value();
    for (std::thread& thread : started) thread.join();
    return std::max(1, wanted);
#else
    return 1;
#endif
}

}  // namespace ttp
