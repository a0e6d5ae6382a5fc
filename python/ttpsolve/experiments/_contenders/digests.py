"""Digests of code, so that runs of different versions can be told apart."""

import contextlib
import functools
import hashlib
import os
import re
import sys
import sysconfig
from collections.abc import Iterable
from pathlib import Path
from types import ModuleType

_LARGE_FILE = 1 << 20
_IMPORT = re.compile(rb"(?m)^\s*(?:from\s+(\w+)|import\s+(.+))")


def digest_of_files(paths: Iterable[str]) -> str:
    """Of the content of those paths that are readable files."""
    digest = hashlib.sha256()
    for path in paths:
        with contextlib.suppress(OSError, ValueError):
            if os.path.isfile(path) and (status := os.stat(path)).st_size < 1 << 28:
                is_large = status.st_size > _LARGE_FILE
                read = _read_once if is_large else _read_once.__wrapped__
                digest.update(read(path, status.st_size, status.st_ctime_ns))
    return digest.hexdigest()[:12]


@functools.lru_cache(maxsize=4)
def _read_once(path: str, size: int, changed: int) -> bytes:
    """The other arguments only tell the cache when to read again."""
    return Path(path).read_bytes()


def with_imported_neighbours(paths: Iterable[str]) -> list[str]:
    """Adds the modules and packages that Python scripts import from beside themselves."""
    found = list(paths)
    for path in found:  # The list grows during the loop.
        if not path.endswith(".py") or not os.path.isfile(path) or not os.access(path, os.R_OK):
            continue
        for source, names in _IMPORT.findall(Path(path).read_bytes()):
            for name in re.findall(r"(?:^|,)\s*(\w+)", (source or names).decode(errors="replace")):
                place = Path(path).with_name(name)
                files = [place.with_suffix(".py"), *sorted(place.glob("**/*.py"))]
                found += [str(file) for file in files if file.is_file() and str(file) not in found]
    return found


def users_modules() -> dict[str, ModuleType]:
    """The loaded modules that are neither installed packages nor ours, by their files."""
    library = tuple(os.path.join(sysconfig.get_path(one), "") for one in ("stdlib", "platstdlib"))
    return {
        file: module
        for name, module in sorted(sys.modules.items())
        if isinstance(file := getattr(module, "__dict__", {}).get("__file__"), str)
        and name.partition(".")[0] not in ("ttpsolve", "__main__")
        and not file.startswith(library)
        and not re.search(r"[/\\](site|dist)-packages[/\\]", file)
    }
