#pragma once

#include "ttp/error.hpp"
#include "ttp/front.hpp"
#include "ttp/instance.hpp"
#include "ttp/io.hpp"
#include "ttp/orienteering.hpp"
#include "ttp/parts.hpp"
#include "ttp/routing.hpp"
#include "ttp/solution.hpp"
#include "ttp/solve.hpp"
#include "ttp/tour_source.hpp"
