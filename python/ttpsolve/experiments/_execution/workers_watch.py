"""Watches a Dask cluster for what would make a study wait in silence."""

import contextlib
import platform
import time
import warnings
from typing import Any

from ttpsolve import InputError

_POLL_SECONDS = 1
PATIENCE = 10  # For this many seconds a cluster may have no worker, as while one restarts.


class WorkersWatch:
    def __init__(self, client: Any) -> None:
        """Refuses a cluster with another Python, before any code is sent to it."""
        self._client = client
        self._checked: set[str] = set()
        self._last_poll = self._last_seen = time.monotonic()
        self._has_warned = False
        self._check_python()

    def runs_of_dead_workers(self) -> set[str]:
        """The keys of the runs that were on a worker when it died, once no worker is left.

        Dask gives up on such a run only after several deaths, so it would wait for ever.
        """
        if (now := time.monotonic()) < self._last_poll + _POLL_SECONDS:
            return set()
        self._last_poll = now
        with contextlib.suppress(OSError):  # The caller notices a lost scheduler.
            if workers := self._client.nthreads():
                self._last_seen, self._has_warned = now, False
                if not self._checked.issuperset(workers):
                    self._check_python()
            elif now > self._last_seen + PATIENCE:
                if not self._has_warned:
                    warnings.warn("the cluster has no worker, so the study waits", stacklevel=2)
                self._has_warned = True
                return set(
                    self._client.run_on_scheduler(
                        lambda dask_scheduler: [
                            k for k, t in dask_scheduler.tasks.items() if t.suspicious
                        ]
                    )
                )
        return set()

    def _check_python(self) -> None:
        """Dask answers this without a pickle, which another Python could crash on."""
        versions = self._client.get_versions()
        ours = ".".join(platform.python_version_tuple()[:2])
        places = {f"the worker {name}": one for name, one in versions["workers"].items()}
        for place, one in {"the scheduler": versions["scheduler"], **places}.items():
            theirs = ".".join(one["host"]["python"].split(".")[:2])
            if theirs != ours:
                raise InputError(f"{place} has Python {theirs}, not {ours}; use the same on all")
        self._checked = set(versions["workers"])
