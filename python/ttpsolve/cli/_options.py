"""Options that several commands share."""

import math
import time
from collections.abc import Iterable
from typing import Any

import click

from ttpsolve import InputError, Instance, _checks, _core
from ttpsolve._instance import native


class _Seconds(click.FloatRange):
    name = "seconds"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        seconds = super().convert(value, param, ctx)
        if not math.isfinite(seconds):
            self.fail(f"{value} is not a finite number.", param, ctx)
        return seconds


SECONDS = _Seconds(min=0, min_open=True)

instance = click.argument("instance_path", metavar="INSTANCE")
time_limit = click.option(
    "-t",
    "--time-limit",
    type=SECONDS,
    help="For the whole command. By default, it follows the instance's size.",
)
iterations = click.option(
    "--iterations",
    type=click.IntRange(min=1),
    metavar="N",
    help="With a seed and no time limit, gives one result on any number of threads.",
)
seed = click.option("--seed", type=int, metavar="N", help="By default, one is drawn and reported.")
threads = click.option(
    "--threads", type=click.IntRange(1, 1024), metavar="N", help="By default, all cores."
)
as_json = click.option(
    "--json", "as_json", is_flag=True, help="Print the result as one JSON object."
)
quiet = click.option("-q", "--quiet", is_flag=True, help="Print no progress and no summary.")
lkh = click.option(
    "--lkh",
    metavar="PATH",
    help="The LKH executable. By default, LKH on the PATH, else the extra 'lkh'.",
)

PACKINGS = "bitflip, greedy, pack, packiterative, random, empty, exact or price"


def default_time_limit(problem: Instance, algorithm: str = "auto") -> float:
    return _core.default_time_limit(native(problem), _checks.text("algorithm", algorithm))


def seconds_used() -> float:
    started: float = click.get_current_context().obj
    return time.monotonic() - started


def seconds_left(limit: float, ending: float) -> float:
    """What remains of the command's limit for its search, if it needs `ending` afterwards."""
    return max(0.0, limit - seconds_used() - ending)


def name_values(settings: Iterable[str]) -> dict[str, str]:
    pairs = [setting.partition("=") for setting in settings]
    for name, equals, _ in pairs:
        if not equals:
            raise InputError(f"expected NAME=VALUE, not {name!r}")
    return {name.strip(): value.strip() for name, _, value in pairs}


def numbers(settings: dict[str, str]) -> dict[str, float]:
    """Text that is no number becomes NaN, which the solver refuses with the values it takes."""

    def number(text: str) -> float:
        try:
            return float(text)
        except ValueError:
            return math.nan

    return {name: number(value) for name, value in settings.items()}
