"""Shear and torsion in the web: its strength, its crushing limit, and the least and the spacing of
stirrups."""

from typing import NamedTuple

import numpy as np

from staadcheck.arrays import Floats, Mask, argmax_by, row_max
from staadcheck.cage.reinforcement import Unstated
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.checks import Checks
from staadcheck.proof.web_points import WebPoints, in_any_case

FIRST_STIRRUP = 51.0  # mm from the face of a support: 50, or 2 in
WEB_CHECKS = (
    CheckKind.WEB_CRUSHING,
    CheckKind.SHEAR,
    CheckKind.LEAST_STIRRUPS,
    CheckKind.STIRRUP_SPACING,
    CheckKind.TORSION,
    CheckKind.TORSION_SPACING,
    CheckKind.LEG_SPACING,
    CheckKind.MINOR_SHEAR,
)


class WebLimit(NamedTuple):
    """One check at some points. Demand and capacity broadcast to (points, loads)."""

    kind: CheckKind
    applies: Mask  # (points,)
    demand: Floats
    capacity: Floats

    def ratios(self) -> Floats:
        """(points,) in the worst case; zero where it does not apply."""
        if not self.applies.any():
            return np.zeros(len(self.applies))
        return np.where(self.applies, row_max(self.demand / np.maximum(self.capacity, 1e-12)), 0.0)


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


def web_limits(caged: CagedBeams, points: WebPoints) -> list[WebLimit]:
    code, beam, cages, need = caged.code, caged.beam, caged.cages, points.need
    everywhere, stress = np.ones(len(points.x), dtype=bool), need.crushing_ratio * need.most_stress
    found = [WebLimit(CheckKind.WEB_CRUSHING, everywhere, stress, need.most_stress)]
    if Unstated.STIRRUPS in caged.unstated:
        return found
    Av_s, spacing = cages.Av_s[points.stretch, None], cages.spacing[points.stretch, None]
    legs = cages.legs[points.stretch, None]
    leg = np.where(legs > 1, cages.leg_area[points.stretch, None] / spacing, 0.0)  # of a closed stirrup
    needed = need.least_Av_s > 0
    counts = points.counts & ~_before_the_first_stirrup(caged)[points.stretch]
    required = counts & in_any_case(need.least_Av_s)
    placed, twisted = required & np.isfinite(spacing[:, 0]), counts & points.twisted
    spacing = np.where(placed[:, None], spacing, 0.0)
    found += [
        WebLimit(CheckKind.SHEAR, counts, *shear_strengths(caged, points)),
        WebLimit(CheckKind.LEAST_STIRRUPS, required, need.least_Av_s, Av_s),
        WebLimit(CheckKind.STIRRUP_SPACING, placed, np.where(needed, spacing, 0.0), need.max_spacing),
    ]
    if twisted.any():
        closed_spacing = np.where(need.At_s > 0, spacing, 0.0)
        found += [
            WebLimit(CheckKind.TORSION, twisted, need.closed_leg, leg),
            WebLimit(CheckKind.TORSION_SPACING, twisted & placed, closed_spacing, need.max_torsion_spacing),
        ]
    if np.isfinite(need.max_leg_spacing).any():
        across = np.where(needed, beam.stirrup_size[0] / np.maximum(legs - 1, 0.5), 0.0)
        found.append(WebLimit(CheckKind.LEG_SPACING, placed, across, need.max_leg_spacing))
    d, V = minor_depth(beam), points.forces.minor_shear
    if (sideways := counts & (row_max(V) > 0.5 * code.minor_shear_strength(beam, d, 0.0))).any():
        # Torsion has first call on the top and bottom legs.
        strength = code.minor_shear_strength(beam, d, np.maximum(leg - need.At_s, 0.0))
        found.append(WebLimit(CheckKind.MINOR_SHEAR, sideways, V, strength))
    return found


def web_checks(caged: CagedBeams, points: WebPoints) -> list[Checks]:
    found = []
    for limit in web_limits(caged, points):
        rows = np.flatnonzero(limit.applies)
        rows = rows[argmax_by(points.stretch[rows], limit.ratios()[rows])]
        demand, capacity = (
            np.broadcast_to(values, points.need.Vc.shape)[rows] for values in (limit.demand, limit.capacity)
        )
        case = (demand / np.maximum(capacity, 1e-12)).argmax(axis=1)
        at = np.arange(len(rows)), case
        found.append(
            caged.checks(limit.kind, points.stretch[rows], demand[at], capacity[at], points.x[rows], case)
        )
    return found


def minor_depth(beam: BeamSection) -> float:
    """The effective depth across the web, to bars of up to 25 mm."""
    inset = beam.side_cover + beam.stirrup.diameter + min(beam.bars.bottom[-1].diameter, 25.0) / 2
    return max(beam.bw - inset, beam.bw / 2)
