"""A column's strength about each axis alone, for any area of steel in one pattern of bars."""

from functools import lru_cache

import numpy as np

from staadcheck.arrays import Floats, Indices
from staadcheck.concrete.column import Axis, ColumnOutline, ColumnSteel
from staadcheck.concrete.surface import ColumnMaterials, ultimate_states
from staadcheck.records import record

_HALVINGS = 9
_DEPTHS = 2**_HALVINGS


@record
class UniaxialStrength:
    """At one depth of the neutral axis, force and moment are linear in the area of steel.

    Fields are (axes, depths): those of the plain concrete in N and N·mm, and what each mm² of steel adds.
    """

    c: Floats  # mm
    P_plain: Floats
    P_steel: Floats
    M_plain: Floats
    M_steel: Floats

    def moments(self, P: Floats, As: Floats) -> Floats:
        """(forces, axes), from two of (forces,). Next to nothing where the axial force alone is too much."""
        first_of_axis, P, As = _DEPTHS * np.arange(len(Axis)), P[:, None], As[:, None]

        def at(plain: Floats, steel: Floats, depth: Indices) -> Floats:
            cells = first_of_axis + depth
            return plain.take(cells) + As * steel.take(cells)

        below = np.zeros((len(P), len(Axis)), dtype=int)
        for step in 2 ** np.arange(_HALVINGS)[::-1]:
            trial = np.minimum(below + step, _DEPTHS - 2)
            below = np.where(at(self.P_plain, self.P_steel, trial) <= P, trial, below)
        low, high = (at(self.P_plain, self.P_steel, depth) for depth in (below, below + 1))
        first, second = (at(self.M_plain, self.M_steel, depth) for depth in (below, below + 1))
        share = np.clip((P - low) / np.maximum(high - low, 1e-9), 0, 1)
        return np.maximum(first + share * (second - first), 1.0)

    def axial_force(self, c: Floats, As: Floats) -> Floats:
        """(areas, axes), with the neutral axis at the depths `c` (axes,)."""
        plain, steel = (
            np.array([np.interp(c[axis], self.c[axis], values[axis]) for axis in Axis])
            for values in (self.P_plain, self.P_steel)
        )
        return plain + As[:, None] * steel


@lru_cache(maxsize=256)
def uniaxial_strength(
    materials: ColumnMaterials, outline: ColumnOutline, steel: ColumnSteel
) -> UniaxialStrength:
    """With the code's φ."""
    no_steel, angles = (
        ColumnSteel(steel.y, steel.z, 0 * steel.areas, steel.diameters),
        np.array([0, np.pi / 2]),
    )
    plain, whole = (ultimate_states(materials, outline, each, angles, _DEPTHS) for each in (no_steel, steel))
    P_plain, P_whole = plain.phi * plain.P, whole.phi * whole.P
    M_plain, M_whole = (each.phi * np.array([each.Mz[0], each.My[1]]) for each in (plain, whole))
    return UniaxialStrength(
        plain.c, P_plain, (P_whole - P_plain) / steel.area, M_plain, (M_whole - M_plain) / steel.area
    )
