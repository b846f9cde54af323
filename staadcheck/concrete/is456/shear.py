"""IS 456: shear and torsion."""

import numpy as np
from numpy import maximum, minimum

from staadcheck.arrays import Floats, Mask, Real, interpolated
from staadcheck.concrete.clauses import (
    Area,
    AreaPerLength,
    Force,
    Length,
    Moment,
    Ratio,
    Stress,
    clause,
    stated,
)

_GRADES, _MOST_STRESS = (15, 20, 25, 30, 35, 40), (2.5, 2.8, 3.1, 3.5, 3.7, 4.0)
MOST_STIRRUP_YIELD = 415.0
TRIVIAL_TORSION = 0.1  # of τc
_PERCENTS = (0.15, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 2.75, 3.0)
_TABLE_19 = np.array(  # a row for each of _GRADES
    [
        (0.28, 0.35, 0.46, 0.54, 0.60, 0.64, 0.68, 0.71, 0.71, 0.71, 0.71, 0.71, 0.71),
        (0.28, 0.36, 0.48, 0.56, 0.62, 0.67, 0.72, 0.75, 0.79, 0.81, 0.82, 0.82, 0.82),
        (0.29, 0.36, 0.49, 0.57, 0.64, 0.70, 0.74, 0.78, 0.82, 0.85, 0.88, 0.90, 0.92),
        (0.29, 0.37, 0.50, 0.59, 0.66, 0.71, 0.76, 0.80, 0.84, 0.88, 0.91, 0.94, 0.96),
        (0.29, 0.37, 0.50, 0.59, 0.67, 0.73, 0.78, 0.82, 0.86, 0.90, 0.93, 0.96, 0.99),
        (0.30, 0.38, 0.51, 0.60, 0.68, 0.74, 0.79, 0.84, 0.88, 0.92, 0.95, 0.98, 1.01),
    ]
)


def most_stress(fck: float) -> float:
    """τc,max, above which the web crushes whatever its stirrups."""
    return stated(
        "τc,max", "Most shear stress", float(np.interp(fck, _GRADES, _MOST_STRESS)), "stress", "Table 20"
    )


def concrete_stress(fck: float, percent: Ratio) -> Floats:
    """Table 19, by the expression from which it was drawn up (SP 24), but never above the printed table."""
    grade = min(fck, 40.0)
    beta = np.maximum(0.8 * grade / (6.89 * np.clip(percent, 0.15, 3.0)), 1.0)
    stress = 0.85 * np.sqrt(0.8 * grade) * (np.sqrt(1 + 5 * beta) - 1) / (6 * beta)
    printed = [np.interp(grade, _GRADES, column) for column in _TABLE_19.T]
    stress = np.minimum(stress, interpolated(percent, _PERCENTS, printed))
    return stated("τc", "Design shear strength of the concrete", stress, "stress", "Table 19")


def tension_factor(tension: Floats, area: float) -> Floats:
    """On τc. IS 456 is silent on axial tension; this is ACI's allowance."""
    return np.clip(1 - tension / (3.5 * area), 0, 1)


def is_twisted(tau_ve: Floats, tau_c: Floats, Tu: Floats, b: float, d: Real) -> Mask:
    """41.3.2: below τc, minimum stirrups serve. Nor does a trivial torque make a torsion member."""
    return (tau_ve > tau_c) & (1.6 * Tu / (b * b * d) > TRIVIAL_TORSION * tau_c)


@clause("pt", "Table 19")
def steel_percentage(As: Area, b: Length, d: Length) -> Ratio:
    """Tension steel provided, per cent."""
    return 100 * As / (b * d)


@clause("Mt", "41.4.2")
def torsion_moment(Tu: Moment, D: Length, b: Length) -> Moment:
    """Moment equivalent to the torsion, added on both faces."""
    return Tu * (1 + D / b) / 1.7


@clause("τve", "40.1, 41.3.1")
def equivalent_stress(Vu: Force, Tu: Moment, b: Length, d: Length) -> Stress:
    """Nominal shear stress, with the shear equivalent to the torsion."""
    return (Vu + 1.6 * Tu / b) / (b * d)


@clause("τc,av", "40.5.1")
def enhanced_stress(tau_c: Stress, d: Length, av: Length, tau_max: Stress) -> Stress:
    """Shear strength close to a support."""
    return minimum(2 * d * tau_c / av, tau_max)


@clause("Asv/sv", "40.4, 41.4.3")
def shear_steel(tau_ve: Stress, tau_c: Stress, b: Length, fy: Stress) -> AreaPerLength:
    """Stirrups for the stress that the concrete does not carry."""
    return maximum(tau_ve - tau_c, 0) * b / (0.87 * fy)


@clause("Asv/sv", "40.5.2")
def enhanced_steel(tau_ve: Stress, tau_av: Stress, b: Length, fy: Stress) -> AreaPerLength:
    """The same close to a support, where only the middle three quarters count."""
    return maximum(tau_ve - tau_av, 0) * b / (0.75 * 0.87 * fy)


@clause("Vu,R", "40.4")
def design_strength(tau_c: Stress, b: Length, d: Length, fy: Stress, Asv_over_sv: AreaPerLength) -> Force:
    """Shear strength with the stirrups provided."""
    return tau_c * b * d + 0.87 * fy * Asv_over_sv * d


@clause("Vu,R", "40.5.2")
def enhanced_strength(tau_av: Stress, b: Length, d: Length, fy: Stress, Asv_over_sv: AreaPerLength) -> Force:
    """The same close to a support; the larger of the two counts."""
    return tau_av * b * d + 0.75 * 0.87 * fy * Asv_over_sv * d


@clause("Asv/sv", "41.4.3")
def torsion_steel(Tu: Moment, Vu: Force, b1: Length, d1: Length, fy: Stress) -> AreaPerLength:
    """Two-legged closed stirrups for torsion with shear."""
    return Tu / (b1 * d1 * 0.87 * fy) + Vu / (2.5 * d1 * 0.87 * fy)


@clause("Asv,min/sv", "26.5.1.6")
def least_web_steel(b: Length, fy: Stress, tau_0: Stress) -> AreaPerLength:
    """Minimum stirrups; τ0 is 0.4 N/mm²."""
    return tau_0 * b / (0.87 * fy)


@clause("sv,max", "26.5.1.5")
def widest_stirrups(d: Length, s0: Length) -> Length:
    """Widest spacing of stirrups; s0 is 300 mm."""
    return minimum(0.75 * d, s0)


@clause("sv,max", "26.5.1.7(a)")
def widest_torsion_stirrups(x1: Length, y1: Length) -> Length:
    """Widest spacing of stirrups for torsion."""
    return minimum(x1, (x1 + y1) / 4)


@clause("Ld", "26.2.1")
def development_length(db: Length, fy: Stress, tau_bd: Stress) -> Length:
    """Development length in tension."""
    return db * 0.87 * fy / (4 * tau_bd)
