"""A name under which one result is stored."""

import contextlib
import glob
import os
import sys
from pathlib import Path
from typing import Generic, TypeVar

from ttpsolve._core import InputError
from ttpsolve._io.result_format import Contents, ResultFormat
from ttpsolve._io.writing import write_together

# This extended attribute says which instance a file belongs to. A solution may fit a sister
# instance too, so its content cannot tell.
_MARK = "user.ttpsolve.instance"

T = TypeVar("T")


class Slot(Generic[T]):
    """The files of one result. Other runs, of any instance, may use the same name."""

    def __init__(self, name: str, kind: ResultFormat[T], copies_folder: Path | None = None) -> None:
        self.name, self._kind, self.copies_folder = name, kind, copies_folder
        self.paths = [name + ending for ending in kind.endings]
        #: Where the name leads, if it is a link to a single file.
        self.target = Path(os.path.realpath(name) if self.paths == [name] else name)

    def contents(self) -> Contents:
        """An empty file, as mktemp makes, counts as none."""
        paths = {ending: Path(self.name + ending) for ending in self._kind.endings}
        return {
            e: data for e, path in paths.items() if path.is_file() and (data := path.read_bytes())
        }

    def result(self) -> T | None:
        """What it holds, if that is a result that fits the instance."""
        with contextlib.suppress(InputError, FileNotFoundError):
            return self._kind.read(self.name)
        return None

    def mark(self) -> str | None:
        with contextlib.suppress(OSError):
            if sys.platform == "linux":
                return os.getxattr(self.paths[0], _MARK).decode(errors="replace")
        return None

    def write(self, contents: Contents, mark: str | None = None) -> None:
        write_together({self.name + ending: data for ending, data in contents.items()})
        with contextlib.suppress(OSError):
            if mark and sys.platform == "linux":
                os.setxattr(self.paths[0], _MARK, mark.encode())

    def remove(self) -> None:
        for path in self.paths:
            Path(os.path.realpath(path)).unlink(missing_ok=True)

    def beside(self, digest: str) -> "Slot[T]":
        """The place for a copy, named by the first eight letters of `digest`."""
        folder = self.target.parent if os.path.islink(self.name) else Path(self.name).parent
        folder = self.copies_folder or folder
        stem = os.fsdecode(os.fsencode(self.target.name)[:200])
        return Slot(str(folder / f"{stem}.kept-{digest[:8]}"), self._kind)

    def copies(self) -> "list[Slot[T]]":
        """All that `beside` has named and that exist."""
        ending = self._kind.endings[0]
        paths = glob.glob(glob.escape(self.beside("").name) + "?" * 8 + ending)
        return [Slot(path.removesuffix(ending), self._kind) for path in paths]
