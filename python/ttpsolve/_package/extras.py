import importlib.util

_MODULES = {
    "plot": ["matplotlib"],
    "route": ["python_calamine", "xlsxwriter", "folium"],
    "study": ["scipy", "matplotlib", "jinja2", "pylatexenc"],
    "cluster": ["distributed"],
    "lkh": ["elkai"],
}


class MissingExtra(ImportError):
    """An optional part of the package is not installed."""


def install_command(extra: str) -> str:
    return f'pip install ".[{extra}]" in the ttpsolve source folder'


def is_installed(extra: str) -> bool:
    try:
        return all(importlib.util.find_spec(module) for module in _MODULES[extra])
    except (ImportError, ValueError):
        return False


def require(extra: str) -> None:
    if not is_installed(extra):
        raise MissingExtra(f"this needs the extra ttpsolve[{extra}]: run {install_command(extra)}")
