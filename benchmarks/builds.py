"""Builds a commit and the working tree side by side, for the benchmarks that compare them."""

import subprocess
import sys
from pathlib import Path

import click

ROOT = Path(__file__).parents[1]
keep_option = click.option(
    "--keep", type=Path, default=ROOT / "build/versus", help="Holds the builds."
)


def build_both(commit: str, keep: Path) -> tuple[Path, Path]:
    """The folders from which to import the commit's ttpsolve and the working tree's."""
    return _build_commit(commit, keep.absolute()), _install(ROOT, keep.absolute() / "tree")


def _install(source: Path, folder: Path) -> Path:
    """With its dependencies, so that it runs without this environment's packages."""
    options = ["--quiet", "--upgrade", "--target", folder / "site", f"-Cbuild-dir={folder}/build"]
    subprocess.run([sys.executable, "-m", "pip", "install", *map(str, options), source], check=True)
    return folder / "site"


def _build_commit(commit: str, keep: Path) -> Path:
    full = subprocess.check_output(["git", "-C", ROOT, "rev-parse", commit], text=True).strip()
    folder = keep / full
    if not (folder / "site" / "ttpsolve").exists():
        (folder / "source").mkdir(parents=True, exist_ok=True)
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", full])
        subprocess.run(["tar", "-x", "-C", folder / "source"], input=archive, check=True)
        _install(folder / "source", folder)
    return folder / "site"
