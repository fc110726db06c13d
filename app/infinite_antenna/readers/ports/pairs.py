"""Which of several files of openEMS are the two of one port.

Every run gives its files the same names, so what their headers hold decides first.
"""

import contextlib

from ...numerics.checks import InputError
from ..reading import File, UnpairedError
from .openems import SHORT_NAMES, OpenemsProbe, probe_of

_SECONDS_APART = 5
"""A run opens all its files at once, and stamps each with the time of day."""


def take_pair(probe: OpenemsProbe, waiting: list[File]) -> tuple[OpenemsProbe, OpenemsProbe]:
    """Find this probe's voltage and current, and remove its partner from `waiting`."""
    others = _probes(waiting)
    pairs = _pairs([probe, *others])
    own = next((pair for pair in pairs if probe in pair), None)
    if own is None:
        raise _unpaired_error(
            probe, [other for other in others if not any(other in p for p in pairs)]
        )
    run = [own, *(pair for pair in pairs if _are_ports_of_one_run(own[0], pair[0]))]
    for other in others:
        if any(other in pair for pair in run):
            waiting.remove(other.file)
    if len(run) > 1:
        names = ", ".join(sorted(voltage.file.name for voltage, _ in run)[:8])
        raise InputError(
            f"the run has {len(run)} ports ({names}); the exact answer is for one wire with one "
            "source. If the others are loads on the wire, give the driven port's two files "
            "alone, and the loads"
        )
    return own


def _probes(files: list[File]) -> list[OpenemsProbe]:
    probes = []
    for file in files:
        with contextlib.suppress(InputError):  # It is refused in its own turn.
            probes.append(probe_of(file))
    return [probe for probe in probes if probe]


def _pairs(probes: list[OpenemsProbe]) -> list[tuple[OpenemsProbe, OpenemsProbe]]:
    """Pair the probes, the likeliest first, with no file in two pairs."""
    voltages = [probe for probe in probes if probe.quantity == "voltage"]
    currents = [probe for probe in probes if probe.quantity == "current"]
    possible = [(u, i) for u in voltages for i in currents if not _mismatch(u, i)]
    pairs, taken = [], set[OpenemsProbe]()
    for pair in sorted(possible, key=lambda pair: _likeness(*pair), reverse=True):
        if taken.isdisjoint(pair):
            pairs.append(pair)
            taken.update(pair)
    return pairs


def _began_together(first: OpenemsProbe, second: OpenemsProbe) -> bool:
    if first.clock is None or second.clock is None:
        return True
    apart = abs(first.clock - second.clock)
    return min(apart, 86_400 - apart) <= _SECONDS_APART


def _mismatch(voltage: OpenemsProbe, current: OpenemsProbe) -> str | None:
    """Say why these two do not belong to one port, if they do not."""
    if not _began_together(voltage, current):
        return "of another run"
    line, loop = voltage.box, current.box
    if line is None or loop is None:
        return None
    # A loop lies between the mesh's lines, and its header gives the lines below it.
    slack = 1.01 * max((line.high - line.low).max(), (loop.high - loop.low).max())
    if (line.low > loop.high + slack).any() or (loop.low > line.high + slack).any():
        return "of another port"
    axis = (line.high - line.low).argmax()
    if loop.high[axis] > loop.low[axis]:
        return "not taken round the gap, as a lumped port's is"
    return None


def _likeness(voltage: OpenemsProbe, current: OpenemsProbe) -> tuple[bool, ...]:
    return (
        voltage.file.folder == current.file.folder,
        voltage.other_name == current.file.name,
        abs(voltage.lines - current.lines) <= 1,
        voltage.clock == current.clock,
    )


def _are_ports_of_one_run(first: OpenemsProbe, second: OpenemsProbe) -> bool:
    """Check whether two probes share a folder, a start and a length, but lie apart."""
    if not (first.box and second.box and _began_together(first, second)):
        return False
    is_apart = (first.box.low > second.box.high).any() or (second.box.low > first.box.high).any()
    return bool(is_apart) and (first.file.folder, first.lines) == (second.file.folder, second.lines)


def _unpaired_error(probe: OpenemsProbe, alone: list[OpenemsProbe]) -> UnpairedError:
    wanted = probe.other_name or f"such as port_{SHORT_NAMES[probe.other_quantity]}_1"
    message = (
        f"this is the {probe.quantity} of an openEMS port; give its {probe.other_quantity}, "
        f"{wanted}, with it"
    )
    for other in alone:
        if other.quantity != probe.quantity:
            pair = (probe, other) if probe.quantity == "voltage" else (other, probe)
            return UnpairedError(f"{message}. The {other.quantity} given is {_mismatch(*pair)}")
    return UnpairedError(message)
