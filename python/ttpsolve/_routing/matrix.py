"""A matrix as it was read, and how it is matched with the stops."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.messages import Listener
from ttpsolve._io.sheet import as_cell
from ttpsolve._routing.stops import Stops


@dataclass(frozen=True)
class Matrix:
    """A row for each origin. NaN is an empty cell, and infinity a road that does not exist.

    Attributes:
        source: Its name in messages.
        unit: The one that it states, if it does.
        left: The names of the rows, if it has any.
        top: The names of the columns, if it has any.
        places: How messages name each row, if it has a line in a file.
    """

    source: str
    values: NDArray[np.float64]
    unit: str | None = None
    left: list[str] | None = None
    top: list[str] | None = None
    places: list[str] | None = None

    def arranged(self, stops: Stops, tell: Listener) -> NDArray[np.float64]:
        """The values in the order of the stops, without NaN. This may change them in place."""
        values, (left, top) = self.values, self._labels(stops)
        rows, columns = self._order(left, "row", stops), self._order(top, "column", stops)
        if left and (unused := len(set(left)) - len(rows)) > 0:
            tell("note", f"{self.source}: {unused} of its {len(left)} places are no stops")
        if rows == columns:
            np.fill_diagonal(values, 0)
            if _mirror_half(values):
                tell("note", f"{self.source}: it is half a matrix, so it is read as symmetric")
            if len(values) == len(stops.table_rows) > len(rows):
                self._refuse_namesakes(left, rows, stops)
        if not rows == columns == list(range(len(values))):
            values = values[np.ix_(rows, columns)]
        np.fill_diagonal(values, 0)
        np.copyto(values, np.inf, where=np.isnan(values))
        if values.min() < 0:
            origin, target = divmod(int((values < 0).argmax()), len(values))
            raise InputError(
                f"{self.places[rows[origin]] if self.places else self.source}: the leg from "
                f"{stops.names[origin]!r} to {stops.names[target]!r} is {values[origin, target]:g}"
                ", which is negative; leave a missing road empty"
            )
        return values

    def _labels(self, stops: Stops) -> tuple[list[str] | None, list[str] | None]:
        """A side without labels follows the other, and so does one that only counts."""
        size = len(self.values)
        if self.top is not None and len(self.top) != size:
            raise InputError(
                f"{self.source}: it names {len(self.top)} columns, but has {size} rows"
            )

        def names(labels: list[str] | None, other: list[str] | None) -> list[str] | None:
            if labels is None or not is_counting(labels):
                return labels and stops.as_named(labels)
            if set(stops.names) <= set(labels):
                return labels
            # If some stops go by these numbers and others do not, a stop is really missing.
            has_other = other is not None and not is_counting(other)
            is_apart = set(labels).isdisjoint(stops.names) or is_counting(stops.table.cells("stop"))
            return None if has_other or is_apart else labels

        left, top = names(self.left, self.top), names(self.top, self.left)
        return left or top, top or left

    def _order(self, labels: list[str] | None, side: str, stops: Stops) -> list[int]:
        """For each stop, its row or column."""
        if labels is None:
            return positions(stops, len(self.values), self.source)
        index = {label: number for number, label in reversed(list(enumerate(labels)))}
        if missing := [name for name in stops.names if name not in index]:
            others = sorted(index.keys() - set(stops.names), key=index.__getitem__)
            raise InputError(
                f"{self.source}: it has no {side} for the stop {missing[0]!r}"
                + (f" and {len(missing) - 1} more" if missing[1:] else "")
                + (f"; it has {others[0]!r}, which is no stop" if others else "")
            )
        if len(index) < len(labels) != len(stops.table_rows):
            twice = next(label for number, label in enumerate(labels) if index[label] != number)
            raise InputError(f"{self.source}: it has two {side}s for {twice!r}")
        return [index[name] for name in stops.names]

    def _refuse_namesakes(self, labels: list[str] | None, rows: list[int], stops: Stops) -> None:
        """Rows of one name are one stop, so the matrix must not put them apart."""
        row_of = dict(zip(stops.names, rows, strict=True))
        for row, name in enumerate(labels or stops.table.cells("stop")):
            first = row_of.get(name, row)
            if not np.array_equal(self.values[row], self.values[first], equal_nan=True):
                raise InputError(
                    f"{stops.describe(stops.names.index(name))} has several rows, which "
                    f"{self.source} puts in different places; different stops need different "
                    'names, so rename one or use another column, as in --column stop="id"'
                )


def positions(stops: Stops, size: int, source: str) -> list[int]:
    """Each stop's place in a matrix that follows the table, by its stops or by all of its rows."""
    labels = stops.table.cells("stop")
    if size != len(labels):
        labels = list(dict.fromkeys(labels))
    if size != len(labels):
        raise InputError(
            f"{source}: the matrix is {size} by {size}, but {stops.source} has {len(labels)} stops"
        )
    index = {label: number for number, label in reversed(list(enumerate(labels)))}
    return [index[name] for name in stops.names]


def is_counting(labels: list[str]) -> bool:
    """Whether these are the labels that pandas or R make up: 0, 1, 2 or V1, V2, V3."""
    numbers = [label.lstrip("VX") for label in labels]
    return any(numbers == [str(first + i) for i in range(len(labels))] for first in (0, 1))


def matrix_of_array(given: Any) -> Matrix:
    """From an array, nested lists or a DataFrame, of numbers or of durations."""
    values, unit = square_array(given, "<times>")
    if not hasattr(given, "columns"):
        return Matrix("<times>", values, unit)
    left, top = ([as_cell(label) for label in side] for side in (given.index, given.columns))
    return Matrix("<times>", values, unit, left, top)


def square_array(given: Any, name: str, advice: str = "") -> tuple[NDArray[np.float64], str | None]:
    """A copy in which whatever is missing is NaN, and the unit "s" if it held durations."""
    try:
        array = np.asarray(given)
        if array.dtype == object and hasattr(given, "isna"):
            array = given.to_numpy(object, na_value=None)
        if array.dtype == object and any(hasattr(one, "total_seconds") for one in array.flat):
            array = array.astype("timedelta64[us]")
        if array.dtype.kind in "Mc":
            raise TypeError
        is_timed = array.dtype.kind == "m"
        values = np.array(
            array / np.timedelta64(1, "s") if is_timed else array, np.float64, order="C"
        )
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name}: the matrix must be a rectangular array of numbers") from None
    if values.ndim != 2 or len(values) != values.shape[1]:
        shape = " by ".join(map(str, values.shape))
        raise InputError(f"{name}: the matrix must be square, not {shape}{advice}")
    if len(values) > _core.MAX_STOPS:
        raise InputError(f"{name}: {len(values)} rows are above the limit of 5,000 stops")
    if np.ma.is_masked(given):
        values[given.mask] = np.nan
    return values, "s" if is_timed else None


def _mirror_half(values: NDArray[np.float64]) -> bool:
    """Fills one side of the diagonal from the other, if it is all empty or all zeros."""
    size = len(values)
    for half in (values, values.T) if size > 2 else ():
        is_blank = all(not np.nan_to_num(half[row, row + 1 :]).any() for row in range(size))
        if is_blank and all((half[row, :row] > 0).any() for row in range(2, size)):
            for row in range(size):
                half[row, row + 1 :] = half[row + 1 :, row]
            return True
    return False
