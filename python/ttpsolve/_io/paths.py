"""Paths, and how messages name them."""

import os
import re

from ttpsolve._model import checks

FilePath = str | os.PathLike[str]

INSTANCE_ENDING = re.compile(r"\.(ttp|thop)(\.gz|\.xz)?$", re.IGNORECASE)


def source_name(path: FilePath) -> str:
    """How messages name a file."""
    name = checks.text("the path", checks.path("the path", path))
    return "<stdin>" if path == "-" else name
