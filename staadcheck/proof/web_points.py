"""The points at which the web is checked, and what shear and torsion ask of it there."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, expand_ranges, row_max, rows_of, starts_run
from staadcheck.cage.reinforcement import SAME_PLACE, Unstated
from staadcheck.concrete.beam import SectionForces
from staadcheck.concrete.design_code import ShearDesign, Web
from staadcheck.faces import ByFace, Face, by_face
from staadcheck.members.shear_sections import ShearSections, shear_sections
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.torsion_reach import largest_within
from staadcheck.records import record


@record
class WebPoints:
    """Each section at which the web is checked, once for each stretch whose stirrups must serve it."""

    stretch: Indices  # (points,) in order
    x: Floats  # (points,) mm; a critical section may lie in the next member
    keys: Floats  # (points,) by span and along it
    counts: Mask  # (points,) false where only the crushing limit applies
    forces: SectionForces  # (points, loads)
    web: Web
    need: ShearDesign  # (points, loads)

    @property
    def twisted(self) -> Mask:
        """(points,): torsion's detailing applies."""
        return self.counts & in_any_case(self.need.At_s)


def in_any_case(needed: Floats) -> Mask:
    """(points,). A figure that could not be worked out counts, so that its check fails."""
    return ~(row_max(needed) <= 0)


def shear_depths(caged: CagedBeams) -> Floats:
    """(stretches,): d of the face that is in tension; the lesser where both are, or neither."""
    bottom, top = (np.where(caged.in_tension[face], caged.geometry.steel[face].d, np.nan) for face in Face)
    either = np.minimum(caged.geometry.steel.bottom.d, caged.geometry.steel.top.d)
    d = np.where(np.isnan(np.fmin(bottom, top)), either, np.fmin(bottom, top))
    return np.clip(
        d, caged.beam.h / 4, caged.beam.d or np.inf
    )  # a d that the user assumes counts if it is less


def _continuing_steel(caged: CagedBeams, stretch: Indices, keys: Floats, d: Floats) -> ByFace[Floats]:
    """The lightest steel within d of each point, since only bars that run on that far help the concrete."""
    steel = caged.geometry.steel
    lightest = by_face(lambda face: steel[face].As[stretch])
    if Unstated.CUT_OFFS not in caged.unstated:
        point, near = caged.stretches_within(keys, d)
        for face in Face:
            np.minimum.at(lightest[face], point, steel[face].As[near])
    return lightest


def _hogged(caged: CagedBeams, stretch: Indices) -> Mask:
    """(points, loads): the case puts the top in tension somewhere in each of these stretches."""
    along, (distinct, inverse) = caged.along, np.unique(stretch, return_inverse=True)
    row, point = expand_ranges(*np.searchsorted(caged.stretch, [distinct, distinct + 1]))
    section = caged.section[point]
    hogs = rows_of(along.forces.hogging, section) > caged.negligible_moment[along.beam[section], None]
    return np.logical_or.reduceat(hogs, np.flatnonzero(starts_run(row)))[inverse]


def _tension_steel(
    caged: CagedBeams, stretch: Indices, keys: Floats, d: Floats, forces: SectionForces
) -> Floats:
    """(points, loads): the steel that helps the concrete; (points, 1) zeros under a code where none does."""
    if not caged.code.shear_rests_on_bars(caged.beam):
        return np.zeros((len(stretch), 1))
    (bottom, top), sags = _continuing_steel(caged, stretch, keys, d), forces.sagging - forces.hogging
    As = np.where(sags > 0, bottom[:, None], top[:, None])
    unbent = np.abs(sags) <= 2 * caged.negligible_moment[caged.cages.beam[stretch], None]
    if len(rows := np.flatnonzero(unbent.any(axis=1))):
        # At a simple support neither face is in tension, and the bars that count are those of the span.
        of_span = np.where(caged.in_tension.bottom[stretch], bottom, top)[rows, None]
        # A case that lifts the span has its tension in the top.
        of_span = np.where(_hogged(caged, stretch[rows]), np.minimum(of_span, top[rows, None]), of_span)
        As[rows] = np.where(unbent[rows], of_span, As[rows])
    return As


def _design_torque(
    caged: CagedBeams, sections: ShearSections, beside_supports: SectionForces
) -> Floats | None:
    """(sections, loads), where torsion's stirrups run on past the point at which they are needed."""
    code, beam, parts = caged.code, caged.beam, (caged.along.forces, beside_supports)
    reach = code.torsion_reach(beam)
    if not reach or not any(code.torsion_steel(beam, each.torsion, each.tension).any() for each in parts):
        return None
    counted = np.where(sections.counts[:, None], np.concatenate([each.torsion for each in parts]), 0.0)
    return largest_within(sections.keys, caged.along.span[sections.beam], counted, reach)


def web_points(caged: CagedBeams, one_depth: bool = False) -> WebPoints:
    """With `one_depth`, a beam's least d serves all its stretches, as in a hand design."""
    code, beam, along, cages = caged.code, caged.beam, caged.along, caged.cages
    depths = shear_depths(caged)
    least_depth = np.full(len(along.members), np.inf)
    np.minimum.at(least_depth, cages.beam, depths)
    sections, beside_supports = shear_sections(code, beam, along, least_depth)
    at_face = (code.enhances_shear and beam.enhanced_shear) & (sections.to_support >= -SAME_PLACE)

    lengths = along.lengths[sections.beam]
    section, stretch = cages.touching(
        sections.beam, np.clip(sections.first, 0, lengths), np.clip(sections.last, 0, lengths)
    )
    rows = np.flatnonzero((sections.counts | at_face)[section])
    rows = rows[np.argsort(stretch[rows], kind="stable")]
    section, stretch = section[rows], stretch[rows]
    forces = along.forces.take_with(beside_supports, section)
    As = _tension_steel(caged, stretch, sections.keys[section], depths[stretch], forces)
    d = least_depth[cages.beam[stretch]] if one_depth else depths[stretch]
    torque = _design_torque(caged, sections, beside_supports)

    steel = caged.geometry.steel
    b1 = np.maximum(np.minimum(steel.bottom.corner_distance, steel.top.corner_distance), 1.0)
    d1 = np.maximum(beam.h - steel.bottom.corner_inset - steel.top.corner_inset, 1.0)
    web = Web(
        d[:, None],
        As,
        sections.to_support[section, None],
        b1[stretch, None],
        d1[stretch, None],
        forces.torsion if torque is None else np.asfortranarray(torque[section]),
    )
    return WebPoints(
        stretch,
        sections.x[section],
        sections.keys[section],
        sections.counts[section],
        forces,
        web,
        code.shear_design(beam, forces, web),
    )
