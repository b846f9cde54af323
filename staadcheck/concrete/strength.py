"""The bending strength of given bars, by strain compatibility, for every code and shape."""

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from staadcheck.arrays import Floats, Real
from staadcheck.concrete.clauses import Force, Length, Moment, Ratio, clause, recording, stated
from staadcheck.concrete.profile import Profile
from staadcheck.records import value_record


class Flexure(ABC):
    """A code's assumptions for bending. Strains and steel stresses are positive in tension."""

    fy: float
    crushing_strain: float
    yield_strain: float
    target_strain: float  # at which a doubly reinforced section is designed
    least_strain: float  # that a beam may have
    full_strength_strain: float  # above which the strength factor is constant
    block_stress: float  # of the rectangular block
    strain_at_centroid = False  # the strain limit applies there, and not at the outermost layer

    @abstractmethod
    def concrete(self, profile: Profile, c: Real, at_limit: bool = False) -> tuple[Floats, Floats]:
        """The concrete's force, and the depth at which it acts, with the neutral axis at depth `c`."""

    @abstractmethod
    def steel_stress(self, strain: Real) -> Floats: ...

    def displaced_stress(self, c: Floats, depths: Floats, diameters: Floats) -> Real:
        """That of the concrete which a bar displaces, where `steel_stress` has not deducted it already."""
        return 0.0

    @abstractmethod
    def phi(self, eps_t: Floats) -> Floats:
        """The strength reduction factor."""

    @abstractmethod
    def least_steel(self, bw: float, d: Real) -> Floats:
        """As,min."""

    @abstractmethod
    def block_depth(self, c: Real) -> Real:
        """The depth a of the rectangular stress block."""


@clause("εs")
def strain_at(eps_cu: Ratio, y: Length, c: Length) -> Ratio:
    """Strain at depth y, plane sections staying plane."""
    return eps_cu * (y - c) / c


@clause("Mn")
def nominal_moment(T: Force, ys: Length, Cc: Force, yc: Length, Cs: Force, ysc: Length) -> Moment:
    """Moment of the internal forces about the compression face."""
    return T * ys - Cc * yc - Cs * ysc


@clause("φMn")
def design_moment(phi: Ratio, Mn: Moment) -> Moment:
    """Design strength."""
    return phi * Mn


def find_root(
    function: Callable[[Floats], Floats],
    low: Floats,
    high: Floats,
    closeness: float = 1e-13,
    at_ends: tuple[Floats, Floats] | None = None,
) -> Floats:
    """Where a function that rises through zero does so (Anderson and Björck's false position, on arrays).

    `at_ends` are its values at `low` and `high`, where those are known already.
    """
    with recording(None):
        old, new = np.broadcast_arrays(np.asarray(low, float), np.asarray(high, float))
        f_old, f_new = at_ends or (function(old), function(new))
        tolerance = closeness * (np.abs(f_old) + np.abs(f_new))
        done = f_old * f_new > 0  # there is no root
        for count in range(200):
            done |= (np.abs(f_new) <= tolerance) | (np.abs(new - old) <= 1e-13 * new)
            if done.all():
                break
            # An occasional halving keeps a flat or kinked function from stalling the search.
            share = 0.5 if count % 8 == 7 else f_new / np.where(done, 1.0, f_new - f_old)
            trial = np.where(done, new, new - share * (new - old))
            f_trial = function(trial)
            crossed = f_trial * f_new < 0
            # An end that stays counts for less, as the other's value has fallen.
            fall = 1 - f_trial / np.where(done, np.inf, f_new)
            staying = f_old * np.where(fall > 0, fall, 0.5)
            old, f_old = np.where(crossed, new, old), np.where(crossed, f_new, staying)
            new, f_new = trial, f_trial
    return new


@value_record
class BendingStrength:
    """Sections at their ultimate moment. Fields are (sections,) unless marked."""

    c: Floats  # mm, depth of the neutral axis
    strains: Floats  # (sections, layers)
    stresses: Floats  # (sections, layers) MPa
    eps_t: Floats
    phi: Floats
    Mn: Floats  # N·mm
    phiMn: Floats  # N·mm


def _resultant(forces: Floats, depths: Floats) -> tuple[Floats, Floats]:
    total = forces.sum(axis=1)
    return total, (forces * depths).sum(axis=1) / np.maximum(total, 1e-300)


def bending_strength(
    flexure: Flexure, profile: Profile, depths: Floats, areas: Floats, dt: float | None = None
) -> BendingStrength:
    """Of sections with bar layers (sections, layers), at depths from the compression face.

    Layers of no area are padding. `dt` is the depth of the outermost bars, where a layer lumps several.
    """
    eps_cu = flexure.crushing_strain

    def excess_compression(c: Floats) -> Floats:
        steel = areas * flexure.steel_stress(strain_at(eps_cu, depths, c[:, None]))
        return flexure.concrete(profile, c)[0] - steel.sum(axis=1)

    outermost = np.where(areas > 0, depths, 0.0).max(axis=1)
    c = find_root(excess_compression, 1e-9 * outermost, outermost)
    stated("c", "Depth of the neutral axis, solved so that the forces balance", c, "length")
    Cc, yc = flexure.concrete(profile, c)
    with recording(None):
        strains = strain_at(eps_cu, depths, c[:, None])
        stresses = flexure.steel_stress(strains)
    if len(areas) == 1:  # a calculation sheet shows each layer
        for layer in np.flatnonzero(areas[0]):
            flexure.steel_stress(strain_at(eps_cu, depths[:, layer], c))
    T, ys = _resultant(np.maximum(areas * stresses, 0.0), depths)
    Cs, ysc = _resultant(np.maximum(-areas * stresses, 0.0), depths)
    stated("T", "Force in the tension bars, the sum of area times stress", T, "force")
    if Cs.any():
        stated("Cs", "Force in the compression bars", Cs, "force")
    Mn = nominal_moment(T, ys, Cc, yc, Cs, ysc)
    with recording(None):
        eps_t = strain_at(eps_cu, ys if flexure.strain_at_centroid else dt or outermost, c)
    phi = flexure.phi(stated("εt", "Strain in the tension steel", eps_t, "ratio"))
    return BendingStrength(c, strains, stresses, eps_t, phi, Mn, design_moment(phi, Mn))
