"""A planned route, as its user sees it."""

from dataclasses import dataclass, field
from typing import Any

Point = tuple[float, float]


def fits_shift(time: float, shift: float | None) -> bool:
    """Whether a route of this time ends within the shift, apart from rounding errors."""
    return shift is None or time <= shift + 1e-6


@dataclass(frozen=True, eq=False)
class Plan:
    """A route through a table of stops, with its scores. Times are in seconds.

    Attributes:
        stops: The names of the stops in the order of travel, with the start and the end.
        left_out: The names of the stops that it does not visit.
        rows: The rows of the table that it serves, counted from 0.
        visits: The columns of the plan's CSV file, ready for `pandas.DataFrame`. There is an entry
            for each of `stops`, with its `arrival`, the `load` on leaving and your own columns.
        objective: The value less the cost.
        value: The sum over the rows that it serves.
        cost: The cost of driving and of service. It is 0 without a cost per hour.
        time: The time from the start to the end, with all service.
        load: The weight of all that it serves.
        capacity: The most weight that the vehicle holds.
        coordinates: The (x, y) or (longitude, latitude) of each stop, by name, where known.
        geographic: Whether those are degrees.
        kilometres: The length of the route, if a router gave the distances.
        streets: For each leg, the (longitude, latitude) of its corners, from an OSRM server.
        compared: The plan of the route that was given as `compare`.
        proven: Whether no route is better. Only small tasks get a proof.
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
