"""Beams that are designed together, and what the proof has so far asked to be added to their cages."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from staadcheck.arrays import Counts, Floats, Indices, Mask, Objects, Rows, filled
from staadcheck.cage.reinforcement import SAME_PLACE
from staadcheck.concrete.bars import Bar
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.design_code import DesignCode
from staadcheck.design.arrangements import BarCatalogue, bar_catalogue
from staadcheck.design.ductile_beams import zone_ends
from staadcheck.faces import Face
from staadcheck.members.beam_forces import ZONES, BeamForces
from staadcheck.proof.torsion_reach import longitudinal_torsion_steel
from staadcheck.records import record
from staadcheck.units import UnitSystem


@record
class LikeBeams:
    """Beams with one section, one set of parameters and one effective flange."""

    code: DesignCode
    beam: BeamSection
    stirrups: tuple[Bar, ...]  # the size typed, then those to fall back on
    units: UnitSystem
    along: BeamForces
    rows: Indices  # (beams,) among all those in hand

    def only(self, beams: Indices, stirrup: Bar) -> "LikeBeams":
        """Some of them, with one of the sizes of stirrup."""
        return replace(
            self,
            beam=replace(self.beam, stirrup=stirrup),
            along=self.along.only(beams),
            rows=self.rows[beams],
        )

    def catalogue(self, face: Face) -> BarCatalogue:
        return bar_catalogue(self.code, self.beam, face)

    @cached_property
    def Al(self) -> Floats:
        """(sections, loads) mm²: torsion's longitudinal steel."""
        return longitudinal_torsion_steel(self.code, self.beam, self.along)

    @cached_property
    def zone_ends(self) -> Floats:
        """(beams, zones, 2) mm from each member's start."""
        return zone_ends(self.beam, self.along)

    def largest_by_zone(self, values: Floats) -> Floats:
        """(beams, zones) from values (sections,) of zero or more.
        A section on a border counts on both sides."""
        return np.column_stack(
            [self.along.largest(np.where(inside, values, 0.0)) for inside in self._in_zone]
        )

    @cached_property
    def _in_zone(self) -> Mask:
        """(zones, sections)."""
        start, end = self.zone_ends.T.take(self.along.beam, axis=2)
        return (self.along.x >= start - SAME_PLACE) & (self.along.x <= end + SAME_PLACE)


@record
class FaceAdditions(Rows):
    """The least that one face must have. Every field is (beams, zones)."""

    area: Floats  # mm²
    outer_count: Floats  # bars in the outer layer
    tied: Mask


@record
class Additions(Rows):
    """What earlier proposals were found to lack. Fields are (beams,) unless marked."""

    bottom: FaceAdditions
    top: FaceAdditions
    through: Floats  # (beams, faces) mm² from end to end of the span
    look_at: (
        Objects  # of tuples: mm from the member's start, where the web is worse than at its usual sections
    )
    stirrup: Counts  # which of the sizes to use
    apart: Mask  # the bars of the next span do not suit this beam, so it keeps its own

    @staticmethod
    def none(count: int) -> "Additions":
        shape = count, len(ZONES)
        bottom, top = (
            FaceAdditions(np.zeros(shape), np.zeros(shape), np.zeros(shape, dtype=bool)) for _ in Face
        )
        return Additions(
            bottom,
            top,
            np.zeros((count, len(Face))),
            filled(count, ()),
            np.zeros(count, dtype=int),
            np.zeros(count, dtype=bool),
        )

    def of(self, face: Face) -> FaceAdditions:
        return self.bottom if face is Face.BOTTOM else self.top
