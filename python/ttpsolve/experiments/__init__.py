"""Studies: run algorithms many times, and compare them as chapter 5 of the thesis does.

`bench` needs nothing more. `compare` and `report` need the extra `study`.
"""

from ttpsolve._package.pickles import make_public as _make_public
from ttpsolve.experiments._contenders.command import Command
from ttpsolve.experiments._contenders.function import Function
from ttpsolve.experiments._contenders.variant import Variant
from ttpsolve.experiments._execution.bench import bench
from ttpsolve.experiments._report.significance import Comparison, compare
from ttpsolve.experiments._report.writing import Report, report
from ttpsolve.experiments._study.folder import read_runs
from ttpsolve.experiments._study.run import Run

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

_make_public(__name__)
