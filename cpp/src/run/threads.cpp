#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <thread>

#ifdef __linux__
#include <sched.h>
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

int usable_cores() {
    cpu_set_t allowed;
    int cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                    ? CPU_COUNT(&allowed)
                    : static_cast<int>(std::thread::hardware_concurrency());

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

int default_threads() {
    const long cores = std::max(1, usable_cores());
    const char* setting = std::getenv("OMP_NUM_THREADS");
    const long asked = setting ? std::strtol(setting, nullptr, 10) : 0;
    return static_cast<int>(asked > 0 ? std::min(asked, cores) : cores);
}

}  // namespace ttp
