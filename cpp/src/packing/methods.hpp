#pragma once

#include <string>

#include "packing/items_by_city.hpp"
#include "packing/route.hpp"
#include "run/budget.hpp"
#include "run/random.hpp"

namespace ttp {

using PackingMethod = Packing (*)(const ItemsByCity&, const Route&, Random&, const Budget&);

/// Throws InputError, with the valid names, for an unknown one.
PackingMethod find_packing_method(const std::string& name);

}  // namespace ttp
