"""A table with a header, whose columns are found by their titles."""

import functools
import math
import os
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve._core import InputError
from ttpsolve._io import numbers
from ttpsolve._io.messages import Listener, listing
from ttpsolve._io.sheet import Row, Sheet, as_cell
from ttpsolve._io.spreadsheets import MOST_TITLE_LINES, WrongSheet, read_spreadsheet
from ttpsolve._io.tables import Dialect
from ttpsolve._model import checks
from ttpsolve._model.units import split_unit

_MOST_COLUMNS = 1000
_UNIT = re.compile(
    r"(?i)(in )?[(\[]?(?!fail|error|timeout|inf|unknown|tbd)([^\W\d]{1,10}|m3|[°€$£]|h+:mm)[)\]]?"
)
_TOTAL = re.compile(
    r"(?i)((grand|sub) ?)?(totals?|sum|average|mean|summe|gesamt|totaal|totale|suma|somme|итого):?"
)


@dataclass(frozen=True)
class Layout:
    """The columns that a kind of table can have.

    Attributes:
        titles: For each role, what its column may be called. The first title wins over the others.
        needed: The roles without which a row is no header.
        numeric: The roles whose columns hold numbers.
        first_wins: The roles for which any earlier title wins over a later one.
        chosen: The user's own titles, by role. A role may carry a unit, as in "service (min)".
    """

    titles: Mapping[str, Sequence[str]]
    needed: Sequence[str]
    numeric: Collection[str] = ()
    first_wins: Collection[str] = ()
    most_rows: int | None = None
    chosen: Mapping[str, str] = field(default_factory=dict)

    def with_titles(self, given: Mapping[str, str] | None, *others: "Layout") -> "Layout":
        """Passes over the titles that are given for the roles of other tables."""
        every = Layout({r: t for one in (self, *others) for r, t in one.titles.items()}, ())
        chosen = {}
        for key, title in checks.pairs("columns", given):
            if checks.one_of("column", _role_and_unit(key, every)[0], every.titles) in self.titles:
                chosen[key] = checks.text("a title", title)
        return replace(self, chosen=chosen)


