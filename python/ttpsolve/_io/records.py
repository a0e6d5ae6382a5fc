"""Remembers, in the user's cache folder, what ttpsolve last wrote to each output.

Neither a solution nor a picture names its task, so their content cannot tell whose they are.
"""

import contextlib
import hashlib
import json
import os
from pathlib import Path
from typing import Any, NamedTuple

import platformdirs


class Record(NamedTuple):
    """The hashes of an output's content and of its task, and the score of its result."""

    content: str
    task: str
    score: Any


def store_record(output: str, record: Record) -> None:
    """A record that is lost only costs a needless copy, so a failure is ignored."""
    with contextlib.suppress(OSError, RuntimeError):
        path = _path_of_record(output)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(record))


def load_record(output: str) -> Record | None:
    try:
        return Record(*json.loads(_path_of_record(output).read_bytes()))
    except (OSError, RuntimeError, ValueError, TypeError):
        return None


def _path_of_record(output: str) -> Path:
    name = hashlib.sha256(os.fsencode(os.path.realpath(output))).hexdigest()
    return platformdirs.user_cache_path("ttpsolve") / "outputs" / name
