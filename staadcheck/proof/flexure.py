"""Bending with axial force, alone and with the longitudinal steel that torsion takes."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, argmax_by, row_max, rows_of
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.interaction import ultimate_state
from staadcheck.faces import Face
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.checks import Checks, ratio_of
from staadcheck.proof.torsion import TorsionTension
from staadcheck.records import record

_KNOTS = 9
_NEAR_FAILURE = 0.97  # at this ratio on the interpolated strength, a point is solved exactly


@record
class StrengthCurves:
    """φMn against axial force for each distinct set of bars: exact at even steps, and straight between."""

    least: Floats  # (sets,) N, compression positive
    step: Floats  # (sets,) N
    phiMn: Floats  # (sets, knots)

    def at(self, bars: Indices, Pu: Floats) -> Floats:
        """(points, loads), from the set of bars at each point and the forces (points, loads)."""
        knots = self.phiMn.shape[1]
        if knots == 1:
            return np.broadcast_to(self.phiMn[bars], Pu.shape)
        # These are the proof's largest arrays, so they are worked in place.
        position = Pu - self.least[bars, None]
        position /= self.step[bars, None]
        knot = position.astype(int)
        np.clip(knot, 0, knots - 2, out=knot)
        position -= knot
        knot += (bars * knots)[:, None]
        position *= np.diff(self.phiMn, append=0.0).take(knot.T).T
        position += self.phiMn.take(knot.T).T
        return position

    def ratio_bounds(self, bars: Indices, Mu: Floats) -> tuple[Floats, Floats]:
        """(points,) the least and the most that Mu/φMn can be, whatever the axial force."""
        weakest, strongest = self.phiMn.min(axis=1)[bars], self.phiMn.max(axis=1)[bars]
        first, second = Mu / np.maximum(weakest, 1e-3), Mu / np.maximum(strongest, 1e-3)
        return (
            np.where(weakest > 0, np.minimum(first, second), -np.inf),
            np.where(weakest > 0, np.maximum(first, second), np.inf),
        )


def strength_curves(
    caged: CagedBeams, face: Face, bars: Indices, least: Floats, most: Floats
) -> StrengthCurves:
    """Each set's curve covers the forces from `least` to `most` at the points (points,) that have it."""
    count = len(caged.geometry.distinct)
    low, high = np.full(count, np.inf), np.full(count, -np.inf)
    np.minimum.at(low, bars, least)
    np.maximum.at(high, bars, most)
    used = np.flatnonzero(np.isfinite(low))
    knots = _KNOTS if (high - low)[used].max(initial=0) > 1.0 else 1
    step = np.ones(count)
    step[used] = np.maximum((high - low)[used], 1.0) / max(knots - 1, 1)
    Pu = (low[used, None] + step[used, None] * np.arange(knots)).ravel()
    phiMn = np.zeros((count, knots))
    state = ultimate_state(caged.bent(face), caged.geometry.layers[face].take(np.repeat(used, knots)), Pu)
    phiMn[used] = state.phiMn.reshape(-1, knots)
    return StrengthCurves(low, step, phiMn)


@record
class WorstBending:
    """The section and load case that govern each of some stretches, in N and mm."""

    stretch: Indices
    section: Indices
    case: Indices
    Mu: Floats
    Pu: Floats
    phiMn: Floats


def axial_forces(caged: CagedBeams) -> list[Floats]:
    """(sections, loads), compression positive. Under a spectrum, each end of its range is tried."""
    forces, demands = caged.along.forces, caged.along.demands
    if demands.results.combiner.has_unsigned_part(demands.loads):
        return [-forces.tension, forces.compression]
    return [forces.compression]


def _may_govern(stretch: Indices, least: Floats, most: Floats) -> Mask:
    """(points,) from bounds on their ratios: false only where one surely passes, and another is worse."""
    to_beat = np.full(stretch[-1] + 1, -np.inf)
    np.fmax.at(to_beat, stretch, least)
    return ~(most < np.minimum(to_beat, _NEAR_FAILURE)[stretch])


