"""The reader of tables, whose header shows them to hold currents, impedances or segments."""

from functools import cached_property, partial

from ...model.antenna import Antenna
from ...numerics.checks import InputError
from ...parsing.sizes import electrical_size
from ..options import UserOptions, describes_plain_wire
from ..reading import Answer, File, Reading, solutions_or_samples
from ..solution import NO_FIT_OF_A_WAVE, CurrentSamples, SolverResult
from .antenna import read_drive
from .cells import check_line_lengths
from .columns import TableKind, entries
from .comments import read_comments
from .currents.columns import CURRENTS, CURRENTS_ON_A_WIRE
from .currents.placement import table_solution
from .currents.values import along_the_wire, amperes, positions, rising_order
from .currents.xnec2c import SEGMENTS, segment_frequencies, segment_solutions
from .header import header_columns
from .impedances.columns import IMPEDANCES, gives_impedance
from .impedances.values import table_impedances
from .other_results import refuse_other_results, refuse_size_sweep
from .rows import TableRows, read_rows

TABLE_SETTINGS = frozenset(
    {"frequency", "radius", "ka", "voltage", "length", "gap", "loads", "surface"}
)


def read_table(file: File) -> Reading:
    """Read a table. Any text may be one once its columns are named, so this reader is last."""
    table, columns = _Table(file.text), file.columns
    kind = table.kind_of(columns)
    if columns is None:
        refuse_size_sweep(table.lines)
    try:
        frequencies = table.frequencies(columns)
    except InputError:
        frequencies = ()  # Naming the columns may mend this; if not, comparing will say why.
    given = TABLE_SETTINGS & set(table.settings)
    if "incidence" in table.settings:
        given |= {"incidence", "voltage"}
    if frequencies:
        given |= {"frequency"}
    if kind is SEGMENTS:
        given |= {"length", "gap"}

    def answer(options: UserOptions) -> Answer:
        solutions = partial(table.solutions, columns=columns)
        if kind is SEGMENTS:
            return solutions_or_samples(solutions, frequencies, options)
        if kind is CURRENTS:
            if options.fit_ends and not describes_plain_wire(options.wire):
                raise InputError(
                    "the fit of the ends is for the endless antenna; give the fit or the wire, "
                    "not both"
                )
            is_lit = options.incidence is not None or "incidence" in table.settings
            is_plain = describes_plain_wire({**table.settings, **options.wire})
            if options.fit_ends or (is_plain and not is_lit):
                return table.samples(options, columns)
        return solutions(options)

    return Reading(
        file.name,
        "table",
        answer,
        "xnec2c" if kind is SEGMENTS else None,
        frequencies,
        given,
        table.settings,
        has_currents=kind in (CURRENTS, SEGMENTS),
        is_in_wavelengths=partial(table.is_in_wavelengths, columns),
        table=file,
    )


