import numpy as np
import pytest

from infinite_antenna.numerics.wire.frequency.resonance import reactance_zeros


@pytest.mark.parametrize("loss", [1, 1e-2, 1e-6])
def test_a_lossy_line_resonates_at_each_quarter_wave(loss):
    def admittance(x):
        return np.tanh(loss + 1j * x)

    grid = np.random.default_rng(3).permutation(np.linspace(0.3, 8.1, 12))
    found = reactance_zeros(admittance, grid, admittance(grid))
    np.testing.assert_allclose(found, np.pi / 2 * np.arange(1, 6), rtol=1e-11)


def test_no_change_of_sign_gives_none():
    grid = np.array([1.0, 2.0])
    assert reactance_zeros(lambda x: 1 + 1j * x, grid, 1 + 1j * grid).size == 0
