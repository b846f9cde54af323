"""What a design code must provide. Nothing outside a code's own folder asks which code it is."""

from abc import ABC, abstractmethod

import numpy as np

from staadcheck.arrays import Counts, Floats, Mask, Real, Rows
from staadcheck.concrete.beam import BeamSection, SectionForces
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.column_rules import ColumnRules
from staadcheck.concrete.deflection import DeflectionRules
from staadcheck.concrete.ductile import DuctileFrame
from staadcheck.concrete.strength import Flexure
from staadcheck.faces import Face
from staadcheck.records import record, value_record

_NEGLIGIBLE_MOMENT = 1e-4  # of the moment that cracks the web


@record
class Web(Rows):
    """What the longitudinal bars and the supports make of the web at some sections, in N and mm.

    Every field broadcasts to the shape of the forces.
    """

    d: Floats
    As: Floats  # the tension steel that helps the concrete
    to_support: Floats  # to the face of a support that compresses the web; infinite without one
    b1: Floats  # between the centres of the corner bars, across the web
    d1: Floats  # and down it
    torque: Floats  # for which the stirrups are designed: the section's own, or a larger one close by

    @staticmethod
    def plain(beam: BeamSection, forces: SectionForces, d: Real, As: Real) -> "Web":
        """Far from a support, and with corner bars as far from every face as d puts them from the bottom."""
        x1, y1 = beam.stirrup_size
        corners = 2 * (beam.h - d - beam.covers.bottom) - beam.stirrup.diameter
        return Web(
            np.asarray(d),
            np.asarray(As),
            np.array(np.inf),
            np.maximum(x1 - corners, x1 / 2),
            np.maximum(y1 - corners, y1 / 2),
            forces.torsion,
        )


@record
class ShearDesign(Rows):
    """What shear and torsion ask of the web. Every field has the shape of the forces."""

    Vc: Floats  # N
    Vs: Floats  # N
    Av_s: Floats  # mm²/mm of all legs, for shear and torsion, minimum included; zero where none is needed
    least_Av_s: Floats  # mm²/mm, that minimum
    At_s: Floats  # mm²/mm of one outer leg, for torsion; above zero just where torsion's detailing applies
    closed_leg: Floats  # mm²/mm, the least in each leg of the outer stirrup there
    max_spacing: Floats  # mm, along the beam
    max_torsion_spacing: Floats  # mm; infinite without torsion
    max_leg_spacing: Floats  # mm, across the beam
    crushing_ratio: Floats  # the stress in the web, over the next
    most_stress: Floats  # MPa

    def outer_leg(self, legs: int) -> Floats:
        """mm²/mm: shear is shared among all legs, and torsion falls on the outer two."""
        return np.maximum(self.Av_s / legs + self.At_s * (1 - 2 / legs), self.closed_leg)


