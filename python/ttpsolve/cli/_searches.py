"""What the commands that search have in common: a clock, signals, an output and an exit status."""

import contextlib
import json
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

import click

from ttpsolve import Progress
from ttpsolve._io.result_format import Format, ResultKind
from ttpsolve._io.saver import Saver
from ttpsolve._solving.clock import Clock
from ttpsolve.catalogue._batch import Batch
from ttpsolve.catalogue._lookup import InstanceRef
from ttpsolve.cli._messages import explain, note
from ttpsolve.cli._progress import Measure, SearchDisplay
from ttpsolve.cli._signals import StopSignals

T = TypeVar("T")


class Searches:
    """The searches of one command.

    Attributes:
        clock: Runs from the start of the process, and anew for each of several instances.
        status: The exit status so far.
    """

    def __init__(self, keep_best: bool, as_json: bool, quiet: bool) -> None:
        self.keep_best, self.as_json, self.quiet = keep_best, as_json, quiet
        self.clock: Clock = click.get_current_context().obj
        self.status = 0
        self._signals = StopSignals()
        self._errors: list[str] = []

    def run(self, batch: Batch, work: Callable[[InstanceRef], None]) -> int:
        """Works on each instance until a signal comes, and returns the exit status."""

        def work_on(instance: InstanceRef) -> bool:
            with self.errors_last():
                work(instance)
            return self.status > 128

        batch.run(work_on, self._announce, self._pass_over)
        return self.status

    @contextlib.contextmanager
    def listening(self) -> Iterator[StopSignals]:
        """Once `listen` is called in this block, a signal stops the search and sets the status."""
        with self._signals:
            yield self._signals
        self.status = max(self.status, self._signals.exit_status)

    @contextlib.contextmanager
    def watching(
        self,
        subject: str,
        limit: float | None,
        seconds: float | None,
        options: Mapping[str, Any],
        measure: Measure | None = None,
    ) -> Iterator[Callable[[Progress], bool]]:
        """A callback that shows a search of `seconds` within the user's `limit`."""
        ending = f"time limit {limit:g} s" if limit else "no time limit"
        heading = f"{subject}, seed {options['seed']}, {ending}"
        display = SearchDisplay(heading, seconds, options["iterations"], self.quiet, measure)

        def watch(progress: Progress) -> bool:
            display.update(progress)
            return bool(self._signals.received)

        with contextlib.closing(display):
            yield watch

    def saver(
        self,
        kind: ResultKind[T],
        formats: Mapping[str, Format[T]],
        copies_folder: Path | None = None,
    ) -> Saver[T]:
        return Saver(kind, formats, self.keep_best, self.tell, self.quiet, copies_folder)

    def tell(self, kind: str, message: str) -> None:
        """Prints a note or a warning. An error sets the exit status, and waits for the result."""
        if kind == "error":
            self._errors.append(message)
            self.status = max(self.status, 2)
        else:
            note(f"{kind}: {message}")

    @contextlib.contextmanager
    def errors_last(self) -> Iterator[None]:
        """Prints the errors that are told in this block at its end, below the result."""
        try:
            yield
        finally:
            while self._errors:
                note(f"ttpsolve: error: {self._errors.pop(0)}")

    def warn_of_no_time(self) -> None:
        self.tell(
            "warning", "start-up left no time to search, so this is a first solution; raise -t"
        )

    def _announce(self, name: str, number: int, count: int) -> None:
        if not self.quiet:
            note(f"\n{number}/{count} {name}")
        self.clock.restart()

    def _pass_over(self, name: str, error: Exception) -> None:
        with self.errors_last():
            self.tell("error", explain(error))
        if self.as_json:
            click.echo(json.dumps({"instance": name, "error": explain(error)}))
