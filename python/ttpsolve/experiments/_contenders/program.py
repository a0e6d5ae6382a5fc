"""One run of a user's program: its files before, and the search for its result afterwards."""

import contextlib
import modulefinder
import os
import re
import shutil
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ttpsolve import (
    Front,
    InputError,
    InvalidSolution,
    OrienteeringInstance,
    Solution,
    read_solution,
)
from ttpsolve._io.fronts import read_front_solutions
from ttpsolve._process.last_words import last_words
from ttpsolve.experiments._contenders.fingerprint import combined, of_files
from ttpsolve.experiments._contenders.run_folder import (
    UsersRunner,
    cut_at_limit,
    make_empty,
    run_in_folder,
)
from ttpsolve.experiments._contenders.runner import Attempt, Found, RunFailed
from ttpsolve.experiments._study.run import Fingerprint

PLACEHOLDERS = ("instance", "name", "output", "seed", "time_limit", "threads")
PLACEHOLDER = re.compile(r"\{(\{\w+\})\}|(?<!\$)\{([A-Za-z][\w-]*)\}")


@dataclass(frozen=True)
class Program(UsersRunner):
    words: list[str]
    files: dict[str, str]  # For each place in the run's folder, what is copied there.
    named: dict[str, str]  # The words and sources, by what the user wrote for them.

    def fingerprint(self, known: Collection[str]) -> Fingerprint:
        return {} if self.limits.on_cluster else self._of_named_files()

    def _of_named_files(self) -> Fingerprint:
        found: Fingerprint = {}
        for name, word in self.named.items():
            path = PLACEHOLDER.sub(
                lambda match: match[1] or match[0], re.sub(r"^-[\w-]+=", "", word)
            )
            if not os.path.isabs(path):
                continue
            if os.path.isdir(path) and word in self.files.values():
                inside = (one for one in Path(path).rglob("*") if "__pycache__" not in one.parts)
                found[name] = combined(
                    of_files({one.relative_to(path).as_posix(): str(one) for one in inside})
                )
            found |= of_files({name: path, **_imported_by(path)})
        return found

    def run(self, attempt: Attempt) -> Found:
        folder = make_empty(attempt.folder)
        suffix = "thop" if isinstance(attempt.instance, OrienteeringInstance) else "ttp"
        instance, output = folder / f"{attempt.name}.{suffix}", folder / "solution.txt"
        values = {
            "instance": str(instance),
            "name": attempt.name,
            "output": str(output),
            "seed": str(attempt.seed),
            "time_limit": repr(self.limits.time_limit).removesuffix(".0"),
            "threads": str(self.limits.threads),
        }
        on_time: Solution | Front | None = None

        def filled(text: str) -> str:
            return PLACEHOLDER.sub(lambda match: match[1] or values[match[2]], text)

        def has_answered() -> bool:
            """Only a file that is named as a result counts, since others may be half-way steps."""
            nonlocal on_time
            with contextlib.suppress(RunFailed, OSError):  # It may be writing just now.
                paths = self._candidates(instance, output)
                named = (p for p in paths if p.name.startswith((output.name, f"{instance.name}.")))
                on_time = self._first_result(list(named), attempt)
            return on_time is not None

        instance.write_bytes(attempt.content)
        command, used = list(map(filled, self.words)), self._of_named_files()
        with _provided(folder, {filled(to): filled(of) for to, of in self.files.items()}, instance):
            try:
                ending = run_in_folder(command, attempt, self.limits, has_answered=has_answered)
            except RunFailed as failure:
                raise RunFailed(_script_fault(command) or _with_advice(str(failure))) from None
        if ending.seconds <= self.limits.deadline and not ending.was_stopped:
            on_time = None  # It also ended on time, so its last result counts.
        result = on_time or self._first_result(self._candidates(instance, output), attempt)
        if result is None:
            raise RunFailed(_script_fault(command) or f"it wrote no solution{last_words(folder)}")
        found = Found(result, ending.seconds, ending.cpu_seconds, combined(used), fingerprint=used)
        return cut_at_limit(found, self.limits) if on_time else found

    def _candidates(self, instance: Path, output: Path) -> list[Path]:
        """The files that may hold the result, the latest first.

        Files named by the CEC rules come first, then what it printed, and then any other file.
        """

        def rank(path: Path) -> tuple[object, ...]:
            numbers = [int(digits) for digits in re.findall(r"\d+", path.name)]
            is_named = path.name.startswith(f"{instance.name}.")
            return (
                is_named,
                path == output.with_name("stdout.txt"),
                path.stat().st_mtime_ns,
                numbers,
            )

        if any("{output}" in word for word in self.words):
            return [output, Path(f"{output}.x")]
        written = (path for path in output.parent.rglob("*") if path.is_file())
        return sorted((p for p in written if p.name != "stderr.txt"), key=rank, reverse=True)

    def _first_result(self, paths: list[Path], attempt: Attempt) -> Solution | Front | None:
        read = read_front_solutions if self.limits.seeks_fronts else read_solution
        errors: list[tuple[Path, InputError]] = []
        for path in (path for path in paths if path.is_file() and path.stat().st_size):
            try:
                return read(path, attempt.instance)
            except InputError as error:
                errors.append((path, error))
                is_named = path.name.startswith((f"{attempt.name}.ttp.", f"{attempt.name}.thop."))
                if isinstance(error, InvalidSolution) and is_named:
                    break  # An earlier, valid file must not hide that the last one breaks a rule.
        if not errors:
            return None
        path, cause = max(errors, key=lambda pair: isinstance(pair[1], InvalidSolution))
        raise RunFailed(f"its solution is invalid: {str(cause).replace(str(path), path.name)}")


