"""Units of time and length, and how they are written in a column's title."""

import re

SECONDS_IN = {"s": 1, "min": 60, "h": 3600}
METRES_IN = {"m": 1, "km": 1000, "mi": 1609.344}

_SPELLINGS = {
    "s": "s|secs?|seconds?",
    "min": "mins?|minutes?",
    "h": "h|hrs?|hours?",
    "m": "m|metres?|meters?",
    "km": "kms?|kilometres?|kilometers?",
    "mi": "mi|miles?",
    "deg": "deg|degrees?|°",
    "kg": "kgs?",
    "lb": "lbs?",
    "t": "t|tons?|tonnes?",
}
_TITLE = re.compile(
    rf"(.+?)(?: ?[(\[] ?(?:in )?(.*?) ?[)\]]|(?: in |,? | ?/ ?)({'|'.join(_SPELLINGS.values())}))"
)


def short_unit(word: str) -> str:
    """Our spelling of a unit, such as "min" for "minutes". An unknown one stays as it is."""
    return next((unit for unit, forms in _SPELLINGS.items() if re.fullmatch(forms, word)), word)


def split_unit(title: str) -> tuple[str, str]:
    """A title in lower case, such as "service (minutes)" or "x km", as its name and its unit."""
    parts = _TITLE.fullmatch(title)
    return (parts[1], short_unit(parts[2] or parts[3] or "")) if parts else (title, "")
