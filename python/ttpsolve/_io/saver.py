"""Saves a search's best result as it goes, by the rules of "Results are not lost" in the manual.

The one rule for a file that exists: it is replaced without a copy only if it is known to be our
own result for the same task, and no better than the new one.
"""

import contextlib
import errno
import os
import tempfile
import time
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, TypeVar

from ttpsolve._core import InputError
from ttpsolve._io.messages import Listener, warn
from ttpsolve._io.output import Output
from ttpsolve._io.paths import FilePath
from ttpsolve._io.result_format import Format, ResultKind
from ttpsolve._io.writing import check_output, is_stream, write_bytes, write_files
from ttpsolve._model import checks

_SECONDS_BETWEEN_WRITES = 2.0
_MOST_SHARE_FOR_WRITING = 0.05

T = TypeVar("T")


def check_result_path(
    given: FilePath, keep_best: bool, *inputs: FilePath, endings: Iterable[str] = ("",)
) -> str:
    """Refuses an output before any work is done for it. Returns its path as text."""
    name = checks.path("the output", given)
    for path in (name + ending for ending in endings):
        check_output(path, *inputs)
        if checks.of_type("keep_best", keep_best, bool) and is_stream(path):
            raise InputError(f"{path}: --keep-best needs a file to compare with")
    return name


@dataclass
class _Held(Generic[T]):
    """What an output holds.

    Attributes:
        is_ours: Whether it is known that ttpsolve wrote it for this task.
        score: None if it is no result for this task.
        result: None unless it was read.
    """

    contents: list[bytes]
    is_ours: bool = False
    score: Any = None
    result: T | None = None


