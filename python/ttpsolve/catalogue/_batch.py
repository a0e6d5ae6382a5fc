"""Works through many instances, and names their outputs as the competitions do."""

import os
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from ttpsolve._core import InputError
from ttpsolve._package.extras import MissingExtra
from ttpsolve._solving.algorithms import algorithms
from ttpsolve.catalogue._gecco import Box
from ttpsolve.catalogue._lookup import InstanceRef, expand, find_instance, is_several
from ttpsolve.catalogue._submission import (
    competition_name,
    front_key,
)

#: The errors that are about one instance or its files, so that the others can still be solved.
_INSTANCE_ERRORS = (InputError, MissingExtra, OSError, MemoryError)


class Batch:
    """Files, names, folders, patterns and sets, and the file or folder for their results.

    Attributes:
        is_several: Whether the words can stand for more than one instance.
        has_folder: Whether the output is a folder, as it is for several instances.
    """

    def __init__(self, words: Sequence[str], output: str, is_folder: bool) -> None:
        self._words, self._output = words, output
        self.is_several = len(words) > 1 or is_several(words[0])
        self.has_folder = self.is_several or is_folder
        self._claimed: set[str] = set()

    @property
    def copies_folder(self) -> Path | None:
        """A submission must hold nothing else, so what its files replace is kept beside it."""
        folder = Path(os.path.abspath(self._output))
        if not self.has_folder or folder == Path.cwd() or not folder.name:
            return None
        return folder.with_name(f"{folder.name}.kept")

    def writes_into(self, folder: str) -> bool:
        return self.has_folder and os.path.realpath(folder) == os.path.realpath(self._output)

    def solution_path(self, instance: InstanceRef, algorithm: str) -> str:
        if not self.has_folder:
            return self._output
        return os.path.join(self._output, competition_name(instance, algorithm))

    def front_prefix(self, instance: InstanceRef, team: str, box: Box | None) -> str:
        """GECCO 2019 names a front by the team and the problem, as in TEAM_a280-n279."""
        if not self.has_folder:
            return self._output
        name = front_key(box.name if box else instance.name)
        prefix = os.path.join(self._output, f"{team}_{name}")
        self.claim(instance, f"{prefix}.x")
        return prefix

    def claim(self, instance: InstanceRef, output: str) -> None:
        """Refuses an instance whose result would replace that of another with the same name."""
        if output in self._claimed:
            raise InputError(f"{instance.file_name}: another instance has just written {output}")
        self._claimed.add(output)

    def run(
        self,
        work: Callable[[InstanceRef], bool],
        on_start: Callable[[str, int, int], object],
        on_failure: Callable[[str, Exception], object],
    ) -> None:
        """Calls `work` with each instance, until it returns True.

        Among several instances, each is announced with its name, its number and their count, and
        a bad one is reported and skipped. The error of a single instance is raised.
        """
        if not self.is_several:
            instance = find_instance(self._words[0])
            self._make_folder()
            work(instance)
            return

        instances: dict[InstanceRef, None] = {}
        for word in self._words:
            try:
                instances |= dict.fromkeys(expand(word))
            except _INSTANCE_ERRORS as error:
                self._refuse_misplaced_option(word, error)
                on_failure(word, error)
        self._make_folder()
        for number, instance in enumerate(instances, 1):
            on_start(instance.name, number, len(instances))
            try:
                if work(instance):
                    return
            except BrokenPipeError:  # Nobody reads the results any more.
                raise
            except _INSTANCE_ERRORS as error:
                on_failure(instance.name, error)

    def _refuse_misplaced_option(self, word: str, error: Exception) -> None:
        """A word that was meant for an option must not turn one run into a batch."""
        if word in (one.name for one in algorithms()):
            raise InputError(f"{word}: no such file or instance; did you mean '-a {word}'?")
        if re.fullmatch(r"[\d.]+(s|m|min|h)?", word):
            raise InputError(f"{word}: no such file or instance; did you mean '-t {word}'?")
        is_file_name = re.search(r"\w\.[A-Za-z]{1,4}$", self._output) and not os.path.isdir(
            self._output
        )
        if is_file_name:
            raise error

    def _make_folder(self) -> None:
        if not self.has_folder or not self._output or os.path.isdir(self._output):
            return
        if self._output == "-" or os.path.lexists(self._output):
            raise InputError(f"{self._output}: the output must be a folder here")
        os.makedirs(self._output, exist_ok=True)
