"""Whatever way a deck describes a straight wire, its printout gives that wire back."""

import random
import shutil
import subprocess

import numpy as np
import pytest

from infinite_antenna.compare import read_file
from infinite_antenna.readers.options import UserOptions

pytestmark = pytest.mark.skipif(not shutil.which("nec2c"), reason="nec2c is not installed")


def random_deck(rng):
    """The deck, and its wire's length, radius and distance of the source from the nearer end."""
    megahertz = float(f"{10 ** rng.uniform(-0.5, 4):.4g}")
    wavelength = 299.8 / megahertz
    length = wavelength * 10 ** rng.uniform(-1.7, 0.3)
    counts = [rng.randint(1, 12) for _ in range(rng.randint(1, 3))]
    counts[0] += 4
    step = length / sum(counts)
    radius = float(f"{max(step / rng.uniform(5, 100), 1e-5):.1g}")
    unit = rng.choice([1, 1, 0.3048, 0.0254, 0.001])
    ground = rng.random() < 0.3
    axis = np.array([0, 0, 1.0] if ground else [rng.gauss(0, 1) for _ in range(3)])
    origin = wavelength * np.array([rng.uniform(-2, 2), rng.uniform(-2, 2), 0])
    points = origin + np.outer(step * np.cumsum([0, *counts]), axis / np.linalg.norm(axis))

    cards, fed = [], rng.randrange(counts[0])
    for tag, count in enumerate(counts, 1):
        ends = points[tag - 1 : tag + 1] / unit
        is_reversed = rng.random() < 0.5
        numbers = " ".join(f"{x:.9g}" for x in (ends[::-1] if is_reversed else ends).ravel())
        cards.append(f"GW {tag} {count} {numbers} {radius / unit:.9g}")
        if tag == 1:
            segment = count - fed if is_reversed else fed + 1
    rng.shuffle(cards)
    cards.append(f"GS 0 0 {unit}")
    source = [f"EX 0 1 {segment} 0 1 2"]
    if rng.random() < 0.3:
        cards.append(f"GW 99 1 0 0 9901 {wavelength / 1000:.6g} 0 9901 {wavelength / 1e5:.6g}")
        source = ["EX 0 99 1 0 0 1", f"NT 99 1 1 {segment} 0 0 0 1 0 0"]
    cards += ["GE 1", "GN 1"] if ground else ["GE 0"]
    if step > 1e-3 and rng.random() < 0.3:
        cards.append("PT -1")
    cards += [*source, f"FR 0 1 0 0 {megahertz} 0", "XQ", "EN"]
    place = (fed + 0.5) * step
    return "\n".join(["CE", *cards, ""]), length, radius, min(place, length - place)


@pytest.mark.parametrize("seed", range(40))
def test_a_random_straight_wire(seed, tmp_path):
    deck, length, radius, from_an_end = random_deck(random.Random(seed))
    (tmp_path / "wire.nec").write_text(deck)
    subprocess.run(["nec2c", "-i", "wire.nec", "-o", "wire.out"], cwd=tmp_path, check=True)
    (solution,) = read_file(tmp_path / "wire.out").answer(UserOptions())
    wire = solution.wire
    assert wire.ground == ("GN 1" in deck)
    assert wire.length == pytest.approx(length, rel=2e-4, abs=2e-5)
    assert wire.radius == pytest.approx(radius, rel=2e-3 + solution.radius_spread)
    nearer = min(abs(wire.feed - end) for end in wire.span)
    assert nearer == pytest.approx(from_an_end, abs=3e-4 * length + 2e-5)
    if len(solution.z):
        at_the_source = solution.current[np.abs(solution.z - solution.probe).argmin()]
        assert solution.voltage / at_the_source == pytest.approx(solution.impedance, rel=3e-4)
