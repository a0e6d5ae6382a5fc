"""One run of a user's program: its files before, and the search for its result afterwards."""

import contextlib
import os
import re
import shutil
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ttpsolve import Front, InvalidSolution, OrienteeringInstance, Solution
from ttpsolve._process.last_words import last_words
from ttpsolve.experiments._contenders.digests import digest_of_files, with_imported_neighbours
from ttpsolve.experiments._contenders.run_folder import OutsideRunner, RunFolder, open_run_folder
from ttpsolve.experiments._contenders.runner import Attempt, Found, RunFailed

PLACEHOLDERS = ("instance", "name", "output", "seed", "time_limit", "threads")
PLACEHOLDER = re.compile(r"\{(\{\w+\})\}|(?<!\$)\{([A-Za-z][\w-]*)\}")


@dataclass(frozen=True)
class Program(OutsideRunner):
    words: list[str]
    files: dict[str, str]  # For each place in the run's folder, what is copied there.

    def run(self, attempt: Attempt) -> Found:
        with open_run_folder(attempt, self.limits) as place:
            ending = "thop" if isinstance(attempt.instance, OrienteeringInstance) else "ttp"
            instance = place.folder / f"{attempt.name}.{ending}"
            values = {
                "instance": str(instance),
                "name": attempt.name,
                "output": str(place.output),
                "seed": str(attempt.seed),
                "time_limit": repr(self.limits.time_limit).removesuffix(".0"),
                "threads": str(self.limits.threads),
            }

            def filled(text: str) -> str:
                return PLACEHOLDER.sub(lambda match: match[1] or values[match[2]], text)

            instance.write_bytes(attempt.content)
            command, code = list(map(filled, self.words)), self._code(filled)
            with _provided(
                place.folder, {filled(to): filled(of) for to, of in self.files.items()}, instance
            ):
                try:
                    ending_of_run = place.run(command)
                except RunFailed as failure:
                    raise RunFailed(_script_fault(command) or _with_advice(str(failure))) from None
            result = self._result(place, instance.name, command)
            return Found(result, ending_of_run.seconds, ending_of_run.cpu_seconds, code)

    def _code(self, filled: Callable[[str], str]) -> str:
        """A digest of the files that it names, as they are just before this run."""
        named = [re.sub(r"^-[\w-]+=", "", word) for word in [*self.words, *self.files.values()]]
        fixed = [
            filled(word) for word in named if not any(m[2] for m in PLACEHOLDER.finditer(word))
        ]
        paths = [shutil.which(fixed[0]) or "", *filter(os.path.isabs, fixed[1:])] if fixed else []
        for folder in filter(os.path.isdir, self.files.values()):
            paths += sorted(map(str, Path(folder).rglob("*")))
        return digest_of_files(with_imported_neighbours(paths))

    def _result(self, place: RunFolder, instance_file: str, command: list[str]) -> Solution | Front:
        """Without {output}, it takes the latest file that holds a result.

        Files named by the CEC rules come first, then what it printed, and then any other file.
        """
        printed = place.folder / "stdout.txt"

        def rank(path: Path) -> tuple[object, ...]:
            numbers = [int(digits) for digits in re.findall(r"\d+", path.name)]
            is_named = path.name.startswith(f"{instance_file}.")
            return is_named, path == printed, path.stat().st_mtime_ns, numbers

        if any("{output}" in word for word in self.words):
            paths = [place.output, Path(f"{place.output}.x")]
        else:
            written = (path for path in place.folder.rglob("*") if path.is_file())
            paths = sorted((p for p in written if p.name != "stderr.txt"), key=rank, reverse=True)
        errors = []
        for path in (path for path in paths if path.is_file() and path.stat().st_size):
            try:
                return place.read(path)
            except RunFailed as error:
                errors.append(error)
                if isinstance(error.__cause__, InvalidSolution) and rank(path)[0]:
                    raise  # An earlier, valid file must not hide that the last one breaks a rule.
        broken = [error for error in errors if isinstance(error.__cause__, InvalidSolution)]
        if errors:
            raise (broken or errors)[0]
        raise RunFailed(_script_fault(command) or f"it wrote no solution{last_words(place.folder)}")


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
