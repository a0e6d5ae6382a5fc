"""What a report says about how its runs were made."""

import shlex
from collections import Counter
from collections.abc import Iterable
from typing import Any

from ttpsolve._io.tables import Cell
from ttpsolve.experiments._report.tables import Table
from ttpsolve.experiments._study.run import Run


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
        ("ttpsolve", ", ".join(map(str, distinct("package_version")))),
        *(("machine", _machine(one)) for one in distinct("machine")),
    ]
    cells: list[list[Cell]] = [list(row) for row in rows]
    return Table("settings", "How the runs were made", ["setting", "value"], cells, labels=2)


def _seeds(runs: Iterable[Run]) -> str:
    counts = Counter(run.seed for run in runs)
    seeds = sorted(counts)
    is_range = len(seeds) > 1 and seeds == list(range(seeds[0], seeds[-1] + 1))
    listed = f"{seeds[0]} to {seeds[-1]}" if is_range else ", ".join(map(str, seeds))
    return listed + ("" if len(set(counts.values())) == 1 else ", not all for every algorithm")


def _algorithm(settings: Any) -> str:
    match settings:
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
