"""A user's program in a study."""

import hashlib
import os
import re
import shlex
import shutil
import warnings
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import Any

from ttpsolve import InputError, OrienteeringInstance, Solution
from ttpsolve._io.files import FilePath
from ttpsolve._model import checks
from ttpsolve._process.supervisor import last_words
from ttpsolve.experiments._contenders.run_folder import (
    OutsideRunner,
    RunFolder,
    open_run_folder,
    time_limit_of,
)
from ttpsolve.experiments._contenders.runner import Attempt, Found, Limits, RunFailed, Runner

_PLACEHOLDERS = ("instance", "output", "seed", "time_limit", "threads")
_PLACEHOLDER = re.compile(r"\{(\{\w+\})\}|(?<!\$)\{([A-Za-z][\w-]*)\}")


@dataclass(frozen=True)
class Command:
    """A program that writes a competition solution. It runs in a folder of its own, with no shell.

    Attributes:
        template: Its command line, as words or as text that is split as a shell would.
            `{instance}`, `{output}`, `{seed}`, `{time_limit}` and `{threads}` are filled in.
        label: Its name in the study. By default, the program's.
    """

    template: str | Sequence[FilePath]
    _: KW_ONLY
    label: str = ""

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
        return {"command": self._words()}

    def _runner(self, limits: Limits) -> Runner:
        time_limit_of(limits, self.name)
        program, *arguments = words = self._words()
        used = {name for word in words for _, name in _PLACEHOLDER.findall(word) if name}
        for name in sorted(used):
            checks.one_of("placeholder", name, _PLACEHOLDERS)
        if "instance" not in used:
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
        words = [_escaped(program), *map(_anchored, arguments)]
        return _Program(limits, _version([found or "", *arguments]), words, "output" in used)


def _escaped(path: str) -> str:
    return _PLACEHOLDER.sub(lambda match: "{" + match[0] + "}", path)


def _anchored(word: str) -> str:
    """The run has another folder, so a relative path to something that exists is made absolute."""
    option, path = re.fullmatch(r"(?s)(-[\w-]+=|)(.*)", word).groups()  # type: ignore[union-attr]
    if re.search(r"[./\\]", path) and not os.path.isabs(path) and os.path.exists(path):
        return option + _escaped(os.path.abspath(path))
    return word


def _version(words: list[str]) -> str:
    """Changes when a file that the command names does."""
    digest = hashlib.sha256()
    for path in filter(os.path.isfile, words):
        if os.access(path, os.R_OK) and os.path.getsize(path) < 1 << 28:
            digest.update(Path(path).read_bytes())
    return digest.hexdigest()[:12]


@dataclass(frozen=True)
class _Program(OutsideRunner):
    words: list[str]
    names_output: bool

    def run(self, attempt: Attempt) -> Found:
        with open_run_folder(attempt, self.limits) as place:
            ending = "thop" if isinstance(attempt.instance, OrienteeringInstance) else "ttp"
            instance = place.folder / f"{attempt.name}.{ending}"
            values = {
                "instance": str(instance),
                "output": str(place.output),
                "seed": str(attempt.seed),
                "time_limit": repr(self.limits.time_limit).removesuffix(".0"),
                "threads": str(self.limits.threads),
            }
            command = [_PLACEHOLDER.sub(lambda m: m[1] or values[m[2]], one) for one in self.words]
            try:
                instance.write_bytes(attempt.content)
                seconds = place.run(command)
            finally:
                instance.unlink(missing_ok=True)
            return Found(self._solution(place, instance.name), seconds)

    def _solution(self, place: RunFolder, instance_file: str) -> Solution:
        """Without {output}: the latest file named by the CEC rules, or what it printed."""
        paths = [place.output]
        if not self.names_output:
            named = (p for p in place.folder.iterdir() if p.name.startswith(f"{instance_file}."))
            paths = [*sorted(named, reverse=True), place.folder / "stdout.txt"]
        for path in paths:
            if path.is_file() and path.stat().st_size:
                return place.read(path)
        raise RunFailed(f"it wrote no solution{last_words(place.folder)}")
