"""Starts the clock before the slow imports, and makes a Ctrl-C during them quiet."""

import os
import signal
import sys
import time

LOADED = time.monotonic()


def is_on_terminal() -> bool:
    """Whether a Ctrl-C comes from a keyboard, even if all streams are redirected."""
    if sys.platform == "win32":
        return False
    try:
        with open("/dev/tty", "rb", buffering=0) as terminal:
            return os.tcgetpgrp(terminal.fileno()) == os.getpgrp()
    except OSError:
        return any(map(os.isatty, range(3)))


def end_interrupted(*_: object) -> None:
    """Ends the process after Ctrl-C. A shell leaves its loop only if we die by the signal."""
    if is_on_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.raise_signal(signal.SIGINT)
    os._exit(128 + signal.SIGINT)


def _is_command_line() -> bool:
    program = sys.argv[0] if sys.argv else ""
    if program == "-m":  # Python is still importing the package, to run the module so named.
        return sys.orig_argv[-len(sys.argv)] in ("ttpsolve", "-mttpsolve")
    return os.path.basename(program) in ("ttpsolve", "ttpsolve.exe")


def finish() -> None:
    """The command line has loaded, and handles Ctrl-C itself from here on."""
    if signal.getsignal(signal.SIGINT) is end_interrupted:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    if _limits_blas:
        os.environ.pop(_BLAS_THREADS, None)


# Under `python -m`, a user's random.py in the current folder would hide the standard one.
if _is_command_line() and sys.argv[0] == "-m" and sys.path[:1] == [os.getcwd()]:
    sys.path.append(sys.path.pop(0))

# NumPy's BLAS starts a thread for each core, which we never use, and gives up if it cannot.
_BLAS_THREADS = "OPENBLAS_NUM_THREADS"
_limits_blas = _is_command_line() and _BLAS_THREADS not in os.environ
if _limits_blas:
    os.environ[_BLAS_THREADS] = "1"
if _is_command_line() and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
    signal.signal(signal.SIGINT, end_interrupted)
