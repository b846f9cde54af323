"""Joint coordinates and the incidences of members and plates, typed, generated or repeated."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from staadcheck.model.structure import StructureType
from staadcheck.staad.std.handlers import handler, structural
from staadcheck.staad.std.state import Block, ReaderState
from staadcheck.staad.std.tables import Table
from staadcheck.staad.std.values import BadValue, numbers, padded, whole

_SHORTEST_MEMBER = 1e-3  # mm
_PLAIN_MEMBERS = re.compile(r"(?:\d{1,9} \d{1,9} \d{1,9} ; )*+", re.ASCII)
_FEWEST_AT_ONCE = 100

Row: TypeAlias = tuple[float, ...]  # a number, then its coordinates or its joints, as typed


@dataclass
class _GeometryBlock(Block):
    """Records of joints, members or plates, with what a REPEAT would copy."""

    last: list[Row] = field(default_factory=list)  # for REPEAT
    accumulated: list[Row] = field(default_factory=list)  # for REPEAT ALL
    after_repeat_all: bool = False
    line: int = 0  # of the last typed record
    shares_line: bool = False  # `last` follows another record on its line

    def add_typed(self, rows: list[Row], line: int) -> None:
        self.shares_line, self.line = line == self.line, line
        if self.after_repeat_all:  # the next REPEAT ALL copies only from here on
            self.accumulated = []
            self.after_repeat_all = False
        self.last = rows
        self.accumulated += rows


@dataclass
class _JointBlock(_GeometryBlock):
    """JOINT COORDINATES, with the system in which they are given."""

    cylindrical: bool = False  # r, angle, z
    reverse: bool = False  # r, y, angle
    origin: tuple[float, ...] = (0.0, 0.0, 0.0)  # mm


def _open(state: ReaderState, block: _GeometryBlock) -> None:
    if state.analysis.stages:
        state.block_model("changing the geometry after an analysis")
    state.block = block


@handler
def open_joints(state: ReaderState, words: str | None) -> None:
    state.geometry_units = state.geometry_units or state.units.system
    given = {word[:3] for word in (words or "").split()}
    if given - {"CYL", "REV", "NOC", "NOR", "BAN"}:
        raise BadValue("expected CYLINDRICAL, REVERSE, NOCHECK or NOREDUCE BAND after JOINT COORDINATES")
    _open(state, _JointBlock("joint_record", cylindrical="CYL" in given, reverse="REV" in given))


@handler
def open_members(state: ReaderState) -> None:
    _open(state, _GeometryBlock("member_record"))


@handler
def open_plates(state: ReaderState) -> None:
    _open(state, _GeometryBlock("plate_record"))


@handler
def solids(state: ReaderState) -> None:
    state.block_model("a solid element")
    state.has_solids = True
    state.skip_records()


def _numeric_records(state: ReaderState) -> Iterator[list[float]]:
    """The numbers of each record behind a RECORDS token. Each in turn becomes the current statement."""
    for statement in state.records:
        state.statement = statement
        yield numbers(statement.text)


def _start_repeat(
    state: ReaderState, table: Table, everything: str | None, count: float
) -> tuple[list[Row], int]:
    """The rows that a REPEAT or REPEAT ALL copies, and the number of copies."""
    block = state.current_block(_GeometryBlock)
    if block.shares_line and not everything:
        state.note_unconfirmed("REPEAT copies the last record alone, not the others on its line")
    block.shares_line = False
    rows = list(block.accumulated if everything else block.last)
    copies = whole(count, "number of repeats", lowest=0)
    if copies and not rows:
        raise BadValue("there is nothing before this REPEAT to repeat")
    table.require_room(copies * len(rows))
    if everything:
        block.after_repeat_all = True
        if not copies:  # REPEAT ALL 0 marks where the next one starts
            block.accumulated = []
    return rows, copies


def _add_joints(state: ReaderState, block: _JointBlock, rows: list[Row]) -> None:
    scale = state.units.length
    x0, y0, z0 = block.origin
    for label, x, y, z in rows:
        if block.reverse:
            x, z = x * math.cos(math.radians(z)), -x * math.sin(math.radians(z))
        elif block.cylindrical:
            x, y = x * math.cos(math.radians(y)), x * math.sin(math.radians(y))
        state.joints.add(label, (x * scale + x0, y * scale + y0, z * scale + z0), state.line)


def _joint_rows(state: ReaderState, values: list[float]) -> list[Row]:
    """One joint, or a line of them from a first, a last and an increment."""
    if len(values) in (6, 7) and state.structure_type != StructureType.SPACE:  # z is left out
        values = [*values[:3], 0.0, *values[3:6], 0.0, *values[6:]]
    if 2 <= len(values) <= 4:
        return [(*values, 0.0, 0.0)[:4]]
    if len(values) not in (8, 9):
        raise BadValue(f"expected a joint number and x y z, found {len(values)} numbers; is a ';' missing?")
    first, last = whole(values[0], "joint number"), whole(values[4], "joint number")
    step = whole(values[8], "joint increment") if len(values) == 9 else 1
    if last <= first or (last - first) % step:
        raise BadValue(f"joints {first} to {last} cannot be generated in steps of {step}")
    count = (last - first) // step + 1
    state.joints.require_room(count)
    return [(round(label), *xyz) for label, *xyz in np.linspace(values[:4], values[4:8], count).tolist()]


@structural
def joints(state: ReaderState, _: str) -> None:
    block = state.current_block(_JointBlock)
    for values in _numeric_records(state):
        rows = _joint_rows(state, values)
        _add_joints(state, block, rows)
        block.add_typed(rows, state.line)


@structural
def repeat_joints(state: ReaderState, everything: str | None, text: str) -> None:
    block = state.current_block(_JointBlock)
    count, *shifts = numbers(text, 1)
    rows, copies = _start_repeat(state, state.joints, everything, count)
    while not shifts or len(shifts) % 3:
        shifts.append(0.0)
    for copy in range(copies):
        at = min(3 * copy, len(shifts) - 3)  # the last shift serves for all further copies
        dx, dy, dz = shifts[at : at + 3]
        step = max(row[0] for row in rows) - min(row[0] for row in rows) + 1
        if step != len(rows):
            state.note_unconfirmed("repeated joints keep the gaps in their numbers")
        rows = [(label + step, x + dx, y + dy, z + dz) for label, x, y, z in rows]
        _add_joints(state, block, rows)
        block.accumulated += rows
    block.last = rows


@handler
def joint_origin(state: ReaderState, text: str) -> None:
    origin = tuple(value * state.units.length for value in padded(text, 1, 3))
    state.current_block(_JointBlock).origin = origin


def _add_incidences(state: ReaderState, table: Table, rows: list[Row]) -> None:
    """Add members or plates, whose joints must exist and must not coincide."""
    places = state.joints.definitions
    for row in rows:
        points = []
        for joint in row[1:]:
            if joint not in places:
                raise BadValue(f"{table.noun} {row[0]:g} refers to joint {joint:g}, which does not exist")
            points.append(places[int(joint)])
        if table is state.members and math.dist(*points) < _SHORTEST_MEMBER:
            raise BadValue(
                f"member {row[0]:g} has zero length: joints {row[1]:g} and {row[2]:g} are at one point"
            )
        if table is state.plates and len(set(points)) < 3:
            raise BadValue(f"plate {row[0]:g} has no area")
        table.add(row[0], row[1:], state.line)


def _generated(table: Table, row: Row, last: float, increments: list[float]) -> list[Row]:
    """Members or plates from `row` to the number `last`. An increment of zero means one."""
    step = whole(increments[0] or 1, f"{table.noun} increment")
    joint_step = increments[1] or 1
    first, last = whole(row[0], f"{table.noun} number"), whole(last, f"{table.noun} number")
    if last < first:
        raise BadValue(f"{table.noun}s {first} to {last} cannot be generated: the numbers run backwards")
    count = (last - first) // step + 1
    table.require_room(count)
    return [(first + n * step, *(joint + n * joint_step for joint in row[1:])) for n in range(count)]


def _member_rows(state: ReaderState, values: list[float]) -> list[Row]:
    if not 3 <= len(values) <= 6:
        raise BadValue(f"expected a member number and two joints, found {len(values)} numbers")
    if len(values) == 3:
        return [tuple(values)]
    return _generated(state.members, tuple(values[:3]), values[3], [*values[4:], 0, 0])


def _plate_row(values: list[float]) -> Row:
    """A triangle repeats its third joint."""
    if len(values) not in (4, 5):
        raise BadValue(f"expected a plate number and three or four joints, found {len(values)} numbers")
    return (*values[:4], values[-1] or values[3])


def _add_plain_members(state: ReaderState, block: _GeometryBlock) -> None:
    """Take all but the last record at once, if each is a new member between two joints, as in any exported
    model. Otherwise they are all left to be read one by one, which says what is wrong."""
    records = state.records[:-1]
    text = "".join(f"{record.text} ; " for record in records)
    if len(records) < _FEWEST_AT_ONCE or not _PLAIN_MEMBERS.fullmatch(text):
        return
    typed = np.array(text.replace(";", "").split(), dtype=float).reshape(-1, 3)
    labels, ends = typed[:, 0].astype(int), typed[:, 1:].astype(int)
    if not state.members.can_take(labels) or not np.isin(ends, state.joints.ids).all():
        return
    start, end = state.joints.xyz[state.joints.row_of[ends.T]]
    if np.linalg.norm(end - start, axis=1).min() > 2 * _SHORTEST_MEMBER:
        state.members.add_all(labels, typed[:, 1:], [record.line for record in records])
        block.add_typed(list(zip(*typed.T.tolist())), records[-1].line)
        state.records = state.records[-1:]


@structural
def members(state: ReaderState, _: str) -> None:
    block = state.current_block(_GeometryBlock)
    _add_plain_members(state, block)
    for values in _numeric_records(state):
        rows = _member_rows(state, values)
        _add_incidences(state, state.members, rows)
        block.add_typed(rows, state.line)


@structural
def plates(state: ReaderState, _: str) -> None:
    block = state.current_block(_GeometryBlock)
    for values in _numeric_records(state):
        rows = [_plate_row(values)]
        _add_incidences(state, state.plates, rows)
        block.add_typed(rows, state.line)


@structural
def generate_plates(state: ReaderState, first: str, rest: str) -> None:
    last, *increments = padded(rest, 1, 3)
    rows = _generated(state.plates, _plate_row(numbers(first.removesuffix("TO"))), last, increments)
    _add_incidences(state, state.plates, rows)
    state.current_block(_GeometryBlock).add_typed(rows, state.line)


def _repeat_incidences(state: ReaderState, table: Table, everything: str | None, text: str) -> None:
    block = state.current_block(_GeometryBlock)
    count, step, joint_step = padded(text, 1, 3)
    rows, copies = _start_repeat(state, table, everything, count)
    if copies and not step:
        raise BadValue(
            f"expected the step of the {table.noun} numbers, and that of the joints, after the count"
        )
    for _ in range(copies):
        rows = [(row[0] + step, *(joint + joint_step for joint in row[1:])) for row in rows]
        _add_incidences(state, table, rows)
        block.accumulated += rows
    block.last = rows


@structural
def repeat_members(state: ReaderState, everything: str | None, text: str) -> None:
    _repeat_incidences(state, state.members, everything, text)


@structural
def repeat_plates(state: ReaderState, everything: str | None, text: str) -> None:
    _repeat_incidences(state, state.plates, everything, text)
