"""What the commands print. Results go to standard output, all else to standard error."""

import contextlib
import dataclasses
import json
import math
import os
import sys
import textwrap
from collections.abc import Callable, Mapping
from typing import Any

import click

from ttpsolve import Evaluation, InputError, Instance, OrienteeringInstance, Progress, Solution
from ttpsolve._package.extras import MissingExtra


def open_stderr() -> None:
    """Reopens a closed standard error. Otherwise the next file opened would get our messages."""
    if sys.stderr is None:
        _discard_stderr()
        sys.stderr = open(2, "w", errors="replace", closefd=False)  # noqa: SIM115


def _discard_stderr() -> None:
    sink = os.open(os.devnull, os.O_WRONLY)
    if sink != 2:
        os.dup2(sink, 2)
        os.close(sink)
    os.set_inheritable(2, True)


def note(line: str) -> None:
    """Prints to standard error, and goes on if that is closed, so that no result is lost."""
    try:
        click.echo(line, err=True)
    except OSError:
        _discard_stderr()  # Python would otherwise fail at its exit, on the buffered text.


#: What ends in one line of explanation and not in a traceback.
FAILURES = (click.ClickException, InputError, MissingExtra, OSError, MemoryError)


def explain(error: BaseException) -> str:
    if isinstance(error, click.ClickException):
        cause = error.format_message()
    elif isinstance(error, OSError) and error.filename:
        cause = f"{os.fsdecode(error.filename)}: {error.strerror}"
    else:
        cause = "out of memory" if isinstance(error, MemoryError) else str(error)
    return " ".join(cause.splitlines())


def show_result(
    instance: Instance,
    score: Evaluation,
    as_json: bool,
    /,
    *,
    to_stderr: bool = False,
    **details: Any,
) -> None:
    fields = {**dataclasses.asdict(score), **details}
    max_time = instance.max_time if isinstance(instance, OrienteeringInstance) else None
    if as_json:
        click.echo(json.dumps(fields if max_time is None else {**fields, "max_time": max_time}))
        return
    allowed = "" if max_time is None else f" of at most {max_time:.2f}"
    fields |= {"objective": f"{score.objective:.2f}", "time": f"{score.time:.2f}{allowed}"}
    show_lines({name: str(value) for name, value in fields.items()}, to_stderr)


def progress_bar(total: float | None, layout: str, *, quiet: bool = False) -> Any:
    """A bar that shows only on a terminal."""
    from tqdm import tqdm  # Slow to import, and logs do not need it.

    tqdm.monitor_interval = 0  # Our bars need no thread of their own.
    return tqdm(
        total=total,
        bar_format=layout,
        disable=quiet or None,
        leave=False,
        dynamic_ncols=True,
        smoothing=0,
    )


#: What progress shows in place of the objective: its title, and its value for a solution.
Measure = tuple[str, Callable[[Solution], float]]


class SearchDisplay:
    """A progress bar on a terminal, and a plain table of improvements in a log."""

    def __init__(
        self,
        heading: str,
        seconds: float | None,
        iterations: int | None,
        quiet: bool,
        measure: Measure | None = None,
    ) -> None:
        self._measure = measure
        self._heading, self._seconds, self._iterations = heading, seconds, iterations
        self._quiet = quiet
        self._unshown: Progress | None = None
        self._next_row = 0.0
        self._bar: Any = None

    def _open(self) -> None:
        note(self._heading)
        self._heading = ""
        if sys.stderr and sys.stderr.isatty():
            self._bar = progress_bar(1, "{percentage:3.0f}%|{bar}| {elapsed}<{remaining}  {desc}")
        else:
            note(
                f"{'seconds':>9} {self._measure[0] if self._measure else 'objective':>18}  found by"
            )

    def update(self, progress: Progress) -> None:
        if self._heading and not self._quiet:  # Only now have all options been accepted.
            with contextlib.suppress(OSError):
                self._open()
        if self._bar is not None:
            by_time = progress.seconds / self._seconds if self._seconds else 0
            by_count = progress.iterations / self._iterations if self._iterations else 0
            with contextlib.suppress(OSError):
                self._bar.set_description_str(f"best {self._value(progress):,.2f}", refresh=False)
                self._bar.n = min(1, max(by_time, by_count))
                self._bar.refresh()
        elif not self._quiet:
            is_news = progress.improved and progress.objective > -math.inf
            self._unshown = progress if is_news else self._unshown
            if progress.seconds >= self._next_row:
                self._show_row()

    def close(self) -> None:
        self._show_row()
        if self._bar is not None:
            with contextlib.suppress(OSError):
                self._bar.close()

    def _value(self, progress: Progress) -> float:
        if self._measure and progress.objective > -math.inf:
            return self._measure[1](progress.best)
        return progress.objective

    def _show_row(self) -> None:
        if row := self._unshown:
            note(f"{row.seconds:9.2f} {self._value(row):18.2f}  {row.step}")
            self._unshown, self._next_row = None, 1.1 * row.seconds  # Keeps long logs short.


def show_lines(lines: Mapping[str, str], to_stderr: bool) -> None:
    """Prints labelled lines within 80 columns. A path stays whole."""
    for label, text in lines.items():
        printable = "".join(letter if letter.isprintable() else " " for letter in text)
        wrapped = textwrap.fill(
            printable,
            80,
            initial_indent=f"{label:<13}",
            subsequent_indent=" " * 13,
            break_long_words=False,
            break_on_hyphens=False,
        )
        click.echo(f"{label:<12} {printable}" if label == "output" else wrapped, err=to_stderr)
