"""An HDF5 file, read by pyfive, which only these files need."""

import contextlib
import importlib
import io
import sys
import warnings
from collections.abc import Iterator
from typing import Any

from ...numerics.checks import InputError

SIGNATURE = b"\x89HDF\r\n\x1a\n"

_MOST_READS = 100_000
"""A port takes a few hundred. Damage can make a file's index point to itself."""

_DAMAGED = (
    "the HDF5 file is damaged or incomplete, or has been saved again in a form that cannot be "
    "read; give it as the solver wrote it, once that has finished"
)


class _Content(io.BytesIO):
    """A file that cannot be read for ever, nor past its end."""

    def __init__(self, data: bytes) -> None:
        super().__init__(data)
        self._size, self._reads = len(data), 0

    def read(self, size: int | None = -1) -> bytes:
        self._reads += 1
        if self._reads > _MOST_READS or self.tell() > self._size:
            raise InputError(_DAMAGED)
        return super().read(size)


def is_hdf5(data: bytes) -> bool:
    """Check the start of the signature. The rest of it only shows damage in transfer."""
    return data.startswith(SIGNATURE[:4])


@contextlib.contextmanager
def opened(data: bytes) -> Iterator[Any]:
    """Open the file's root group. Any failure to read it raises an `InputError`."""
    pyfive = _library()
    try:
        with warnings.catch_warnings(action="ignore"):
            yield pyfive.File(_Content(data))
    except (InputError, ImportError):
        raise
    except Exception:  # pyfive trusts its input, so damage may raise anything.
        raise InputError(_DAMAGED) from None


def _library() -> Any:
    try:
        return importlib.import_module("pyfive")
    except ImportError:
        if sys.platform == "emscripten":
            advice = "which could not be downloaded; check the connection, and give the file again"
        else:
            advice = "which is not installed; run: python -m pip install pyfive"
        raise InputError(f"the file is HDF5, and needs the reader pyfive, {advice}") from None
