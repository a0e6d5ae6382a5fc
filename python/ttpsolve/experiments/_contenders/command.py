"""A user's program in a study."""

import os
import re
import shlex
import shutil
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import Any

from ttpsolve import InputError
from ttpsolve._io.paths import FilePath
from ttpsolve._model import checks
from ttpsolve.experiments._contenders.program import PLACEHOLDER, PLACEHOLDERS, Program
from ttpsolve.experiments._contenders.runner import Limits, Runner


@dataclass(frozen=True)
class Command:
    """A program that writes a competition solution. It runs in a folder of its own, with no shell.

    Attributes:
        template: Its command line, as words or as text that is split as a shell would.
            `{instance}`, `{name}`, `{output}`, `{seed}`, `{time_limit}` and `{threads}` are
            filled in.
        label: Its name in the study. By default, the program's.
        files: For each place in a run's folder, the file or folder that is copied there first, as
            in `{"data/{name}.ttp": "{instance}"}`. An empty source makes an empty folder.
    """

    template: str | Sequence[FilePath]
    _: KW_ONLY
    label: str = ""
    files: Mapping[str, FilePath] | None = None

    @property
    def name(self) -> str:
        """Its name in the study."""
        return self.label or Path(self._words()[0]).stem

    def _words(self) -> list[str]:
        if not isinstance(self.template, str):
            words = [checks.path("a word", one) for one in checks.many("words", self.template)]
        else:
            lexer = shlex.shlex(self.template, posix=True)
            lexer.whitespace_split, lexer.commenters = True, ""
            lexer.escape = "" if os.name == "nt" else lexer.escape
            try:
                words = list(lexer)
            except ValueError as error:
                raise InputError(f"the command {self.template!r}: {error}") from None
        if not words:
            raise InputError("a command needs a program")
        return words

    def _settings(self) -> dict[str, Any]:
        return {"command": self._words(), **({"files": self._files()} if self.files else {})}

    def _files(self) -> dict[str, str]:
        return {
            place: checks.path("a file", one) for place, one in checks.pairs("files", self.files)
        }

    def _runner(self, limits: Limits) -> Runner:
        limits.require_time_limit(self.name)
        program, *arguments = words = self._words()
        files = self._files()
        used = {
            name
            for word in [*words, *files, *files.values()]
            for _, name in PLACEHOLDER.findall(word)
            if name
        }
        for name in sorted(used):
            checks.one_of("placeholder", name, PLACEHOLDERS)
        if "seed" not in used and limits.runs > 1 and used.intersection(("instance", "name")):
            warnings.warn(
                f"{self.name!r} gets no {{seed}}, so its {limits.runs} runs may be alike, "
                "or cannot be repeated",
                stacklevel=2,
            )
        for place, source in files.items():
            if os.path.isabs(place) or ".." in Path(place).parts:
                raise InputError(f"the place {place!r} must lie within the run's folder")
            if (
                source
                and "{" not in source
                and not os.path.exists(source)
                and not limits.on_cluster
            ):
                raise InputError(f"{source}: no such file or folder for {self.name!r}")
        if not used.intersection(("instance", "name")):
            raise InputError(f"the command of {self.name!r} never names the {{instance}}")
        if shell := {"|", ">", ">>", "<", "&&", "2>&1"}.intersection(arguments):
            warnings.warn(
                f"no shell runs {self.name!r}, so it gets {shell.pop()!r} as an argument",
                stacklevel=2,
            )

        found = shutil.which(program)
        if not found and not limits.on_cluster:
            advice = f"; did you mean './{program}'?" if shutil.which(f"./{program}") else ""
            raise InputError(f"{program}: no such program, or it is not executable{advice}")
        if os.path.dirname(program) or not limits.on_cluster:
            program = os.path.abspath(found or program)
        words = [_escaped(program), *map(_absolute, arguments)]
        here = _escaped(os.getcwd())
        sources = {
            place: os.path.join(here, one) if one not in ("", "{instance}") else one
            for place, one in files.items()
        }
        named = dict(
            zip([*self._words(), *files.values()], [*words, *sources.values()], strict=True)
        )
        return Program(limits, words, sources, named)


def _escaped(path: str) -> str:
    return PLACEHOLDER.sub(lambda match: "{" + match[0] + "}", path)


def _absolute(word: str) -> str:
    """The run has another folder, so a relative path to something that exists is made absolute."""
    option, path = re.fullmatch(r"(?s)(-[\w-]+=|)(.*)", word).groups()  # type: ignore[union-attr]
    if re.search(r"[./\\]", path) and not os.path.isabs(path) and os.path.exists(path):
        return option + _escaped(os.path.abspath(path))
    return word
