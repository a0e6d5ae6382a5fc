"""The command line. Each command is a file of this package."""

import os
import sys
import time
import warnings
from collections.abc import Sequence
from typing import NoReturn

import click

from ttpsolve import InputError, __version__, _clock
from ttpsolve._extras import MissingExtra
from ttpsolve.cli import (
    _algorithms,
    _bench,
    _check,
    _front,
    _generate,
    _pack,
    _plot,
    _report,
    _solve,
)
from ttpsolve.cli._console import note

__all__ = ["main"]


@click.group(
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="'ttpsolve INSTANCE' is short for 'ttpsolve solve INSTANCE'. "
    "'ttpsolve COMMAND --help' shows a command's options.",
)
@click.version_option(__version__, prog_name="ttpsolve")
def _commands() -> None:
    """Solve the Travelling Thief Problem."""


for _module in (_solve, _check, _pack, _algorithms, _front, _generate, _bench, _report, _plot):
    _commands.add_command(_module.command)


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Runs a command, by default the one in `sys.argv`, and exits with its status."""
    started = _clock.LOADED if arguments is None else time.monotonic()
    words = list(sys.argv[1:] if arguments is None else arguments) or ["--help"]
    if words[0] not in (*_commands.commands, "-h", "--help", "--version"):
        words.insert(0, "solve")
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: note(f"warning: {message}")
        sys.exit(_run(words, started))


def _run(words: list[str], started: float) -> int:
    try:
        return _commands.main(words, "ttpsolve", standalone_mode=False, obj=started) or 0
    except (click.Abort, KeyboardInterrupt):
        return 130
    except click.ClickException as error:
        cause = error.format_message()
    except (InputError, MissingExtra) as error:
        cause = str(error)
    except OSError as error:
        cause = f"{os.fsdecode(error.filename)}: {error.strerror}" if error.filename else str(error)
    except MemoryError:
        cause = "out of memory"
    note(f"ttpsolve: error: {' '.join(cause.splitlines())}")
    return 2
