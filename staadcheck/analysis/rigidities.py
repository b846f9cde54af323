"""The moduli and section rigidities that the analysis uses."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask
from staadcheck.model.structure import Behaviour, Structure, StructureType
from staadcheck.records import record

_STIFFEST_REAL_MODULUS = 1e6  # MPa; no building material is stiffer
RIGID_RATIO = 1e5


@record
class Rigidities:
    """Of some sections, in local axes. Every field is (sections,)."""

    EA: Floats  # N
    GJ: Floats  # N·mm²
    EIz: Floats  # N·mm², for deflection along y
    GAy: Floats  # N; inf where shear deformation is left out
    EIy: Floats  # N·mm², for deflection along z
    GAz: Floats  # N; inf likewise


def modulus_cap(structure: Structure) -> float:
    """MPa. A link made rigid by an absurd E is capped, or roundoff would swamp the other stiffnesses."""
    moduli = np.concatenate([structure.members.material.E, structure.plates.material.E])
    real = moduli[moduli <= _STIFFEST_REAL_MODULUS]
    return RIGID_RATIO * float(real.max()) if len(real) else np.inf


def pin_ended(structure: Structure) -> Mask:
    """(members,): those that carry axial force alone."""
    return (structure.members.behaviour != Behaviour.FRAME) | (structure.kind == StructureType.TRUSS)


def section_rigidities(structure: Structure, members: Indices, properties: Floats) -> Rigidities:
    """Cracked rigidities from (sections, 6) `Properties`. `members` has a row for each, or one for all."""
    material = structure.members.material
    cap = modulus_cap(structure)
    e = np.minimum(material.E[members], cap)
    g = np.minimum(material.G[members], cap)
    ax, ix, iy, iz = (properties[:, :4] * structure.members.cracked[members]).T
    # A member that does not bend in a plane still needs some inertia there to carry its loads to its ends.
    iy, iz = (np.where(inertia > 0, inertia, 1.0) for inertia in (iy, iz))
    deforms_in_shear = structure.shear_deformation & ~pin_ended(structure)[members]
    ay, az = (np.where(deforms_in_shear & (area > 0), area, np.inf) for area in properties[:, 4:].T)
    if structure.up == 2:  # the section's depth lies along local z
        iy, iz = iz, iy
        ay, az = az, ay
    return Rigidities(EA=e * ax, GJ=g * ix, EIz=e * iz, GAy=g * ay, EIy=e * iy, GAz=g * az)
