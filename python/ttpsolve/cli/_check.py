import dataclasses
import json
import os

import click

from ttpsolve import Instance, InvalidSolution, evaluate, read, read_front, read_solution
from ttpsolve.cli import _options
from ttpsolve.cli._console import note, show_result


@click.command("check")
@_options.instance
@click.argument("solution_path", metavar="SOLUTION")
@_options.as_json
def command(instance_path: str, solution_path: str, as_json: bool) -> int:
    """Score a solution, or say why it is invalid. Also takes a front's .x or .f file."""
    instance = read(instance_path)
    prefix, extension = os.path.splitext(solution_path)
    try:
        if extension in (".x", ".f"):
            os.stat(solution_path)
            _show_front(prefix, instance, as_json)
        else:
            show_result(
                evaluate(instance, read_solution(solution_path, instance)), as_json, valid=True
            )
    except InvalidSolution as error:
        note(f"invalid: {error}")
        if as_json:
            click.echo(json.dumps({"valid": False, "reason": str(error)}))
        return 1
    return 0


def _show_front(prefix: str, instance: Instance, as_json: bool) -> None:
    scores = read_front(prefix, instance).evaluations
    if as_json:
        click.echo(
            json.dumps(
                {"valid": True, "solutions": [dataclasses.asdict(score) for score in scores]}
            )
        )
        return
    click.echo(f"{len(scores)} valid solutions\n{'time':>18} {'profit':>14}")
    for score in scores:
        click.echo(f"{score.time:18.4f} {score.profit:14}")
