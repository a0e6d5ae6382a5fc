"""Numbers as spreadsheets write them: with either decimal mark, grouped, or as money."""

import math
import re
import unicodedata
from collections.abc import Iterable

from ttpsolve._core import InputError

#: An empty cell, or what R, pandas and databases write for one.
EMPTY = re.compile(r"(?i)|na|<na>|-?nan|null|none")
#: Excel's accounting format writes this for 0, and people write it for "none".
DASH = re.compile(r"[-\u2013\u2014]")
#: A value that someone tried to find, and did not.
UNKNOWN = re.compile(r"(?i)\?+|\.|n\.a\.?|n/a|#[a-z/0]+[!?]?|unknown|tbd")

_STYLES = {
    ".": re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+(?![eE])|(?=\.\d))(\.\d*)?([eE][-+]?\d+)?"),
    ",": re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(\.\d{3})+(?![eE])|(?=,\d))(,\d*)?([eE][-+]?\d+)?"),
}


def bare(cell: str) -> str:
    """A cell without a sign of currency or degrees, and without spaces between thousands."""
    text = unicodedata.normalize("NFKC", cell).replace("\u2212", "-")
    return re.sub(r"[$€£¥°]|(?<=\d)[ '\u2019](?=\d{3}\b)", "", text).strip()


def is_number(cell: str) -> bool:
    return bool(_fitting_marks(cell))


def evident_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark of the first cell that can be read in only one way."""
    fitting = (_fitting_marks(cell) for cell in cells if "." in cell or "," in cell)
    return next((marks[0] for marks in fitting if len(marks) == 1), None)


def parse_number(cell: str, mark: str | None, usual_mark: str | None = None) -> float:
    """Reads a number with the decimal `mark` that its neighbours have shown, if they have.

    Without one, a cell such as 1.234 is read only if it has the `usual_mark`.
    """
    text = bare(cell)
    marks = [one for one in _fitting_marks(text) if mark in (None, one)]
    if not marks:
        if UNKNOWN.fullmatch(text) or EMPTY.fullmatch(text):
            raise InputError(f"{cell!r} is an unknown value; write the number")
        if DASH.fullmatch(text):
            raise InputError(f"{cell!r} could mean 0 or none; write 0, or leave the cell empty")
        style = " in the style of the others" if is_number(text) else ""
        raise InputError(f"{cell!r} is not a number{style}")
    readings = {
        one: float(text.replace("," if one == "." else ".", "").replace(",", ".")) for one in marks
    }
    if usual_mark in readings and usual_mark in text:
        readings = {usual_mark: readings[usual_mark]}
    number, *others = set(readings.values())
    if others:
        raise InputError(
            f"{cell!r} could hold a decimal mark or a thousands separator; write numbers as 1234.5"
        )
    if not math.isfinite(number):
        raise InputError(f"{cell!r} is not a finite number")
    return number


def _fitting_marks(cell: str) -> list[str]:
    text = bare(cell)
    return [mark for mark, style in _STYLES.items() if style.fullmatch(text)]
