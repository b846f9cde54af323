"""Assumptions that the user sets in place of the model's."""

from collections.abc import Mapping
from dataclasses import field

from staadcheck.cage.layouts import LEVELS
from staadcheck.concrete.bars import BAR_SETS
from staadcheck.errors import UsageError
from staadcheck.model.parameters import KINDS, WITHOUT_EFFECT
from staadcheck.records import value_record
from staadcheck.units import US, US_BAR_DIAMETERS, UnitSystem, parse_quantity, split_quantity

_WORDS = {
    "bar_set": BAR_SETS,
    "waiver": ("no", "yes"),
    "moment_at": ("joint", "face"),
    "frame": ("ordinary", "intermediate", "special"),
    "partitions": ("no", "yes"),
}
_OWN_KINDS = {
    **dict.fromkeys(("d", "d_prime", "bf", "hf"), "length"),
    **dict.fromkeys(("layers", "eps_t", "sustained", "Cd", "drift_limit"), "number"),
    "bar": "bar",
    **dict.fromkeys(_WORDS, "word"),
}
_ALIASES = {"h": "DEPTH", "yd": "DEPTH", "b": "WIDTH", "zd": "WIDTH"}
ALL_KINDS = {**dict.fromkeys(WITHOUT_EFFECT, "number"), **KINDS, **_OWN_KINDS}
_NAMES = {**{name.lower(): name for name in ALL_KINDS}, **_ALIASES}
_BOUNDS = {
    "layers": (1, LEVELS),
    "eps_t": (0.004, 0.05),
    "LWF": (0.75, 1.0),
    "Cd": (1, 10),
    "drift_limit": (0.001, 0.03),
}
RESHAPING = ("DEPTH", "WIDTH", "bf", "hf")


@value_record
class Overrides:
    """The values of --set by their canonical names, as read and as typed."""

    values: dict[str, float | str] = field(default_factory=dict)  # in N and mm
    typed: dict[str, str] = field(default_factory=dict)

    def number(self, name: str) -> float | None:
        value = self.values.get(name)
        return None if isinstance(value, str) else value

    def word(self, name: str) -> str | None:
        value = self.values.get(name)
        return value if isinstance(value, str) else None

    def first(self, count: int) -> "Overrides":
        """Those that were given first."""
        names = list(self.values)[:count]
        return Overrides(
            {name: self.values[name] for name in names}, {name: self.typed[name] for name in names}
        )

    def __bool__(self) -> bool:
        return bool(self.values)

    def __str__(self) -> str:
        return ", ".join(f"{name}={text}" for name, text in self.typed.items())

    def __or__(self, other: "Overrides") -> "Overrides":
        return Overrides(self.values | other.values, self.typed | other.typed)


def canonical(name: str) -> str:
    """An assumption's own spelling, from any letter case or alias."""
    if (known := _NAMES.get(str(name).strip().lower())) is None:
        raise UsageError(f"unknown assumption {name!r}: use one of {', '.join([*KINDS, *_OWN_KINDS])}")
    return known


def _bar(name: str, text: str, units: UnitSystem) -> float:
    """`25mm`, `25M`, `#8`, or a bare size as the model would read it."""
    size, word = split_quantity(text.removeprefix("#"), name)
    if text.startswith("#") or (not word and units is US):
        if word or size not in US_BAR_DIAMETERS:
            raise UsageError(f"{name}={text}: US bars are #3 to #11, #14 and #18; a diameter is written 25mm")
        return US_BAR_DIAMETERS[int(size)]
    return size if word in ("", "M") else parse_quantity(text, "length", name)


def _share(name: str, text: str) -> float:
    """`25%` or `0.25`."""
    number, word = split_quantity(text, name)
    share = number / 100 if word == "%" else number
    if word not in ("", "%") or not 0 <= share <= 1:
        raise UsageError(f"{name}={text}: expected a share from 0% to 100%, such as {name}=25%")
    return share


def _value(name: str, text: str, units: UnitSystem) -> float | str:
    kind = ALL_KINDS[name]
    if kind == "word":
        word = {"true": "yes", "1": "yes", "false": "no", "0": "no"}.get(text.lower(), text.lower())
        if word not in _WORDS[name]:
            raise UsageError(f"{name}={text}: use one of {', '.join(_WORDS[name])}")
        return word
    if name == "sustained":
        return _share(name, text)
    value = _bar(name, text, units) if kind == "bar" else parse_quantity(text, kind, name)
    low, high = _BOUNDS.get(name, (-1e9, 1e9))
    if not low <= value <= high or (name == "layers" and value != int(value)):
        number = "a whole number" if name == "layers" else "a number"
        raise UsageError(f"{name}={text}: expected {number} from {low:g} to {high:g}")
    if kind != "number" and value <= 0 and name not in ("SFACE", "EFACE"):
        raise UsageError(f"{name}={text}: must be greater than zero")
    return value


def parse_overrides(given: Mapping[str, object] | None, units: UnitSystem) -> Overrides:
    """`units` are the model's, which say how to read a bare bar size."""
    typed = {canonical(name): str(value).strip() for name, value in (given or {}).items()}
    return Overrides({name: _value(name, text, units) for name, text in typed.items()}, typed)
