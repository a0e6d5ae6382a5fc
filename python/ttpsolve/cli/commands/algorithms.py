import dataclasses
import json

import click

from ttpsolve import algorithms


@click.command("algorithms")
@click.option("--json", "as_json", is_flag=True, help="Print them as a JSON list.")
def command(as_json: bool) -> None:
    """List the solvers with their sources, parameters and defaults."""
    if as_json:
        click.echo(json.dumps([dataclasses.asdict(algorithm) for algorithm in algorithms()]))
        return
    for algorithm in algorithms():
        click.echo(f"{click.style(algorithm.name, bold=True)}: {algorithm.summary}")
        click.echo(f"  source: {algorithm.source}")
        click.echo(f"  iteration: {algorithm.iteration}; initial packing: {algorithm.packing}")
        for one in algorithm.parameters:
            setting = f"{one.name}={one.default:g}"
            click.echo(f"  --set {setting:<20} {one.help} ({one.minimum:g} to {one.maximum:g})")
        click.echo()
