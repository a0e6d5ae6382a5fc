"""A plan as an Excel workbook, with a sheet for each driver and one for the stops left out."""

import io
from typing import Any

import xlsxwriter

from ttpsolve._io.tables import Cell
from ttpsolve._model.plan import Plan
from ttpsolve._routing.handouts import Handout, driver_handouts, left_out_handout, navigation_link
from ttpsolve._routing.stops import Stops

_HEADER_ROW = 2  # Below the title and the summary.
_WIDEST_COLUMN = 40  # In letters. Longer text is wrapped.
_LONGEST_SHEET_NAME = 31  # In UTF-16 units.


def encode_workbook(stops: Stops, plan: Plan) -> bytes:
    content = io.BytesIO()
    taken = {"history"}  # Excel keeps this name for itself.
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        for handout in [*driver_handouts(plan), left_out_handout(stops, plan)]:
            sheet = book.add_worksheet(_sheet_name(handout.title, taken))
            taken.add(sheet.name.casefold())
            _fill(book, sheet, handout)
    return content.getvalue()


def _sheet_name(title: str, taken: set[str]) -> str:
    """A free name that Excel accepts. A long one loses its middle, and keeps its number."""
    name = "".join(one if one.isprintable() and one not in r"[]:*?/\'" else "_" for one in title)
    ending, copies = "", 1
    while True:
        while len((name + ending).encode("utf-16-le")) > 2 * _LONGEST_SHEET_NAME:
            name = name[:-7] + "…" + name[-5:]
        if (name + ending).casefold() not in taken:
            return name + ending
        copies += 1
        ending = f" ({copies})"


def _fill(book: Any, sheet: Any, handout: Handout) -> None:
    ruled = {"bottom": 1, "bottom_color": "#bbbbbb", "valign": "top", "indent": 1}
    text = book.add_format({**ruled, "align": "left", "text_wrap": True, "num_format": "@"})
    number = book.add_format({**ruled, "align": "right"})
    link = book.add_format({**ruled, "align": "left", "font_color": "blue", "underline": True})
    title = book.add_format({"bold": True, "font_size": 16, "font_color": handout.colour})
    _write(sheet, 0, 0, handout.title, title)
    _write(sheet, 1, 0, handout.summary, book.add_format())

    columns = [*handout.columns.items(), *handout.notes.items()]
    for column, (heading, cells) in enumerate(columns):
        is_text = not any(isinstance(cell, int | float) for cell in cells)
        header = {**ruled, "bold": True, "bottom": 2, "bottom_color": handout.colour}
        header |= {"align": "left" if is_text else "right", "text_wrap": True}
        _write(sheet, _HEADER_ROW, column, heading, book.add_format(header))
        for row, cell in enumerate(cells, _HEADER_ROW + 1):
            _write(sheet, row, column, cell, text if is_text else number)
        longest = max(len(str(cell)) for cell in [heading, *cells])
        sheet.set_column(column, column, min(longest + 4, _WIDEST_COLUMN))
    links = len(columns)
    for row, place in enumerate(handout.places, _HEADER_ROW + 1):
        if place:
            sheet.write_url(row, links, navigation_link(place), link, "navigate")

    sheet.set_column(links, links, 12)
    sheet.set_tab_color(handout.colour)
    sheet.freeze_panes(_HEADER_ROW + 1, 0)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.print_area(0, 0, _HEADER_ROW + len(handout.places), links - 1)  # Without links.
    sheet.repeat_rows(0, _HEADER_ROW)
    sheet.fit_to_pages(1, 0)
    sheet.set_footer("&C&P / &N")
    sheet.set_landscape()


def _write(sheet: Any, row: int, column: int, cell: Cell, style: Any) -> None:
    """Text stays text: `sheet.write` would make formulas and links of some."""
    if cell is None or cell == "":
        sheet.write_blank(row, column, None, style)
    elif not isinstance(cell, str):
        sheet.write_number(row, column, cell, style)
    elif cell.startswith("<r>"):  # In one piece, XlsxWriter could take it for its own XML.
        sheet.write_rich_string(row, column, cell[:1], cell[1:2], cell[2:], style)
    else:
        sheet.write_string(row, column, cell, style)
