import os
import secrets
import tempfile
import time
from pathlib import Path
from typing import Generic

from ttpsolve import InputError
from ttpsolve._files import check_output, is_stream
from ttpsolve.cli._console import note
from ttpsolve.cli._output import Output, write_result
from ttpsolve.cli._result_files import ResultFiles, T

_INTERVAL = 2.0


def competition_name(folder: str, instance_file: str, algorithm: str) -> str:
    """As the CEC rules have it: the instance's file, the algorithm and the system time."""
    name = f"{instance_file}.{algorithm.replace(os.sep, '_')}.{time.time_ns() // 10**6}"
    return os.path.join(folder, name)


def check_solution_output(path: str, instance_path: str, keep_best: bool) -> None:
    check_output(path, instance_path)
    if keep_best and is_stream(path):
        raise InputError(f"{path}: --keep-best needs a file to compare with")


class Saver(Generic[T]):
    """Keeps the best result on disk during a search, whatever becomes of the process.

    Attributes:
        path: Where the result is; a fallback's name if `fell_back`.
    """

    def __init__(
        self, path: str, files: ResultFiles[T], *, keep_best: bool = False, quiet: bool = False
    ) -> None:
        self.path, self._files, self._quiet = path, files, quiet
        self.is_stream = any(is_stream(path + ending) for ending in files.endings)
        self.fell_back = False
        self._output = Output(path, files, keep_best)
        self._unsaved: T | None = None
        self._has_searched = self._failing = False
        self._next_write = 0.0
        self._announced: set[str] = set()

    @property
    def kept(self) -> list[str]:
        """The copies of what the output held."""
        return list(self._output.kept)

    def update(self, result: T | None, seconds: float, has_searched: bool) -> None:
        """`result` is None if it has not changed. Before the search, nothing is replaced."""
        self._unsaved = self._unsaved if result is None else result
        self._has_searched |= has_searched
        if self._unsaved is not None and seconds >= self._next_write:
            # The first results improve quickly, so they are written more often.
            self._next_write = seconds + min(_INTERVAL, seconds)
            self.flush()

    def flush(self) -> None:
        """A failure is reported once, and the next call tries again."""
        if self.is_stream or self._unsaved is None:
            return
        try:
            if not self._has_searched and self._output.is_taken():
                return
            self._output.put(self._unsaved, is_final=False)
        except (OSError, MemoryError) as error:
            if not self._failing:
                note(f"warning: cannot write {self.path}: {_cause(error)}; the search goes on")
            self._failing = True
        else:
            self._unsaved, self._failing = None, False
        if not self._quiet:
            self._announce()

    def abandon(self) -> None:
        """The run has failed. If it never searched, the output is as it was before."""
        if self._has_searched:
            self.flush()
            self._announce()
        elif not self.is_stream:
            self._output.take_back()

    def finish(self, best: T) -> None:
        """Writes to the output, or else to the first fallback that works."""
        try:
            if self.is_stream:
                write_result(self.path, self._files.contents(best))
            else:
                self._output.put(best, is_final=True)
        except OSError as error:
            self._rescue(best, f"cannot write {self.path}: {_cause(error)}")
        finally:
            self._announce()
        if self._quiet:
            return
        for name in self._announced - self._output.kept.keys():
            note(f"note: this run has reached what {name} held, so that copy is removed")
        if self._output.holds_better:
            note(f"note: {self.path} holds a {self._files.noun} at least as good, which stays")

    def _announce(self) -> None:
        for name, what in self._output.kept.items():
            if name not in self._announced:
                copies = " and ".join(name + ending for ending in self._files.endings)
                note(f"note: {self.path} held {what} as {copies}")
        self._announced |= self._output.kept.keys()

    def _rescue(self, best: T, failure: str) -> None:
        is_single = len(self._files.endings) == 1
        name = f"ttpsolve-rescued-{secrets.token_hex(4)}{'.txt' if is_single else ''}"
        for folder in (tempfile.gettempdir, os.getcwd, Path.home, None):
            try:
                path = os.path.join(folder(), name) if folder else "/dev/stderr"
                contents = self._files.contents(best)
                write_result(path, contents if folder else {"": b"".join(contents.values())})
            except (OSError, RuntimeError):
                continue
            note(f"ttpsolve: error: {failure}; the {self._files.noun} is in {path}")
            self.path, self.fell_back = path, True
            return
        raise OSError(failure)


def _cause(error: OSError | MemoryError) -> str | None:
    return error.strerror if isinstance(error, OSError) else "out of memory"
