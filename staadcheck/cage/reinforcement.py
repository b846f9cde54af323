"""A beam's cage as a drawing shows it, stretch by stretch."""

from enum import Enum, IntEnum, auto
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from staadcheck.arrays import Counts, Floats, Indices, Objects, Rows, expand_ranges, kinds_of
from staadcheck.concrete.bars import Bar
from staadcheck.faces import Face
from staadcheck.records import record, value_record

SAME_PLACE = 1e-3  # mm
_LONGEST_BEAM = 1e7  # mm


class BarGroup(NamedTuple):
    """Some bars of one size."""

    number: int
    bar: Bar


@value_record
class FaceBars:
    """The bars in the bottom or in the top: the groups in each layer, outermost layer first."""

    layers: tuple[tuple[BarGroup, ...], ...] = ()
    bundled: bool = False  # in pairs, one bar above the other; a layer counts both
    insets: tuple[float, ...] = ()  # mm from the face to each layer's centres, where they are given
    across_flange: bool = False  # the bars may be spread beyond the web

    @cached_property
    def area(self) -> float:
        return sum(number * bar.area for layer in self.layers for number, bar in layer)


class BarSet(IntEnum):
    """The longitudinal bars that stop or run on together. The first two have the values of their `Face`."""

    BOTTOM = Face.BOTTOM
    TOP = Face.TOP
    SIDE = 2


@record
class SectionBars:
    """All the longitudinal bars at a section. Stretches that have the same ones share one record."""

    bottom: FaceBars
    top: FaceBars
    side: BarGroup | None = None  # on each side

    def of(self, face: Face) -> FaceBars:
        return self.bottom if face is Face.BOTTOM else self.top

    @property
    def areas(self) -> tuple[float, float, float]:
        """mm² of each `BarSet`; of one side."""
        return self.bottom.area, self.top.area, self.side.number * self.side.bar.area if self.side else 0.0


@lru_cache(maxsize=8192)
def section_bars(bottom: FaceBars, top: FaceBars, side: BarGroup | None) -> SectionBars:
    """The one record for these bars."""
    return SectionBars(bottom, top, side)


class Unstated(Enum):
    """What a source of cages leaves out, and which is therefore taken to be right."""

    HANGERS = auto()
    SIDE_BARS = auto()
    CUT_OFFS = auto()
    STIRRUPS = auto()  # or a column's ties
    CROSS_TIES = auto()
    TORSION_BARS = auto()


@record
class BarRuns(Rows):
    """How much longitudinal steel some members have, stretch by stretch, whatever their sections."""

    member: Indices  # rows of the structure
    start: Floats  # mm from the member's start
    end: Floats
    areas: Floats  # (stretches, 3) mm² of each `BarSet`; NaN where it is not known

    @staticmethod
    def none() -> "BarRuns":
        return BarRuns(np.empty(0, dtype=int), np.empty(0), np.empty(0), np.empty((0, len(BarSet))))


@record
class Cages(Rows):
    """The cages of some beams: a row for each stretch, sorted by beam and along it, with no gaps."""

    beam: Indices
    start: Floats  # mm from the member's start
    end: Floats
    bars: Objects  # of SectionBars
    stirrup_diameter: Floats  # mm; this and the next two are zero where there are no stirrups
    leg_area: Floats  # mm²
    legs: Counts
    spacing: Floats  # mm; infinite where there are no stirrups

    @property
    def Av_s(self) -> Floats:
        """mm²/mm of all the legs."""
        return self.legs * self.leg_area / self.spacing

    def runs(self, members: Indices) -> BarRuns:
        """`members` (beams,) are rows of the structure."""
        kinds, kind = kinds_of(self.bars)
        areas = np.array([bars.areas for bars in kinds]).reshape(-1, len(BarSet))
        return BarRuns(members[self.beam], self.start, self.end, areas[kind])

    def touching(self, beam: Indices, first: Floats, last: Floats) -> tuple[Indices, Indices]:
        """Pairs of a range of a beam and a stretch that meets it. A section at a change meets both sides."""
        origin = beam * _LONGEST_BEAM
        lowest = np.searchsorted(self.beam * _LONGEST_BEAM + self.end, origin + first - SAME_PLACE)
        beyond = np.searchsorted(self.beam * _LONGEST_BEAM + self.start, origin + last + SAME_PLACE)
        return expand_ranges(lowest, beyond)

    def of_beams(self, beams: Indices) -> tuple["Cages", Indices]:
        """The cages of some of the beams, which must be in order, numbered afresh; and the rows kept."""
        rows = np.flatnonzero(np.isin(self.beam, beams))
        cages = self.take(rows)
        cages.beam[:] = np.searchsorted(beams, cages.beam)
        return cages, rows
