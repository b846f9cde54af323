"""A section's outline as its width at each depth."""

from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from staadcheck.arrays import Floats, Real
from staadcheck.errors import UsageError
from staadcheck.records import value_record


class Flange(NamedTuple):
    """A tee's flange width and thickness, and the width of its web."""

    bf: float
    hf: float
    bw: float


@value_record
class Profile:
    """Depth and width points from the top; linear between them, and a repeated depth is a step."""

    points: tuple[tuple[float, float], ...]

    def __post_init__(self) -> None:
        depths, widths = [p[0] for p in self.points], [p[1] for p in self.points]
        if (
            len(depths) < 2
            or depths[0] != 0
            or depths != sorted(depths)
            or not np.isfinite(self.points).all()
        ):
            raise UsageError("a profile needs two or more depth:width points, with depths rising from 0")
        if (
            min(widths) < 0
            or not self._slices
            or any(top + bottom <= 0 for _, _, top, bottom in self._slices)
        ):
            raise UsageError("a profile needs some depth, and some width at every depth")

    @staticmethod
    def rectangle(b: float, h: float) -> "Profile":
        return Profile(((0.0, b), (h, b)))

    @staticmethod
    def tee(b: float, hf: float, bw: float, h: float) -> "Profile":
        if not 0 < hf < h:
            raise UsageError("the flange must be thinner than the section is deep")
        return Profile(((0.0, b), (hf, b), (hf, bw), (h, bw)))

    @cached_property
    def _slices(self) -> list[tuple[float, float, float, float]]:
        """Top, thickness, and the widths at top and bottom."""
        return [(a[0], b[0] - a[0], a[1], b[1]) for a, b in pairwise(self.points) if b[0] > a[0]]

    @property
    def depth(self) -> float:
        return self.points[-1][0]

    @cached_property
    def area(self) -> float:
        return float(self.above(self.depth)[0])

    @cached_property
    def centroid(self) -> float:
        """Its depth from the top."""
        return float(self.above(self.depth)[1]) / self.area

    @cached_property
    def minor_inertia(self) -> float:
        """About the vertical axis of symmetry."""
        return sum(t * (upper + lower) * (upper**2 + lower**2) / 48 for _, t, upper, lower in self._slices)

    @cached_property
    def flange(self) -> Flange | None:
        """The flange at the top, if this is a tee."""
        if len(self._slices) != 2:
            return None
        (_, hf, b, b_low), (_, _, bw, bw_low) = self._slices
        return Flange(b, hf, bw) if b == b_low and bw == bw_low and b > bw else None

    def flipped(self) -> "Profile":
        """The same outline upside down."""
        return Profile(tuple((self.depth - depth, width) for depth, width in reversed(self.points)))

    def above(self, level: Real) -> tuple[Floats, Floats]:
        """The area above a level, and its first moment about the top."""
        area = moment = np.zeros(())
        for top, thickness, upper, lower in self._slices:
            t = np.minimum(np.maximum(level - top, 0.0), thickness)
            flare = (lower - upper) / thickness * t if lower != upper else 0.0
            part = t * (upper + flare / 2)
            area, moment = area + part, moment + part * top + t * t * (upper / 2 + flare / 3)
        return area, moment

    @property
    def is_trapezoid(self) -> bool:
        """Whether the sides are straight from top to bottom, as a rectangle's are too."""
        return len(self.points) == 2

    def least_width(self, first: float, last: float) -> float:
        """Between two depths."""
        widths = [
            upper + (lower - upper) * min(max(level - top, 0.0), thickness) / thickness
            for top, thickness, upper, lower in self._slices
            if top < last and top + thickness > first
            for level in (first, last)
        ]
        return min(widths, default=0.0)
