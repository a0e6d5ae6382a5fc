"""Reads other people's results and best known values from spreadsheets."""

import math
import re
from collections.abc import Collection, Mapping

from ttpsolve import InputError
from ttpsolve._io import numbers
from ttpsolve._io.messages import warn
from ttpsolve._io.paths import INSTANCE_ENDING, FilePath
from ttpsolve._io.table import Layout, Table, read_table
from ttpsolve._model import checks
from ttpsolve.experiments._study.run import Run

#: What a column may be called. Its first title wins over the others.
_TITLES = {
    "instance": "instance|problem|instance name|problem name|file|filename|benchmark|dataset",
    "algorithm": "algorithm|algo|alg|algorithm name|solver|method|heuristic|approach",
    "objective": "objective|objective value|obj|score|fitness|value|result|best|gain",
    "best_known": "best known|best|published|optimum|objective|value",
}

_FAILED = re.compile(r"(?i)-inf(inity)?|fail(ed)?|error|timeout")
#: No instance gives an objective outside this range. Programs write such values for a failure.
_LOWEST, _HIGHEST = -9e18, 1e15


def read_results(
    path: FilePath, titles: Mapping[str, str] | None = None, sheet: str | None = None
) -> list[Run]:
    """Rows of instance, algorithm and objective. A missing objective is a failed run."""
    table, values = _read(path, ["instance", "algorithm", "objective"], titles, sheet)
    names = _instance_names(set(table.cells("instance")))
    rows = zip(table.lines, table.cells("instance"), table.cells("algorithm"), values, strict=True)
    return [
        Run(names[instance], algorithm, line, value, error="no objective" if value is None else "")
        for line, instance, algorithm, value in rows
    ]


def read_best_known(
    path: FilePath,
    instances: Collection[str],
    titles: Mapping[str, str] | None = None,
    sheet: str | None = None,
) -> dict[str, float]:
    """By the names that the `instances` of the results have."""
    own = {role: title for role, title in checks.pairs("columns", titles) if role == "best_known"}
    table, values = _read(path, ["instance", "best_known"], own, sheet, "--sheet best_known=")
    names = _instance_names(set(table.cells("instance")), instances)
    best: dict[str, float] = {}
    for row, (instance, value) in enumerate(zip(table.cells("instance"), values, strict=True)):
        if value is not None and best.setdefault(names[instance], value) != value:
            raise InputError(f"{table.place(row)}: {instance!r} has two different values")
    return best


def _instance_names(cells: set[str], known: Collection[str] = ()) -> dict[str, str]:
    """Names lose their file's ending, unless that tells orienteering from a TTP of one name."""
    stems = {cell: INSTANCE_ENDING.sub("", cell) for cell in cells}
    of_ttp = {stem for cell, stem in stems.items() if cell[len(stem) :].lower().startswith(".ttp")}
    return {
        cell: f"{stem}.thop"
        if cell[len(stem) :].lower().startswith(".thop")
        and (stem in of_ttp or f"{stem}.thop" in known)
        else stem
        for cell, stem in stems.items()
    }


def _read(
    path: FilePath,
    roles: list[str],
    titles: Mapping[str, str] | None,
    sheet: str | None,
    option: str = "--sheet ",
) -> tuple[Table, list[float | None]]:
    """A table with columns in these roles, and the numbers in the last of them."""
    pairs = checks.pairs("columns", titles)
    chosen = {role: one for role, one in pairs if checks.one_of("column", role, _TITLES) in roles}
    layout = Layout({role: _TITLES[role].split("|") for role in roles}, roles, roles[-1:])
    table = read_table(path, layout.with_titles(chosen), warn, sheet=sheet, option=option)
    for role in roles[:-1]:
        if "" in (cells := table.cells(role)):
            raise InputError(f"{table.place(cells.index(''))}: the {role} is missing")
    values = table.numbers(roles[-1], _failure).tolist()
    return table, [value if _LOWEST < value <= _HIGHEST else None for value in values]


def _failure(cell: str) -> float | None:
    kinds = (numbers.EMPTY, numbers.DASH, numbers.UNKNOWN, _FAILED)
    return math.nan if any(kind.fullmatch(cell) for kind in kinds) else None
