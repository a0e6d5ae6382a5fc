"""Bytes as text."""

import charset_normalizer

from ttpsolve._core import InputError

# Given all encodings, the library takes short French, Spanish and Russian tables for cp1250.
_ENCODINGS = (
    "utf_8 utf_16 utf_16_le utf_16_be utf_32 utf_32_le utf_32_be cp1252 cp1251 cp1253 cp932 gb18030"
)


def decode(content: bytes, name: str) -> tuple[str, str]:
    """The text and its encoding, which is "utf_8_sig" for UTF-8 with a byte order mark."""
    best = charset_normalizer.from_bytes(
        content, cp_isolation=_ENCODINGS.split(), preemptive_behaviour=False
    ).best()
    if best is None:
        raise InputError(f"{name}: this is no text in an encoding that we know; save it as UTF-8")
    return str(best), "utf_8_sig" if best.bom and best.encoding == "utf_8" else best.encoding


def to_utf8(content: bytes, name: str) -> bytes:
    """The same text in UTF-8. What is UTF-8 already is kept, since a guess could spoil it."""
    is_utf8 = content.isascii() or content.decode(errors="ignore").encode() == content
    if is_utf8 and b"\0" not in content:  # Zero bytes are a sign of UTF-16.
        return content
    return decode(content, name)[0].encode()
