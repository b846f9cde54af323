"""Where a check may be worse between the sections that were looked at, by enough to fail."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, rows_of
from staadcheck.cage.reinforcement import SAME_PLACE
from staadcheck.concrete.beam import SectionForces
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.checks import ROUNDOFF, Checks
from staadcheck.proof.web import web_limits
from staadcheck.proof.web_points import WebPoints

_CLEARLY_FAILS = 1.03
# Between twelfth-points a moment can be 0.7% above both, if another case or a torque hides its peak.
_CLOSE_IN_BENDING = 0.99
_SPAN_DIVISIONS, _GAP_DIVISIONS = 120, 8
_BENDING = (
    CheckKind.SAGGING,
    CheckKind.HOGGING,
    CheckKind.TORSION_BARS,
    CheckKind.BIAXIAL,
    CheckKind.CUT_OFF,
)


class Places(NamedTuple):
    """More sections at which to look."""

    span: Indices
    place: Floats  # mm along it


def bending_in_doubt(caged: CagedBeams, checks: Checks) -> Places:
    """All along each span whose bending is a close call."""
    along = caged.along
    close = checks.are(*_BENDING) & (checks.ratio > _CLOSE_IN_BENDING) & (checks.ratio < _CLEARLY_FAILS)
    if close.any():
        other_forces = along.largest(np.abs(along.forces.tension) + along.forces.torsion) > 1.0
        close &= other_forces[checks.beam] | checks.are(CheckKind.CUT_OFF, CheckKind.BIAXIAL)
    spans = np.unique(along.span[checks.beam[close]])
    places = along.demands.spans.length[spans, None] * np.arange(_SPAN_DIVISIONS) / _SPAN_DIVISIONS
    return Places(np.repeat(spans, _SPAN_DIVISIONS), places.ravel())


def web_in_doubt(caged: CagedBeams, points: WebPoints, checks: Checks, twisted: Mask) -> Places:
    """Between two sections whose worst features, taken together, would fail a check of the web.

    The web is weaker where IS 456's enhancement has run out, where the tension steel changes face, and where
    torsion begins, and the shear there may be more than at the next section. `checks` are those of the
    `points`, and `twisted` (stretches,) is where these have torsion.
    """
    first, second = _unlike_neighbours(caged, points)
    if len(first):
        gaps = _worst_of_both(caged, points, first, second)
        in_doubt = gaps.twisted & ~twisted[gaps.stretch]
        for limit in web_limits(caged, gaps):
            so_far, of_kind = np.full(len(twisted), 1 + ROUNDOFF), checks.are(limit.kind)
            np.maximum.at(so_far, checks.stretch[of_kind], checks.ratio[of_kind])
            in_doubt |= (limit.ratios() > so_far[gaps.stretch]) & (so_far[gaps.stretch] < _CLEARLY_FAILS)
        first, second = first[in_doubt], second[in_doubt]
    span = caged.along.span[caged.cages.beam[points.stretch[first]]]
    origin = caged.along.demands.spans.key(span, np.zeros(len(span)))
    keys = np.linspace(points.keys[first], points.keys[second], _GAP_DIVISIONS, endpoint=False)
    return Places(np.tile(span, _GAP_DIVISIONS), (keys - origin).ravel())


def _unlike_neighbours(caged: CagedBeams, points: WebPoints) -> tuple[Indices, Indices]:
    """Points next to each other in a stretch. Where only the shear differs, one of the two is the worst."""
    code, beam, web = caged.code, caged.beam, points.web
    rows = np.flatnonzero(points.counts)
    rows = rows[np.lexsort((points.keys[rows], points.stretch[rows]))]
    features = [web.As, web.torque, points.forces.tension]
    if code.enhances_shear and beam.enhanced_shear:
        features.append(np.minimum(web.to_support, code.shear_sections[-1] * web.d))
    differs = np.full(max(len(rows) - 1, 0), beam.detailed_Vc)  # which varies with the moment
    for feature in features:
        values = rows_of(feature, rows)
        differs |= (values[1:] != values[:-1]).any(axis=1)
    differs &= (np.diff(points.stretch[rows]) == 0) & (np.diff(points.keys[rows]) > SAME_PLACE)
    return rows[:-1][differs], rows[1:][differs]


def _worst_of_both(caged: CagedBeams, points: WebPoints, first: Indices, second: Indices) -> WebPoints:
    """A point for each pair, with the larger of each force, the lighter steel and the lesser enhancement."""
    one, other = points.forces.take(first), points.forces.take(second)
    forces = SectionForces(*map(np.maximum, vars(one).values(), vars(other).values()))
    web, beyond = points.web.take(first), points.web.take(second)
    web = replace(
        web,
        As=np.minimum(web.As, beyond.As),
        to_support=np.maximum(web.to_support, beyond.to_support),
        torque=np.maximum(web.torque, beyond.torque),
    )
    place = points.stretch[first], points.x[first], points.keys[first], points.counts[first]
    return WebPoints(*place, forces, web, caged.code.shear_design(caged.beam, forces, web))
