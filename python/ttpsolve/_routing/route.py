"""Plans routes through a table of stops."""

import dataclasses
import datetime
import math
import os
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ttpsolve._core import InputError
from ttpsolve._io.messages import Listener, held_back, listing
from ttpsolve._io.output import write_keeping
from ttpsolve._io.paths import FilePath
from ttpsolve._io.sheet import as_cell
from ttpsolve._io.spreadsheets import sheet_names
from ttpsolve._model import checks
from ttpsolve._model.clock_times import parse_clock
from ttpsolve._model.plan import Plan
from ttpsolve._model.result import Progress
from ttpsolve._model.solution import Solution, arrays
from ttpsolve._routing import sense
from ttpsolve._routing.fleet import FLEET_LAYOUT, checked_vehicle, read_fleet
from ttpsolve._routing.given_route import read_route
from ttpsolve._routing.observer import Observer
from ttpsolve._routing.outputs import PlanOutputs
from ttpsolve._routing.plans import plan_of
from ttpsolve._routing.stops import STOPS_LAYOUT, read_stops
from ttpsolve._routing.task import Task
from ttpsolve._routing.times import Times, saved_times, travel_times
from ttpsolve._solving.solve import Relay, run_options

if TYPE_CHECKING:
    from ttpsolve._routing.osrm import Osrm

#: The inputs that may be sheets of a workbook.
SHEETS = ["stops", "times", "compare", "fleet"]


