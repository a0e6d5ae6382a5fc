from typing import Literal

import click

from ttpsolve import _core, generate
from ttpsolve._io.instances import format_instance
from ttpsolve._io.output import write_keeping
from ttpsolve._io.paths import source_name
from ttpsolve._io.reading import read_utf8
from ttpsolve._io.writing import check_output
from ttpsolve._model.instance import wrap
from ttpsolve._model.recipe import TYPES
from ttpsolve.cli import _options
from ttpsolve.cli._messages import note


def _max_time(text: str) -> float | Literal["auto"]:
    return "auto" if text == "auto" else click.FLOAT(text)


@click.command("generate")
@click.argument("map_path", metavar="[FILE.tsp]", required=False)
@click.option(
    "--cities",
    type=click.IntRange(min=1),
    metavar="N",
    help="Scatter this many cities, in place of FILE.tsp.",
)
@click.option(
    "--items-per-city",
    type=click.IntRange(min=0),
    required=True,
    metavar="K",
    help="For every city but the first.",
)
@click.option("--type", "item_type", type=click.Choice(list(TYPES)), required=True)
@click.option(
    "--capacity",
    type=click.IntRange(1, 10),
    required=True,
    metavar="1..10",
    help="The elevenths of all weight that the knapsack holds.",
)
@click.option("--rent", type=float, metavar="R", help="By default, computed as TTPLib does.")
@click.option(
    "--max-time",
    type=_max_time,
    metavar="T|auto",
    help="Make it thief orienteering, with this time limit in place of a rent.",
)
@click.option(
    "--seed", type=int, metavar="N", help="By default, the random numbers are TTPLib's own."
)
@_options.output("output", required=True, metavar="FILE")
def command(
    map_path: str | None,
    cities: int | None,
    items_per_city: int,
    item_type: str,
    capacity: int,
    rent: float | None,
    max_time: float | Literal["auto"] | None,
    seed: int | None,
    output: str,
) -> None:
    """Make an instance by TTPLib's recipe."""
    if (map_path is None) == (cities is None):
        raise click.UsageError("give either FILE.tsp or --cities N")
    check_output(output, *([map_path] if map_path else []))
    tsp_file, layout, name = b"", None, f"random{cities}"
    if map_path is not None:
        tsp_file = read_utf8(map_path)
        layout = wrap(_core.parse_map(tsp_file, source_name(map_path)))
        name = layout.name.removesuffix(".tsp").removesuffix("-TTP") or "map"
    instance = generate(
        layout.coordinates if layout else cities or 0,
        items_per_city=items_per_city,
        item_type=item_type,
        capacity_category=capacity,
        rent=rent,
        seed=seed,
        name=f"{name}-{'TTP' if max_time is None else 'ThOP'}",
        max_time=max_time,
    )
    content = format_instance(instance, TYPES[item_type], tsp_file)
    write_keeping(output, content, lambda _, text: note(f"note: {text}"))
    if max_time is None and output.lower().endswith(".thop"):
        note(f"note: {output} is a TTP instance; thief orienteering needs --max-time")
