"""Notes and errors, which go to standard error."""

import os
import sys

import click

from ttpsolve import InputError
from ttpsolve._package.extras import MissingExtra


def open_stderr() -> None:
    """Reopens a closed standard error. Otherwise the next file opened would get our messages."""
    if sys.stderr is None:
        _discard_stderr()
        sys.stderr = open(2, "w", errors="replace", closefd=False)  # noqa: SIM115


def _discard_stderr() -> None:
    sink = os.open(os.devnull, os.O_WRONLY)
    if sink != 2:
        os.dup2(sink, 2)
        os.close(sink)
    os.set_inheritable(2, True)


def note(line: str) -> None:
    """Prints to standard error, and goes on if that is closed, so that no result is lost."""
    try:
        click.echo(line, err=True)
    except OSError:
        _discard_stderr()  # Python would otherwise fail at its exit, on the buffered text.


#: What ends in one line of explanation and not in a traceback.
FAILURES = (click.ClickException, InputError, MissingExtra, OSError, MemoryError)


def explain(error: BaseException) -> str:
    if isinstance(error, click.ClickException):
        cause = error.format_message()
    elif isinstance(error, OSError) and error.filename:
        cause = f"{os.fsdecode(error.filename)}: {error.strerror}"
    else:
        cause = "out of memory" if isinstance(error, MemoryError) else str(error)
    return " ".join(cause.splitlines())
