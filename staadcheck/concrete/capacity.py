"""One section with given bars: its strength, the code's limits on its steel, and the load that it carries."""

from enum import StrEnum

import numpy as np

from staadcheck.arrays import Floats, Mask
from staadcheck.concrete.clauses import Force, Length, Moment, Ratio, clause
from staadcheck.concrete.design_code import DesignCode
from staadcheck.concrete.profile import Profile
from staadcheck.concrete.required_steel import most_steel
from staadcheck.concrete.strength import BendingStrength, Flexure, bending_strength
from staadcheck.findings import Finding, Severity
from staadcheck.records import value_record

MOST_STEEL = 0.08  # of the section's area, in all faces together: more cannot be placed


class Support(StrEnum):
    """How a single span is held."""

    SIMPLE = "simple"
    CANTILEVER = "cantilever"

    @property
    def uniform_divisor(self) -> float:
        """n, where the peak moment under a uniform load is w·L²/n."""
        return 8.0 if self is Support.SIMPLE else 2.0

    @property
    def point_divisor(self) -> float:
        """n, where the peak moment under one point load at the worst place is P·L/n."""
        return 4.0 if self is Support.SIMPLE else 1.0


@value_record
class SectionCapacity:
    """What a section with given layers of bars can do, in N and mm."""

    depths: Floats  # (layers,) from the compression face
    areas: Floats  # (layers,)
    strength: BendingStrength  # of this one section
    yielded: Mask  # (layers,)
    a: float
    As: float
    d: float
    As_min: float
    As_max: float
    compression_steel_yields: bool | None  # None where there is none
    strain_ok: bool
    utilisation: float | None  # where a moment was given
    breaches: list[Finding]


@value_record
class SpanCapacity:
    """The largest factored loads on a span, each acting alone."""

    wu_max: float  # N/mm
    wu_imposed: float  # N/mm, beside the factored selfweight
    Pu_max: float  # N


@clause("Pu")
def point_load_limit(phiMn: Moment, n: Ratio, L: Length) -> Force:
    """Largest factored point load, with no other load."""
    return n * phiMn / L


def breach(message: str, severity: Severity = "error") -> Finding:
    """A limit that a single section does not meet."""
    return Finding("section-limit", severity, message)


def too_much_steel(code: DesignCode, outline: Profile, in_one_face: float) -> list[Finding]:
    """The breach, if this area in mm² is over the code's limit for one face."""
    if in_one_face > code.most_steel_ratio * outline.area:
        return [breach(f"the steel in one face is over what {code.title} allows")]
    return []


def too_little_strain(flexure: Flexure, eps_t: float) -> list[Finding]:
    """The breach, if the steel strain is under the least that a beam may have."""
    least = flexure.least_strain
    if eps_t >= least * (1 - 1e-9):
        return []
    return [breach(f"the steel strain is {eps_t:.4f}, below the strain limit of {least:.4f} for a beam")]


def minimum_steel(
    flexure: Flexure, outline: Profile, d: float, bw: float | None = None, determinate: bool = False
) -> float:
    """As,min on `bw`, or else on the width beside the tension steel."""
    at_steel = outline.least_width(d * (1 - 1e-9), d * (1 + 1e-9))
    if bw is None:
        bw = outline.area / outline.depth if outline.is_trapezoid else at_steel
    if determinate and at_steel > bw:  # the flange is in tension
        bw = min(at_steel, 2 * bw)
    return float(flexure.least_steel(bw, d))


def section_capacity(
    code: DesignCode,
    flexure: Flexure,
    outline: Profile,
    layers: list[tuple[float, float]],
    *,
    dt: float | None,
    bw: float | None,
    determinate: bool,
    Mu: float | None,
) -> SectionCapacity:
    """`layers` are depths and areas, shallowest first. Those in the lower half are the tension steel."""
    depths, areas = np.array(layers).T
    strength = bending_strength(flexure, outline, depths[None], areas[None], dt)
    in_tension = (depths > outline.depth / 2) | (depths == depths[-1])
    As, Asc = areas[in_tension].sum(), areas[~in_tension].sum()
    d = float(np.average(depths[in_tension], weights=areas[in_tension]))
    As_min = minimum_steel(flexure, outline, d, bw, determinate)
    compression = depths[~in_tension], areas[~in_tension]
    As_max = most_steel(flexure, outline, flexure.least_strain, d, dt or depths[-1], compression)
    yielded = np.abs(strength.strains[0]) >= flexure.yield_strain

    brittle = too_little_strain(flexure, strength.eps_t[0])
    breaches = too_much_steel(code, outline, max(As, Asc)) + brittle
    if As < As_min:
        breaches.append(breach("the tension steel is below the minimum", "warning"))
    if Mu is not None and Mu > strength.phiMn[0]:
        breaches.append(breach("the design strength is less than the moment"))
    return SectionCapacity(
        depths,
        areas,
        strength,
        yielded,
        a=float(flexure.block_depth(strength.c[0])),
        As=As,
        d=d,
        As_min=As_min,
        As_max=min(float(As_max), code.most_steel_ratio * outline.area),
        compression_steel_yields=None
        if in_tension.all()
        else bool(yielded[0] and strength.strains[0, 0] < 0),
        strain_ok=not brittle,
        utilisation=None if Mu is None else Mu / strength.phiMn[0],
        breaches=breaches,
    )


def span_capacity(
    code: DesignCode, phiMn: float, span: float, support: Support, weight: float
) -> SpanCapacity:
    """`weight` is the beam's own, in N/mm and unfactored."""
    dead_factor = max(dead for dead, live in code.gravity_factors if live)
    wu = support.uniform_divisor * phiMn / span**2
    return SpanCapacity(
        wu, wu - dead_factor * weight, float(point_load_limit(phiMn, support.point_divisor, span))
    )
