"""An output that other results may hold too: earlier ones, or those of a run beside ours."""

import contextlib
import glob
import hashlib
import os
import sys
from pathlib import Path
from typing import Generic

from ttpsolve import Instance
from ttpsolve._files import write_together
from ttpsolve.cli._file_lock import locked
from ttpsolve.cli._result_files import ResultFiles, T

Contents = dict[str, bytes]  # Of a result's files, by ending.

_MARK = "user.ttpsolve.instance"  # An extended attribute, where the file system has them.


def write_result(name: str, contents: Contents) -> None:
    write_together({name + ending: data for ending, data in contents.items()})


class Output(Generic[T]):
    """Puts results under one name, after copying aside whatever is worth keeping there.

    A better result goes to a spare that belongs to the instance and only ever improves. Anything
    else goes to a name made from its content, until a run on its own instance recognises it and
    merges it into that spare. So reruns leave no pile of copies.

    Attributes:
        kept: By the name of each copy that this run made or relies on, why it is there.
        holds_better: Whether the last result was left out, under `keep_best`.
    """

    def __init__(self, name: str, files: ResultFiles[T], keep_best: bool) -> None:
        self._name, self._files, self._keep_best = name, files, keep_best
        self._target = Path(os.path.realpath(name) if files.endings == ("",) else name)
        self._existed = any(os.path.exists(name + ending) for ending in files.endings)
        self._written: Contents = {}  # What we last put there.
        self._tag = _digest(files.instance)
        self._spare = self._beside(self._tag)
        self.kept: dict[str, str] = {}
        self.holds_better = False

    def is_taken(self) -> bool:
        """Whether it holds anything but our own last result, or was there before us."""
        return self._existed or self._contents(self._name) not in ({}, self._written)

    def put(self, result: T, is_final: bool) -> None:
        with locked(self._target):
            held = self._contents(self._name)
            is_ours = held in ({}, self._written)
            rival = None if is_ours else self._files.read(self._name)
            mark = self._mark_of(self._name)
            is_foreign = not is_ours and (rival is None or mark not in (None, self._tag))
            if is_foreign and self._written and not is_final:
                # A run on another instance writes here too; each turn would leave a copy.
                self._improve_spare(result, self._files.contents(result))
                return
            self.holds_better = (
                self._keep_best and rival is not None and not self._files.is_better(result, rival)
            )
            if not self.holds_better:
                if is_foreign:
                    self._keep_unknown(held, mark)
                elif rival is not None and self._files.is_better(rival, result):
                    self._keep_better(rival, held)
                contents = self._files.contents(result)
                self._write(self._name, contents, self._tag)
                self._written = contents
            if is_final:
                self._tidy(result)

    def take_back(self) -> None:
        """Removes what we wrote, if nobody has replaced it."""
        with contextlib.suppress(OSError), locked(self._target):
            if self._written and self._contents(self._name) == self._written:
                for ending in self._written:
                    os.remove(os.path.realpath(self._name + ending))

    def _keep_unknown(self, contents: Contents, mark: str | None) -> None:
        name = self._beside(hashlib.sha256(b"\0".join(contents.values())).hexdigest())
        self._write(name, contents, mark)
        self.kept[name] = f"something that is no {self._files.noun} of this instance, which is kept"

    def _keep_better(self, rival: T, contents: Contents) -> None:
        is_best = self._improve_spare(rival, contents)
        fate = ", which is kept" if is_best else ", and one at least as good is kept"
        self.kept[self._spare] = self._files.describe(rival) + fate

    def _improve_spare(self, result: T, contents: Contents) -> bool:
        there = self._files.read(self._spare)
        if there is not None and not self._files.is_better(result, there):
            return False
        if there is None and (unknown := self._contents(self._spare)):
            self._keep_unknown(unknown, None)
        self._write(self._spare, contents, self._tag)
        return True

    def _tidy(self, result: T) -> None:
        """Merges this instance's copies into its spare, and drops that once it has been reached."""
        ending = self._files.endings[0]
        for path in glob.glob(glob.escape(self._beside("")) + "?" * 8 + ending):
            name = path.removesuffix(ending)
            is_stray = name not in (self._spare, *self.kept) and self._mark_of(name) == self._tag
            if is_stray and (found := self._files.read(name)) is not None:
                self._improve_spare(found, self._contents(name))
                self._remove(name)
        there = self._files.read(self._spare)
        if there is not None and not self._files.is_better(there, result):
            self.kept.pop(self._spare, None)
            self._remove(self._spare)

    def _contents(self, name: str) -> Contents:
        """An empty file, as mktemp makes, counts as none."""
        paths = {ending: Path(name + ending) for ending in self._files.endings}
        return {
            e: data for e, path in paths.items() if path.is_file() and (data := path.read_bytes())
        }

    def _beside(self, digest: str) -> str:
        folder = self._target.parent if os.path.islink(self._name) else Path(self._name).parent
        stem = os.fsdecode(os.fsencode(self._target.name)[:200])
        return str(folder / f"{stem}.kept-{digest[:8]}")

    def _mark_of(self, name: str) -> str | None:
        """A solution may fit a sister instance too. Only our mark on its file can tell."""
        with contextlib.suppress(OSError):
            if sys.platform == "linux":
                return os.getxattr(name + self._files.endings[0], _MARK).decode(errors="replace")
        return None

    def _write(self, name: str, contents: Contents, mark: str | None) -> None:
        write_result(name, contents)
        with contextlib.suppress(OSError):
            if mark and sys.platform == "linux":
                os.setxattr(name + self._files.endings[0], _MARK, mark.encode())

    def _remove(self, name: str) -> None:
        for ending in self._files.endings:
            Path(name + ending).unlink(missing_ok=True)


def _digest(instance: Instance) -> str:
    digest = hashlib.sha256()
    for name, value in instance._arguments().items():
        if name != "name":
            digest.update(value.tobytes() if hasattr(value, "tobytes") else repr(value).encode())
    return digest.hexdigest()
