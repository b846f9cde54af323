"""Which outline holds a point, against matplotlib's test of a polygon."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.path import Path

from staadcheck.takedown.outlines import Outlines


@given(st.integers(0, 10**6))
def test_points_in_outlines_of_very_different_sizes(seed):
    chance = np.random.default_rng(seed)
    sizes, levels = chance.integers(3, 7, 30), chance.integers(0, 3, 30)
    loops = [
        chance.uniform(-2e4, 2e4, 2) + 10 ** chance.uniform(1, 4.5) * chance.uniform(-1, 1, (size, 2))
        for size in sizes
    ]
    points = np.vstack([chance.uniform(-3e4, 3e4, (200, 2)), [loop[:3].mean(axis=0) for loop in loops]])
    on_level = np.append(chance.integers(0, 4, 200), levels)
    expected = [
        (point, row)
        for row, loop in enumerate(loops)
        for point in np.flatnonzero(Path(loop).contains_points(points) & (on_level == levels[row]))
    ]
    outlines = Outlines(sizes, levels, np.arange(sizes.sum()), np.vstack(loops))
    assert list(zip(*outlines.holding(points, on_level))) == expected
