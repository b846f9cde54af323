"""Demand and capacity from end to end of each beam, for drawing."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Rows
from staadcheck.faces import Face
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.flexure import axial_forces, strength_curves
from staadcheck.proof.web import shear_strengths
from staadcheck.proof.web_points import web_points
from staadcheck.records import record


@record
class StrengthAlong(Rows):
    """Points along some beams, in order, with both sides of each change of cage. In N and mm."""

    beam: Indices
    x: Floats
    demand: Floats  # the largest over the load cases
    capacity: Floats  # in that case


def bending_along(caged: CagedBeams, face: Face) -> StrengthAlong:
    """Beside the axial force, with all the bars taken as developed."""
    section, bars = caged.section, caged.geometry.of_stretch[caged.stretch]
    case = caged.moments[face][section].argmax(axis=1)
    Pu = axial_forces(caged)[0][section, case]
    phiMn = strength_curves(caged, face, bars, Pu, Pu).at(bars, Pu[:, None])[:, 0]
    Mu = caged.moments[face][section, case]
    return StrengthAlong(
        caged.along.beam[section], caged.along.x[section], np.maximum(Mu, 0), np.maximum(phiMn, 0)
    )


def shear_along(caged: CagedBeams) -> StrengthAlong:
    """Between the critical sections."""
    points, cages = web_points(caged), caged.cages
    Vu, phiVn = shear_strengths(caged, points)
    x = np.clip(points.x, cages.start[points.stretch], cages.end[points.stretch])
    rows = np.lexsort((x, points.stretch))
    rows = rows[points.counts[rows]]
    case = Vu[rows].argmax(axis=1)
    return StrengthAlong(cages.beam[points.stretch[rows]], x[rows], Vu[rows, case], phiVn[rows, case])
