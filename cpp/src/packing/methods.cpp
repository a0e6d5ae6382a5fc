#include "packing/methods.hpp"

#include <array>

#include "model/message.hpp"
#include "model/spelling.hpp"
#include "packing/bit_flip.hpp"
#include "packing/dynamic_programme.hpp"
#include "packing/greedy.hpp"
#include "packing/pack_iterative.hpp"
#include "ttp/error.hpp"

namespace ttp {
namespace {

Packing by_bit_flip(const Stock& stock, const Route& route, Random& random, const Budget& budget) {
    LoadedTour loaded(stock.instance(), {route.tour, Packing(stock.instance().num_items())});
    BitFlip(stock.instance()).descend(loaded, random, budget);
    return loaded.solution().packing;
}

Packing by_price(const Stock& stock, const Route& route, Random&, const Budget& budget) {
    constexpr double effort = 2e7;
    return price_packing(stock, route, find_prices(stock, route), effort, budget);
}

struct Row {
    const char* name;
    PackingMethod method;
};

constexpr std::array<Row, 8> methods = {{
    {"bitflip", by_bit_flip},
    {"greedy",
     [](const Stock& stock, const Route& route, Random&, const Budget& budget) {
         return greedy_packing(stock.instance(), route.tour, budget);
     }},
    {"pack",
     [](const Stock& stock, const Route& route, Random&, const Budget& budget) {
         return pack_by_score(stock.instance(), route, pack_exponent, budget);
     }},
    {"packiterative",
     [](const Stock& stock, const Route& route, Random&, const Budget& budget) {
         return pack_iterative(stock.instance(), route, budget);
     }},
    {"random", [](const Stock& stock, const Route&, Random& random,
                  const Budget&) { return random_packing(stock.instance(), random); }},
    {"empty", [](const Stock& stock, const Route&, Random&,
                 const Budget&) { return Packing(stock.instance().num_items()); }},
    {"exact", [](const Stock& stock, const Route& route, Random&,
                 const Budget& budget) { return exact_packing(stock, route, budget); }},
    {"price", by_price},
}};

}  // namespace

PackingMethod find_packing_method(const std::string& name) {
    for (const Row& row : methods) {
        if (name == row.name) return row.method;
    }
    throw InputError(
        message("unknown packing '", name, "'; choose from ", list_choices(methods, name)));
}

}  // namespace ttp