class Table:
    """The rows below the header that hold anything.

    Attributes:
        name: Its name in messages.
        titles: Of all columns, as they are written.
        lines: For each row, its line in the file.
        columns: For each role that it has, the index of its column.
        units: For each of those roles, the unit in its title, or "".
    """

    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self.name, self._layout, self._dialect = sheet.name, layout, sheet.dialect
        rows = [row for row in sheet.rows if not row.is_blank()]
        header = _find_header(sheet.name, rows[:MOST_TITLE_LINES], layout)
        self.titles, self.header_place = rows[header].cells(), rows[header].place
        self.columns, self.units = _find_columns(self.titles, layout, self.header_place)
        if layout.most_rows and len(rows) - header - 1 > layout.most_rows:
            raise InputError(
                f"{self.name}: it has more rows than the limit of {layout.most_rows:,}"
            )
        self.lines: list[int] = []
        self._rows: list[list[str]] = []
        for row in rows[header + 1 :]:
            if (cells := row.cells()) and cells != self.titles:  # Joined files repeat the header.
                _check_row(row, cells, len(self.titles))
                for role in layout.needed:
                    if self.columns[role] >= max(len(cells), len(row.raw_cells())):
                        raise InputError(f"{row.place}: the {role} is missing")
                self.lines.append(row.line)
                self._rows.append(cells + [""] * (len(self.titles) - len(cells)))
        self._refuse_units()
        self._refuse_totals()

    def place(self, row: int) -> str:
        return f"{self.name}:{self.lines[row]}"

    def title(self, role: str) -> str:
        return self.titles[self.columns[role]]

    def cell(self, row: int, role: str) -> str:
        return self._rows[row][self.columns[role]]

    def refusal(self, row: int, role: str, fault: str) -> InputError:
        """The error for a cell, of which `fault` says what is wrong."""
        place = f"{self.place(row)}: under {self.title(role)!r}"
        return InputError(f"{place}, {self.cell(row, role)!r} {fault}")

    def cells(self, column: str | int) -> list[str]:
        """By the column's role or its index."""
        index = self.columns[column] if isinstance(column, str) else column
        return [row[index] for row in self._rows]

    def numbers(self, role: str, special: Callable[[str], float | None]) -> NDArray[np.float64]:
        """`special` gives the value of a cell that is no number, or None to refuse it."""
        cells = self.cells(role)
        mark, values = numbers.evident_mark(cells), np.empty(len(cells))
        for row, cell in enumerate(cells):
            try:
                value = None if numbers.is_number(cell) else special(numbers.bare(cell))
                values[row] = (
                    numbers.parse_number(cell, mark, self._mark) if value is None else value
                )
            except InputError as error:
                place = f"{self.place(row)}: under {self.title(role)!r}"
                raise InputError(f"{place}, {error}") from None
        return values

    @property
    def dialect(self) -> Dialect:
        """How to write a CSV file that opens where this table was saved."""
        usual = "," if self._dialect.separator == ";" else "."
        return replace(self._dialect, mark=self._mark or usual)

    def advice_on(self, role: str) -> str:
        """The end of a message about a column that is missing."""
        return _advice(self.titles, self._layout, role)

    @property
    def _numeric(self) -> list[str]:
        return [role for role in self._layout.numeric if role in self.columns]

    @functools.cached_property
    def _mark(self) -> str | None:
        """The decimal mark for a column whose own numbers leave it open."""
        evident = numbers.evident_mark(cell for role in self._numeric for cell in self.cells(role))
        degrees = "".join(c for r in ("lat", "lon") if r in self.columns for c in self.cells(r))
        usual = "." if self._dialect.separator == "," else None
        return evident or next((mark for mark in ".," if mark in degrees), usual)

    def _refuse_units(self) -> None:
        cells = [self.cells(role)[0] for role in self._numeric if self._rows]
        units = [
            c for c in cells if c and not numbers.EMPTY.fullmatch(c) and not numbers.DASH.match(c)
        ]
        if units and all(_UNIT.fullmatch(cell) for cell in units):
            raise InputError(
                f"{self.place(0)}: this is a row of units, such as {units[0]!r}; delete it, and "
                "write any unit in its title, as in 'service (min)'"
            )

    def _refuse_totals(self) -> None:
        """A petrol station may be called Total, so the word alone does not make a totals row."""
        used = [self.cells(role) for role in self.columns]
        is_full = [sum(map(bool, column)) >= 0.8 * (len(column) - 1) for column in used]
        for row, cells in enumerate(self._rows):
            if row < 2:
                continue
            has_word = bool(_TOTAL.fullmatch(next(filter(None, cells))))
            has_gap = any(
                full and not column[row] for column, full in zip(used, is_full, strict=True)
            )
            is_last = row == len(self._rows) - 1
            is_sum = (has_word or (has_gap and is_last)) and self._sums_those_above(row)
            if is_sum or (has_word and has_gap):
                raise InputError(f"{self.place(row)}: this is a row of totals; delete it")

    def _sums_those_above(self, row: int) -> bool:
        for role in self._numeric:
            cells = self.cells(role)[: row + 1]
            try:
                *above, own = (
                    numbers.parse_number(cell, self._mark) if numbers.is_number(cell) else 0
                    for cell in cells
                )
            except InputError:
                continue  # Reading the column will say what is wrong.
            is_amount = role not in ("lat", "lon", "x", "y")
            if is_amount and sum(map(bool, above)) > 1 and own and math.isclose(own, sum(above)):
                return True
        return False


def read_table(
    given: Any,
    layout: Layout,
    tell: Listener,
    *,
    name: str = "<table>",
    sheet: str | None = None,
    option: str = "--sheet ",
) -> Table:
    """From a path, or from a DataFrame or a dict of columns, which messages call `name`."""
    if isinstance(given, str | os.PathLike):
        interpret = functools.partial(Table, layout=layout)
        return read_spreadsheet(given, interpret, tell, sheet=sheet, option=option)
    try:
        return Table(_sheet_of_columns(given, name), layout)
    except WrongSheet as error:
        raise InputError(str(error)) from None


def plain_title(cell: str) -> str:
    """A column's title in lower case, with spaces between its words."""
    text = unicodedata.normalize("NFKC", cell)  # East Asian keyboards type wide brackets.
    return " ".join(text.lower().replace("_", " ").replace("-", " ").split())


def _sheet_of_columns(given: Any, name: str) -> Sheet:
    if not hasattr(given, "items"):
        raise TypeError(f"expected a path, a DataFrame or a dict, not {type(given).__name__}")
    if getattr(getattr(given, "index", None), "name", None) not in (None, *given):
        given = given.reset_index()  # A DataFrame may hold the names in its index.
    columns = []
    for title, column in given.items():
        if isinstance(column, str | Mapping) or not isinstance(column, Collection):
            raise InputError(f"{name}: the column {title!r} must be a list or an array")
        columns.append([as_cell(title), *map(as_cell, column)])
    if len(set(map(len, columns))) > 1:
        lengths = {column[0]: len(column) - 1 for column in columns}
        raise InputError(f"{name}: the columns differ in length: {lengths}")
    rows = [Row(name, line, cells) for line, cells in enumerate(zip(*columns, strict=True))]
    return Sheet(name, rows, Dialect())