class Saver(Generic[T]):
    """Writes one result to all outputs of a command.

    A search runs inside `with saver:`, offers its results, and hands the last one to `finish`.

    Attributes:
        paths: After `finish`, where the result is.
        copies: The paths of the copies that were kept.
        has_stream: Whether an output is a pipe or the like, which gets only the last result.
    """

    def __init__(
        self,
        kind: ResultKind[T],
        formats: Mapping[str, Format[T]],
        keep_best: bool,
        tell: Listener = warn,
        quiet: bool = False,
        copies_folder: Path | None = None,
    ) -> None:
        self._kind, self._keep_best, self._tell, self._quiet = kind, keep_best, tell, quiet
        self._formats = {
            Output(path, one.endings, copies_folder if one.read else None): one
            for path, one in formats.items()
        }
        self._copies_folder = copies_folder
        self.paths: list[str] = []
        self.copies: list[str] = []
        self.has_stream = any(output.is_stream for output in self._formats)
        self._unsaved: T | None = None
        self._has_searched = False
        self._failures: dict[Output, str] = {}
        self._first_write = self._next_write = 0.0

    def offer(self, result: T | None, has_searched: bool = True) -> None:
        """Saves a result soon. None means that the best one has not changed.

        Until a run has searched, its results replace nothing that was there before.
        """
        self._unsaved = self._unsaved if result is None else result
        self._has_searched |= has_searched
        if self._unsaved is not None and (now := time.monotonic()) >= self._next_write:
            began = time.thread_time()
            self._save_progress()
            work = time.thread_time() - began
            pause = max(_SECONDS_BETWEEN_WRITES, work / _MOST_SHARE_FOR_WRITING)
            # The first results improve quickly, so they are written more often.
            self._first_write = self._first_write or now
            self._next_write = now + min(pause, now - self._first_write)

    def finish(self, result: T) -> T:
        """Writes all outputs, and returns what they show. That may be an earlier run's result."""
        self._unsaved, self._has_searched = None, True
        with self._locked(self._formats) as held:
            source = None
            for output, one in held.items():
                if self._keep_best and one.result is not None and self._is_as_good(one, result):
                    source, result = output, one.result
            # Pictures come last, since drawing is slow and may fail.
            for output in sorted(held, key=lambda output: not self._formats[output].read):
                if output is not source:
                    self._replace(output, held[output], result, may_copy=True)
        if source:
            self._note_staying(source)

        saved = [output for output in self._formats if output not in self._failures]
        self.paths = [output.path for output in saved]
        if self._failures:
            if not any(self._formats[output].read for output in saved):
                self.paths.insert(0, self._rescue(result))
            places = f"the {self._kind.noun} is in {', '.join(self.paths)}"
            self._tell("error", "; ".join([*self._failures.values(), places]))
        return result

    def leave_best(self, result: T, paths: Iterable[str]) -> T:
        """After `finish` with one output, leaves only the best of it and the files at `paths`.

        Returns the result that stays. A worse file is moved to a copy, unless it is our own.
        What is no result for this task moves only if the copies have a folder of their own.
        """
        if self._failures:
            return result
        (own,) = self._formats
        others = [
            Output(path, copies_folder=self._copies_folder)
            for path in paths
            if path != own.path and not os.path.islink(path)
        ]
        with self._locked([own, *others]) as held:
            best = own
            for output, one in held.items():
                if one.result is not None and self._is_as_good(one, result):
                    best, result = output, one.result
            for output, one in held.items():
                is_result = one.is_ours or one.score is not None
                if output is not best and (is_result or self._copies_folder):
                    self._remove(output, one)
        if best is not own:
            self._note_staying(best)
        self.paths = [best.path]
        for failure in self._failures.values():
            self._tell("error", failure)
        return result

    def __enter__(self) -> "Saver[T]":
        return self

    def __exit__(self, *error: object) -> None:
        """A run that fails saves what it has. If it never searched, it leaves no trace."""
        if self._has_searched:
            self._save_progress()
            return
        for output in self._formats:
            if output.written:
                output.undo()

    def _save_progress(self) -> None:
        """Writes only improvements. A failure is reported once, and the next call tries again."""
        if (result := self._unsaved) is None:
            return
        reported = self._failures
        files = [one for one, its in self._formats.items() if its.read and not one.is_stream]
        with self._locked(files) as held:
            if not self._has_searched and any(
                any(map(os.path.exists, output.files)) and not (output.written and one.is_ours)
                for output, one in held.items()
            ):
                return
            if not any(self._is_as_good(one, result) for one in held.values()):
                for output, one in held.items():
                    # If another task's run writes here too, each turn would leave a copy.
                    self._replace(output, one, result, may_copy=not output.written)
        for output, failure in self._failures.items():
            if output not in reported:
                self._tell("warning", f"{failure}; the search goes on")
        self._unsaved = result if self._failures else None

    @contextlib.contextmanager
    def _locked(self, outputs: Iterable[Output]) -> Iterator[dict[Output, _Held[T]]]:
        """Gives what the outputs hold. All runs lock in one order, so none waits for ever."""
        self._failures, held = {}, {}
        with contextlib.ExitStack() as locks:
            for output in sorted(outputs, key=lambda one: os.path.realpath(one.path)):
                with self._noting_failure(output):
                    locks.enter_context(output.lock())
                    held[output] = self._inspect(output)
            yield held

    def _note_staying(self, output: Output) -> None:
        if not self._quiet:
            noun = self._kind.noun
            self._tell("note", f"{output.path} holds a {noun} at least as good, which stays")

    def _inspect(self, output: Output) -> _Held[T]:
        held, form = _Held[T](output.contents()), self._formats.get(output, self._kind.format)
        if not any(held.contents):
            return held
        record = output.record_of(held.contents)
        if record and record == output.written:  # This run's next result always replaces it.
            return _Held(held.contents, is_ours=True)
        if record and record.task == self._kind.task:
            held.is_ours, held.score = True, record.score
        if form.read and (self._keep_best or not held.is_ours):
            with contextlib.suppress(InputError, FileNotFoundError):
                held.result = form.read(output.path)
                held.score = self._kind.score(held.result)
                held.is_ours |= form.proves_origin and record is None
        return held

    def _is_as_good(self, held: _Held[T], result: T) -> bool:
        kind = self._kind
        return held.score is not None and not kind.is_better(kind.score(result), held.score)

    def _replace(self, output: Output, held: _Held[T], result: T, may_copy: bool) -> None:
        with self._noting_failure(output):
            kind, contents = self._kind, list(self._formats[output].encode(result))
            score = kind.score(result)
            is_better = held.score is not None and kind.is_better(held.score, score)
            if any(held.contents) and held.contents != contents and (is_better or not held.is_ours):
                if not may_copy:
                    raise OSError(errno.EBUSY, "something else writes to it too")
                what = f"a better {kind.noun}" if is_better else "something else"
                self.copies.append(output.keep_copy(held.contents, what, self._tell))
            output.write(contents, kind.task, score)

    def _remove(self, output: Output, held: _Held[T]) -> None:
        with self._noting_failure(output):
            if any(held.contents) and not held.is_ours:
                what = "something else" if held.score is None else f"another {self._kind.noun}"
                self.copies.append(output.keep_copy(held.contents, what, self._tell))
            Path(output.path).unlink(missing_ok=True)

    @contextlib.contextmanager
    def _noting_failure(self, output: Output) -> Iterator[None]:
        try:
            yield
        except (OSError, MemoryError, RuntimeError) as error:  # A lock needs a thread.
            cause = getattr(error, "strerror", None) or str(error) or "out of memory"
            self._failures[output] = f"cannot write {output.path}: {cause}"

    def _rescue(self, result: T) -> str:
        """Writes to the temporary folder, or else to standard error. Returns the path."""
        form = self._kind.format
        contents = form.encode(result)
        try:
            name = f"ttpsolve-{self._kind.noun}-{os.urandom(4).hex()}"
            path = os.path.join(tempfile.gettempdir(), name)
            write_files({path + e: one for e, one in zip(form.endings, contents, strict=True)})
        except OSError:
            path = "/dev/stderr"
            with contextlib.suppress(OSError):  # The caller must still get to show its result.
                write_bytes(path, b"".join(contents))
        return path