def _worst(
    caged: CagedBeams,
    face: Face,
    points: Indices,
    moments: Floats,
    axial: Floats,
    offset: Floats | None = None,
) -> WorstBending:
    """Among some points. `offset` (sections, loads) is added to both sides before their ratio is taken."""
    section, stretch = caged.section[points], caged.stretch[points]
    bars = caged.geometry.of_stretch[stretch]
    curves = strength_curves(caged, face, bars, axial.min(axis=1)[section], axial.max(axis=1)[section])
    if offset is None:
        kept = _may_govern(stretch, *curves.ratio_bounds(bars, row_max(moments)[section]))
        section, stretch, bars = section[kept], stretch[kept], bars[kept]
    Mu, Pu = rows_of(moments, section), rows_of(axial, section)
    phiMn = curves.at(bars, Pu)
    added = 0.0 if offset is None else rows_of(offset, section)
    ratio = (Mu + added) / np.maximum(phiMn + added, 1e-3)
    if (phiMn <= 0).any():
        ratio = np.where(phiMn + added > 0, ratio, np.where(Mu > phiMn, np.inf, -np.inf))
    worst = argmax_by(stretch, row_max(ratio))
    candidates = (ratio > _NEAR_FAILURE) & (ratio < 1 / _NEAR_FAILURE)
    candidates[worst, ratio[worst].argmax(axis=1)] = True
    point, case = np.nonzero(candidates)

    # Along a level beam each case has one axial force, so many candidates share a solution.
    distinct, inverse = np.unique(bars[point] + 1j * np.round(Pu[point, case]), return_inverse=True)
    steel = caged.geometry.layers[face].take(distinct.real.astype(int))
    exact = ultimate_state(caged.bent(face), steel, distinct.imag).phiMn[inverse]
    added = 0.0 if offset is None else offset[section[point], case]
    rows = argmax_by(stretch[point], ratio_of(Mu[point, case] + added, exact + added))
    point, case = point[rows], case[rows]
    return WorstBending(stretch[point], section[point], case, Mu[point, case], Pu[point, case], exact[rows])


def worst_bending(caged: CagedBeams, face: Face) -> list[WorstBending]:
    """Of every stretch, once for each axial force that is tried."""
    return [
        _worst(caged, face, np.arange(len(caged.section)), caged.moments[face], axial)
        for axial in axial_forces(caged)
    ]


def flexure_checks(caged: CagedBeams, face: Face, bending: list[WorstBending]) -> list[Checks]:
    """Mu against φMn, in stretches that a moment or an axial force bends this way."""
    kind, found = CheckKind.SAGGING if face is Face.BOTTOM else CheckKind.HOGGING, []
    for worst in bending:
        negligible = caged.negligible_moment[caged.cages.beam[worst.stretch]]
        bent = worst.Mu > np.minimum(worst.phiMn, 0.0) + negligible
        stretch, x = worst.stretch[bent], caged.along.x[worst.section[bent]]
        found.append(
            caged.checks(kind, stretch, worst.Mu[bent], worst.phiMn[bent], x, worst.case[bent], face)
        )
    return found


def axial_tension_check(caged: CagedBeams) -> Checks:
    """Nu against all the bars at their design stress."""
    tension, flexure = caged.along.forces.tension, caged.bent(Face.BOTTOM).flexure
    Nu = row_max(tension)[caged.section]
    far = np.array(1.0)  # a strain at which every bar has yielded
    capacity = flexure.phi(far) * flexure.steel_stress(far) * caged.geometry.total_area[caged.stretch]
    pulled = Nu > 1e-3 * caged.limits.cracking_stress * caged.beam.profile.area
    worst = np.flatnonzero(pulled)[argmax_by(caged.stretch[pulled], Nu[pulled])]
    x, case = caged.along.x[caged.section[worst]], tension[caged.section[worst]].argmax(axis=1)
    return caged.checks(CheckKind.AXIAL_TENSION, caged.stretch[worst], Nu[worst], capacity[worst], x, case)


def torsion_bar_checks(caged: CagedBeams, face: Face, Al: Floats) -> list[Checks]:
    """The bars must carry the moment with torsion's steel `Al` (sections, loads) set aside."""
    torsion = TorsionTension.of(caged, face, Al)
    points = np.flatnonzero(row_max(torsion.Nt)[caged.section] > 0)
    if not len(points):
        return []
    found = []
    for axial in axial_forces(caged):
        moments, offset = caged.moments[face] + torsion.moment, torsion.about_other_bars
        worst = _worst(caged, face, points, moments, axial - torsion.Nt, offset)
        added, x = offset[worst.section, worst.case], caged.along.x[worst.section]
        demand, capacity = worst.Mu + added, worst.phiMn + added
        found.append(
            caged.checks(CheckKind.TORSION_BARS, worst.stretch, demand, capacity, x, worst.case, face)
        )
    return found
