"""Choosing a section's size for a moment, or for a loaded span."""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from staadcheck.arrays import Floats
from staadcheck.concrete.capacity import Support, breach, minimum_steel, too_little_strain
from staadcheck.concrete.clauses import Length, Moment, Ratio, Stress, clause, recording
from staadcheck.concrete.profile import Profile
from staadcheck.concrete.strength import Flexure, bending_strength, find_root
from staadcheck.errors import UsageError
from staadcheck.findings import Finding
from staadcheck.records import value_record

_MOST_PASSES = 300


@value_record
class GravityLoads:
    """Service loads on one span, apart from its own weight, in N and mm."""

    span: float
    support: Support
    dead: float
    live: float
    unit_weight: float
    factors: tuple[tuple[float, float], ...]  # on dead and live, in each combination

    def moment(self, area: float) -> float:
        """The factored peak, with the weight of a section of this area."""
        dead = self.dead + self.unit_weight * area
        wu = max(on_dead * dead + on_live * self.live for on_dead, on_live in self.factors)
        return wu * self.span**2 / self.support.uniform_divisor


@value_record
class TrialSection:
    """An outline and its tension steel, just enough for some moment."""

    outline: Profile
    d: float
    As: float


@value_record
class SectionSize:
    """A section that just carries its moment, in N and mm."""

    b: float
    d: float
    h: float
    As: float
    Mu: float
    a: float
    c: float
    eps_t: float
    phi: float
    Mn: float
    breaches: list[Finding]


SizeForMoment: TypeAlias = Callable[[float], TrialSection]


@clause("d")
def depth_for_ratio(Mu: Moment, phi: Ratio, Rn: Stress, b: Length) -> Length:
    """Effective depth, with Rn = Mn/(b·d²) of the chosen steel ratio."""
    return (Mu / (phi * Rn * b)) ** 0.5


def by_steel_ratio(
    flexure: Flexure, rho: float, b: float | None, aspect: float, inset: float
) -> SizeForMoment:
    """Rectangles with this steel ratio. Without `b`, d is `aspect` times the width. `inset` is h - d."""
    with recording(None):
        unit = bending_strength(flexure, Profile.rectangle(1.0, 1.0), np.ones((1, 1)), np.full((1, 1), rho))
    phi, Rn = unit.phi[0], unit.Mn[0]

    def size(Mu: float) -> TrialSection:
        width = b or (Mu / (phi * Rn * aspect**2)) ** (1 / 3)
        d = float(depth_for_ratio(Mu, phi, Rn, width))
        return TrialSection(Profile.rectangle(width, d + inset), d, rho * width * d)

    return size


def by_steel_area(flexure: Flexure, outline: Profile, As: float, inset: float) -> SizeForMoment:
    """The depth within an outline at which the given steel just carries the moment."""

    def size(Mu: float) -> TrialSection:
        def surplus(d: Floats) -> Floats:
            return bending_strength(flexure, outline, d[:, None], np.full((1, 1), As)).phiMn - Mu

        deepest = np.array([outline.depth])
        with recording(None):
            d = (
                float(find_root(surplus, 1e-6 * deepest, deepest)[0])
                if surplus(deepest)[0] >= 0
                else math.inf
            )
        if d + inset > outline.depth:
            raise UsageError("this steel cannot carry the moment at any depth within the outline")
        return TrialSection(outline, d, As)

    return size


def moment_with_selfweight(loads: GravityLoads, size: SizeForMoment, inset: float) -> float:
    """The moment once it includes the weight of the section that it needs."""
    Mu = loads.moment(0.0) or loads.moment(1.0)
    with recording(None):
        for _ in range(_MOST_PASSES):
            trial = size(Mu)
            area, _ = trial.outline.above(trial.d + inset)
            previous, Mu = Mu, loads.moment(float(area))
            if abs(Mu - previous) <= 1e-10 * Mu:
                return Mu
    raise UsageError("no depth carries its own weight on this span")


def size_section(flexure: Flexure, Mu: float, size: SizeForMoment, inset: float) -> SectionSize:
    """`inset` is h - d."""
    trial = size(Mu)
    strength = bending_strength(flexure, trial.outline, np.array([[trial.d]]), np.array([[trial.As]]))
    breaches = []
    if trial.As < minimum_steel(flexure, trial.outline, trial.d):
        breaches.append(breach("the steel is below the minimum", "warning"))
    with recording(None):
        a = float(flexure.block_depth(strength.c[0]))
    return SectionSize(
        b=trial.outline.points[0][1],
        d=trial.d,
        h=trial.d + inset,
        As=trial.As,
        Mu=Mu,
        a=a,
        c=strength.c[0],
        eps_t=strength.eps_t[0],
        phi=strength.phi[0],
        Mn=strength.Mn[0],
        breaches=breaches + too_little_strain(flexure, strength.eps_t[0]),
    )


def first_guess(span: float, step: float) -> tuple[float, float]:
    """Width and depth: a tenth of the span deep and half as wide, each rounded up to `step`."""
    depth = math.ceil(span / 10 / step - 1e-9) * step
    return math.ceil(depth / 2 / step - 1e-9) * step, depth
