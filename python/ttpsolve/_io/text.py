"""Bytes as text."""

import codecs
import contextlib

import charset_normalizer

from ttpsolve._core import InputError

# Given all encodings, the library takes short French, Spanish and Russian tables for cp1250.
_ENCODINGS = (
    "ascii utf_8 utf_16 utf_16_le utf_16_be utf_32 utf_32_le utf_32_be "
    "cp1252 cp1251 cp1253 cp932 gb18030"
)
# The library drops a reading that is this unlike prose. Its default of 0.2 drops short tables of
# names and symbols. UTF-16 that is read as UTF-8 is half control characters, and scores about 4.
_MOST_MESS = 3.0


def decode(content: bytes, name: str) -> tuple[str, str]:
    """The text and its encoding, which is "utf_8_sig" for UTF-8 with a byte order mark."""
    if b"\0" not in content:  # The library would make one more copy, and a matrix can be huge.
        encoding = "utf_8_sig" if content.startswith(codecs.BOM_UTF8) else "utf_8"
        with contextlib.suppress(UnicodeDecodeError):
            return content.decode(encoding), encoding
    readings = charset_normalizer.from_bytes(
        content, threshold=_MOST_MESS, cp_isolation=_ENCODINGS.split(), preemptive_behaviour=False
    )
    if not readings:
        raise InputError(f"{name}: this is no text in an encoding that we know; save it as UTF-8")
    for reading in readings:
        if reading.encoding in ("ascii", "utf_8"):  # Other text is hardly ever valid UTF-8.
            return str(reading), "utf_8_sig" if reading.bom else "utf_8"
    return str(readings[0]), readings[0].encoding
