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
from .feeds import Feed
from .layout import Layout
from .plane_waves import WallFields, inverse_rates
from .tube import Tube, TubeWaves
from .wave_sums import envelope, envelope_change

_POLE_CLEARANCE = 100.0
"""How many times farther than the forced wave's beat with the carrier the waves must reach."""


@dataclass(frozen=True)
class Incident:
    """A plane wave from the angle `theta`, whose `strength` is in volts per radian.

    Over a ground its reflection is added, which is the same wave from π − θ.
    """

    tube: Tube
    layout: Layout
    theta: float
    strength: float = 1.0

    def amplitudes_at_ends(self, waves: TubeWaves) -> Complexes:
        """Compute the waves that the field sends directly to each end. The shape is (2, waves)."""
        length = self.layout.extent
        result = np.zeros((2, len(waves.c)), np.complex128)
        for sign, direction, lag in self._lags():
            mean = mean_exp((waves.y + waves.beat(lag)) * length)
            result[int(direction > 0)] += self._phasor(sign, direction * self.layout.half) * mean
        return self._field * length * waves.c * result

    def amplitudes_at_origin(self, waves: TubeWaves) -> Complexes:
        """Compute the waves that the field sends directly to z = 0, from both sides together."""
        half = self.layout.extent / 2
        means = sum(mean_exp((waves.y + waves.beat(lag)) * half) for _, _, lag in self._lags())
        return np.asarray(self._field * half * waves.c * means)

    def port_currents(self, feed: Feed) -> Complexes:
        """Compute a `feed`'s currents at z = 0, apart from those of the waves, as (modes,)."""
        reaction = feed.own_reaction if self.layout.has_ends else feed.forced_currents
        return np.asarray(self.strength * len(self._signs) * reaction(self._wave)[0])

    def face_amplitudes(self, inner: TubeWaves) -> Complexes:
        """Compute what a rod's flat ends add to the `inner` waves there, as (2, faces).

        The field is applied on the side alone, while it is the whole field that a face shorts.
        """
        ends = np.array([-self.layout.half, self.layout.half])
        phases = sum(sign * self._phasor(sign, ends) for sign in self._signs) * np.sign(ends)
        amplitude = (
            -2 * self._slope * self.strength * inner.c * self._wave.inner_wave_coupling(inner)[0]
        )
        return np.outer(phases, amplitude)

    def current(self, waves: TubeWaves, surface: str, z: Floats) -> Complexes:
        """Compute the current that the field launches directly, at `z` in metres, as (z,).

        It leaves out the waves from the gaps and the ends.
        """
        if not self.layout.has_ends:
            return self.forced(surface, z)
        layout = self.layout
        # Seen from outside, the wave's own magnetic field is part of the current on a surface.
        own = {"outer": 1, "inner": -1, "total": 0}[surface] * self._wave.magnetic[0]
        result = self.strength * own * sum(self._phasor(sign, z) for sign in self._signs)
        for sign, direction, lag in self._lags():
            # Σ c·(1 − exp(−rate·x))/rate, for the distance x from the end that lies behind.
            x = layout.k * (layout.half + direction * z)
            weights = self._amplitudes_over_rates(waves, lag)
            beat = np.expm1(-waves.beat(lag) * x)
            launched = -beat * weights.sum() - (1 + beat) * envelope_change(waves, weights, x)[:, 0]
            result += self._field * self._phasor(sign, z) * launched
        return np.asarray(result)

    def forced(self, surface: str, z: Floats) -> Complexes:
        """Compute the current that an endless wire would have at `z` in metres, as (z,)."""
        phases = sum(self._phasor(sign, z) for sign in self._signs)
        return np.asarray(self.strength * self._wave.forced(surface)[0] * phases)

    def truncation_currents(self, surface: str, z: Floats, nearest: float) -> Complexes:
        """Compute `current` minus the `forced` current, as waves from each end: (2, z)."""
        layout = self.layout
        beat = 1 / max(min(lag for _, _, lag in self._lags()), 1e-40)
        waves = self.tube.waves(surface, nearest, max(layout.extent, _POLE_CLEARANCE * beat))
        result = np.zeros((2, len(z)), np.complex128)
        for sign, direction, lag in self._lags():
            x = layout.k * (layout.half + direction * z)
            missing = envelope(waves, self._amplitudes_over_rates(waves, lag), x)[:, 0] * np.exp(
                -waves.carrier * x
            )
            result[int(direction < 0)] -= self._phasor(sign, -direction * layout.half) * missing
        return self._field * result

    def field_moment(self, observer: WallFields) -> Complexes:
        """Integrate e(z)·exp(pz·cosθ) along the wire, for each angle of the `observer`."""
        length = self.layout.extent
        turns = (
            self.tube.carrier * length * observer.cosine + sign * self._slope * length
            for sign in self._signs
        )
        return np.asarray(self._field * length * sum(np.exp(u / 2) * mean_exp(u) for u in turns))

    def current_moment(self, waves: TubeWaves, observer: WallFields) -> Complexes:
        """Integrate i(z)·exp(pz·cosθ) for the directly launched `current`, as (angles,)."""
        p, length = self.tube.carrier, self.layout.extent
        result = np.zeros(len(observer.theta), np.complex128)
        for sign, direction, lag in self._lags():
            # Both the point that launches a wave and the point that radiates it run along the wire.
            together = direction * (p * observer.cosine + sign * self._slope)[:, None] * length
            launching = (waves.y + waves.beat(lag)) * length
            radiating = (waves.beat(observer.lag(direction))[:, None] + waves.y) * length
            triangle = product(triangle_exp(together, launching, radiating), waves.c)
            result += np.exp(-together[:, 0] / 2) * triangle
        return self._field * length**2 * result

    @cached_property
    def _wave(self) -> WallFields:
        return WallFields(self.tube, np.array([self.theta]))

    @property
    def _field(self) -> complex:
        return complex(self.strength * self._wave.electric[0])

    @property
    def _slope(self) -> complex:
        return self.tube.carrier * math.cos(self.theta)

    @property
    def _signs(self) -> tuple[int, ...]:
        """The sign of cosθ: 1 for the wave, and −1 for its reflection in the ground."""
        return (1, -1) if self.layout.ground else (1,)

    def _phasor(self, sign: int, z: Floats | float) -> Complexes:
        return np.asarray(np.exp(sign * self._slope * self.layout.k * z))

    def _lags(self) -> list[tuple[int, int, float]]:
        """List (sign, direction, lag) for each of the `_signs`, up (+1) and down (−1) the wire.

        Relative to the field, a wave goes as exp(−(s − p + p·lag)·distance).
        """
        return [
            (sign, direction, float(self._wave.lag(-sign * direction)[0]))
            for sign in self._signs
            for direction in (1, -1)
        ]

    def _amplitudes_over_rates(self, waves: TubeWaves, lag: float) -> Complexes:
        return np.asarray(waves.c * inverse_rates(waves, np.array([lag]))).T
