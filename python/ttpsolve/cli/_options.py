"""Options that several commands share."""

import math
from collections.abc import Callable, Iterable
from typing import Any

import click

from ttpsolve import InputError
from ttpsolve._model.durations import parse_duration


class _Finite(click.types.FloatParamType):
    name = "number"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        number = super().convert(value, param, ctx)
        if not math.isfinite(number):
            self.fail(f"{value} is not a finite number.", param, ctx)
        return number


class _Seconds(_Finite):
    name = "time"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            seconds = parse_duration(str(value))
        except InputError as error:
            self.fail(f"{error}.", param, ctx)
        if super().convert(seconds, param, ctx) <= 0:
            self.fail(f"{seconds:g} is not above 0.", param, ctx)
        return seconds


FINITE = _Finite()
SECONDS = _Seconds()


def output(name: str, **settings: Any) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Every command spells its output in the same three ways."""
    return click.option("-o", "--out", "--output", name, **settings)


instances = click.argument("words", metavar="INSTANCE...", nargs=-1, required=True)
instance = click.argument("instance_path", metavar="INSTANCE")
time_limit = click.option(
    "-t",
    "--time-limit",
    type=SECONDS,
    help="Seconds, or as in 10m or 2h, for all work on an instance. By default, by its size.",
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
keep_best = click.option(
    "--keep-best", is_flag=True, help="Keep only the better of the result and the output."
)
quiet = click.option("-q", "--quiet", is_flag=True, help="Print no progress and no summary.")
lkh = click.option(
    "--lkh",
    metavar="PATH",
    help="The LKH executable. By default, LKH on the PATH, else the extra 'lkh'.",
)
reference = click.option(
    "--reference",
    type=(FINITE, FINITE),
    metavar="TIME PROFIT",
    help="The point up to which hypervolume counts. By default, GECCO 2019's or our own.",
)
figure_size = click.option(
    "--figure-size", type=(FINITE, FINITE), metavar="WIDTH HEIGHT", help="In inches."
)
font_size = click.option("--font-size", type=FINITE, metavar="POINTS", help="In the figures.")

PACKINGS = "bitflip, greedy, pack, packiterative, random, empty, exact or price"


def name_values(settings: Iterable[str]) -> dict[str, str]:
    pairs = [setting.partition("=") for setting in settings]
    for name, equals, _ in pairs:
        if not equals:
            raise InputError(f"expected NAME=VALUE, not {name!r}")
    return {name.strip(): value.strip() for name, _, value in pairs}


def sheets(words: Iterable[str], roles: list[str]) -> dict[str, str]:
    """From words such as times=Matrix. A bare name is that of the first role."""
    named = (
        word if word.partition("=")[0] in roles and "=" in word else f"{roles[0]}={word}"
        for word in words
    )
    return name_values(named)


def numbers(settings: dict[str, str]) -> dict[str, float]:
    """Text that is no number becomes NaN, which the solver refuses with the values it takes."""

    def number(text: str) -> float:
        try:
            return float(text)
        except ValueError:
            return math.nan

    return {name: number(value) for name, value in settings.items()}
