"""What the command line must do before the slow imports. The package imports this first."""

import os
import sys
import time

from ttpsolve._package import blas, ctrl_c

#: A command's time limit counts from here.
LOADED = time.monotonic()


def _is_command_line() -> bool:
    program = sys.argv[0] if sys.argv else ""
    if program == "-m":  # Python is still importing the package, to run the module so named.
        return sys.orig_argv[-len(sys.argv)] in ("ttpsolve", "-mttpsolve")
    return os.path.basename(program) in ("ttpsolve", "ttpsolve.exe")


def finish() -> None:
    """Undoes the settings that were only for the imports."""
    ctrl_c.restore()
    blas.restore()


if _is_command_line():
    ctrl_c.hide_traceback()
    blas.limit_threads()
    # Under `python -m`, a user's random.py in the current folder would hide the standard one.
    if sys.argv[0] == "-m" and sys.path[:1] == [os.getcwd()]:
        sys.path.append(sys.path.pop(0))
