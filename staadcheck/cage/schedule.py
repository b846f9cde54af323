"""Reads a bar schedule: a row for each stretch of a member."""

import datetime
import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import TypeVar

from staadcheck import limits
from staadcheck.cage.column_spelling import DrawnColumnBars, read_column_bars, read_ties
from staadcheck.cage.columns import Ties
from staadcheck.cage.reinforcement import BarGroup
from staadcheck.cage.sheets import Cell, SheetRow, read_sheets
from staadcheck.cage.spelling import (
    BadSpelling,
    DrawnBars,
    DrawnStirrups,
    read_bars,
    read_side_bars,
    read_stirrups,
)
from staadcheck.errors import InputError, Problem, UsageError, unreadable
from staadcheck.model.model import Model
from staadcheck.model.sections import Shape
from staadcheck.records import value_record
from staadcheck.units import parse_quantity

_HEADINGS = {
    "member": r"(?:MEMBERS?|BEAMS?|COLUMNS?)(?: (?:NOS?|NUMBERS?|ID|#))?",
    "from": r"FROM|START",
    "to": r"TO|END",
    "bottom": r"(?:BOTTOM|BOT|BTM)(?: (?:BARS|STEEL|REINF(?:ORCEMENT)?))?",
    "top": r"TOP(?: (?:BARS|STEEL|REINF(?:ORCEMENT)?))?",
    "side": r"(?:SIDES?|SKIN)(?: FACE)?(?: (?:BARS|STEEL|REINF(?:ORCEMENT)?))?",
    "stirrups": r"STIRRUPS?|LINKS",
    "bars": r"(?:(?:MAIN|VERTICAL|COLUMN) )?BARS|VERTICALS",
    "ties": r"TIES|HOOPS",
}
_FOR_BEAMS, _FOR_COLUMNS = ("member", "bottom", "top", "stirrups"), ("member", "bars", "ties")
_REINFORCEMENT = ("bottom", "top", "side", "stirrups", "bars", "ties")
_WITH_UNIT = re.compile(r"(.*?)(?: ?[(\[] ?(.*?) ?[)\]]| (MM|CM|M|IN|FT))?")
_MONTH = r"(?:JAN|FEB|M[AÄ]?R|APR|MA[YI]|JUN|JUL|AUG|SEP|O[CK]T|NOV|DE[CZ])[A-Z]*\.?"
_DATE = re.compile(
    rf"\d+[-./ ]+{_MONTH}(?:[-./ ]+\d+)?|{_MONTH}[-./ ]+\d+|\d+([-./])\d+\1\d+(?: [\d:]+)?", re.IGNORECASE
)
_SERIAL_DATES = (10_000, 80_000)  # as Excel shows a date whose format is lost
_THOUSANDS = re.compile(r"([1-9]\d?)[.,' ](\d{3})([.,]\d+)?")
_ROUNDING = 5.0  # mm; places are typed in round numbers

Value = TypeVar("Value")


@value_record
class DrawnStretch:
    """One member's part of one row, in mm from the member's start."""

    row: SheetRow
    start: float
    end: float
    bottom: DrawnBars
    top: DrawnBars
    side: BarGroup | None
    stirrups: DrawnStirrups | None


@value_record
class DrawnColumnStretch:
    """The same for a column."""

    row: SheetRow
    start: float
    end: float
    bars: DrawnColumnBars
    ties: Ties
    spacing: float


Stretch = TypeVar("Stretch", DrawnStretch, DrawnColumnStretch)


@value_record
class Schedule:
    """The bars on the drawings."""

    file: str
    members: dict[int, list[DrawnStretch]]  # by number; each list covers its member from end to end
    columns: dict[int, list[DrawnColumnStretch]]


def _heading(cell: Cell) -> tuple[str, str]:
    """Which column a cell names, or nothing, and its unit."""
    match = _WITH_UNIT.fullmatch(" ".join(re.sub(r"[_.:]", " ", str(cell)).upper().split()))
    assert match
    name = next((name for name, pattern in _HEADINGS.items() if re.fullmatch(pattern, match[1])), "")
    return name, (match[2] or match[3] or "mm").lower()


def _headings_in(cells: list[Cell]) -> int:
    return len({_heading(cell)[0] for cell in cells if isinstance(cell, str) and cell} - {""})