def route(
    stops: FilePath | Mapping[str, Any] | Any,
    times: FilePath | ArrayLike | Mapping[str, Any] | None = None,
    *,
    columns: Mapping[str, str] | None = None,
    sheet: str | Mapping[str, str] | None = None,
    start: str | None = None,
    far_stops: bool = False,
    osrm: str | None = None,
    save_times: FilePath | None = None,
    unit: str | None = None,
    speed: float | None = None,
    capacity: float | None = None,
    deliver: bool = False,
    loaded_speed: float = 1,
    loaded_cost: float = 1,
    cost_per_hour: float | None = None,
    shift: float | str | None = None,
    end: str | None = None,
    vehicles: int = 1,
    fixed_cost: float = 0,
    fleet: FilePath | Mapping[str, Any] | Any | None = None,
    depart: str | datetime.time | None = None,
    waiting_cost: float = 1,
    reload: float | str | None = None,
    partial: bool = False,
    compare: FilePath | Mapping[str, Any] | Iterable[str] | Plan | None = None,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    callback: Callable[[Progress], bool | None] | None = None,
    output: FilePath | Iterable[FilePath] | None = None,
    keep_best: bool = False,
) -> Plan:
    """Plans the routes of one or more vehicles, whose load may slow them or cost fuel.

    Args:
        stops: A CSV file, a workbook, a DataFrame or a dict of columns: `stop`, and as needed
            `lat` and `lon` or `x` and `y`, `weight` or `delivery` and `pickup`, `value`, `service`
            (seconds), and the time window `earliest` and `latest`.
            A row without a value is required, and one with a value is served if it pays.
        times: A matrix with a row for each origin: an array, a DataFrame, a spreadsheet, or the
            reply of OSRM's table service. NaN or infinity is a road that does not exist. Without
            this or `osrm`, the vehicle drives in straight lines.
        columns: Your own titles, as in `{"stop": "Customer Name", "service (min)": "Dwell"}`.
        sheet: The workbook's sheet that holds the stops, or a dict with the sheets of "stops",
            "times", "compare" and "fleet". It is needed only where several would fit.
        start: The name of the first stop. By default, the first row.
        far_stops: Confirms that a lone stop very far from the others is no typing error.
        osrm: The address of your OSRM server, which is asked for times, distances and streets.
        save_times: A .csv or .json file in which to keep the matrix, for use as `times`.
        unit: Of the matrix: "s" (the default), "min", "h", "m", "km" or "mi". Without a matrix,
            it is the unit of `x` and `y`, by default "m".
        speed: In km/h without load, for distances and straight lines. By default 30.
        capacity: The most weight that the vehicle holds. By default there is no limit.
        deliver: Whether it starts loaded and unloads at the stops. By default it collects.
        loaded_speed: The factor on its speed at full load, at most 1. It needs `capacity`.
        loaded_cost: The factor on its cost at full load, at least 1. It needs `capacity`.
        cost_per_hour: In the unit of the values. Without it, the plan takes the most value, and
            then the least time.
        shift: The most time that the route may take, in seconds or as in "8h".
        end: The name of the last stop, or "anywhere". By default it returns to the start.
        vehicles: How many like vehicles there are. The plan uses as many as pay.
        fixed_cost: For each vehicle in use.
        fleet: A table of kinds of vehicle, given as the stops are. Its columns are `vehicle`,
            `count` and any of the vehicle's arguments. An empty cell takes the argument's value.
        depart: When the working day begins, as in "8:00". By default, the start's `earliest`.
        waiting_cost: The factor on the cost per hour while a vehicle waits for a window.
        reload: The time to reload or unload at the start, in seconds or as in "15m". Without it,
            each vehicle makes one trip.
        partial: If the required stops do not all fit, serve the most, and list the rest in the
            plan's `unserved`.
        compare: What is driven today: names, a table with the columns `stop` and perhaps
            `vehicle`, or a `Plan`. Its scores are in the plan's `compared`. If it is on time, the
            search is never worse.
        time_limit: Seconds for the search. With neither this nor `iterations`, it follows the
            number of stops.
        iterations: With a seed and no time limit, gives one result on any number of threads.
        seed: Drawn if absent, and reported in the plan.
        threads: By default, all cores that the process may use.
        callback: As in `solve`. The objective is minus infinity until a plan keeps all rules.
        output: One or more files: .csv, .geojson, .xlsx, .html, .png, .svg or .pdf. The first two
            kinds are saved as `solve` saves a solution.
        keep_best: If an output holds a plan that is at least as good, that plan stays, goes to
            the other outputs, and is returned.

    Raises:
        InputError: For bad input, or if no plan is found that serves all required stops on time.
        BaseException: As in `solve`, with the best plan so far in its attribute `result`.
    """
    arguments = dict(locals())
    observer = callback if isinstance(callback, Observer) else Observer(checks.callback(callback))
    options = run_options(time_limit, seed, threads, iterations)
    paths = [output] if isinstance(output, str | os.PathLike) else [] if output is None else output
    outputs = PlanOutputs(checks.many("output", paths), keep_best, stops, times, compare, fleet)
    if save_times is not None:
        outputs.check_other(checks.path("save_times", save_times))
    server = None if osrm is None else _server_at(osrm)
    sheets = sheet_names(sheet, SHEETS)
    for role, name in sheets.items():
        if name is not None and not isinstance(arguments[role], str | os.PathLike):
            raise InputError(f"there is no workbook for the {role}, so it has no sheet {name!r}")

    with held_back(observer.tell) as tell:
        task = _read_task(arguments, sheets, server, observer, tell)
        today = None if compare is None else read_route(task, compare, tell, sheets["compare"])
        outputs.open(task, observer.tell, observer.quiet)
    options["initial"] = None if today is None else arrays(today.solution)
    with outputs.saver:
        solution, run, error = _search(task, options, outputs, observer)
        run["compared"] = None if today is None else plan_of(task, *today)
        if error is not None:
            vars(error)["result"] = dataclasses.replace(plan_of(task, solution), **run)
            raise error

        def complete_plan(best: Solution) -> Plan:
            plan = dataclasses.replace(plan_of(task, best), **run)
            return _with_streets(plan, server, observer) if server else plan

        plan = outputs.finish(solution, complete_plan)
    _tell_of_unpaid_stops(task, plan, observer)
    return plan


def _server_at(url: str) -> "Osrm":
    from ttpsolve._routing.osrm import Osrm  # It needs requests, which is slow to import.

    return Osrm(url)


