"""All that the frame asks of some columns: their forces, and their unsupported lengths about each axis."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Rows
from staadcheck.concrete.column import Axis, UnsupportedLength
from staadcheck.concrete.column_rules import ColumnRules, ShearForces
from staadcheck.members.column_forces import ColumnEnvelope, ColumnForces, ColumnSections, sections_of
from staadcheck.members.column_lengths import PINNED, ColumnLengths
from staadcheck.members.ductile_columns import EarthquakeDemands
from staadcheck.members.restraint import rigidities
from staadcheck.model.structure import Structure
from staadcheck.records import record

_STOREY_BUCKLING = 0.85  # allows for the bowing of columns between floors
_ABOVE_THE_ENDS = 1.05  # more than end moments alone leave, once the bowing is taken out


@record
class Bracing(Rows):
    """How some columns are held. Fields are (columns, 2), by `Axis`, unless marked."""

    clear: Floats  # mm
    braced: Floats  # mm, k·lu
    unbraced: Floats
    free_end: Mask
    sways: Mask
    stability: Floats  # (columns, 2, loads)
    sustained: Floats  # (columns, 2, loads)

    @property
    def effective(self) -> Floats:
        """k·lu, as the frame stands."""
        return np.where(self.sways | self.free_end, self.unbraced, self.braced)


def frame_bracing(
    structure: Structure,
    lengths: ColumnLengths,
    rules: ColumnRules,
    forces: ColumnForces,
    columns: Indices,
    softening: float,
) -> Bracing:
    """`columns` are rows of the structure. `softening` is what cracking multiplies the sway by."""
    ratio, clear, free_end = (
        lengths.stiffness_ratio[columns],
        lengths.clear[columns],
        lengths.free_end[columns],
    )
    braced, unbraced = rules.length_factors(ratio[..., 0], ratio[..., 1])
    # A column that is pinned at both ends leans on the others, and cannot sway by itself.
    pinned = (ratio >= PINNED).all(axis=-1)
    unbraced = np.where(pinned & ~free_end, 1.0, unbraced)
    braced, unbraced = braced * lengths.stepped[columns], unbraced * lengths.stepped[columns]
    stability, P = (
        lengths.drift[columns, :, None] * forces.gravity[:, None],
        np.maximum(forces.envelope.most_P[:, None], 1.0),
    )
    # P/Q is a column's share of the storey's buckling load, which gives it an effective length of its own.
    euler = (
        np.pi**2 * rigidities(structure)[columns] / lengths.between_joints[columns] ** 2 / _STOREY_BUCKLING
    )
    of_storey = np.sqrt(euler * stability.max(axis=2) / P.max(axis=2))
    # The chart has every column buckle at once. One that is far weaker than its storey is held by the rest.
    unbraced = np.where(free_end, unbraced, np.fmin(unbraced, np.maximum(2 * of_storey, 1.0)))
    # A post may stand on what the chart knows nothing of, such as a beam in torsion. Its own sway tells.
    unbraced = np.where(free_end & pinned, np.fmin(unbraced, np.maximum(of_storey, 2.0)), unbraced)
    # Where the frame takes no sideways load, each column stands for its storey.
    alone = P / (_STOREY_BUCKLING**2 * euler / unbraced**2)[..., None]
    stability = np.where(np.isnan(stability), alone, stability)
    if rules.cracked_stability:
        stability = stability * softening
    sways = stability.max(axis=2) > rules.sway_index
    sustained = np.repeat(forces.envelope.sustained[:, None], 2, axis=1)
    return Bracing(clear, braced * clear, unbraced * clear, free_end, sways, stability, sustained)


def without_analysed_bowing(forces: ColumnForces, bracing: Bracing, EI: Floats) -> ColumnEnvelope:
    """Takes out of the moments between the ends what a P-Delta analysis added there, on uncracked sections.

    The code's own allowance then goes on once. `EI` is (columns, 2).
    """
    envelope, lengths = forces.envelope, []
    if not forces.bowed.any():
        return envelope
    for axis, moments in zip(Axis, (envelope.about_z, envelope.about_y)):
        euler = np.pi**2 * EI[:, [axis]] / bracing.braced[:, [axis]] ** 2
        first_order = moments.between_ends * (1 - np.clip(envelope.most_P / euler, 0, 1))
        loaded = first_order > _ABOVE_THE_ENDS * moments.ends.size().max(axis=1)
        between_ends = np.where(forces.bowed, np.where(loaded, first_order, 0.0), moments.between_ends)
        lengths.append(replace(moments, between_ends=between_ends))
    return replace(envelope, about_z=lengths[0], about_y=lengths[1])


def with_resultant_shear(envelope: ColumnEnvelope) -> ColumnEnvelope:
    """For a circle, which has no axes of its own."""
    resultant = np.hypot(envelope.Vy, envelope.Vz)
    return replace(envelope, Vy=resultant, Vz=resultant)


@record
class ColumnDemands:
    """Of some columns, in the load cases of one design."""

    loads: Sequence[int]  # as in `Demands`
    analysed: Floats  # (loads,) as in `ColumnForces`
    lengths: Floats  # (columns,) mm, of the members
    sections: ColumnSections
    envelope: ColumnEnvelope
    bracing: Bracing
    lateral: Mask  # (loads,) those that stand for the earthquake
    earthquake: EarthquakeDemands | None  # in a ductile frame

    def only(self, columns: Indices) -> "ColumnDemands":
        """Some of the columns, in any order and perhaps repeated."""
        if np.array_equal(columns, np.arange(len(self.lengths))):
            return self
        parts = sections_of(self.sections, columns), self.envelope.take(columns), self.bracing.take(columns)
        return ColumnDemands(
            self.loads,
            self.analysed,
            self.lengths[columns],
            *parts,
            self.lateral,
            self.earthquake and self.earthquake.take(columns),
        )

    def unsupported(self, axis: Axis) -> UnsupportedLength:
        bracing, moments = self.bracing, self.envelope.about_z if axis is Axis.Z else self.envelope.about_y
        return UnsupportedLength(
            bracing.clear[:, [axis]],
            bracing.braced[:, [axis]],
            bracing.unbraced[:, [axis]],
            bracing.free_end[:, [axis]],
            bracing.sways[:, [axis]],
            bracing.stability[:, axis],
            np.broadcast_to(self.analysed, moments.between_ends.shape),
            bracing.sustained[:, axis],
            moments.ends,
            moments.equivalent,
            moments.between_ends,
            moments.swaying_between,
        )

    def shear(self, axis: Axis) -> ShearForces:
        envelope = self.envelope
        return ShearForces(envelope.Vy if axis is Axis.Z else envelope.Vz, envelope.Tu, envelope.least_P)
