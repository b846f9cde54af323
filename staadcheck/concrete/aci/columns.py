"""ACI 318 for columns: which clause applies when."""

import math

import numpy as np

from staadcheck.arrays import Floats, Real
from staadcheck.concrete.aci import column_clauses as clauses
from staadcheck.concrete.aci import shear
from staadcheck.concrete.aci.constants import INCH_POUND, AciConstants
from staadcheck.concrete.aci.flexure import AciFlexure
from staadcheck.concrete.aci.references import COLUMN_CLAUSES
from staadcheck.concrete.aci.shear import PHI
from staadcheck.concrete.clauses import recording, stated
from staadcheck.concrete.column import Axis, ColumnSection, ColumnSteel, Slenderness, UnsupportedLength
from staadcheck.concrete.column_rules import ColumnLimits, ColumnRules, ColumnWeb, ShearForces, TiesNeeded
from staadcheck.concrete.surface import ColumnMaterials
from staadcheck.records import value_record
from staadcheck.units import INCH, PSI

_CRUSHING = 0.003
_MOST_STABILITY = 1 / 3  # where δs is 1.5, and 6.6.4.6.2 calls for another method
_NO_TORSION = 1e3  # N·mm: roundoff


@value_record
class AciMaterials(ColumnMaterials):
    """Whitney's stress block and elastic-plastic steel."""

    fc: float
    fy: float
    Es: float
    beta1: float
    least_phi: float
    eps_ty: float
    eps_tc: float  # from which the section is tension-controlled

    def extreme_strain(self, c_over_depth: Floats) -> Floats:
        return np.full(c_over_depth.shape, _CRUSHING)

    def plateau(self, c: Floats, extreme_strain: Floats) -> Floats:
        return self.beta1 * c

    def concrete_stress(self, strain: Floats) -> Floats:
        return np.where(strain > _CRUSHING * (1 - self.beta1), 0.85 * self.fc, 0.0)

    def bar_stress(self, strain: Floats, strain_over_radius: Floats) -> Floats:
        # The share of a bar in the block, taking it as a square of the same area.
        inside = np.clip(0.5 + (strain - _CRUSHING * (1 - self.beta1)) / (1.772 * strain_over_radius), 0, 1)
        return np.clip(self.Es * strain, -self.fy, self.fy) - 0.85 * self.fc * inside

    def phi(self, eps_t: Floats) -> Floats:
        return np.interp(eps_t, (self.eps_ty, self.eps_tc), (self.least_phi, 0.9))


def alignment_chart(psi_a: Floats, psi_b: Floats) -> tuple[Floats, Floats]:
    """k braced and k in a sway frame, from the equations behind Fig. R6.2.5, by halving in x = π/k."""
    both, either = psi_a * psi_b, psi_a + psi_b
    low = np.array([np.full(both.shape, np.pi), np.zeros(both.shape)])
    step = np.pi / 2
    for _ in range(24):
        braced, sway = low + step
        below_root = [
            both / 4 * braced**2
            + either / 2 * (1 - braced / np.tan(braced))
            + 2 * np.tan(braced / 2) / braced
            < 1,
            both * sway**2 - 36 < 6 * either * sway / np.tan(sway),
        ]
        low, step = np.where(below_root, low + step, low), step / 2
    braced_k, sway_k = np.pi / (low + step)
    return braced_k, sway_k


