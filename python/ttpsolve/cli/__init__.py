"""The command line. Each command is a file of this package."""

import io
import os
import sys
import time
import warnings
from collections.abc import Sequence
from typing import NoReturn

import click

from ttpsolve import InputError, __version__, _checks, _start
from ttpsolve.cli import (
    _algorithms,
    _bench,
    _check,
    _front,
    _generate,
    _instances,
    _pack,
    _plot,
    _report,
    _solve,
)
from ttpsolve.cli._console import FAILURES, explain, note, open_stderr

__all__ = ["main"]

_INTERRUPTED = 130


@click.group(
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="'ttpsolve INSTANCE' is short for 'ttpsolve solve INSTANCE'. "
    "An INSTANCE is a file or a benchmark name. "
    "'ttpsolve COMMAND --help' shows a command's options.",
)
@click.version_option(__version__, prog_name="ttpsolve")
def _commands() -> None:
    """Solve the Travelling Thief Problem."""


for _module in (
    _solve,
    _instances,
    _check,
    _pack,
    _algorithms,
    _front,
    _generate,
    _bench,
    _report,
    _plot,
):
    _commands.add_command(_module.command)


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Runs a command, by default the one in `sys.argv`, and exits with its status."""
    started = _start.LOADED if arguments is None else time.monotonic()
    words = list(sys.argv[1:] if arguments is None else arguments) or ["--help"]
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: note(f"warning: {message}")
        status = _run(words, started)
    if status == _INTERRUPTED and arguments is None and _start.is_on_terminal():
        _start.end_interrupted()
    sys.exit(status)


def _run(words: list[str], started: float) -> int:
    try:
        _start.finish()
        open_stderr()
        if isinstance(sys.stdout, io.TextIOWrapper):  # A name must not fail in an ASCII locale.
            sys.stdout.reconfigure(errors="backslashreplace")
        return (
            _commands.main(_with_command(words), "ttpsolve", standalone_mode=False, obj=started)
            or 0
        )
    except (click.Abort, KeyboardInterrupt):
        return _INTERRUPTED
    except FAILURES as error:
        note(f"ttpsolve: error: {explain(error)}")
        return 2
    except RuntimeError as error:
        if "can't start new thread" not in str(error):
            raise
        note("ttpsolve: error: cannot start a thread; raise the limit on processes or on memory")
        return 2


def _with_command(words: list[str]) -> list[str]:
    first = words[0]
    if first in (*_commands.commands, "-h", "--help", "--version"):
        return words
    if first.isalpha() and not os.path.exists(first):
        hint = _checks.did_you_mean(first, _commands.commands, cutoff=0.7)
        from ttpsolve.catalogue._names import SETS

        if first not in SETS:
            hint = hint or _checks.did_you_mean(first, SETS)
            raise InputError(f"{first}: no such command, file or benchmark instance{hint}")
    return ["solve", *words]
