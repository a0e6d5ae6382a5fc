"""Checks all files of a submission, and prints their gaps."""

import json
import os
from collections import Counter
from dataclasses import asdict, dataclass
from typing import Any

import click

from ttpsolve import InputError, evaluate, read_front, read_solution
from ttpsolve._io.paths import INSTANCE_ENDING
from ttpsolve._io.tables import to_text
from ttpsolve.catalogue._entry import find_entry
from ttpsolve.catalogue._gap import gap
from ttpsolve.catalogue._gecco import gecco_box
from ttpsolve.catalogue._identify import identify
from ttpsolve.catalogue._lookup import InstanceRef, NamedInstance, expand
from ttpsolve.catalogue._names import entries
from ttpsolve.catalogue._submission import Submitted, front_key, solution_key, submitted_files
from ttpsolve.cli._best_known import compare_front
from ttpsolve.cli._messages import explain, note


@dataclass
class _Checked:
    """One file. A solution has an objective, and a front a hypervolume."""

    file: str
    instance: str | None
    valid: bool = False
    reason: str | None = None
    objective: float | None = None
    hypervolume: float | None = None
    best_known: float | None = None
    gap_to_best_known: float | None = None
    gap_to_published: float | None = None


def check_folder(
    folder: str, instances: str | None, reference: tuple[float, float] | None, as_json: bool
) -> int:
    """Returns the exit status. Without `instances`, the folder is for the competition."""
    if not (files := submitted_files(folder)):
        raise InputError(f"{folder}: this folder holds no file to check")
    if instances:
        expected = expand(instances)
    else:
        expected = [NamedInstance(entry) for entry in entries("competition")]
    by_solution = {solution_key(one): one for one in expected}
    by_front = {front_key(one.name): one for one in expected}

    def source_of(file: Submitted) -> InstanceRef | None:
        entry = find_entry(INSTANCE_ENDING.sub("", file.key or ""))
        known = (by_front if file.is_front else by_solution).get(file.key or "")
        return known or (NamedInstance(entry) if entry else None)

    places: dict[InstanceRef | None, int] = {one: place for place, one in enumerate(expected)}
    files.sort(key=lambda file: places.get(source_of(file), len(places)))
    checked = [_check(file, source_of(file), reference) for file in files]
    valid = [one for one in checked if one.valid]
    solved = Counter(source_of(file) for file, one in zip(files, checked, strict=True) if one.valid)
    missing = [one.name for one in expected if one not in solved]

    if as_json:
        fields = {"valid": valid == checked, "files": [*map(asdict, checked)], "missing": missing}
        click.echo(json.dumps(fields))
    else:
        if valid:
            click.echo(_table(valid))
        whose = "the instances" if instances else "the competition's instances"
        click.echo(f"{len(valid)} of {len(checked)} files are valid")
        click.echo(f"{len(missing) or 'none'} of {whose} missing{':' if missing else ''}")
        for name in missing:
            click.echo(f"  {name}")
    for one in checked:
        if not one.valid:
            note(f"invalid: {one.reason}")
    for source, count in solved.items():
        if source and count > 1:
            note(f"note: {source.name} has {count} files; --keep-best leaves only the best")
    return 0 if valid == checked else 1


def _check(
    file: Submitted, source: InstanceRef | None, reference: tuple[float, float] | None
) -> _Checked:
    checked = _Checked(file.path, source.name if source else None)
    if file.key is None:
        checked.reason = f"{file.path}: its name is not INSTANCE.ALGORITHM.TIME or TEAM_PROBLEM.x"
        return checked
    if source is None:
        hint = "for your own instances, write 'check INSTANCES FOLDER'"
        checked.reason = f"{file.path}: no instance is called {file.key!r}; {hint}"
        return checked

    instance = source.load()  # A missing map is no fault of the submission.
    try:
        if file.is_front:
            prefix = os.path.splitext(file.path)[0]
            os.stat(f"{prefix}.f")
            front, box = read_front(prefix, instance), gecco_box(instance)
            if box and len(front) > box.max_solutions:
                raise InputError(f"{len(front)} solutions, but the rules allow {box.max_solutions}")
            fields = compare_front(instance, front, reference)[0]
            checked.hypervolume = fields["hypervolume"]
            if best := fields.get("benchmark", {}).get("published"):
                checked.best_known = best
                checked.gap_to_best_known = 100 * (1 - fields["hypervolume"] / best)
                checked.gap_to_published = checked.gap_to_best_known
        else:
            checked.objective = evaluate(instance, read_solution(file.path, instance)).objective
            if (entry := identify(instance)) and entry.best_known is not None:
                checked.best_known = entry.best_known
                checked.gap_to_best_known = gap(checked.objective, entry.best_known)
            if entry and entry.published is not None:
                checked.gap_to_published = gap(checked.objective, entry.published)
        checked.valid = True
    except (InputError, OSError) as error:
        reason = explain(error)
        checked.reason = reason if file.path in reason else f"{file.path}: {reason}"
    return checked


def _table(files: list[_Checked]) -> str:
    def cell(value: Any, form: str) -> str:
        return "-" if value is None else form.format(value)

    counts = Counter(one.instance for one in files)

    def label(one: _Checked) -> str:
        return (
            one.instance
            if one.instance and counts[one.instance] == 1
            else os.path.basename(one.file)
        )

    def row(one: _Checked) -> list[str]:
        is_front = one.objective is None
        form = "{:.6g}" if is_front else "{:.2f}"
        return [
            click.format_filename(label(one)),
            cell(one.hypervolume if is_front else one.objective, form),
            cell(one.best_known, form),
            cell(one.gap_to_best_known, "{:.2f}%"),
            cell(one.gap_to_published, "{:.2f}%"),
        ]

    measures = {"hypervolume" if one.objective is None else "objective" for one in files}
    header = ["instance", " or ".join(sorted(measures)), "best known", "gap", "to published"]
    return to_text([header, *map(row, files)])
