#pragma once

#include "packing/stock.hpp"
#include "run/record.hpp"

namespace ttp {

/// Up to this many cities, trying every tour takes milliseconds.
constexpr int enumerable_cities = 8;

/// If the packing is too large to prove, offers a good one and returns false.
bool offer_exact_packing(const Stock& stock, const Tour& tour, Record& record,
                         const Budget& budget);

/// Offers the optimal packing of each tour whose bound is above the record. True if that proves
/// the record optimal, which fails only where a packing is too large to prove.
bool enumerate_tours(const Stock& stock, Record& record, const Budget& budget);

}  // namespace ttp
