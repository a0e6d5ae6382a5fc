"""Reads CSV files as spreadsheets save them: any encoding, separator and decimal mark."""

import csv
import io
import re
import warnings
from collections.abc import Mapping

from ttpsolve import InputError, _checks
from ttpsolve._files import INSTANCE_ENDING, FilePath, read_bytes, source_name
from ttpsolve.experiments._csv_writer import FORMULA_STARTS
from ttpsolve.experiments._reporting.number_column import read_numbers
from ttpsolve.experiments._runs import Run

_Row = tuple[int, list[str]]  # The line's number, and the wanted cells.

#: What a column may be called. Its first title wins over the others.
_TITLES = {
    "instance": "instance|problem|instance name|problem name|file|filename|benchmark|dataset",
    "algorithm": "algorithm|algo|alg|algorithm name|solver|method|heuristic|approach",
    "objective": "objective|objective value|obj|score|fitness|value|result|best|gain",
    "best_known": "best known|best|published|optimum|objective|value",
}


def read_results(path: FilePath, titles: Mapping[str, str] | None = None) -> list[Run]:
    """Rows of instance, algorithm and objective. A missing objective is a failed run."""
    roles = ["instance", "algorithm", "objective"]
    columns = {role: _TITLES[role].split("|") for role in roles}
    for role, title in _checks.pairs("columns", titles):
        columns[_checks.one_of("column", role, roles)] = [_title(_checks.text("a title", title))]
    rows, values = _read(path, columns)
    return [
        Run(_name(instance), algorithm, line, value, error="no objective" if value is None else "")
        for (line, (instance, algorithm, _)), value in zip(rows, values, strict=True)
    ]


def read_best_known(path: FilePath) -> dict[str, float]:
    best: dict[str, float] = {}
    columns = {role: _TITLES[role].split("|") for role in ("instance", "best_known")}
    for (line, (instance, _)), value in zip(*_read(path, columns), strict=True):
        if value is not None and best.setdefault(_name(instance), value) != value:
            raise InputError(f"{source_name(path)}:{line}: {instance!r} has two different values")
    return best


def _title(cell: str) -> str:
    return " ".join(cell.lower().replace("_", " ").replace("-", " ").split())


def _name(instance: str) -> str:
    return INSTANCE_ENDING.sub("", instance)


def _decode(content: bytes, name: str) -> str:
    if content.startswith((b"\xff\xfe\0\0", b"\0\0\xfe\xff")):
        return content.decode("utf-32", "replace")
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        return content.decode("utf-16", "replace")
    if b"\0" in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le", "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        warnings.warn(
            f"{name} is not UTF-8; its other bytes are read as Windows-1252", stacklevel=2
        )
    escaped = content.decode("utf-8-sig", "surrogateescape")
    return re.sub(
        "[\udc80-\udcff]",
        lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"),
        escaped,
    )


def _clean(cell: str) -> str:
    text = " ".join(re.sub(r"[\0\u200b\ufeff\x1a]|\x1b\[[\d;]*m", "", cell).split())
    return text[1:] if text.startswith("'") and text[1:].startswith(FORMULA_STARTS) else text


def _read(path: FilePath, columns: dict[str, list[str]]) -> tuple[list[_Row], list[float | None]]:
    """The columns with one of the given titles. The last of them holds numbers."""
    name = source_name(path)
    text = _decode(read_bytes(path), name)
    failure = f"{name}:1: expected a header with the columns {', '.join(columns)}"
    if "objective" in columns:
        failure += "; name others as in --column objective=TITLE"
    for separator in ",;\t|":
        reader = csv.reader(
            io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True
        )
        try:
            lines = [(reader.line_num, [_clean(cell) for cell in cells]) for cells in reader]
        except csv.Error as error:
            failure = f"{name}:{reader.line_num}: {error}"
            continue
        for start, (line, cells) in enumerate(lines[:50]):  # A title may stand above the header.
            header = [_title(cell) for cell in cells]
            found = [[one for one in titles if one in header] for titles in columns.values()]
            if all(found):
                for (role, titles), present in zip(columns.items(), found, strict=True):
                    _check_clear(f"{name}:{line}", role, titles, present, header)
                places = [header.index(present[0]) for present in found]
                rows = _select(name, lines[start + 1 :], header, places)
                column = [(number, row[-1]) for number, row in rows]
                return rows, read_numbers(name, column, "." if separator == "," else None)
    raise InputError(failure)


def _check_clear(
    place: str, role: str, titles: list[str], present: list[str], header: list[str]
) -> None:
    if header.count(present[0]) > 1:
        raise InputError(f"{place}: two columns have the title {present[0]!r}")
    if len(present) > 1 and present[0] != titles[0] and role != "best_known":
        raise InputError(
            f"{place}: the {role} could be {' or '.join(map(repr, present))}; "
            f"choose as in --column {role}={present[0]}"
        )


def _select(name: str, lines: list[_Row], header: list[str], places: list[int]) -> list[_Row]:
    rows = []
    named = max(i for i, title in enumerate(header) if title) + 1
    for line, cells in lines:
        is_comment = bool(cells) and cells[0].startswith(("#", "```")) and not any(cells[1:])
        if not any(cells) or is_comment or [_title(cell) for cell in cells] == header:
            continue
        if any(cells[named:]):
            raise InputError(
                f"{name}:{line}: more cells than the header has; quote a decimal comma"
            )
        for place in places:
            if place >= len(cells) or not (cells[place] or place == places[-1]):
                raise InputError(f"{name}:{line}: the {header[place]} is missing")
        rows.append((line, [cells[place] for place in places]))
    return rows
