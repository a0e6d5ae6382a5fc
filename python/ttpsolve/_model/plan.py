"""The planned routes, as their user sees them."""

from dataclasses import dataclass, field
from typing import Any

Point = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Plan:
    """One or more routes through a table of stops, with their scores. Times are in seconds.

    Attributes:
        stops: The names of the stops in the order of travel, one route after the other. Each route
            has its start, its reloads and its end.
        left_out: The names of the stops that no vehicle visits.
        unserved: The required stops that a partial plan does not serve in full.
        rows: The rows of the table that it serves, counted from 0.
        visits: The columns of the plan's CSV file, ready for `pandas.DataFrame`. There is an entry
            for each of `stops`, with its `arrival`, the `load` on leaving, the `vehicle`, the
            number of the `visit` (0 is the start) and your own columns. If the day has a clock,
            `arrives` and `departs` hold times such as "08:15".
        objective: The value less the cost.
        value: The sum over the rows that it serves.
        cost: That of driving, service, waiting and the vehicles in use.
        time: From the start to the end, with all service and waiting, summed over the routes.
        lateness: The time past windows and shifts. Only a compared plan can be late.
        load: The weight of all that it serves.
        capacity: The most weight that the vehicles in use hold together.
        coordinates: The (x, y) or (longitude, latitude) of each stop, by name, where known.
        geographic: Whether those are degrees.
        kilometres: The length of the routes, if a router gave the distances.
        streets: For each leg, the (longitude, latitude) of its corners, from an OSRM server.
        compared: The plan that was given as `compare`.
        proven: Whether no plan is better. Only small tasks get a proof.
        stop_reason: What ended the search. This and the rest are as in `Result`.
    """

    stops: tuple[str, ...] = field(repr=False)
    left_out: tuple[str, ...] = field(repr=False)
    rows: tuple[int, ...] = field(repr=False)
    visits: dict[str, list[Any]] = field(repr=False)
    objective: float
    value: float
    cost: float
    time: float
    load: float
    capacity: float
    coordinates: dict[str, Point] = field(repr=False)
    geographic: bool = field(repr=False)
    compared: "Plan | None" = field(default=None, repr=False)
    proven: bool = False
    stop_reason: str = "finished"
    seed: int | None = None
    runtime: float = 0
    iterations: int = 0
    kilometres: float | None = None
    streets: list[list[Point]] | None = field(default=None, repr=False)
    unserved: tuple[str, ...] = field(default=(), repr=False)
    lateness: float = field(default=0, repr=False)
    _routes: "dict[str, Plan] | None" = field(default=None, repr=False)  # None for a single route.

    @property
    def routes(self) -> "dict[str, Plan]":
        """For each vehicle in use, by its name, a plan of that vehicle alone."""
        if self._routes is not None:
            return self._routes
        return {self.visits.get("vehicle", ["1"])[0]: self}  # Older pickles name no vehicle.
