"""Bars and stirrups as text: our own spellings, and those of drawings."""

import re

from staadcheck.cage.reinforcement import BarGroup, FaceBars
from staadcheck.concrete.bars import SOFT_METRIC, US_BARS, Bar, metric_bar
from staadcheck.records import value_record
from staadcheck.units import FOOT, INCH, METRE, US, UnitSystem

NONE_REQUIRED = "none required"
_NONE = re.compile(r"|-+|0|NIL|NO|N/?A|NONE(?: REQUIRED)?")
_NAMED_BARS = {bar.name: bar for bar in (*US_BARS, *SOFT_METRIC)}
_METRIC_SIZES = (4, 65)  # mm
_MOST_BARS, _MOST_LEGS = 400, 40
_LENGTHS = {
    "MM": 1.0,
    "CM": 10.0,
    "M": METRE,
    "IN": INCH,
    "INCH": INCH,
    "INCHES": INCH,
    '"': INCH,
    "FT": FOOT,
}

_MARK = r"(?:TOR|TMT|DIA|[TYHRDNØ])\.?"  # of a metric bar's grade or diameter
_SIZE = (
    rf"(?:(?:#|NO\.?) ?(?P<us>\d+)|(?P<soft>\d+) ?M\b|(?:{_MARK} ?)?(?P<mm>\d+(?:\.\d+)?)"
    rf"(?: ?MM)?(?: ?(?:{_MARK}|#))?)"
)
_BARS = re.compile(
    rf"(?P<count>\d+)(?: ?(?:NOS?\.?|BARS?)(?: OF)? ?[-X]? ?|(?: ?[-X] ?)|(?: ?(?=[#TYHRDNØ]))| )"
    rf"{_SIZE}(?: BARS?)?"
)
_LAYERS = re.compile(r"(?P<bars>.*?) ?(?P<pairs>IN PAIRS)? ?(?:\( ?(?P<layers>\d+(?: ?\+ ?\d+)*) ?\))?")
_EACH_SIDE = re.compile(r" ?(?:ON |AT )?(?:EACH|PER|EA\.?) (?:SIDE|FACE)| ?E[./]?[FS]\.?$")
_STIRRUPS = re.compile(
    rf"(?:(?P<legs>\d+) ?-? ?(?:LEGGED|LEGS?|L) ?[-,]? ?)?{_SIZE}(?: ?(?:STIRRUPS?|LINKS?|TIES?))?"
    r"(?: ?-? ?(?P<legs_after>\d+) ?-? ?(?:LEGGED|LEGS?|L))? ?(?:@|AT|/|-) ?(?P<spacing>\d+(?:\.\d+)?) ?"
    r'(?P<unit>MM|CM|M\b|INCH(?:ES)?|IN|"|FT)?\.? ?(?:C/C|C\.?C\.?|O\.?C\.?|CRS|CTRS|CENTRES|CENTERS)?'
)


class BadSpelling(ValueError):
    """Text that does not describe bars or stirrups."""


@value_record
class DrawnBars:
    """The bars of one face as they are written, with the number in each layer if that is given."""

    groups: tuple[BarGroup, ...] = ()
    layers: tuple[int, ...] = ()
    bundled: bool = False


@value_record
class DrawnStirrups:
    """Stirrups of one size at one spacing, in mm."""

    legs: int
    bar: Bar
    spacing: float


def bars_text(bars: FaceBars) -> str:
    """`3-20mm`, `5-25mm (3+2)`, `2-20mm + 1-16mm`, or empty for none."""
    totals: dict[Bar, int] = {}
    for number, bar in (group for layer in bars.layers for group in layer):
        totals[bar] = totals.get(bar, 0) + number
    text = " + ".join(f"{number}-{bar.name}" for bar, number in totals.items())
    layers = "+".join(str(sum(group.number for group in layer)) for layer in bars.layers)
    if bars.bundled:
        return f"{text} in pairs ({layers})"
    return f"{text} ({layers})" if len(bars.layers) > 1 else text


def side_text(side: BarGroup | None) -> str:
    return f"{side.number}-{side.bar.name} each side" if side else ""


def stirrups_text(legs: int, bar: Bar, spacing: float, units: UnitSystem) -> str:
    return f"{legs}-leg {bar.name} @ {units.show(spacing, 'length')}"


