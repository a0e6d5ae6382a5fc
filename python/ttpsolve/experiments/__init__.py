"""Studies: run algorithms many times, and compare them as chapter 5 of the thesis does.

`bench` needs nothing more. `compare` and `report` need the extra `study`.
"""

from ttpsolve.experiments._algorithms.command import Command
from ttpsolve.experiments._algorithms.function import Function
from ttpsolve.experiments._algorithms.variant import Variant
from ttpsolve.experiments._bench import bench
from ttpsolve.experiments._reporting.report import Report, report
from ttpsolve.experiments._runs import Run
from ttpsolve.experiments._statistics import Comparison, compare
from ttpsolve.experiments._study import read_runs

__all__ = [
    "Command",
    "Comparison",
    "Function",
    "Report",
    "Run",
    "Variant",
    "bench",
    "compare",
    "read_runs",
    "report",
]
