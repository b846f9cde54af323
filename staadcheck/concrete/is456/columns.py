"""IS 456 for columns: which clause applies when."""

import math
from functools import lru_cache

import numpy as np

from staadcheck.arrays import Floats, Mask, Real
from staadcheck.concrete.clauses import recording, stated
from staadcheck.concrete.column import Axis, ColumnSection, ColumnSteel, Slenderness, UnsupportedLength
from staadcheck.concrete.column_rules import ColumnLimits, ColumnRules, ColumnWeb, ShearForces, TiesNeeded
from staadcheck.concrete.is456 import column_clauses as clauses
from staadcheck.concrete.is456 import shear
from staadcheck.concrete.is456.flexure import steel_curve
from staadcheck.concrete.is456.references import COLUMN_CLAUSES
from staadcheck.concrete.surface import ColumnMaterials, ultimate_states
from staadcheck.records import value_record

_PEAK_STRAIN, _CRUSHING = 0.002, 0.0035
_SLENDER = 12.0  # 25.1.2
_LEAST_BRACED = 0.65  # Table 28


@value_record
class Is456Materials(ColumnMaterials):
    """The parabola of Figure 21 and the steel of Figure 23, with their material factors."""

    fck: float
    fy: float
    helix_factor: float = 1.0  # 39.4

    def extreme_strain(self, c_over_depth: Floats) -> Floats:
        # 39.1(b): with no tension, the strain is 0.002 at 3/7 of the depth.
        beyond = np.maximum(c_over_depth, 1.0)
        return _PEAK_STRAIN * beyond / (beyond - 3 / 7)

    def plateau(self, c: Floats, extreme_strain: Floats) -> Floats:
        return c * (1 - _PEAK_STRAIN / extreme_strain)

    def concrete_stress(self, strain: Floats) -> Floats:
        to_peak = np.clip(strain / _PEAK_STRAIN, 0, 1)
        return 0.67 * self.fck / 1.5 * to_peak * (2 - to_peak)

    def bar_stress(self, strain: Floats, strain_over_radius: Floats) -> Floats:
        strains, stresses = steel_curve(self.fy, 1 / 1.15)
        return np.sign(strain) * np.interp(np.abs(strain), strains, stresses) - self.concrete_stress(strain)

    def phi(self, eps_t: Floats) -> Floats:
        return np.full(eps_t.shape, self.helix_factor)


@lru_cache(maxsize=1024)
def balanced_load(section: ColumnSection, steel: ColumnSteel, axis: Axis) -> float:
    """Pb of 39.7.1.1: 0.0035 in the concrete, and 0.002 in the outermost bars."""
    angle, materials = np.array([axis * math.pi / 2]), Is456Materials(section.fc, section.fy)
    states = ultimate_states(materials, section.outline, steel, angle, 200)
    d = section.outline.depth(axis) / 2 - steel.offsets(axis).min()
    return float(np.interp(d * _CRUSHING / (_CRUSHING + _PEAK_STRAIN), states.c[0], states.P[0]))


