import contextlib
import json
from collections.abc import Iterator, Mapping
from typing import Any

import click

from ttpsolve import Plan, route
from ttpsolve._io.messages import listing
from ttpsolve._routing.observer import Observer
from ttpsolve._routing.outputs import PlanOutputs
from ttpsolve._routing.route import SHEETS
from ttpsolve._routing.task import Task
from ttpsolve._routing.times import DEFAULT_SPEED, UNITS
from ttpsolve.cli import _options
from ttpsolve.cli._plan_summary import plan_fields, summarise_plan
from ttpsolve.cli._searches import Searches
from ttpsolve.cli._signals import StopSignals
from ttpsolve.cli._summary import show_lines


@click.command("route")
@click.argument("stops")
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="ROLE=TITLE",
    help='Your own title of a column, as in stop="Customer Name". It may be repeated.',
)
@click.option(
    "--sheet",
    multiple=True,
    metavar="NAME",
    help="The workbook's sheet of stops. Others are as in times=NAME, fleet=NAME or compare=NAME.",
)
@click.option("--start", metavar="STOP", help="The first stop. By default, the first row.")
@click.option("--far-stops", is_flag=True, help="Confirm that a very distant stop is no error.")
@click.option("--osrm", metavar="URL", help="Ask your OSRM server for road times and streets.")
@click.option("--save-times", metavar="FILE", help="Keep the matrix, as .csv or .json.")
@click.option(
    "--times",
    metavar="FILE",
    help="A matrix with a row for each origin: a spreadsheet, or OSRM's table reply. "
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
@click.option("--capacity", type=_options.FINITE, help="The most weight. By default, no limit.")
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
    "--reload",
    metavar="TIME",
    help="Allow several trips, with this time at the start between them, as 15m or in seconds.",
)
@click.option(
    "--vehicles",
    type=click.IntRange(min=1),
    default=1,
    metavar="N",
    help="How many like vehicles there are. The plan uses as many as pay.",
)
@click.option("--fixed-cost", type=_options.FINITE, default=0.0, help="For each vehicle in use.")
@click.option(
    "--fleet",
    metavar="FILE",
    help="Kinds of vehicle: a table with the columns vehicle and count, and any of the vehicle's "
    "options.",
)
@click.option(
    "--depart",
    metavar="HH:MM",
    help="When the working day begins. By default, at the start's earliest time.",
)
@click.option(
    "--waiting-cost",
    type=_options.FINITE,
    default=1.0,
    metavar="FACTOR",
    help="On the cost per hour while waiting for a time window. By default 1.",
)
@click.option(
    "--partial", is_flag=True, help="If the required stops do not all fit, serve the most."
)
@click.option(
    "--compare",
    metavar="FILE",
    help="Also score the plan of today: a table whose column stop is in the order of travel, "
    "with a column vehicle for a fleet.",
)
@_options.output(
    "output",
    multiple=True,
    metavar="FILE",
    help="A .csv, .xlsx, .html, .geojson, .png, .svg or .pdf file. It may be repeated.",
)
@_options.time_limit
@_options.iterations
@_options.seed
@_options.threads
@_options.keep_best
@_options.as_json
@_options.quiet
def command(
    columns: tuple[str, ...], sheet: tuple[str, ...], as_json: bool, quiet: bool, **options: Any
) -> int:
    """Plan vehicles' routes through a table of stops.

    STOPS is a CSV file or a workbook. It has the column stop, and as needed lat and lon or x and y,
    weight or delivery and pickup, value, service (seconds), and the time window earliest and
    latest. A row without a value is required, and one with a value is served if it pays. Rows with
    the same name are items at one stop.
    """
    searches = Searches(options["keep_best"], as_json, quiet)
    with searches.errors_last():
        with searches.listening() as signals:
            terminal = _Terminal(searches, signals)
            plan = route(
                columns=_options.name_values(columns),
                sheet=_options.sheets(sheet, SHEETS),
                callback=terminal,
                **options,
            )
        _show(plan, terminal, searches, options)
        if plan.stop_reason == "time" and plan.iterations == 0:
            searches.warn_of_no_time()
        if plan.stop_reason == "memory":
            searches.tell("error", "out of memory; the plan is the best one so far")
    return searches.status


def _show(plan: Plan, terminal: "_Terminal", searches: Searches, options: dict[str, Any]) -> None:
    saver = terminal.outputs.saver
    is_straight = options["times"] is None and options["osrm"] is None
    if searches.as_json:
        fields = plan_fields(plan) | {
            "straight_lines": is_straight,
            "seed": plan.seed,
            "runtime": round(searches.clock.elapsed(), 3),
            "search_time": round(plan.runtime, 3),
            "time_limit": terminal.limit,
            "iterations": plan.iterations,
            "stop_reason": "signal" if terminal.signals.received else plan.stop_reason,
            "proven": plan.proven,
            "output": saver.paths,
            **({"compared": plan_fields(plan.compared)} if plan.compared else {}),
            **({"kept": saver.copies} if saver.copies else {}),
        }
        click.echo(json.dumps(fields))
    elif not searches.quiet:
        lines = summarise_plan(plan, terminal.task, shows_stops=not saver.paths)
        if is_straight:
            usual = options["speed"] or DEFAULT_SPEED
            speeds = dict.fromkeys(f"{one.speed or usual:.4g}" for one in terminal.task.fleet)
            lines["times"] = f"straight lines at {' or '.join(speeds)} km/h, not roads"
        if saver.paths:
            lines["output"] = ", ".join(saver.paths)
        show_lines(lines, to_stderr=saver.has_stream)
    else:
        if others := [name for name in plan.left_out if name not in plan.unserved]:
            searches.tell("note", f"the plan leaves out {listing(others)}")
        if plan.unserved:
            searches.tell("note", f"required, but unserved: {listing(plan.unserved)}")


class _Terminal(Observer):
    """Shows the search, lets a signal end it, and makes the time limit cover all work."""

    task: Task
    outputs: PlanOutputs
    limit: float | None

    def __init__(self, searches: Searches, signals: StopSignals) -> None:
        super().__init__()
        self._searches, self.signals, self.quiet = searches, signals, searches.quiet
        self._waited = 0.0

    def tell(self, kind: str, message: str) -> None:
        self._searches.tell(kind, message)

    @contextlib.contextmanager
    def waiting(self) -> Iterator[None]:
        began = self._searches.clock.elapsed()
        yield
        self._waited += self._searches.clock.elapsed() - began

    @contextlib.contextmanager
    def searching(
        self, task: Task, outputs: PlanOutputs, options: Mapping[str, Any]
    ) -> Iterator[float | None]:
        default = task.native.default_time_limit() if options["iterations"] is None else None
        self.task, self.outputs, self.limit = task, outputs, options["time_limit"] or default
        seconds = self.limit and self._searches.clock.left_for_route(
            self.limit + self._waited, len(task.is_required), outputs.are_slow
        )
        # Where neither values nor costs tell plans apart, progress shows the time.
        has_costs = any(one.cost_per_hour or one.fixed_cost for one in task.fleet)
        is_timed = not has_costs and task.is_required.all()
        measure = ("route (s)", lambda one: task.scores(one)["time"]) if is_timed else None
        subject = f"{len(task.stops.names)} stops"
        with self._searches.watching(subject, self.limit, seconds, options, measure) as watch:
            self.callback = watch
            self.signals.listen()
            yield seconds
