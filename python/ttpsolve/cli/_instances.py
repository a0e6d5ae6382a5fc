import dataclasses
import json
import os
from typing import TYPE_CHECKING

import click

from ttpsolve import InputError, read
from ttpsolve._files import check_output, write_bytes
from ttpsolve.cli import _options
from ttpsolve.cli._console import note, progress_bar

if TYPE_CHECKING:
    from ttpsolve.catalogue import Entry


@click.command("instances")
@click.argument("words", metavar="[NAME|PATTERN|SET]...", nargs=-1)
@_options.output("folder", metavar="FOLDER", help="Write each as NAME.ttp, for other solvers.")
@click.option("--json", "as_json", is_flag=True, help="List them as JSON.")
def command(words: tuple[str, ...], folder: str | None, as_json: bool) -> int:
    """List TTPLib's instances with their best known values, or write their files.

    A PATTERN is as in 'a280_*_01'. The sets are competition, standard and thesis.
    """
    from ttpsolve.catalogue import entries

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


def _listing(chosen: list["Entry"]) -> str:
    def value(known: float | None) -> str:
        return "-" if known is None else f"{known:.2f}"

    rows = [("instance", "cities", "items", "published", "our best", "published in")] + [
        (e.name, str(e.num_cities), str(e.num_items), value(e.published), value(e.ours), e.source)
        for e in chosen
    ]
    layout = f"{{:<{max(len(row[0]) for row in rows)}}} {{:>7}} {{:>7}} {{:>12}} {{:>12}}  {{}}"
    return "\n".join(layout.format(*row).rstrip() for row in rows)


def _write(chosen: list["Entry"], folder: str) -> int:
    """A file of that name with other numbers in it is the user's, and stays."""
    from ttpsolve.catalogue._sources import NamedSource

    os.makedirs(folder, exist_ok=True)
    status = 0
    with progress_bar(len(chosen), "{n_fmt}/{total_fmt} |{bar}| {elapsed}<{remaining}") as bar:
        for source in map(NamedSource, chosen):
            path = os.path.join(folder, source.file_name)
            if not os.path.lexists(path):
                check_output(path)
                write_bytes(path, source.content())
            elif not _holds(path, source.entry):
                note(f"ttpsolve: error: {path} holds something else, and is left as it is")
                status = 2
            bar.update()
    return status


def _holds(path: str, entry: "Entry") -> bool:
    from ttpsolve.catalogue import identify

    try:
        return identify(read(path)) == entry
    except (InputError, OSError):
        return False
