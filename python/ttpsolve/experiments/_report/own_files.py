"""Writes a report over an earlier one, without touching what the user put there or edited."""

import contextlib
import hashlib
import json
import os
import warnings
from pathlib import Path

from ttpsolve import InputError
from ttpsolve._io.paths import FilePath
from ttpsolve._io.writing import write_bytes

_LIST = ".report-files.json"  # For each file of a report, the digests of what we wrote there.


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


class ReportFolder:
    """A file is ours if it is still as the last report wrote it, and is not among the `inputs`."""

    def __init__(self, path: Path, *inputs: FilePath) -> None:
        self.path = path
        self._ours: dict[str, list[str]] = {}
        read = {Path(one).resolve() for one in inputs}
        with contextlib.suppress(OSError, ValueError, TypeError):  # Without a list, none is ours.
            listed = dict(json.loads((path / _LIST).read_bytes()))
            for file in [*path.glob("report.*"), *path.glob("tables/*"), *path.glob("figures/*")]:
                name = file.relative_to(path).as_posix()
                is_listed = name in listed and file.resolve() not in read
                if is_listed and (digest := _digest(file.read_bytes())) in listed[name]:
                    self._ours[name] = [digest]

    def free_name(self, name: str) -> str:
        """The name itself, or with ".ttpsolve" in it if a user's file has that name."""
        other = ".ttpsolve.".join(name.rsplit(".", 1))
        for one in (name, other):
            if one in self._ours or not os.path.lexists(self.path / one):
                return one
        raise InputError(f"{self.path / name} and {self.path / other} are not ours; use -o FOLDER")

    def write(self, files: dict[str, bytes]) -> None:
        if taken := [str(self.path / name) for name in files if self.free_name(name) != name]:
            more = f" and {len(taken) - 3} more" if taken[3:] else ""
            warnings.warn(
                f"kept what is not ours or was edited: {', '.join(taken[:3])}{more}; "
                "the new files have .ttpsolve in their names",
                stacklevel=3,
            )
        files = {self.free_name(name): content for name, content in files.items()}
        for name in files:
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        # The list comes first and covers both reports, in case we are killed halfway.
        new = {name: [_digest(files[name]), *self._ours.get(name, [])] for name in files}
        write_bytes(self.path / _LIST, json.dumps(self._ours | new).encode())
        for name, content in files.items():
            write_bytes(self.path / name, content)
        for name in self._ours.keys() - files.keys():
            (self.path / name).unlink()
        self._ours = new
