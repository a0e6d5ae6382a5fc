#pragma once

#include "solvers/routing/walk.hpp"

namespace ttp::routing {

/// The legs that only one of two paths has fall into connected parts. Gives `own` the donor's legs
/// and items in each part where that leaves one path of more value to the `judge`.
Solution absorbed(const Context& context, const Walk& judge, const Path& own, const Path& donor);

}  // namespace ttp::routing
