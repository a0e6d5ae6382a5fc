"""Reads a file or standard input, unpacked and within the size limit."""

import contextlib
import io
import sys
import zlib
from collections.abc import Iterator
from typing import IO, Any, cast

from ttpsolve._core import MAX_FILE_BYTES, InputError
from ttpsolve._io.paths import FilePath, source_name

_CHUNK = 1 << 20


def read_bytes(path: FilePath, most: int = MAX_FILE_BYTES) -> bytes:
    """The content of a file, or of standard input for "-", with gzip or xz unpacked."""
    name = source_name(path)
    if path == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    content = io.BytesIO()
    with contextlib.nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
        for chunk in _unpacked(file, name):
            if content.tell() + len(chunk) > most:
                raise InputError(f"{name}: larger than the limit of {most >> 20} MiB")
            content.write(chunk)
    return content.getvalue()


class _Rejoined:
    """A stream whose first bytes were read to tell its format. Pipes cannot seek back."""

    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head, self._rest = head, rest

    def read(self, size: int) -> bytes:
        taken, self._head = self._head[:size], self._head[size:]
        return taken + self._rest.read(size - len(taken))


def _unpacked(file: IO[bytes], name: str) -> Iterator[bytes]:
    head = file.read(6)
    stream: Any = _Rejoined(head, file)
    damage: tuple[type[Exception], ...] = ()
    if head.startswith(b"\x1f\x8b"):
        import gzip

        stream, damage = gzip.open(stream), (EOFError, gzip.BadGzipFile, zlib.error)  # noqa: SIM115
    elif head == b"\xfd7zXZ\x00":
        import lzma

        stream, damage = lzma.open(stream), (EOFError, lzma.LZMAError)  # noqa: SIM115
    try:
        while chunk := cast(bytes, stream.read(_CHUNK)):
            yield chunk
    except damage as error:
        raise InputError(f"{name}: the compressed file is damaged or cut short: {error}") from None
