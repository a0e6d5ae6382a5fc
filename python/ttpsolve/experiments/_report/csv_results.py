"""Reads other people's results and best known values from CSV files."""

from collections.abc import Mapping

from ttpsolve import InputError
from ttpsolve._io.files import INSTANCE_ENDING, FilePath, source_name
from ttpsolve._io.spreadsheet import Row, plain_title, read_sheet
from ttpsolve._model import checks
from ttpsolve.experiments._study.run import Run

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
    for role, title in checks.pairs("columns", titles):
        columns[checks.one_of("column", role, roles)] = [plain_title(checks.text("a title", title))]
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


def _name(instance: str) -> str:
    return INSTANCE_ENDING.sub("", instance)


def _read(path: FilePath, columns: dict[str, list[str]]) -> tuple[list[Row], list[float | None]]:
    """The cells of the columns with one of the given titles, and the numbers in the last."""
    expected = f"the columns {', '.join(columns)}"
    if "objective" in columns:
        expected += "; name others as in --column objective=TITLE"
    sheet = read_sheet(path, columns.values(), expected)
    header, places = sheet.header, []
    for role, titles in columns.items():
        present = [title for title in titles if title in header]
        _check_clear(f"{sheet.name}:{sheet.header_line}", role, titles, present, header)
        places.append(header.index(present[0]))
    for line, cells in sheet.rows:
        for place in places:
            if place >= len(cells) or not (cells[place] or place == places[-1]):
                raise InputError(f"{sheet.name}:{line}: the {header[place]} is missing")
    rows = [(line, [cells[place] for place in places]) for line, cells in sheet.rows]
    return rows, sheet.numbers(places[-1])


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
