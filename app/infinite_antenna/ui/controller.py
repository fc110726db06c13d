"""Moves the page from state to state, and keeps its results true to its inputs."""

import dataclasses
import math
from collections.abc import Iterable
from typing import Any

from ..numerics.checks import InputError
from .content.view import Outputs, View
from .content.wording import sentence
from .state.fields import FIELDS, OTHER_TWIN
from .state.links import follow
from .state.state import State
from .views import VIEWS

_SECONDS_PER_CYCLE = 2.5


class Controller:
    """`outputs` always belong to `state`. If there can be none, `failure` says why."""

    def __init__(self) -> None:
        self.state = State()
        self.outputs: Outputs = {}
        self.failure = ""
        self.notices: list[str] = []
        self.refused: dict[str, str] = {}
        """The text in each field that could not be used."""
        self.problems: dict[str, str] = {}
        """Why, for each of those fields."""

    @property
    def view(self) -> View:
        return VIEWS[self.state.view]

    def open(self, query: str) -> None:
        """Goes to a link: what it leaves out takes its default."""
        self._go(*follow(State(upload=self.state.upload), query, VIEWS))

    def set(self, query: str) -> None:
        """Changes just the settings in `query`."""
        self._go(*follow(self.state, query, VIEWS))

    def load(self, upload: Any) -> None:
        """Turns to the comparison of a file."""
        self._go(
            dataclasses.replace(self.state.edited({"solution": ""}), view="compare", upload=upload)
        )

    def edit(self, name: str, text: str) -> None:
        """Takes what was typed, or keeps the last good results and notes the problem."""
        self.notices = []
        # A menu springs back when its choice is refused, so that choice is not tried again.
        self._forget(field for field in list(self.refused) if FIELDS[field].choices)
        self.refused[name] = text
        # A value refused earlier may fit with this one, as a new radius does with its frequency.
        for edits in [dict(self.refused)] * (len(self.refused) > 1) + [{name: text}]:
            try:
                self._try(edits)
            except InputError as error:
                self.problems[name] = sentence(error)
            else:
                self._forget([*edits, *(OTHER_TWIN.get(field, "") for field in edits)])
                return

    def advance(self, seconds: float) -> None:
        """Moves the animation to the time `seconds`."""
        if not self.failure:
            phase = 2 * math.pi * seconds / _SECONDS_PER_CYCLE
            self.state = dataclasses.replace(self.state, phase=phase)
            self.outputs = self.outputs | self.view.animate(self.state)

    def _forget(self, names: Iterable[str]) -> None:
        for name in names:
            self.refused.pop(name, None)
            self.problems.pop(name, None)

    def _try(self, edits: dict[str, str]) -> None:
        if "frequency" in edits:
            edits = self.state.size_in_metres() | edits
        state = self.state.edited(edits)
        if self.failure:
            # There are no good results to keep, and the way out may take several steps.
            self._draw(state)
        else:
            self.outputs, self.state = self.view.draw(state), state

    def _go(self, state: State, notices: list[str] | None = None) -> None:
        self.refused, self.problems, self.notices = {}, {}, notices or []
        self._draw(state)

    def _draw(self, state: State) -> None:
        try:
            self.outputs, self.failure = VIEWS[state.view].draw(state), ""
        except InputError as error:
            self.outputs, self.failure = {}, sentence(error)
        self.state = state
