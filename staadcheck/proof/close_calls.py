"""Where a check may be worse between the sections that were looked at, by enough to fail."""

from typing import NamedTuple

import numpy as np

from staadcheck.arrays import Floats, Indices, row_max
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.checks import Checks
from staadcheck.proof.web import WebPoints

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


def shear_in_doubt(caged: CagedBeams, points: WebPoints, Vu: Floats, phiVn: Floats, close: float) -> Places:
    """Between two sections of unlike strength, where the larger shear is over `close` of the lesser strength.

    The strength falls where IS 456's enhancement runs out, and where the tension steel changes face.
    `Vu` and `phiVn` are (points, loads).
    """
    most, least = row_max(Vu), phiVn.min(axis=1)
    rows = np.flatnonzero(points.counts)
    rows = rows[np.lexsort((points.keys[rows], points.stretch[rows]))]
    first, second = rows[:-1], rows[1:]
    near = np.maximum(most[first], most[second]) > close * np.minimum(least[first], least[second])
    near &= points.stretch[first] == points.stretch[second]
    pairs = np.array([first[near], second[near]])

    shear, strength = Vu[pairs], phiVn[pairs]  # (2, pairs, loads)
    weaker = strength.min(axis=0)
    in_doubt = (shear.max(axis=0) > close * weaker) & (strength.max(axis=0) > weaker * (1 + 1e-6))
    settled = points.stretch[pairs[0, (shear > _CLEARLY_FAILS * strength).any(axis=(0, 2))]]
    pairs = pairs[:, in_doubt.any(axis=1) & ~np.isin(points.stretch[pairs[0]], settled)]

    span = caged.along.span[caged.cages.beam[points.stretch[pairs[0]]]]
    ends = points.keys[pairs] - caged.along.demands.spans.key(span, np.zeros(len(span)))
    places = np.linspace(ends[0], ends[1], _GAP_DIVISIONS, endpoint=False, axis=1)
    return Places(np.repeat(span, _GAP_DIVISIONS), places.ravel())
