"""ACI 318 as a `DesignCode`: which clause applies when."""

import math

import numpy as np

from staadcheck.arrays import Counts, Floats, Mask, Real
from staadcheck.concrete.aci import flanges, flexure, shear
from staadcheck.concrete.aci.columns import AciColumns
from staadcheck.concrete.aci.constants import INCH_POUND, METRIC, METRIC_2011
from staadcheck.concrete.aci.deflection import AciDeflection, least_depth, table_ratio
from staadcheck.concrete.aci.ductile import IntermediateFrame, SpecialFrame
from staadcheck.concrete.aci.flexure import GRADE_60, AciFlexure
from staadcheck.concrete.aci.references import CLAUSES
from staadcheck.concrete.aci.shear import PHI
from staadcheck.concrete.beam import BeamSection, SectionForces
from staadcheck.concrete.clauses import recording, stated
from staadcheck.concrete.design_code import DesignCode, DetailingLimits, ShearDesign, Web
from staadcheck.concrete.ductile import DuctileFrame
from staadcheck.faces import Face
from staadcheck.units import INCH, PSI

YEARS = (2011, 2014, 2019)
_SMALLEST_TIE = 9.5  # No. 10 (#3)
_LARGEST_SMALL_TIED_BAR = 32.3  # No. 32 (#10)


