"""The joints, members and plates while they are being read: tables that grow by a row at a time."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Generic, NamedTuple, TypeAlias, TypeVar

import numpy as np

from staadcheck import limits
from staadcheck.arrays import Floats, Indices, Numbers, Rows
from staadcheck.staad.std.attributes import JointAttributes, MemberAttributes, PlateAttributes
from staadcheck.staad.std.values import BadValue, TooLarge, whole

Attributes = TypeVar("Attributes", bound=Rows, covariant=True)
_EVERY_ROW = slice(None)


class _Arrays(NamedTuple):
    """A table's definitions as arrays, kept until a row is added."""

    ids: Numbers  # (rows,)
    row_of: Indices  # (highest number + 1,)
    definitions: Floats  # (rows, width)


class NumberedTable(ABC, Generic[Attributes]):
    """Things that STAAD numbers, with a row for each in the order of definition."""

    def __init__(self, noun: str, limit: int, width: int, defaults: Callable[[int], Attributes]) -> None:
        self.noun = noun
        # By number: a joint's coordinates in mm, or the joint numbers of a member or plate.
        self.definitions: dict[int, tuple[float, ...]] = {}
        self.lines: list[int] = []
        self._limit = limit
        self._width = width  # of a definition
        self._defaults = defaults
        self._attributes = defaults(0)
        self._rows_with_attributes = 0
        self._cached_arrays: _Arrays | None = None

    def __len__(self) -> int:
        return len(self.definitions)

    def require_room(self, count: int) -> None:
        """Raise `TooLarge` if this many more rows would pass the limit."""
        if len(self.definitions) + count > self._limit:
            raise TooLarge(f"this makes {len(self) + count:,} {self.noun}s; the limit is {self._limit:,}")

    def add(self, label: float, definition: tuple[float, ...], line: int) -> None:
        """Add a row. A number may be defined again, but only in the same way."""
        key = whole(label, f"{self.noun} number")
        if key in self.definitions:
            if self.definitions[key] != definition:
                raise BadValue(f"{self.noun} {key} is defined twice, in two different ways")
            return
        self.require_room(1)
        self.definitions[key] = definition
        self.lines.append(line)
        self._cached_arrays = None

    def can_take(self, labels: Numbers) -> bool:
        """Whether `add` would take each of these as a new row."""
        new = set(labels.tolist()) - self.definitions.keys()
        in_range = labels.min() >= 1 and labels.max() <= limits.HIGHEST_NUMBER
        return bool(in_range) and len(labels) == len(new) <= self._limit - len(self)

    def add_all(self, labels: Numbers, definitions: Floats, lines: list[int]) -> None:
        """Rows that it `can_take`."""
        self.definitions.update(zip(labels.tolist(), zip(*definitions.T.tolist())))
        self.lines += lines
        self._cached_arrays = None

    @property
    def _arrays(self) -> _Arrays:
        if self._cached_arrays is None:
            ids = np.array(list(self.definitions), dtype=int)
            row_of = np.full(ids.max(initial=0) + 1, -1)
            row_of[ids] = np.arange(len(ids))
            definitions = np.array(list(self.definitions.values()), dtype=float).reshape(-1, self._width)
            self._cached_arrays = _Arrays(ids, row_of, definitions)
        return self._cached_arrays

    @property
    def ids(self) -> Numbers:
        return self._arrays.ids

    @property
    def row_of(self) -> Indices:
        """Indexed by number: its row, or -1 for a number that is not used."""
        return self._arrays.row_of

    @property
    def attributes(self) -> Attributes:
        """Arrays that handlers write into. Rows added since the last use start with the defaults."""
        if added := len(self) - self._rows_with_attributes:
            self._attributes = self._attributes.concatenate([self._attributes, self._defaults(added)])
            self._rows_with_attributes = len(self)
        return self._attributes

    def row(self, label: float) -> int:
        """The row of a number, which must exist."""
        if label not in self.definitions:
            raise BadValue(f"{self.noun} {label:g} does not exist")
        return int(self.row_of[int(label)])

    def within(self, entry: range) -> Indices:
        """The rows of a range of numbers; unused numbers are skipped."""
        rows = self.row_of[entry.start : entry.stop : entry.step]
        return rows[rows >= 0]

    @abstractmethod
    def coordinates(self, rows: Indices | slice = _EVERY_ROW) -> Floats:
        """(rows, joints of each, 3) mm."""


Table: TypeAlias = NumberedTable[Rows]  # of joints, members or plates


class JointTable(NumberedTable[JointAttributes]):
    """Joints, each defined by its coordinates."""

    def __init__(self) -> None:
        super().__init__("joint", limits.JOINTS, 3, JointAttributes.defaults)

    @property
    def xyz(self) -> Floats:
        """(joints, 3) mm."""
        return self._arrays.definitions

    def coordinates(self, rows: Indices | slice = _EVERY_ROW) -> Floats:
        return self.xyz[rows, None]


class ElementTable(NumberedTable[Attributes]):
    """Members or plates, each defined by the joints that it connects."""

    joints: JointTable

    def joint_rows(self, rows: Indices | slice = _EVERY_ROW) -> Indices:
        """(rows, joints of each)."""
        return self.joints.row_of[self.joint_numbers(rows)]

    def joint_numbers(self, rows: Indices | slice = _EVERY_ROW) -> Numbers:
        """(rows, joints of each)."""
        return self._arrays.definitions[rows].astype(int)

    def coordinates(self, rows: Indices | slice = _EVERY_ROW) -> Floats:
        return self.joints.xyz[self.joint_rows(rows)]


class MemberTable(ElementTable[MemberAttributes]):
    """Members, each from its start joint to its end joint."""

    def __init__(self, joints: JointTable) -> None:
        super().__init__("member", limits.MEMBERS, 2, MemberAttributes.defaults)
        self.joints = joints

    def chords(self, rows: Indices) -> Floats:
        """(rows, 3) mm from the start joint to the end joint, without offsets."""
        ends = self.coordinates(rows)
        return ends[:, 1] - ends[:, 0]


class PlateTable(ElementTable[PlateAttributes]):
    """Plates, each with four corner joints; a triangle repeats its third."""

    def __init__(self, joints: JointTable) -> None:
        super().__init__("plate", limits.PLATES, 4, PlateAttributes.defaults)
        self.joints = joints