def plain_text(text: str) -> str:
    """Upper case, with one form of each sign."""
    text = re.sub("[ø⌀φϕΦ∅фФ]", "Ø", text).upper().translate(str.maketrans("×*”″–—−", 'XX""---'))
    return " ".join(re.sub(r"(?<=\d),(?=\d\d?\b)", ".", text).split())


def _bar(match: re.Match[str]) -> Bar:
    if match["mm"]:
        if not _METRIC_SIZES[0] <= float(match["mm"]) <= _METRIC_SIZES[1]:
            raise BadSpelling(f"there is no bar of {match['mm']} mm")
        return metric_bar(float(match["mm"]))
    name = f"#{int(match['us'])}" if match["us"] else f"{int(match['soft'])}M"
    if name not in _NAMED_BARS:
        raise BadSpelling(
            f"there is no bar {name}: US bars are #3 to #11, #14 and #18, "
            "and a diameter is written 20mm or T20"
        )
    return _NAMED_BARS[name]


def read_bars(text: str) -> DrawnBars:
    """`3-20mm`, `5-25mm (3+2)`, `3T20`, `3-#8` or `2Ø20+1Ø16`. Raises `BadSpelling`."""
    plain = plain_text(text)
    if _NONE.fullmatch(plain):
        return DrawnBars()
    whole = _LAYERS.fullmatch(plain)
    assert whole
    groups = []
    for part in re.split(r" ?(?:\+|&|,| AND ) ?", whole["bars"]):
        if not (match := _BARS.fullmatch(part)):
            raise BadSpelling("expected bars such as 3-20mm, 3T20, 3-#8, 2T20+1T16 or 5-25mm (3+2)")
        if int(match["count"]):
            groups.append(BarGroup(int(match["count"]), _bar(match)))
    total = sum(group.number for group in groups)
    layers = tuple(int(number) for number in whole["layers"].split("+")) if whole["layers"] else ()
    if total > _MOST_BARS:
        raise BadSpelling(f"{total} bars are more than a face can hold")
    if layers and (sum(layers) != total or not all(layers)):
        raise BadSpelling(f"the layers in brackets must add up to the {total} bars, with some in each")
    if whole["pairs"] and (len(groups) != 1 or any(number % 2 for number in layers or (total,))):
        raise BadSpelling("bars in pairs must be of one size, with an even number in each layer")
    return DrawnBars(tuple(groups), layers, bool(whole["pairs"]))


def read_side_bars(text: str) -> BarGroup | None:
    """Those of one side: `2-12mm each side` or `2T12`. Raises `BadSpelling`."""
    bars = read_bars(_EACH_SIDE.sub("", plain_text(text)))
    if len(bars.groups) > 1 or bars.layers or bars.bundled:
        raise BadSpelling("expected the bars of one side, of one size, such as 2-12mm each side")
    return bars.groups[0] if bars.groups else None


def read_stirrups(text: str, units: UnitSystem) -> DrawnStirrups | None:
    """`2-leg 10mm @ 150 mm`, `2L-T10@150` or `#4 @ 6"`; two legs unless it says otherwise.

    A bare spacing is in mm, or in inches for a US bar in a US model. Raises `BadSpelling`.
    """
    plain = plain_text(text)
    if _NONE.fullmatch(plain):
        return None
    if not (match := _STIRRUPS.fullmatch(plain)):
        raise BadSpelling("expected stirrups such as 2-leg 10mm @ 150 mm or 2L-T10@150, or none")
    bar, legs = _bar(match), int(match["legs"] or match["legs_after"] or 2)
    usual = INCH if match["us"] and units is US else 1.0
    spacing = float(match["spacing"]) * _LENGTHS.get(match["unit"], usual)
    if not 1 <= legs <= _MOST_LEGS:
        raise BadSpelling(f"a stirrup cannot have {legs} legs")
    # Read in the wrong unit, such a spacing would make the beam look far stronger than it is.
    if spacing < bar.diameter + 25:
        raise BadSpelling(
            f"stirrups at {spacing:g} mm would touch or leave no room for concrete: give the spacing its unit"
        )
    return DrawnStirrups(legs, bar, spacing)