def _find_header(name: str, rows: list[Row], layout: Layout) -> int:
    """The row with titles for the most roles, among which must be the needed ones."""
    if not rows:
        raise WrongSheet(f"{name}: the file is empty")

    def likeness(index: int) -> tuple[bool, int, int]:
        row = rows[index]
        try:
            if sum(map(bool, row.raw_cells())) > _MOST_COLUMNS:
                raise InputError(f"{row.place}: it has more than {_MOST_COLUMNS:,} columns")
            titles = row.cells()
        except InputError as error:
            raise WrongSheet(str(error)) from None
        present = _candidates(titles, layout)
        is_header = all(present[role] for role in layout.needed)
        words = sum(bool(title) and not numbers.is_number(title) for title in titles)
        return is_header, sum(map(bool, present.values())), 0 if is_header else words

    best = max(range(len(rows)), key=likeness)
    titles = rows[best].cells()
    for role in layout.needed:
        if not _candidates(titles, layout)[role]:
            advice = _advice(titles, layout, role)
            raise WrongSheet(
                f"{rows[best].place}: expected a header with the column {role}{advice}"
            )
    return best


def _advice(titles: list[str], layout: Layout, role: str) -> str:
    understood = listing([layout.chosen[role]] if role in layout.chosen else layout.titles[role])
    return (
        f"; found {listing([title[:40] for title in titles if title], 20)}, but the {role} is read "
        f'from {understood}; name your own as in --column {role}="TITLE"'
    )


def _role_and_unit(key: str, layout: Layout) -> tuple[str, str]:
    return (key, "") if key in layout.titles else _name_and_unit(key, layout)


def _name_and_unit(title: str, layout: Layout) -> tuple[str, str]:
    """A known title such as "cost per hour" only seems to end in a unit."""
    plain = plain_title(title)
    is_known = any(plain in known for known in layout.titles.values())
    return (plain, "") if is_known else split_unit(plain)


def _candidates(titles: list[str], layout: Layout) -> dict[str, list[int]]:
    """For each role, the columns that could have it, the best first."""
    plain = [plain_title(title) for title in titles]
    names = [_name_and_unit(title, layout)[0] for title in titles]
    found = {}
    for key, title in layout.chosen.items():
        wanted = plain_title(title)
        exact = [index for index, one in enumerate(titles) if one == title]
        alike = [index for index, one in enumerate(plain) if wanted in (one, names[index])]
        found[_role_and_unit(key, layout)[0]] = exact or alike
    taken = {index for indices in found.values() for index in indices}
    return {
        role: [i for one in known for i, name in enumerate(names) if name == one and i not in taken]
        for role, known in layout.titles.items()
    } | found


def _find_columns(
    titles: list[str], layout: Layout, place: str
) -> tuple[dict[str, int], dict[str, str]]:
    parts = [_name_and_unit(title, layout) for title in titles]
    columns, units = {}, {}
    for role, present in _candidates(titles, layout).items():
        if not present:
            continue
        name, unit = parts[present[0]]
        is_clear = name == layout.titles[role][0] or role in layout.first_wins
        if rivals := [i for i in present[1:] if not is_clear or parts[i][0] == name]:
            first, second = titles[present[0]], titles[rivals[0]]
            if plain_title(first) == plain_title(second):
                raise InputError(f"{place}: two columns have the title {first!r}")
            raise InputError(
                f"{place}: the {role} could be {first!r} or {second!r}; "
                f'choose as in --column {role}="{first}"'
            )
        columns[role], units[role] = present[0], unit
    for key, title in layout.chosen.items():
        role, unit = _role_and_unit(key, layout)
        if role not in columns:
            raise InputError(f"{place}: there is no column {title!r}; found {listing(titles, 20)}")
        units[role] = unit or units[role]
    return columns, units


def _check_row(row: Row, cells: list[str], width: int) -> None:
    if len(cells) > width:
        raise InputError(
            f"{row.place}: more cells than the header has; give each column a title"
            + f", and quote any cell that holds {row.separator!r}" * isinstance(row.content, str)
        )
    if isinstance(row.content, str) and width > 2:
        for line in row.content.split("\n")[1:]:  # Two stray quotes swallow the rows between them.
            parts = line.partition('"')[0].split(row.separator)
            if len(parts) >= width and any(map(numbers.is_number, parts)):
                raise InputError(
                    f"{row.place}: a quote that opens here swallows the next row; close it"
                )
