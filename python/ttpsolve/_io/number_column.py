"""A column of numbers as spreadsheets and other tools write them."""

import math
import re
import unicodedata

from ttpsolve._core import InputError

_MISSING = re.compile(
    r"(?i)|[-?.\u2013\u2014]|#?n\.?/?a\.?|<na>|-?nan|-inf(inity)?|null|none|fail(ed)?|error|timeout"
)
_STYLES = {
    ".": re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+|(?=\.\d))(\.\d*)?([eE][-+]?\d+)?"),
    ",": re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(\.\d{3})+|(?=,\d))(,\d*)?([eE][-+]?\d+)?"),
}


def read_numbers(
    name: str, rows: list[tuple[int, str]], usual_mark: str | None
) -> list[float | None]:
    """From lines and their cells; None for a missing value. The whole column decides between a
    decimal point and a decimal comma."""
    cells = [
        re.sub(r"(?<=\d)[ '\u2019](?=\d{3}\b)", "", unicodedata.normalize("NFKC", cell)).replace(
            "\u2212", "-"
        )
        for _, cell in rows
    ]
    cells = ["" if _MISSING.fullmatch(cell) else cell for cell in cells]
    marks = list(_STYLES)
    for (line, _), cell in zip(rows, cells, strict=True):
        marks = [mark for mark in marks if not cell or _STYLES[mark].fullmatch(cell)]
        if not marks:
            raise InputError(f"{name}:{line}: {cell!r} is not a number in the style of its column")

    def value(cell: str, mark: str) -> float:
        return float(cell.replace("," if mark == "." else ".", "").replace(",", "."))

    for (line, _), cell in zip(rows, cells, strict=True):
        readings = {value(cell, mark) for mark in marks if cell}
        if len(readings) > 1 and not (usual_mark == "." and "," not in cell):
            raise InputError(
                f"{name}:{line}: {cell!r} could hold a decimal mark or a thousands separator; "
                "write numbers as 1234.5"
            )
        if not all(map(math.isfinite, readings)):
            raise InputError(f"{name}:{line}: {cell!r} is not a finite number")
    return [value(cell, marks[0]) if cell else None for cell in cells]
