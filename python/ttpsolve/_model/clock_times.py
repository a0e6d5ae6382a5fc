"""Times of day as people write them. In the program, they are seconds after midnight."""

import re

from ttpsolve._core import InputError

DAY = 86400

_WORDS = {"noon": "12pm", "midday": "12pm", "midnight": "12am"}
_CLOCK = re.compile(
    r"(?P<hour>\d\d?)(?:(?:[:.]| ?h ?)(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:\.\d+)?))?)? ?"
    r"(?:(?P<half>[ap])\.? ?m\.?|h|uhr)?"
)


def parse_clock(text: str) -> float:
    """The seconds after midnight in a text such as 8:30, 08:30:00, 8.30pm or 8h30.

    25:00 is one o'clock on the next day. It refuses a bare number such as 8 or 8.30.
    """
    word = text.strip().lower()
    parts = _CLOCK.fullmatch(_WORDS.get(word, word))
    if not parts or int(parts["hour"]) > (12 if parts["half"] else 48):
        raise InputError(f"{text!r} is no time of day; write it as in 8:30, 17:00 or 5pm")
    if re.fullmatch(r"\d+|\d+\.\d+ ?h?", word):
        raise InputError(f"{text!r} could be a time of day or a number; write a time as in 8:30")
    hour = int(parts["hour"])
    if parts["half"]:
        hour = hour % 12 + 12 * (parts["half"] == "p")
    return 3600 * hour + 60 * int(parts["minute"] or 0) + round(float(parts["second"] or 0))


def format_clock(seconds: float) -> str:
    """As a clock shows it: 08:15, or 01:30 +1d on the next day."""
    days, minutes = divmod(round(seconds) // 60, DAY // 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + (f" +{days}d" if days else "")
