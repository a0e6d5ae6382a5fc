#pragma once

#include <string>

#include "packing/route.hpp"
#include "packing/stock.hpp"
#include "run/budget.hpp"
#include "run/random.hpp"

namespace ttp {

using PackingMethod = Packing (*)(const Stock&, const Route&, Random&, const Budget&);

/// Throws InputError, with the valid names, for an unknown one.
PackingMethod find_packing_method(const std::string& name);

}  // namespace ttp
