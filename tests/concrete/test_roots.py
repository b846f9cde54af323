"""The search for a neutral axis, on functions whose roots are known."""

import numpy as np
import pytest

from staadcheck.concrete.strength import find_root


@pytest.mark.parametrize(
    "shape",
    [np.cbrt, np.sign, lambda x: x**3, lambda x: np.clip(50 * x, -1, 1), lambda x: np.maximum(x, 1e-3 * x)],
)
def test_kinked_and_flat_functions(shape):
    roots = np.linspace(0.05, 0.95, 19)
    assert find_root(lambda x: shape(x - roots), np.zeros(19), np.ones(19)) == pytest.approx(roots, abs=1e-4)


def test_a_section_without_a_root_waits_quietly_for_a_slow_one():
    def function(x):
        return np.array([-1e12, np.sign(x[1] - 0.3)])

    with np.errstate(all="raise"):
        assert find_root(function, np.zeros(2), np.ones(2)) == pytest.approx([1.0, 0.3])
