#include "solvers/routing/move.hpp"

namespace ttp::routing {

Travel Move::travel() const {
    if (context_.drag == 0) return travel_;
    Travel travel = path_.travel_to(head_);
    for (int k = 0; k < size_; ++k) {
        const auto [kind, from, to, leg, load] = steps_[k];
        travel.add(context_.leg(leg, load));
        if (kind == Kind::Forward || kind == Kind::Backward)
            travel.add(path_.exact_travel({from, to}, kind == Kind::Backward, load));
    }
    return travel;
}

}  // namespace ttp::routing
