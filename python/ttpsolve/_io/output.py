"""Keeps a search's best result on disk, whatever becomes of the process or of the disk."""

import contextlib
import os
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Generic, TypeVar

from ttpsolve._core import InputError
from ttpsolve._io.copies import Copies
from ttpsolve._io.lock import locked
from ttpsolve._io.messages import Listener, warn
from ttpsolve._io.paths import FilePath
from ttpsolve._io.result_format import Contents, ResultFormat
from ttpsolve._io.slot import Slot
from ttpsolve._io.writing import check_output, is_stream
from ttpsolve._model import checks

_MOST_SECONDS_BETWEEN_WRITES = 2.0

T = TypeVar("T")


def check_result_path(
    name: FilePath, endings: Iterable[str], keep_best: bool, *inputs: FilePath
) -> None:
    """Refuses an output before any work is done for it."""
    for path in (os.fspath(name) + ending for ending in endings):
        check_output(path, *inputs)
        if keep_best and is_stream(path):
            raise InputError(f"{path}: --keep-best needs a file to compare with")


class Output(Generic[T]):
    """The one mechanism under "Results are not lost" in the manual.

    A search runs inside `with output:`, offers each result, and hands the last one to `finish`.
    Every write takes a lock, sets aside whatever is worth keeping, and replaces the files in one
    step. An output stands for its path, so it can be passed wherever the API takes one.

    Attributes:
        path: Where the result is. After a failed last write, that is a fallback.
        is_stream: Whether the path is a pipe or the like, which gets only the last result.
    """

    def __init__(
        self,
        path: str,
        kind: ResultFormat[T],
        keep_best: bool = False,
        tell: Listener = warn,
        quiet: bool = False,
        copies_folder: Path | None = None,
    ) -> None:
        self.path, self._kind, self._keep_best = path, kind, keep_best
        self._tell, self._quiet = tell, quiet
        self._slot, self._mark = Slot(path, kind, copies_folder), kind.digest()
        self._copies = Copies(self._slot, kind, self._mark)
        self.is_stream = any(map(is_stream, self._slot.paths))
        self._existed = any(map(os.path.exists, self._slot.paths))
        self._written: Contents = {}
        self._unsaved: T | None = None
        self._has_searched = self._is_failing = False
        self._first_write = self._next_write = 0.0
        self._announced: set[str] = set()

    @staticmethod
    def at(given: FilePath, kind: ResultFormat[T], keep_best: bool) -> "Output[T]":
        """The output for a user's path, which is checked first."""
        if isinstance(given, Output):
            return given
        path = checks.path("the output", given)
        check_result_path(path, kind.endings, checks.of_type("keep_best", keep_best, bool))
        return Output(path, kind, keep_best)

    def __fspath__(self) -> str:
        return self.path

    @property
    def kept(self) -> list[str]:
        """The names of the copies of what the output held."""
        return list(self._copies.reasons)

    def offer(self, result: T | None, has_searched: bool = True) -> None:
        """Saves a result soon. None means that the best one has not changed.

        Until a run has searched, its results replace nothing that was there before.
        """
        self._unsaved = self._unsaved if result is None else result
        self._has_searched |= has_searched
        if self._unsaved is not None and (now := time.monotonic()) >= self._next_write:
            # The first results improve quickly, so they are written more often.
            self._first_write = self._first_write or now
            self._next_write = now + min(_MOST_SECONDS_BETWEEN_WRITES, now - self._first_write)
            self._flush()

    def finish(self, best: T) -> bool:
        """Writes the last result to the output, or else to the first fallback that works.

        Returns False if the output holds one at least as good, which stays.
        """
        self._unsaved, self._has_searched, is_written = None, True, True
        try:
            if self.is_stream:
                self._slot.write(self._kind.contents(best))
            else:
                is_written = self._put(best, is_final=True)
        except OSError as error:
            self._rescue(best, f"cannot write {self.path}: {error.strerror}")
        finally:
            self._announce()
        if self._quiet:
            return is_written
        for name in self._announced - self._copies.reasons.keys():
            self._tell("note", f"this run has reached what {name} held, so that copy is removed")
        if not is_written:
            noun = self._kind.noun
            self._tell("note", f"{self.path} holds a {noun} at least as good, which stays")
        return is_written

    def __enter__(self) -> "Output[T]":
        return self

    def __exit__(self, *error: object) -> None:
        """A run that fails saves what it has. If it never searched, it leaves no trace."""
        if self._has_searched:
            self._flush()
            self._announce()
        elif self._written:
            with contextlib.suppress(OSError), locked(self._slot.target):
                if self._slot.contents() == self._written:
                    self._slot.remove()

    def _flush(self) -> None:
        """A failure is reported once, and the next call tries again."""
        if self.is_stream or self._unsaved is None:
            return
        try:
            if not self._has_searched and (self._existed or self._holds_anothers()):
                return
            self._put(self._unsaved, is_final=False)
        except (OSError, MemoryError) as error:
            cause = error.strerror if isinstance(error, OSError) else "out of memory"
            if not self._is_failing:
                self._tell("warning", f"cannot write {self.path}: {cause}; the search goes on")
            self._is_failing = True
        else:
            self._unsaved, self._is_failing = None, False
        if not self._quiet:
            self._announce()

    def _holds_anothers(self) -> bool:
        return self._slot.contents() not in ({}, self._written)

    def _put(self, result: T, is_final: bool) -> bool:
        """Returns False if the result is left out of the output."""
        slot, is_better, contents = self._slot, self._kind.is_better, self._kind.contents(result)
        with locked(slot.target) as is_locked:
            if not is_locked and not self._written:
                self._tell("warning", f"{self.path} cannot be locked, so let no other run write it")
            is_anothers = self._holds_anothers()
            rival = slot.result() if is_anothers else None
            is_foreign = is_anothers and (rival is None or slot.mark() not in (None, self._mark))
            if is_foreign and self._written and not is_final:
                # A run on another instance writes here too, and each turn would leave a copy.
                self._copies.improve_spare(result, contents)
                return False
            is_wanted = not self._keep_best or rival is None or is_better(result, rival)
            if is_wanted:
                if is_foreign:
                    self._copies.keep_unknown(slot)
                elif rival is not None and is_better(rival, result):
                    self._copies.keep_better(rival, slot.contents())
                slot.write(contents, self._mark)
                self._written = contents
            if is_final:
                self._copies.tidy(result)
            return is_wanted

    def _announce(self) -> None:
        for name, what in self._copies.reasons.items():
            if name not in self._announced:
                copies = " and ".join(name + ending for ending in self._kind.endings)
                self._tell("note", f"{self.path} held {what} as {copies}")
        self._announced |= self._copies.reasons.keys()

    def _rescue(self, best: T, failure: str) -> None:
        import tempfile  # It is slow to import, and seldom needed.

        ending = ".txt" if len(self._kind.endings) == 1 else ""
        name = f"ttpsolve-rescued-{os.urandom(4).hex()}{ending}"
        contents = self._kind.contents(best)
        for folder in (tempfile.gettempdir, os.getcwd, Path.home, None):
            try:
                path = os.path.join(folder(), name) if folder else "/dev/stderr"
                Slot(path, self._kind).write(
                    contents if folder else {"": b"".join(contents.values())}
                )
            except (OSError, RuntimeError):
                continue
            self._tell("error", f"{failure}; the {self._kind.noun} is in {path}")
            self.path = path
            return
        raise OSError(failure)
