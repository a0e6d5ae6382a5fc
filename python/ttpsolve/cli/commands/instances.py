import dataclasses
import json
import os

import click

from ttpsolve import InputError
from ttpsolve._io.tables import to_text
from ttpsolve.catalogue._entry import Entry
from ttpsolve.catalogue._lookup import write_named
from ttpsolve.catalogue._names import entries
from ttpsolve.cli import _options
from ttpsolve.cli._console import note, progress_bar


@click.command("instances")
@click.argument("words", metavar="[NAME|PATTERN|SET]...", nargs=-1)
@_options.output("folder", metavar="FOLDER", help="Write each as NAME.ttp, for other solvers.")
@click.option("--json", "as_json", is_flag=True, help="List them as JSON.")
def command(words: tuple[str, ...], folder: str | None, as_json: bool) -> int:
    """List TTPLib's instances with their best known values, or write their files.

    A PATTERN is as in 'a280_*_01'. The sets are competition, standard and thesis.
    """
    if folder is not None and not words:
        raise InputError("name the instances to write; '*' writes all 9,720, which take 17 GB")
    chosen = entries(*words)
    status = 0 if folder is None else _write(chosen, folder)
    if as_json:
        click.echo(json.dumps([dataclasses.asdict(entry) for entry in chosen]))
    elif folder is None:
        click.echo(_listing(chosen))
    elif status == 0:
        click.echo(f"{len(chosen)} instance(s) in {click.format_filename(folder)}")
    return status


def _listing(chosen: list[Entry]) -> str:
    def value(known: float | None) -> str:
        return "-" if known is None else f"{known:.2f}"

    rows = [("instance", "cities", "items", "published", "ttpsolve's best", "published in")] + [
        (e.name, str(e.num_cities), str(e.num_items), value(e.published), value(e.ours), e.source)
        for e in chosen
    ]
    return to_text(rows, left=(0, 5))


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
