"""scikit-build-core, with a source archive that holds only the files that git tracks.

On its own it packs every file that is not ignored, such as a user's instances and studies.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from scikit_build_core import build
from scikit_build_core.build import *  # noqa: F403  # These are all the other hooks.


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:  # type: ignore[no-redef]
    root, target = Path.cwd(), os.path.abspath(sdist_directory)
    if not (root / ".git").exists():  # This is an unpacked archive, which holds nothing else.
        return build.build_sdist(target, config_settings)
    listing = subprocess.check_output(["git", "ls-files", "-z"])
    with tempfile.TemporaryDirectory() as copy:
        for name in filter(os.path.isfile, os.fsdecode(listing).split("\0")):
            Path(copy, name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(name, Path(copy, name))
        os.chdir(copy)
        try:
            return build.build_sdist(target, config_settings)
        finally:
            os.chdir(root)
