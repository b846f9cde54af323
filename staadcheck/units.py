"""Units. Everything inside is in newtons and millimetres; this module converts at the edges."""

import math
import re
from typing import TYPE_CHECKING, TypeVar

from staadcheck.errors import UsageError
from staadcheck.records import record

if TYPE_CHECKING:
    from staadcheck.arrays import Floats

Quantity = TypeVar("Quantity", float, "Floats")

METRE = 1000.0
INCH = 25.4
FOOT = 12 * INCH
KN = 1000.0
POUND = 4.4482216152605
KIP = 1000 * POUND
KGF = 9.80665
PSI = POUND / INCH**2
GRAVITY = 9806.65

# A US bar number is a unit of its own: the diameters of ASTM A615.
US_BAR_DIAMETERS = {
    number: inches * INCH
    for number, inches in zip(
        (3, 4, 5, 6, 7, 8, 9, 10, 11, 14, 18),
        (0.375, 0.5, 0.625, 0.75, 0.875, 1.0, 1.128, 1.27, 1.41, 1.693, 2.257),
    )
}


@record
class UnitSystem:
    """A label and a size for each kind of quantity. Kinds that are not listed have no unit."""

    name: str
    units: dict[str, tuple[str, float]]

    def label(self, kind: str) -> str:
        return self.units.get(kind, ("", 1.0))[0]

    def size(self, kind: str) -> float:
        """One unit, in N and mm."""
        return self.units.get(kind, ("", 1.0))[1]

    def out(self, value: Quantity, kind: str) -> Quantity:
        """From N and mm."""
        return value / self.size(kind)

    def show(self, value: float, kind: str) -> str:
        """A value in N and mm, as text with its unit."""
        return f"{figure(self.out(value, kind))} {self.label(kind)}".strip()


SI = UnitSystem(
    "si",
    {
        "length": ("mm", 1.0),
        "area": ("mm²", 1.0),
        "stress": ("MPa", 1.0),
        "force": ("kN", KN),
        "moment": ("kN·m", KN * METRE),
        "rotation": ("rad", 1.0),
        "span": ("m", METRE),
        "line_load": ("kN/m", 1.0),
        "unit_weight": ("kN/m³", KN / METRE**3),
        "pressure": ("kN/m²", KN / METRE**2),
        "plan_area": ("m²", METRE**2),
        "area_per_length": ("mm²/mm", 1.0),
        "volume": ("mm³", 1.0),
        "inertia": ("mm⁴", 1.0),
        "rigidity": ("kN·m²", KN * METRE**2),
        "time": ("s", 1.0),
    },
)
US = UnitSystem(
    "us",
    {
        "length": ("in", INCH),
        "area": ("in²", INCH**2),
        "stress": ("psi", PSI),
        "force": ("kip", KIP),
        "moment": ("kip·ft", KIP * FOOT),
        "rotation": ("rad", 1.0),
        "span": ("ft", FOOT),
        "line_load": ("kip/ft", KIP / FOOT),
        "unit_weight": ("kip/ft³", KIP / FOOT**3),
        "pressure": ("psf", POUND / FOOT**2),
        "plan_area": ("ft²", FOOT**2),
        "area_per_length": ("in²/in", INCH),
        "volume": ("in³", INCH**3),
        "inertia": ("in⁴", INCH**4),
        "rigidity": ("kip·ft²", KIP * FOOT**2),
        "time": ("s", 1.0),
    },
)

_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": METRE, "in": INCH, "ft": FOOT}
_SPELLINGS = {
    "length": _LENGTHS,
    "span": _LENGTHS,
    "area": {f"{name}2": size**2 for name, size in _LENGTHS.items()},
    "inertia": {f"{name}4": size**4 for name, size in _LENGTHS.items()},
    "stress": {"MPa": 1.0, "N/mm2": 1.0, "kPa": 1e-3, "psi": PSI, "ksi": 1000 * PSI, "kg/cm2": KGF / 100},
    "force": {"kN": KN, "N": 1.0, "kip": KIP},
    "line_load": {"kN/m": KN / METRE, "N/mm": 1.0, "kip/ft": KIP / FOOT},
    "moment": {"kNm": KN * METRE, "Nmm": 1.0, "kipft": KIP * FOOT, "kipin": KIP * INCH},
}
_QUANTITY = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*")


def unit_system(name: str) -> UnitSystem:
    for system in (SI, US):
        if system.name == str(name).lower():
            return system
    raise UsageError(f"unknown units {name!r}: use si or us")


def figure(value: float) -> str:
    """A number to four or five significant figures, without an exponent in the usual range."""
    if not math.isfinite(value) or not 1e-6 <= abs(value) < 1e13:
        return f"{value + 0.0:.4g}"
    decimals = max(0, 3 - math.floor(math.log10(abs(value))))
    text = f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def split_quantity(text: str, name: str) -> tuple[float, str]:
    """The number and the unit word of a typed quantity."""
    match = _QUANTITY.fullmatch(text)
    if not match or not math.isfinite(float(match[1])):
        raise UsageError(f"{name}={text}: expected a number")
    return float(match[1]), match[2]


def parse_quantity(text: str, kind: str, name: str, bare: UnitSystem | None = None) -> float:
    """Read `65mm` or `4ksi`. A bare number is refused unless `bare` says what it means."""
    number, word = split_quantity(text, name)
    spellings = _SPELLINGS.get(kind, {})
    if not word and (bare or not spellings):
        return number * (bare.size(kind) if bare else 1.0)
    plain = re.sub(r"[\s.·*^-]", "", word.lower()).replace("²", "2").replace("⁴", "4")
    for spelling, size in spellings.items():
        if plain == spelling.lower():
            return number * size
    if not spellings:
        raise UsageError(f"{name}={text}: expected a plain number, with no unit")
    fault = f"{word!r} is not a unit of {kind}" if word else "the unit is missing"
    options = ", ".join(f"{name}={number:g}{spelling}" for spelling in spellings)
    raise UsageError(f"{name}={text}: {fault}; write one of {options}")
