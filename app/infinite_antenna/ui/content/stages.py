"""Slow work in stages, between which the page shows progress and takes newer input.

A view's `draw`, or a download, is written as a generator and marked `@InStages`:

    @InStages
    def draw(state: State) -> Stages[Outputs]:
        yield Progress("Sweeping", 0.0, {"summary": ...})
        ...
        return {"summary": ..., "sweep": ...}

A stage cannot be interrupted, so each should take no more than about 0.2 s in the browser.
"""

from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeAlias, TypeVar

from ...steps import Steps
from ..state.state import State

Result = TypeVar("Result")


@dataclass(frozen=True)
class Progress:
    """What is being done, the fraction of it that is done, and any outputs to show meanwhile."""

    doing: str
    done: float
    outputs: Mapping[str, Any] = field(default_factory=dict)


Stages: TypeAlias = Generator[Progress, None, Result]


@dataclass(frozen=True)
class InStages(Generic[Result]):
    """Called as a plain function of the state, it runs through all its stages."""

    stages: Callable[[State], Stages[Result]]

    def __call__(self, state: State) -> Result:
        return Steps(self.stages(state)).finish()


class Job(Generic[Result]):
    """Work on one state. It does its first stage at once, and a plain function has only one."""

    result: Result
    """There is one when `progress` is None."""

    def __init__(self, work: Callable[[State], Result], state: State) -> None:
        self.progress: Progress | None = None
        if isinstance(work, InStages):
            self._stages: Steps[Progress, Result] = Steps(work.stages(state))
            self.step()
        else:
            self.result = work(state)

    def step(self) -> None:
        """Do the next stage. A stage that raises an error is the last."""
        self.progress = None
        self.progress = next(iter(self._stages), None)
        if self.progress is None:
            self.result = self._stages.result
