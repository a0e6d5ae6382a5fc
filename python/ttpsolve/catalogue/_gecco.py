"""The nine bi-objective problems of the GECCO 2019 competition."""

import re
from dataclasses import dataclass

from ttpsolve._core import InputError
from ttpsolve._model import checks
from ttpsolve._model.front import Front
from ttpsolve._model.instance import Instance
from ttpsolve.catalogue import _tables
from ttpsolve.catalogue._identify import identify

USUAL_SOLUTIONS = 100


@dataclass(frozen=True)
class Box:
    """The rectangle of time and profit in which fronts are measured.

    Attributes:
        name: The instance's name.
        max_solutions: The most solutions that a front may have.
        ideal_time: The box begins at this time.
        ideal_profit: It reaches from a profit of 0 up to this.
        nadir_time: It ends at this time.
        published: The best published share of the box that we know of.
        source: Where that is published.
    """

    name: str
    max_solutions: int
    ideal_time: float
    ideal_profit: float
    nadir_time: float
    published: float | None = None
    source: str = ""

    @property
    def reference(self) -> tuple[float, float]:
        """The corner of the box that `front` and `Front.hypervolume` take."""
        return self.nadir_time, 0

    def share(self, front: Front) -> float:
        """The competition's measure: the front's hypervolume over the area of the box."""
        return checks.of_type("front", front, Front).hypervolume(*self.reference) / area_of(self)


def area_of(box: Box) -> float:
    return box.ideal_profit * (box.nadir_time - box.ideal_time)


def most_solutions(box: Box | None) -> int:
    """How many solutions a front may have by default, with a box or without one."""
    return box.max_solutions if box else USUAL_SOLUTIONS


def check_team(name: str) -> None:
    """The competition splits a file's name at the underscore, into the team and the problem."""
    if "_" in name:
        hint = f"write {name.replace('_', '-')!r}"
        raise InputError(f"GECCO 2019 allows no underscore in a team's name; {hint}")
    if not name or re.search(r"[/\\]", name):
        raise InputError(f"the team's name, {name!r}, must fit in a file's name")


def gecco_box(instance: Instance | str) -> Box | None:
    """GECCO 2019's box for one of its nine instances or their names, and None for any other."""
    if not isinstance(instance, str):
        instance = entry.name if (entry := identify(instance)) else ""
    if (row := _tables.boxes().get(instance)) is None:
        return None
    most, quickest, richest, slowest, best, source = row
    return Box(
        instance, int(most), float(quickest), float(richest), float(slowest), float(best), source
    )
