"""The one reader of users' tables: CSV files and workbooks.

`csv.Sniffer` and pandas guess, and a wrong guess is silent. Here the caller says what a sheet must
hold, which decides between separators and between sheets. Whatever stays unclear is refused.
"""

import csv
import itertools
import re
from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from ttpsolve._core import MAX_FILE_BYTES, InputError
from ttpsolve._io.messages import Listener, listing
from ttpsolve._io.paths import FilePath, source_name
from ttpsolve._io.reading import read_bytes
from ttpsolve._io.sheet import Row, Sheet, csv_reader, quote_error
from ttpsolve._io.tables import Dialect
from ttpsolve._io.text import decode
from ttpsolve._io.workbook import is_workbook, workbook_sheets
from ttpsolve._model import checks

T = TypeVar("T")

MOST_TITLE_LINES = 50
_LINE = re.compile(r"(?m)^.*")


class WrongSheet(InputError):
    """A sheet does not hold the kind of table that is wanted. Another one may."""


def read_spreadsheet(
    path: FilePath,
    interpret: Callable[[Sheet], T],
    tell: Listener,
    *,
    sheet: str | None = None,
    option: str = "--sheet ",
    parse_json: Callable[[str], T] | None = None,
    most_bytes: int = MAX_FILE_BYTES,
) -> T:
    """What `interpret` makes of the one sheet for which it does not raise `WrongSheet`.

    Args:
        sheet: The name of a workbook's sheet, which the user gives after `option`.
        parse_json: Reads the text instead, if that is JSON.
    """
    name, content = source_name(path), read_bytes(path, most_bytes)
    if is_workbook(content):
        return _from_workbook(workbook_sheets(content, name, sheet), name, interpret, option, tell)
    if sheet is not None:
        raise InputError(f"{name}: this is no workbook, so it has no sheet {sheet!r}")
    text, encoding = decode(content, name)
    del content  # The largest matrix needs the room.
    if not encoding.startswith("utf"):
        tell("note", f"{name} is read as {encoding}; if names look wrong, save it as UTF-8")
    if parse_json and re.match(r"\s*(\{|\[\s*\[)", text):
        return parse_json(text)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")

    failures = []
    for separator in _likely_separators(text):
        try:
            dialect = Dialect(separator, None, encoding)
            return interpret(Sheet(name, list(_rows(text, name, separator)), dialect))
        except WrongSheet as failure:
            failures.append(failure)
    raise InputError(str(failures[0]))


def sheet_names(given: str | Mapping[str, str] | None, roles: list[str]) -> dict[str, str | None]:
    """For each input, the sheet that the user has named. A bare name is that of the first."""
    pairs = checks.pairs("sheet", {roles[0]: given} if isinstance(given, str) else given)
    named = {
        checks.one_of("input", role, roles): checks.text("a sheet", one) for role, one in pairs
    }
    return {role: named.get(role) for role in roles}


def _from_workbook(
    sheets: dict[str, Sheet],
    name: str,
    interpret: Callable[[Sheet], T],
    option: str,
    tell: Listener,
) -> T:
    found, failures = {}, []
    for title, sheet in sheets.items():
        try:
            found[title] = interpret(sheet)
        except WrongSheet as failure:
            failures.append(str(failure))
    if len(found) > 1:
        raise InputError(
            f"{name}: the sheets {listing(list(found))} could each be meant; "
            f'choose as in {option}"{next(iter(found))}"'
        )
    if not found:
        others = f"; its sheets are {listing(list(sheets))}, and {option}NAME chooses one"
        raise InputError(failures[0] + others * (len(sheets) > 1))
    ((title, result),) = found.items()
    if failures:
        tell("note", f"{name}: of its {len(sheets)} sheets, {title!r} is read")
    return result


def _likely_separators(text: str) -> list[str]:
    """Those that most lines have come first. A comma may be a decimal mark, so it loses a tie."""
    lines = (line[0] for line in _LINE.finditer(text))
    filled = itertools.islice((line for line in lines if line.strip()), 2 * MOST_TITLE_LINES)
    sample = [re.sub(r'"[^"]*"', "", line) for line in filled]
    counts = {sign: sum(sign in line for line in sample) for sign in "\t;|,"}
    return sorted(filter(counts.__getitem__, counts), key=lambda sign: -counts[sign]) or [","]


def _rows(text: str, name: str, separator: str) -> Iterator[Row]:
    """A row ends with its line, unless a quoted cell goes on (RFC 4180)."""
    lines = [line.span() for line in _LINE.finditer(text)]
    index = 0
    while index < len(lines):
        first, index = index, index + 1
        if text.count('"', *lines[first]) % 2:
            numbers = iter(range(first, len(lines)))
            try:
                next(csv_reader((text[slice(*lines[i])] + "\n" for i in numbers), separator))
            except csv.Error as error:
                raise WrongSheet(str(quote_error(f"{name}:{first + 1}", error))) from None
            index = next(numbers, len(lines))
        yield Row(name, first + 1, text, separator, (lines[first][0], lines[index - 1][1]))
