"""What a code asks of a frame that must yield in an earthquake. Works in N and mm."""

from abc import ABC, abstractmethod
from typing import Protocol

import numpy as np

from staadcheck.arrays import Floats, Mask, Real
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.clauses import Force, Length, Moment, Ratio, clause
from staadcheck.concrete.column import ColumnSection
from staadcheck.concrete.column_rules import ColumnRules
from staadcheck.records import record, value_record


@clause("Ve", "IS 13920 6.3.3, ACI 18.6.5.1")
def hinge_shear(Vg: Force, n: Ratio, M1: Moment, M2: Moment, ln: Length) -> Force:
    """Shear when both ends yield; Vg is that of a simple span under gravity, and n allows for hardening."""
    return Vg + n * (M1 + M2) / ln


@clause("Vj", "IS 13920 9.1, ACI 18.8.2.1")
def joint_shear(n: Ratio, T1: Force, T2: Force, Vcol: Force) -> Force:
    """Shear in a joint; T is As·fy of the top bars on one side, and of the bottom bars on the other."""
    return n * (T1 + T2) - Vcol


def legs_within(widest: Real, width: Real, bars: Real) -> Floats:
    """The fewest legs that are at most `widest` apart over `width`, where each must hook on one of some
    evenly spaced bars. It is more than the bars where they are themselves too far apart."""
    gaps = np.maximum(bars - 1, 1)
    stride = np.minimum(np.floor(widest * gaps / np.maximum(width, 1.0) + 1e-9), gaps)
    return np.ceil(np.where(stride > 0, gaps / np.maximum(stride, 1), width / widest) - 1e-9) + 1


@value_record
class BeamLimits:
    """On a beam between columns. A limit that the code does not set is zero or infinite."""

    least_width: float  # mm
    span_in_depths: float  # the least clear span, over d or h
    span_on_d: bool
    overhang: float  # times min(c2, 0.75·c1): how much wider than its column it may be
    most_compression: float  # N, above which it is detailed as a column
    most_steel: float  # over bw·d
    least_bar: float  # mm
    sagging_at_face: float  # over the hogging there
    anywhere: float  # either face's, over the largest at a support
    by_area: bool  # those two compare areas with the top's, not strengths
    bottom_through: float  # the least area of bottom bars, over the span's largest
    holds_bars: bool  # hoops at a hinge must hold the bars as a column's ties do
    held_apart: float  # mm, the most between the bars that they hold


