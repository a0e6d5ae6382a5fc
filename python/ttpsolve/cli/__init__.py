"""The command line. Each command is a file of `commands`, and the files here are shared by them."""

import importlib
import io
import os
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn

import click

from ttpsolve import InputError, __version__
from ttpsolve._model import checks
from ttpsolve._package import ctrl_c, startup
from ttpsolve._solving.clock import Clock
from ttpsolve.catalogue._names import SETS
from ttpsolve.cli._messages import FAILURES, explain, note, open_stderr

__all__ = ["main"]

_INTERRUPTED = 130
_CLOSED_PIPE = 141  # A shell reports this for a program that SIGPIPE has ended.


_NAMES = "algorithms bench check front generate instances pack plot report route solve"


class _Commands(click.Group):
    """Imports a command when it is used. Importing all would double the start-up time."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return _NAMES.split()

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _NAMES.split():
            return None
        found: click.Command = importlib.import_module(f"{__name__}.commands.{cmd_name}").command
        # Click would cut the first sentence to fit one line, but it wraps one that is given.
        found.short_help = found.get_short_help_str(limit=200)
        return found

    def invoke(self, ctx: click.Context) -> Any:
        """Click would turn a closed pipe into status 1, which here means an invalid solution."""
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # Python would fail on buffered text.
            return _CLOSED_PIPE


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="'ttpsolve INSTANCE' is short for 'ttpsolve solve INSTANCE'. "
    "An INSTANCE is a file or a benchmark name. "
    "'ttpsolve COMMAND --help' shows a command's options.",
)
@click.version_option(__version__, prog_name="ttpsolve")
def _commands() -> None:
    """Solve the Travelling Thief Problem."""


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Runs a command, by default the one in `sys.argv`, and exits with its status."""
    clock = Clock(startup.LOADED if arguments is None else None)
    words = list(sys.argv[1:] if arguments is None else arguments) or ["--help"]
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: note(f"warning: {message}")
        status = _run(words, clock)
    if status == _INTERRUPTED and arguments is None and ctrl_c.is_on_terminal():
        ctrl_c.end_process()
    sys.exit(status)


def _run(words: list[str], clock: Clock) -> int:
    try:
        startup.finish()
        open_stderr()
        if isinstance(sys.stdout, io.TextIOWrapper):  # A name must not fail in an ASCII locale.
            sys.stdout.reconfigure(errors="backslashreplace")
        return (
            _commands.main(_with_command(words), "ttpsolve", standalone_mode=False, obj=clock) or 0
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
    """Puts `solve` in front, unless the first word is a command or a mistyped one."""
    first = words[0]
    if first in (*_NAMES.split(), "-h", "--help", "--version"):
        return words
    if first.isalpha() and first not in SETS and not os.path.exists(first):
        hint = checks.did_you_mean(first, [*_NAMES.split(), *SETS], cutoff=0.7)
        raise InputError(f"{first}: no such command, file or benchmark instance{hint}")
    return ["solve", *words]
