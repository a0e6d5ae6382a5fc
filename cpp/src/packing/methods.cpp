#include "packing/methods.hpp"

#include <array>

#include "model/message.hpp"
#include "packing/bit_flip.hpp"
#include "packing/dynamic_programme.hpp"
#include "packing/greedy.hpp"
#include "packing/pack_iterative.hpp"
#include "ttp/error.hpp"

namespace ttp {
namespace {

Packing by_bit_flip(const ItemsByCity& by_city, const Route& route, Random& random,
                    const Budget& budget) {
    LoadedTour loaded(by_city.instance(), {route.tour, Packing(by_city.instance().num_items())});
    BitFlip(by_city.instance()).descend(loaded, random, budget);
    return loaded.solution().packing;
}

Packing by_price(const ItemsByCity& by_city, const Route& route, Random&, const Budget& budget) {
    constexpr double effort = 2e7;
    return price_packing(by_city, route, find_prices(by_city, route), effort, budget);
}

struct Row {
    const char* name;
    PackingMethod method;
};

constexpr std::array<Row, 8> methods = {{
    {"bitflip", by_bit_flip},
    {"greedy",
     [](const ItemsByCity& by_city, const Route& route, Random&, const Budget& budget) {
         return greedy_packing(by_city.instance(), route.tour, budget);
     }},
    {"pack",
     [](const ItemsByCity& by_city, const Route& route, Random&, const Budget& budget) {
         return pack_by_score(by_city.instance(), route, pack_exponent, budget);
     }},
    {"packiterative",
     [](const ItemsByCity& by_city, const Route& route, Random&, const Budget& budget) {
         return pack_iterative(by_city.instance(), route, budget);
     }},
    {"random", [](const ItemsByCity& by_city, const Route&, Random& random,
                  const Budget&) { return random_packing(by_city.instance(), random); }},
    {"empty", [](const ItemsByCity& by_city, const Route&, Random&,
                 const Budget&) { return Packing(by_city.instance().num_items()); }},
    {"exact", [](const ItemsByCity& by_city, const Route& route, Random&,
                 const Budget& budget) { return exact_packing(by_city, route, budget); }},
    {"price", by_price},
}};

}  // namespace

PackingMethod find_packing_method(const std::string& name) {
    for (const Row& row : methods) {
        if (name == row.name) return row.method;
    }
    throw InputError(message("unknown packing '", name, "'; choose from ", list_names(methods)));
}

}  // namespace ttp
