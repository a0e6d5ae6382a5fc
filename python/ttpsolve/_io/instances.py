"""Instance files, in the layout of TTPLib or of the orienteering benchmark."""

import re

import numpy as np

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.paths import FilePath, source_name
from ttpsolve._io.reading import read_bytes
from ttpsolve._io.text import decode
from ttpsolve._io.writing import write_bytes
from ttpsolve._model import checks
from ttpsolve._model.instance import Instance, OrienteeringInstance, wrap


def read(path: FilePath) -> Instance:
    """Reads a TTPLib instance, plain or packed by gzip or xz. "-" is standard input.

    A header with MAX TIME in place of RENTING RATIO gives an `OrienteeringInstance`.

    Raises:
        InputError: With the file, line and cause.
        OSError: If the file cannot be opened.
    """
    return parse_instance(read_bytes(path), source_name(path))


def parse_instance(content: bytes, name: str) -> Instance:
    """The instance in a file's unpacked bytes, whatever their encoding."""
    content = decode(content, name)[0].encode()
    if re.match(rb"\s*<", content):  # Some published instances are pages saved from a browser.
        content = re.sub(rb"<[^<>\n]*>", b"", content)
    return wrap(_core.parse_instance(content, name))


def write_instance(path: FilePath, instance: Instance) -> None:
    """Writes an instance in TTPLib's layout, or in that of the orienteering benchmark."""
    write_bytes(path, format_instance(checks.of_type("instance", instance, Instance), "unknown"))


def format_instance(instance: Instance, data_type: str, tsp_file: bytes = b"") -> bytes:
    """TTPLib spells coordinates as their .tsp file does, and so do we where it is given."""
    number = rb"[ \t]+(-?\d+\.?\d*(?:e[-+]\d+)?)"
    rows = re.findall(rb"(?m)^ *(\d+)" + 2 * number + rb"[ \t\r]*$", tsp_file)
    spelled = {int(index): (x.decode(), y.decode()) for index, x, y in rows}
    lines = [
        f"PROBLEM NAME: \t{' '.join(instance.name.split())}",
        f"KNAPSACK DATA TYPE: {data_type}",
        f"DIMENSION:\t{instance.num_cities}",
        f"NUMBER OF ITEMS: \t{instance.num_items}",
        f"CAPACITY OF KNAPSACK: \t{instance.capacity}",
        *_terms(instance),
        f"EDGE_WEIGHT_TYPE:\t{instance.edge_weight_type}",
        "NODE_COORD_SECTION\t(INDEX, X, Y): ",
    ]
    for index, point in enumerate(instance.coordinates.tolist(), 1):
        x, y = spelled.get(index) or map(_shortest, point)
        lines.append(f"{index}\t{x}\t{y}")
    lines.append("ITEMS SECTION\t(INDEX, PROFIT, WEIGHT, ASSIGNED NODE NUMBER): ")
    numbers = np.arange(1, instance.num_items + 1)
    cells = np.column_stack([numbers, instance.profits, instance.weights, instance.item_cities + 1])
    items = b"%d\t%d\t%d\t%d\r\n" * instance.num_items % tuple(cells.ravel().tolist())
    content = "\r\n".join([*lines, ""]).encode() + items
    if len(content) > _core.MAX_FILE_BYTES:
        raise InputError(
            f"this instance's file would take {len(content) >> 20} MiB, "
            f"and none above {_core.MAX_FILE_BYTES >> 20} MiB can be read"
        )
    return content


def _terms(instance: Instance) -> list[str]:
    """The lines of speed and time, in the order that other people's readers expect."""
    speeds = [
        f"MIN SPEED: \t{_shortest(instance.min_speed)}",
        f"MAX SPEED: \t{_shortest(instance.max_speed)}",
    ]
    if isinstance(instance, OrienteeringInstance):
        return [f"MAX TIME: \t{_shortest(instance.max_time)}", *speeds]
    two_decimals = f"{instance.rent:.2f}"
    rent = two_decimals if float(two_decimals) == instance.rent else instance.rent
    return [*speeds, f"RENTING RATIO: \t{rent}"]


def _shortest(value: float) -> str:
    return repr(value).removesuffix(".0")
