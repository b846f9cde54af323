"""What each static seismic code is told about a building, and what it gives back."""

from collections.abc import Callable
from enum import Enum, auto

from staadcheck.findings import unsupported
from staadcheck.loads.plain import Unsolvable
from staadcheck.model.loading import SeismicDefinition
from staadcheck.records import value_record
from staadcheck.units import FOOT, METRE, PSI

# A period coefficient for feet is at most 0.035 and one for metres at least 0.046, so its size tells which.
_METRIC_CT = 0.04


@value_record
class Basement:
    """The part of a building below the ground, where a code shakes that part by itself."""

    depth: float  # mm, from the ground to the base
    coefficient: float  # its shear over its weight


@value_record
class LateralForce:
    """A code's base shear, and how it is distributed over the height."""

    period: float  # s; NaN for a vertical load, which depends on none
    coefficient: float  # shear over weight, above any basement
    height_exponent: float  # k, where a floor's share is in proportion to w·hᵏ
    roof_share: float = 0.0  # of the base shear, put at the roof before the rest is distributed
    unconfirmed_rules: tuple[str, ...] = ()
    basement: Basement | None = None


class FrameMaterial(Enum):
    """What sets the default period coefficient."""

    OTHER = auto()  # timber and the like
    CONCRETE = auto()
    STEEL = auto()


@value_record
class Building:
    """A seismic definition and the structure that it applies to, for one direction of load."""

    definition: SeismicDefinition
    direction: str  # as in STAAD's keywords: X, Y for the vertical, or Z for the other horizontal axis
    base_level: float  # mm, the vertical coordinate of the lowest support
    height: float  # mm
    base_width: float  # mm, along the load
    modulus: float  # MPa, the median E of the members and plates
    rayleigh_period: Callable[[float], float]  # s, under forces distributed with this height exponent

    def parameter(self, *keywords: str, default: float | None = None) -> float:
        """The first of `keywords` that is given and is not zero. Refused if missing or negative."""
        given = self.definition.parameters
        value = next((given[keyword] for keyword in keywords if given.get(keyword)), default)
        if value is None or value < 0:
            raise self.refusal(f"without a positive {keywords[0]}")
        return value

    def table_row(self, keyword: str, count: int, default: float | None = None) -> int:
        """The row, from 0, chosen by a parameter that STAAD numbers from 1 to `count`."""
        value = self.parameter(keyword, default=default)
        if value not in range(1, count + 1):
            raise self.refusal(f"with {keyword} {value:g}")
        return int(value) - 1

    def allow_only(self, keywords: list[str]) -> None:
        """Refuse a definition that has any other parameter."""
        if unknown := sorted(set(self.definition.parameters) - set(keywords)):
            raise self.refusal(f"with {', '.join(unknown)}")

    def refusal(self, why: str) -> Unsolvable:
        """The error to raise; `why` follows "a seismic definition to IBC 2012"."""
        code = f"{self.definition.code} {self.definition.year or ''}".strip()
        message = f"a seismic definition to {code} {why} is not supported"
        return Unsolvable(unsupported(message, self.definition.line))

    def approximate_period(self, ct: float, x: float) -> float:
        """Ct·hˣ in seconds. The default coefficients are for feet; a typed one is in the model's units."""
        in_metres = ct > _METRIC_CT or (self.definition.metric and self.typed_ct() > 0)
        unit = METRE if in_metres else FOOT
        return ct * (self.height / unit) ** x

    def typed_ct(self) -> float:
        """CT for this direction; zero if it is not given."""
        return self.parameter("CT" + self.direction, "CT", default=0.0)

    def ct_rules(self) -> tuple[str, ...]:
        """The unconfirmed rule for a typed CT that suits the other system of units."""
        ct = self.typed_ct()
        if not ct or (ct > _METRIC_CT) == self.definition.metric:
            return ()
        return (f"CT {ct:g} does not suit the model's units; h is taken in metres, for the shorter period",)

    def given_period(self) -> float:
        """PX or PZ in seconds; zero if it is not given."""
        return self.parameter("P" + self.direction, default=0.0)

    @property
    def material(self) -> FrameMaterial:
        """By STAAD's bounds on E."""
        if self.modulus <= 2e6 * PSI:
            return FrameMaterial.OTHER
        if self.modulus <= 10e6 * PSI:
            return FrameMaterial.CONCRETE
        return FrameMaterial.STEEL
