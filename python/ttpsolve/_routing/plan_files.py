"""A plan as a CSV file for a spreadsheet.

The reader accepts only what ttpsolve wrote for this task. Earlier releases wrote fewer columns, so
some may be missing.
"""

import re
from collections.abc import Iterable
from typing import Any

from ttpsolve._core import InputError
from ttpsolve._io.reading import read_bytes
from ttpsolve._io.table import Layout, read_table
from ttpsolve._io.tables import Cell, Dialect
from ttpsolve._model.plan import Plan
from ttpsolve._model.solution import Solution
from ttpsolve._routing.given_route import read_route
from ttpsolve._routing.plans import plan_of
from ttpsolve._routing.task import Task

_IN_EVERY_PLAN = {"stop", "arrival", "load"}


def encode_csv(task: Task, plan: Plan) -> bytes:
    return task.stops.table.dialect.encode(_rows(plan, plan.visits))


def read_csv(task: Task, path: str) -> Solution:
    solution = read_visits(task, path)
    plan = plan_of(task, solution)
    titles = read_table(path, Layout({"stop": ["stop"]}, ["stop"], (), ["stop"]), _ignore).titles
    if _IN_EVERY_PLAN <= set(titles) <= set(plan.visits):
        dialects = task.stops.table.dialect, Dialect()  # Release 0.3.0 wrote only the second.
        if read_bytes(path) in (dialect.encode(_rows(plan, titles)) for dialect in dialects):
            return solution
    raise InputError(f"{path} holds a plan of another task, or one that was edited")


def _rows(plan: Plan, titles: Iterable[str]) -> list[list[Cell]]:
    rows = zip(*(plan.visits[title] for title in titles), strict=True)
    return [list(titles), *([_tidy(cell) for cell in row] for row in rows)]


def _tidy(cell: Cell) -> Cell:
    """Whole numbers lose their fraction, and a negative number is not guarded as a formula."""
    if isinstance(cell, float) and cell.is_integer():
        return int(cell)
    if isinstance(cell, str) and re.fullmatch(r"-[1-9]\d{0,14}", cell):
        return int(cell)
    return cell


def read_visits(task: Task, visits: Any) -> Solution:
    solution = read_route(task, visits, _ignore).solution
    if task.scores(solution)["lateness"]:
        raise InputError("the plan is late")
    return solution


def _ignore(kind: str, message: str) -> None:
    """Notes on how an earlier output was read are of no use to anyone."""
