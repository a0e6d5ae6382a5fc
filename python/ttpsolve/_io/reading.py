"""Reads a file or standard input, unpacked and within the size limit."""

import gzip
import io
import lzma
import sys
import zlib
from contextlib import nullcontext
from typing import IO

from ttpsolve._core import MAX_FILE_BYTES, InputError
from ttpsolve._io.paths import FilePath, source_name
from ttpsolve._io.text import decode


def read_bytes(path: FilePath, most: int = MAX_FILE_BYTES) -> bytes:
    """The content of a file, or of standard input for "-", with gzip or xz unpacked."""
    name = source_name(path)
    if path == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
        content = _read_up_to(file, most)
    if len(content) <= most and content.startswith((b"\x1f\x8b", b"\xfd7zXZ\x00")):
        open_packed = gzip.open if content.startswith(b"\x1f\x8b") else lzma.open
        try:
            with open_packed(io.BytesIO(content)) as packed:
                content = _read_up_to(packed, most)
        except (EOFError, gzip.BadGzipFile, zlib.error, lzma.LZMAError) as error:
            raise InputError(
                f"{name}: the compressed file is damaged or cut short: {error}"
            ) from None
    if len(content) > most:
        raise InputError(f"{name}: larger than the limit of {most >> 20} MiB")
    return content


def read_utf8(path: FilePath) -> bytes:
    """A text file as UTF-8, which the core's parsers take, whatever its own encoding."""
    return decode(read_bytes(path), source_name(path))[0].encode()


def _read_up_to(file: IO[bytes] | io.BufferedIOBase, most: int) -> bytes:
    """Stops a little past `most` bytes. One read of that size would reserve it all."""
    content = io.BytesIO()
    while content.tell() <= most and (chunk := file.read(1 << 20)):
        content.write(chunk)
    return content.getvalue()
