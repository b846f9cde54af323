"""What a design code must provide for columns. Works in N and mm."""

from abc import ABC, abstractmethod
from functools import lru_cache

from staadcheck.arrays import Floats, Real
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.column import Axis, ColumnSection, ColumnSteel, Slenderness, UnsupportedLength
from staadcheck.concrete.surface import ColumnMaterials, InteractionSurface
from staadcheck.records import record, value_record


@value_record
class ColumnLimits:
    """Limits that do not depend on the forces. Lengths are in mm, and infinite where the code sets none."""

    least_ratio: float  # of the longitudinal steel to the gross area
    most_ratio: float
    least_bars: int
    least_diameter: float
    least_gap: float  # clear, between bars
    gap_in_bars: float  # the same, in diameters
    widest_bars: float  # centre to centre, round the section
    unbraced_gap: float  # clear distance from a bar to one held by a tie's corner
    spacing_step: float  # ours: tie spacings are whole numbers of this
    closest_ties: float  # ours
    most_slenderness: float  # the unsupported length over the lesser side
    most_magnified: float  # a moment with its second-order effects, over that without
    most_stability: float  # the index Q


@value_record
class ColumnWeb:
    """A column's section as shear in one direction sees it, in mm."""

    bw: float
    d: float
    As: float  # of the bars in the tension face
    tie_area: float  # mm² inside the centre line of the outer tie
    tie_perimeter: float
    tie_sides: tuple[float, float]  # the shorter and the longer
    b1: float  # between the centres of the corner bars, across the shear
    d1: float  # and along it


@record
class ShearForces:
    """The worst along each column, in one direction. Every field is (columns, loads), in N and N·mm."""

    Vu: Floats
    Tu: Floats
    Nu: Floats  # the least compression


@record
class TiesNeeded:
    """What shear and torsion ask of a column. Every field is (columns, loads)."""

    Av_s: Floats  # mm²/mm of all legs, for strength
    least_Av_s: Floats  # zero where no minimum applies
    At_s: Floats  # mm²/mm of one outer leg, for torsion; above zero just where its detailing applies
    max_spacing: Floats  # mm
    crushing_ratio: Floats
    most_stress: Floats  # MPa


class ColumnRules(ABC):
    """One edition's rules for tied and spiral columns."""

    clauses: dict[CheckKind, tuple[str, ...]]  # by edition; the last serves the later ones too
    edition = 0
    cover_to_ties: bool
    default_cover: float | None  # where it is not that of the beams
    sway_index: float  # the stability index above which a storey sways
    length_parameters: str  # by which STAAD is told of a column's slenderness
    cracked_stability: bool  # that index is for cracked sections
    most_shear_sum: float  # of the two directions' ratios, where both are over a half

    def clause(self, kind: CheckKind) -> str:
        references = self.clauses.get(kind, ("",))
        return references[min(self.edition, len(references) - 1)]

    @lru_cache(maxsize=512)  # noqa: B019  # the codes live as long as the program
    def surface(self, section: ColumnSection, steel: ColumnSteel, spiral: bool) -> InteractionSurface:
        """Like columns share it."""
        return InteractionSurface.of(self.materials(section.fc, section.fy, spiral), section.outline, steel)

    @abstractmethod
    def materials(self, fc: float, fy: float, spiral: bool) -> ColumnMaterials: ...

    @abstractmethod
    def squash_load(self, section: ColumnSection, As: float) -> float:
        """ACI's Po, or IS 456's Puz."""

    @abstractmethod
    def most_compression(self, section: ColumnSection, As: float, spiral: bool) -> float:
        """The design strength, whatever the moment."""

    @abstractmethod
    def most_tension(self, section: ColumnSection, As: float) -> float: ...

    @abstractmethod
    def limits(self, section: ColumnSection, spiral: bool) -> ColumnLimits: ...

    @abstractmethod
    def least_steel(self, section: ColumnSection, Pu: Floats) -> Floats:
        """With any allowance for a column that is larger than its greatest load needs."""

    @abstractmethod
    def least_tie(self, diameter: float) -> float: ...

    @abstractmethod
    def tie_spacing(self, section: ColumnSection, diameter: float, tie: float) -> float:
        """The widest, from the diameters of the smallest bar and of the tie."""

    @abstractmethod
    def least_spiral(self, section: ColumnSection, core: float) -> float:
        """Its volume over that of the core, whose diameter is to the outside of the spiral."""

    @abstractmethod
    def spiral_pitch(self, core: float, tie: float) -> tuple[float, float]:
        """The least and the most."""

    @abstractmethod
    def length_factors(self, first: Floats, second: Floats) -> tuple[Floats, Floats]:
        """k braced and unbraced, from ΣEI/L of the columns over that of the beams at each end, uncracked."""

    @abstractmethod
    def slenderness(
        self, section: ColumnSection, steel: ColumnSteel, axis: Axis, length: UnsupportedLength, Pu: Floats
    ) -> Slenderness:
        """`Pu` (columns, loads) is the greatest compression, and never negative."""

    @abstractmethod
    def ties_needed(self, section: ColumnSection, web: ColumnWeb, forces: ShearForces) -> TiesNeeded: ...

    @abstractmethod
    def shear_strength(
        self, section: ColumnSection, web: ColumnWeb, forces: ShearForces, need: TiesNeeded, Av_s: Real
    ) -> tuple[Floats, Floats]:
        """The shear to be carried and the design strength, with the ties `Av_s` shared with torsion."""

    @abstractmethod
    def torsion_on_bars(
        self, section: ColumnSection, web: ColumnWeb, axis: Axis, forces: ShearForces
    ) -> tuple[Floats, Floats]:
        """(columns, loads): the axial tension, and the moment about that axis, that stand for torsion."""

    @abstractmethod
    def torsion_bars(self, spacing: Floats) -> tuple[Floats, float]:
        """In torsion, inside ties at this spacing: the least diameter of bars, and their widest spacing."""
