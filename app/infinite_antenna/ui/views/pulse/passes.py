"""A scene is solved twice: roughly, to show something at once, and then as well as time allows."""

import itertools
from dataclasses import replace

from ....numerics.checks import InputError
from ....numerics.pulses.laplace import FULL, PICTURE, Accuracy
from ....numerics.pulses.waveforms import Gaussian
from ....quantities.number_format import at_most
from ....results.pulse_span import top_frequency
from ....results.transient import Request, Response
from ....steps import Steps
from ...content.stages import Progress, Stages
from .scene import Scene

SKETCH = Accuracy(4.0, 1.1)
"""Within a few hundredths of the peak."""

_SOLUTIONS_IN_A_STAGE = 8

# The most solutions. Most of a corner's spectrum hardly shows in a picture.
_FOR_A_SKETCH = 48
_FOR_A_SKETCH_WITH_CORNERS = 32
_FOR_PLOTS = 300
_WHEN_ASKED_FOR = 1000
"""For a spectrum that the visitor chose, and not a default bandwidth."""


class Pass:
    """One solving of a request. It can be left, and taken up again where it was."""

    def __init__(self, request: Request, accuracy: Accuracy = FULL) -> None:
        work = request.checked(accuracy)
        self.accuracy, self.count, self.bandwidth = accuracy, work.count, work.bandwidth
        self._steps = Steps(request.answer(work))
        self.response: Response | None = None

    def stages(self, doing: str) -> Stages[Response]:
        while self.response is None:
            shares = list(itertools.islice(self._steps, _SOLUTIONS_IN_A_STAGE))
            if shares and shares[-1] < 1:
                yield Progress(doing, shares[-1])
            else:
                self.response = self._steps.finish()
        return self.response


class Passes:
    """The `final` pass for a scene, and the bandwidth that was `wanted` of it."""

    def __init__(self, scene: Scene) -> None:
        self.scene, request = scene, scene.for_plots()
        self.final = full = Pass(request)
        self.wanted = full.bandwidth
        if full.count > _FOR_PLOTS:
            is_chosen = scene.excitation.bandwidth or isinstance(scene.excitation.pulse, Gaussian)
            most = _WHEN_ASKED_FOR if is_chosen else _FOR_PLOTS
            self.final = _within(request, PICTURE, most) or _within(request, FULL, most) or full
        self._request = request
        self._sketches: dict[float | None, Pass | None] = {}

    def sketch(self, theta: float | None) -> Pass | None:
        """A rough pass for just this angle, unless the final one is done or is as quick."""
        if self.final.response or self.final.count <= _FOR_A_SKETCH:
            return None
        if theta not in self._sketches:
            request = replace(self._request, theta=() if theta is None else (theta,))
            is_smooth = isinstance(request.excitation.pulse, Gaussian)
            most = _FOR_A_SKETCH if is_smooth else _FOR_A_SKETCH_WITH_CORNERS
            self._sketches = {theta: _within(request, SKETCH, most)}
        return self._sketches[theta]


def _within(request: Request, accuracy: Accuracy, most: int) -> Pass | None:
    """With as much of the bandwidth as `most` solutions allow, if the wire's limits do."""
    try:
        while (found := Pass(request, accuracy)).count > most:
            top = found.bandwidth or top_frequency(request.wire, request.excitation, accuracy)
            narrower = at_most(0.98 * top * most / found.count, 2)
            request = replace(request, excitation=replace(request.excitation, bandwidth=narrower))
    except InputError:
        return None
    return found
