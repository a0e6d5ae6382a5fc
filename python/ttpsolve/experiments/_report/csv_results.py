"""Reads other people's results and best known values from CSV files."""

from collections.abc import Collection, Mapping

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


#: No instance gives an objective outside this range. Programs write such values for a failure.
_LOWEST, _HIGHEST = -9e18, 1e15


def read_results(path: FilePath, titles: Mapping[str, str] | None = None) -> list[Run]:
    """Rows of instance, algorithm and objective. A missing objective is a failed run."""
    rows, values = _read(path, ["instance", "algorithm", "objective"], titles)
    names = _instance_names({instance for _, (instance, _, _) in rows})
    return [
        Run(names[instance], algorithm, line, value, error="no objective" if value is None else "")
        for (line, (instance, algorithm, _)), value in zip(rows, values, strict=True)
    ]


def read_best_known(
    path: FilePath, instances: Collection[str], titles: Mapping[str, str] | None = None
) -> dict[str, float]:
    """By the names that the `instances` of the results have."""
    chosen = {
        role: title for role, title in checks.pairs("columns", titles) if role == "best_known"
    }
    rows, values = _read(path, ["instance", "best_known"], chosen)
    names = _instance_names({instance for _, (instance, _) in rows}, instances)
    best: dict[str, float] = {}
    for (line, (instance, _)), value in zip(rows, values, strict=True):
        if value is not None and best.setdefault(names[instance], value) != value:
            raise InputError(f"{source_name(path)}:{line}: {instance!r} has two different values")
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
    path: FilePath, roles: list[str], chosen: Mapping[str, str] | None
) -> tuple[list[Row], list[float | None]]:
    """The cells of the columns in these roles, and the numbers in the last of them."""
    columns = {role: _TITLES[role].split("|") for role in roles}
    for role, title in checks.pairs("columns", chosen):
        if checks.one_of("column", role, _TITLES) in roles:
            columns[role] = [plain_title(checks.text("a title", title))]
    expected = f"the columns {', '.join(columns)}"
    expected += f"; name others as in --column {roles[-1]}=TITLE"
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
    values = sheet.numbers(places[-1])
    return rows, [None if v is None or not _LOWEST < v <= _HIGHEST else v for v in values]


def _check_clear(
    place: str, role: str, titles: list[str], present: list[str], header: list[str]
) -> None:
    if header.count(present[0]) > 1:
        raise InputError(f"{place}: two columns have the title {present[0]!r}")
    if len(present) > 1 and present[0] != titles[0]:
        raise InputError(
            f"{place}: the {role} could be {' or '.join(map(repr, present))}; "
            f"choose as in --column {role}={present[0]}"
        )
