"""The folder of a study. Its format is stored data; see docs/studies.md before changing it."""

import contextlib
import dataclasses
import hashlib
import json
import re
import shutil
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import filelock

from ttpsolve import InputError, __version__
from ttpsolve._io.paths import FilePath
from ttpsolve._io.tables import to_csv
from ttpsolve._io.writing import write_bytes
from ttpsolve._model import checks
from ttpsolve.experiments._study.fronts import Yardstick
from ttpsolve.experiments._study.machine import this_machine
from ttpsolve.experiments._study.run import Outcome, Records, Run

FORMAT_VERSION = 1
_COLUMNS = [column.name for column in dataclasses.fields(Run)]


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
    """A folder that is open for writing."""

    def __init__(self, folder: Path, wanted: dict[str, dict[str, Any]]) -> None:
        self._folder = folder
        is_new = not (folder / "manifest.json").exists()
        records = {} if is_new else read_records(folder)
        self.runs = {(run.instance, run.algorithm, run.seed): run for run in records}
        # By label, the records of finished runs.
        self._finished: dict[str, list[dict[str, Any]]] = {}
        for run, record in records.items():
            if not run.error:
                self._finished.setdefault(run.algorithm, []).append(record)
        self._has_changed: set[str] = set()
        fresh = {
            "format_version": FORMAT_VERSION,
            "package_version": __version__,
            "machine": this_machine(),
        }
        self._merge(fresh if is_new else read_manifest(folder), wanted)
        self.write_table()

    def _merge(self, manifest: dict[str, Any], wanted: dict[str, dict[str, Any]]) -> None:
        benchmarks = manifest.setdefault("benchmarks", {})
        if "settings" in manifest and ("fronts" in manifest["settings"]) != (
            "fronts" in wanted["settings"]
        ):
            raise InputError(
                f"{self._folder}: a study does not mix fronts and solutions; use another folder"
            )
        self._ending = ".x" if "fronts" in wanted["settings"] else ".txt"
        for section in ("settings", "instances", "algorithms"):
            stored = manifest.setdefault(section, {})
            for name, value in wanted[section].items():
                if section == "algorithms" and name not in self._finished:
                    stored[name] = value  # It has no finished run, so its settings may change.
                if stored.setdefault(name, value) == value:
                    continue
                change = f"was {stored[name]}, not {value}"
                if section == "instances":
                    if benchmarks.get(name) and benchmarks[name] == wanted["benchmarks"][name]:
                        continue  # The file is another copy of the same benchmark instance.
                    change = "has changed"
                raise InputError(
                    f"{self._folder}: {section[:-1]} {name!r} {change}; "
                    "a study does not mix them, so use another folder"
                )
        benchmarks |= wanted["benchmarks"]
        if wanted["boxes"]:  # A box that is stored stays, so that all runs are measured alike.
            manifest["boxes"] = wanted["boxes"] | manifest.get("boxes", {})
        self.yardsticks = {
            name: Yardstick(**box) for name, box in manifest.get("boxes", {}).items()
        }
        write_bytes(self._folder / "manifest.json", json.dumps(manifest, indent=2).encode() + b"\n")

    def check_source(self, label: str, source: str | None) -> None:
        """Warns if finished runs had another source. Release 0.2.0 stored that as their code."""
        earlier = {one.get("source", one.get("code")) for one in self._finished.get(label, [])}
        if source is not None and earlier - {source}:
            self._warn_of_change(label)

    def _warn_of_change(self, label: str) -> None:
        if label not in self._has_changed:
            self._has_changed.add(label)
            warnings.warn(
                f"the code of {label!r} has changed since its finished runs, which stay; "
                "use another label to run it afresh",
                stacklevel=4,
            )

    def add(self, outcome: Outcome) -> None:
        run = outcome.run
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
        if not run.error:
            earlier = self._finished.setdefault(run.algorithm, [])
            if earlier and "cpu_time" in earlier[-1] and earlier[-1].get("code") != record["code"]:
                self._warn_of_change(run.algorithm)
            earlier.append(record)

    def _row(self, run: Run) -> list[Any]:
        result = "" if run.error else f"{_stem(run)}{self._ending}"
        return [*(getattr(run, column) for column in _COLUMNS), result]

    def write_table(self) -> None:
        rows = [self._row(self.runs[key]) for key in sorted(self.runs)]
        write_bytes(self._folder / "results.csv", to_csv([[*_COLUMNS, "solution"], *rows]).encode())


@contextlib.contextmanager
def open_study(folder: FilePath, wanted: dict[str, dict[str, Any]]) -> Iterator[Study]:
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
        study = Study(path, wanted)
        cleanup.callback(study.write_table)
        yield study
