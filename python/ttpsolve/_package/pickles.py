"""Keeps users' pickles loadable while private modules move.

A pickle names each class or function by its module. New pickles get the public module, which never
moves. Releases 0.1.0 and 0.2.0 wrote private ones, so those names still lead to the public objects.
"""

import sys
from types import ModuleType
from typing import Any

#: For each public module, the private modules in which earlier releases defined its names.
_FORMER_MODULES = {
    "ttpsolve": "_algorithms _front _generate _instance _instance_writer _io _result _solution "
    "_solve",
    "ttpsolve.parts": "_itinerary _prices",
    "ttpsolve.catalogue": "catalogue._entry catalogue._identify catalogue._names",
    "ttpsolve.experiments": "experiments._algorithms experiments._algorithms.command "
    "experiments._algorithms.function experiments._algorithms.variant experiments._bench "
    "experiments._report experiments._reporting experiments._reporting.report experiments._runs "
    "experiments._statistics experiments._study",
    "ttpsolve.plotting": "plotting._front plotting._solution",
}


def make_public(module_name: str) -> None:
    """Makes a public module the home of the names in its `__all__`."""
    public = sys.modules[module_name]
    for name in public.__all__:
        if callable(value := vars(public).get(name)):
            value.__module__ = module_name

    def look_up(name: str) -> Any:
        if name not in public.__all__:
            raise AttributeError(name)
        return getattr(public, name)

    for former in _FORMER_MODULES[module_name].split():
        name = f"ttpsolve.{former}"
        vars(sys.modules.setdefault(name, ModuleType(name)))["__getattr__"] = look_up