def read_schedule(path: Path, model: Model) -> Schedule:
    """From CSV, or from every sheet of a workbook that has the headings. Raises `InputError`."""
    reader, found_headings = _ScheduleReader(str(path), model), False
    for rows in read_sheets(path, _headings_in):
        columns: dict[str, tuple[int, str]] = {}
        for row in rows:
            if _headings_in(row.cells) >= 3:
                columns, found_headings = reader.columns(row), True
            elif columns:
                reader.read(row, columns)
    if not found_headings:
        raise unreadable(
            path,
            "no row of headings is found: expected member, from (mm), to (mm), bottom, top, side, stirrups; "
            "or for columns member, bars, ties",
        )
    members, of_columns = {}, {}
    if not reader.problems:
        members = {number: reader.joined(number, each) for number, each in reader.stretches.items()}
        of_columns = {number: reader.joined(number, each) for number, each in reader.of_columns.items()}
    if reader.problems:
        raise InputError(list(dict.fromkeys(reader.problems))[: limits.REPORTED_PROBLEMS])
    if not members and not of_columns:
        raise unreadable(path, "the schedule gives no bars under its headings")
    return Schedule(str(path), members, of_columns)


class _ScheduleReader:
    """Gathers each member's stretches, and every fault."""

    def __init__(self, file: str, model: Model) -> None:
        self.file, self.model = file, model
        self.lengths = dict(zip(model.structure.members.ids.tolist(), model.structure.lengths.tolist()))
        self.stretches: dict[int, list[DrawnStretch]] = {}
        self.of_columns: dict[int, list[DrawnColumnStretch]] = {}
        self.circles = set(model.structure.members.ids[model.structure.has_shape(Shape.CIRCLE)].tolist())
        self.problems: list[Problem] = []
        self.members_above: list[int] = []

    def _fault(self, row: SheetRow, message: str) -> None:
        where = f"sheet {row.sheet}, " if row.sheet else ""
        self.problems.append(Problem(self.file, row.number, f"{where}row {row.number}: {message}", row.text))

    def columns(self, row: SheetRow) -> dict[str, tuple[int, str]]:
        """The position and the unit of each; none if the headings cannot be used."""
        found: dict[str, tuple[int, str]] = {}
        self.members_above = []
        for position, (name, unit) in enumerate(map(_heading, row.cells)):
            if name in found:
                self._fault(
                    row,
                    f"cells {row.cell_name(found[name][0])} and {row.cell_name(position)} both "
                    f"head the column {name}",
                )
            elif name:
                found[name] = position, unit
        for_columns = "bars" in found and not {"bottom", "top"} & set(found)
        if for_columns and "stirrups" in found:
            found.setdefault("ties", found.pop("stirrups"))
        if missing := [name for name in (_FOR_COLUMNS if for_columns else _FOR_BEAMS) if name not in found]:
            self._fault(row, f"the headings lack {', '.join(missing)}")
        return {} if missing else found

    def read(self, row: SheetRow, columns: dict[str, tuple[int, str]]) -> None:
        def cell(name: str) -> Cell:
            return (
                row.cells[columns[name][0]] if name in columns and columns[name][0] < len(row.cells) else ""
            )

        def parsed(name: str, parse: Callable[[str], Value]) -> Value:
            try:
                return parse(_text(cell(name), may_be_a_number=name not in _REINFORCEMENT))
            except (BadSpelling, UsageError) as error:
                raise BadSpelling(f"cell {row.cell_name(columns[name][0])} ({name}): {error}") from None

        if all(
            cell(name) == "" for name in _REINFORCEMENT
        ):  # a title, a remark, or a member left to be filled in
            self.members_above = []
            return
        try:
            if cell("member") != "":
                self.members_above = parsed("member", self._members)
            elif not self.members_above or cell("from") == "":
                raise BadSpelling(f"cell {row.cell_name(columns['member'][0])} names no member")
            places = [
                [
                    parsed(name, partial(_place, unit=columns[name][1], length=self.lengths[member]))
                    if cell(name) != ""
                    else whole
                    for name, whole in (("from", 0.0), ("to", self.lengths[member]))
                ]
                for member in self.members_above
            ]
            if cell("bars") == cell("ties") == "" or (cell("ties") == "" and (cell("bottom") or cell("top"))):
                bars = parsed("bottom", read_bars), parsed("top", read_bars), parsed("side", read_side_bars)
                stirrups = parsed("stirrups", lambda text: read_stirrups(text, self.model.units))
                for member, (start, end) in zip(self.members_above, places):
                    self.stretches.setdefault(member, []).append(
                        DrawnStretch(row, start, end, *bars, stirrups)
                    )
            elif "bars" not in columns or any(cell(name) for name in ("bottom", "top", "side")):
                raise BadSpelling("a column's row has bars and ties, and a beam's bottom, top and stirrups")
            else:
                main = parsed("bars", read_column_bars)
                ties = parsed(
                    "ties" if cell("ties") or "stirrups" not in columns else "stirrups",
                    partial(read_ties, units=self.model.units),
                )
                for member, (start, end) in zip(self.members_above, places):
                    if member not in self.circles and (main.count % 2 or ties[0].spiral):
                        raise BadSpelling(
                            f"member {member} is no circle: it needs an even number of bars, and ties"
                        )
                    self.of_columns.setdefault(member, []).append(
                        DrawnColumnStretch(row, start, end, main, *ties)
                    )
            if both := [
                member
                for member in self.members_above
                if member in self.stretches and member in self.of_columns
            ]:
                raise BadSpelling(
                    f"member {both[0]} has the bars of a beam in one row, and of a column in another"
                )
        except BadSpelling as error:
            self._fault(row, str(error))

    def _members(self, text: str) -> list[int]:
        """From `3`, `1, 4-9` or `1 TO 5`. A range may span unused numbers, but its ends must be members."""
        plain = re.sub(r" ?(?:-|–|\bTO\b) ?", "-", text.upper().strip("[] "))
        members = []
        for part in re.split(r"(?:[ ,;&]|\bAND\b)+", plain):
            if not (match := re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", part)) or int(match[1]) > int(
                match[2] or match[1]
            ):
                raise BadSpelling(
                    f"{text!r} is not a member's number in the model, nor a list such as 1, 4-9"
                )
            low, high = int(match[1]), int(match[2] or match[1])
            if unknown := [number for number in (low, high) if number not in self.lengths]:
                raise BadSpelling(f"the model has no member {unknown[0]}")
            members += (
                [low] if low == high else sorted(number for number in self.lengths if low <= number <= high)
            )
        return list(dict.fromkeys(members))

    def joined(self, member: int, unsorted: list[Stretch]) -> list[Stretch]:
        """In order, with ends that are typed within rounding of each other made to meet."""
        stretches: list[Stretch] = sorted(unsorted, key=lambda each: (each.start, each.end))
        length: float = self.lengths[member]
        show = partial(self.model.units.show, kind="length")
        for each in stretches:
            if each.end <= each.start or each.start < -_ROUNDING or each.end > length + _ROUNDING:
                message = (
                    f"from {show(each.start)} to {show(each.end)} is no stretch of member {member}, "
                    f"which is {show(length)} long"
                )
                self._fault(each.row, message)
                return []
        if stretches[0].start > _ROUNDING:
            self._fault(
                stretches[0].row,
                f"member {member} has a gap, with no row from 0 to {show(stretches[0].start)}",
            )
        for before, after in pairwise(stretches):
            if after.start > before.end + _ROUNDING:
                self._fault(
                    after.row,
                    f"member {member} has a gap, with no row from {show(before.end)} to {show(after.start)}",
                )
            elif after.start < before.end - _ROUNDING:
                both = f"from {show(after.start)} to {show(min(before.end, after.end))}"
                self._fault(
                    after.row,
                    f"member {member} has an overlap with row {before.row.number}, {both}: "
                    "give each stretch all its bars in one row",
                )
        if (last := max(stretches, key=lambda each: each.end)).end < length - _ROUNDING:
            self._fault(
                last.row,
                f"member {member} has a gap, with no row from {show(last.end)} to its end at {show(length)}",
            )
        borders = [0.0, *(min(max(each.start, 0.0), length) for each in stretches[1:]), length]
        return [
            replace(each, start=start, end=end) for each, (start, end) in zip(stretches, pairwise(borders))
        ]


def _text(cell: Cell, may_be_a_number: bool) -> str:
    text = f"{cell:.10g}" if isinstance(cell, float) else str(cell).lstrip("'")
    is_serial = not may_be_a_number and text.isdigit() and _SERIAL_DATES[0] < int(text) < _SERIAL_DATES[1]
    if isinstance(cell, datetime.date) or is_serial or _DATE.fullmatch(text):
        retype = "'1-4 with the apostrophe, or 1 to 4" if may_be_a_number else "3-20mm or 3T20, not 3-20"
        raise BadSpelling(
            f"Excel has turned what was typed into a date ({text[:10]}). "
            f"Format the column as Text, and type {retype}"
        )
    return text


def _place(text: str, unit: str, length: float) -> float:
    """In mm. `1,500` and `1.500` are thousands of mm where the member is that long."""
    thousands = _THOUSANDS.fullmatch(text)
    if thousands and unit == "mm" and int(thousands[1] + thousands[2]) <= length + _ROUNDING:
        text = "".join(thousands.groups(""))
    text = text.replace(",", ".")
    return parse_quantity(
        f"{text}{unit}" if text[-1].isdigit() or text[-1] == "." else text, "length", "place"
    )
