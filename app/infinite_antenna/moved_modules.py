"""Lets pickles of earlier releases open, though the modules that they name have moved.

A pickle stores each class by its module's path. Importing one of the old paths below gives a
stand-in module, which looks its classes up where they are now.
"""

import importlib
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType

_PACKAGE = __name__.rpartition(".")[0]

_MOVED = {
    "numerics.antenna": "model.antenna",
    "formats": "model",
    "formats.excitation": "model.excitation",
    "formats.incident_wave": "model.incident_wave",
    "formats.mininec": "readers.mininec",
    "formats.mininec.loads": "readers.mininec.loads",
}
"""Each released module that held a pickled class, and the module that holds the class now."""


class _MovedModuleFinder:
    """A finder and loader of the old paths. It is asked only when the usual finders have failed."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith(f"{_PACKAGE}.") or _relative(name) not in _MOVED:
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        present = importlib.import_module(f"{_PACKAGE}.{_MOVED[_relative(module.__name__)]}")
        vars(module)["__getattr__"] = lambda name: getattr(present, name)


def _relative(name: str) -> str:
    return name.removeprefix(f"{_PACKAGE}.")


def install_module_finder() -> None:
    """Make the old paths importable."""
    sys.meta_path.append(_MovedModuleFinder())
