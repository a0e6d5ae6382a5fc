"""One output of a command: what it holds, and how that is kept and replaced."""

import contextlib
import hashlib
import os
import shutil
from collections.abc import Sequence
from pathlib import Path

import filelock

from ttpsolve._io.messages import Listener
from ttpsolve._io.records import Record, load_record, store_record
from ttpsolve._io.writing import is_stream, write_bytes, write_files

_LOCK_TIMEOUT = 60  # In seconds. A lock is held for one write, and that of a killed run expires.


def digest(contents: Sequence[bytes]) -> str:
    return hashlib.sha256(b"\0".join(contents)).hexdigest()


class Output:
    """The file at a path, or one file for each of several endings.

    Args:
        copies_folder: Where copies go. By default they lie beside the output.
    """

    def __init__(
        self, path: str, endings: Sequence[str] = ("",), copies_folder: Path | None = None
    ) -> None:
        self.path, self._endings, self._copies_folder = path, endings, copies_folder
        self.files = [path + ending for ending in endings]
        self.is_stream = any(map(is_stream, self.files))
        #: What this run wrote last.
        self.written: Record | None = None

    def lock(self) -> contextlib.AbstractContextManager[object]:
        """Keeps other runs away. A lease works on any file system, and leaves no file behind."""
        if self.is_stream:
            return contextlib.nullcontext()
        target = Path(os.path.realpath(self.files[0]))
        name = f".ttpsolve-{digest([os.fsencode(target.name)])[:12]}.lock"
        return filelock.SoftFileLease(target.with_name(name), timeout=_LOCK_TIMEOUT)

    def contents(self) -> list[bytes]:
        """Of each file. A missing file counts as empty, and so does a stream."""
        return [
            Path(file).read_bytes() if os.path.isfile(file) and not self.is_stream else b""
            for file in self.files
        ]

    def record_of(self, contents: Sequence[bytes]) -> Record | None:
        """The record of these contents, if ttpsolve wrote them here."""
        content = digest(contents)
        records = (load_record(self.path), self.written)
        return next((one for one in records if one and one.content == content), None)

    def keep_copy(self, contents: Sequence[bytes], what: str, tell: Listener) -> str:
        """Returns the copy's path. It is named by its content, so it replaces no other copy."""
        folder, name = os.path.split(self.path)
        if self._copies_folder:
            self._copies_folder.mkdir(exist_ok=True)
        stem = os.fsdecode(os.fsencode(name)[:200])
        copy = os.path.join(self._copies_folder or folder, f"{stem}.kept-{digest(contents)[:8]}")
        names = []
        for ending, content in zip(self._endings, contents, strict=True):
            if content:
                write_bytes(copy + ending, content)
                with contextlib.suppress(OSError):
                    shutil.copymode(self.path + ending, copy + ending)
                names.append(copy + ending)
        tell("note", f"{self.path} held {what}, which is kept as {' and '.join(names)}")
        return copy

    def write(self, contents: Sequence[bytes], task: str, score: object = None) -> None:
        write_files(dict(zip(self.files, contents, strict=True)))
        if not self.is_stream:
            self.written = Record(digest(contents), task, score)
            store_record(self.path, self.written)

    def undo(self) -> None:
        """Removes what this run wrote, unless another has replaced it."""
        with contextlib.suppress(OSError), self.lock():
            if self.written and self.written.content == digest(self.contents()):
                for file in self.files:
                    os.unlink(os.path.realpath(file))


def write_keeping(path: str, content: bytes, tell: Listener, task: str = "") -> None:
    """Writes a file that is no result of a search, and keeps a copy of what it held.

    No copy is kept of what ttpsolve wrote there for the same `task`, if one is given.
    """
    output = Output(path)
    held = output.contents()
    record = output.record_of(held)
    if held not in ([b""], [content]) and not (task and record and record.task == task):
        output.keep_copy(held, "something else", tell)
    output.write([content], task)
