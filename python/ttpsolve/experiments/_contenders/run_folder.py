"""Runs a user's program or function in its working folder, under the study's time limit."""

import dataclasses
import math
import shutil
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ttpsolve._process.supervisor import Ending
from ttpsolve.experiments._contenders.runner import (
    ALLOWANCE,
    Attempt,
    Found,
    Limits,
    RunFailed,
    Runner,
)


@dataclass(frozen=True)
class UsersRunner(Runner):
    @property
    def details(self) -> dict[str, Any]:
        return {"grace": self.limits.grace}


def make_empty(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def run_in_folder(
    command: Sequence[str],
    attempt: Attempt,
    limits: Limits,
    *,
    has_answered: Callable[[], bool],
    is_starting: Callable[[], bool] = lambda: False,
) -> Ending:
    """Runs a command until it ends or its grace is over.

    Args:
        has_answered: Called once, at the deadline. If it is true, being ended is no failure.
        is_starting: The clock waits while this is true.
    """
    limit, began, answered = limits.time_limit or math.inf, time.monotonic(), None

    def stopped() -> bool:
        nonlocal began, answered
        if is_starting():
            began = time.monotonic()
        seconds = time.monotonic() - began
        if answered is None and seconds > limits.deadline:
            answered = has_answered()
        return seconds > limit + max(limits.grace, ALLOWANCE) or attempt.stopped()

    environment = {"OMP_NUM_THREADS": str(limits.threads), "PYTHONUNBUFFERED": "1"}
    ending = attempt.supervisor.run(command, attempt.folder, stopped, environment)
    if ending.was_stopped and not answered:
        raise RunFailed(f"it overstayed its {limit:g} s and a grace of {limits.grace:g} s")
    if ending.failure and not ending.was_stopped:
        raise RunFailed(f"it {ending.failure}")
    return ending


def cut_at_limit(found: Found, limits: Limits) -> Found:
    """For a run that went on after its limit, but is scored by what it had by then."""
    limit = min(limits.time_limit or math.inf, found.runtime)
    cpu_time = found.cpu_time * limit / found.runtime
    return dataclasses.replace(
        found, runtime=limit, cpu_time=cpu_time, overtime=found.runtime - limit
    )
