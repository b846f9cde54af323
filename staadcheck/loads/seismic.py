"""Static seismic loads: a code's base shear, shared among the joints that have weight."""

import math
from dataclasses import replace

import numpy as np

from staadcheck.arrays import Floats, groups
from staadcheck.findings import Finding, unconfirmed, unsupported
from staadcheck.loads.plain import LoadContext, Loads, SeismicSummary, Unsolvable
from staadcheck.loads.seismic_codes import Building, LateralForce
from staadcheck.loads.seismic_ibc import ibc
from staadcheck.loads.seismic_is1893 import is_1893
from staadcheck.loads.seismic_ubc import ubc_1997
from staadcheck.model.geometry import COORDINATE_TOLERANCE
from staadcheck.model.loading import SeismicLoad
from staadcheck.records import record
from staadcheck.units import GRAVITY

_ACCIDENTAL_ECCENTRICITY = 0.05  # of the floor's width
# STAAD's manual has ACC as the eccentricity on one page and as a multiplier on another. Its size tells which.
_LARGEST_TYPED_ECCENTRICITY = 0.25


@record
class StaticForces:
    """What a definition gives along one axis, before the load's own factor and any torsion."""

    forces: Floats  # (joints,) N
    heights: Floats  # (joints,) mm above the base
    summary: SeismicSummary
    unconfirmed_rules: tuple[str, ...]


def seismic_load(item: SeismicLoad, context: LoadContext, loads: Loads, weights: Floats) -> None:
    """Add the joint forces and torques, with a summary and notes. `weights` is (joints,) N."""
    static = static_forces(item, context, weights)
    forces = item.factor * static.forces
    loads.joints[:, item.axis] += forces
    if item.axis != context.structure.up:
        _add_torsion(item, context, loads, forces, static.heights)

    summary, line, show = static.summary, item.definition.line, context.units.show
    loads.seismic.append(summary)
    period = "" if math.isnan(summary.period) else f"period {summary.period:.5f} s, "
    message = (
        f"along {'XYZ'[item.axis]}: {period}"
        f"weight {show(summary.weight, 'force')}, base shear {show(summary.base_shear, 'force')}"
    )
    if abs(item.factor) != 1:
        message += f", applied with a factor of {item.factor:g}"
    loads.notes.append(Finding("seismic-base-shear", "note", message, line))
    rules = (*static.unconfirmed_rules, "seismic forces act at each joint in proportion to its weight")
    loads.notes += [unconfirmed(rule, line) for rule in rules]


def static_forces(item: SeismicLoad, context: LoadContext, weights: Floats) -> StaticForces:
    """`weights` is (joints,) N. Raises `Unsolvable`."""
    structure = context.structure
    definition = item.definition
    xyz = structure.joints.xyz
    supported = structure.supports.restrained.any(axis=1)
    base = xyz[supported] if supported.any() else xyz
    base_level = float(base[:, structure.up].min())
    heights = np.maximum(xyz[:, structure.up] - base_level, 0.0)
    if not (weights * heights).any():
        message = "the seismic definition has no weight above the supports"
        raise Unsolvable(unsupported(message, definition.line))
    roof_height = float(heights[weights > 0].max())
    moduli = np.concatenate([structure.members.material.E, structure.plates.material.E])
    building = Building(
        definition,
        direction={0: "X", structure.up: "Y"}.get(item.axis, "Z"),
        base_level=base_level,
        height=definition.parameters.get("HT") or roof_height,
        base_width=float(np.ptp(base[:, item.axis])),
        modulus=float(np.median(moduli)),  # one rigid link would distort a mean
        rayleigh_period=lambda k: _rayleigh_period(item, context, weights, _shares(weights, heights, k)),
    )
    lateral = _lateral_force(building)
    forces = _joint_forces(lateral, weights, heights)
    summary = SeismicSummary(
        definition.code, item.axis, lateral.period, float(weights.sum()), float(forces.sum()), item.line
    )
    return StaticForces(forces, heights, summary, lateral.unconfirmed_rules)


def _lateral_force(building: Building) -> LateralForce:
    code, year = building.definition.code, building.definition.year
    if building.direction == "Y" and (code, year) != ("1893", 2016):
        raise building.refusal("as a vertical load")
    if code == "UBC" and year in (None, 1997):
        return ubc_1997(building)
    if code == "IBC" and year in (None, 2000, 2003, 2006, 2009, 2012, 2015, 2018):
        return ibc(building)
    if code == "1893" and year in (None, 2002, 2016):
        return is_1893(building)
    raise building.refusal("as a whole")


def _joint_forces(lateral: LateralForce, weights: Floats, heights: Floats) -> Floats:
    """(joints,) N. A basement and the building over it each share out a shear of their own."""
    if lateral.basement is None:
        return _distribute(lateral, weights, heights)
    below_ground = replace(lateral, coefficient=lateral.basement.coefficient)
    over_ground = heights - lateral.basement.depth
    if not weights[over_ground > COORDINATE_TOLERANCE].any():
        return _distribute(below_ground, weights, heights)
    # A floor at the ground counts as above it, which is the more onerous.
    buried = np.where(over_ground < -COORDINATE_TOLERANCE, weights, 0.0)
    above = _distribute(lateral, weights - buried, np.maximum(over_ground, 0.0))
    return above + _distribute(below_ground, buried, heights)


def _distribute(lateral: LateralForce, weights: Floats, heights: Floats) -> Floats:
    """(joints,) N: the shear of these weights, shared over their height. None if all are at the base."""
    if not (weights * heights).any():
        return np.zeros(len(weights))
    roof_weights = np.where(heights >= heights[weights > 0].max() - COORDINATE_TOLERANCE, weights, 0.0)
    over_height = (1 - lateral.roof_share) * _shares(weights, heights, lateral.height_exponent)
    at_roof = lateral.roof_share * roof_weights / roof_weights.sum()
    return lateral.coefficient * weights.sum() * (over_height + at_roof)


