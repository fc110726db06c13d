"""A table of current against time, and what drove it."""

import math
import re
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ...model.excitation import Excitation, check_unit, excitation_in_lines
from ...model.findings import Mention
from ...model.incident_wave import IncidentWave, check_incidence
from ...numerics.checks import Floats, InputError
from ...numerics.pulses.sampled import AnyPulse
from ...numerics.pulses.waveforms import Step
from ...parsing.quantities import parse_quantity
from ...quantities.formatting import format_quantity, listed_in_words
from ..findings import distinct, refusal, warning
from ..options import GivenPulse, UserOptions
from ..reading import Reading
from ..solution import Trace
from ..table.antenna import read_drive
from ..table.cells import number, uncommented
from ..table.columns import best
from ..table.comments import Comment, CommentSettings, read_comments
from ..text import HEAD_LINES
from .record import checked_record
from .table import TimeTable
from .wire import StatedModel, modelled_wire

_MOST_LISTED = 6
_TIMING = {"pulse": "pulse", "delay": "delay_s", "bandwidth": "bandwidth_hz"}
"""The key of each setting's comment."""
_COMMENT = re.compile(r"(\w+) ?= ?(.*)")


class CurrentRecordTable:
    """A table of current against time, which may have rows for several positions."""

    def __init__(self, table: TimeTable) -> None:
        lines = table.layout.body.lines
        self.settings = read_comments(lines)
        self._comments: dict[str, str] = {}
        self._places: dict[str, Comment] = {}
        for index, line in enumerate(lines[:HEAD_LINES], 1):
            if match := _COMMENT.fullmatch(uncommented(line[:500]).strip(' \t",;')):
                self._comments[match[1].lower()] = match[2]
                self._places[match[1].lower()] = Comment(index, match[0])
        self._channels = table.read([table.only("current"), *best(table.columns, "position")[:1]])
        self._t = self._channels.t[0]
        self._current, *self._z = self._channels.values
        if not self._z:
            self._read_position()

    def _read_position(self) -> None:
        """Read the position from a comment such as `# z = 30 cm`."""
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
                self.settings.ignore(comment, error)

    @property
    def given(self) -> frozenset[str]:
        """The names of the settings that the file gives, with "pulse" if that is whole."""
        names = {*self.settings, *["z"] * len(self._z)}
        if self._shape not in ("", "sampled"):
            names.add("pulse")
        return frozenset(names)

    @property
    def _shape(self) -> str:
        """The pulse's shape, if the comments name one as this package's exports do."""
        shape = self._comments.get("pulse", "").lower()
        return shape if shape in ("step", "gaussian", "doubleexponential", "sampled") else ""

    def reading(self, name: str) -> Reading:
        return Reading(name, "record", self.trace, given=self.given, stated=self.settings)

    @property
    def is_at_one_instant(self) -> bool:
        """Whether it is really a table against position, which happens to give the time."""
        return bool(self._z) and bool((self._t == self._t[0]).all())

    def trace(self, options: UserOptions) -> Trace:
        if options.frequency or options.ka or options.fit_ends is not None:
            raise InputError(
                "a record against time has no one frequency; leave out the frequency, ka and the "
                "fit of the ends"
            )
        z, rows = _at_one_position(self._z[0], options.z) if self._z else (options.z, slice(None))
        z = self.settings.get("z") if z is None else z
        record = checked_record(
            "current", self._t[rows], self._current[rows], self._channels.lines[rows]
        )
        excitation, names = self._excitation(options)
        # A wave meets no generator, so the gap is closed and its width does not matter.
        stated = StatedModel(comments=self.settings)
        model = modelled_wire(stated, options, (), needs_a_gap=excitation.wave is None)
        findings = self._with_timing(options).findings(options, (*names, *_TIMING, "z"))
        for finding in options.pulse.findings if options.pulse else ():
            findings.append(warning("waveform_warning", f"In the waveform: {finding}"))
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
            self._channels.titles,
            distinct(
                [*self.settings.warnings, *self._channels.findings, *model.findings, *findings]
            ),
        )

    def _with_timing(self, options: UserOptions) -> CommentSettings:
        """Add to the settings what the comments say of the pulse, its delay and bandwidth."""
        if not self._shape:
            return self.settings
        timing = self._stated_excitation(GivenPulse(Step()))
        stated: dict[str, object] = {"delay": timing.delay, "bandwidth": timing.bandwidth}
        places = {name: self._places[key] for name, key in _TIMING.items() if key in self._places}
        # A pulse takes several comments, so it is set beside the user's here.
        other = self._contradiction(options.pulse.shape) if options.pulse else None
        stated["pulse"] = None if other else options.pulse
        places["pulse"] = other or places["pulse"]
        own = self.settings
        return replace(own, stated=own.stated | stated, comments=own.comments | places)

    def _contradiction(self, pulse: AnyPulse) -> Comment | None:
        """Find the first comment that describes a pulse other than this one."""
        if type(pulse).__name__.lower() != self._shape:
            return self._places["pulse"]
        for key, value in Excitation(pulse).inputs().items():
            if key in self._comments and key.endswith("_s") and isinstance(value, float):
                stated = parse_quantity(self._comments[key], "time", name=key)
                if not math.isclose(value, stated, rel_tol=1e-4):
                    return self._places[key]
        return None

    def _excitation(self, options: UserOptions) -> tuple[Excitation, tuple[str, ...]]:
        """Build the drive, and name the settings that give its strength and direction."""
        base = self._stated_excitation(options.pulse)
        drive = read_drive(self.settings, options)
        strength = drive.phasor.real
        if drive.phasor.imag or not strength:
            raise InputError(f"the {drive.settings[-1]} of a pulse must be real, and not 0")
        wave = None if drive.incidence is None else IncidentWave(drive.incidence, strength)
        check_unit(options.pulse.unit if options.pulse else None, wave)
        return replace(
            base,
            voltage=1.0 if wave else strength,
            wave=wave,
            delay=base.delay if options.delay is None else options.delay,
            bandwidth=options.bandwidth or base.bandwidth,
        ), drive.settings

    def _stated_excitation(self, given: GivenPulse | None) -> Excitation:
        """Take the given pulse or else the comments', with the comments' delay and bandwidth."""
        if given is None:
            if self._shape and (stated := excitation_in_lines(self._comments)):
                return stated
            raise refusal(
                "missing_pulse",
                (
                    "the file is a record of current against time, and does not say what drove "
                    "it; give the pulse, or the solver's own table of time and value (",
                    Mention("waveform"),
                    ")",
                ),
            )
        timing = excitation_in_lines(self._comments | {"pulse": "step"}) if self._shape else None
        return replace(timing or Excitation(given.shape), pulse=given.shape, name=given.name)


def _at_one_position(z: Floats, wanted: float | None) -> tuple[float, NDArray[np.bool_]]:
    """Choose one position, and mark the rows that are at it."""
    positions = np.unique(z)
    nearest = float(positions[np.abs(positions - (wanted or 0.0)).argmin()])
    if len(positions) == 1 if wanted is None else np.isclose(nearest, wanted, 1e-4, 1e-12):
        return nearest, z == nearest
    shown = [format_quantity(position, "length", 5) for position in positions[:_MOST_LISTED]]
    shown += ["others"] * (len(positions) > _MOST_LISTED)
    raise refusal(
        "choose_position",
        (f"the table's rows are at {listed_in_words(shown)}; choose one with ", Mention("z")),
        positions=positions[:_MOST_LISTED].tolist(),
    )
