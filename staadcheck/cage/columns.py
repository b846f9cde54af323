"""A column's cage as a drawing shows it, and where its bars lie."""

import math
from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from staadcheck.cage.reinforcement import Unstated
from staadcheck.concrete.bars import Bar
from staadcheck.concrete.column import Axis, ColumnOutline, ColumnSection, ColumnSteel
from staadcheck.concrete.column_rules import ColumnWeb
from staadcheck.records import value_record


@value_record
class ColumnBars:
    """Evenly spaced along each face of a rectangle, or round a circle."""

    count: int
    bar: Bar
    on_width: int = 0  # along each face of width b, corners included; zero in a circle
    corner: Bar | None = None  # where the four corner bars are larger

    @property
    def on_depth(self) -> int:
        return self.count // 2 + 2 - self.on_width

    def in_face(self, axis: Axis) -> int:
        """In the tension face, for bending about that axis."""
        return self.on_width if axis is Axis.Z else self.on_depth

    @property
    def largest(self) -> Bar:
        return self.corner or self.bar

    @property
    def area(self) -> float:
        return self.count * self.bar.area + 4 * (self.largest.area - self.bar.area)


@value_record
class Ties:
    """A set of ties, or a spiral, at any spacing."""

    bar: Bar
    legs: tuple[int, int] = (2, 2)  # parallel to h and to b: those that carry the shear of each `Axis`
    spiral: bool = False


@value_record
class ColumnCage:
    """All but the spacing of the ties, which differs from column to column and along each."""

    bars: ColumnBars
    ties: Ties
    bar_cover: float | None = None  # clear, to the main bars, where it is not the section's
    unstated: frozenset[Unstated] = frozenset()


@value_record
class ColumnStretch:
    """A length of a column with one cage, in mm from the member's start."""

    start: float
    end: float
    cage: ColumnCage
    spacing: float


def evenly_on_width(outline: ColumnOutline, count: int) -> int:
    """How many of `count` bars go along the width, for the most even spacing; zero in a circle."""
    if outline.circular:
        return 0
    gaps = count // 2  # along one width and one depth
    inset = min(100.0, min(outline.b, outline.h) / 2)  # about twice the way to a bar's centre
    return 1 + min(
        range(1, gaps), key=lambda n: max((outline.b - inset) / n, (outline.h - inset) / (gaps - n))
    )


@value_record
class PlacedCage:
    """A cage in its section. Lengths are in mm."""

    section: ColumnSection
    cage: ColumnCage

    @property
    def bar_cover(self) -> float:
        section, given = self.section, self.cage.bar_cover
        return given or section.cover + (self.cage.ties.bar.diameter if section.cover_to_ties else 0.0)

    def between_corners(self, axis: Axis) -> float:
        """Between the centres of the outermost bars, across the depth for that axis."""
        return self.section.outline.depth(axis) - 2 * self.bar_cover - self.cage.bars.largest.diameter

    def core(self, axis: Axis) -> float:
        """To the outside of the ties."""
        return self.section.outline.depth(axis) - 2 * (self.bar_cover - self.cage.ties.bar.diameter)

    def bar_spacing(self, axis: Axis) -> float:
        """Centre to centre, in the tension face for that axis."""
        bars = self.cage.bars
        if self.section.outline.circular:
            return self.between_corners(axis) * math.sin(math.pi / bars.count)
        return self.between_corners(axis.other) / (bars.in_face(axis) - 1)

    def bar_gap(self, axis: Axis) -> float:
        """The least clear distance there."""
        bars = self.cage.bars
        beside_corner = bars.largest if bars.in_face(axis) == 2 else bars.bar
        return self.bar_spacing(axis) - (bars.largest.diameter + beside_corner.diameter) / 2

    def widest_gap(self, axis: Axis) -> float:
        """The greatest, which differs where the corner bars are larger."""
        bars = self.cage.bars
        return self.bar_spacing(axis) - bars.bar.diameter if bars.in_face(axis) > 3 else self.bar_gap(axis)

    def spacing_round(self) -> float:
        """The widest, centre to centre along the periphery."""
        if self.section.outline.circular:
            return self.between_corners(Axis.Z) * math.pi / self.cage.bars.count
        return max(map(self.bar_spacing, Axis))

    def as_ties(self) -> "PlacedCage":
        """The same bars, with each turn of a spiral counted as a tie."""
        return placed_cage(self.section, replace(self.cage, ties=replace(self.cage.ties, spiral=False)))

    @cached_property
    def steel(self) -> ColumnSteel:
        bars, (h, b) = self.cage.bars, (self.between_corners(axis) / 2 for axis in Axis)
        if self.section.outline.circular:
            angles = 2 * np.pi * np.arange(bars.count) / bars.count
            y, z, at_corner = h * np.cos(angles), h * np.sin(angles), np.zeros(bars.count, dtype=bool)
        else:
            y, z = np.meshgrid(np.linspace(-1, 1, bars.on_depth), np.linspace(-1, 1, bars.on_width))
            outer = (np.abs(y) == 1) | (np.abs(z) == 1)
            y, z, at_corner = h * y[outer], b * z[outer], np.abs(y * z)[outer] == 1
        areas = np.where(at_corner, bars.largest.area, bars.bar.area)
        return ColumnSteel(y, z, areas, np.where(at_corner, bars.largest.diameter, bars.bar.diameter))

    def web(self, axis: Axis) -> ColumnWeb:
        """For the shear that goes with bending about that axis. A circle has d = 0.8·D (ACI 22.5.2.2)."""
        outline, steel, tie = self.section.outline, self.steel, self.cage.ties.bar.diameter
        depth, bw = outline.depth(axis), outline.depth(axis.other)
        x, y = sorted(max(self.core(each) - tie, 1.0) for each in Axis)
        b1, d1 = (max(self.between_corners(each), 1.0) for each in (axis.other, axis))
        if outline.circular:
            side = math.sqrt(math.pi) / 2  # of the square with the same area, over the diameter
            return ColumnWeb(
                bw,
                0.8 * depth,
                steel.area / 4,
                math.pi * x * y / 4,
                math.pi * x,
                (side * x, side * y),
                side * b1,
                side * d1,
            )
        offsets = steel.offsets(axis)
        As = float(steel.areas[offsets == offsets.min()].sum())
        return ColumnWeb(bw, (depth + d1) / 2, As, x * y, 2 * (x + y), (x, y), b1, d1)


@lru_cache(maxsize=4096)
def placed_cage(section: ColumnSection, cage: ColumnCage) -> PlacedCage:
    """The one record for these, so that they share an interaction surface."""
    return PlacedCage(section, cage)
