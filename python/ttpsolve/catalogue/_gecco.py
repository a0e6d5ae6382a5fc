"""The nine bi-objective problems of the GECCO 2019 competition."""

from dataclasses import dataclass

from ttpsolve._model.front import Front
from ttpsolve._model.instance import Instance
from ttpsolve.catalogue import _tables
from ttpsolve.catalogue._identify import identify


@dataclass(frozen=True)
class GeccoProblem:
    name: str
    box: _tables.Box

    @property
    def short_name(self) -> str:
        """The competition's own name for it, such as a280-n279."""
        return "-".join(self.name.split("_")[:2])

    @property
    def reference(self) -> tuple[float, float]:
        return self.box.nadir_time, 0

    def share_of_box(self, front: Front) -> float:
        """The competition's measure: the hypervolume over the area of the box."""
        area = self.box.ideal_profit * (self.box.nadir_time - self.box.ideal_time)
        return front.hypervolume(*self.reference) / area


def gecco_problem(instance: Instance) -> GeccoProblem | None:
    if (entry := identify(instance)) and (box := _tables.boxes().get(entry.name)):
        return GeccoProblem(entry.name, box)
    return None
