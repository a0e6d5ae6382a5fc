"""The copies of what an output held before a run replaced it."""

import contextlib
import hashlib
import os
from pathlib import Path
from typing import Generic, TypeVar

from ttpsolve._io.messages import Listener
from ttpsolve._io.paths import FilePath
from ttpsolve._io.result_format import Contents, ResultFormat
from ttpsolve._io.slot import Slot
from ttpsolve._io.writing import is_stream, write_bytes

T = TypeVar("T")


def write_keeping(path: FilePath, content: bytes, tell: Listener) -> None:
    """Writes a file, and keeps a copy of anything else that it held."""
    if (
        not is_stream(path)
        and os.path.isfile(path)
        and (held := Path(path).read_bytes()) not in (b"", content)
    ):
        copy = f"{os.fspath(path)}.kept-{hashlib.sha256(held).hexdigest()[:8]}"
        write_bytes(copy, held)
        tell("note", f"{os.fspath(path)} held something else, which is kept as {copy}")
    write_bytes(path, content)


class Copies(Generic[T]):
    """Sets aside what an output held, under names that keep reruns from piling up copies.

    A better result goes to the instance's one spare, which only ever improves. Anything else goes
    to a name made from its content.

    Attributes:
        reasons: For each copy that this run made or relies on, what the output held.
    """

    def __init__(self, output: Slot[T], kind: ResultFormat[T], mark: str) -> None:
        self._output, self._kind, self._mark = output, kind, mark
        self._spare = output.beside(mark)
        self.reasons: dict[str, str] = {}

    def keep_unknown(self, source: Slot[T]) -> None:
        contents = source.contents()
        copy = self._output.beside(hashlib.sha256(b"\0".join(contents.values())).hexdigest())
        self._write(copy, contents, source.mark())
        what = f"something that is no {self._kind.noun} of this instance"
        self.reasons[copy.name] = f"{what}, which is kept"

    def keep_better(self, result: T, contents: Contents) -> None:
        is_best = self.improve_spare(result, contents)
        fate = "which is kept" if is_best else "and one at least as good is kept"
        self.reasons[self._spare.name] = f"{self._kind.describe_better(result)}, {fate}"

    def improve_spare(self, result: T, contents: Contents) -> bool:
        """Returns whether the spare now holds this result."""
        held = self._spare.result()
        if held is not None and not self._kind.is_better(result, held):
            return False
        if held is None and self._spare.contents():
            self.keep_unknown(self._spare)
        self._write(self._spare, contents, self._mark)
        return True

    def tidy(self, final: T) -> None:
        """Merges this instance's copies into its spare, and drops that if `final` is as good.

        Such copies come from runs on other instances, to which our results were unknown.
        """
        for copy in self._output.copies():
            is_stray = copy.name not in (self._spare.name, *self.reasons)
            if is_stray and copy.mark() == self._mark and (found := copy.result()) is not None:
                self.improve_spare(found, copy.contents())
                copy.remove()
        held = self._spare.result()
        if held is not None and not self._kind.is_better(held, final):
            self.reasons.pop(self._spare.name, None)
            self._spare.remove()
            if self._output.copies_folder:
                with contextlib.suppress(OSError):  # It stays if it holds other copies.
                    self._output.copies_folder.rmdir()

    def _write(self, copy: Slot[T], contents: Contents, mark: str | None) -> None:
        if self._output.copies_folder:
            self._output.copies_folder.mkdir(exist_ok=True)
        copy.write(contents, mark)
