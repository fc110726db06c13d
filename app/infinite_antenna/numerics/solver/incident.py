"""A plane wave on a wire, as an applied field e·exp(pz·cosθ) that covers its whole length.

That field launches the tube's waves as a wide gap would, and the ends send them back as they do
any others. Along an endless wire they add up to the forced current. Along a finite one they stay
small near the axis and on a short wire, where the forced current and its echoes would cancel.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..checks import Complexes, Floats
from ..linear import product
from .exponentials import mean_exp, triangle_exp
from .layout import Layout
from .plane_waves import PlaneWaves, inverse_rates
from .tube import Tube, TubeWaves
from .wave_sums import envelope, envelope_change

_CLEAR_OF_THE_POLE = 100.0
"""How many times farther than the forced wave's beat with the carrier the waves must reach."""


@dataclass(frozen=True)
class Incident:
    """A wave from the angle `theta`, of this `strength` in volts per radian.

    Over a ground its reflection is the same wave turned upside down. Arrays for the two ends have
    the lower one first.
    """

    tube: Tube
    layout: Layout
    theta: float
    strength: float = 1.0

    def arriving(self, waves: TubeWaves) -> Complexes:
        """The amplitude of each wave that the field sends straight to each end."""
        p, length = self.tube.carrier, self.layout.extent
        result = np.zeros((2, len(waves.c)), np.complex128)
        for turn, direction, lag in self._courses():
            mean = mean_exp((waves.y + p * lag) * length)
            result[int(direction > 0)] += self._phase(turn, direction * self.layout.half) * mean
        return self._field * length * waves.c * result

    def on_faces(self, inner: TubeWaves) -> Complexes:
        """What a rod's flat ends add to the `inner` waves that reach them.

        The field is applied on the side alone, while it is the whole field that a face shorts.
        """
        ends = np.array([-self.layout.half, self.layout.half])
        phases = sum(turn * self._phase(turn, ends) for turn in self._turns) * np.sign(ends)
        amplitude = (
            -2 * self._slope * self.strength * inner.c * self._wave.over_inner_waves(inner)[0]
        )
        return np.outer(phases, amplitude)

    def current(self, waves: TubeWaves, surface: str, z: Floats) -> Complexes:
        """At `z` in metres, all that is not launched by a gap or sent back by an end."""
        if not self.layout.has_ends:
            return self.forced(surface, z)
        p, layout = self.tube.carrier, self.layout
        # Seen from outside, the wave's own magnetic field is part of the current on a surface.
        own = {"outer": 1, "inner": -1, "total": 0}[surface] * self._wave.magnetic[0]
        result = self.strength * own * sum(self._phase(turn, z) for turn in self._turns)
        for turn, direction, lag in self._courses():
            # Σ c·(1 − exp(−rate·x))/rate, for the distance x from the end that lies behind.
            x = layout.k * (layout.half + direction * z)
            weights = self._over_rates(waves, lag)
            beat = np.expm1(-p * lag * x)
            launched = -beat * weights.sum() - (1 + beat) * envelope_change(waves, weights, x)[:, 0]
            result += self._field * self._phase(turn, z) * launched
        return np.asarray(result)

    def forced(self, surface: str, z: Floats) -> Complexes:
        """The current that an endless wire would have at `z`."""
        phases = sum(self._phase(turn, z) for turn in self._turns)
        return np.asarray(self.strength * self._wave.forced(surface)[0] * phases)

    def cut_short(self, surface: str, z: Floats, nearest: float) -> Complexes:
        """What `current` differs by from the `forced` one, as waves from each of the two ends."""
        p, layout = self.tube.carrier, self.layout
        beat = 1 / max(min(lag for _, _, lag in self._courses()), 1e-40)
        waves = self.tube.waves(surface, nearest, max(layout.extent, _CLEAR_OF_THE_POLE * beat))
        result = np.zeros((2, len(z)), np.complex128)
        for turn, direction, lag in self._courses():
            x = layout.k * (layout.half + direction * z)
            missing = envelope(waves, self._over_rates(waves, lag), x)[:, 0] * np.exp(-p * x)
            result[int(direction < 0)] -= self._phase(turn, -direction * layout.half) * missing
        return self._field * result

    def field_moment(self, seen: PlaneWaves) -> Complexes:
        """∫ e(z)·exp(pz·cosθ) dz over the wire, for each direction that it is `seen` from."""
        length = self.layout.extent
        turns = (
            self.tube.carrier * length * seen.cosine + turn * self._slope * length
            for turn in self._turns
        )
        return np.asarray(self._field * length * sum(np.exp(u / 2) * mean_exp(u) for u in turns))

    def current_moment(self, waves: TubeWaves, seen: PlaneWaves) -> Complexes:
        """The same integral of the waves that the field launches."""
        p, length = self.tube.carrier, self.layout.extent
        result = np.zeros(len(seen.theta), np.complex128)
        for turn, direction, lag in self._courses():
            # Both the point that launches a wave and the point that radiates it run along the wire.
            together = direction * (p * seen.cosine + turn * self._slope)[:, None] * length
            launching = (waves.y + p * lag) * length
            radiating = np.add.outer(p * seen.lag(direction), waves.y) * length
            triangle = product(triangle_exp(together, launching, radiating), waves.c)
            result += np.exp(-together[:, 0] / 2) * triangle
        return self._field * length**2 * result

    @cached_property
    def _wave(self) -> PlaneWaves:
        return PlaneWaves(self.tube, np.array([self.theta]))

    @property
    def _field(self) -> complex:
        return complex(self.strength * self._wave.electric[0])

    @property
    def _slope(self) -> complex:
        return self.tube.carrier * math.cos(self.theta)

    @property
    def _turns(self) -> tuple[int, ...]:
        """1 for the wave, and −1 for its reflection."""
        return (1, -1) if self.layout.ground else (1,)

    def _phase(self, turn: int, z: Floats | float) -> Complexes:
        return np.asarray(np.exp(turn * self._slope * self.layout.k * z))

    def _courses(self) -> list[tuple[int, int, float]]:
        """For each turn and each direction along the wire, how the carrier lags behind the field.

        Relative to the field, a wave goes as exp(−(y + p·lag)·distance).
        """
        return [
            (turn, direction, float(self._wave.lag(-turn * direction)[0]))
            for turn in self._turns
            for direction in (1, -1)
        ]

    def _over_rates(self, waves: TubeWaves, lag: float) -> Complexes:
        return np.asarray(waves.c * inverse_rates(waves, np.array([lag]))).T
