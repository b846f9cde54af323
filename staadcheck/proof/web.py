"""Shear and torsion in the web: its strength, its crushing limit, and the least and the spacing of
stirrups."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, argmax_by, expand_ranges, row_max, rows_of, starts_run
from staadcheck.cage.reinforcement import SAME_PLACE, Unstated
from staadcheck.concrete.beam import BeamSection, SectionForces
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.design_code import ShearDesign, Web
from staadcheck.faces import ByFace, Face, by_face
from staadcheck.members.shear_sections import ShearSections, shear_sections
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.checks import Checks
from staadcheck.proof.torsion import largest_within
from staadcheck.records import record

FIRST_STIRRUP = 51.0  # mm from the face of a support: 50, or 2 in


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
        return self.counts & (row_max(self.need.At_s) > 0)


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


def _tension_steel(caged: CagedBeams, stretch: Indices, keys: Floats, d: Floats, sags: Floats) -> Floats:
    """(points, loads): the steel that helps the concrete, where `sags` is above zero in sagging."""
    bottom, top = _continuing_steel(caged, stretch, keys, d)
    As = np.where(sags > 0, bottom[:, None], top[:, None])
    unbent = np.abs(sags) <= 2 * caged.negligible_moment[caged.cages.beam[stretch], None]
    if len(rows := np.flatnonzero(unbent.any(axis=1))):
        # At a simple support neither face is in tension, and the bars that count are those of the span.
        of_span = np.where(caged.in_tension.bottom[stretch], bottom, top)[rows, None]
        # A case that lifts the span has its tension in the top.
        of_span = np.where(_hogged(caged, stretch[rows]), np.minimum(of_span, top[rows, None]), of_span)
        As[rows] = np.where(unbent[rows], of_span, As[rows])
    return As


def _design_torque(caged: CagedBeams, sections: ShearSections) -> Floats | None:
    """(sections, loads), where torsion's stirrups run on past the point at which they are needed."""
    code, beam, forces = caged.code, caged.beam, sections.forces
    if (
        not (reach := code.torsion_reach(beam))
        or not code.torsion_steel(beam, forces.torsion, forces.tension).any()
    ):
        return None
    counted = np.where(sections.counts[:, None], forces.torsion, 0.0)
    return largest_within(sections.keys, caged.along.span[sections.beam], counted, reach)


def web_points(caged: CagedBeams, one_depth: bool = False) -> WebPoints:
    """With `one_depth`, a beam's least d serves all its stretches, as in a hand design."""
    code, beam, along, cages = caged.code, caged.beam, caged.along, caged.cages
    depths = shear_depths(caged)
    least_depth = np.full(len(along.members), np.inf)
    np.minimum.at(least_depth, cages.beam, depths)
    if one_depth:
        depths = least_depth[cages.beam]
    sections = shear_sections(code, beam, along, least_depth)
    at_face = (code.enhances_shear and beam.enhanced_shear) & (sections.to_support >= -SAME_PLACE)

    lengths = along.lengths[sections.beam]
    section, stretch = cages.touching(
        sections.beam, np.clip(sections.first, 0, lengths), np.clip(sections.last, 0, lengths)
    )
    rows = np.flatnonzero((sections.counts | at_face)[section])
    rows = rows[np.argsort(stretch[rows], kind="stable")]
    section, stretch = section[rows], stretch[rows]
    forces, d = sections.forces.take(section), depths[stretch]
    As = _tension_steel(caged, stretch, sections.keys[section], d, forces.sagging - forces.hogging)
    torque = _design_torque(caged, sections)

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


def _before_the_first_stirrup(caged: CagedBeams) -> Mask:
    """(stretches,): those with no stirrups that lie inside a support, or just beside it."""
    demands, span = caged.along.demands, caged.along.span[caged.cages.beam]
    first, last = demands.spans.key(
        span[:, None], demands.face_places(caged.along.members)[caged.cages.beam]
    ).T
    near, far = caged.stretch_keys.T
    return (caged.cages.legs == 0) & ((far <= first + FIRST_STIRRUP) | (near >= last - FIRST_STIRRUP))


