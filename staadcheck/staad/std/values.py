"""The numbers, axes and directions in a statement, and the errors for those that cannot be right."""

from staadcheck import limits
from staadcheck.model.structure import DIRECTIONS


class BadValue(Exception):
    """A statement that parses but cannot be right. The reader adds the file and the line."""


class TooLarge(BadValue):
    """A stated limit is passed; reading stops at once."""


def number(word: str) -> float:
    """A finite number. One too small to matter becomes zero."""
    try:
        value = float(word)
    except ValueError:
        raise BadValue(f"expected a number, found {word[:40]!r}") from None
    if not abs(value) < limits.LARGEST_VALUE:
        raise BadValue(f"{word[:40]} is too large a number")
    return value if abs(value) > 1 / limits.LARGEST_VALUE else 0.0


def numbers(text: str, least: int = 0, most: int = limits.NUMBERS_IN_RECORD) -> list[float]:
    """The numbers of a text, of which there must be from `least` to `most`."""
    values = list(map(number, text.split()))
    if not least <= len(values) <= most:
        wanted = f"at least {least}" if len(values) < least else f"at most {most}"
        raise BadValue(f"expected {wanted} number(s) here, found {len(values)}")
    return values


def padded(text: str, least: int, size: int) -> list[float]:
    """`size` numbers. Those after the first `least` may be left out, and count as zero."""
    values = numbers(text, least, size)
    return values + [0.0] * (size - len(values))


def whole(value: float, noun: str, highest: int = limits.HIGHEST_NUMBER, lowest: int = 1) -> int:
    """A number that must be whole and within limits. `noun` names it in the error."""
    if value > highest:
        raise TooLarge(f"{noun} {value:.0f} is above the limit of {highest:,}")
    if value != int(value) or value < lowest:
        raise BadValue(f"expected a whole number from {lowest} for the {noun}, found {value:g}")
    return int(value)


def axis(word: str) -> int:
    """0, 1 or 2, from the last letter of a word such as Y or GY."""
    return "XYZ".index(word[-1])


def direction(word: str) -> int:
    """0 to 5 for FX to MZ, from the last two letters of a word such as FY or KFY."""
    return DIRECTIONS.index(word[-2:])
