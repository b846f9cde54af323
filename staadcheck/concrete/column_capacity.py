"""One column section with given bars, under forces that are taken as they are given."""

import math

from staadcheck.concrete.capacity import breach
from staadcheck.concrete.clauses import recording, stated
from staadcheck.concrete.column import ColumnSection, ColumnSteel
from staadcheck.concrete.column_rules import ColumnRules
from staadcheck.concrete.surface import exact_strength
from staadcheck.findings import Finding
from staadcheck.records import value_record
from staadcheck.units import UnitSystem

_ROUNDOFF = 1e-9


@value_record
class ColumnLoad:
    """In N and N·mm. P is compression; Mz compresses the +y face, and My the +z face."""

    P: float
    Mz: float
    My: float

    @property
    def moment(self) -> float:
        return math.hypot(self.Mz, self.My)


@value_record
class ColumnCapacity:
    """What a column's section can do, in N and mm. NaN stands for no result."""

    P0: float
    P_max: float
    P_tension: float
    M_design: float  # at the load's axial force, in the direction of its moment; about z if it has none
    M_nominal: float  # the same with no φ, on the force or the moment
    phi: float
    axial_ratio: float
    ratio: float  # of the moment; of the axial force where there is no moment, or that force is too much
    As: float
    rho: float
    As_required: float  # in the pattern of these bars, minimum included
    breaches: list[Finding]


def _axial_ratio(rules: ColumnRules, section: ColumnSection, As: float, P: float) -> float:
    return max(
        P / rules.most_compression(section, As, section.spiral), -P / rules.most_tension(section, As), 0.0
    )


def _strength(
    rules: ColumnRules, section: ColumnSection, steel: ColumnSteel, load: ColumnLoad, factored: bool = True
) -> tuple[float, float]:
    materials = rules.materials(section.fc, section.fy, section.spiral)
    return exact_strength(materials, section.outline, steel, load.P, load.Mz, load.My, factored)


def _required_area(rules: ColumnRules, section: ColumnSection, steel: ColumnSteel, load: ColumnLoad) -> float:
    """By halving, between the code's limits; NaN if the most is not enough."""

    def carries(As: float) -> bool:
        if _axial_ratio(rules, section, As, load.P) > 1:
            return False
        return _strength(rules, section, steel.scaled(As), load)[0] > load.moment

    limits = rules.limits(section, section.spiral)
    short, enough = (ratio * section.outline.area for ratio in (limits.least_ratio, limits.most_ratio))
    if carries(short):
        return short
    if not carries(enough):
        return math.nan
    while enough > 1.0005 * short:
        middle = math.sqrt(short * enough)
        short, enough = (short, middle) if carries(middle) else (middle, enough)
    return enough


def _steel_breaches(rules: ColumnRules, section: ColumnSection, steel: ColumnSteel) -> list[Finding]:
    limits, rho, found = rules.limits(section, section.spiral), steel.area / section.outline.area, []
    if rho > limits.most_ratio:
        found.append(breach(f"the steel is {rho:.2%} of the section; the most is {limits.most_ratio:.0%}"))
    if rho < limits.least_ratio * (1 - _ROUNDOFF):
        message = f"the steel is {rho:.2%} of the section, below the minimum of {limits.least_ratio:.1%}"
        found.append(breach(message, "warning"))
    if len(steel.areas) < limits.least_bars:
        message = f"this column needs at least {limits.least_bars} bars, and has {len(steel.areas)}"
        found.append(breach(message, "warning"))
    return found


def column_capacity(
    rules: ColumnRules, section: ColumnSection, steel: ColumnSteel, load: ColumnLoad, units: UnitSystem
) -> ColumnCapacity:
    """The bars may lie anywhere. `units` are for the messages."""
    As, breaches = stated("Ast", "Area of the bars", steel.area, "area"), []
    P0, P_max = rules.squash_load(section, As), rules.most_compression(section, As, section.spiral)
    P_tension = stated("Pt", "Design strength in tension", rules.most_tension(section, As), "force")
    with recording(None):
        axial_ratio = _axial_ratio(rules, section, As, load.P)
        M_design, phi = _strength(rules, section, steel, load)
        M_nominal, _ = _strength(rules, section, steel, load, factored=False)
        As_required = _required_area(rules, section, steel, load)

    force = units.show(abs(load.P), "force")
    if axial_ratio > 1 + _ROUNDOFF:
        M_design, phi, ratio = 0.0, math.nan, axial_ratio
        sense, most = ("compression", P_max) if load.P > 0 else ("tension", P_tension)
        breaches.append(breach(f"the {sense} is {force}, and the most is {units.show(most, 'force')}"))
    elif M_design == 0:
        phi = ratio = math.nan
        message = f"with these bars, the section cannot carry {force} at the centroid of its concrete"
        breaches.append(breach(f"{message}, so it is given no strength in bending"))
    else:
        ratio = load.moment / M_design if load.moment else axial_ratio
        if ratio > 1 + _ROUNDOFF:
            moment, most_moment = units.show(load.moment, "moment"), units.show(M_design, "moment")
            breaches.append(breach(f"the moment is {moment}, and the strength at {force} is {most_moment}"))
    stated("Mu", "Resultant of the two moments", load.moment, "moment")
    stated("Md", "Design strength in that direction, by strain compatibility", M_design, "moment")
    breaches += _steel_breaches(rules, section, steel)
    rho = As / section.outline.area
    return ColumnCapacity(
        P0, P_max, P_tension, M_design, M_nominal, phi, axial_ratio, ratio, As, rho, As_required, breaches
    )
