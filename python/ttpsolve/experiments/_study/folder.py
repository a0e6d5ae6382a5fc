"""The folder of a study. Its format is stored data; see docs/studies.md before changing it."""

import contextlib
import dataclasses
import hashlib
import itertools
import json
import re
import shlex
import shutil
import warnings
from collections.abc import Callable, Collection, Iterator, Mapping
from pathlib import Path
from typing import Any, NoReturn

import filelock

from ttpsolve import InputError, __version__
from ttpsolve._io.paths import FilePath
from ttpsolve._io.tables import to_csv
from ttpsolve._io.writing import write_bytes
from ttpsolve._model import checks
from ttpsolve.experiments._study.fronts import FrontMeasure
from ttpsolve.experiments._study.machine import this_machine
from ttpsolve.experiments._study.run import Fingerprint, Outcome, Records, Run

FORMAT_VERSION = 1
_COLUMNS = [column.name for column in dataclasses.fields(Run)]

#: By label, what takes an algorithm's fingerprint, given the parts that the study knows.
Fingerprints = Mapping[str, Callable[[Collection[str]], Fingerprint | None]]


def slug(name: str) -> str:
    """A folder name that is safe on every system, and differs for names that differ."""
    readable = re.sub(r"[^A-Za-z0-9_-]+", "_", name)[:60]
    return f"{readable}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"


def run_folder(instance: str, algorithm: str, seed: int) -> str:
    """Within the study. The run's other files have this name and an ending."""
    return f"runs/{slug(instance)}/{slug(algorithm)}/{seed}"


def _stem(run: Run) -> str:
    return run_folder(run.instance, run.algorithm, run.seed)


def _load(path: FilePath) -> dict[str, Any]:
    try:
        with open(path, "rb") as file:
            content = json.load(file)
    except ValueError as error:
        raise InputError(f"{path}: damaged: {error}") from None
    if not isinstance(content, dict):
        raise InputError(f"{path}: damaged: expected a JSON object")
    return content


def read_manifest(folder: Path) -> dict[str, Any]:
    path = folder / "manifest.json"
    if not path.exists():
        raise InputError(f"{folder}: this is no study: it has no manifest.json")
    manifest = _load(path)
    if manifest.get("format_version") != FORMAT_VERSION:
        raise InputError(
            f"{path}: format {manifest.get('format_version')} is unknown to "
            f"ttpsolve {__version__}; upgrade it"
        )
    for key in ("settings", "instances", "algorithms"):
        if not isinstance(manifest.get(key), dict):
            raise InputError(f"{path}: damaged: it has no {key}")
    if not isinstance(manifest.setdefault("benchmarks", {}), dict):
        raise InputError(f"{path}: damaged: its benchmarks are no object")
    fingerprints = manifest.get("fingerprints", {})
    if not isinstance(fingerprints, dict) or not all(
        isinstance(one, dict) for one in fingerprints.values()
    ):
        raise InputError(f"{path}: damaged: its fingerprints are no objects")
    return manifest


def read_records(folder: FilePath) -> Records:
    """Each run with all that its file says."""
    manifest = read_manifest(Path(folder))
    records = {}
    for instance in manifest["instances"]:
        for algorithm in manifest["algorithms"]:
            place = Path(folder, "runs", slug(instance), slug(algorithm))
            seeds = [
                match[1]
                for path in place.glob("*.json")
                if (match := re.fullmatch(r"(\d+)\.json", path.name))
            ]
            for seed in sorted(seeds, key=int):
                record = _load(place / f"{seed}.json")
                scores = {key: record[key] for key in _COLUMNS[3:] if key in record}
                run = Run(instance, algorithm, int(seed), **scores)
                if not all(
                    isinstance(value, str | int | float | None) for value in scores.values()
                ):
                    raise InputError(f"{place / seed}.json: damaged: expected plain values")
                if not run.error and not isinstance(run.objective, int | float):
                    raise InputError(f"{place / seed}.json: damaged: it has no objective")
                records[run] = record
    return records