class _ModuleFinder(modulefinder.ModuleFinder):
    def find_module(self, *arguments: Any, **options: Any) -> Any:
        try:
            return super().find_module(*arguments, **options)
        except AttributeError:  # The standard finder fails so on a folder without __init__.py.
            raise ImportError from None


def _imported_by(script: str) -> dict[str, str]:
    """The files of the modules that a Python script imports from its own folder."""
    finder = _ModuleFinder([os.path.dirname(script)])
    if script.endswith(".py"):
        with contextlib.suppress(OSError, SyntaxError, ImportError):  # The run will say so.
            finder.run_script(script)
    files = {name: vars(module)["__file__"] for name, module in finder.modules.items()}
    return {f"the module {name}": file for name, file in files.items() if file and file != script}


@contextlib.contextmanager
def _provided(folder: Path, files: dict[str, str], instance: Path) -> Iterator[None]:
    """Copies files into a run's folder. Afterwards it removes those that the run left alone."""
    try:
        for name, source in files.items():
            target = folder / name
            if not target.resolve().is_relative_to(folder.resolve()):
                raise RunFailed(f"the place {name!r} lies outside the run's folder")
            (target.parent if source else target).mkdir(parents=True, exist_ok=True)
            if os.path.isdir(source):
                shutil.copytree(source, target, dirs_exist_ok=True)
            elif source and target != Path(source):
                shutil.copy2(source, target)
    except OSError as error:
        raise RunFailed(f"cannot give it {source}: {error.strerror or error}") from None
    given = {path: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()}
    try:
        yield
    finally:
        for path, written in given.items():
            with contextlib.suppress(OSError):
                if path == instance or path.stat().st_mtime_ns == written:
                    path.unlink()


def _script_fault(command: list[str]) -> str:
    """The system's own errors about a script's first line name the wrong cause."""
    is_shell = Path(command[0]).name in ("sh", "bash", "dash", "zsh")
    path = command[1] if is_shell and command[1:] else command[0]
    with contextlib.suppress(OSError, ValueError), open(path, "rb") as file:
        first = file.readline(300)
        if first.endswith(b"\r\n") and (is_shell or first.startswith(b"#!")):
            return f"{path} has Windows line ends (CRLF); convert them to LF, as dos2unix does"
        if first.startswith(b"\xef\xbb\xbf#!") and not is_shell:
            return f"{path} begins with a byte-order mark; save it as UTF-8 without one"
        words = os.fsdecode(first[2:]).split() if first.startswith(b"#!") and not is_shell else []
        if words and not os.path.exists(words[0]):
            return f"the first line of {path} names {words[0]}, which does not exist"
    return ""


def _with_advice(failure: str) -> str:
    if "Exec format error" in failure:
        return f"{failure} (a script needs a first line such as #!/bin/sh)"
    if re.search(r"No such file|No module named|Could not find", failure):
        return f"{failure} (it runs in a folder of its own: write files as ./NAME, or see --file)"
    return failure
