"""The catalogue's table of our runs. Rows are only ever added, so a kill loses none."""

import csv
import dataclasses
from pathlib import Path

import ttpsolve

#: This is the checkout's table, whichever copy of ttpsolve is installed.
TABLE = Path(__file__).parents[1] / "python/ttpsolve/catalogue/data/ours.csv"


@dataclasses.dataclass(frozen=True)
class Row:
    """The cells of one run, as text. The README beside the table explains them."""

    instance: str
    objective: str
    version: str = ttpsolve.__version__
    seed: str = "1"
    iterations: str = ""
    time_limit: str = ""
    seconds: str = ""
    refereed: str = ""


def read(path: Path) -> list[Row]:
    if not path.exists():
        return []
    with path.open(encoding="utf-8", newline="") as file:
        return [Row(**cells) for cells in csv.DictReader(file)]


def add(path: Path, row: Row) -> None:
    with path.open("a", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        if file.tell() == 0:
            writer.writerow(field.name for field in dataclasses.fields(Row))
        writer.writerow(dataclasses.astuple(row))
