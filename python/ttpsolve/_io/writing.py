"""Writes a file in one step, so that it is never left half written."""

import contextlib
import os
import re
import shutil
import stat
import tempfile
from collections.abc import Mapping
from pathlib import Path

from ttpsolve._core import InputError
from ttpsolve._io.paths import FilePath
from ttpsolve._model import checks


def _descriptor(path: FilePath) -> int | None:
    """The open file that a path such as /dev/stdout stands for."""
    name = os.fspath(path)
    numbered = re.fullmatch(r"/(?:dev|proc/self)/fd/(\d+)", name)
    return int(numbered[1]) if numbered else {"-": 1, "/dev/stdout": 1, "/dev/stderr": 2}.get(name)


def is_stream(path: FilePath) -> bool:
    """Whether writes to this path add up, as in a pipe, and cannot replace each other."""
    if _descriptor(path) is not None:
        return True
    return os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path))


def write_bytes(path: FilePath, content: bytes) -> None:
    """Replaces a file in one step, or leaves it as it was. A stream is simply written to."""
    write_files({checks.path("the path", path): content})


def write_files(files: Mapping[str, bytes]) -> None:
    """As `write_bytes`, but no file is replaced until all are on the disk."""
    with contextlib.ExitStack() as cleanup:
        try:
            drafts = {}
            for path, content in files.items():
                if is_stream(path):
                    _write_stream(path, content)
                else:
                    drafts[path] = _write_draft(path, content, cleanup)
            for path, draft in drafts.items():
                os.replace(draft, os.path.realpath(path))
        except OSError as error:  # It would name the draft.
            raise OSError(error.errno, error.strerror, path) from None


def _write_stream(path: str, content: bytes) -> None:
    descriptor = _descriptor(path)
    with open(path if descriptor is None else os.dup(descriptor), "wb") as stream:
        stream.write(content)


def _write_draft(path: str, content: bytes, cleanup: contextlib.ExitStack) -> Path:
    """The files and folders of `tempfile` are private, and a result needs the usual permissions."""
    draft = Path(_folder_of(path), f".ttpsolve-{os.urandom(6).hex()}.tmp")
    cleanup.callback(draft.unlink, missing_ok=True)
    with open(draft, "xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    with contextlib.suppress(OSError):
        shutil.copymode(path, draft)
    return draft


def _folder_of(path: FilePath) -> str:
    return os.path.dirname(os.path.realpath(path))


def _is_same_file(source: FilePath, output: FilePath) -> bool:
    try:
        read = os.fstat(0) if source == "-" else os.stat(source)
        return stat.S_ISREG(read.st_mode) and os.path.samestat(read, os.stat(output))
    except OSError:
        return False


def check_output(path: FilePath, *inputs: FilePath) -> None:
    """Refuses, before any work, a path that cannot be written or that is one of the inputs."""
    name = os.fspath(path)
    if not name or os.path.isdir(name) or name.endswith(("/", os.sep)):
        raise InputError(f"{name or '.'}: this is a folder; the output must be a file")
    if any(_is_same_file(source, path) for source in inputs):
        raise InputError(f"{name}: the output would overwrite the input")
    try:
        if (descriptor := _descriptor(path)) is not None:
            os.fstat(descriptor)
            return
        with contextlib.suppress(FileNotFoundError):
            os.stat(path)  # Fails for a name that is too long.
            if not os.access(path, os.W_OK):
                raise InputError(f"{name}: cannot be written: the file is read-only")
        if not is_stream(path):
            tempfile.TemporaryFile(dir=_folder_of(path)).close()
    except OSError as error:
        raise InputError(f"{name}: cannot be written: {error.strerror}") from None
