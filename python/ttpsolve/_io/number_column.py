"""A column of numbers as spreadsheets and other tools write them."""

import math
import re
import unicodedata
from collections.abc import Iterable

from ttpsolve._core import InputError

_MISSING = re.compile(
    r"(?i)|[-?.\u2013\u2014]|#?n\.?/?a\.?|<na>|-?nan|-inf(inity)?|null|none|fail(ed)?|error|timeout"
)
_STYLES = {
    ".": re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+(?![eE])|(?=\.\d))(\.\d*)?([eE][-+]?\d+)?"),
    ",": re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(\.\d{3})+(?![eE])|(?=,\d))(,\d*)?([eE][-+]?\d+)?"),
}


def _plain(cell: str) -> str:
    """A cell without spaces between thousands. It is empty if the value is missing."""
    text = unicodedata.normalize("NFKC", cell).replace("\u2212", "-").strip()
    text = re.sub(r"(?<=\d)[ '\u2019](?=\d{3}\b)", "", text)
    return "" if _MISSING.fullmatch(text) else text


def _fitting_marks(cell: str) -> list[str]:
    plain = _plain(cell)
    return [mark for mark, style in _STYLES.items() if not plain or style.fullmatch(plain)]


def is_number_or_missing(cell: str) -> bool:
    return bool(_fitting_marks(cell))


def evident_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark of the first cell that can be read in only one way."""
    fitting = (_fitting_marks(cell) for cell in cells if "." in cell or "," in cell)
    return next((marks[0] for marks in fitting if len(marks) == 1), None)


def read_numbers(
    name: str, rows: list[tuple[int, str]], usual_mark: str | None, is_sure: bool = False
) -> list[float | None]:
    """Reads cells that are given with their lines. None stands for a missing value.

    The whole column decides between a decimal point and a decimal comma. If it leaves that open,
    a cell such as 1.234 is read only if it has the `usual_mark`, or if that `is_sure`.
    """
    cells = [_plain(cell) for _, cell in rows]
    marks = [usual_mark] if usual_mark and is_sure else list(_STYLES)
    for (line, _), cell in zip(rows, cells, strict=True):
        marks = [mark for mark in marks if not cell or _STYLES[mark].fullmatch(cell)]
        if not marks:
            raise InputError(f"{name}:{line}: {cell!r} is not a number in the style of its column")

    def value(cell: str, mark: str) -> float:
        return float(cell.replace("," if mark == "." else ".", "").replace(",", "."))

    for (line, _), cell in zip(rows, cells, strict=True):
        readings = {value(cell, mark) for mark in marks if cell}
        if len(readings) > 1 and not (usual_mark and usual_mark in cell):
            raise InputError(
                f"{name}:{line}: {cell!r} could hold a decimal mark or a thousands separator; "
                "write numbers as 1234.5"
            )
        if not all(map(math.isfinite, readings)):
            raise InputError(f"{name}:{line}: {cell!r} is not a finite number")
    mark = usual_mark if usual_mark in marks else marks[0]
    return [value(cell, mark) if cell else None for cell in cells]
