#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "ttp/solution.hpp"

namespace ttp {

/// Leg i of a tour has two ports: 2i at the city it leaves and 2i + 1 at the city it reaches.
/// A move cuts some legs and links their ports anew.
using Link = std::pair<int, int>;
using Move = std::vector<Link>;

inline int port_position(int port, int size) {
    const int position = (port + 1) / 2;
    return position == size ? 0 : position;
}
inline int port_out(int position) { return 2 * position; }
inline int port_in(int position, int size) { return 2 * (position == 0 ? size : position) - 1; }

/// The positions `first` to `last` of a tour, as part of another tour.
struct Piece {
    int first;
    int last;
    bool reversed;

    int size() const { return last - first + 1; }
    int entry() const { return reversed ? last : first; }
    int exit() const { return reversed ? first : last; }
};

Tour assemble(const Tour& tour, const std::vector<Piece>& pieces);

/// The same cycle the other way round.
void mirror(const std::vector<Piece>& pieces, std::vector<Piece>& mirrored);

/// A tour under moves that are not yet made. Costs depend on the cuts, not on the tour's size.
class Rewiring {
  public:
    explicit Rewiring(int size);

    /// Refuses a move that needs a leg which is already cut.
    bool add(const Move& move);
    void remove(const Move& move);
    void clear();
    bool is_cut(int leg) const { return cut_rank_[leg] >= 0; }

    /// Follows the links and returns the number of cycles. If that is 1, pieces() is the tour.
    int trace();

    /// The pieces of all cycles, one cycle after the other, from position 0.
    const std::vector<Piece>& pieces() const { return pieces_; }

    /// After trace(): the cycle that holds a position. Position 0 is in cycle 0.
    int cycle_of(int position) const;

  private:
    void cut(int leg);
    void link(int port, int other);

    int size_;
    std::vector<int> mates_;
    std::vector<int> cuts_;      // These legs are cut. trace() sorts them.
    std::vector<int> cut_rank_;  // This is each leg's index in `cuts_`, or -1 if it is not cut.
    std::vector<int> cycles_;    // Entry k is the cycle of the positions between cuts k - 1 and k.
    std::vector<Piece> pieces_;
};

}  // namespace ttp
