#include "relaxation/move_scorer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace ttp {

MoveScorer::MoveScorer(const SearchContext& context, const PricedTour& base)
    : context_(context),
      base_(base),
      block_size_(std::max(8, static_cast<int>(std::sqrt(base.size()) / 3))),
      // The second-order effect grows with the shift's square; here it is a small part of a leg.
      small_shift_(0.1 * base.route().length() / std::sqrt(base.size())),
      worth_before_(base.size() + 1),
      rows_(base.size() / block_size_),
      rows_before_(rows_.size() + 1) {
    const std::vector<double>& remaining = base.route().remaining_distance;
    for (int i = 0; i < base.size(); ++i) {
        worth_before_[i + 1] =
            worth_before_[i] + context.worth.of(base.tour()[i], base.price_at(remaining[i]));
    }

    for (std::size_t block = 0; block < rows_.size(); ++block) {
        const int begin = static_cast<int>(block) * block_size_;
        context.worth.add_rows(rows_[block], &base.tour()[begin], block_size_);
        for (int rung = 0; rung < WorthRow::size; ++rung)
            rows_before_[block + 1].at[rung] = rows_before_[block].at[rung] + rows_[block].at[rung];

        const double centre = base.centre_of_load(begin, begin + block_size_ - 1);
        blocks_.push_back({centre, context.worth.of(rows_[block], base.price_at(centre))});
    }
}

double MoveScorer::change_by_city(int begin, int end, Shift shift) const {
    constexpr int batch = 64;
    std::array<float, batch> prices;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    double worth = 0;
    for (int start = begin; start < end; start += batch) {
        const int count = std::min(batch, end - start);
        for (int k = 0; k < count; ++k)
            prices[k] = base_.price_at(shift.offset +
                                       shift.sign * base_.route().remaining_distance[start + k]);
        worth += context_.worth.of(&base_.tour()[start], prices.data(), count);
    }
    return worth - (worth_before_[end] - worth_before_[begin]);
}

double MoveScorer::change(const Piece& piece, Shift shift) const {
    const Instance& instance = context_.instance;
    if (!piece.reversed && std::abs(shift.offset) <= small_shift_) {
        const std::vector<double>& slowness = base_.prices().slowness;
        const double before = piece.first > 0 ? slowness[piece.first - 1] : instance.slowness(0);
        return -instance.rent() * shift.offset * (slowness[piece.last] - before);
    }

    constexpr int fewest_for_blocks = 500;  // In a shorter tour, prices vary too much within one.
    const int first_block = (piece.first + block_size_ - 1) / block_size_;
    const int end_block = (piece.last + 1) / block_size_;
    if (end_block - first_block < 2 || base_.size() < fewest_for_blocks)
        return change_by_city(piece.first, piece.last + 1, shift);

    double sum = change_by_city(piece.first, first_block * block_size_, shift) +
                 change_by_city(end_block * block_size_, piece.last + 1, shift);
    for (int block = first_block; block < end_block; ++block) {
        const float price = base_.price_at(shift.offset + shift.sign * blocks_[block].centre);
        sum += context_.worth.of(rows_[block], price) - blocks_[block].worth;
    }
    return sum;
}

double MoveScorer::gain(const std::vector<Piece>& pieces) const {
    const std::vector<double>& was = base_.route().remaining_distance;
    double sum = 0;
    double remaining = 0;
    int next_city = 0;
    for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) {
        remaining += context_.distance(base_.tour()[piece->exit()], next_city);
        sum += change(*piece, piece->reversed ? Shift{remaining + was[piece->first], -1}
                                              : Shift{remaining - was[piece->last], 1});
        remaining += was[piece->first] - was[piece->last];
        next_city = base_.tour()[piece->entry()];
    }
    return sum - context_.instance.rent() * (remaining - was[0]) / context_.instance.max_speed();
}

double MoveScorer::best_gain(const Rewiring& rewiring, std::vector<Piece>& oriented) const {
    const std::vector<Piece>& traced = rewiring.pieces();
    int reversed = 0;
    for (const Piece& piece : traced) reversed += piece.reversed ? piece.size() : 0;

    // Turning most of a good tour round hardly ever pays.
    const double as_traced = 4 * reversed <= 3 * base_.size() ? gain(traced) : -infinity;
    if (4 * reversed >= base_.size()) {
        mirror(traced, oriented);
        const double mirrored = gain(oriented);
        if (mirrored > as_traced) return mirrored;
    }
    oriented = traced;
    return as_traced;
}

WorthRow MoveScorer::row_of(int first, int last) const {
    WorthRow row;
    if (last - first < 3 * block_size_) {
        context_.worth.add_rows(row, &base_.tour()[first], last - first + 1);
        return row;
    }
    const auto nearest_border = [&](int position) {
        return std::min<std::size_t>((position + block_size_ / 2) / block_size_, rows_.size());
    };
    const std::size_t begin = nearest_border(first);
    const std::size_t end = nearest_border(last + 1);
    const float scale =
        static_cast<float>(last - first + 1) / static_cast<float>((end - begin) * block_size_);
    for (int rung = 0; rung < WorthRow::size; ++rung)
        row.at[rung] = scale * (rows_before_[end].at[rung] - rows_before_[begin].at[rung]);
    return row;
}

PricedTour make_moves(const MoveScorer& scorer, std::vector<ScoredMove>& moves, int most) {
    if (moves.empty()) return {};
    std::stable_sort(moves.begin(), moves.end(),
                     [](const ScoredMove& a, const ScoredMove& b) { return a.gain > b.gain; });
    const PricedTour& base = scorer.base();
    Rewiring rewiring(base.size());
    std::vector<Piece> pieces;
    std::vector<ScoredMove> made;
    double total = 0;
    int misses = 0;
    for (ScoredMove& next : moves) {
        if (static_cast<int>(made.size()) == most || misses > 3 * most) break;
        if (!rewiring.add(next.move)) continue;
        const double gain = rewiring.trace() == 1 ? scorer.best_gain(rewiring, pieces) : -infinity;
        if (gain - total > std::max(next.gain / 2, 0.0) - next.allowance) {
            total = gain;
            made.push_back(std::move(next));
        } else {
            rewiring.remove(next.move);
            ++misses;
        }
    }

    moves = std::move(made);
    for (; !moves.empty(); moves.resize(moves.size() / 2)) {
        rewiring.clear();
        double allowance = -1e-12 * std::abs(base.relaxed_objective());
        for (const ScoredMove& move : moves) {
            rewiring.add(move.move);
            allowance += move.allowance;
        }
        rewiring.trace();
        scorer.best_gain(rewiring, pieces);
        PricedTour result = scorer.context().price(assemble(base.tour(), pieces), base);
        if (result.relaxed_objective() > base.relaxed_objective() - allowance) return result;
    }
    return {};
}

}  // namespace ttp
