"""Beams of a frame that must yield in an earthquake: sizes, steel for reversal, hoops and hinge shear."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Real
from staadcheck.cage.reinforcement import SAME_PLACE, Unstated
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.ductile import DuctileFrame, legs_within
from staadcheck.concrete.interaction import ultimate_state
from staadcheck.faces import ByFace, Face, by_face
from staadcheck.members.frame_ends import FrameEnds
from staadcheck.members.frame_joints import building_height
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.checks import Checks
from staadcheck.proof.ductile_shear import HingeShear, hinge_shears
from staadcheck.proof.web import FIRST_STIRRUP
from staadcheck.records import record

_LEVER_ARM = 0.7  # of h, on the short side


@record
class DuctileBeams:
    """Arrays are (stretches,), or (stretches, 2) for the two ends of each one's span."""

    caged: CagedBeams
    frame: DuctileFrame

    @cached_property
    def span(self) -> Indices:
        return self.caged.along.span[self.caged.cages.beam]

    @property
    def ends(self) -> FrameEnds:
        return self.caged.along.demands.frame_ends

    @cached_property
    def places(self) -> Floats:
        """(stretches, 2): of the nearer and the farther end, in the span."""
        return (
            self.caged.stretch_keys
            - self.caged.along.demands.spans.key(self.span, np.zeros(len(self.span)))[:, None]
        )

    @cached_property
    def _from_faces(self) -> tuple[Floats, Floats]:
        """How far into the span each stretch begins, and how far it reaches, from each face."""
        faces = self.ends.faces[self.span]
        return (self.places - faces) * [1, -1], (self.places[:, ::-1] - faces) * [1, -1]

    @cached_property
    def applies(self) -> Mask:
        """In a span of the frame, and not wholly inside a column."""
        return self.ends.in_frame[self.span] & (self._from_faces[1] > FIRST_STIRRUP).all(axis=1)

    def _within(self, reach: Real) -> Mask:
        return (
            self.applies[:, None] & self.ends.hinges[self.span] & (self._from_faces[0] < reach - SAME_PLACE)
        )

    @cached_property
    def at_face(self) -> Mask:
        return self._within(FIRST_STIRRUP + 1)

    @cached_property
    def greater_d(self) -> Floats:
        """(stretches,): the greatest in the span."""
        return self.largest_in_span(
            np.maximum(*(np.where(steel.As > 0, steel.d, 0.0) for steel in self.caged.geometry.steel))
        )

    @cached_property
    def clear_span(self) -> Floats:
        return np.diff(self.ends.faces[self.span])[:, 0]

    @cached_property
    def in_hinges(self) -> Mask:
        return self._within(self.frame.hinge_length(self.caged.beam, self.greater_d[:, None]))

    @cached_property
    def at_hinge(self) -> Mask:
        """(stretches,)."""
        return self.in_hinges.sum(axis=1) > 0

    @cached_property
    def d(self) -> Floats:
        steel = self.caged.geometry.steel
        return np.maximum(np.minimum(steel.bottom.d, steel.top.d), self.caged.beam.h / 4)

    def strengths(self, overstrength: float) -> ByFace[Floats]:
        """With each face in tension, bars stronger by this factor, and no φ."""
        return self._nominal if overstrength == 1 else self._strengths(overstrength)

    @cached_property
    def _nominal(self) -> ByFace[Floats]:
        return self._strengths(1.0)

    def _strengths(self, overstrength: float) -> ByFace[Floats]:
        caged = self.caged
        flexure = caged.code.flexure(caged.beam.fc, overstrength * caged.beam.fy)

        def of_face(face: Face) -> Floats:
            layers = caged.geometry.layers[face]
            state = ultimate_state(
                replace(caged.bent(face), flexure=flexure), layers, np.zeros(len(layers.d))
            )
            return np.maximum(state.phiMn / state.phi, 0.0)[caged.geometry.of_stretch]

        return by_face(of_face)

    def at_ends(self, values: Floats, face: Face, is_moment: bool = True) -> Floats:
        """(stretches, 2): the value at each hinge of the span, and zero at an end that has none."""
        found = np.full(self.ends.hinges.shape, np.nan)
        stretch, end = np.nonzero(self.at_face)
        np.fmax.at(found, (self.span[stretch], end), values[stretch])
        found = np.where(self.ends.hinges[self.span], found[self.span], 0.0)
        if np.isnan(found).any():
            found = np.where(np.isnan(found), self._in_other_beams(values, face, is_moment), found)
        return found

    def _in_other_beams(self, values: Floats, face: Face, is_moment: bool) -> Floats:
        """(stretches, 2), for an end that lies in a beam of another section: the most that a bar gives
        here, scaled to the bars there and to any greater depth."""
        caged, others, spans = self.caged, self.caged.others, self.caged.along.demands.spans
        steel, h, span = caged.geometry.steel[face], caged.beam.h, spans.span_of[others.member]
        places = np.sort([spans.place(others.member, x) for x in (others.start, others.end)], axis=0)
        first_hoop = self.ends.faces[span] + [FIRST_STIRRUP, -FIRST_STIRRUP]
        run, end = np.nonzero((places[0][:, None] <= first_hoop) & (places[1][:, None] >= first_hoop))
        areas, depths = others.areas[run, face], caged.along.demands.results.structure.depths
        if is_moment:
            areas = areas * (1 + np.maximum(depths[others.member[run]] - h, 0.0) / (_LEVER_ARM * h))
        there = np.full(self.ends.hinges.shape, np.nan)
        np.fmax.at(there, (span[run], end), areas)
        per_area = self.largest_in_span(values / np.maximum(steel.As, 1.0))
        there = np.where(
            np.isnan(there[self.span]), self.largest_in_span(steel.As)[:, None], there[self.span]
        )
        return per_area[:, None] * there

    def largest_in_span(self, values: Floats) -> Floats:
        """(stretches,), of values of zero or more."""
        largest = np.zeros(len(self.ends.hinges))
        np.maximum.at(largest, self.span, values)
        return largest[self.span]

    @cached_property
    def shear(self) -> HingeShear:
        return hinge_shears(self)

    def widest_hoops(self, hoop: Real) -> Floats:
        steel = self.caged.geometry.steel
        smallest = np.minimum(*(np.where(each.As > 0, each.smallest, np.inf) for each in steel))
        at_hinge = self.frame.hinge_spacing(self.caged.beam, self.d, smallest, hoop)
        return np.minimum(np.where(self.at_hinge, at_hinge, self.d / 2), self.shear.widest)

    def legs_to_hold(self, face: Face) -> Floats:
        """(stretches,): that the outer bars of a face need at a hinge; zero elsewhere."""
        limits, own = self.frame.beam_limits(self.caged.beam), self.caged.geometry.steel[face]
        if not limits.holds_bars:
            return np.zeros(len(self.span))
        legs = np.maximum(
            self.caged.limits.legs_to_hold(own.outer_count, own.outer_gap),
            legs_within(limits.held_apart, own.corner_distance, own.outer_count),
        )
        return np.where(self.at_hinge, legs, 0.0)