@value_record
class HoopedCore:
    """The concrete inside a column's hoops, in mm."""

    sides: tuple[float, float]  # to the outside of the hoops, along h and along b
    area: float
    legs: tuple[int, int]  # parallel to h, and to b
    smallest_bar: float
    hoop: float  # diameter
    held_bars: int
    bars: tuple[int, int]  # in the faces on which those legs end
    corners: tuple[float, float]  # between the centres of the corner bars, along h and along b
    d: float  # the lesser effective depth

    def widest_share(self, across: int) -> float:
        """Of a side, between the legs that run along side number `across`. Each leg hooks on a bar, so
        three legs on four bars leave two thirds."""
        gaps, panels = max(self.bars[across] - 1, 1), self.legs[across] - 1
        return -(-gaps // panels) / gaps

    def panel(self, across: int) -> float:
        """The same as a length, with the side measured to the outside of the hoops."""
        return self.sides[1 - across] * self.widest_share(across)


@value_record
class ColumnFrameLimits:
    """On a column of the frame. A limit that the code does not set is zero or infinite."""

    least_side: float  # mm
    least_aspect: float  # the lesser side over the greater
    most_compression: float  # N, in an earthquake
    most_steel: float  # over the gross area
    least_hoop: float  # mm
    least_bars: int = 0
    least_side_if_long: float = 0.0  # mm, in a frame with long spans or tall storeys


@record
class JointFaces:
    """Of some joints, seen along one direction. Each field has a value for each."""

    confined: Floats  # how many of the four faces a beam covers for three quarters
    confined_along: Mask  # both of those that the shear meets
    confined_across: Mask
    beam_continues: Mask
    column_continues: Mask


class DuctileFrame(ABC):
    """One edition's rules for one kind of frame."""

    title: str
    clauses: dict[CheckKind, str]  # of beams
    column_clauses: dict[CheckKind, str]
    steel_overstrength: float  # on fy, in the moments that give the hinge shears
    moment_overstrength: float  # on those moments
    gravity_factor: float | None  # on dead and live load in the hinge shear; None takes the combination's own
    shear_factor: float  # φ
    strong_column: float  # ΣMc over ΣMb; zero for no such rule
    joint_overstrength: float  # on fy; zero where joints are not checked
    joint_in_bars: float  # the column's size, in diameters of the beam's bars
    beams_limit_columns: bool  # a column's shear need not exceed what its beams deliver
    column_hinges: bool  # its own end strengths count too
    joint_in_beam_depths = 0.0  # a column's least depth, over that of a beam which yields at it
    least_fy = 0.0  # MPa
    least_confined = 450.0  # mm of a column, from the face of a joint
    zone_step = 50.0  # mm, to which our end zones are rounded up
    stirrups_take_all_shear = False  # that of the analysis too, and not only the hinges'
    confines_by_contraflexure = False  # a column is confined throughout unless that lies in its middle half
    roof_by_any_load = False  # the exemption of a roof joint looks at gravity combinations too

    def largest_hooked_bar(self, beam: BeamSection, depth: Floats) -> Floats | None:
        """That can end in a column of this depth; None where `joint_in_bars` holds there too."""
        return None

    def torsion_as_shear(self, beam: BeamSection) -> float:
        """Per mm: what a torque adds to a shear, where the code does not give it hoops of its own."""
        return 0.0

    def least_concrete(self, height: float) -> float:
        """MPa, in a building of this height."""
        return self.strength_ranges()[0]

    @abstractmethod
    def strength_ranges(self) -> tuple[float, float]:
        """The least strength of the concrete, and the greatest of the main bars."""

    @abstractmethod
    def joint_side(self, depth: Floats, width: Floats) -> Floats:
        """The size of a column to which `joint_in_bars` applies, from its depth along the beam and its
        least side."""

    @abstractmethod
    def hoop_stress(self, fyt: float) -> float:
        """What they give in shear, with any factor of safety."""

    @abstractmethod
    def beam_limits(self, beam: BeamSection) -> BeamLimits: ...

    @abstractmethod
    def least_beam_steel(self, beam: BeamSection, d: Floats) -> Floats:
        """In each face, everywhere."""

    @abstractmethod
    def hinge_length(self, beam: BeamSection, d: Floats | None = None) -> Real:
        """From the face of a column. Without d, it is enough for any bars."""

    @abstractmethod
    def least_beam_hoop(self, clear_span: Floats) -> Floats:
        """Its diameter, anywhere along the beam."""

    @abstractmethod
    def hinge_spacing(self, beam: BeamSection, d: Floats, smallest_bar: Floats, hoop: Real) -> Floats: ...

    @abstractmethod
    def concrete_counts(
        self, beam: BeamSection, at_hinge: Mask, sway_share: Floats, compression: Floats
    ) -> Mask:
        """In a beam's hinge shear, of which `sway_share` comes from the end moments."""

    @abstractmethod
    def column_limits(self, section: ColumnSection, largest_bar: float) -> ColumnFrameLimits: ...

    @abstractmethod
    def confined_spacing(self, section: ColumnSection, core: HoopedCore) -> float: ...

    @abstractmethod
    def middle_spacing(self, section: ColumnSection, core: HoopedCore) -> float: ...

    @abstractmethod
    def widest_panel(self, section: ColumnSection, Pu: Floats) -> Floats:
        """Between the legs of the hoops."""

    def legs_needed(self, section: ColumnSection, core: HoopedCore, across: int, Pu: Floats) -> Floats:
        """Of those that run along side number `across`."""
        return legs_within(self.widest_panel(section, Pu), core.sides[1 - across], core.bars[across])

    @abstractmethod
    def confining_leg(self, section: ColumnSection, core: HoopedCore, Pu: Floats) -> Floats:
        """mm²/mm of each leg."""

    @abstractmethod
    def column_concrete_counts(self, section: ColumnSection, Pu: Floats) -> Mask:
        """In a column's shear, over its confined lengths."""

    @abstractmethod
    def roof_is_exempt(self, section: ColumnSection, Pu: Floats, storeys: int) -> Mask:
        """From the rule on strong columns."""

    @abstractmethod
    def joint_strength(
        self, fc: float, depth: float, width: Real, beam_width: Floats, faces: JointFaces
    ) -> Floats:
        """In shear along the column's `depth`."""


class _HasClauses(Protocol):
    """A code's rules for beams, or for columns."""

    def clause(self, kind: CheckKind) -> str: ...


def cited(rules: _HasClauses, frame: DuctileFrame | None, kind: CheckKind) -> str:
    """The clause of a check. IS 13920's come with its name, since it is another document."""
    if not frame:
        return rules.clause(kind)
    clauses = frame.column_clauses if isinstance(rules, ColumnRules) else frame.clauses
    return clauses.get(kind) or rules.clause(kind)


def with_title(title: str, clause: str) -> str:
    return clause if clause[:1].isalpha() and not clause.startswith(("Table", "E-")) else f"{title} {clause}"
