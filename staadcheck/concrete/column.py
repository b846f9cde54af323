"""A column's section, and the forces and lengths for which it is designed.

h (YD) lies along y and b (ZD) along z, so Mz bends it across h. Axial force is positive in compression.
"""

import math
from dataclasses import replace
from enum import IntEnum
from typing import TYPE_CHECKING

import numpy as np

from staadcheck.arrays import Floats, Mask, Real, Rows
from staadcheck.concrete.bars import Bar
from staadcheck.concrete.beam import BeamSection
from staadcheck.records import record, value_record

if TYPE_CHECKING:
    from staadcheck.concrete.design_code import DesignCode
    from staadcheck.concrete.ductile import DuctileFrame


class Axis(IntEnum):
    """Of bending. The shear that goes with it acts along the other."""

    Z = 0
    Y = 1

    @property
    def other(self) -> "Axis":
        return Axis(1 - self)

    @property
    def letter(self) -> str:
        return self.name.lower()


@value_record
class ColumnOutline:
    """A rectangle, or a circle whose diameter is both h and b. In mm."""

    h: float
    b: float
    circular: bool = False

    @property
    def area(self) -> float:
        return self.h * self.b * (math.pi / 4 if self.circular else 1.0)

    def depth(self, axis: Axis) -> float:
        """Across which bending about that axis strains it."""
        return self.h if axis is Axis.Z else self.b

    def inertia(self, axis: Axis) -> float:
        return self.area * self.depth(axis) ** 2 / (16 if self.circular else 12)


@value_record
class AsBeam:
    """A member that is a beam, though it needs a column's cage."""

    code: "DesignCode"
    section: BeamSection
    axis: Axis  # about which gravity bends it

    def with_stirrup(self, tie: Bar) -> BeamSection:
        return replace(self.section, stirrup=tie)


@value_record
class ColumnSection:
    """A column's section and every assumption about it. Sizes in mm, strengths in MPa."""

    outline: ColumnOutline
    fc: float
    fy: float
    fyt: float
    cover: float  # clear
    cover_to_ties: bool  # else to the main bars
    bars: tuple[Bar, ...] = ()  # the sizes allowed, smallest first
    ties: tuple[Bar, ...] = ()
    spiral: bool = False
    lightweight: float = 1.0  # λ
    least_ratio: float = 0.0  # this and the next narrow the code's limits on steel, for our design
    most_ratio: float = 1.0
    bars_for: Axis | None = None  # the axis whose two faces take the steel; None for all four
    least_magnifier: float = 1.0  # on every moment of the analysis
    frame: "DuctileFrame | None" = None  # the rules for an earthquake, where they apply
    as_beam: AsBeam | None = None


@record
class ColumnSteel:
    """Every longitudinal bar of one section. Each field is (bars,), in mm from the centroid."""

    y: Floats
    z: Floats
    areas: Floats
    diameters: Floats

    @property
    def area(self) -> float:
        return float(self.areas.sum())

    def offsets(self, axis: Axis) -> Floats:
        """From that axis of bending."""
        return self.y if axis is Axis.Z else self.z

    def inertia(self, axis: Axis) -> float:
        return float(self.areas @ self.offsets(axis) ** 2)

    def scaled(self, area: float) -> "ColumnSteel":
        """The same pattern with another total area."""
        factor = area / self.area
        return ColumnSteel(self.y, self.z, self.areas * factor, self.diameters * math.sqrt(factor))


@record
class Moments(Rows):
    """First-order moments in three parts of one shape, N·mm. The last axis is of the load cases."""

    steady: Floats  # from loads that cause no sway
    swaying: Floats
    unsigned: Floats  # from spectra, which sway either way

    def size(self, sway_magnifier: Real = 1.0) -> Floats:
        return np.abs(self.steady + sway_magnifier * self.swaying) + sway_magnifier * self.unsigned


@record
class UnsupportedLength(Rows):
    """The length between lateral restraints, about one axis, in which each column lies.

    Lengths are (columns, 1) mm, and the rest (columns, loads) unless marked.
    """

    clear: Floats  # lu
    braced: Floats  # k·lu with the ends held from moving sideways
    unbraced: Floats  # k·lu with them free to
    free_end: Mask  # (columns, 1) nothing at all holds one end
    sways: Mask  # (columns, 1)
    stability: Floats  # the index Q
    analysed: Floats  # the share of the gravity load whose second-order effects the analysis includes
    sustained: Floats  # the share of the axial force
    ends: Moments  # (columns, 2, loads); of one sign in single curvature
    equivalent: Moments  # (columns, 2, loads): 0.6 of one end's and 0.4 of the other's
    between_ends: Floats  # the largest moment along it, where a load acts across it; else zero
    swaying_between: Floats  # the largest along it from loads that cause sway

    @property
    def second_order(self) -> Mask:
        return self.analysed > 0.99

    def larger_end(self, sway_magnifier: Floats) -> tuple[Floats, Floats]:
        """M2, and the uniform moment of like effect, Cm·M2. Under a load across it, Cm is 1."""
        magnifier = sway_magnifier[:, None]
        loaded = self.between_ends > 0
        between = np.where(loaded, self.between_ends + (sway_magnifier - 1) * self.swaying_between, 0.0)
        M2 = np.maximum(self.ends.size(magnifier).max(axis=1), between)
        return M2, np.where(loaded, M2, self.equivalent.size(magnifier).max(axis=1))


@record
class Slenderness:
    """What a code makes of an `UnsupportedLength`. Every field is (columns, loads), in N and mm."""

    slender: Mask
    sway_magnifier: Floats
    least_moment: Floats  # at any section, about one axis at a time
    added_at_ends: Floats
    middle: Floats  # the design moment along the length
    middle_with_least: Floats  # the same where this axis has the minimum eccentricity
    first_order: Floats  # what that was before magnification
    buckling_load: Floats  # infinite where the code asks for none
    # For one member of several in the length, whose own moments may be far less than the length's:
    bowing: Real = 0.0  # the most that slenderness adds to any section between the ends
    least_middle: Real = 0.0  # the least moment there, before that is added
