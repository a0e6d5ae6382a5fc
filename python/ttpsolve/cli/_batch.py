"""Runs a command on one instance, or on many in turn."""

import json
import os
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import click

from ttpsolve import InputError
from ttpsolve.cli import _options
from ttpsolve.cli._console import FAILURES, explain, note

if TYPE_CHECKING:
    from ttpsolve.catalogue._sources import Source


class Batch:
    """The instances of a command line, and whether its output is a file or a folder."""

    def __init__(self, words: Sequence[str], output: str | None, is_folder: bool) -> None:
        from ttpsolve.catalogue import _sources

        self._words = words
        self.is_several = len(words) > 1 or _sources.is_several(words[0])
        #: Where files go under the competitions' names; None if the output names the file.
        self.folder = (output or "") if self.is_several or is_folder else None

    def run(self, work: Callable[["Source"], int], as_json: bool, quiet: bool) -> int:
        """Returns the worst exit status. A bad instance is passed over; a signal ends all."""
        from ttpsolve.catalogue import _sources

        if not self.is_several:
            source = _sources.find_source(self._words[0])
            self._make_folder()
            return work(source)

        status = 0
        sources: dict[Source, None] = {}
        for word in self._words:
            try:
                sources |= dict.fromkeys(_sources.expand(word))
            except FAILURES as error:
                status = _passed_over(word, error, as_json)
        self._make_folder()
        for number, source in enumerate(sources, 1):
            if not quiet:
                note(f"\n{number}/{len(sources)} {source.name}")
            _options.restart_clock()
            try:
                status = max(status, work(source))
            except FAILURES as error:
                status = _passed_over(source.name, error, as_json)
            if status > 128:
                break
        return status

    def _make_folder(self) -> None:
        if self.folder == "-" or (self.folder and os.path.lexists(self.folder)):
            if not os.path.isdir(self.folder):
                raise InputError(f"{self.folder}: the output must be a folder here")
        elif self.folder:
            os.makedirs(self.folder, exist_ok=True)


def _passed_over(name: str, error: BaseException, as_json: bool) -> int:
    note(f"ttpsolve: error: {explain(error)}")
    if as_json:
        click.echo(json.dumps({"instance": name, "error": explain(error)}))
    return 2
