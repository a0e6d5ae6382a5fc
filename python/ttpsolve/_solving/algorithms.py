from dataclasses import dataclass

from ttpsolve import _core


@dataclass(frozen=True)
class Parameter:
    """A setting of an algorithm. `whole` says whether only whole numbers are allowed."""

    name: str
    help: str
    default: float
    minimum: float
    maximum: float
    whole: bool


@dataclass(frozen=True)
class Algorithm:
    """A solver that `solve` can run.

    Attributes:
        source: Where the method is published.
        iteration: What `iterations` counts.
        packing: Its initial packing, unless another is given.
    """

    name: str
    summary: str
    source: str
    iteration: str
    packing: str
    parameters: tuple[Parameter, ...]


def algorithms() -> list[Algorithm]:
    """Every solver, with its source, parameters and defaults."""
    return [
        Algorithm(*row[:5], tuple(Parameter(*one) for one in row[5])) for row in _core.algorithms()
    ]