class Is456Columns(ColumnRules):
    """IS 456:2000, limit state method."""

    clauses = COLUMN_CLAUSES
    cover_to_ties = cracked_stability = False
    default_cover = 40.0  # 26.4.2.1
    sway_index = 0.04
    length_parameters = "ELY, ELZ and BRACING"
    most_shear_sum = math.inf

    def materials(self, fc: float, fy: float, spiral: bool) -> Is456Materials:
        return Is456Materials(fc, fy, 1.05 if spiral else 1.0)

    def squash_load(self, section: ColumnSection, As: float) -> float:
        return float(clauses.squash_load(section.fc, section.outline.area, As, section.fy))

    def most_compression(self, section: ColumnSection, As: float, spiral: bool) -> float:
        materials, strain = self.materials(section.fc, section.fy, spiral), np.array(_PEAK_STRAIN)
        force = (
            materials.concrete_stress(strain) * section.outline.area
            + materials.bar_stress(strain, strain) * As
        )
        title = "Strength at a uniform strain of 0.002"
        return stated("Pu,max", title, materials.helix_factor * float(force), "force", "39.1(a)")

    def most_tension(self, section: ColumnSection, As: float) -> float:
        return section.fy / 1.15 * As

    def limits(self, section: ColumnSection, spiral: bool) -> ColumnLimits:
        return ColumnLimits(
            least_ratio=0.008,
            most_ratio=0.06,
            least_bars=6 if section.outline.circular else 4,
            least_diameter=12.0,
            least_gap=25.0,  # 26.3.2, with 20 mm aggregate
            gap_in_bars=1.0,
            widest_bars=300.0,
            unbraced_gap=75.0,
            spacing_step=5.0,
            closest_ties=50.0,
            most_slenderness=60.0,
            most_magnified=math.inf,
            most_stability=0.5,  # the code sets none, but there a cracked storey buckles
        )

    def least_steel(self, section: ColumnSection, Pu: Floats) -> Floats:
        """26.5.3.1(b): 0.8% of the area that the direct stress needs."""
        with recording(None):
            stress = clauses.short_column_load(section.fc, 1.0, 0.008, section.fy)
        return 0.008 * np.minimum(np.maximum(Pu, 0.0) / stress, section.outline.area)

    def least_tie(self, diameter: float) -> float:
        return max(diameter / 4, 6.0)

    def tie_spacing(self, section: ColumnSection, diameter: float, tie: float) -> float:
        spacing = min(16 * diameter, section.outline.h, section.outline.b, 300.0)
        title = "Widest spacing of ties: least of 16·db, b and 300 mm"
        return stated("sv,max", title, spacing, "length", "26.5.3.2")

    def least_spiral(self, section: ColumnSection, core: float) -> float:
        fy = min(section.fyt, shear.MOST_STIRRUP_YIELD)
        return float(clauses.least_helix(section.outline.area, math.pi * core**2 / 4, section.fc, fy))

    def spiral_pitch(self, core: float, tie: float) -> tuple[float, float]:
        return max(25.0 + tie, 3 * tie), min(75.0, core / 6)

    def length_factors(self, first: Floats, second: Floats) -> tuple[Floats, Floats]:
        """Figures 26 and 27 in closed form. Beams bent in single curvature count for half."""

        def sum_and_product(share: float) -> tuple[Floats, Floats]:
            a, b = first / (first + share), second / (second + share)
            return a + b, a * b

        s, p = sum_and_product(0.5)
        braced = (1 + 0.145 * s - 0.265 * p) / (2 - 0.364 * s - 0.247 * p)
        s, p = sum_and_product(1.0)
        unbraced = np.sqrt((1 - 0.2 * s - 0.12 * p) / np.maximum(1 - 0.8 * s + 0.6 * p, 1e-6))
        return np.clip(braced, _LEAST_BRACED, 1.0), unbraced

    def slenderness(
        self, section: ColumnSection, steel: ColumnSteel, axis: Axis, length: UnsupportedLength, Pu: Floats
    ) -> Slenderness:
        D, one, none = section.outline.depth(axis), np.ones(Pu.shape), np.zeros(Pu.shape)
        unbraced = (length.sways | length.free_end) & ~length.second_order
        le = np.where(unbraced, length.unbraced, length.braced)
        slender = (Pu > 0) & (stated("le/D", "Slenderness", le / D, "ratio", "25.1.2") >= _SLENDER)
        least, (M2, uniform) = clauses.least_moment(Pu, length.clear, D, 20.0), length.larger_end(one)
        if not slender.any():
            most = np.maximum(M2, least)
            return Slenderness(slender, one, least, none, M2, most, most, none + np.inf, none, least)

        Pb = stated("Pb", "Balanced load", balanced_load(section, steel, axis), "force", "39.7.1.1")
        k = clauses.reduction(self.squash_load(section, steel.area), Pu, Pb)
        Ma = np.where(slender, clauses.additional_moment(Pu, D, le), 0.0)
        Mi = np.where(unbraced, M2, np.maximum(uniform, 0.4 * M2))
        with recording(None):
            middle = clauses.total_moment(Mi, none, k, Ma, M2)
        with_least = clauses.total_moment(Mi, least, k, Ma, M2)
        at_ends = np.where(unbraced, k * Ma, 0.0)
        return Slenderness(
            slender,
            one,
            least,
            at_ends,
            middle,
            with_least,
            np.maximum(M2, least),
            none + np.inf,
            k * Ma,
            least,
        )

    def _stresses(
        self, section: ColumnSection, web: ColumnWeb, forces: ShearForces
    ) -> tuple[Floats, Floats, Mask]:
        """τve, τc, and where torsion's detailing applies."""
        area = section.outline.area
        tau_ve = shear.equivalent_stress(forces.Vu, forces.Tu, web.bw, web.d)
        tau_c = shear.concrete_stress(section.fc, shear.steel_percentage(web.As, web.bw, web.d))
        raised = clauses.compression_factor(np.maximum(forces.Nu, 0.0), area, section.fc)
        tau_c = tau_c * raised * shear.tension_factor(-forces.Nu, area)
        return tau_ve, tau_c, shear.is_twisted(tau_ve, tau_c, forces.Tu, web.bw, web.d)

    def ties_needed(self, section: ColumnSection, web: ColumnWeb, forces: ShearForces) -> TiesNeeded:
        fy, most = min(section.fyt, shear.MOST_STIRRUP_YIELD), shear.most_stress(section.fc)
        tau_ve, tau_c, twisted = self._stresses(section, web, forces)
        Av_s, At_s = shear.shear_steel(tau_ve, tau_c, web.bw, fy), np.zeros(tau_ve.shape)
        spacing = np.where(tau_ve > tau_c, shear.widest_stirrups(web.d, 300.0), np.inf)
        if twisted.any():
            At_s = np.where(twisted, shear.torsion_steel(forces.Tu, forces.Vu, web.b1, web.d1, fy) / 2, 0.0)
            spacing = np.where(
                twisted, np.minimum(spacing, shear.widest_torsion_stirrups(*web.tie_sides)), spacing
            )
        least = np.where(
            (tau_ve > tau_c) | bool(section.as_beam), shear.least_web_steel(web.bw, fy, 0.4), 0.0
        )
        return TiesNeeded(Av_s, least, At_s, spacing, tau_ve / most, np.full(tau_ve.shape, most))

    def shear_strength(
        self, section: ColumnSection, web: ColumnWeb, forces: ShearForces, need: TiesNeeded, Av_s: Real
    ) -> tuple[Floats, Floats]:
        with recording(None):
            tau_ve, tau_c, _ = self._stresses(section, web, forces)
        strength = shear.design_strength(
            tau_c, web.bw, web.d, min(section.fyt, shear.MOST_STIRRUP_YIELD), Av_s
        )
        return tau_ve * web.bw * web.d, np.minimum(strength, need.most_stress * web.bw * web.d)

    def torsion_on_bars(
        self, section: ColumnSection, web: ColumnWeb, axis: Axis, forces: ShearForces
    ) -> tuple[Floats, Floats]:
        with recording(None):
            moment = shear.torsion_moment(forces.Tu, section.outline.depth(axis), web.bw)
        return np.zeros(moment.shape), moment

    def torsion_bars(self, spacing: Floats) -> tuple[Floats, float]:
        return np.zeros(spacing.shape), math.inf
