import dataclasses
import json
import os

import click

from ttpsolve import (
    InputError,
    Instance,
    InvalidSolution,
    evaluate,
    load,
    read_front,
    read_solution,
)
from ttpsolve._io.tables import to_text
from ttpsolve.cli import _options
from ttpsolve.cli._best_known import compare_front, compare_objective
from ttpsolve.cli._check_folder import check_folder
from ttpsolve.cli._messages import note
from ttpsolve.cli._summary import show_result


@click.command("check")
@click.argument("first", metavar="[INSTANCE] SOLUTION_OR_FOLDER")
@click.argument("second", metavar="", required=False)
@_options.reference
@_options.as_json
def command(
    first: str, second: str | None, reference: tuple[float, float] | None, as_json: bool
) -> int:
    """Score a solution or a front's .x or .f file, or say why it is invalid.

    Given a submission's folder, check each file, and list the competition's instances that it
    lacks. To expect other instances, give their folder, pattern or set as INSTANCE.
    """
    if second is None:
        if not os.path.isdir(first):
            raise InputError(f"{first}: no such folder; for one file, give INSTANCE SOLUTION")
        return check_folder(first, None, reference, as_json)
    if os.path.isdir(second):
        return check_folder(second, first, reference, as_json)

    instance, solution_path = load(first), second
    prefix, extension = os.path.splitext(solution_path)
    try:
        if extension in (".x", ".f"):
            os.stat(solution_path)
            _show_front(prefix, instance, reference, as_json)
        else:
            score = evaluate(instance, read_solution(solution_path, instance))
            comparison = compare_objective(instance, score.objective, as_json)
            show_result(instance, score, as_json, valid=True, **comparison)
    except InvalidSolution as error:
        note(f"invalid: {error}")
        if as_json:
            click.echo(json.dumps({"valid": False, "reason": str(error)}))
        return 1
    return 0


def _show_front(
    prefix: str, instance: Instance, reference: tuple[float, float] | None, as_json: bool
) -> None:
    front = read_front(prefix, instance)
    fields, line = compare_front(instance, front, reference)
    fields["compared"] = os.path.exists(f"{prefix}.f")
    if not fields["compared"]:
        note(f"note: there is no {prefix}.f to compare with")
    if as_json:
        scores = [dataclasses.asdict(score) for score in front.evaluations]
        click.echo(json.dumps({"valid": True, "solutions": scores, **fields}))
        return
    rows = [(f"{score.time:.4f}", str(score.profit)) for score in front.evaluations]
    table = to_text([("time", "profit"), *rows], left=())
    click.echo(f"{len(front.solutions)} valid solutions\n{table}\n{line}")
