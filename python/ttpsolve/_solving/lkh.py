"""Tours from LKH, as an executable or through the package elkai."""

import contextlib
import json
import math
import os
import shutil
import sys
import time
import warnings
from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.paths import FilePath
from ttpsolve._io.reading import read_utf8
from ttpsolve._model import checks
from ttpsolve._model.instance import Instance, native
from ttpsolve._package import extras
from ttpsolve._process.last_words import last_words
from ttpsolve._process.supervisor import Supervisor

# elkai holds the GIL and can overrun its limit, so it too runs in a process that can be killed.
_ELKAI = """
import json, pathlib, sys
sys.path[:] = json.loads(sys.argv[1])
from elkai import _elkai
parameters, problem = (pathlib.Path(name).read_text() for name in ("run.par", "map.tsp"))
tour = _elkai.solve_problem(parameters, problem)
pathlib.Path("best.tour").write_text(" ".join(["TOUR_SECTION\\n", *map(str, tour), "-1"]))
"""
_LEAST_TIME_LIMIT = 0.1  # LKH crashes if its limit passes before its first trial.
_LEAST_GRACE = 0.5
_ADVICE = "name a working LKH 2 or 3 with --lkh PATH, or use --tour lk"


class Lkh:
    """A source of tours for the core, which may call it from several threads at once."""

    def __init__(self, instance: Instance, executable: FilePath | None) -> None:
        found = shutil.which(checks.path("lkh", executable) if executable else "LKH")
        if executable and not found:
            found = shutil.which(os.path.abspath(executable))
            if not found:
                raise InputError(f"{executable}: no such executable; {_ADVICE}")
        if not found and not extras.is_installed("lkh"):
            raise InputError(
                "LKH is missing: put LKH on the PATH, name it with --lkh PATH, "
                f"or get the extra ttpsolve[lkh]: run {extras.install_command('lkh')}"
            )
        self._executable = found and os.path.abspath(found)
        self._native = native(instance, "LKH")
        self._instance = instance
        self._given = self._missed = 0
        self._too_short = -1.0  # The longest share of time in which LKH gave no tour.

    def __call__(self, seed: int, seconds: float, stopped: Callable[[], bool]) -> NDArray[np.int32]:
        """A tour, or an empty array if LKH exceeds its time limit, which it checks only seldom."""
        if self._instance.num_cities <= 3:  # LKH refuses maps on which all tours are equal.
            return np.arange(self._instance.num_cities, dtype=np.int32)
        deadline = time.monotonic() + seconds + max(_LEAST_GRACE, seconds / 2)
        found = None
        if seconds > self._too_short:
            found = self._run(
                self._parameters(seed, seconds), lambda: stopped() or time.monotonic() > deadline
            )
        if found is None:
            if not stopped():
                self._missed += 1
                self._too_short = max(self._too_short, seconds)
            return np.empty(0, np.int32)
        try:
            tour, _ = _core.parse_tour(found, "its tour file", self._native)
        except InputError as error:
            raise InputError(f"LKH returned a bad tour: {error}; {_ADVICE}") from None
        self._given += 1
        return tour

    def _run(self, parameters: str, stopped: Callable[[], bool]) -> bytes | None:
        """LKH's tour file, or None if it was stopped first."""
        if self._executable:
            command = [self._executable, "run.par"]
            files = "PROBLEM_FILE = map.tsp\nTOUR_FILE = best.tour\n"
        else:
            import_path = json.dumps([os.path.abspath(entry) for entry in sys.path])
            command = [sys.executable, "-I", "-S", "-c", _ELKAI, import_path]
            files = "PROBLEM_FILE = :stdin:\n"
        with contextlib.closing(Supervisor()) as supervisor:
            folder = supervisor.scratch
            (folder / "run.par").write_text(files + parameters)
            (folder / "map.tsp").write_text(self._problem)
            ending = supervisor.run(command, folder, stopped)
            if ending.was_stopped:
                return None
            if ending.failure or not (folder / "best.tour").exists():
                cause = ending.failure or f"wrote no tour{last_words(folder)}"
                raise InputError(f"LKH failed: it {cause}; {_ADVICE}")
            return read_utf8(folder / "best.tour")

    def warn_if_late(self) -> None:
        if self._missed:
            warnings.warn(
                f"LKH was late, so {self._missed} of {self._missed + self._given} tours came from "
                "our own Lin-Kernighan; allow more time, or use --tour lk",
                stacklevel=3,
            )

    @cached_property
    def _spread(self) -> float:
        return float(np.hypot(*np.ptp(self._instance.coordinates, axis=0)))

    @cached_property
    def _problem(self) -> str:
        # elkai reads coordinates as 32-bit floats, so the map is moved to the origin. LKH counts
        # in 32 bits, so a wider one is shrunk.
        points = self._instance.coordinates - self._instance.coordinates.min(axis=0)
        if self._spread > 1e8:
            points *= 1e8 / self._spread
        rows = "".join(f"{i} {x!r} {y!r}\n" for i, (x, y) in enumerate(points.tolist(), 1))
        return (
            f"NAME : ttpsolve\nTYPE : TSP\nDIMENSION : {len(points)}\n"
            f"EDGE_WEIGHT_TYPE : {self._instance.edge_weight_type}\nNODE_COORD_SECTION\n{rows}EOF\n"
        )

    def _parameters(self, seed: int, seconds: float) -> str:
        cities = self._instance.num_cities
        settings: dict[str, object] = {"RUNS": 1, "SEED": seed % (2**31 - 1) + 1, "TRACE_LEVEL": 0}
        settings["MAX_TRIALS"] = min(cities, 1000)
        if self._spread > 1e6:
            settings["PRECISION"] = 1  # LKH multiplies distances by this, and could overflow.
        if math.isfinite(seconds):
            settings["TIME_LIMIT"] = f"{max(seconds, _LEAST_TIME_LIMIT):.3f}"
        # TIME_LIMIT does not cover LKH's ascent, whose time grows with the square of the cities.
        if 3e-6 * cities**2 > min(seconds, 60):
            settings |= {
                "SUBGRADIENT": "NO",
                "MAX_CANDIDATES": 5,
                "CANDIDATE_SET_TYPE": "QUADRANT",
                "INITIAL_TOUR_ALGORITHM": "GREEDY",
            }
        return "".join(f"{key} = {value}\n" for key, value in settings.items())
