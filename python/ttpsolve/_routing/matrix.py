"""A matrix as it was read, and how it is matched with the stops."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.output import Listener
from ttpsolve._routing.stops import Stops


@dataclass(frozen=True)
class Matrix:
    """A row for each origin. NaN or infinity is a road that does not exist.

    Attributes:
        source: Its name in messages.
        left: The names of the rows, if it has any.
        top: The names of the columns, if it has any.
        places: How messages name each row, if it has a line in a file.
    """

    source: str
    values: NDArray[np.float64]
    left: list[str] | None = None
    top: list[str] | None = None
    places: list[str] | None = None

    def arranged(self, stops: Stops, tell: Listener) -> NDArray[np.float64]:
        """The values in the order of the stops. This may change them in place."""
        size = len(self.values)
        if self.top is not None and len(self.top) != size:
            raise InputError(
                f"{self.source}: it names {len(self.top)} columns, but has {size} rows"
            )
        rows = self._order(self.left or self.top, "row", stops)
        columns = self._order(self.top or self.left, "column", stops)
        if (self.left or self.top) and (
            unused := len(set(self.left or self.top or [])) - len(rows)
        ) > 0:
            tell(
                "note",
                f"{self.source}: {unused} of its {size} places are no stops, and are not used",
            )
        values = self.values
        if not rows == columns == list(range(size)):
            values = values[np.ix_(rows, columns)]
        np.fill_diagonal(values, 0)
        values[np.isnan(values)] = np.inf
        if (wrong := (values < 0) | ((values > 1e12) & (values < np.inf))).any():
            origin, target = divmod(int(wrong.argmax()), len(values))
            raise InputError(
                f"{self.places[rows[origin]] if self.places else self.source}: the leg from "
                f"{stops.names[origin]!r} to {stops.names[target]!r} is {values[origin, target]:g}"
                f", which is {'negative' if values[origin, target] < 0 else 'too large'}; "
                "leave a missing road empty"
            )
        return values

    def _order(self, labels: list[str] | None, side: str, stops: Stops) -> list[int]:
        """For each stop, its row or column."""
        size, count = len(self.values), len(stops.names)
        if labels is not None:
            labels = stops.as_named(labels)
            index = {label: number for number, label in reversed(list(enumerate(labels)))}
            missing = [name for name in stops.names if name not in index]
            if not missing and (len(index) == size or size == len(stops.lines)):
                return [index[name] for name in stops.names]
            if not missing:
                twice = next(label for number, label in enumerate(labels) if index[label] != number)
                raise InputError(f"{self.source}: it has two {side}s for {twice!r}")
            # Labels that only count the rows say nothing, unless the stops go by numbers too.
            if not is_counting(labels) or len(missing) < count:
                others = [label for label in labels if label not in set(stops.names)]
                hint = f"; it has {others[0]!r}, which is no stop" if others else ""
                raise InputError(
                    f"{self.source}: it has no {side} for the stop {missing[0]!r}"
                    f"{f' and {len(missing) - 1} more' if missing[1:] else ''}{hint}"
                )
        if size == count:
            return list(range(count))
        if size == len(stops.lines):  # It has a row for each row of the table.
            return [stops.stop_of_row.index(stop) for stop in range(count)]
        raise InputError(
            f"{self.source}: the matrix is {size} by {size}, but {stops.source} has {count} stops"
        )


def is_counting(labels: list[str]) -> bool:
    """Whether these are the labels that pandas or R make up: 0, 1, 2 or V1, V2, V3."""
    numbers = [label.lstrip("VX") for label in labels]
    return any(numbers == [str(first + i) for i in range(len(labels))] for first in (0, 1))


def square_array(given: Any, name: str, advice: str = "") -> NDArray[np.float64]:
    """A copy of a matrix from Python, in which None and masked values are NaN."""
    try:
        if len(given) > _core.MAX_STOPS:
            raise InputError(f"{name}: {len(given)} rows are above the limit of 5,000 stops")
        values = np.array(given, dtype=np.float64, order="C")
    except InputError:
        raise
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name}: the matrix must be a rectangular array of numbers") from None
    if values.ndim != 2 or len(values) != values.shape[1]:
        shape = " by ".join(map(str, values.shape))
        raise InputError(f"{name}: the matrix must be square, not {shape}{advice}")
    if np.ma.is_masked(given):
        values[given.mask] = np.nan
    return values
