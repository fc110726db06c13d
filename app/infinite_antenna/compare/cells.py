"""The cells of FDTD meshes, as they are given for several files."""

from collections.abc import Sequence
from typing import TypeVar

from ..numerics.checks import InputError
from .wording import counted

_Size = TypeVar("_Size")


def one_for_each(sizes: Sequence[_Size], results: int, name: str) -> list[_Size | None]:
    """The cell of each result, from none, from one for all, or from one for each in their order."""
    if len(sizes) <= 1:
        return [sizes[0] if sizes else None] * results
    if len(sizes) != results:
        raise InputError(
            f"{name} has {len(sizes)} sizes for {counted(results, 'result')}; give one size for "
            "all, or one for each in the order of the files"
        )
    return list(sizes)
