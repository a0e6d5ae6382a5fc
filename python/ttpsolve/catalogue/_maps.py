"""Gets TSPLIB's maps (Reinelt, 1991): from a folder, from the cache, or by fetching them once."""

import contextlib
import hashlib
import os
import re
import warnings
from pathlib import Path

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.paths import source_name
from ttpsolve._io.reading import read_bytes
from ttpsolve._io.writing import write_bytes
from ttpsolve._model.instance import Instance, wrap
from ttpsolve.catalogue import _tables
from ttpsolve.catalogue._download import DownloadFailed, download
from ttpsolve.catalogue._identify import fingerprint

ADDRESS = "https://raw.githubusercontent.com/mastqe/tsplib/775541365dc3f7f3cd6faa8d0e206036d2c45e0e"
VARIABLE = "TTPSOLVE_TSPLIB"


def read_map(name: str) -> tuple[Instance, bytes]:
    """The cities as an instance without items, and their file."""
    place = os.environ.get(VARIABLE) or ADDRESS
    path = _cache() / f"{name}.tsp"
    if re.match(r"(?i)https?://", place):
        content = (
            path.read_bytes() if _cached(name) else _fetch(name, f"{place.rstrip('/')}/{name}.tsp")
        )
    else:
        path = _in_folder(name, Path(place.removeprefix("file://")).expanduser())
        content = read_bytes(path)
    cities = wrap(_core.parse_map(content, source_name(path)))
    if fingerprint(cities.coordinates) != _tables.maps()[name].fingerprint:
        raise InputError(f"{path}: its cities are not those of TSPLIB's {name}")
    return cities, content


def _in_folder(name: str, folder: Path) -> Path:
    for ending in (".tsp", ".tsp.gz", ".tsp.xz"):
        if (folder / f"{name}{ending}").is_file():
            return folder / f"{name}{ending}"
    if cached := _cached(name):
        return cached
    fault = f"holds no {name}.tsp or {name}.tsp.gz" if folder.is_dir() else "is no folder"
    raise InputError(
        f"{VARIABLE} names {folder}, which {fault}; "
        f"put the map there, or unset {VARIABLE} to fetch it"
    )


def _cache() -> Path:
    import platformdirs

    return platformdirs.user_cache_path("ttpsolve") / "tsplib"


def _cached(name: str) -> Path | None:
    path = _cache() / f"{name}.tsp"
    with contextlib.suppress(OSError):
        if hashlib.sha256(path.read_bytes()).hexdigest() == _tables.maps()[name].sha256:
            return path
    return None


_uncached: dict[str, bytes] = {}  # The maps that the cache would not take, by address.


def _fetch(name: str, address: str) -> bytes:
    """Downloads a map, and keeps it in the cache if it can."""
    if address in _uncached:
        return _uncached[address]
    try:
        content = download(address)
        if hashlib.sha256(content).hexdigest() != _tables.maps()[name].sha256:
            raise DownloadFailed("its checksum is wrong")
    except DownloadFailed as cause:
        raise InputError(
            f"cannot fetch {address}: {cause}; get {name}.tsp from TSPLIB "
            f"and set {VARIABLE} to its folder, or to another address"
        ) from None
    try:
        path = _cache() / f"{name}.tsp"
        path.parent.mkdir(parents=True, exist_ok=True)
        if not _cached(name):  # Another process may have been quicker.
            path.unlink(missing_ok=True)  # A damaged file would pass on its permissions.
            write_bytes(path, content)
    except OSError as error:
        _uncached[address] = content
        warnings.warn(f"cannot keep {name}.tsp in {_cache()}: {error.strerror}", stacklevel=2)
    return content
