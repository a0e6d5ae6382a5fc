"""Writes a report over an earlier one, without touching what the user put there or edited."""

import contextlib
import hashlib
import json
import re
import warnings
from pathlib import Path

from ttpsolve import InputError
from ttpsolve._io.paths import FilePath
from ttpsolve._io.writing import check_output, write_bytes

_LIST = ".report-files.json"  # The digest of each file that the last report wrote.
_OURS = re.compile(r"(report|(tables|figures)/[\w-]+)(\.ttpsolve)?\.(html|tex|csv|md|pdf|svg)")
_OLD_NAMES = re.compile(
    r"report\.(html|tex)|figures/(critical_difference|.*-[0-9a-f]{8})\.(pdf|svg)"
    r"|tables/(settings|ranking|means|best|gaps|comparison|failures|post_hoc|summary|tests"
    r"|edge_distance(_comparison)?)\.(csv|md|tex)"
)


def replace_report(folder: Path, files: dict[str, bytes], *inputs: FilePath) -> dict[str, Path]:
    """Returns where each file went. One whose name the user has taken gets ".ttpsolve" in it."""
    ours = _earlier_files(folder) - {_relative(folder, one) for one in inputs}
    places = {}
    for name, content in files.items():
        place = name
        if name not in ours and _holds_other(folder / name, content):
            place = ".ttpsolve.".join(name.rsplit(".", 1))
            if place not in ours and _holds_other(folder / place, content):
                raise InputError(
                    f"{folder / name} and {folder / place} are not ours; use -o FOLDER"
                )
            warnings.warn(
                f"{folder / name} is not ours or was edited, so ours is {place}", stacklevel=3
            )
        places[name] = place
        (folder / place).parent.mkdir(parents=True, exist_ok=True)
        check_output(folder / place, *inputs)

    # The list comes first and holds both reports, so that a kill leaves no file of ours unknown.
    digests = {places[name]: [_digest(content)] for name, content in files.items()}
    both = {name: [_digest((folder / name).read_bytes())] for name in ours}
    both |= {name: new + both.get(name, []) for name, new in digests.items()}
    write_bytes(folder / _LIST, json.dumps(both).encode())
    for name, content in files.items():
        write_bytes(folder / places[name], content)
    for name in ours - digests.keys():
        (folder / name).unlink()
    write_bytes(folder / _LIST, json.dumps(digests).encode())
    return {name: folder / place for name, place in places.items()}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def _relative(folder: Path, path: FilePath) -> str:
    place = Path(path).resolve()
    return (
        place.relative_to(folder.resolve()).as_posix()
        if place.is_relative_to(folder.resolve())
        else ""
    )


def _holds_other(path: Path, content: bytes) -> bool:
    return path.is_file() and path.read_bytes() not in (b"", content)


def _earlier_files(folder: Path) -> set[str]:
    """The files of an earlier report that are still as it wrote them."""
    with contextlib.suppress(OSError, ValueError, AttributeError, TypeError):
        return {
            name
            for name, digests in json.loads((folder / _LIST).read_bytes()).items()
            if _OURS.fullmatch(name)
            and (folder / name).is_file()
            and _digest((folder / name).read_bytes()) in digests
        }
    return _files_of_an_old_release(folder)


def _files_of_an_old_release(folder: Path) -> set[str]:
    """Releases up to 0.2.0 kept no list. They wrote the page last, so none of theirs is newer."""
    page = folder / "report.html"
    if not page.is_file() or b"is the number of wins less the number" not in page.read_bytes():
        return set()
    paths = (
        path for pattern in ("report.*", "tables/*", "figures/*") for path in folder.glob(pattern)
    )
    names = {
        name
        for path in paths
        if _OLD_NAMES.fullmatch(name := path.relative_to(folder).as_posix())
        and path.is_file()
        and path.stat().st_mtime <= page.stat().st_mtime + 1
    }
    if "report.tex" in names and not (folder / "report.tex").read_bytes().startswith(
        b"% Written by ttpsolve"
    ):
        names.remove("report.tex")
    return names
