"""A whole cage for each of some like beams, and what the proof makes of it."""

from dataclasses import replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from staadcheck.arrays import Floats, Mask, Objects, filled, groups, kinds_of
from staadcheck.cage.reinforcement import BarRuns, Cages, section_bars
from staadcheck.design.bending import required_areas
from staadcheck.design.like_beams import LikeBeams
from staadcheck.design.main_bars import FaceProposal
from staadcheck.design.side_bars import SideProposal, propose_side_bars
from staadcheck.design.stirrups import StirrupProposal, propose_stirrups
from staadcheck.faces import ByFace, Face, by_face
from staadcheck.members.beam_forces import ZONES, BeamForces
from staadcheck.proof.beams import caged_beams, prove_beams
from staadcheck.proof.biaxial import negligible_compression
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.checks import Checks
from staadcheck.proof.geometry import BarGeometry
from staadcheck.proof.web_points import WebPoints, web_points
from staadcheck.records import record


@record
class Proposal:
    """Our cages have a stretch for each zone, so arrays (beams, zones) are those of the stretches, folded."""

    like: LikeBeams
    faces: ByFace[FaceProposal]
    sides: SideProposal
    stirrups: StirrupProposal
    caged: CagedBeams
    points: WebPoints
    checks: Checks

    def depths(self, face: Face) -> tuple[Floats, Floats, Floats]:
        """(beams, zones) d, dt and d' for the hand method: as the user assumed them, else of the bars."""
        beam, own, other = (
            self.like.beam,
            self.caged.geometry.steel[face],
            self.caged.geometry.steel[face.opposite],
        )
        d, dt, d_prime = own.d, beam.h - own.corner_inset, beam.h - other.d
        if beam.d:
            d = dt = np.full(len(d), beam.d)
        if self.like.catalogue(face).flexure.strain_at_centroid:
            dt = d
        if beam.d_prime:
            d_prime = np.full(len(d), beam.d_prime)
        return by_zone(d), by_zone(dt), by_zone(d_prime)

    @cached_property
    def required(self) -> ByFace[tuple[Floats, Floats]]:
        """(beams, zones) As and Asc by the hand method."""
        return by_face(
            lambda face: required_areas(
                self.like.catalogue(face), self.faces[face].moments.by_zone, *self.depths(face)
            )
        )

    def any_failing(self, among: Mask | None = None) -> Mask:
        """(beams,), among some rows of the checks."""
        fails = self.checks.fails if among is None else self.checks.fails & among
        return np.bincount(self.checks.beam[fails], minlength=len(self.like.rows)) > 0


Values = TypeVar("Values", Floats, Mask, Objects)


def by_zone(values: Values) -> Values:
    """(beams, zones) from (stretches,)."""
    return values.reshape(-1, len(ZONES))


def _with_sides(faces: ByFace[FaceProposal], sides: Objects) -> Objects:
    parts = faces.bottom.bars.ravel(), faces.top.bars.ravel(), np.repeat(sides, len(ZONES))
    bars = filled(len(parts[0]), None)
    for same in groups(np.column_stack([kinds_of(each)[1] for each in parts])):
        bars[same] = filled(1, section_bars(*(each[same[0]] for each in parts)))
    return bars


def main_bar_runs(like: LikeBeams, faces: ByFace[FaceProposal], beams: Mask) -> BarRuns:
    """Of some of the beams, before they have side bars."""
    bottom, top = ([bars.area for bars in face.bars[beams].ravel().tolist()] for face in faces)
    start, end = like.zone_ends[beams].reshape(-1, 2).T
    areas = np.column_stack([bottom, top, np.full(len(top), np.nan)])
    return BarRuns(np.repeat(like.along.members[beams], len(ZONES)), start, end, areas)


def _with_sections(along: BeamForces, look_at: Objects) -> BeamForces:
    beams = np.flatnonzero(look_at)
    if not len(beams):
        return along
    members = np.repeat(along.members[beams], [len(each) for each in look_at[beams]])
    spans = along.demands.spans
    return along.including(spans.span_of[members], spans.place(members, np.concatenate(look_at[beams])))


def propose_and_prove(
    like: LikeBeams, faces: ByFace[FaceProposal], others: BarRuns, look_at: Objects
) -> Proposal:
    """Completes the main bars with stirrups and side bars. `others` are those of the rest of their spans,
    and `look_at` is as in `Additions`."""
    code, beam, count = like.code, like.beam, len(like.rows) * len(ZONES)
    start, end = like.zone_ends.reshape(-1, 2).T
    none = np.zeros(count)
    bars = _with_sides(faces, np.full(len(like.rows), None))
    cages = Cages(
        np.arange(count) // len(ZONES), start, end, bars, none, none, none.astype(int), np.full(count, np.inf)
    )
    [(caged, _, _)] = caged_beams(code, beam, cages, _with_sections(like.along, look_at), others=others)
    points = web_points(caged, one_depth=True)

    twisted = like.largest_by_zone(like.Al.max(axis=1)).ravel() > 0
    twisted[points.stretch[points.twisted]] = True
    room = caged.geometry.by_stretch(lambda _, placed: beam.h - placed.bottom.reach - placed.top.reach)
    sides = propose_side_bars(like, by_zone(twisted).sum(axis=1) > 0, by_zone(room).min(axis=1))
    cages = replace(cages, bars=_with_sides(faces, sides.bars))
    caged = replace(caged, cages=cages, geometry=BarGeometry.of(caged.beam, caged.limits, cages))

    compressed = like.along.largest(like.along.forces.compression) > negligible_compression(beam, like.along)
    tied = by_face(lambda face: (faces[face].tied | compressed[:, None]).ravel())
    stirrups = propose_stirrups(caged, points, twisted, tied)
    placed = ~np.isnan(stirrups.legs)
    cages = replace(
        cages,
        stirrup_diameter=np.where(placed, beam.stirrup.diameter, 0.0),
        leg_area=np.where(placed, beam.stirrup.area, 0.0),
        legs=np.where(placed, stirrups.legs, 0).astype(int),
        spacing=np.where(placed, stirrups.spacing, np.inf),
    )
    checks = prove_beams(code, beam, cages, caged.along, others=others)
    return Proposal(like, faces, sides, stirrups, replace(caged, cages=cages), points, checks)
