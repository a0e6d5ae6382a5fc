import json
from typing import Any

import click

from ttpsolve._model import checks
from ttpsolve._model.plan import Plan
from ttpsolve._routing.given_route import read_route
from ttpsolve._routing.outputs import PlanOutputs
from ttpsolve._routing.route import plan_trip
from ttpsolve._routing.stops import read_stops
from ttpsolve._routing.times import DEFAULT_SPEED, UNITS, travel_times
from ttpsolve._routing.trip import Trip
from ttpsolve.cli import _options
from ttpsolve.cli._console import show_lines
from ttpsolve.cli._plan_summary import summarise_plan
from ttpsolve.cli._searches import Searches


@click.command("route")
@click.argument("stops_path", metavar="STOPS.csv")
@click.option(
    "--times",
    metavar="FILE",
    help="A matrix with a row for each origin: a CSV, or OSRM's table reply. "
    "Without one, the vehicle drives in straight lines.",
)
@click.option(
    "--unit",
    type=click.Choice(UNITS),
    help="Of the matrix, by default s. Without a matrix, of x and y, by default m.",
)
@click.option(
    "--speed",
    type=_options.FINITE,
    metavar="KM/H",
    help=f"Without load, for distances and straight lines. By default {DEFAULT_SPEED}.",
)
@click.option("--capacity", type=_options.FINITE, help="By default, the weight of everything.")
@click.option("--deliver", is_flag=True, help="Start loaded. By default the vehicle collects.")
@click.option(
    "--loaded-speed",
    type=_options.FINITE,
    default=1.0,
    metavar="FACTOR",
    help="On the speed at full load, such as 0.5.",
)
@click.option(
    "--loaded-cost",
    type=_options.FINITE,
    default=1.0,
    metavar="FACTOR",
    help="On the cost per hour at full load, such as 1.3.",
)
@click.option(
    "--cost-per-hour",
    type=_options.FINITE,
    help="Without it, the plan takes the most value, and then the least time.",
)
@click.option("--shift", type=_options.SECONDS, help="The longest route, as 8h or in seconds.")
@click.option("--end", metavar="STOP", help="The last stop, or 'anywhere'. By default the start.")
@click.option(
    "--compare",
    metavar="ROUTE.csv",
    help="Also score the route of today: a CSV whose column stop is in the order of travel.",
)
@_options.output(
    "paths",
    multiple=True,
    metavar="FILE",
    help="A .csv, .geojson, .png, .svg or .pdf file. It may be repeated.",
)
@_options.time_limit
@_options.iterations
@_options.seed
@_options.threads
@_options.keep_best
@_options.as_json
@_options.quiet
def command(
    stops_path: str,
    times: str | None,
    unit: str | None,
    speed: float | None,
    compare: str | None,
    paths: tuple[str, ...],
    time_limit: float | None,
    iterations: int | None,
    seed: int | None,
    threads: int | None,
    keep_best: bool,
    as_json: bool,
    quiet: bool,
    **vehicle: Any,
) -> int:
    """Plan one vehicle's route through a table of stops.

    STOPS.csv has the column stop, and as needed lat and lon or x and y, weight, value and service
    (seconds). The first row is the start. A row without a value is required, and one with a value
    is served if it pays. Rows with the same name are items at one stop.
    """
    searches, seed = Searches(keep_best, as_json, quiet), checks.seed(seed)
    outputs = PlanOutputs(paths, keep_best, stops_path, times, compare)
    stops = read_stops(stops_path, searches.tell)
    trip = Trip(
        stops, travel_times(stops, times, unit, speed, searches.tell), vehicle, searches.tell
    )
    today = None if compare is None else read_route(trip, compare)
    outputs.open(trip, searches.tell, quiet)

    limit = time_limit or (trip.native.default_time_limit() if iterations is None else None)
    seconds = limit and searches.clock.left_for_route(
        limit, len(stops.lines), bool(outputs.pictures)
    )
    options = {"seed": seed, "iterations": iterations}
    subject = f"{len(stops.names)} stops"
    # Where neither values nor costs tell plans apart, progress shows the time.
    is_timed = not trip.vehicle["cost_per_hour"] and trip.is_required.all()
    measure = ("route (s)", lambda solution: trip.scores(solution)["time"]) if is_timed else None
    with (
        searches.listening() as signals,
        searches.watching(subject, limit, seconds, options, measure) as watch,
    ):
        signals.listen()
        plan = plan_trip(trip, today, outputs, seconds, iterations, seed, threads, watch)

    written = [saved.path for saved in outputs.files] + outputs.pictures
    if as_json:
        fields = _fields(plan) | {
            "straight_lines": times is None,
            "seed": seed,
            "runtime": round(searches.clock.elapsed(), 3),
            "search_time": round(plan.runtime, 3),
            "time_limit": limit,
            "iterations": plan.iterations,
            "stop_reason": "signal" if signals.received else plan.stop_reason,
            "proven": plan.proven,
            "output": written,
            **({"compared": _fields(plan.compared)} if plan.compared else {}),
            **({"kept": kept} if (kept := [k for one in outputs.files for k in one.kept]) else {}),
        }
        click.echo(json.dumps(fields))
    elif not quiet:
        lines = summarise_plan(plan, trip.vehicle["shift"])
        if times is None:
            lines["times"] = f"straight lines at {speed or DEFAULT_SPEED:g} km/h, not roads"
        lines |= {"output": ", ".join(written)} if written else {"route": " > ".join(plan.stops)}
        show_lines(lines, to_stderr=any(saved.is_stream for saved in outputs.files))
    if plan.stop_reason == "time" and plan.iterations == 0:
        searches.warn_of_no_time()
    if plan.stop_reason == "memory":
        searches.tell("error", "out of memory; the plan is the best one so far")
    return searches.status


def _fields(plan: Plan) -> dict[str, Any]:
    names = ("objective", "value", "cost", "time", "load", "capacity", "stops", "left_out")
    return {name: getattr(plan, name) for name in names}
