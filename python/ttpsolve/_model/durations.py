"""Lengths of time as people write them."""

import re

from ttpsolve._core import InputError

_UNITS = (("d", 86400), ("h", 3600), ("m(?:ins?|inutes?)?", 60), ("s", 1), ("ms", 0.001))


def parse_duration(text: str) -> float:
    """The seconds in a text such as 90, 10m, 1h30m or 1:30:00.

    It refuses 1:30, which may be minutes or hours.
    """
    text = re.sub(r"^(\d+):([0-5]\d):([0-5]\d)$", r"\1h\2m\3s", text)
    pattern = "".join(rf"(?:(\d+\.?\d*|\.\d+) ?{unit} ?)?" for unit, _ in _UNITS)
    if text and (parts := re.fullmatch(pattern, text, re.IGNORECASE)):
        amounts = zip(parts.groups("0"), _UNITS, strict=True)
        return sum(float(amount) * size for amount, (_, size) in amounts)
    try:
        return float(text)
    except ValueError:
        raise InputError(f"{text!r} is no time; write seconds, or 10m, 2h, 1h30m") from None


def format_duration(seconds: float) -> str:
    """Hours, minutes and seconds, as in 7:05:30."""
    minutes, rest = divmod(round(abs(seconds)), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"