def ductile_checks(caged: CagedBeams) -> list[Checks]:
    if not caged.beam.frame or not (beams := DuctileBeams(caged, caged.beam.frame)).applies.any():
        return []
    found = [*_section_checks(beams), *_steel_checks(beams)]
    if Unstated.STIRRUPS not in caged.unstated:
        found += _hoop_checks(beams)
    return [checks.take(checks.demand > 0) for checks in found]  # a limit of nil is no rule of this frame


def _section_checks(beams: DuctileBeams) -> list[Checks]:
    caged, applies, ends, span = beams.caged, beams.applies, beams.ends, beams.span
    beam, along, limits = caged.beam, caged.along, beams.frame.beam_limits(caged.beam)
    least_fc = beams.frame.least_concrete(building_height(along.demands.results.structure))
    most_fy, depth = beams.frame.strength_ranges()[1], beams.greater_d if limits.span_on_d else beam.h
    c1, c2 = ends.column_depth[span], ends.column_width[span]
    widest = np.where(ends.hinges[span], c2 + limits.overhang * np.minimum(c2, 0.75 * c1), np.inf).min(axis=1)
    compression = along.largest(along.forces.compression[:, along.demands.earthquake])[caged.cages.beam]
    return [
        caged.limit(CheckKind.FRAME_MATERIAL, applies, least_fc, beam.fc),
        caged.limit(CheckKind.FRAME_MATERIAL, applies & np.isfinite(most_fy), beam.fy, most_fy),
        caged.limit(CheckKind.FRAME_MATERIAL, applies, beams.frame.least_fy, beam.fy),
        caged.limit(CheckKind.FRAME_SIZE, applies, limits.least_width, beam.bw),
        caged.limit(CheckKind.FRAME_SIZE, applies, limits.span_in_depths * depth, beams.clear_span),
        caged.limit(CheckKind.FRAME_SIZE, applies & np.isfinite(widest), beam.bw, widest),
        caged.limit(CheckKind.FRAME_COMPRESSION, applies, compression, limits.most_compression),
    ]