class Aci318(DesignCode):
    """The 2011, 2014 or 2019 edition, metric or inch-pound."""

    has_strength_factor = has_waiver = True
    most_steel_ratio = math.inf
    shear_sections = (1.0,)
    torsion_bar_ratio = 0.042
    enhances_shear = False
    clauses = CLAUSES
    gravity_factors = ((1.4, 0.0), (1.2, 1.6))
    lateral_dead_factor = 0.9

    def __init__(self, year: int, imperial: bool) -> None:
        self.year = year
        self.edition = YEARS.index(year)
        metric = METRIC_2011 if year == 2011 else METRIC
        self.k = INCH_POUND if imperial else metric
        self.columns = AciColumns(year, self.edition, self.k)
        self.deflection = AciDeflection(year, self.k)
        self._special = {poor: SpecialFrame(year, self.k, poor) for poor in (False, True)}
        self._intermediate = IntermediateFrame(year, self.k)
        self.name = f"aci318-{year % 100}"
        self.title = f"ACI 318{'' if imperial else 'M'}-{year % 100}"
        self.bar_set = "us" if imperial else "metric"
        number_4 = INCH / 2 if imperial else 12.0
        self.defaults = {
            **dict.fromkeys(("CLB", "CLT", "CLS"), 1.5 * INCH),
            **dict.fromkeys(("FYMAIN", "FYSEC"), 60_000 * PSI),
            "FC": 4000 * PSI,
            "MINMAIN": number_4,
            "MAXMAIN": 2.257 * INCH,
            "MINSEC": number_4,
            "MAXSEC": 16.0,
        }
        most_fy = 690.0 if year >= 2019 else 552.0
        self.strength_ranges = {"FC": (17.0, 140.0), "FYMAIN": (200.0, most_fy), "FYSEC": (200.0, 700.0)}

    def flexure(self, fc: float, fy: float, eps_t: float | None = None) -> AciFlexure:
        return AciFlexure(fc, fy, self.k, self.year, eps_t)

    def ductile_frame(self, special: bool, year: int | None, fy: float, lightweight: bool) -> DuctileFrame:
        return self._special[lightweight or fy > GRADE_60] if special else self._intermediate

    def modulus(self, fc: float) -> float:
        return 4700 * math.sqrt(fc)

    def detailing(self, beam: BeamSection) -> DetailingLimits:
        k = self.k
        with recording(None):
            skin = float(flexure.crack_control_spacing(beam.fy, beam.side_cover + beam.stirrup.diameter, k))
        return DetailingLimits(
            least_gap=k.bar_gap,
            layer_gap=k.bar_gap,
            layers_a_bar_apart=False,
            spacing_step=k.spacing_step,
            closest_stirrups=3 * k.bar_gap,
            skin_spacing=max(skin, 3 * k.bar_gap) if beam.h > k.skin_depth else math.inf,
            skin_steel=0.0,
            torsion_bar_spacing=k.foot,
            cracking_stress=self.cracking_stress(beam),
            unbraced_gap=k.unbraced_gap,
            largest_bundled=36.0,
            face_spacing=k.foot,
        )

    def least_steel_width(self, beam: BeamSection, face: Face) -> float:
        tension_flange = beam.outline(face.opposite).flange
        if tension_flange and beam.determinate:
            title = "Width for minimum steel: a determinate beam with its flange in tension"
            return stated("bw", title, min(tension_flange.bf, 2 * beam.bw), "length", "10.5.2", "9.6.1.2")
        # A trapezoid cracks as its mean width does.
        return beam.profile.area / beam.h if beam.profile.is_trapezoid else beam.bw

    def cracking_stress(self, beam: BeamSection) -> float:
        return self.k.rupture * beam.lightweight * math.sqrt(beam.fc)

    def widest_spacing(self, beam: BeamSection, face: Face, diameter: Real) -> float:
        return float(
            flexure.crack_control_spacing(beam.fy, beam.covers[face] + beam.stirrup.diameter, self.k)
        )

    def torsion_moment(self, beam: BeamSection, forces: SectionForces) -> float:
        return 0.0

    def threshold_torsion(self, beam: BeamSection, tension: Real) -> Floats:
        with recording(None):
            root = shear.capped_root(beam.fc, self.k)
        return shear.threshold_torsion(
            PHI, beam.lightweight, root, beam.bw, beam.h, -tension, beam.profile.area, self.k
        )

    def cracking_torsion(self, beam: BeamSection, tension: Real) -> Floats:
        return self.threshold_torsion(beam, tension) * self.k.cracking / self.k.threshold  # 318-14 22.7.3.2

    def torsion_reach(self, beam: BeamSection) -> float:
        return beam.bw + beam.h - min(beam.covers) - beam.stirrup.diameter  # bt + d, 318-14 9.7.5.3

    def least_torsion_bar(self, spacing: Real) -> Floats:
        return np.maximum(self.torsion_bar_ratio * spacing, _SMALLEST_TIE)

    def _torsion(self, beam: BeamSection, torque: Floats, tension: Floats) -> Floats | None:
        """The torsion that must be designed for, or None where all of it may be neglected."""
        if not torque.any():
            return None
        with recording(None):
            if torque.size > 1 and torque.max() <= self.threshold_torsion(beam, tension.max()):
                return None
        # Roundoff must not count as torsion where tension has brought the threshold to nothing.
        torsion = np.where(torque > np.maximum(self.threshold_torsion(beam, tension), 1e3), torque, 0.0)
        return torsion if torsion.any() else None

    def torsion_steel(self, beam: BeamSection, torque: Floats, tension: Floats) -> Floats:
        if (torsion := self._torsion(beam, torque, tension)) is None:
            return np.zeros(torque.shape, order="F")
        k, (width, depth) = self.k, beam.stirrup_size
        fyt, fy = min(beam.fyt, k.fyt_cap), min(beam.fy, k.fyt_cap)
        leg = shear.torsion_steel(torsion, PHI, width * depth, fyt)
        Al = shear.longitudinal_steel(leg, 2 * (width + depth), fyt, fy, beam.fc, beam.bw, beam.h, k)
        return np.where(torsion > 0, Al, 0.0)

    def shear_rests_on_bars(self, beam: BeamSection) -> bool:
        return self.year >= 2019 or beam.detailed_Vc

    def _concrete_shear(
        self, beam: BeamSection, forces: SectionForces, d: Real, As: Real
    ) -> tuple[Floats, Floats, Floats]:
        """Vc with stirrups, Vc without, and the shear above which minimum stirrups are needed."""
        k, lam, bw, area = self.k, beam.lightweight, beam.bw, beam.profile.area
        root = shear.capped_root(beam.fc, k)
        if self.year >= 2019:
            axial = shear.axial_term(-forces.tension, area, beam.fc)
            Vc_without_stirrups = shear.unreinforced_shear_19(
                shear.size_factor(d, k), lam, As, root, axial, bw, d, k
            )
            threshold = np.minimum(
                shear.stirrup_threshold_19(PHI, lam, root, bw, d, k), PHI * Vc_without_stirrups
            )
            return shear.concrete_shear_19(lam, root, axial, bw, d, k), Vc_without_stirrups, threshold
        strength = shear.concrete_shear(lam, root, bw, d, k)
        simple = strength
        if forces.tension.any():
            strength = shear.with_axial_force(simple, -forces.tension, area, k)
        if beam.detailed_Vc:
            Mu = np.maximum(np.maximum(forces.sagging, forces.hogging), 1.0)
            detailed = shear.detailed_concrete_shear(lam, root, As, forces.shear, Mu, bw, d, k)
            # The equation is for members without axial force, so any tension lowers it as it does the other.
            strength = np.maximum(strength, detailed * np.minimum(strength / simple, 1.0))
        return strength, strength, shear.stirrup_threshold(PHI, strength)

    def _is_exempt_from_stirrups(self, beam: BeamSection) -> bool:
        """Shallow beams, and those cast with a slab, need no minimum stirrups."""
        flange = beam.profile.flange
        # A flange wider than an isolated tee may have can only be a slab.
        with_slab = flange and flange.bf > 4 * beam.bw and beam.h <= max(2.5 * flange.hf, 0.5 * beam.bw)
        return beam.h <= self.k.shallow_depth + 1e-6 or bool(with_slab and beam.h <= self.k.two_feet)

    def shear_design(self, beam: BeamSection, forces: SectionForces, web: Web) -> ShearDesign:
        k, bw, d, Vu = self.k, beam.bw, web.d, forces.shear
        fyt = shear.capped_yield(beam.fyt, k)
        Vc, Vc_without_stirrups, threshold = self._concrete_shear(beam, forces, d, web.As)
        if self._is_exempt_from_stirrups(beam):
            title = "A shallow beam needs stirrups only above φVc"
            threshold = stated("Vu,0", title, PHI * Vc_without_stirrups, "force", "11.4.6.1", "Table 9.6.3.1")
        Vs = shear.steel_shear(Vu, PHI, Vc)
        most = shear.most_steel_shear(beam.fc, bw, d, k)
        halving = np.where(Vs > shear.close_spacing_shear(beam.fc, bw, d, k), 2.0, 1.0)
        spacing = shear.widest_stirrups(d, halving, k)
        leg_spacing = np.minimum(d, k.two_feet) / halving if self.year >= 2019 else np.array(np.inf)
        needed = Vu > np.maximum(threshold, 1.0)
        At_s, torsion_spacing = np.array(0.0), np.array(np.inf)
        if (torsion := self._torsion(beam, web.torque, forces.tension)) is None:
            crushing = shear.section_ratio(Vu, PHI, Vc, most)
        else:
            width, depth = beam.stirrup_size
            ph, Aoh = 2 * (width + depth), width * depth
            At_s = shear.torsion_steel(torsion, PHI, Aoh, fyt)
            own = np.where(torsion > 0, forces.torsion, 0.0)
            crushing = shear.web_stress_ratio(Vu, own, ph, Aoh, PHI, Vc, most, bw, d)
            torsion_spacing = np.where(torsion > 0, shear.widest_torsion_stirrups(ph, k), np.inf)
            needed = needed | (torsion > 0)
        steel = least = np.array(0.0)
        if needed.any():
            Av_s, least = shear.shear_steel(Vs, fyt, d), shear.least_web_steel(beam.fc, bw, fyt, k)
            steel, least = (
                np.where(needed, shear.web_steel(Av_s, At_s, least), 0.0),
                np.where(needed, least, 0.0),
            )
        most_stress = PHI * (Vc + most) / (bw * d)
        return ShearDesign(
            *np.broadcast_arrays(
                Vc, Vs, steel, least, At_s, At_s, spacing, torsion_spacing, leg_spacing, crushing, most_stress
            )
        )

    def shear_strength(
        self, beam: BeamSection, forces: SectionForces, web: Web, need: ShearDesign, Av_s: Real
    ) -> tuple[Floats, Floats]:
        k, fyt, Vc = self.k, min(beam.fyt, self.k.fyt_cap), need.Vc
        with recording(None):
            most = shear.most_steel_shear(beam.fc, beam.bw, web.d, k)
            too_few = Av_s < shear.least_web_steel(beam.fc, beam.bw, fyt, k) * (1 - 1e-9)
            if self.year >= 2019 and too_few.any():
                Vc = np.where(too_few, self._concrete_shear(beam, forces, web.d, web.As)[1], Vc)
        return forces.shear, shear.design_strength(PHI, Vc, Av_s, need.At_s, fyt, web.d, most)

    def minor_shear(self, beam: BeamSection, force: Floats, d: float) -> Floats:
        steel = force / (2 * PHI * min(beam.fyt, self.k.fyt_cap) * d)
        return np.where(force > self.minor_shear_strength(beam, d, 0.0), steel, 0.0)

    def minor_shear_strength(self, beam: BeamSection, d: float, leg: Real) -> Floats:
        k, root = self.k, math.sqrt(beam.fc)
        Vc = k.threshold * beam.lightweight * min(root, k.root_fc_cap) * beam.h * d
        return PHI * np.minimum(Vc + 2 * leg * min(beam.fyt, k.fyt_cap) * d, k.vs_close * root * beam.h * d)

    def least_tie(self, diameter: Real, bundled: Mask | bool = False) -> Floats:
        return np.where(bundled | (diameter > _LARGEST_SMALL_TIED_BAR), 12.7, _SMALLEST_TIE)

    def tie_spacing(self, beam: BeamSection, diameter: Real, tie: Real) -> Floats:
        return shear.tie_spacing(diameter, tie, min(beam.bw, beam.h))

    def _grade_factor(self, fy: float) -> float:
        """ψg of 318-19 Table 25.4.2.5."""
        if self.year < 2019 or fy <= GRADE_60:
            return 1.0
        return 1.15 if fy <= 552 else 1.3

    def development_length(
        self,
        beam: BeamSection,
        face: Face,
        diameter: Floats,
        spacing: Floats,
        bundled: Mask | bool,
        confinement: Real = 0.0,
    ) -> Floats:
        stirrup = beam.stirrup.diameter
        top = 1.3 if face is Face.TOP and beam.h - beam.covers.top - stirrup > self.k.foot else 1.0
        factor = top * self._grade_factor(beam.fy) * np.where(diameter <= self.k.small_bar, 0.8, 1.0)
        spacing = np.maximum(spacing, diameter)  # bars that do not fit have none
        cb = np.minimum(min(beam.covers[face], beam.side_cover) + stirrup + diameter / 2, spacing / 2)
        # Ktr = 40·Atr/(s·n) is added to cb. The confinement of a bundle is that of one bar of the same area.
        cb = (cb + 40 * confinement) / np.where(bundled, math.sqrt(2), 1.0)
        lam = 1.0 if beam.lightweight == 1 else 0.75
        return flexure.development_length(beam.fy, beam.fc, lam, factor, cb, diameter, self.k)

    def is_deep(self, h: float, clear_span: Floats, continuous: Mask, direct_supports: Counts) -> Mask:
        return (direct_supports == 2) & (
            clear_span <= 4 * h * (1 + 1e-9)
        )  # 318-14 9.9.1.1: both ends must bear on a support

    def unbraced_length(self, width: Floats, d: Floats, cantilever: Mask) -> Floats:
        return 50 * width  # 318-14 9.2.3.1

    def least_depth(
        self, beam: BeamSection, span: Floats, continuous_ends: Counts, cantilever: Mask, d: Floats
    ) -> Floats:
        return least_depth(span, table_ratio(continuous_ends, cantilever, beam.lightweight), beam.fy, self.k)

    def flange_width(self, bw: float, hf: float, span: float, gaps: tuple[float, ...]) -> float:
        return flanges.effective_width(self.year, bw, hf, span, gaps)

    def isolated_flange_width(self, bw: float, hf: float, b: float, span: Floats) -> Floats:
        return np.full(len(span), flanges.isolated_flange(bw, hf, b).bf)

    def flange_span(self, span: Floats, clear_span: Floats, continuous: Mask) -> Floats:
        return span if self.year <= 2011 else clear_span  # 318-11 8.12.2, 318-14 Table 6.3.2.1