def read_runs(folder: FilePath) -> list[Run]:
    """The finished and failed runs of a study, by instance, algorithm and seed."""
    return list(read_records(checks.path("the folder", folder)))


def read_curves(folder: FilePath, run: Run) -> dict[str, Any]:
    """A run's history and diversity, or nothing if the user has deleted them."""
    path = Path(folder, f"{_stem(run)}.history.json")
    return _load(path) if path.exists() else {}


class Study:
    """A folder that is open for writing. It refuses runs that cannot be compared with its own."""

    def __init__(self, folder: Path, harmless: Collection[str]) -> None:
        self._folder, self._harmless = folder, harmless
        self._manifest: dict[str, Any] = {
            "format_version": FORMAT_VERSION,
            "package_version": __version__,
            "machine": this_machine(),
        }
        records: Records = {}
        if (folder / "manifest.json").exists():
            self._manifest, records = read_manifest(folder), read_records(folder)
        self.runs = {(run.instance, run.algorithm, run.seed): run for run in records}
        # For each label that has finished runs, the digest of the code that made one.
        self._finished = {
            run.algorithm: records[run].get("code") for run in records if not run.error
        }

    def begin(self, wanted: dict[str, dict[str, Any]], fingerprints: Fingerprints) -> None:
        """Adds the wanted settings, instances and algorithms, or refuses and writes nothing."""
        manifest, seeks_fronts = self._manifest, "fronts" in wanted["settings"]
        self._ending = ".x" if seeks_fronts else ".txt"
        settings = manifest.setdefault("settings", wanted["settings"])
        if ("fronts" in settings) != seeks_fronts:
            raise InputError(
                f"{self._folder}: a study does not mix fronts and solutions; use another folder"
            )
        for name, value in wanted["settings"].items():
            if settings.setdefault(name, value) != value:
                self._refuse(f"setting {name!r} was {settings[name]}, not {value}")

        benchmarks = manifest.setdefault("benchmarks", {})
        for name, value in wanted["instances"].items():
            is_copy = benchmarks.get(name) and benchmarks[name] == wanted["benchmarks"][name]
            if (
                manifest.setdefault("instances", {}).setdefault(name, value) != value
                and not is_copy
            ):
                self._refuse(f"instance {name!r} has changed")
        benchmarks |= wanted["benchmarks"]
        if wanted["boxes"]:  # A box that is stored stays, so that all runs are measured alike.
            manifest["boxes"] = wanted["boxes"] | manifest.get("boxes", {})
        self.measures = {
            name: FrontMeasure(**box) for name, box in manifest.get("boxes", {}).items()
        }

        algorithms = manifest.setdefault("algorithms", {})
        stored = manifest.setdefault("fingerprints", {})
        for label, value in wanted["algorithms"].items():
            current = fingerprints[label](stored.get(label, ()))
            if label not in self._finished or label in self._harmless:
                algorithms[label] = value
                stored.pop(label, None)
            elif algorithms[label] != value:
                change = f"was {algorithms[label]}, not {value}"
                self._refuse_algorithm(label, change, may_be_harmless=current is not None)
            elif current is not None and label not in stored:
                warnings.warn(
                    f"an earlier release made the runs of {label!r}, so its code cannot be "
                    "checked; if it has changed since, use another label",
                    stacklevel=5,
                )
            if current is not None:
                self._add_fingerprint(label, current)
        self._write_manifest()
        self.write_table()

    def _refuse(self, change: str) -> NoReturn:
        raise InputError(
            f"{self._folder}: {change}; a study does not mix them, so use another folder"
        )

    def _refuse_algorithm(self, label: str, change: str, *, may_be_harmless: bool) -> NoReturn:
        labels = (f"{label}-{number}" for number in itertools.count(2))
        free = next(one for one in labels if one not in self._manifest["algorithms"])
        advice = f"a label is one algorithm with one setting, so use a new one, such as {free!r}"
        if may_be_harmless:
            advice += (
                f". If the edit cannot affect results, pass --harmless-edit {shlex.quote(label)} "
                f"(in Python, harmless_edit={label!r})"
            )
        raise InputError(f"{self._folder}: algorithm {label!r} {change}; {advice}")

    def _add_fingerprint(self, label: str, fingerprint: Fingerprint) -> None:
        known = self._manifest["fingerprints"].setdefault(label, {})
        changed = [
            part for part, digest in fingerprint.items() if known.get(part, digest) != digest
        ]
        if changed and label not in self._harmless:
            change = f"has changed ({', '.join(changed)})"
            self._refuse_algorithm(label, change, may_be_harmless=True)
        known |= fingerprint

    def _write_manifest(self) -> None:
        content = json.dumps(self._manifest, indent=2).encode() + b"\n"
        write_bytes(self._folder / "manifest.json", content)

    def add(self, outcome: Outcome) -> None:
        run, code = outcome.run, outcome.details.get("code")
        known = self._manifest["fingerprints"].get(run.algorithm)
        if known is not None and not outcome.fingerprint.items() <= known.items():
            self._add_fingerprint(run.algorithm, outcome.fingerprint)
            self._write_manifest()
        if known is None and code:  # One of our solvers, which must resume after an upgrade.
            if self._finished.get(run.algorithm) not in (None, code):
                message = f"another build of ttpsolve made earlier runs of {run.algorithm!r}"
                warnings.warn(message, stacklevel=3)
            self._finished[run.algorithm] = code
        stem = self._folder / _stem(run)
        stem.parent.mkdir(parents=True, exist_ok=True)
        if outcome.files:
            shutil.rmtree(stem, ignore_errors=True)
        for name, content in outcome.files.items():
            (stem / name).parent.mkdir(parents=True, exist_ok=True)
            (stem / name).write_bytes(content)
        if not run.error:
            for ending, content in outcome.result.items():
                write_bytes(f"{stem}{ending}", content)
            write_bytes(f"{stem}.history.json", json.dumps(outcome.curves).encode())
        record = dataclasses.asdict(run) | outcome.details
        write_bytes(f"{stem}.json", json.dumps(record).encode())  # This file marks the run as done.
        self.runs[run.instance, run.algorithm, run.seed] = run
        with open(self._folder / "results.csv", "ab") as table:
            table.write(to_csv([self._row(run)]).encode())

    def _row(self, run: Run) -> list[Any]:
        result = "" if run.error else f"{_stem(run)}{self._ending}"
        return [*(getattr(run, column) for column in _COLUMNS), result]

    def write_table(self) -> None:
        rows = [self._row(self.runs[key]) for key in sorted(self.runs)]
        write_bytes(self._folder / "results.csv", to_csv([[*_COLUMNS, "solution"], *rows]).encode())


@contextlib.contextmanager
def open_study(
    folder: FilePath,
    wanted: dict[str, dict[str, Any]],
    fingerprints: Fingerprints,
    harmless: Collection[str],
) -> Iterator[Study]:
    """Creates or resumes a study with the `wanted` settings, instances and algorithms."""
    path = Path(folder)
    path.mkdir(parents=True, exist_ok=True)
    if not (path / "manifest.json").exists() and any(
        (path / name).exists() for name in ("results.csv", "runs")
    ):
        raise InputError(f"{path}: holds results but no manifest.json; use another folder")
    with contextlib.ExitStack() as cleanup:
        try:
            cleanup.enter_context(filelock.FileLock(path / ".lock", timeout=0))
        except filelock.Timeout:
            raise InputError(f"{path}: in use by another bench") from None
        study = Study(path, harmless)
        study.begin(wanted, fingerprints)
        cleanup.callback(study.write_table)
        yield study
