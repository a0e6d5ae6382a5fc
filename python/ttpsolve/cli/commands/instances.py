import dataclasses
import json
import os
from typing import Any

import click

from ttpsolve import InputError
from ttpsolve._io.tables import to_csv, to_text
from ttpsolve.catalogue._entry import Entry, leads_with_ours
from ttpsolve.catalogue._lookup import write_named
from ttpsolve.catalogue._names import entries
from ttpsolve.cli import _options
from ttpsolve.cli._messages import note
from ttpsolve.cli._progress import progress_bar


@click.command("instances")
@click.argument("words", metavar="[NAME|PATTERN|SET]...", nargs=-1)
@_options.output("folder", metavar="FOLDER", help="Write each as NAME.ttp, for other solvers.")
@click.option("--json", "as_json", is_flag=True, help="List them as JSON.")
@click.option("--csv", "as_csv", is_flag=True, help="List them as CSV, for a spreadsheet.")
def command(words: tuple[str, ...], folder: str | None, as_json: bool, as_csv: bool) -> int:
    """List TTPLib's instances with their best known values, or write their files.

    A PATTERN is as in 'a280_*_01'. The sets are competition, standard and thesis.
    """
    if as_csv and as_json:
        raise InputError("choose either --csv or --json")
    if as_csv and folder is not None:
        raise InputError("-o is a folder for instance files; write the table with --csv > FILE")
    if folder is not None and not words:
        raise InputError("name the instances to write; '*' writes all 9,720, which take 17 GB")
    chosen = entries(*words)
    status = 0 if folder is None else _write(chosen, folder)
    if as_json:
        click.echo(json.dumps([_fields(entry) for entry in chosen]))
    elif as_csv:
        rows = [_fields(entry) for entry in chosen]
        table = to_csv([list(rows[0]), *(list(row.values()) for row in rows)])
        click.echo(table.encode(), nl=False)  # As bytes, so that Windows adds no further line ends.
    elif folder is None:
        click.echo(_listing(chosen))
    elif status == 0:
        click.echo(f"{len(chosen)} instance(s) in {click.format_filename(folder)}")
    return status


def _fields(entry: Entry) -> dict[str, Any]:
    best = {"best_known": entry.best_known, "best_known_source": entry.best_known_source}
    return {"name": entry.name, **best, **dataclasses.asdict(entry)}


def _listing(chosen: list[Entry]) -> str:
    def value(known: float | None) -> str:
        return "-" if known is None else f"{known:.2f}"

    def row(entry: Entry) -> list[str]:
        sizes = [entry.name, str(entry.num_cities), str(entry.num_items)]
        best = [value(entry.best_known), "ttpsolve" if leads_with_ours(entry) else entry.source]
        return [*sizes, *best, value(entry.published), value(entry.ours), entry.source]

    header = ["instance", "cities", "items", "best known", "from"]
    header += ["published", "ttpsolve's best", "published in"]
    return to_text([header, *map(row, chosen)], left=(0, 4, 7))


def _write(chosen: list[Entry], folder: str) -> int:
    os.makedirs(folder, exist_ok=True)
    status = 0
    with progress_bar(len(chosen), "{n_fmt}/{total_fmt} |{bar}| {elapsed}<{remaining}") as bar:
        for entry in chosen:
            try:
                write_named(entry, folder)
            except FileExistsError as error:
                note(f"ttpsolve: error: {error}")
                status = 2
            bar.update()
    return status