def _read_task(
    arguments: dict[str, Any],
    sheets: dict[str, str | None],
    server: "Osrm | None",
    observer: Observer,
    tell: Listener,
) -> Task:
    """From the `arguments` of `route`."""
    fleet = [checked_vehicle(arguments)]
    partial = checks.of_type("partial", arguments["partial"], bool)
    matrix, unit, speed = (arguments[name] for name in ("times", "unit", "speed"))
    if server and not (matrix is unit is speed is None):
        raise InputError("--osrm gives the times, so leave out --times, --unit and --speed")
    layout = STOPS_LAYOUT.with_titles(arguments["columns"], FLEET_LAYOUT)
    depart = _departure(arguments["depart"])
    stops = read_stops(
        arguments["stops"], layout, sheets["stops"], arguments["start"], depart, tell
    )
    layout = FLEET_LAYOUT.with_titles(arguments["columns"], STOPS_LAYOUT)
    if (table := arguments["fleet"]) is not None:
        fleet = read_fleet(table, layout, sheets["fleet"], fleet[0], stops.weight_unit, tell)
    elif layout.chosen:
        raise InputError(f"{listing(list(layout.chosen))} is a column of a fleet; add --fleet")
    sense.check_stops(stops, fleet, arguments)
    if server:
        with observer.waiting():
            seconds, metres = server.tables(stops, observer.quiet)
        times = Times(server.name, seconds, "s", metres=metres, is_routed=True)
    else:
        times = travel_times(stops, matrix, sheets["times"], unit, speed, tell)
    if (path := arguments["save_times"]) is not None:
        as_json = os.fsdecode(path).lower().endswith(".json")
        with observer.waiting():
            write_keeping(os.fsdecode(path), saved_times(times, stops, as_json), observer.tell)
    sense.check_times(stops, times)
    return Task(stops, times, fleet, partial, tell)


def _departure(given: object) -> float | None:
    try:
        return None if given is None else parse_clock(as_cell(given))
    except InputError as error:
        raise InputError(f"--depart: {error}") from None


def _search(
    task: Task, options: dict[str, Any], outputs: PlanOutputs, observer: Observer
) -> tuple[Solution, dict[str, Any], BaseException | None]:
    """Saves as it goes. Returns the best solution, facts about the run, and any error."""

    def watch(progress: Progress) -> bool | None:
        is_news = progress.improved and progress.objective > -math.inf
        outputs.saver.offer(progress.best if is_news else None, progress.iterations > 0)
        return observer(progress)

    with observer.searching(task, outputs, options) as seconds:
        try:
            found, run, error = task.native.solve(options | {"time_limit": seconds}, Relay(watch))
        except InputError as refusal:  # The core does not know our options.
            raise InputError(
                str(refusal).replace("A partial plan", "With --partial, the plan")
            ) from None
    return Solution(*found), run, error


def _with_streets(plan: Plan, server: "Osrm", observer: Observer) -> Plan:
    routes = {}
    try:
        for name, one in plan.routes.items():
            streets = server.streets([plan.coordinates[stop] for stop in one.stops])
            routes[name] = dataclasses.replace(one, streets=streets)
    except InputError as error:
        observer.tell("error", f"{error}; the plan holds, but is drawn with straight lines")
        return plan
    streets = [leg for one in routes.values() for leg in one.streets or []]
    return dataclasses.replace(plan, streets=streets, _routes=plan._routes and routes)


def _tell_of_unpaid_stops(task: Task, plan: Plan, observer: Observer) -> None:
    """A value of 0 may be meant as "free of charge", but it makes a stop optional."""
    values = task.stops.column("value")[1:]
    items_at = task.stops.items_at
    unpaid = [name for name in plan.left_out if not values[items_at[task.index[name]]].any()]
    if unpaid:
        advice = "empty that cell to make a stop required"
        observer.tell("warning", f"left out, with the value 0: {listing(unpaid)}; {advice}")
