"""Tours from LKH, as an executable or through the package elkai."""

import contextlib
import json
import math
import os
import shutil
import subprocess
import sys
import threading
import warnings
from collections.abc import Callable
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ttpsolve import _core, _extras
from ttpsolve._core import InputError
from ttpsolve._files import FilePath
from ttpsolve._instance import Instance, native

_KEEPER = Path(__file__).with_name("_lkh_keeper.py")
_ADVICE = "name a working LKH 2 or 3 with --lkh PATH, or use --tour lk"


class Lkh:
    """A source of tours for the core, which may call it from several threads at once."""

    def __init__(self, instance: Instance, executable: FilePath | None) -> None:
        found = shutil.which(os.fspath(executable) if executable else "LKH")
        if executable and not found:
            found = shutil.which(os.path.abspath(executable))
            if not found:
                raise InputError(f"{executable}: no such executable; {_ADVICE}")
        if not found and not _extras.is_installed("lkh"):
            raise InputError(
                "LKH is missing: put LKH on the PATH, name it with --lkh PATH, "
                f"or get the extra ttpsolve[lkh]: run {_extras.install_command('lkh')}"
            )
        self._executable = found and os.path.abspath(found)
        self._native = native(instance)
        self._instance = instance
        self._asked = self._answered = False

    def __call__(self, seed: int, seconds: float, stopped: Callable[[], bool]) -> NDArray[np.int32]:
        if self._instance.num_cities <= 3:  # LKH refuses these, and all their tours are as long.
            return np.arange(self._instance.num_cities, dtype=np.int32)
        self._asked = True
        job = {
            "executable": self._executable,
            "parameters": self._parameters(seed, seconds),
            "problem": self._problem,
        }
        answer = _run_keeper(job, stopped)
        if answer is None:
            return np.empty(0, np.int32)
        if "error" in answer:
            raise InputError(f"LKH failed: {answer['error']}; {_ADVICE}")
        try:
            tour = _core.parse_tour(answer["tour"].encode(), "its tour file", self._native)
        except InputError as error:
            raise InputError(f"LKH returned a bad tour: {error}; {_ADVICE}") from None
        self._answered = True
        return tour

    def warn_if_unused(self) -> None:
        if self._asked and not self._answered:
            warnings.warn(
                "LKH gave no tour within the time limit; allow more time, or use --tour lk",
                stacklevel=3,
            )

    @cached_property
    def _spread(self) -> float:
        return float(np.hypot(*np.ptp(self._instance.coordinates, axis=0)))

    @cached_property
    def _problem(self) -> str:
        # LKH counts in 32 bits, so a wider map is shrunk.
        points = self._instance.coordinates
        if self._spread > 1e8:
            points = (points - points.min(axis=0)) * (1e8 / self._spread)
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
            settings["PRECISION"] = 1  # It multiplies every distance.
        if math.isfinite(seconds):
            settings["TIME_LIMIT"] = f"{max(seconds, 0.001):.3f}"
        # TIME_LIMIT does not cover LKH's ascent, whose time grows with the square of the cities.
        if 3e-6 * cities**2 > min(seconds, 60):
            settings |= {
                "SUBGRADIENT": "NO",
                "MAX_CANDIDATES": 5,
                "CANDIDATE_SET_TYPE": "QUADRANT",
                "INITIAL_TOUR_ALGORITHM": "GREEDY",
            }
        return "".join(f"{key} = {value}\n" for key, value in settings.items())


def _run_keeper(job: object, stopped: Callable[[], bool]) -> dict[str, str] | None:
    """The keeper's answer, or None if the search stopped first."""
    command = [sys.executable, "-I", "-S", str(_KEEPER)]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
    ) as keeper:
        assert keeper.stdin
        assert keeper.stdout
        with contextlib.suppress(BrokenPipeError):
            keeper.stdin.write(json.dumps([job, sys.path]).encode() + b"\n")
            keeper.stdin.flush()
        answer: list[bytes] = []
        reader = threading.Thread(target=lambda out=keeper.stdout: answer.append(out.read()))
        reader.start()
        try:
            while reader.is_alive():
                if stopped():
                    return None
                reader.join(0.02)
        finally:
            with contextlib.suppress(BrokenPipeError):
                keeper.stdin.close()
            reader.join()
    return dict(json.loads(answer[0])) if answer[0] else {"error": "its process was killed"}
