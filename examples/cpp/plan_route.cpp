// Plans a round trip from a yard, on which a load slows the vehicle.

#include <iostream>
#include <ttp/routing.hpp>

int main() try {
    ttp::routing::Vehicle vehicle;
    vehicle.loaded_speed = 0.6;
    vehicle.cost_per_hour = 36;
    // The seconds between three stops, row by row, and each item's stop, weight, value and service.
    const ttp::routing::Problem problem({0, 600, 900, 660, 0, 700, 900, 650, 0},
                                        {{1, 80, 30, 0}, {2, 15.5, 4, 0}}, vehicle);

    const ttp::routing::Plan plan = ttp::routing::solve(problem).plan;
    for (const ttp::routing::Visit& visit : plan.visits)
        std::cout << "stop " << visit.stop << " at " << visit.arrival << " s\n";
    std::cout << "objective " << plan.objective << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
