"""The folder of a study. Its format is stored data; see docs/studies.md before changing it."""

import contextlib
import dataclasses
import hashlib
import json
import os
import platform
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ttpsolve import InputError, __version__
from ttpsolve._files import FilePath, write_bytes
from ttpsolve.experiments._runs import Outcome, Run
from ttpsolve.experiments._tables import to_csv

FORMAT_VERSION = 1
_COLUMNS = [column.name for column in dataclasses.fields(Run)]


def _slug(name: str) -> str:
    """A folder name that is safe on every system, and differs for names that differ."""
    readable = re.sub(r"[^A-Za-z0-9_-]+", "_", name)[:60]
    return f"{readable}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"


def _stem(run: Run) -> str:
    return f"runs/{_slug(run.instance)}/{_slug(run.algorithm)}/{run.seed}"


def _load(path: FilePath) -> dict[str, Any]:
    try:
        with open(path, "rb") as file:
            content = json.load(file)
    except ValueError as error:
        raise InputError(f"{path}: damaged: {error}") from None
    if not isinstance(content, dict):
        raise InputError(f"{path}: damaged: expected a JSON object")
    return content


def _read_manifest(folder: Path) -> dict[str, Any]:
    path = folder / "manifest.json"
    if not path.exists():
        raise InputError(f"{folder}: this is no study: it has no manifest.json")
    manifest = _load(path)
    if manifest.get("format_version") != FORMAT_VERSION:
        raise InputError(
            f"{path}: format {manifest.get('format_version')}  is unknown to "
            f"ttpsolve {__version__}; upgrade it"
        )
    for key in ("settings", "instances", "algorithms"):
        if not isinstance(manifest.get(key), dict):
            raise InputError(f"{path}: damaged: it has no {key}")
    return manifest


def read_runs(folder: FilePath) -> list[Run]:
    """The finished and failed runs of a study, by instance, algorithm and seed."""
    manifest = _read_manifest(Path(folder))
    runs = []
    for instance in manifest["instances"]:
        for algorithm in manifest["algorithms"]:
            place = Path(folder, "runs", _slug(instance), _slug(algorithm))
            seeds = [
                match[1]
                for path in place.glob("*.json")
                if (match := re.fullmatch(r"(\d+)\.json", path.name))
            ]
            for seed in sorted(seeds, key=int):
                record = _load(place / f"{seed}.json")
                scores = {key: record[key] for key in _COLUMNS[3:] if key in record}
                run = Run(instance, algorithm, int(seed), **scores)
                if not run.error and not isinstance(run.objective, int | float):
                    raise InputError(f"{place / seed}.json: damaged: it has no objective")
                runs.append(run)
    return runs


def read_curves(folder: FilePath, run: Run) -> dict[str, Any]:
    """A run's history and diversity, or nothing if the user has deleted them."""
    path = Path(folder, f"{_stem(run)}.history.json")
    return _load(path) if path.exists() else {}


class Study:
    """A folder that is open for writing."""

    def __init__(self, folder: Path, wanted: dict[str, dict[str, Any]]) -> None:
        self._folder = folder
        self._merge_manifest(wanted)
        self.runs = {(run.instance, run.algorithm, run.seed): run for run in read_runs(folder)}
        self.write_table()

    def _merge_manifest(self, wanted: dict[str, dict[str, Any]]) -> None:
        path = self._folder / "manifest.json"
        manifest: dict[str, Any] = {
            "format_version": FORMAT_VERSION,
            "package_version": __version__,
            "machine": {
                "platform": platform.platform(),
                "processor": _processor(),
                "cores": os.cpu_count(),
                "python": platform.python_version(),
            },
            **{section: {} for section in wanted},
        }
        if path.exists():
            manifest = _read_manifest(self._folder)
        for section, entries in wanted.items():
            for name, value in entries.items():
                stored = manifest[section].setdefault(name, value)
                if stored != value:
                    change = (
                        "has changed" if section == "instances" else f"was {stored}, not {value}"
                    )
                    raise InputError(
                        f"{self._folder}: {section[:-1]} {name!r} {change}; "
                        "a study does not mix them, so use another folder"
                    )
        write_bytes(path, json.dumps(manifest, indent=2).encode() + b"\n")

    def add(self, outcome: Outcome) -> None:
        run = outcome.run
        stem = self._folder / _stem(run)
        stem.parent.mkdir(parents=True, exist_ok=True)
        if not run.error:
            write_bytes(f"{stem}.txt", outcome.solution)
            write_bytes(f"{stem}.history.json", json.dumps(outcome.curves).encode())
        write_bytes(
            f"{stem}.json", json.dumps(dataclasses.asdict(run)).encode()
        )  # Last: it commits.
        self.runs[run.instance, run.algorithm, run.seed] = run
        with open(self._folder / "results.csv", "ab") as table:
            table.write(to_csv([_row(run)]).encode())

    def write_table(self) -> None:
        rows = [_row(self.runs[key]) for key in sorted(self.runs)]
        write_bytes(self._folder / "results.csv", to_csv([[*_COLUMNS, "solution"], *rows]).encode())


@contextlib.contextmanager
def open_study(folder: FilePath, wanted: dict[str, dict[str, Any]]) -> Iterator[Study]:
    """Creates or resumes a study with the `wanted` settings, instances and algorithms."""
    import filelock

    path = Path(folder)
    path.mkdir(parents=True, exist_ok=True)
    if not (path / "manifest.json").exists() and any(
        (path / name).exists() for name in ("results.csv", "runs")
    ):
        raise InputError(f"{path}: holds results but no manifest.json; use another folder")
    lock = filelock.FileLock(path / ".lock")
    try:
        lock.acquire(blocking=False)
    except filelock.Timeout:
        raise InputError(f"{path}: in use by another bench") from None
    with contextlib.ExitStack() as cleanup:
        cleanup.callback(lock.release)
        study = Study(path, wanted)
        cleanup.callback(study.write_table)
        yield study


def _row(run: Run) -> list[Any]:
    return [
        *(getattr(run, column) for column in _COLUMNS),
        "" if run.error else f"{_stem(run)}.txt",
    ]


def _processor() -> str:
    with contextlib.suppress(OSError):
        if model := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()):
            return model[1]
    return platform.processor() or platform.machine()
