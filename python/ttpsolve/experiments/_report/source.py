"""Reads what a report is about: a study or a spreadsheet, and the best known values."""

import os
import unicodedata
import warnings
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ttpsolve import InputError
from ttpsolve._io.paths import FilePath, source_name
from ttpsolve._io.spreadsheets import sheet_names
from ttpsolve._model import checks
from ttpsolve.catalogue._entry import find_entry, find_orienteering_entry
from ttpsolve.catalogue._gap import SEND_IT_IN, passes
from ttpsolve.experiments._report.csv_results import read_best_known, read_results
from ttpsolve.experiments._report.provenance import boxes_table, notes_on_code, settings_table
from ttpsolve.experiments._report.results import Known, Results
from ttpsolve.experiments._report.running_times import notes_on_times, overruns, times_table
from ttpsolve.experiments._report.tables import Table
from ttpsolve.experiments._study.folder import read_curves, read_manifest, read_records
from ttpsolve.experiments._study.run import Run


@dataclass(frozen=True)
class Source:
    title: str
    folder: Path  # The study's, or the one that holds the spreadsheet.
    is_study: bool
    results: Results
    tables: list[Table]  # On how the runs were made.
    caveats: list[str]  # What may make the comparison unfair.
    notes: list[str]

    def curves(self, run: Run) -> dict[str, Any]:
        return read_curves(self.folder, run) if self.is_study else {}


def read_source(
    source: FilePath,
    best_known: FilePath | None,
    columns: Mapping[str, str] | None,
    sheet: str | Mapping[str, str] | None,
) -> Source:
    path = Path(checks.path("the source", source))
    if not (path / "manifest.json").exists() and (path / "results.csv").exists():
        source = path = path / "results.csv"
    sheets = sheet_names(sheet, ["results", "best_known"])
    is_study = os.path.isdir(path)
    manifest = read_manifest(path) if is_study else {}
    records = read_records(path) if is_study else {}
    runs = list(records) if is_study else read_results(source, columns, sheets["results"])
    if all(run.error for run in runs):
        cause = f"; the first failed because {runs[0].error}" if runs and is_study else ""
        raise InputError(f"{source_name(source)}: holds no finished run{cause}")
    _warn_of_similar_names("algorithms", (run.algorithm for run in runs))
    _warn_of_similar_names("instances", (run.instance for run in runs))

    # A study knows its instances by their content. Elsewhere there is only the name.
    names = dict.fromkeys(run.instance for run in runs)
    identified = manifest.get("benchmarks", {})
    benchmarks = {name: str(identified.get(name, name)) for name in names}
    entries = {
        name: entry
        for name, benchmark in benchmarks.items()
        if (entry := find_entry(benchmark) or find_orienteering_entry(benchmark))
    }
    boxes = manifest.get("boxes")
    if boxes is None:
        known = {
            name: Known(entry.best_known, True, entry.best_known_source)
            for name, entry in entries.items()
            if entry.best_known is not None
        }
        published = {
            name: Known(entry.published, True, entry.source)
            for name, entry in entries.items()
            if entry.published is not None
        }
    else:
        known = published = {
            name: Known(box["published"], False, box["source"])
            for name, box in boxes.items()
            if box["published"]
        }
    given = {}
    if best_known is not None:
        values = read_best_known(
            checks.path("best_known", best_known), names, columns, sheets["best_known"]
        )
        origin = source_name(Path(best_known).name)
        given = {name: Known(value, False, origin) for name, value in values.items()}
    results = Results(
        runs, known | given, published, "objective" if boxes is None else "hypervolume"
    )
    settings = manifest.get("settings", {})
    results.late = frozenset(overruns(results, settings.get("time_limit")))

    notes = _notes_on_best_known(results, given.keys())
    if by_name := len(results.published.keys() - identified.keys()):
        notes.append(f"{by_name} instance(s) are taken to be a benchmark's by their name alone.")
    if (results.known or best_known is not None) and (lacking := len(names) - len(results.known)):
        notes.append(f"{lacking} instance(s) have no best known value.")
    tables = []
    if is_study:
        times = times_table(results, records, settings.get("time_limit"))
        tables = [settings_table(manifest, records), times, boxes_table(boxes or {})]
    return Source(
        source_name(path.resolve().name),
        path if is_study else path.parent,
        is_study,
        results,
        tables,
        [*notes_on_times(results, records, settings), *notes_on_code(records)] if is_study else [],
        notes,
    )


def _notes_on_best_known(results: Results, given: Collection[str]) -> list[str]:
    notes = []
    listed = {name: known for name, known in results.known.items() if name not in given}
    if any(known != results.published.get(name) for name, known in listed.items()):
        notes.append(
            "Best known is the better of the best published value and ttpsolve's own best. That "
            "is no result of this study, and no optimum: it comes from short runs of auto."
        )
    elif listed:
        notes.append("Best known is here the best published value that we know of.")
    if from_file := [known for name, known in results.known.items() if name in given]:
        notes.append(f"{len(from_file)} best known value(s) come from {from_file[0].source}.")
    passed = [
        name
        for name, known in listed.items()
        if (found := results.best_found(name)) and passes(found.value, known.value)
    ]
    if passed and results.measure == "objective":
        notes.append(
            f"On {len(passed)} instance(s), such as {passed[0]}, a run passes the best known "
            f"value; {SEND_IT_IN}."
        )
    if results.known:
        notes.append("A gap is a shortfall, so a negative one is better than the best known value.")
    return notes


def _warn_of_similar_names(kind: str, names: Iterable[str]) -> None:
    first: dict[str, str] = {}
    for name in dict.fromkeys(names):
        earlier = first.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)
        if earlier != name:
            how = "case" if earlier.casefold() == name.casefold() else "Unicode form"
            shown = repr if how == "case" else ascii
            warnings.warn(
                f"the {kind} {shown(earlier)} and {shown(name)} differ only in their {how}, "
                "and are counted apart",
                stacklevel=4,
            )
