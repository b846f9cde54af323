"""Stiffness and fixed-end forces of prismatic members with rigid ends, in STAAD's local axes."""

from typing import NamedTuple

import numpy as np

from staadcheck.analysis.rigidities import Rigidities
from staadcheck.arrays import Floats, Indices, sum_by
from staadcheck.loads.plain import SpanLoads


class BendingPlane(NamedTuple):
    """The four of a member's twelve freedoms that bend it in one plane."""

    freedoms: Indices  # deflection and rotation at the start, then at the end
    sign: float  # of the slope that a positive rotation gives


XY_PLANE = BendingPlane(np.array([1, 5, 7, 11]), 1.0)
XZ_PLANE = BendingPlane(np.array([2, 4, 8, 10]), -1.0)
_AXIAL, _TORSION = 0, 3  # the freedom at the start; that at the end is six on


def stiffness(rigidities: Rigidities, length: Floats) -> Floats:
    """(members, 12, 12), with shear deformation."""
    matrix = np.zeros((len(length), 12, 12))
    bar = np.array([[1, -1], [-1, 1]])
    for freedom, rigidity in ((_AXIAL, rigidities.EA), (_TORSION, rigidities.GJ)):
        matrix[:, freedom::6, freedom::6] = (rigidity / length)[:, None, None] * bar
    planes = ((XY_PLANE, rigidities.EIz, rigidities.GAy), (XZ_PLANE, rigidities.EIy, rigidities.GAz))
    for plane, ei, ga in planes:
        matrix[:, plane.freedoms[:, None], plane.freedoms] = _bending_stiffness(ei, ga, length, plane.sign)
    return matrix


def _bending_stiffness(ei: Floats, ga: Floats, length: Floats, sign: float) -> Floats:
    """(members, 4, 4) of a Timoshenko beam."""
    phi = 12 * ei / (ga * length**2)
    shear = np.full(len(length), 12.0)
    coupling = sign * 6 * length
    near = (4 + phi) * length**2
    far = (2 - phi) * length**2
    terms = np.array(
        [
            [shear, coupling, -shear, coupling],
            [coupling, near, -coupling, far],
            [-shear, -coupling, shear, -coupling],
            [coupling, far, -coupling, near],
        ]
    )
    return np.moveaxis(terms * ei / ((1 + phi) * length**3), 2, 0)


def fixed_end_forces(spans: SpanLoads, lengths: Floats) -> Floats:
    """(members, 12), acting on the member. As in STAAD, shear deformation is left out."""
    member, x, values = spans.as_points()
    length = lengths[member]
    t = x / length
    # Hermite's shape functions, and their slopes.
    deflection = np.array(
        [1 - 3 * t**2 + 2 * t**3, length * t * (1 - t) ** 2, t**2 * (3 - 2 * t), length * t**2 * (t - 1)]
    )
    slope = np.array(
        [6 * t * (t - 1) / length, (1 - t) * (1 - 3 * t), 6 * t * (1 - t) / length, t * (3 * t - 2)]
    )
    nodal = np.zeros((12, len(member)))
    for freedom in (_AXIAL, _TORSION):
        nodal[freedom::6] = values[:, freedom] * [1 - t, t]
    for freedoms, sign in (XY_PLANE, XZ_PLANE):
        force, moment = values[:, freedoms[0]], values[:, freedoms[1]]
        work = force * deflection + sign * moment * slope
        nodal[freedoms] = work * np.array([1, sign, 1, sign])[:, None]
    return -np.column_stack([sum_by(member, forces, len(lengths)) for forces in nodal])


def restraint_forces(rigidities: Rigidities, strains: Floats) -> Floats:
    """(members, 3): FX, MZ and MY at the start that prevent `Loads.strains`. The end's are opposite."""
    return strains * np.column_stack([rigidities.EA, -rigidities.EIz, rigidities.EIy])