def largest_bar(frame: DuctileFrame, ends: FrameEnds, beam: BeamSection | None = None) -> Floats:
    """(spans,) mm: that the columns at its hinges can hold. Without `beam`, all are taken to pass through."""
    if not frame.joint_in_bars:
        return np.full(len(ends.hinges), np.inf)
    largest = frame.joint_side(ends.column_depth, ends.least_side) / frame.joint_in_bars
    if beam and (hooked := frame.largest_hooked_bar(beam, ends.column_depth)) is not None:
        largest = np.where(ends.continues, largest, hooked)
    return np.where(ends.hinges, largest, np.inf).min(axis=1)


def _steel_checks(beams: DuctileBeams) -> list[Checks]:
    caged, applies, frame, steel = beams.caged, beams.applies, beams.frame, beams.caged.geometry.steel
    limits, largest, found = (
        frame.beam_limits(caged.beam),
        largest_bar(frame, beams.ends, caged.beam)[beams.span],
        [],
    )
    values = by_face(lambda face: steel[face].As) if limits.by_area else beams.strengths(1.0)
    hogging, at_face = beams.at_ends(values.top, Face.TOP, not limits.by_area), beams.at_face
    at_joints = hogging if limits.by_area else np.maximum(hogging, beams.at_ends(values.bottom, Face.BOTTOM))
    through = limits.bottom_through * beams.largest_in_span(steel.bottom.As)
    found.append(caged.limit(CheckKind.FRAME_LEAST_STEEL, applies, through, steel.bottom.As, Face.BOTTOM))
    there = np.maximum(np.where(at_face, hogging, 0.0).max(axis=1), 1.0)
    found.append(
        caged.limit(
            CheckKind.REVERSAL,
            at_face.sum(axis=1) > 0,
            limits.sagging_at_face,
            values.bottom / there,
            Face.BOTTOM,
        )
    )
    for face, own in zip(Face, steel):
        most = limits.most_steel * caged.beam.bw * own.d
        found += [
            caged.limit(
                CheckKind.REVERSAL,
                applies,
                limits.anywhere,
                values[face] / np.maximum(at_joints.max(axis=1), 1.0),
                face,
            ),
            caged.limit(
                CheckKind.FRAME_LEAST_STEEL, applies, frame.least_beam_steel(caged.beam, own.d), own.As, face
            ),
            caged.limit(CheckKind.FRAME_MOST_STEEL, applies & np.isfinite(most), own.As, most, face),
            caged.limit(CheckKind.BAR_SIZE, applies & (own.As > 0), limits.least_bar, own.smallest, face),
            caged.limit(
                CheckKind.FRAME_BAR_SIZE,
                (at_face.sum(axis=1) > 0) & np.isfinite(largest),
                own.largest,
                largest,
                face,
            ),
        ]
    return found


def _hoop_checks(beams: DuctileBeams) -> list[Checks]:
    caged, cages, shear, frame = beams.caged, beams.caged.cages, beams.shear, beams.frame
    rows, hooped = np.flatnonzero(beams.applies), beams.applies & (cages.legs > 0)
    strength = shear.strength(cages.Av_s)
    spacing = np.where(cages.legs > 1, cages.spacing, caged.along.lengths[cages.beam])
    widest = beams.widest_hoops(np.maximum(cages.stirrup_diameter, 1.0))
    least_hoop, holds_bars = frame.least_beam_hoop(beams.clear_span), frame.beam_limits(caged.beam).holds_bars
    found = [
        caged.checks(
            CheckKind.CAPACITY_SHEAR, rows, shear.Ve[rows], strength[rows], shear.x[rows], shear.case[rows]
        ),
        caged.limit(CheckKind.HOOP_SPACING, beams.applies, spacing, widest),
    ]
    for face, own in zip(Face, caged.geometry.steel) if holds_bars else ():
        as_a_tie = np.where(beams.at_hinge, caged.code.least_tie(own.largest, own.bundled), 0.0)
        least_hoop, legs = np.maximum(least_hoop, as_a_tie), beams.legs_to_hold(face)
        found.append(
            caged.limit(CheckKind.HOOP_LEGS, hooped & beams.at_hinge, legs, cages.legs.astype(float), face)
        )
    return [*found, caged.limit(CheckKind.HOOP_SIZE, hooped, least_hoop, cages.stirrup_diameter)]
