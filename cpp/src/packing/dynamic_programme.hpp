#pragma once

#include "packing/prices.hpp"
#include "run/budget.hpp"

namespace ttp {

/// The packing-while-travelling programme (thesis, Alg. 33; with rent 0, Alg. 14 and 15), on
/// lists of undominated loads in place of a table.
///
/// Deciding against its price loses an item's margin, |profit - price * weight|, from the bound
/// of the prices. So only a core of items with small margins is open. The core doubles until it
/// holds every item whose margin is below the gap between bound and best, which is the proof.

/// The best packing that about `effort` state updates find. Small cases come out optimal.
Packing price_packing(const ItemsByCity& by_city, const Route& route, const Prices& prices,
                      double effort, const Budget& budget);

/// The richest packing whose rent is at most `prepaid`, if about `effort` finds one above `profit`;
/// else `start`, which must fit. The route may leave out cities.
Packing prepaid_packing(const ItemsByCity& by_city, const Route& route, const Prices& prices,
                        double prepaid, Packing start, double profit, double effort,
                        const Budget& budget);

/// The optimal packing, as far as can_prove() allows. Throws InputError at once if the proof could
/// need over 1 GiB.
Packing exact_packing(const ItemsByCity& by_city, const Route& route, const Budget& budget);

}  // namespace ttp
