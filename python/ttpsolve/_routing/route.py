"""Plans a route through a table of stops."""

import contextlib
import dataclasses
import math
import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from numpy.typing import ArrayLike

from ttpsolve._io.files import FilePath
from ttpsolve._io.output import warn
from ttpsolve._model import checks
from ttpsolve._model.plan import Plan
from ttpsolve._model.result import Progress
from ttpsolve._model.solution import Solution, arrays
from ttpsolve._routing.given_route import read_route
from ttpsolve._routing.outputs import PlanOutputs
from ttpsolve._routing.stops import read_stops
from ttpsolve._routing.times import travel_times
from ttpsolve._routing.trip import Trip
from ttpsolve._solving.solve import Relay, run_options


def route(
    stops: FilePath | Mapping[str, Any] | Any,
    times: FilePath | ArrayLike | Mapping[str, Any] | None = None,
    *,
    unit: str | None = None,
    speed: float | None = None,
    capacity: float | None = None,
    deliver: bool = False,
    loaded_speed: float = 1,
    loaded_cost: float = 1,
    cost_per_hour: float | None = None,
    shift: float | str | None = None,
    end: str | None = None,
    compare: FilePath | Iterable[str] | Plan | None = None,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    callback: Callable[[Progress], bool | None] | None = None,
    output: FilePath | Iterable[FilePath] | None = None,
    keep_best: bool = False,
) -> Plan:
    """Plans the route of one vehicle whose load slows it or costs fuel.

    Args:
        stops: A CSV file, a DataFrame or a dict of columns: `stop`, and as needed `lat` and `lon`
            or `x` and `y`, `weight`, `value` and `service` (seconds). The first row is the start.
            A row without a value is required, and one with a value is served if it pays.
        times: A matrix with a row for each origin: an array, a DataFrame, a CSV file, or the reply
            of OSRM's table service. NaN or infinity is a road that does not exist. Without a
            matrix, the vehicle drives in straight lines.
        unit: Of the matrix: "s" (the default), "min", "h", "m", "km" or "mi". Without a matrix,
            it is the unit of `x` and `y`, by default "m".
        speed: In km/h without load, for distances and straight lines. By default 30.
        capacity: The most weight that the vehicle holds. By default, the weight of everything.
        deliver: Whether it starts loaded and unloads at the stops. By default it collects.
        loaded_speed: The factor on its speed at full load, at most 1.
        loaded_cost: The factor on its cost at full load, at least 1.
        cost_per_hour: In the unit of the values. Without it, the plan takes the most value, and
            then the least time.
        shift: The most time that the route may take, in seconds or as in "8h".
        end: The name of the last stop, or "anywhere". By default it returns to the start.
        compare: The route that is driven today: names, a table with the column `stop`, or a
            `Plan`. Its scores are in the plan's `compared`, and the search is never worse.
        time_limit: Seconds for the search. With neither this nor `iterations`, it follows the
            number of stops.
        iterations: With a seed and no time limit, gives one result on any number of threads.
        seed: Drawn if absent, and reported in the plan.
        threads: By default, all cores that the process may use.
        callback: As in `solve`. The objective is minus infinity until a route keeps the shift.
        output: One or more files: .csv, .geojson, .png, .svg or .pdf. The first two kinds are
            saved as `solve` saves a solution.
        keep_best: Leaves the outputs as they are unless the plan improves on them.

    Raises:
        InputError: For bad input, or if no route within the shift is found.
        BaseException: As in `solve`, with the best plan so far in its attribute `result`.
    """
    paths = [output] if isinstance(output, str | os.PathLike) else [] if output is None else output
    outputs = PlanOutputs(checks.many("output", paths), keep_best, stops, times, compare)
    vehicle = {
        "capacity": capacity,
        "deliver": deliver,
        "loaded_speed": loaded_speed,
        "loaded_cost": loaded_cost,
        "cost_per_hour": cost_per_hour,
        "shift": shift,
        "end": end,
    }
    table = read_stops(stops, warn)
    trip = Trip(table, travel_times(table, times, unit, speed, warn), vehicle, warn)
    today = None if compare is None else read_route(trip, compare)
    outputs.open(trip, warn)
    return plan_trip(trip, today, outputs, time_limit, iterations, seed, threads, callback)


def plan_trip(
    trip: Trip,
    today: Solution | None,
    outputs: PlanOutputs,
    time_limit: float | None,
    iterations: int | None,
    seed: int | None,
    threads: int | None,
    callback: Callable[[Progress], bool | None] | None,
) -> Plan:
    """Searches, and saves to `outputs`, which must be open."""
    options = run_options(time_limit, seed, threads, iterations)
    options["initial"] = None if today is None else arrays(today)
    callback = checks.callback(callback)

    def watch(progress: Progress) -> bool | None:
        is_news = progress.improved and progress.objective > -math.inf
        for saved in outputs.files:
            saved.offer(progress.best if is_news else None, progress.iterations > 0)
        return callback(progress) if callback else None

    with contextlib.ExitStack() as saving:
        for saved in outputs.files:
            saving.enter_context(saved)
        found, run, error = trip.native.solve(options, Relay(watch))
        solution = Solution(*found)
        compared = None if today is None else trip.plan_of(today)
        plan = dataclasses.replace(trip.plan_of(solution), compared=compared, **run)
        if error is not None:
            vars(error)["result"] = plan
            raise error
        outputs.finish(solution, plan)
    return plan
