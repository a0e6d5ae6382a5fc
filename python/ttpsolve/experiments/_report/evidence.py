"""Reads what a report is about: a study or a spreadsheet, and the best known values."""

import os
import unicodedata
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ttpsolve import InputError
from ttpsolve._io.paths import FilePath, source_name
from ttpsolve._io.spreadsheets import sheet_names
from ttpsolve._model import checks
from ttpsolve.catalogue._entry import find_entry, find_orienteering_entry
from ttpsolve.catalogue._gap import SEND_IT_IN
from ttpsolve.experiments._report.csv_results import read_best_known, read_results
from ttpsolve.experiments._report.provenance import boxes_table, notes_on_code, settings_table
from ttpsolve.experiments._report.results import Known, Results
from ttpsolve.experiments._report.running_times import notes_on_times, overruns, times_table
from ttpsolve.experiments._report.tables import Table
from ttpsolve.experiments._study.folder import read_curves, read_manifest, read_records
from ttpsolve.experiments._study.run import Run


@dataclass(frozen=True)
class Evidence:
    title: str
    folder: Path  # The study's, or the one that holds the spreadsheet.
    is_study: bool
    results: Results
    tables: list[Table]  # On how the runs were made.
    cautions: list[str]  # What may make the comparison unfair.
    notes: list[str]

    def curves(self, run: Run) -> dict[str, Any]:
        return read_curves(self.folder, run) if self.is_study else {}


def gather(
    source: FilePath,
    best_known: FilePath | None,
    columns: Mapping[str, str] | None,
    sheet: str | Mapping[str, str] | None,
) -> Evidence:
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
    _warn_of_twins("algorithms", (run.algorithm for run in runs))
    _warn_of_twins("instances", (run.instance for run in runs))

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
            n: Known(e.published, True, e.source)
            for n, e in entries.items()
            if e.published is not None
        }
        ours = {
            n: Known(e.ours, True, e.ours_source) for n, e in entries.items() if e.ours is not None
        }
        highest = {
            n: Known(e.best_known, True, e.best_known_source)
            for n, e in entries.items()
            if e.best_known is not None and n in ours
        }
    else:
        known = {
            n: Known(box["published"], False, box["source"])
            for n, box in boxes.items()
            if box["published"]
        }
        ours, highest = {}, {}
    given = {}
    if best_known is not None:
        given = read_best_known(
            checks.path("best_known", best_known), names, columns, sheets["best_known"]
        )
        known |= {
            n: Known(value, False, source_name(Path(best_known).name)) for n, value in given.items()
        }
    results = Results(runs, known, ours, "objective" if boxes is None else "hypervolume")
    results.highest = {name: one for name, one in highest.items() if name not in given}
    settings = manifest.get("settings", {})
    results.late = frozenset(overruns(results, settings.get("time_limit")))

    notes = []
    if published := results.known.keys() - given.keys():
        sources = "; ".join(sorted({results.known[name].source for name in published}))
        notes.append(f"Best known is the best published value that we know of ({sources}).")
    if from_file := len(results.known.keys() & given.keys()):
        notes.append(f"{from_file} best known value(s) come from {source_name(best_known or '')}.")
    if results.ours:
        notes.append(
            "ttpsolve's best is no result of this study. Its authors measured it with the solver "
            "auto, mostly in seconds, so it is no optimum. The highest known value is the higher "
            "of it and the published one: to pass only the published one is no record."
        )
    if records_set := results.above_highest():
        notes.append(
            f"On {len(records_set)} instance(s), such as {records_set[0]}, a run passes the "
            f"highest value that we know of; {SEND_IT_IN}."
        )
    if by_name := len(published - identified.keys()):
        notes.append(f"{by_name} instance(s) are taken to be a benchmark's by their name alone.")
    if (results.known or best_known is not None) and (lacking := len(names) - len(results.known)):
        notes.append(f"{lacking} instance(s) have no best known value.")
    if results.known:
        notes.append("A gap is a shortfall, so a negative one is better than the best known value.")
    tables = []
    if is_study:
        times = times_table(results, records, settings.get("time_limit"))
        tables = [settings_table(manifest, records), times, boxes_table(boxes or {})]
    return Evidence(
        source_name(path.resolve().name),
        path if is_study else path.parent,
        is_study,
        results,
        tables,
        [*notes_on_times(results, records, settings), *notes_on_code(records)] if is_study else [],
        notes,
    )


def _warn_of_twins(kind: str, names: Iterable[str]) -> None:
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
