"""A table of current against time, and what drove it."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ...model.excitation import Excitation, check_unit, excitation_in_lines
from ...model.incident_wave import IncidentWave, check_incidence
from ...numerics.checks import Floats, InputError
from ...numerics.pulses.sampled import AnyPulse
from ...numerics.pulses.waveforms import Step
from ...parsing.quantities import parse_quantity
from ...quantities.formatting import format_quantity
from ..samples import GivenPulse, Inputs
from ..table.cells import number
from ..table.columns import Column, best
from ..table.drive import read_drive
from ..table.lines import uncommented
from ..table.settings import read_settings
from ..table.stated import Comment, Settings
from ..text import HEAD_LINES, listed_in_words
from ..trace import Trace
from .columns import AGAINST_TIME, in_si_units, rows_against_time
from .model import Stated, modelled
from .record import checked_record

_MOST_LISTED = 6
_TIMING = {"pulse": "pulse", "delay": "delay_s", "bandwidth": "bandwidth_hz"}
"""The key of each setting's comment."""
_COMMENT = re.compile(r"(\w+) ?= ?(.*)")


class ProbeTable:
    """It may have a column of positions, and then rows for several of them."""

    def __init__(self, lines: Sequence[str], columns: str | None) -> None:
        self.settings, self._warnings = read_settings(lines)
        self._comments: dict[str, str] = {}
        self._places: dict[str, Comment] = {}
        for index, line in enumerate(lines[:HEAD_LINES], 1):
            if match := _COMMENT.fullmatch(uncommented(line[:500]).strip(' \t",;')):
                self._comments[match[1].lower()] = match[2]
                self._places[match[1].lower()] = Comment(index, match[0])
        self._rows = rows = rows_against_time(lines, columns, AGAINST_TIME._replace(choose=_choose))
        self._warnings += rows.warnings
        self._t, self._current, *self._z = (
            in_si_units(rows, place, self._warnings) for place in range(len(rows.columns))
        )
        if not self._z:
            self._read_position()

    def _read_position(self) -> None:
        """From a comment such as `# z = 30 cm`."""
        for key, unit in (("z", ""), ("z_m", " m"), ("position", "")):
            if key not in self._comments or "z" in self.settings:
                continue
            text, comment = self._comments[key] + unit, self._places[key]
            try:
                if number(text, "."):
                    raise InputError("z has no unit")
                self.settings.stated["z"] = parse_quantity(text, "length", name="z")
                self.settings.comments["z"] = comment
            except InputError as error:
                self._warnings.append(f"Line {comment.line} is passed over: {error}.")

    @property
    def given(self) -> frozenset[str]:
        """The names of the settings that the file gives, with "pulse" if that is whole."""
        names = {*self.settings, *["z"] * len(self._z)}
        if self._shape not in ("", "sampled"):
            names.add("pulse")
        return frozenset(names)

    @property
    def _shape(self) -> str:
        """That of the pulse, if the comments name one as our own exports do."""
        shape = self._comments.get("pulse", "").lower()
        return shape if shape in ("step", "gaussian", "doubleexponential", "sampled") else ""

    @property
    def is_at_one_instant(self) -> bool:
        """If so, it is a table of current against position that happens to give the time."""
        return bool(self._z) and bool((self._t == self._t[0]).all())

    def trace(self, inputs: Inputs) -> Trace:
        if inputs.frequency or inputs.ka or inputs.fit_ends is not None:
            raise InputError(
                "a record against time has no one frequency; leave out the frequency, ka and the "
                "fit of the ends"
            )
        z, rows = _at_one_position(self._z[0], inputs.z) if self._z else (inputs.z, slice(None))
        z = self.settings.get("z") if z is None else z
        record = checked_record(
            "current", self._t[rows], self._current[rows], self._rows.lines[rows]
        )
        excitation, names = self._excitation(inputs)
        # A wave meets no generator, so the gap is closed and its width does not matter.
        stated = Stated(comments=self.settings)
        model = modelled(stated, inputs, (), needs_a_gap=excitation.wave is None)
        notes, warnings = self._with_timing(inputs).remarks(inputs, (*names, *_TIMING, "z"))
        warnings += [f"In the waveform: {x}" for x in inputs.pulse.warnings] if inputs.pulse else []
        if excitation.wave:
            check_incidence(excitation.wave.theta, model.wire, "the incidence")
        return Trace(
            record.t,
            record.values,
            model.wire.feed if z is None else z,
            model.wire,
            model.surface,
            excitation,
            model.cell,
            model.bare_edge,
            self._rows.titles,
            tuple(dict.fromkeys([*model.notes, *notes])),
            (*self._warnings, *model.warnings, *warnings),
        )

    def _with_timing(self, inputs: Inputs) -> Settings:
        """The settings, with what the comments say of the pulse, its delay and its bandwidth."""
        if not self._shape:
            return self.settings
        timing = self._stated_excitation(GivenPulse(Step()))
        stated: dict[str, object] = {"delay": timing.delay, "bandwidth": timing.bandwidth}
        places = {name: self._places[key] for name, key in _TIMING.items() if key in self._places}
        # A pulse takes several comments, so it is set beside the user's here.
        other = self._contradiction(inputs.pulse.shape) if inputs.pulse else None
        stated["pulse"] = None if other else inputs.pulse
        places["pulse"] = other or places["pulse"]
        own = self.settings
        return replace(own, stated=own.stated | stated, comments=own.comments | places)

    def _contradiction(self, pulse: AnyPulse) -> Comment | None:
        """The first comment that describes another pulse."""
        if type(pulse).__name__.lower() != self._shape:
            return self._places["pulse"]
        for key, value in Excitation(pulse).inputs().items():
            if key in self._comments and key.endswith("_s") and isinstance(value, float):
                stated = parse_quantity(self._comments[key], "time", name=key)
                if not math.isclose(value, stated, rel_tol=1e-4):
                    return self._places[key]
        return None

    def _excitation(self, inputs: Inputs) -> tuple[Excitation, tuple[str, ...]]:
        """With the names of the settings that describe its strength and its direction."""
        base = self._stated_excitation(inputs.pulse)
        drive = read_drive(self.settings, inputs)
        strength = drive.phasor.real
        if drive.phasor.imag or not strength:
            raise InputError(f"the {drive.settings[-1]} of a pulse must be real, and not 0")
        wave = None if drive.incidence is None else IncidentWave(drive.incidence, strength)
        check_unit(inputs.pulse.unit if inputs.pulse else None, wave)
        return replace(
            base,
            voltage=1.0 if wave else strength,
            wave=wave,
            delay=base.delay if inputs.delay is None else inputs.delay,
            bandwidth=inputs.bandwidth or base.bandwidth,
        ), drive.settings

    def _stated_excitation(self, given: GivenPulse | None) -> Excitation:
        """The user's pulse or else the comments', with the comments' delay and bandwidth."""
        if given is None:
            if self._shape and (stated := excitation_in_lines(self._comments)):
                return stated
            raise InputError(
                "the file is a record of current against time, and does not say what drove it; "
                "give the pulse, or the solver's own table of time and value (--waveform)"
            )
        timing = excitation_in_lines(self._comments | {"pulse": "step"}) if self._shape else None
        return replace(timing or Excitation(given.shape), pulse=given.shape, name=given.name)


def _choose(columns: Sequence[Column]) -> list[Column]:
    others = [column for column in columns if column.role != "voltage"]
    return AGAINST_TIME.choose(others) + best(columns, "position")[:1]


def _at_one_position(z: Floats, wanted: float | None) -> tuple[float, NDArray[np.bool_]]:
    """The position, and which rows are at it."""
    positions = np.unique(z)
    nearest = float(positions[np.abs(positions - (wanted or 0.0)).argmin()])
    if len(positions) == 1 if wanted is None else np.isclose(nearest, wanted, 1e-4, 1e-12):
        return nearest, z == nearest
    shown = [format_quantity(position, "length", 5) for position in positions[:_MOST_LISTED]]
    shown += ["others"] * (len(positions) > _MOST_LISTED)
    raise InputError(f"the table's rows are at {listed_in_words(shown)}; choose one with --z")
