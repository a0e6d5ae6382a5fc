#pragma once

#include "packing/items_by_city.hpp"
#include "run/record.hpp"

namespace ttp {

/// Up to this many cities, trying every tour takes milliseconds.
constexpr int enumerable_cities = 8;

/// If the packing is too large to prove, offers a good one and returns false.
bool offer_exact_packing(const ItemsByCity& by_city, const Tour& tour, Record& record,
                         const Budget& budget);

/// Offers the optimal packing of each tour whose bound is above the record. True if that proves
/// the record optimal, which fails only where a packing is too large to prove.
bool enumerate_tours(const ItemsByCity& by_city, Record& record, const Budget& budget);

/// Solves the cases that need no search: few cities, or a tour that costs nothing. False if this
/// is none of them.
bool settle_without_search(const ItemsByCity& by_city, const Tour& any_tour, Record& record,
                           const Budget& budget);

}  // namespace ttp