class _Table:
    """A table's lines, and what those above its rows say about the antenna."""

    def __init__(self, text: str) -> None:
        self.lines = text.split("\n")
        check_line_lengths(self.lines)
        self._last: tuple[tuple[str | None, TableKind], TableRows] | None = None
        self.settings = read_comments(self.lines)

    def kind_of(self, columns: str | None) -> TableKind:
        """Tell the kind of table from the user's names for its columns, or else from its header."""
        if columns is None:
            return self._own_kind
        titles = entries(columns)
        if IMPEDANCES.is_header(IMPEDANCES.columns(titles)):
            return IMPEDANCES
        # An entry that is no name of either kind is best refused in the terms of the likelier.
        named = [len(kind.columns(titles)) for kind in (CURRENTS, IMPEDANCES)]
        return IMPEDANCES if named[1] > named[0] else CURRENTS

    def frequencies(self, columns: str | None = None) -> tuple[float, ...]:
        """List the frequencies that the table gives, in hertz."""
        kind = self.kind_of(columns)
        if kind is SEGMENTS:
            return segment_frequencies(self._rows(columns, kind))
        if kind is IMPEDANCES:
            return table_impedances(self._rows(columns, kind), self.settings).frequencies
        return (self.settings["frequency"],) if "frequency" in self.settings else ()

    def is_in_wavelengths(self, columns: str | None) -> bool:
        """Check for a table of currents whose positions mean the same at any frequency."""
        if self.kind_of(columns) is not CURRENTS:
            return False
        unit = along_the_wire(self._rows(columns, CURRENTS_ON_A_WIRE)).columns[0].unit
        return unit is not None and unit.base == "kz"

    def solutions(self, options: UserOptions, columns: str | None) -> list[SolverResult]:
        """Place the table on a `Wire`. `options` and `columns` override the file."""
        kind = self.kind_of(columns)
        if kind is SEGMENTS:
            return segment_solutions(self._rows(columns, kind), options, self.settings.warnings)
        if kind is IMPEDANCES:
            rows = self._rows(columns, kind)
            return table_impedances(rows, self.settings).solutions(options)
        rows = along_the_wire(self._rows(columns, CURRENTS_ON_A_WIRE))
        return [table_solution(rows, self.settings, options)]

    def samples(self, options: UserOptions, columns: str | None) -> CurrentSamples:
        """Read amperes against the distance kz from the feed of an endless antenna."""
        rows = along_the_wire(self._rows(columns, CURRENTS))
        findings = self.settings.warnings + rows.findings
        voltage, incidence = read_drive(self.settings, options)
        if incidence is not None:
            raise InputError(NO_FIT_OF_A_WAVE)
        antenna = self._antenna(options, abs(voltage))
        kz = positions(rows, antenna.wavenumber, "kz")
        if "origin" not in self.settings and antenna.wavenumber:
            kz = kz - antenna.wavenumber * self.settings.get("feed", 0.0)
        current = amperes(rows, voltage, (kz == 0) & (antenna.kg == 0), findings)
        order = rising_order(rows, kz, findings)
        names = ("radius", "ka", "gap", "kg", "feed", "length", "surface", "origin")
        findings += self.settings.findings(options, (*names, "frequency", "voltage"))
        return CurrentSamples(
            antenna,
            voltage,
            kz[order],
            current[order],
            tuple(findings),
            columns=rows.titles,
        )

    @cached_property
    def _own_kind(self) -> TableKind:
        currents = header_columns(self.lines, CURRENTS)
        with_units = {column.role for column in currents if column.unit} - {"phase"}
        # Beside an impedance and no current, a length is one of the design's sizes.
        if "position" in with_units and (
            len(with_units) > 1 or not gives_impedance(header_columns(self.lines, IMPEDANCES))
        ):
            return CURRENTS
        # In "f, R, X, |I|" the X is no position, so these two kinds come before the doubtful one.
        others = (kind for kind in (SEGMENTS, IMPEDANCES) if header_columns(self.lines, kind))
        return next(others, CURRENTS)

    def _rows(self, columns: str | None, kind: TableKind) -> TableRows:
        if self._last is None or self._last[0] != (columns, kind):
            try:
                self._last = (columns, kind), read_rows(self.lines, columns, kind)
            except InputError:
                if columns is None:
                    refuse_other_results(self.lines)
                raise
        return self._last[1]

    def _antenna(self, options: UserOptions, voltage: float) -> Antenna:
        settings = self.settings
        frequency = settings.get("frequency") if options.frequency is None else options.frequency

        def size(symbol: str, length: str) -> float | None:
            """Read the file's ka or kg. At another frequency, keep the length instead."""
            retuned = frequency != settings.get("frequency")
            if length in settings and frequency is not None and (retuned or symbol not in settings):
                return electrical_size(length, settings[length], frequency)
            return settings.get(symbol)

        for name in ("radius", "gap"):
            if getattr(options, name) is not None and frequency is None:
                raise InputError(
                    f"the table does not give the frequency, which a {name} needs; give it"
                )
        ka = options.ka_at(frequency)
        ka = size("ka", "radius") if ka is None else ka
        if ka is None:
            missing = "the radius" if frequency else "the frequency and the radius"
            raise InputError(
                f"the table does not say which antenna it is for; give {missing}, or ka"
            )
        kg = size("kg", "gap")
        if options.gap is not None and frequency is not None:
            kg = electrical_size("gap", options.gap, frequency)
        if settings.get("gap") and kg is None:
            raise InputError("the table gives the gap as a length, so it needs the frequency")
        surface = settings.get("surface", "outer" if options.length is None else "total")
        return Antenna(ka, frequency, voltage, kg or 0.0, surface)
