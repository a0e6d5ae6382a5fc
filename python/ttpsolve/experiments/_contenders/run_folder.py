"""The folder in which a user's algorithm makes one run. The algorithm has the user's rights."""

import contextlib
import shutil
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ttpsolve import Front, InputError, Solution, read_solution
from ttpsolve._io.fronts import read_front_solutions
from ttpsolve._process.supervisor import Ending, Supervisor
from ttpsolve.experiments._contenders.runner import Attempt, Limits, RunFailed

_MOST_BYTES_SENT = 32 << 20  # Of one run's files, from a cluster's worker.

_supervisor = Supervisor()  # All runs share it, since starting one takes longer than a short run.


def time_limit_of(limits: Limits, label: str) -> float:
    if limits.time_limit is None:
        raise InputError(f"{label!r} needs a time limit (-t); only our solvers count iterations")
    return limits.time_limit


@dataclass(frozen=True)
class OutsideRunner:
    """What the runners of a user's algorithms share. `source` is a digest as the study begins."""

    limits: Limits
    source: str

    @property
    def details(self) -> dict[str, Any]:
        return {"grace": self.limits.grace, "source": self.source}


class RunFolder:
    def __init__(self, attempt: Attempt, limits: Limits) -> None:
        self._attempt, self._limits = attempt, limits
        self.folder = attempt.folder or _supervisor.scratch / "run"
        self.private = _supervisor.scratch / "private"  # For files that the study does not keep.
        self.output = self.folder / "solution.txt"
        for folder in (self.folder, self.private):
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir(parents=True)

    def run(
        self, command: Sequence[str], is_starting: Callable[[], bool] = lambda: False
    ) -> Ending:
        """Runs a program to its end. The clock waits while `is_starting` says so."""
        limit, grace = self._limits.time_limit or 0, self._limits.grace
        deadline = time.monotonic() + limit + grace

        def stopped() -> bool:
            nonlocal deadline
            if is_starting():
                deadline = time.monotonic() + limit + grace
            return time.monotonic() > deadline

        environment = {"OMP_NUM_THREADS": str(self._limits.threads), "PYTHONUNBUFFERED": "1"}
        ending = _supervisor.run(command, self.folder, stopped, environment)
        if ending.was_stopped:
            raise RunFailed(f"it overstayed its {limit:g} s and a grace of {grace:g} s")
        if ending.failure:
            raise RunFailed(f"it {ending.failure}")
        return ending

    def read(self, path: Path) -> Solution | Front:
        read = read_front_solutions if self._limits.seeks_fronts else read_solution
        try:
            return read(path, self._attempt.instance)
        except InputError as error:
            cause = str(error).replace(str(path), path.name)
            raise RunFailed(f"its solution is invalid: {cause}") from error

    def send_home(self) -> None:
        """Copies the files for the study, standard error first. A large file keeps only its end."""
        room = _MOST_BYTES_SENT
        paths = sorted(self.folder.rglob("*"), key=lambda path: path.name != "stderr.txt")
        for path in filter(Path.is_file, paths):
            with contextlib.suppress(OSError), open(path, "rb") as file:
                file.seek(max(0, path.stat().st_size - room // 2))
                content = self._attempt.files[path.relative_to(self.folder).as_posix()] = (
                    file.read()
                )
                room -= len(content)


@contextlib.contextmanager
def open_run_folder(attempt: Attempt, limits: Limits) -> Iterator[RunFolder]:
    place = RunFolder(attempt, limits)
    try:
        yield place
    finally:
        if attempt.folder is None:
            place.send_home()
