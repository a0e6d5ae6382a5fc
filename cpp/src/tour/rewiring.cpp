#include "tour/rewiring.hpp"

#include <algorithm>

namespace ttp {

Tour assemble(const Tour& tour, const std::vector<Piece>& pieces) {
    Tour result(tour.size());
    auto out = result.begin();
    for (const Piece& piece : pieces) {
        const auto begin = tour.begin() + piece.first;
        out = piece.reversed ? std::reverse_copy(begin, begin + piece.size(), out)
                             : std::copy_n(begin, piece.size(), out);
    }
    return result;
}

void mirror(const std::vector<Piece>& pieces, std::vector<Piece>& mirrored) {
    mirrored.assign(1, {0, 0, false});
    for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) {
        if (piece->last > 0)
            mirrored.push_back({std::max(piece->first, 1), piece->last, !piece->reversed});
    }
}

Rewiring::Rewiring(int size)
    : size_(size), mates_(2 * static_cast<std::size_t>(size)), cut_rank_(size, -1) {
    for (int port = 0; port < 2 * size; ++port) mates_[port] = port ^ 1;
}

void Rewiring::cut(int leg) {
    if (is_cut(leg)) return;
    cut_rank_[leg] = 0;
    cuts_.push_back(leg);
}

void Rewiring::link(int port, int other) {
    cut(port / 2);
    cut(other / 2);
    mates_[port] = other;
    mates_[other] = port;
}

bool Rewiring::add(const Move& move) {
    for (const auto& [port, other] : move) {
        if (is_cut(port / 2) || is_cut(other / 2)) return false;
    }
    for (const auto& [port, other] : move) link(port, other);
    return true;
}

void Rewiring::remove(const Move& move) {
    for (const Link& ends : move) {
        for (const int port : {ends.first, ends.second}) {
            mates_[port] = port ^ 1;
            cut_rank_[port / 2] = -1;
        }
    }
    cuts_.erase(
        std::remove_if(cuts_.begin(), cuts_.end(), [&](int leg) { return cut_rank_[leg] < 0; }),
        cuts_.end());
}

void Rewiring::clear() {
    for (const int leg : cuts_) {
        for (const int port : {2 * leg, 2 * leg + 1}) mates_[port] = port ^ 1;
        cut_rank_[leg] = -1;
    }
    cuts_.clear();
}

int Rewiring::trace() {
    std::sort(cuts_.begin(), cuts_.end());
    const int count = static_cast<int>(cuts_.size());
    for (int rank = 0; rank < count; ++rank) cut_rank_[cuts_[rank]] = rank;
    cycles_.assign(count + 1, -1);
    pieces_.clear();

    // Segment k ends at cut k. The last one, `count`, leads home into segment 0.
    int cycle = 0;
    for (int start = 0; start <= count; ++start) {
        if (cycles_[start] >= 0) continue;
        bool reversed = false;
        for (int segment = start; cycles_[segment] < 0;) {
            cycles_[segment] = cycle;
            const Piece piece{segment == 0 ? 0 : cuts_[segment - 1] + 1,
                              segment == count ? size_ - 1 : cuts_[segment], reversed};
            if (piece.size() > 0) pieces_.push_back(piece);
            if (segment == count) break;
            const int port = mates_[reversed ? 2 * cuts_[segment - 1] + 1 : 2 * cuts_[segment]];
            reversed = port % 2 == 0;
            segment = cut_rank_[port / 2] + port % 2;
        }
        ++cycle;
    }
    return cycle;
}

int Rewiring::cycle_of(int position) const {
    return cycles_[std::lower_bound(cuts_.begin(), cuts_.end(), position) - cuts_.begin()];
}

}  // namespace ttp
