"""Gets TSPLIB's maps (Reinelt, 1991): from a folder, from the cache, or by fetching them once."""

import contextlib
import hashlib
import os
import re
import warnings
from pathlib import Path

import platformdirs

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.paths import source_name
from ttpsolve._io.reading import read_utf8
from ttpsolve._io.writing import write_bytes
from ttpsolve._model.instance import Instance, wrap
from ttpsolve.catalogue import _tables
from ttpsolve.catalogue._identify import fingerprint

ADDRESS = "https://raw.githubusercontent.com/mastqe/tsplib/775541365dc3f7f3cd6faa8d0e206036d2c45e0e"
VARIABLE = "TTPSOLVE_TSPLIB"


def read_map(name: str) -> tuple[Instance, bytes]:
    """The cities as an instance without items, and their file."""
    place = os.environ.get(VARIABLE) or ADDRESS
    if re.match(r"(?i)https?://", place):
        source = f"{place.rstrip('/')}/{name}.tsp"
        content = _cached(name) or _fetch(name, source)
    else:
        source, content = _from_folder(name, Path(place.removeprefix("file://")).expanduser())
    cities = wrap(_core.parse_map(content, source))
    if fingerprint(cities.coordinates) != _tables.maps()[name].fingerprint:
        raise InputError(f"{source}: its cities are not those of TSPLIB's {name}")
    return cities, content


def _from_folder(name: str, folder: Path) -> tuple[str, bytes]:
    """The file's name for messages, and its content."""
    for ending in (".tsp", ".tsp.gz", ".tsp.xz"):
        if (path := folder / f"{name}{ending}").is_file():
            return source_name(path), read_utf8(path)
    if content := _cached(name):
        return source_name(_cache_path(name)), content
    fault = f"holds no {name}.tsp or {name}.tsp.gz" if folder.is_dir() else "is no folder"
    raise InputError(
        f"{VARIABLE} names {folder}, which {fault}; "
        f"put the map there, or unset {VARIABLE} to fetch it"
    )


def _cache_path(name: str) -> Path:
    return platformdirs.user_cache_path("ttpsolve") / "tsplib" / f"{name}.tsp"


def _is_intact(name: str, content: bytes) -> bool:
    return hashlib.sha256(content).hexdigest() == _tables.maps()[name].sha256


def _cached(name: str) -> bytes | None:
    with contextlib.suppress(OSError):
        if _is_intact(name, content := _cache_path(name).read_bytes()):
            return content
    return None


_uncached: dict[str, bytes] = {}  # The maps that could not be written to the cache, by address.


def _fetch(name: str, address: str) -> bytes:
    """Downloads a map, and keeps it in the cache if it can."""
    # requests is slow to import, and a map is fetched only once.
    from ttpsolve.catalogue._download import DownloadFailed, download

    if address in _uncached:
        return _uncached[address]
    try:
        if not _is_intact(name, content := download(address)):
            raise DownloadFailed("its checksum is wrong")
    except DownloadFailed as cause:
        raise InputError(
            f"cannot fetch {address}: {cause}; get {name}.tsp from TSPLIB "
            f"and set {VARIABLE} to its folder, or to another address"
        ) from None
    path = _cache_path(name)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if not _cached(name):  # Another process may have been quicker.
            path.unlink(missing_ok=True)  # A damaged file would pass on its permissions.
            write_bytes(path, content)
    except OSError as error:
        _uncached[address] = content
        warnings.warn(f"cannot keep {path.name} in {path.parent}: {error.strerror}", stacklevel=2)
    return content
