"""An output that other results may hold too: earlier ones, or those of a run beside ours."""

import contextlib
import hashlib
import os
import sys
from pathlib import Path
from typing import Generic

from ttpsolve import Instance
from ttpsolve._files import write_together
from ttpsolve.cli._file_lock import locked
from ttpsolve.cli._result_files import ResultFiles, T

_MARK = "user.ttpsolve.instance"  # An extended attribute, where the file system has them.


def write_result(name: str, contents: dict[str, bytes]) -> None:
    write_together({name + ending: data for ending, data in contents.items()})


class Output(Generic[T]):
    """Puts results under one name, after copying aside whatever is worth keeping there.

    A better result goes to a spare that belongs to the instance and only ever improves. Anything
    else goes to a name made from its content. So reruns leave no pile of copies.

    Attributes:
        kept: By the name of each copy, what it holds.
        holds_better: Whether the last result was left out, under `keep_best`.
    """

    def __init__(self, name: str, files: ResultFiles[T], keep_best: bool) -> None:
        self._name, self._files, self._keep_best = name, files, keep_best
        self._target = Path(os.path.realpath(name) if files.endings == ("",) else name)
        self._written: dict[str, bytes] = {}  # What we last put there.
        self._tag = _digest(files.instance)
        self._made_spare = False
        self.kept: dict[str, str] = {}
        self.holds_better = False

    def is_taken(self) -> bool:
        """Whether it holds anything but our own last result."""
        return self._contents(self._name) not in ({}, self._written)

    def put(self, result: T, is_final: bool) -> None:
        with locked(self._target):
            held = self._contents(self._name)
            rival = None
            if held and held != self._written:
                rival = self._files.read(self._name)
                is_foreign = rival is None or self._is_of_another_instance()
                if is_foreign and self._written and not is_final:
                    # A run on another instance writes here too; each turn would leave a copy.
                    return self._spare(result, None)
                if rival is None:
                    self._keep_unknown(held)
            self.holds_better = (
                self._keep_best and rival is not None and not self._files.is_better(result, rival)
            )
            if not self.holds_better:
                if rival is not None and self._is_of_another_instance():
                    self._keep_unknown(held)
                elif rival is not None and self._files.is_better(rival, result):
                    self._spare(rival, held)
                contents = self._files.contents(result)
                write_result(self._name, contents)
                self._written = contents
                with contextlib.suppress(OSError):
                    if sys.platform == "linux":
                        os.setxattr(self._name + self._files.endings[0], _MARK, self._tag.encode())
            if is_final:
                self._drop_spare_unless_better(result)
        return None

    def take_back(self) -> None:
        """Removes what we wrote, if nobody has replaced it."""
        with contextlib.suppress(OSError), locked(self._target):
            if self._written and self._contents(self._name) == self._written:
                for ending in self._written:
                    os.remove(os.path.realpath(self._name + ending))

    def _is_of_another_instance(self) -> bool:
        """A solution may fit a sister instance too. Only our mark on its file can tell."""
        with contextlib.suppress(OSError):
            if sys.platform == "linux":
                return os.getxattr(self._name + self._files.endings[0], _MARK) != self._tag.encode()
        return False

    def _contents(self, name: str) -> dict[str, bytes]:
        """By ending. An empty file, as mktemp makes, counts as none."""
        paths = {ending: Path(name + ending) for ending in self._files.endings}
        return {
            e: data for e, path in paths.items() if path.is_file() and (data := path.read_bytes())
        }

    def _beside(self, digest: str) -> str:
        folder = self._target.parent if os.path.islink(self._name) else Path(self._name).parent
        stem = os.fsdecode(os.fsencode(self._target.name)[:200])
        return str(folder / f"{stem}.kept-{digest[:8]}")

    def _copy(self, contents: dict[str, bytes], name: str, what: str) -> None:
        write_result(name, contents)
        self.kept[name] = what

    def _keep_unknown(self, contents: dict[str, bytes]) -> None:
        name = self._beside(hashlib.sha256(b"\0".join(contents.values())).hexdigest())
        self._copy(contents, name, f"something that is no {self._files.noun} of this instance")

    def _spare(self, result: T, contents: dict[str, bytes] | None) -> None:
        """`contents` are the result's files if it is another run's, and None if it is ours."""
        name = self._beside(self._tag)
        there = self._files.read(name)
        if there is None and (unknown := self._contents(name)):
            self._keep_unknown(unknown)
        self._made_spare |= there is None
        if there is not None and not self._files.is_better(result, there):
            if contents is not None:
                self.kept[name] = self._files.describe(there)
        elif contents is not None:
            self._copy(contents, name, self._files.describe(result))
        else:
            write_result(name, self._files.contents(result))

    def _drop_spare_unless_better(self, result: T) -> None:
        if not (self._made_spare or self.kept):
            return
        name = self._beside(self._tag)
        there = self._files.read(name)
        if there is not None and not self._files.is_better(there, result):
            self.kept.pop(name, None)
            for ending in self._files.endings:
                Path(name + ending).unlink(missing_ok=True)


def _digest(instance: Instance) -> str:
    digest = hashlib.sha256()
    for name, value in instance._arguments().items():
        if name != "name":
            digest.update(value.tobytes() if hasattr(value, "tobytes") else repr(value).encode())
    return digest.hexdigest()
