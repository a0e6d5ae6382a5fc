"""Fleet tasks as PyVRP and OR-Tools take them. Each peer yields plans, for a referee to score."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

#: A plan's routes: the kind of vehicle, and the rows of its stops. Row 0 is the start.
Routes = list[tuple[str, list[int]]]

_NEVER = 10**7  # Seconds, for a window that does not close.
_PLANNED_LOADS = (0.4, 0.6, 0.8, 1.0)  # Shares of a full load, whose slowdown all legs get.
_USUAL_LOADS = (0.8, 0.4, 0.0)  # Of a delivery round's first leg, its middle ones and its last.


@dataclass(frozen=True)
class Problem:
    """The rows of the stops' file, whole seconds between them, and each kind's options."""

    stops: list[dict[str, str]]
    times: Any
    kinds: dict[str, dict[str, Any]]

    def column(self, title: str, default: int = 0) -> list[int]:
        return [int(stop.get(title) or default) for stop in self.stops]

    def windows(self) -> list[tuple[int, int]]:
        earliest, latest = self.column("earliest (s)"), self.column("latest (s)", _NEVER)
        return list(zip(earliest, latest, strict=True))


def pyvrp_plans(
    problem: Problem, seconds: float, seed: int, weighs_legs: bool = False
) -> Iterator[Routes]:
    """PyVRP does not model load. Where that slows the vehicles, it gets four runs of full length.

    Only the slowest is sure to keep the windows. With `weighs_legs`, a leg costs what it does with
    the usual load of its place in a round.
    """
    import pyvrp

    names, kind = list(problem.kinds), next(iter(problem.kinds.values()))
    speed_lost, cost_added = 1 - kind.get("loaded_speed", 1), kind.get("loaded_cost", 1) - 1
    loads = np.zeros(problem.times.shape)
    if weighs_legs:
        loads[0], loads[1:], loads[:, 0] = _USUAL_LOADS
    costs = problem.times * (1 + cost_added * loads)
    for slowdown in sorted({1 / (1 - speed_lost * load) for load in _PLANNED_LOADS}):
        data = _pyvrp_data(problem, costs, slowdown * problem.times)
        stop = pyvrp.stop.MaxRuntime(seconds)
        best = pyvrp.solve(data, stop, seed, collect_stats=False).best
        yield [
            (names[route.vehicle_type()], [one.idx + 1 if one.is_client() else 0 for one in route])
            for route in best.routes()
        ]


def _pyvrp_data(problem: Problem, costs: Any, durations: Any) -> Any:
    """Money counts in a unit in which a second of each vehicle costs a whole number.

    Where waiting is paid, so is a route's whole duration. Otherwise a leg's cost is its distance.
    That includes the service after it only as far as the vehicle is dearer than the cheapest,
    since the rest is the same in all plans, or comes off the stop's prize.
    """
    import pyvrp

    kinds, windows = list(problem.kinds.values()), problem.windows()
    cents = [round(100 * kind["cost_per_hour"]) for kind in kinds]
    unit, rates = math.gcd(*cents) / 360_000, [one // math.gcd(*cents) for one in cents]
    is_waiting_paid, reload = kinds[0].get("waiting_cost", 1) == 1, int(kinds[0].get("reload", 0))

    # A depot's service begins every trip, so reloading has a second depot at the start's place.
    rows = [*range(len(problem.stops)), *[0] * bool(reload)]
    costs = np.rint(costs[np.ix_(rows, rows)]).astype(np.int64)
    durations = np.ceil(durations[np.ix_(rows, rows)]).astype(np.int64)
    depots = [pyvrp.Depot(0, *windows[0])]
    if reload:
        depots.append(pyvrp.Depot(len(rows) - 1, *windows[0], service_duration=reload))

    service, weight = problem.column("service (s)"), problem.column("weight")
    delivery = weight if kinds[0].get("deliver") else problem.column("delivery")
    pickup = problem.column("pickup") if kinds[0].get("deliver") or not any(weight) else weight
    clients = []
    for row, stop in enumerate(problem.stops[1:], 1):
        prize = round(float(stop.get("value") or 0) / unit)
        clients.append(
            pyvrp.Client(
                row,
                [delivery[row]],
                [pickup[row]],
                service[row],
                *windows[row],
                prize=max(0, prize - (0 if is_waiting_paid else min(rates) * service[row])),
                required=not stop.get("value"),
            )
        )

    vehicles, distances = [], []
    for profile, (kind, rate) in enumerate(zip(kinds, rates, strict=True)):
        stays = [(rate - min(rates)) * one for one in service] + [rate * reload] * bool(reload)
        distances.append(rate * costs + stays)
        np.fill_diagonal(distances[-1], 0)
        vehicles.append(
            pyvrp.VehicleType(
                int(kind["count"]),
                [int(kind["capacity"])],
                fixed_cost=round(kind.get("fixed_cost", 0) / unit),
                tw_early=windows[0][0],
                tw_late=windows[0][1],
                unit_distance_cost=0 if is_waiting_paid else 1,
                unit_duration_cost=rate if is_waiting_paid else 0,
                profile=profile,
                reload_depots=[1] * bool(reload),
            )
        )
    places = [pyvrp.Location(*(float(problem.stops[row][axis]) for axis in "xy")) for row in rows]
    return pyvrp.ProblemData(places, clients, depots, vehicles, distances, [durations] * len(kinds))


def ortools_plans(problem: Problem, seconds: float, _seed: int) -> Iterator[Routes]:
    """For like vehicles that deliver, wait for free and pay for their load. It takes no seed."""
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    ((name, kind),) = problem.kinds.items()
    count, capacity, times = int(kind["count"]), int(kind["capacity"]), problem.times
    manager = pywrapcp.RoutingIndexManager(len(times), count, 0)
    model = pywrapcp.RoutingModel(manager)

    def matrix(values: Any) -> Any:
        return model.RegisterTransitMatrix(values.tolist())

    # Costs count in seconds times the capacity, so that a unit of load costs a whole number.
    model.SetArcCostEvaluatorOfAllVehicles(matrix(capacity * times))
    model.AddDimension(matrix(times), 0, _NEVER, True, "driving")
    unloaded = model.RegisterUnaryTransitVector([-one for one in problem.column("weight")])
    model.AddDimension(unloaded, 0, capacity, False, "load")
    service = np.array(problem.column("service (s)"))
    model.AddDimension(matrix(times + service[:, None]), _NEVER, _NEVER, False, "clock")
    clock, load = model.GetDimensionOrDie("clock"), model.GetDimensionOrDie("load")
    day, *windows = problem.windows()
    for row, window in enumerate(windows, 1):
        clock.CumulVar(manager.NodeToIndex(row)).SetRange(*window)
    for vehicle in range(count):
        clock.CumulVar(model.Start(vehicle)).SetRange(*day)
        clock.CumulVar(model.End(vehicle)).SetRange(*day)
        load.CumulVar(model.End(vehicle)).SetValue(0)
        model.SetPathEnergyCostOfVehicle("load", "driving", round(kind["loaded_cost"]) - 1, vehicle)

    search = pywrapcp.DefaultRoutingSearchParameters()
    search.first_solution_strategy = (
        routing_enums_pb2.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION
    )
    search.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    search.time_limit.FromMilliseconds(round(1000 * seconds))
    if not (found := model.SolveWithParameters(search)):
        return
    routes = []
    for vehicle in range(count):
        path = [model.Start(vehicle)]
        while not model.IsEnd(path[-1]):
            path.append(found.Value(model.NextVar(path[-1])))
        routes.append((name, [manager.IndexToNode(index) for index in path]))
    yield routes
