"""Gets TSPLIB's maps (Reinelt, 1991): from a folder, from the cache, or by fetching them once."""

import contextlib
import hashlib
import os
import re
from pathlib import Path

from ttpsolve import _core
from ttpsolve._core import InputError
from ttpsolve._io.files import read_bytes, source_name
from ttpsolve._model.instance import Instance, wrap
from ttpsolve.catalogue import _tables
from ttpsolve.catalogue._identify import fingerprint

ADDRESS = "https://raw.githubusercontent.com/mastqe/tsplib/775541365dc3f7f3cd6faa8d0e206036d2c45e0e"
VARIABLE = "TTPSOLVE_TSPLIB"
PATIENCE = 8  # Seconds of silence after which a fetch fails.


def read_map(name: str) -> tuple[Instance, bytes]:
    """The cities as an instance without items, and their file."""
    place = os.environ.get(VARIABLE) or ADDRESS
    if re.match(r"(?i)https?://", place):
        path = _cached(name) or _fetch(name, f"{place.rstrip('/')}/{name}.tsp")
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


def _fetch(name: str, address: str) -> Path:
    """pooch moves a file into the cache only when it is whole and verified."""
    import pooch
    from tqdm import tqdm

    logger = pooch.get_logger()
    level = logger.level
    logger.setLevel("WARNING")
    try:
        _cache().mkdir(parents=True, exist_ok=True)
        with tqdm(
            desc=f"{name}.tsp", total=1, unit="B", unit_scale=True, leave=False, disable=None
        ) as bar:
            download = pooch.HTTPDownloader(progressbar=bar, timeout=PATIENCE)
            checksum = _tables.maps()[name].sha256
            return Path(
                pooch.retrieve(address, checksum, f"{name}.tsp", _cache(), downloader=download)
            )
    except (OSError, ValueError) as error:
        raise InputError(
            f"cannot fetch {address}: {_cause(error)}; get {name}.tsp from TSPLIB "
            f"and set {VARIABLE} to its folder, or to another address"
        ) from None
    finally:
        logger.setLevel(level)


def _cause(error: OSError | ValueError) -> str:
    import requests

    if isinstance(error, requests.HTTPError) and error.response is not None:
        return f"the server answered {error.response.status_code}"
    if isinstance(error, requests.Timeout) or "timed out" in str(error):
        return f"no answer for {PATIENCE:g} s"
    if isinstance(error, requests.exceptions.ChunkedEncodingError):
        return "the file was cut short"
    if isinstance(error, requests.exceptions.SSLError):
        return "the secure connection failed"
    if isinstance(error, requests.RequestException):
        return "no connection"
    if isinstance(error, OSError):
        return f"cannot write to {_cache()}: {error.strerror}"
    return "its checksum is wrong" if "hash" in str(error) else str(error)