def shear_strengths(caged: CagedBeams, points: WebPoints) -> tuple[Floats, Floats]:
    """(points, loads): the shear, and the design strength with the stirrups provided."""
    Av_s = caged.cages.Av_s[points.stretch, None]
    Vu, phiVn = caged.code.shear_strength(caged.beam, points.forces, points.web, points.need, Av_s)
    return Vu, np.broadcast_to(phiVn, Vu.shape)


def web_checks(caged: CagedBeams, points: WebPoints, Vu: Floats, phiVn: Floats) -> list[Checks]:
    code, beam, cages, need = caged.code, caged.beam, caged.cages, points.need

    def check(kind: CheckKind, applies: Mask, demand: Floats, capacity: Floats) -> Checks:
        """`applies` is by point; the others broadcast to (points, loads)."""
        rows = np.flatnonzero(applies)
        if len(rows):
            ratio = np.broadcast_to(demand / np.maximum(capacity, 1e-12), need.Vc.shape)
            rows = rows[argmax_by(points.stretch[rows], row_max(ratio)[rows])]
        demand, capacity = (np.broadcast_to(values, need.Vc.shape)[rows] for values in (demand, capacity))
        case = (demand / np.maximum(capacity, 1e-12)).argmax(axis=1)
        at = np.arange(len(rows)), case
        return caged.checks(kind, points.stretch[rows], demand[at], capacity[at], points.x[rows], case)

    everywhere = np.ones(len(points.x), dtype=bool)
    found = [
        check(CheckKind.WEB_CRUSHING, everywhere, need.crushing_ratio * need.most_stress, need.most_stress)
    ]
    if Unstated.STIRRUPS in caged.unstated:
        return found
    Av_s, spacing = cages.Av_s[points.stretch, None], cages.spacing[points.stretch, None]
    legs = cages.legs[points.stretch, None]
    leg = np.where(legs > 1, cages.leg_area[points.stretch, None] / spacing, 0.0)  # of a closed stirrup
    needed = need.least_Av_s > 0
    counts = points.counts & ~_before_the_first_stirrup(caged)[points.stretch]
    required = counts & (row_max(need.least_Av_s) > 0)
    placed, twisted = required & np.isfinite(spacing[:, 0]), counts & points.twisted
    found += [
        check(CheckKind.SHEAR, counts, Vu, phiVn),
        check(CheckKind.LEAST_STIRRUPS, required, need.least_Av_s, Av_s),
        check(CheckKind.STIRRUP_SPACING, placed, np.where(needed, spacing, 0.0), need.max_spacing),
    ]
    if twisted.any():
        closed_spacing = np.where(need.At_s > 0, spacing, 0.0)
        found += [
            check(CheckKind.TORSION, twisted, need.closed_leg, leg),
            check(CheckKind.TORSION_SPACING, twisted & placed, closed_spacing, need.max_torsion_spacing),
        ]
    if np.isfinite(need.max_leg_spacing).any():
        across = np.where(needed, beam.stirrup_size[0] / np.maximum(legs - 1, 0.5), 0.0)
        found.append(check(CheckKind.LEG_SPACING, placed, across, need.max_leg_spacing))
    d = minor_depth(beam)
    V = points.forces.minor_shear
    if (sideways := counts & (row_max(V) > 0.5 * code.minor_shear_strength(beam, d, 0.0))).any():
        # Torsion has first call on the top and bottom legs.
        found.append(
            check(
                CheckKind.MINOR_SHEAR,
                sideways,
                V,
                code.minor_shear_strength(beam, d, np.maximum(leg - need.At_s, 0.0)),
            )
        )
    return found


def minor_depth(beam: BeamSection) -> float:
    """The effective depth across the web, to bars of up to 25 mm."""
    inset = beam.side_cover + beam.stirrup.diameter + min(beam.bars.bottom[-1].diameter, 25.0) / 2
    return max(beam.bw - inset, beam.bw / 2)
