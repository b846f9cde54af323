"""IS 456: bending."""

import numpy as np
from numpy import minimum

from staadcheck.arrays import Floats, Real, interpolated
from staadcheck.concrete.clauses import Area, Force, Length, Stress, clause, stated
from staadcheck.concrete.profile import Profile
from staadcheck.concrete.strength import Flexure

ES = 200_000.0
_MILD_STEEL = 250.0
_LIMITING_DEPTHS = {250.0: 0.53, 415.0: 0.48, 500.0: 0.46}  # 38.1, note
# Figure 23A: fractions of the design stress, and the inelastic strain at each.
_COLD_WORKED = ((0.8, 0.85, 0.9, 0.95, 0.975, 1.0), (0.0, 0.0001, 0.0003, 0.0007, 0.001, 0.002))
# The depth of the concrete's force, over xu: G-1.1(c) at the limit, and what G-1.1(b) implies below it.
_LEVEL_AT_LIMIT, _LEVEL_BELOW_LIMIT = 0.42, 0.36 / 0.87


@clause("Cc", "38.1, G-1.1")
def block_force(fck: Stress, b: Length, xu: Length) -> Force:
    """Force in the concrete; b is the mean width of the stress block."""
    return 0.36 * fck * b * xu


@clause("yf", "G-2.2.1")
def flange_depth(xu: Length, Df: Length) -> Length:
    """Depth of the flange that is fully stressed."""
    return minimum(0.15 * xu + 0.65 * Df, Df)


@clause("Cc", "G-2.2")
def flanged_force(fck: Stress, bw: Length, xu: Length, bf: Length, yf: Length) -> Force:
    """Force in the concrete of the web and the overhangs."""
    return 0.36 * fck * bw * xu + 0.45 * fck * (bf - bw) * yf


@clause("As,min", "26.5.1.1(a)")
def least_steel(b: Length, d: Length, fy: Stress, f0: Stress) -> Area:
    """Minimum tension steel; f0 is 0.85 N/mm²."""
    return f0 * b * d / fy


def steel_curve(fy: float, factor: float) -> tuple[Floats, Floats]:
    """The strains and design stresses of Figure 23, up to `factor` times fy."""
    fractions, inelastic = ((1.0,), (0.0,)) if fy <= _MILD_STEEL else _COLD_WORKED
    stresses = factor * fy * np.array([0.0, *fractions])
    return stresses / ES + [0.0, *inelastic], stresses


class Is456Flexure(Flexure):
    """The stress block of 38.1 and the steel of Figure 23, with the material factors inside."""

    crushing_strain = 0.0035
    strain_at_centroid = True

    def __init__(self, fck: float, fy: float, target: float | None = None) -> None:
        self.fck, self.fy = fck, fy
        self.block_stress = 0.36 * fck / (2 * _LEVEL_AT_LIMIT)
        ratio = _LIMITING_DEPTHS.get(round(fy, 6), 0.0035 / (0.0055 + 0.87 * fy / ES))
        self.least_strain = self.full_strength_strain = 0.0035 * (1 / ratio - 1)
        self.target_strain = target or self.least_strain
        self._strains, self._stresses = steel_curve(fy, 0.87)
        self.yield_strain = min(float(self._strains[-1]), self.least_strain)

    def concrete(self, profile: Profile, c: Real, at_limit: bool = False) -> tuple[Floats, Floats]:
        share = _LEVEL_AT_LIMIT if at_limit else _LEVEL_BELOW_LIMIT
        flange = profile.flange
        if flange and np.any(c > flange.hf):
            bf, thickness, bw = flange
            yf = flange_depth(c, thickness)
            web, both = 0.36 * self.fck * bw * c, flanged_force(self.fck, bw, c, bf, yf)
            force = np.where(c > thickness, both, web * bf / bw)
            level = np.where(c > thickness, (web * share * c + (both - web) * yf / 2) / both, share * c)
        else:
            area, moment = profile.above(2 * share * c)
            force, level = block_force(self.fck, area / (2 * share * c), c), moment / np.maximum(area, 1e-300)
        return force, stated("yc", "Depth at which it acts", level, "length", "38.1")

    def steel_stress(self, strain: Real) -> Floats:
        # Compression bars displace concrete, which SP 16 deducts at the parabola's stress.
        to_peak = np.clip(-strain / 0.002, 0, 1)
        stress = np.sign(strain) * interpolated(np.abs(strain), self._strains, self._stresses)
        stress = np.where(strain >= self.least_strain * (1 - 1e-9), self._stresses[-1], stress)
        title = "Design stress of the steel, less that of any concrete it displaces"
        return stated("fs", title, stress + 0.446 * self.fck * to_peak * (2 - to_peak), "stress", "Fig. 23")

    def block_depth(self, c: Real) -> Real:
        return 2 * _LEVEL_AT_LIMIT * c

    def phi(self, eps_t: Floats) -> Floats:
        return np.ones(np.shape(eps_t))

    def least_steel(self, bw: float, d: Real) -> Floats:
        return least_steel(bw, d, self.fy, 0.85)
