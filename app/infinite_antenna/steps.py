"""Slow work that is written as a generator: it yields its progress, and returns its result."""

from collections.abc import Generator, Iterator
from typing import Generic, TypeVar

Step = TypeVar("Step")
Result = TypeVar("Result")


class Steps(Generic[Step, Result]):
    """An iterator over the steps of some work, which keeps the result that a `for` would drop."""

    result: Result
    """There is one after the last step."""

    def __init__(self, work: Generator[Step, None, Result]) -> None:
        self._steps = self._keeping_result(work)

    def __iter__(self) -> Iterator[Step]:
        return self._steps

    def finish(self) -> Result:
        """Take all the steps that are left."""
        for _ in self:
            pass
        return self.result

    def _keeping_result(self, work: Generator[Step, None, Result]) -> Iterator[Step]:
        self.result = yield from work
