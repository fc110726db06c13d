"""Moves the page from state to state, and keeps its results true to its inputs."""

import dataclasses
import math
from collections.abc import Collection, Iterable
from typing import Any
from urllib.parse import parse_qsl

from ..numerics.checks import InputError
from ..parsing.bare_numbers import Doubt, doubt_about
from ..readers.text import listed_in_words
from .content.stages import Job, Progress
from .content.view import Outputs, View
from .content.wording import sentence
from .state.buttons import press
from .state.fields import FIELDS, RIVALS, THICKNESS
from .state.links import follow
from .state.state import State
from .views import VIEWS

_SECONDS_PER_CYCLE = 2.5


class Controller:
    """`outputs` always belong to `state`. If there can be none, `failure` says why."""

    def __init__(self, *, stepwise: bool = False) -> None:
        """If `stepwise`, slow work stops after its first stage, and `proceed` does each other."""
        self._stepwise = stepwise
        self._job: Job[Outputs] | None = None
        self.state = State()
        self.outputs: Outputs = {}
        self.failure = ""
        self.notices: list[str] = []
        self.refused: dict[str, str] = {}
        """The text in each field that could not be used."""
        self.problems: dict[str, str] = {}
        """Why, for each of those fields."""
        self.doubts: dict[str, Doubt] = {}
        """For each field with a bare number that was likely meant in another unit."""

    @property
    def view(self) -> View:
        return VIEWS[self.state.view]

    @property
    def progress(self) -> Progress | None:
        """How far the work has come, for as long as `outputs` are not complete."""
        return self._job.progress if self._job else None

    @property
    def staleness(self) -> str:
        """Why the results are not those of the inputs that are shown, if they are not.

        A menu or a switch springs back when it is refused, and so shows what the results are for.
        """
        typed = (name for name in self.refused if not FIELDS[name].choices)
        labels = [f"“{self.state.label(name)}”" for name in typed]
        if not labels or self.failure:
            return ""
        return f"These results are out of date: {listed_in_words(labels)} could not be used."

    def check_results(self, wanted: str) -> None:
        """Refuse to hand over results that are missing or stale. `wanted` is such as "save"."""
        if reason := self.failure or self.staleness:
            raise InputError(f"there is nothing to {wanted}. {reason}")

    def proceed(self) -> None:
        """Does the next stage, if there is one."""
        if self._job and self._job.progress:
            try:
                self._job.step()
            except InputError as error:
                self._fail(error)
            else:
                self._collect(self._job)

    def open(self, query: str) -> None:
        """Goes to a link: what it leaves out takes its default."""
        files = State(upload=self.state.upload, waveform=self.state.waveform)
        self._arrive(files, query, *follow(files, query, VIEWS))
        for name, text in parse_qsl(query.removeprefix("?")):
            if name in self.state.typed:
                self._note_doubt(name, text)

    def set(self, query: str) -> None:
        """Changes just the settings in `query`."""
        self._arrive(self.state, query, *press(self.state, query, VIEWS))

    def load(self, upload: Any) -> None:
        """Turns to the comparison of a file."""
        self._go(
            dataclasses.replace(self.state.edited({"solution": ""}), view="compare", upload=upload)
        )
        if upload.waveform:
            self.load_waveform(upload.waveform)

    def load_waveform(self, waveform: Any) -> None:
        """Makes a file's waveform the pulse, as it stands there."""
        edits = {"pulse": "sampled", "voltage": "1 V", "amplitude": "1 V/m"}
        if unit := waveform.waveform.unit:
            edits["drive"] = "generator" if unit == "V" else "wave"
        state = dataclasses.replace(self.state.edited(edits), waveform=waveform)
        state = self._having_set(state, [*edits, "incidence"])
        self._go(state, [sentence(warning) for warning in waveform.waveform.warnings])

    def edit(self, name: str, text: str) -> None:
        """Takes what was typed, or keeps the last good results and notes the problem."""
        self.notices = []
        # A menu springs back when its choice is refused, so that choice is not tried again.
        self._forget(field for field in list(self.refused) if FIELDS[field].choices)
        self.refused[name] = text
        self._note_doubt(name, text)
        # A value refused earlier may fit with this one, as a new radius does with its frequency.
        attempts = [{name: text}]
        if len(self.refused) > 1:
            attempts.insert(0, dict(self.refused))
        for edits in attempts:
            try:
                self._try(edits)
            except InputError as error:
                self.problems[name] = sentence(error)
            else:
                for field in edits:
                    self._forget([field, *RIVALS.get(field, ())])
                return

    def advance(self, seconds: float) -> None:
        """Moves the animation to the time `seconds`."""
        if not self.failure:
            phase = 2 * math.pi * seconds / _SECONDS_PER_CYCLE
            self.state = dataclasses.replace(self.state, phase=phase)
            self.outputs = self.outputs | self.view.animate(self.state)

    def _arrive(self, start: State, query: str, state: State, notices: list[str]) -> None:
        """Goes on to the `state` that `query` has made of `start`."""
        named = dict(parse_qsl(query.removeprefix("?")))
        changed = {name for name, text in state.typed.items() if start.typed.get(name) != text}
        changed.difference_update(THICKNESS)  # Unless it is named, it is a preset's or the old one.
        self._go(self._having_set(state, changed | named.keys()), notices)

    def _having_set(self, state: State, names: Collection[str]) -> State:
        """`state`, which knows whether the visitor has just set these fields for a comparison."""
        stated = state.stated.difference(names, *(RIVALS.get(name, ()) for name in names))
        if "compare" in (self.state.view, state.view):
            stated = stated.union(names)
        return state if stated == state.stated else dataclasses.replace(state, stated=stated)

    def _note_doubt(self, name: str, text: str) -> None:
        for field in (name, *RIVALS.get(name, ())):
            self.doubts.pop(field, None)
        wavelength = None if "frequency" in self.doubts else self.state.wavelength
        if doubt := doubt_about(name, text, wavelength, self.state["length"]):
            self.doubts[name] = doubt

    def _forget(self, names: Iterable[str]) -> None:
        for name in names:
            self.refused.pop(name, None)
            self.problems.pop(name, None)

    def _try(self, edits: dict[str, str]) -> None:
        held = self.state.size_in_metres() if "frequency" in edits else {}
        restated = [name for name in held if self.state.stated.intersection(RIVALS[name])]
        state = self._having_set(self.state.edited(held | edits), [*edits, *restated])
        if self.failure:
            # There are no good results to keep, and the way out may take several steps.
            self._draw(state)
        else:
            self._start(state)

    def _go(self, state: State, notices: list[str] | None = None) -> None:
        self.refused, self.problems, self.notices = {}, {}, notices or []
        self.doubts = {
            name: doubt for name, doubt in self.doubts.items() if state.text(name) == doubt.taken_as
        }
        self._draw(state)

    def _draw(self, state: State) -> None:
        try:
            self._start(state)
        except InputError as error:
            self.state = state
            self._fail(error)

    def _start(self, state: State) -> None:
        """Drops any work on the last state, unless the first stage refuses this one."""
        self._job = Job(VIEWS[state.view].draw, state)
        self.state, self.outputs, self.failure = state, {}, ""
        self._collect(self._job)
        while self.progress and not self._stepwise:
            self.proceed()

    def _collect(self, job: Job[Outputs]) -> None:
        self.outputs = {**self.outputs, **job.progress.outputs} if job.progress else job.result

    def _fail(self, error: InputError) -> None:
        self._job, self.outputs, self.failure = None, {}, sentence(error)
