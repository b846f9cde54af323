"""A column's bars and ties as text: our own spellings, and those of drawings."""

import re

from staadcheck.cage.columns import ColumnBars, Ties, evenly_on_width
from staadcheck.cage.spelling import BadSpelling, plain_text, read_bars, read_stirrups
from staadcheck.concrete.bars import Bar
from staadcheck.concrete.column import ColumnOutline
from staadcheck.records import value_record
from staadcheck.units import UnitSystem

_FACES = re.compile(r" ?\( ?(?:(\d+) ON B ?[,;] ?(\d+) ON H|(\d+) ?X ?(\d+)) ?\)$")
_SPIRAL = re.compile(r" ?\b(?:SPIRALS?|HELIX|HELICAL)\b ?")
_LEGS = re.compile(r"(\d+) ?X ?(\d+)(?= ?-? ?L)")


@value_record
class DrawnColumnBars:
    """As they are written, before they meet a section."""

    count: int
    bar: Bar
    corner: Bar | None
    on_width: int | None

    def placed(self, outline: ColumnOutline) -> ColumnBars:
        """In a circle, all are taken to be of the smallest size."""
        if outline.circular:
            return ColumnBars(self.count, self.bar)
        return ColumnBars(
            self.count, self.bar, self.on_width or evenly_on_width(outline, self.count), self.corner
        )


def column_bars_text(bars: ColumnBars) -> str:
    """`4-20mm`, `10-20mm (3 on b, 4 on h)` or `4-25mm + 4-16mm (3 on b, 3 on h)`."""
    text = f"{bars.count}-{bars.bar.name}"
    if bars.corner:
        text = f"4-{bars.corner.name} + {bars.count - 4}-{bars.bar.name}"
    return (
        f"{text} ({bars.on_width} on b, {bars.on_depth} on h)" if bars.on_width and bars.count > 4 else text
    )


def ties_text(ties: Ties, spacing: float, units: UnitSystem) -> str:
    """`2-leg 10mm @ 200 mm`, `3x4-leg 10mm @ 200 mm` or `10mm spiral @ 50 mm`."""
    at = f"@ {units.show(spacing, 'length')}"
    if ties.spiral:
        return f"{ties.bar.name} spiral {at}"
    return f"{'x'.join(map(str, dict.fromkeys(ties.legs)))}-leg {ties.bar.name} {at}"


def read_column_bars(text: str) -> DrawnColumnBars:
    """Of two sizes, four of the larger go in the corners. Raises `BadSpelling`."""
    plain = plain_text(text)
    faces = _FACES.search(plain)
    drawn = read_bars(_FACES.sub("", plain))
    sizes = sorted(bar for number, bar in drawn.groups for _ in range(number))
    if drawn.layers or drawn.bundled or len(sizes) < 4:
        raise BadSpelling(
            "expected four or more single bars, such as 8T20, 4T25+4T16 or 10-20mm (3 on b, 4 on h)"
        )
    if len(set(sizes[:-4])) > 1 or len(set(sizes[-4:])) > 1:
        raise BadSpelling(
            "a column's bars may be of one size, or of two with four of the larger in the corners"
        )
    on_width = None
    if faces:
        on_width, on_depth = (int(number) for number in faces.groups() if number)
        if min(on_width, on_depth) < 2 or 2 * (on_width + on_depth) - 4 != len(sizes):
            raise BadSpelling(
                f"{on_width} on b and {on_depth} on h, corners included, are not {len(sizes)} bars"
            )
    return DrawnColumnBars(len(sizes), sizes[0], sizes[-1] if sizes[-1] != sizes[0] else None, on_width)


def read_ties(text: str, units: UnitSystem) -> tuple[Ties, float]:
    """With their spacing. Two legs each way unless it says otherwise. Raises `BadSpelling`."""
    plain = plain_text(text)
    legs = _LEGS.match(plain)
    drawn = read_stirrups(_SPIRAL.sub(" ", _LEGS.sub(r"\1", plain)), units)
    if not drawn or min(drawn.legs, int(legs[2]) if legs else 2) < 2:
        raise BadSpelling(
            "a column needs closed ties, such as T10@200, 3x4-leg 10mm @ 200 mm or 10mm spiral @ 50"
        )
    each_way = drawn.legs, int(legs[2]) if legs else drawn.legs
    return Ties(drawn.bar, each_way, bool(_SPIRAL.search(plain))), drawn.spacing
