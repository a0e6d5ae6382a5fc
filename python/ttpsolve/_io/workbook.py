"""The sheets of an Excel workbook."""

import io
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from ttpsolve._core import InputError
from ttpsolve._io.messages import listing
from ttpsolve._io.sheet import Row, Sheet, as_cell
from ttpsolve._io.tables import Dialect
from ttpsolve._package import extras

_OLD_OR_LOCKED = b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", _OLD_OR_LOCKED))


def workbook_sheets(content: bytes, name: str, chosen: str | None) -> dict[str, Sheet]:
    """The chosen sheet, or else each visible one that holds anything, by its title."""
    if content.startswith(_OLD_OR_LOCKED):
        raise InputError(f"{name}: save this workbook as .xlsx, and without a password")
    extras.require("route")
    import python_calamine as calamine

    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
        titles = [
            one.name
            for one in book.sheets_metadata
            if (chosen is None and one.visible == calamine.SheetVisibleEnum.Visible)
            or (chosen is not None and one.name.casefold() == chosen.casefold())
        ]
        if not titles:
            raise InputError(f"{name}: no sheet {chosen!r}; it has {listing(book.sheet_names)}")
        sheets = {}
        for title in titles:
            values = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
            grid = [[as_cell(value) for value in row] for row in values]
            source = f"{name}[{title}]" if len(book.sheet_names) > 1 else name
            for row, column, error in _failed_cells(content, title):
                grid += [[] for _ in range(row + 1 - len(grid))]
                grid[row] += [""] * (column + 1 - len(grid[row]))
                grid[row][column] = error
            margin = min(
                (row.index(next(filter(None, row))) for row in grid if any(row)), default=0
            )
            if rows := [Row(source, line, row[margin:]) for line, row in enumerate(grid, 1)]:
                sheets[title] = Sheet(source, rows, Dialect(",", None, "utf_8_sig"))
    except (calamine.CalamineError, zipfile.BadZipFile, ElementTree.ParseError, KeyError) as error:
        raise InputError(f"{name}: this is no .xlsx workbook that opens ({error})") from None
    if not sheets:
        raise InputError(f"{name}: it is empty")
    return sheets


def _failed_cells(content: bytes, title: str) -> Iterator[tuple[int, int, str]]:
    """The row, column and text of each error such as #N/A, and of each formula without a result.

    python-calamine gives these as empty cells, which would count as nothing to carry.
    """
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        entry = {one.get("name"): one for one in book.iterfind(".//{*}sheet")}[title]
        key = next(value for name, value in entry.items() if name.endswith("}id"))
        target = {link.get("Id"): link.get("Target", "") for link in links}[key]
        xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
    for _, cell in ElementTree.iterparse(io.BytesIO(xml)):
        if cell.tag.endswith("}row"):
            cell.clear()
        elif cell.tag.endswith("}c") and (address := cell.get("r")):
            result, kind = cell.findtext("{*}v"), cell.get("t")
            if kind == "e" or (kind != "str" and not result and cell.find("{*}f") is not None):
                letters, column = address.rstrip("0123456789"), 0
                for letter in letters:
                    column = 26 * column + ord(letter) - ord("A") + 1
                yield int(address[len(letters) :]) - 1, column - 1, result or "#UNCALCULATED"
