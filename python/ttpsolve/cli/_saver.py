import os
import secrets
import tempfile
import time
from pathlib import Path

from ttpsolve import Progress, Solution, write_solution
from ttpsolve._files import check_output, is_stream
from ttpsolve.cli._console import note


def competition_name(folder: str, instance_file: str, algorithm: str) -> str:
    """As the CEC rules have it: the instance's file, the algorithm and the system time."""
    name = f"{instance_file}.{algorithm.replace(os.sep, '_')}.{time.time_ns() // 10**6}"
    return os.path.join(folder, name)


class Saver:
    """Keeps the best solution on disk during a search, whatever becomes of the process."""

    _INTERVAL = 2.0

    def __init__(self, path: str, instance_path: str) -> None:
        self.path = path
        check_output(self.path, instance_path)
        self.is_stream = is_stream(self.path)
        self.fell_back = False
        self._unsaved: Solution | None = None
        self._failing = False
        self._next_write = 0.0

    def update(self, progress: Progress) -> None:
        self._unsaved = progress.best if progress.improved else self._unsaved
        if self._unsaved and progress.seconds >= self._next_write:
            # The first solutions improve quickly, so they are written more often.
            self._next_write = progress.seconds + min(self._INTERVAL, progress.seconds)
            self.flush()

    def flush(self) -> None:
        """A failure is reported once, and the next call tries again."""
        if self.is_stream or self._unsaved is None:
            return
        try:
            write_solution(self.path, self._unsaved)
        except (OSError, MemoryError) as error:
            if not self._failing:
                note(f"warning: cannot write {self.path}: {_cause(error)}; the search goes on")
            self._failing = True
        else:
            self._unsaved, self._failing = None, False

    def finish(self, best: Solution) -> None:
        """Writes to the output, or else to the first fallback that works."""
        try:
            return write_solution(self.path, best)
        except OSError as error:
            failure = f"cannot write {self.path}: {_cause(error)}"
        name = f"ttpsolve-rescued-{secrets.token_hex(4)}.txt"
        for folder in (tempfile.gettempdir, os.getcwd, Path.home, None):
            try:
                path = os.path.join(folder(), name) if folder else "/dev/stderr"
                write_solution(path, best)
            except (OSError, RuntimeError):
                continue
            note(f"ttpsolve: error: {failure}; the solution is in {path}")
            self.path, self.fell_back = path, True
            return None
        raise OSError(failure)


def _cause(error: OSError | MemoryError) -> str | None:
    return error.strerror if isinstance(error, OSError) else "out of memory"
