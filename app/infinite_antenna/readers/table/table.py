"""A table of numbers, which its header shows to be of currents, impedances or segments."""

from functools import cached_property

from ...model.antenna import Antenna
from ...numerics.checks import InputError
from ...parsing.sizes import electrical_size
from ..samples import CurrentSamples, Inputs, is_real_wire
from ..solution import NO_FIT_OF_A_WAVE, SolverResult
from .columns import CURRENTS, CURRENTS_ON_A_WIRE, Layout, entries
from .currents import along_the_wire, amperes, positions, rising_order
from .drive import read_drive
from .impedance_columns import IMPEDANCES, gives_impedance
from .lines import check_lengths
from .on_a_wire import table_solution
from .other_results import refuse_other_results
from .parameters import table_impedances
from .rows import Rows, header_columns, read_rows
from .segments import SEGMENTS, segment_frequencies, segment_solutions
from .settings import read_settings


class ParsedTable:
    """A table's lines, and what those above its rows say about the antenna."""

    def __init__(self, text: str) -> None:
        self._lines = text.split("\n")
        check_lengths(self._lines)
        self._last: tuple[tuple[str | None, Layout], Rows] | None = None
        self.settings, self._warnings = read_settings(self._lines)

    def layout(self, columns: str | None) -> Layout:
        """The kind of table that the user's description, or else the header, shows it to be."""
        if columns is None:
            return self._own_layout
        titles = entries(columns)
        if IMPEDANCES.is_header(IMPEDANCES.columns(titles)):
            return IMPEDANCES
        # An entry that is no name of either kind is best refused in the terms of the likelier.
        named = [len(layout.columns(titles)) for layout in (CURRENTS, IMPEDANCES)]
        return IMPEDANCES if named[1] > named[0] else CURRENTS

    def frequencies(self, columns: str | None = None) -> tuple[float, ...]:
        """Those that the table gives, in hertz."""
        layout = self.layout(columns)
        if layout is SEGMENTS:
            return segment_frequencies(self._rows(columns, layout))
        if layout is IMPEDANCES:
            return table_impedances(self._rows(columns, layout), self.settings, []).frequencies
        return (self.settings["frequency"],) if "frequency" in self.settings else ()

    def is_of_a_wire(self, inputs: Inputs) -> bool:
        """Whether it is for more than Kunz's endless, perfect antenna and its generator."""
        is_lit = inputs.incidence is not None or "incidence" in self.settings
        return is_lit or is_real_wire({**self.settings, **inputs.wire})

    def is_in_wavelengths(self, columns: str | None) -> bool:
        """Whether it is of currents whose positions mean the same at any frequency."""
        if self.layout(columns) is not CURRENTS:
            return False
        unit = along_the_wire(self._rows(columns, CURRENTS_ON_A_WIRE)).columns[0].unit
        return unit is not None and unit.base == "kz"

    def solutions(self, inputs: Inputs, columns: str | None) -> list[SolverResult]:
        """The table on a `Wire`. `inputs` and `columns` overrule the file."""
        layout = self.layout(columns)
        if layout is SEGMENTS:
            return segment_solutions(self._rows(columns, layout), inputs, self._warnings)
        if layout is IMPEDANCES:
            rows = self._rows(columns, layout)
            return table_impedances(rows, self.settings, self._warnings).solutions(inputs)
        rows = along_the_wire(self._rows(columns, CURRENTS_ON_A_WIRE))
        return [table_solution(rows, self.settings, inputs, self._warnings + rows.warnings)]

    def samples(self, inputs: Inputs, columns: str | None) -> CurrentSamples:
        """The table in amperes against the distance kz from the feed of an endless antenna."""
        rows = along_the_wire(self._rows(columns, CURRENTS))
        warnings = self._warnings + rows.warnings
        voltage, incidence = read_drive(self.settings, inputs)
        if incidence is not None:
            raise InputError(NO_FIT_OF_A_WAVE)
        antenna = self._antenna(inputs, abs(voltage))
        kz = positions(rows, antenna.wavenumber, "kz")
        if "origin" not in self.settings and antenna.wavenumber:
            kz = kz - antenna.wavenumber * self.settings.get("feed", 0.0)
        current = amperes(rows, voltage, (kz == 0) & (antenna.kg == 0), warnings)
        order = rising_order(rows, kz, warnings)
        names = ("radius", "ka", "gap", "kg", "feed", "length", "surface", "origin")
        notes, contradictions = self.settings.remarks(inputs, (*names, "frequency", "voltage"))
        return CurrentSamples(
            antenna,
            voltage,
            kz[order],
            current[order],
            (*warnings, *contradictions),
            columns=rows.titles,
            notes=tuple(notes),
        )

    @cached_property
    def _own_layout(self) -> Layout:
        currents = header_columns(self._lines, CURRENTS)
        with_units = {column.role for column in currents if column.unit} - {"phase"}
        # Beside an impedance and no current, a length is one of the design's sizes.
        if "position" in with_units and (
            len(with_units) > 1 or not gives_impedance(header_columns(self._lines, IMPEDANCES))
        ):
            return CURRENTS
        # In "f, R, X, |I|" the X is no position, so these two kinds come before the doubtful one.
        others = (
            layout for layout in (SEGMENTS, IMPEDANCES) if header_columns(self._lines, layout)
        )
        return next(others, CURRENTS)

    def _rows(self, columns: str | None, layout: Layout) -> Rows:
        if self._last is None or self._last[0] != (columns, layout):
            try:
                self._last = (columns, layout), read_rows(self._lines, columns, layout)
            except InputError:
                if columns is None:
                    refuse_other_results(self._lines)
                raise
        return self._last[1]

    def _antenna(self, inputs: Inputs, voltage: float) -> Antenna:
        settings = self.settings
        frequency = settings.get("frequency") if inputs.frequency is None else inputs.frequency

        def size(symbol: str, length: str) -> float | None:
            """The file's ka or kg. At another frequency it is the length that stays the same."""
            retuned = frequency != settings.get("frequency")
            if length in settings and frequency is not None and (retuned or symbol not in settings):
                return electrical_size(length, settings[length], frequency)
            return settings.get(symbol)

        for name in ("radius", "gap"):
            if getattr(inputs, name) is not None and frequency is None:
                raise InputError(
                    f"the table does not give the frequency, which a {name} needs; give it"
                )
        ka = inputs.size(frequency)
        ka = size("ka", "radius") if ka is None else ka
        if ka is None:
            missing = "the radius" if frequency else "the frequency and the radius"
            raise InputError(
                f"the table does not say which antenna it is for; give {missing}, or ka"
            )
        kg = size("kg", "gap")
        if inputs.gap is not None and frequency is not None:
            kg = electrical_size("gap", inputs.gap, frequency)
        if settings.get("gap") and kg is None:
            raise InputError("the table gives the gap as a length, so it needs the frequency")
        surface = settings.get("surface", "outer" if inputs.length is None else "total")
        return Antenna(ka, frequency, voltage, kg or 0.0, surface)