def _shares(weights: Floats, heights: Floats, k: float) -> Floats:
    """Each joint's w·hᵏ over the sum of them all."""
    products = weights * heights**k
    return products / products.sum()


def _rayleigh_period(item: SeismicLoad, context: LoadContext, weights: Floats, shares: Floats) -> float:
    """The period in seconds, from the sway under forces in proportion to `shares`."""
    forces = np.zeros((len(weights), 6))
    forces[:, item.axis] = shares
    sway = _deflect(item, context, forces)[:, item.axis]
    work = forces[:, item.axis] @ sway
    if work <= 0:
        raise Unsolvable(unsupported("the structure cannot sway in this direction", item.line))
    return 2 * math.pi * math.sqrt(weights @ sway**2 / (GRAVITY * work))


def _deflect(item: SeismicLoad, context: LoadContext, forces: Floats) -> Floats:
    if context.deflect is None:
        raise Unsolvable(unsupported("this seismic load needs a structure that can be solved", item.line))
    return context.deflect(forces)


def _accidental_eccentricity(item: SeismicLoad) -> float:
    """As a fraction of the floor's width."""
    if item.accidental_torsion is None:
        return _ACCIDENTAL_ECCENTRICITY if item.definition.accidental else 0.0
    if abs(item.accidental_torsion) <= _LARGEST_TYPED_ECCENTRICITY:
        return item.accidental_torsion
    return _ACCIDENTAL_ECCENTRICITY * item.accidental_torsion


def _extra_natural_torsion(item: SeismicLoad) -> float:
    """The part of DEC over one. The analysis gives the natural torsion once by itself."""
    if item.definition.accidental or item.natural_torsion is None:
        return 0.0
    return max(item.natural_torsion - 1, 0.0)


def _unused_dec_notes(item: SeismicLoad, context: LoadContext) -> list[Finding]:
    """STAAD passes over DEC in these two cases too, but the engineer asked for more torsion."""
    if (item.natural_torsion or 0.0) <= 1:
        return []
    if item.definition.accidental:
        why = "the definition says ACCIDENTAL"
    elif not any(link.diaphragm for link in context.structure.links):
        why = "there is no FLOOR DIAPHRAGM"
    else:
        return []
    message = f"DEC {item.natural_torsion:g} adds no torsion, since {why}"
    help = "DEC needs rigid diaphragms, with ACC on the load in place of ACCIDENTAL in the definition"
    return [Finding("natural-torsion-not-applied", "warning", message, item.line, help=help)]


def _add_torsion(
    item: SeismicLoad, context: LoadContext, loads: Loads, forces: Floats, heights: Floats
) -> None:
    """Accidental torsion, and any amplification of the natural torsion."""
    eccentricity = _accidental_eccentricity(item)
    loads.notes += _unused_dec_notes(item, context)
    extra_natural = _extra_natural_torsion(item)
    if not eccentricity and not extra_natural:
        return
    up = context.structure.up
    across = context.structure.joints.xyz[:, 3 - up - item.axis]
    for floor in groups(np.round(heights / (2 * COORDINATE_TOLERANCE))):
        loads.joints[floor, 3 + up] += forces[floor] * eccentricity * np.ptp(across[floor])
    if extra_natural:
        _add_natural_torsion(item, context, loads, forces, extra_natural)
    rule = "seismic torsion is applied as a torque about the vertical at each joint"
    loads.notes.append(unconfirmed(rule, item.line))
    if item.accidental_torsion:
        rule = (
            f"ACC {item.accidental_torsion:g} is read as {eccentricity:.2%} of the floor's width: "
            f"up to {_LARGEST_TYPED_ECCENTRICITY} it is the eccentricity, and above that a multiplier on 5%"
        )
        loads.notes.append(unconfirmed(rule, item.line))


def _add_natural_torsion(
    item: SeismicLoad, context: LoadContext, loads: Loads, forces: Floats, factor: float
) -> None:
    """On each diaphragm, `factor` times the torque of its forces about its centre of rigidity."""
    structure = context.structure
    across_axis = 3 - structure.up - item.axis
    about_vertical = 3 + structure.up
    across = structure.joints.xyz[:, across_axis]
    torque_sign = torque_of_unit_force(structure.up, item.axis)
    for link in structure.links:
        if not link.diaphragm:
            continue
        unit_torque = np.zeros_like(loads.joints)
        unit_torque[link.control, about_vertical] = 1.0
        moved = _deflect(item, context, unit_torque)[link.control]
        if moved[about_vertical] > 0:
            centre = across[link.control] + rigidity_offset(moved, structure.up, item.axis)
            floor = np.append(link.joints, link.control)
            torque = factor * torque_sign * forces[floor] @ (across[floor] - centre)
            loads.joints[link.control, about_vertical] += torque


def torque_of_unit_force(up: int, axis: int) -> float:
    """1 or -1: about the vertical, from a force along `axis` on a unit arm along the other level axis."""
    return float(np.cross(np.eye(3)[3 - up - axis], np.eye(3)[axis])[up])


def rigidity_offset(moved: Floats, up: int, axis: int) -> float:
    """mm across `axis`, from a joint to its floor's centre of rigidity, which a torque does not move.

    `moved` (6,) is the joint's movement under a torque on the floor.
    """
    return float(-torque_of_unit_force(up, axis) * moved[axis] / moved[3 + up])