@value_record
class DetailingLimits:
    """Limits that do not depend on the forces, in mm."""

    least_gap: float  # clear, between bars in a layer
    layer_gap: float  # clear, between layers
    layers_a_bar_apart: bool  # the gap between layers is also at least a bar's diameter
    spacing_step: float  # stirrup spacings are whole numbers of this
    closest_stirrups: float
    skin_spacing: float  # infinite where no skin bars are needed
    skin_steel: float  # mm², the least on one side, where there are any side bars
    torsion_bar_spacing: float  # of longitudinal bars round the stirrup
    cracking_stress: float  # MPa
    unbraced_gap: float  # clear distance from a compression bar to one held by a stirrup's corner
    largest_bundled: float
    face_spacing: float  # of the top and bottom bars, so that they can serve in torsion too

    def legs_to_hold(self, bars: Real, gap: Real) -> Floats:
        """For a layer of compression bars with this clear gap: every other bar will do if they are close."""
        return np.where(gap <= self.unbraced_gap, bars // 2 + 1, bars)


class DesignCode(ABC):
    """One edition of a concrete code, with the constants of one unit system. Works in N and mm."""

    name: str  # as --code takes it
    title: str
    columns: ColumnRules
    deflection: DeflectionRules
    edition = 0  # which of a clause's references applies
    defaults: dict[str, float]  # of the design parameters, as STAAD has them
    bar_set: str
    strength_ranges: dict[str, tuple[float, float]]  # by design parameter
    has_strength_factor: bool
    has_waiver: bool  # of minimum steel
    most_steel_ratio: float  # in one face, over web width times depth
    shear_sections: tuple[float, ...]  # in effective depths from a support; the first is the critical one
    torsion_bar_ratio: float  # the least diameter of a bar in torsion, over the spacing of the stirrups
    enhances_shear: bool  # near a support; the web's limit then applies at the face too (IS 456 40.5.1)
    clauses: dict[CheckKind, tuple[str, ...]]  # by edition; the last serves the later ones too
    gravity_factors: tuple[tuple[float, float], ...]  # dead and live, in each combination that is needed
    lateral_dead_factor: float  # on dead load that resists wind or earthquake

    @abstractmethod
    def flexure(self, fc: float, fy: float, eps_t: float | None = None) -> Flexure:
        """`eps_t` is the target strain of a doubly reinforced design, if not the code's own."""

    @abstractmethod
    def ductile_frame(self, special: bool, year: int | None, fy: float, lightweight: bool) -> DuctileFrame:
        """`year` is that of IS 13920, which has no intermediate frame."""

    @abstractmethod
    def modulus(self, fc: float) -> float:
        """Ec of normal-weight concrete."""

    @abstractmethod
    def flange_span(self, span: Floats, clear_span: Floats, continuous: Mask) -> Floats:
        """The length on which the effective width of a flange is reckoned."""

    @abstractmethod
    def detailing(self, beam: BeamSection) -> DetailingLimits: ...

    @abstractmethod
    def least_steel_width(self, beam: BeamSection, face: Face) -> float:
        """The width on which the minimum tension steel of a face is reckoned."""

    def clause(self, kind: CheckKind) -> str:
        """A beam that is designed as a column has some of a column's checks."""
        references = self.clauses.get(kind) or self.columns.clauses.get(kind, ("",))
        return references[min(self.edition, len(references) - 1)]

    def least_moment(self, beam: BeamSection) -> float:
        """Below this a face needs no bars."""
        return _NEGLIGIBLE_MOMENT * self.cracking_stress(beam) * beam.bw * beam.h**2 / 6

    @abstractmethod
    def cracking_stress(self, beam: BeamSection) -> float:
        """The modulus of rupture."""

    @abstractmethod
    def widest_spacing(self, beam: BeamSection, face: Face, diameter: Real) -> Real:
        """Between the centres of tension bars, for crack control."""

    def bar_extension(self, d: Floats, diameter: Floats) -> Floats:
        """How far a bar runs past the point where it is needed: ACI 318-14 9.7.3.3, IS 456 26.2.3.1."""
        return np.maximum(d, 12 * diameter)

    def shear_rests_on_bars(self, beam: BeamSection) -> bool:
        """Whether the concrete's strength in shear depends on the tension steel."""
        return True

    def trivial_torsion(self, beam: BeamSection) -> float:
        """A torque whose moment the bars must carry, but which does not make hanger bars tension steel."""
        return 0.0

    @abstractmethod
    def torsion_moment(self, beam: BeamSection, forces: SectionForces) -> Real:
        """What torsion adds to the moment on each face."""

    @abstractmethod
    def torsion_steel(self, beam: BeamSection, torque: Floats, tension: Floats) -> Floats:
        """Longitudinal steel that torsion needs round the whole section."""

    @abstractmethod
    def threshold_torsion(self, beam: BeamSection, tension: Real) -> Floats:
        """The torque that may be neglected, beside an axial force that is positive in tension."""

    @abstractmethod
    def cracking_torsion(self, beam: BeamSection, tension: Real) -> Floats:
        """The torque to which compatibility torsion may be reduced."""

    @abstractmethod
    def torsion_reach(self, beam: BeamSection) -> float:
        """How far torsion's steel runs past the point where it is needed."""

    @abstractmethod
    def least_torsion_bar(self, spacing: Real) -> Floats:
        """The diameter of longitudinal bars for torsion, inside stirrups at this spacing."""

    @abstractmethod
    def shear_design(self, beam: BeamSection, forces: SectionForces, web: Web) -> ShearDesign: ...

    @abstractmethod
    def shear_strength(
        self, beam: BeamSection, forces: SectionForces, web: Web, need: ShearDesign, Av_s: Real
    ) -> tuple[Floats, Floats]:
        """The shear to be carried and the design strength, with the stirrups `Av_s` shared with torsion."""

    @abstractmethod
    def minor_shear(self, beam: BeamSection, force: Floats, d: float) -> Floats:
        """Steel for each horizontal leg under shear across the beam.
        The concrete is not counted beside it."""

    @abstractmethod
    def minor_shear_strength(self, beam: BeamSection, d: float, leg: Real) -> Floats:
        """With `leg` mm²/mm in each horizontal leg. Half the usual allowances are made, since the web is
        cracked by the main shear too."""

    @abstractmethod
    def least_tie(self, diameter: Real, bundled: Mask | bool = False) -> Floats:
        """The smallest diameter of a tie round bars in compression."""

    @abstractmethod
    def tie_spacing(self, beam: BeamSection, diameter: Real, tie: Real) -> Floats:
        """The widest spacing of ties round compression bars, from the diameters of both."""

    @abstractmethod
    def development_length(
        self,
        beam: BeamSection,
        face: Face,
        diameter: Floats,
        spacing: Floats,
        bundled: Mask | bool,
        confinement: Real = 0.0,
    ) -> Floats:
        """Of straight bars in tension, at this spacing between centres.
        `confinement` is Av/s for each bar."""

    @abstractmethod
    def is_deep(self, h: float, clear_span: Floats, continuous: Mask, direct_supports: Counts) -> Mask:
        """`direct_supports` counts the ends that have a support below them."""

    @abstractmethod
    def unbraced_length(self, width: Floats, d: Floats, cantilever: Mask) -> Floats:
        """The most between lateral restraints, for a compression face of this width."""

    @abstractmethod
    def least_depth(
        self, beam: BeamSection, span: Floats, continuous_ends: Counts, cantilever: Mask, d: Floats
    ) -> Floats:
        """The overall depth below which deflections must be calculated."""

    @abstractmethod
    def isolated_flange_width(self, bw: float, hf: float, b: float, span: Floats) -> Floats:
        """Of a tee with no slab beside it, whose own flange is `b` wide."""

    @abstractmethod
    def flange_width(self, bw: float, hf: float, span: float, gaps: tuple[float, ...]) -> float:
        """`gaps` are the clear distances to the next webs: one for an edge beam, two for an inner one."""
