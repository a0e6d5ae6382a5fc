"""Ends the command line after Ctrl-C in the way that a shell expects."""

import os
import signal
import sys


def is_on_terminal() -> bool:
    """Whether a Ctrl-C comes from a keyboard, even if all streams are redirected."""
    if sys.platform == "win32":
        return False
    try:
        with open("/dev/tty", "rb", buffering=0) as terminal:
            return os.tcgetpgrp(terminal.fileno()) == os.getpgrp()
    except OSError:
        return any(map(os.isatty, range(3)))


def end_process(*_: object) -> None:
    """A shell leaves its loop only if the program dies by the signal."""
    if is_on_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.raise_signal(signal.SIGINT)
    os._exit(128 + signal.SIGINT)


def hide_traceback() -> None:
    """Until `restore`, Ctrl-C ends the process instead of raising `KeyboardInterrupt`."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, end_process)


def restore() -> None:
    if signal.getsignal(signal.SIGINT) is end_process:
        signal.signal(signal.SIGINT, signal.default_int_handler)
