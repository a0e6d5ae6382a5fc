"""Shows how far a search or a batch has come."""

import contextlib
import math
import sys
from collections.abc import Callable
from typing import Any

from ttpsolve import Progress, Solution
from ttpsolve.cli._messages import note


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
        if self._heading and not self._quiet:  # An earlier heading could precede a refusal.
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
