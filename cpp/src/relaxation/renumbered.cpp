#include "relaxation/renumbered.hpp"

#include <utility>

#include "tour/construction.hpp"
#include "tour/edges.hpp"

namespace ttp {
namespace {

Instance with_numbers(const Instance& given, const std::vector<int>& numbers) {
    InstanceData data = given.data();
    for (int city = 0; city < given.num_cities(); ++city)
        data.cities[numbers[city]] = given.cities()[city];
    for (Item& item : data.items) item.city = numbers[item.city];
    return Instance(std::move(data));
}

Neighbours with_numbers(const Neighbours& given, const std::vector<int>& numbers) {
    std::vector<std::vector<Neighbours::Entry>> lists(numbers.size());
    for (int city = 0; city < static_cast<int>(numbers.size()); ++city) {
        std::vector<Neighbours::Entry>& list = lists[numbers[city]];
        list.assign(given[city].begin(), given[city].end());
        for (Neighbours::Entry& entry : list) entry.city = numbers[entry.city];
    }
    return Neighbours(lists);
}

}  // namespace

Renumbered::Renumbered(const Instance& given, const Neighbours& given_neighbours)
    : given_numbers_(space_filling_tour(given)),
      own_numbers_(positions_of(given_numbers_)),
      instance(with_numbers(given, own_numbers_)),
      neighbours(with_numbers(given_neighbours, own_numbers_)) {}

Tour Renumbered::from_given(Tour tour) const {
    for (int& city : tour) city = own_numbers_[city];
    return tour;
}

Tour Renumbered::to_given(Tour tour) const {
    for (int& city : tour) city = given_numbers_[city];
    return tour;
}

}  // namespace ttp
