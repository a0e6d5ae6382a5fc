"""The summary of a result, as labelled lines or as JSON."""

import dataclasses
import json
import textwrap
from collections.abc import Mapping
from typing import Any

import click

from ttpsolve import Evaluation, Instance, OrienteeringInstance


def show_result(
    instance: Instance,
    score: Evaluation,
    as_json: bool,
    /,
    *,
    to_stderr: bool = False,
    **details: Any,
) -> None:
    fields = {**dataclasses.asdict(score), **details}
    max_time = instance.max_time if isinstance(instance, OrienteeringInstance) else None
    if as_json:
        click.echo(json.dumps(fields if max_time is None else {**fields, "max_time": max_time}))
        return
    allowed = "" if max_time is None else f" of at most {max_time:.2f}"
    fields |= {"objective": f"{score.objective:.2f}", "time": f"{score.time:.2f}{allowed}"}
    show_lines({name: str(value) for name, value in fields.items()}, to_stderr)


def this_run(objective: float, as_json: bool) -> dict[str, Any]:
    """The run's own objective, for a summary that shows the solution which --keep-best left."""
    return {"this_run": objective} if as_json else {"this run": f"{objective:.2f}"}


def show_lines(lines: Mapping[str, str], to_stderr: bool) -> None:
    """Prints labelled lines within 80 columns. A path stays whole."""
    for label, text in lines.items():
        label, printable = (
            "".join(letter if letter.isprintable() else " " for letter in one)
            for one in (label, text)
        )
        wrapped = textwrap.fill(
            printable,
            80,
            initial_indent=f"{label:<12} ",
            subsequent_indent=" " * 13,
            break_long_words=False,
            break_on_hyphens=False,
        )
        click.echo(f"{label:<12} {printable}" if label == "output" else wrapped, err=to_stderr)
