"""Beside a point where bars stop, the moment must be carried by the steel that is developed."""

import numpy as np

from staadcheck.arrays import Floats, argmax_by, row_max, rows_of
from staadcheck.cage.reinforcement import BarSet
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.interaction import ultimate_state
from staadcheck.faces import Face
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.checks import Checks, ratio_of
from staadcheck.proof.development import undeveloped
from staadcheck.proof.flexure import axial_forces, strength_curves
from staadcheck.proof.torsion import TorsionTension

_SURELY_PASSES = 0.9  # at this ratio, with every lost bar counted on the longest lever arm


def cut_off_checks(caged: CagedBeams, Al: Floats) -> list[Checks]:
    """`Al` (sections, loads) is torsion's steel where it is needed, and no farther."""
    keys = caged.along.keys[caged.section]
    lost = np.array([area for area, _ in undeveloped(caged, caged.stretch, keys)]).T
    return [each for face in Face for each in _checks(caged, face, lost, TorsionTension.of(caged, face, Al))]


def _checks(caged: CagedBeams, face: Face, lost: Floats, torsion: TorsionTension) -> list[Checks]:
    points = np.flatnonzero(lost.any(axis=1))
    section = caged.section[points]
    moments = rows_of(caged.moments[face], section) + rows_of(torsion.moment, section)
    largest = row_max(moments + rows_of(torsion.about_other_bars, section))
    bent = largest > caged.negligible_moment[caged.along.beam[section]]
    if not bent.any():
        return []
    points, section, moments = points[bent], section[bent], rows_of(moments, bent)
    stretch, lost = caged.stretch[points], lost[points]
    bars, beam, each = caged.geometry.of_stretch[stretch], caged.beam, np.arange(len(points))
    most_loss = beam.fy * beam.h * (lost.sum(axis=1) + lost[:, BarSet.SIDE])
    likely_loss = 0.8 * beam.fy * caged.geometry.steel[face].d[stretch] * lost[:, face]
    found = []
    for axial in axial_forces(caged):
        Pu = rows_of(axial, section) - rows_of(torsion.Nt, section)
        whole = strength_curves(caged, face, bars, Pu.min(axis=1), Pu.max(axis=1)).at(bars, Pu)
        case = (moments - whole).argmax(axis=1)
        added = torsion.about_other_bars[section, case]
        Mu, strength = moments[each, case] + added, whole[each, case] + added
        solve = Mu > _SURELY_PASSES * (strength - most_loss)
        solve[argmax_by(caged.cages.beam[stretch], ratio_of(Mu, strength - likely_loss))] = True
        steel = caged.geometry.layers_without(face, stretch[solve], lost[solve])
        phiMn = ultimate_state(caged.bent(face), steel, Pu[each, case][solve]).phiMn + added[solve]
        x = caged.along.x[section[solve]]
        found.append(caged.checks(CheckKind.CUT_OFF, stretch[solve], Mu[solve], phiMn, x, case[solve], face))
    return found
