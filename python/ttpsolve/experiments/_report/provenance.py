"""What a report says about how its runs were made."""

import shlex
from collections import Counter
from collections.abc import Iterable
from typing import Any

from ttpsolve._io.tables import Cell
from ttpsolve.experiments._report.tables import Table
from ttpsolve.experiments._study.run import Records, Run


def settings_table(manifest: dict[str, Any], records: dict[Run, dict[str, Any]]) -> Table:
    def distinct(key: str) -> list[Any]:
        """Runs of release 0.1.0 do not say; the manifest does."""
        values = (record.get(key, manifest.get(key)) for record in records.values())
        return list({repr(value): value for value in values if value is not None}.values())

    settings = manifest["settings"]
    rows = [
        ("time limit", f"{settings['time_limit']} s" if settings.get("time_limit") else "none"),
        *([("iterations", str(settings["iterations"]))] if settings.get("iterations") else []),
        ("threads a run", str(settings.get("threads"))),
        *(("grace", f"{seconds} s") for seconds in distinct("grace")),
        ("seeds", _seeds(records)),
        *((f"algorithm {label}", _algorithm(one)) for label, one in manifest["algorithms"].items()),
        *((f"code of {label}", _listed(codes)) for label, codes in _codes(records).items()),
        ("ttpsolve", ", ".join(map(str, distinct("package_version")))),
        *(("machine", _machine(one)) for one in distinct("machine")),
    ]
    cells: list[list[Cell]] = [list(row) for row in rows]
    return Table("settings", "How the runs were made", ["setting", "value"], cells, labels=2)


def _codes(records: Records) -> dict[str, Counter[str]]:
    """By algorithm, how many finished runs each version of its code has made."""
    codes: dict[str, Counter[str]] = {}
    for run, record in records.items():
        if not run.error and record.get("code"):
            codes.setdefault(run.algorithm, Counter())[str(record["code"])] += 1
    return codes


def _listed(codes: Counter[str]) -> str:
    return ", ".join(
        f"{code} ({count} runs)" if len(codes) > 1 else code for code, count in codes.items()
    )


def notes_on_code(records: Records) -> list[str]:
    return [
        f"The runs of {label} come from {len(codes)} different digests of its code."
        for label, codes in _codes(records).items()
        if len(codes) > 1
    ]


def boxes_table(boxes: dict[str, dict[str, Any]]) -> Table:
    keys = ("time", "profit", "area")
    rows: list[list[Cell]] = [
        [name, *(float(box[key]) for key in keys), box["max_solutions"]]
        for name, box in boxes.items()
    ]
    header = ["instance", "up to time", "down to profit", "divided by", "solutions"]
    return Table("boxes", "How hypervolumes are measured", header, rows)


def _seeds(runs: Iterable[Run]) -> str:
    counts = Counter(run.seed for run in runs)
    seeds = sorted(counts)
    is_range = len(seeds) > 1 and seeds == list(range(seeds[0], seeds[-1] + 1))
    listed = f"{seeds[0]} to {seeds[-1]}" if is_range else ", ".join(map(str, seeds))
    return listed + ("" if len(set(counts.values())) == 1 else ", not all for every algorithm")


def _algorithm(settings: Any) -> str:
    match settings:
        case {"command": list(words), "files": dict(files)}:
            given_files = ", ".join(f"{place}={source}" for place, source in files.items())
            return f"{_algorithm({'command': words})}, with {given_files}"
        case {"command": list(words)}:
            return " ".join(
                w if "{" in w and " " not in w else shlex.quote(w) for w in map(str, words)
            )
        case {"function": origin, "arguments": dict(bound)}:
            return ", ".join([f"the function {origin}", *(f"{k}={v}" for k, v in bound.items())])
        case {"function": origin}:
            return f"the function {origin}"
        case {"algorithm": name, "parameters": dict(parameters), "tour": tour, "packing": packing}:
            given = {**parameters, "tour": tour, "packing": packing}
            return ", ".join([str(name), *(f"{k}={v}" for k, v in given.items() if v is not None)])
    return str(settings)


def _machine(machine: Any) -> str:
    match machine:
        case {"processor": processor, "cores": cores, "platform": platform, "python": python}:
            return f"{processor}, {cores} cores, {platform}, Python {python}"
    return str(machine)
