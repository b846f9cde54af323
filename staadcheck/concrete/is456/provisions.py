"""IS 456 as a `DesignCode`: which clause applies when."""

import math

import numpy as np

from staadcheck.arrays import Counts, Floats, Mask, Real
from staadcheck.concrete.beam import BeamSection, SectionForces
from staadcheck.concrete.clauses import recording, stated
from staadcheck.concrete.design_code import DesignCode, DetailingLimits, ShearDesign, Web
from staadcheck.concrete.is456 import shear
from staadcheck.concrete.is456.columns import Is456Columns
from staadcheck.concrete.is456.deflection import Is456Deflection, basic_ratio
from staadcheck.concrete.is456.ductile import Is13920
from staadcheck.concrete.is456.flexure import Is456Flexure
from staadcheck.concrete.is456.references import CLAUSES
from staadcheck.faces import Face

_BOND = ((15, 20, 25, 30, 35, 40), (1.0, 1.2, 1.4, 1.5, 1.7, 1.9))  # 26.2.1.1, plain bars
_IS_13920 = {year: Is13920(year) for year in (1993, 2016)}
_NO_TORSION = 1e3  # N·mm: roundoff


class Is456(DesignCode):
    """IS 456:2000, limit state method."""

    name, title = "is456", "IS 456:2000"
    bar_set = "metric"
    has_strength_factor = has_waiver = False
    most_steel_ratio = 0.04  # 26.5.1.1(b), 26.5.1.2
    shear_sections = (1.0, 1.5, 2.0)
    torsion_bar_ratio = 0.0
    enhances_shear = True
    clauses = CLAUSES
    gravity_factors = ((1.5, 1.5),)
    lateral_dead_factor = 0.9

    def __init__(self) -> None:
        self.columns = Is456Columns()
        self.deflection = Is456Deflection()
        self.defaults = {
            **dict.fromkeys(("CLB", "CLT", "CLS"), 25.0),
            "FC": 30.0,
            "FYMAIN": 415.0,
            "FYSEC": 415.0,
            "MINMAIN": 10.0,
            "MAXMAIN": 60.0,
            "MINSEC": 8.0,
            "MAXSEC": 12.0,
        }
        self.strength_ranges = {"FC": (15.0, 80.0), "FYMAIN": (200.0, 600.0), "FYSEC": (200.0, 600.0)}

    def flexure(self, fc: float, fy: float, eps_t: float | None = None) -> Is456Flexure:
        return Is456Flexure(fc, fy, eps_t)

    def ductile_frame(self, special: bool, year: int | None, fy: float, lightweight: bool) -> Is13920:
        return _IS_13920[1993 if year == 1993 else 2016]

    def modulus(self, fc: float) -> float:
        return 5000 * math.sqrt(fc)

    def detailing(self, beam: BeamSection) -> DetailingLimits:
        flange = beam.profile.flange
        deep_web = beam.h - (flange.hf if flange else 0.0) > 750  # 26.5.1.3
        return DetailingLimits(
            least_gap=25.0,  # 26.3.2, with 20 mm aggregate
            layer_gap=15.0,
            layers_a_bar_apart=True,
            spacing_step=5.0,
            closest_stirrups=75.0,
            skin_spacing=min(300.0, beam.bw) if deep_web else math.inf,
            skin_steel=0.0005 * beam.bw * beam.h,
            torsion_bar_spacing=min(300.0, beam.bw) if beam.h > 450 else math.inf,  # 26.5.1.7(b)
            cracking_stress=self.cracking_stress(beam),
            unbraced_gap=75.0,
            largest_bundled=32.0,
            face_spacing=math.inf,
        )

    def least_steel_width(self, beam: BeamSection, face: Face) -> float:
        return beam.profile.area / beam.h if beam.profile.is_trapezoid else beam.bw

    def cracking_stress(self, beam: BeamSection) -> float:
        return 0.7 * math.sqrt(beam.fc)

    def widest_spacing(self, beam: BeamSection, face: Face, diameter: Real) -> Real:
        clear = float(np.interp(beam.fy, (250, 415, 500, 600), (300, 180, 150, 125)))
        title = "Widest spacing of tension bars, centre to centre"
        return stated("s,max", title, clear + diameter, "length", "Table 15")

    def _torsion(self, beam: BeamSection, torque: Floats) -> Floats:
        return np.where((torque > _NO_TORSION) & beam.designs_torsion, torque, 0.0)

    def trivial_torsion(self, beam: BeamSection) -> float:
        with recording(None):
            least_tau_c = float(shear.concrete_stress(beam.fc, 0.0))
        return shear.TRIVIAL_TORSION * least_tau_c * beam.bw**2 * beam.stirrup_size[1] / 1.6

    def torsion_moment(self, beam: BeamSection, forces: SectionForces) -> Real:
        torsion = self._torsion(beam, forces.torsion)
        return shear.torsion_moment(torsion, beam.h, beam.bw) if torsion.any() else 0.0

    def torsion_steel(self, beam: BeamSection, torque: Floats, tension: Floats) -> Floats:
        return np.zeros(torque.shape, order="F")  # it is in the equivalent moment

    def threshold_torsion(self, beam: BeamSection, tension: Real) -> Floats:
        return np.full(np.shape(tension), _NO_TORSION)

    def cracking_torsion(self, beam: BeamSection, tension: Real) -> Floats:
        return np.zeros(np.shape(tension))  # 41.1 lets compatibility torsion be left out

    def torsion_reach(self, beam: BeamSection) -> float:
        return 0.0

    def least_torsion_bar(self, spacing: Real) -> Floats:
        return np.zeros(np.shape(spacing))

    def _concrete_stress(self, beam: BeamSection, forces: SectionForces, d: Real, As: Real) -> Floats:
        stress = shear.concrete_stress(beam.fc, shear.steel_percentage(As, beam.bw, d))
        if (forces.tension > 0).any():
            loss = shear.tension_factor(forces.tension, beam.profile.area)
            stress = stated(
                "τc", "The same, lowered for axial tension by 1 - Nu/(3.5·Ag)", stress * loss, "stress"
            )
        return stress

    def _enhanced_stress(
        self, beam: BeamSection, forces: SectionForces, web: Web, tau_c: Floats
    ) -> Floats | None:
        """τc close to a support, where any section is; the strut helps the shear and not the torsion."""
        if not beam.enhanced_shear or not np.any(web.to_support < 2 * web.d):
            return None
        av = np.clip(web.to_support, 1e-3, 2 * web.d)
        gain = shear.enhanced_stress(tau_c, web.d, av, shear.most_stress(beam.fc)) - tau_c
        return tau_c + np.minimum(gain, forces.shear / (beam.bw * web.d))

    def shear_design(self, beam: BeamSection, forces: SectionForces, web: Web) -> ShearDesign:
        b, d, fy = beam.bw, web.d, min(beam.fyt, shear.MOST_STIRRUP_YIELD)
        torsion = self._torsion(beam, forces.torsion)
        tau_ve = shear.equivalent_stress(forces.shear, torsion, b, d)
        tau_c, most = self._concrete_stress(beam, forces, d, web.As), shear.most_stress(beam.fc)
        steel = shear.shear_steel(tau_ve, tau_c, b, fy)
        if (enhanced := self._enhanced_stress(beam, forces, web, tau_c)) is not None:
            steel = np.minimum(steel, shear.enhanced_steel(tau_ve, enhanced, b, fy))
        spacing = shear.widest_stirrups(d, 300.0)
        At_s = closed = np.array(0.0)
        torsion_spacing = np.array(np.inf)
        twisted = shear.is_twisted(tau_ve, tau_c, torsion, b, d)
        if twisted.any():
            closed = np.where(twisted, shear.torsion_steel(torsion, forces.shear, web.b1, web.d1, fy), 0.0)
            steel = np.maximum(steel, closed)
            At_s = np.where(twisted, torsion / (2 * web.b1 * web.d1 * 0.87 * fy), 0.0)
            widest = shear.widest_torsion_stirrups(min(beam.stirrup_size), max(beam.stirrup_size))
            torsion_spacing = np.where(twisted, widest, np.inf)
        least = shear.least_web_steel(b, fy, 0.4)
        Vc, Vs = tau_c * b * d, np.maximum(tau_ve - tau_c, 0) * b * d
        return ShearDesign(
            *np.broadcast_arrays(
                Vc,
                Vs,
                np.maximum(steel, least),
                least,
                At_s,
                closed / 2,
                spacing,
                torsion_spacing,
                np.inf,
                tau_ve / most,
                most,
            )
        )

    def shear_strength(
        self, beam: BeamSection, forces: SectionForces, web: Web, need: ShearDesign, Av_s: Real
    ) -> tuple[Floats, Floats]:
        b, fy, tau_c = beam.bw, min(beam.fyt, shear.MOST_STIRRUP_YIELD), need.Vc / (beam.bw * web.d)
        with recording(None):
            enhanced = self._enhanced_stress(beam, forces, web, tau_c)
        strength = shear.design_strength(tau_c, b, web.d, fy, Av_s)
        if enhanced is not None:
            strength = np.maximum(strength, shear.enhanced_strength(enhanced, b, web.d, fy, Av_s))
        Ve = forces.shear + 1.6 * self._torsion(beam, forces.torsion) / b
        return Ve, np.minimum(strength, need.most_stress * b * web.d)

    def minor_shear(self, beam: BeamSection, force: Floats, d: float) -> Floats:
        steel = force / (2 * 0.87 * min(beam.fyt, shear.MOST_STIRRUP_YIELD) * d)
        return np.where(force > self.minor_shear_strength(beam, d, 0.0), steel, 0.0)

    def minor_shear_strength(self, beam: BeamSection, d: float, leg: Real) -> Floats:
        Vc = 0.5 * shear.concrete_stress(beam.fc, 0.15) * beam.h * d
        Vs = 2 * leg * 0.87 * min(beam.fyt, shear.MOST_STIRRUP_YIELD) * d
        return np.minimum(Vc + Vs, 0.5 * shear.most_stress(beam.fc) * beam.h * d)

    def least_tie(self, diameter: Real, bundled: Mask | bool = False) -> Floats:
        return np.maximum(diameter / 4, 6.0)

    def tie_spacing(self, beam: BeamSection, diameter: Real, tie: Real) -> Floats:
        spacing = np.minimum(16 * diameter, min(beam.bw, beam.h, 300.0))
        title = "Widest spacing of ties: least of 16·db, b and 300 mm"
        return stated("sv,max", title, spacing, "length", "26.5.3.2")

    def development_length(
        self,
        beam: BeamSection,
        face: Face,
        diameter: Floats,
        spacing: Floats,
        bundled: Mask | bool,
        confinement: Real = 0.0,
    ) -> Floats:
        bond = float(np.interp(beam.fc, *_BOND)) * (1.6 if beam.fy > 250 else 1.0)
        return shear.development_length(diameter, beam.fy, bond / np.where(bundled, 1.1, 1.0))

    def is_deep(self, h: float, clear_span: Floats, continuous: Mask, direct_supports: Counts) -> Mask:
        return (direct_supports > 0) & (clear_span < np.where(continuous, 2.5, 2.0) * h)  # 29.1

    def unbraced_length(self, width: Floats, d: Floats, cantilever: Mask) -> Floats:
        return np.minimum(60 * width, 250 * width**2 / d) * np.where(cantilever, 0.4, 1.0)  # 23.3

    def least_depth(
        self, beam: BeamSection, span: Floats, continuous_ends: Counts, cantilever: Mask, d: Floats
    ) -> Floats:
        ratio = basic_ratio(span, continuous_ends, cantilever)
        title = "Depth below which deflection needs a closer look, by the basic ratios"
        return stated("D,min", title, span / ratio + beam.h - d, "length", "23.2.1")

    def flange_width(self, bw: float, hf: float, span: float, gaps: tuple[float, ...]) -> float:
        width = bw + min((span / 12 + 3 * hf) * len(gaps), sum(gaps) / 2)
        return stated(
            "bf", "Effective width: bw + l0/12 + 3·Df for each side with a slab", width, "length", "23.1.2"
        )

    def isolated_flange_width(self, bw: float, hf: float, b: float, span: Floats) -> Floats:
        return span / (span / b + 4) + bw  # 23.1.2(c)

    def flange_span(self, span: Floats, clear_span: Floats, continuous: Mask) -> Floats:
        return np.where(continuous, 0.7 * span, span)  # l0 of 23.1.2, note
