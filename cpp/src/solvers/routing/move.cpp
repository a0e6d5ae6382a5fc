#include "solvers/routing/move.hpp"

#include "model/kernels.hpp"

namespace ttp::orienteering {

double Move::time() const {
    const Instance& instance = context_.instance;
    const double drag = instance.drag();
    if (drag == 0) return time_;
    double time = path_.sums_[head_].time;
    for (int k = 0; k < size_; ++k) {
        const auto [kind, from, to, leg, load] = pieces_[k];
        time += leg * instance.slowness(load);
        if (kind != Kind::Forward && kind != Kind::Backward) continue;
        const bool is_forward = kind == Kind::Forward;
        const double shift = is_forward ? load - path_.loads_[from - 1] : load + path_.loads_[to];
        if (is_forward && shift == 0) {
            time += path_.sums_[to].time - path_.sums_[from].time;
        } else {
            time += kernels().travel_time(&path_.legs_[from], &path_.loads_[from], to - from,
                                          instance.max_speed() - drag * shift,
                                          is_forward ? drag : -drag);
        }
    }
    return time;
}

}  // namespace ttp::orienteering