class AciColumns(ColumnRules):
    """The 2011, 2014 or 2019 edition, metric or inch-pound."""

    clauses = COLUMN_CLAUSES
    cover_to_ties = cracked_stability = True
    default_cover = None
    sway_index = 0.05
    length_parameters = "SKY, SKZ, SQY and SQZ, or use PDELTA ANALYSIS with REPEAT LOAD"

    def __init__(self, year: int, edition: int, k: AciConstants) -> None:
        self.year, self.edition, self.k = year, edition, k
        self.most_shear_sum = 1.5 if year >= 2019 else math.inf

    def _length(self, mm: float, inches: float) -> float:
        return inches * INCH if self.k is INCH_POUND else mm

    def materials(self, fc: float, fy: float, spiral: bool) -> AciMaterials:
        with recording(None):
            flexure = AciFlexure(fc, fy, self.k, self.year)
        # fy/Es, as in published diagrams, and not the 0.002 that 21.2.2.1 permits for Grade 60.
        eps_ty, least_phi = flexure.yield_strain, 0.75 if spiral else 0.65
        eps_tc = eps_ty + 0.003 if self.year >= 2019 else 0.005
        return AciMaterials(fc, fy, self.k.Es, float(flexure.beta1), least_phi, eps_ty, eps_tc)

    def squash_load(self, section: ColumnSection, As: float) -> float:
        return float(clauses.squash_load(section.fc, section.outline.area, As, min(section.fy, 80_000 * PSI)))

    def most_compression(self, section: ColumnSection, As: float, spiral: bool) -> float:
        phi, share = (0.75, 0.85) if spiral else (0.65, 0.8)
        return float(clauses.most_compression(phi, share, self.squash_load(section, As)))

    def most_tension(self, section: ColumnSection, As: float) -> float:
        return 0.9 * section.fy * As

    def limits(self, section: ColumnSection, spiral: bool) -> ColumnLimits:
        return ColumnLimits(
            least_ratio=0.01,
            most_ratio=0.08,
            least_bars=6 if spiral else 4,
            least_diameter=0.0,
            least_gap=self._length(40, 1.5),
            gap_in_bars=1.5,
            widest_bars=math.inf,
            unbraced_gap=self.k.unbraced_gap,
            spacing_step=self.k.spacing_step,
            closest_ties=2 * self.k.bar_gap,
            most_slenderness=math.inf,
            most_magnified=1.4,
            most_stability=_MOST_STABILITY,
        )

    def least_steel(self, section: ColumnSection, Pu: Floats) -> Floats:
        return np.full(Pu.shape, 0.01 * section.outline.area)

    def least_tie(self, diameter: float) -> float:
        return 12.7 if diameter > 32.3 else 9.5

    def tie_spacing(self, section: ColumnSection, diameter: float, tie: float) -> float:
        return float(shear.tie_spacing(diameter, tie, min(section.outline.h, section.outline.b)))

    def least_spiral(self, section: ColumnSection, core: float) -> float:
        Ach, fyt = math.pi * core**2 / 4, min(section.fyt, 100_000 * PSI)
        return float(clauses.least_spiral(section.outline.area, Ach, section.fc, fyt))

    def spiral_pitch(self, core: float, tie: float) -> tuple[float, float]:
        return self._length(25, 1) + tie, self._length(75, 3) + tie

    def length_factors(self, first: Floats, second: Floats) -> tuple[Floats, Floats]:
        return alignment_chart(first * 0.7 / 0.35, second * 0.7 / 0.35)  # Table 6.6.3.1.1(a)

    def _modulus(self, section: ColumnSection) -> float:
        """19.2.2.1. Lightweight concrete has the density that goes with its λ in 318-19 Table 19.2.4.1(a)."""
        root = math.sqrt(section.fc / PSI) * PSI
        if section.lightweight < 1:
            return 33 * math.pow(section.lightweight / 0.0075, 1.5) * root
        return 57_000 * root if self.k is INCH_POUND else 4700 * math.sqrt(section.fc)

    def slenderness(
        self, section: ColumnSection, steel: ColumnSteel, axis: Axis, length: UnsupportedLength, Pu: Floats
    ) -> Slenderness:
        outline, h = section.outline, section.outline.depth(axis)
        r = stated("r", "Radius of gyration", h * (0.25 if outline.circular else 0.3), "length")
        unbraced = (length.sways | length.free_end) & ~length.second_order
        sway_counts = unbraced & (length.unbraced > 22 * r)
        # A column with a free end sways under its own gravity moments too, so all of its moment is magnified.
        as_a_whole = sway_counts & length.free_end
        Q = np.where(sway_counts & ~as_a_whole, np.minimum(length.stability, _MOST_STABILITY), 0.0)
        delta_s = clauses.sway_magnifier(Q, Q * length.analysed) if Q.any() else np.ones(Pu.shape)
        M2, uniform = length.larger_end(delta_s)
        Cm = np.where(as_a_whole | (M2 < 1.0), 1.0, uniform / np.maximum(M2, 1.0))
        Cm = stated(
            "Cm", "0.6 + 0.4·M1/M2, or 1 under a load across it", Cm, "ratio", "10.10.6.4", "6.6.4.5.3"
        )
        klu = np.where(as_a_whole, length.unbraced, length.braced)
        stated("k·lu/r", "Slenderness", np.where(unbraced, length.unbraced, klu) / r, "ratio")
        slender = (Pu > 0) & (sway_counts | (length.braced / r > clauses.braced_limit((Cm - 0.6) / 0.4)))
        none = np.zeros(Pu.shape)
        if not slender.any():
            return Slenderness(slender, delta_s, none, none, M2, M2, M2, none + np.inf)

        Ec = self._modulus(section)
        EI = clauses.effective_stiffness(
            Ec, outline.inertia(axis), self.k.Es, steel.inertia(axis), length.sustained
        )
        Pc = np.where(slender, clauses.critical_load(EI, klu), np.inf)
        below_buckling = np.minimum(Pu, 0.74 * Pc)  # past it, the check on buckling fails
        least = np.where(slender, clauses.least_moment(Pu, self._length(15, 0.6), h), 0.0)
        delta = clauses.magnifier(Cm, below_buckling, Pc)
        with_least = clauses.magnified_moment(delta, np.maximum(M2, least))
        first_order = np.maximum(length.larger_end(np.ones(Pu.shape))[0], least)
        bowing = np.maximum(M2, least) * below_buckling / (0.75 * Pc - below_buckling)
        return Slenderness(
            slender, delta_s, none, none, delta * M2, with_least, first_order, 0.75 * Pc, bowing, least
        )

    def _torsion(self, section: ColumnSection, forces: ShearForces) -> Floats:
        """Zero where it may be neglected."""
        outline, k = section.outline, self.k
        # The square that has a circle's Acp²/pcp.
        shrink = (math.pi / 4) ** (1 / 3) if outline.circular else 1.0
        root = shear.capped_root(section.fc, k)
        threshold = shear.threshold_torsion(
            PHI, section.lightweight, root, shrink * outline.b, shrink * outline.h, forces.Nu, outline.area, k
        )
        return np.where(forces.Tu > np.maximum(threshold, _NO_TORSION), forces.Tu, 0.0)

    def _concrete_shear(self, section: ColumnSection, web: ColumnWeb, Nu: Floats) -> tuple[Floats, Floats]:
        """Vc with at least minimum ties, and with fewer."""
        k, lam, area = self.k, section.lightweight, section.outline.area
        root = shear.capped_root(section.fc, k)
        if self.year < 2019:
            Vc = shear.with_axial_force(shear.concrete_shear(lam, root, web.bw, web.d, k), Nu, area, k)
            return Vc, Vc
        axial, size = shear.axial_term(Nu, area, section.fc), shear.size_factor(web.d, k)
        return (
            shear.concrete_shear_19(lam, root, axial, web.bw, web.d, k),
            shear.unreinforced_shear_19(size, lam, web.As, root, axial, web.bw, web.d, k),
        )

    def ties_needed(self, section: ColumnSection, web: ColumnWeb, forces: ShearForces) -> TiesNeeded:
        k, fc, bw, d, Vu = self.k, section.fc, web.bw, web.d, forces.Vu
        fyt, torsion = shear.capped_yield(section.fyt, k), self._torsion(section, forces)
        Vc, Vc_with_few_ties = self._concrete_shear(section, web, forces.Nu)
        for_shear = Vu > np.maximum(shear.stirrup_threshold(PHI, np.minimum(Vc, Vc_with_few_ties)), 1.0)
        Vs, most = shear.steel_shear(Vu, PHI, Vc), shear.most_steel_shear(fc, bw, d, k)
        halving = np.where(Vs > shear.close_spacing_shear(fc, bw, d, k), 2.0, 1.0)
        spacing = np.where(for_shear, shear.widest_stirrups(d, halving, k), np.inf)
        At_s, crushing = np.zeros(Vu.shape), shear.section_ratio(Vu, PHI, Vc, most)
        if torsion.any():
            At_s = shear.torsion_steel(torsion, PHI, web.tie_area, fyt)
            crushing = shear.web_stress_ratio(
                Vu, torsion, web.tie_perimeter, web.tie_area, PHI, Vc, most, bw, d
            )
            closer = np.minimum(spacing, shear.widest_torsion_stirrups(web.tie_perimeter, k))
            spacing = np.where(torsion > 0, closer, spacing)
        least = np.where(for_shear | (torsion > 0), shear.least_web_steel(fc, bw, fyt, k), 0.0)
        Av_s = shear.shear_steel(Vs, fyt, d) + 2 * At_s
        return TiesNeeded(Av_s, least, At_s, spacing, crushing, PHI * (Vc + most) / (bw * d))

    def shear_strength(
        self, section: ColumnSection, web: ColumnWeb, forces: ShearForces, need: TiesNeeded, Av_s: Real
    ) -> tuple[Floats, Floats]:
        k, fyt = self.k, min(section.fyt, self.k.fyt_cap)
        with recording(None):
            enough = Av_s >= shear.least_web_steel(section.fc, web.bw, fyt, k) * (1 - 1e-9)
            Vc = np.where(enough, *self._concrete_shear(section, web, forces.Nu))
            most = shear.most_steel_shear(section.fc, web.bw, web.d, k)
        return forces.Vu, shear.design_strength(PHI, Vc, Av_s, need.At_s, fyt, web.d, most)

    def torsion_on_bars(
        self, section: ColumnSection, web: ColumnWeb, axis: Axis, forces: ShearForces
    ) -> tuple[Floats, Floats]:
        """The pull that the steel Al of 22.7.6.1, minimum included, would carry at the φ of tension."""
        outline, k = section.outline, self.k
        fy, fyt = min(section.fy, k.fyt_cap), min(section.fyt, k.fyt_cap)
        bw = min(outline.b, outline.h)
        with recording(None):
            torsion = self._torsion(section, forces)
            At_s = shear.torsion_steel(torsion, PHI, web.tie_area, fyt)
            rest = web.tie_perimeter, fyt, fy, section.fc, bw, outline.area / bw, k
            Al = shear.longitudinal_steel(At_s, *rest)
            if section.as_beam:  # its torque varies along it, and the minimum is most where that is least
                Al = np.maximum(Al, shear.longitudinal_steel(0.0, *rest))
        return np.where(torsion > 0, 0.9 * section.fy * Al, 0.0), np.zeros(torsion.shape)

    def torsion_bars(self, spacing: Floats) -> tuple[Floats, float]:
        return np.maximum(0.042 * spacing, 9.5), self.k.foot
