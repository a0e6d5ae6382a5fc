"""Loads the core without letting OpenMP narrow the process to one of its cores.

Under one of the `BINDING` variables, loading OpenMP ties the loading thread to the first place.
Every later thread and child process would inherit that.
"""

import importlib
import os
import sys

BINDING = ("OMP_PROC_BIND", "OMP_PLACES", "GOMP_CPU_AFFINITY", "KMP_AFFINITY")

#: The cores for child processes, if the thread that starts one may be tied to fewer.
CORES: list[int] = []

if sys.platform == "linux" and any(name in os.environ for name in BINDING):
    CORES = sorted(os.sched_getaffinity(0))
    importlib.import_module("ttpsolve._core")
    os.sched_setaffinity(0, CORES)
