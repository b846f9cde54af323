"""Array types, records of arrays, and the few array helpers that several layers share."""

from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeAlias, TypeGuard, TypeVar

import numpy as np
from numpy.typing import NDArray

from staadcheck.records import record

if TYPE_CHECKING:
    from scipy.spatial import KDTree

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]  # rows of another array
Numbers: TypeAlias = NDArray[np.int64]  # as STAAD numbers joints, members and loads; line numbers too
Counts: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]
Objects: TypeAlias = NDArray[np.object_]  # the field's comment says of what
Texts: TypeAlias = NDArray[np.object_]  # of str
Real: TypeAlias = float | Floats
Element = TypeVar("Element", bound=np.generic)


@record
class Rows:
    """Base of a record whose fields all have the same rows: each is an array, or such a record."""

    row_shape: ClassVar[tuple[int, ...]] = ()  # of one row of each array, where that is not a single value

    def take(self, rows: Indices | Mask | tuple[Indices, Indices]) -> Self:
        parts = (getattr(self, field.name) for field in fields(self))
        return type(self)(
            *(part.take(rows) if isinstance(part, Rows) else rows_of(part, rows) for part in parts)
        )

    def put(self, rows: Indices | Mask, other: Self) -> None:
        """Overwrite some rows with all the rows of `other`."""
        for field in fields(self):
            own, new = getattr(self, field.name), getattr(other, field.name)
            if isinstance(own, Rows):
                own.put(rows, new)
            else:
                own[rows] = new

    @classmethod
    def concatenate(cls, records: Sequence[Self]) -> Self:
        """The rows of one or more records, one after another."""
        joined = []
        for field in fields(cls):
            parts = [getattr(record, field.name) for record in records]
            nested = isinstance(parts[0], Rows)
            joined.append(type(parts[0]).concatenate(parts) if nested else np.concatenate(parts))
        return cls(*joined)

    @classmethod
    def blank(cls, *shape: int) -> Self:
        """A record with every field of this shape, holding NaN, None, False or 0 as its type allows."""
        blanks: dict[object, object] = {Floats: np.nan, Objects: None, Mask: False, Counts: 0}
        kinds = [field.type for field in fields(cls)]
        return cls(
            *(
                kind.blank(*shape) if _is_record(kind) else np.full(shape + cls.row_shape, blanks[kind])
                for kind in kinds
            )
        )


def rows_of(array: NDArray[Element], rows: Indices | Mask | tuple[Indices, Indices]) -> NDArray[Element]:
    """`array[rows]`, by a route that is twice as quick for whole rows.

    A table that is stored column by column stays so. Forces (sections, loads) are, because numpy then finds
    each section's largest ten times as quickly.
    """
    if array.ndim < 2 or not isinstance(rows, np.ndarray) or rows.ndim > 1:
        return array[rows]
    if rows.dtype == bool:
        rows = np.arange(len(array))[rows]
    if array.flags.c_contiguous:
        return array.take(rows, axis=0)
    return array.T.take(rows, axis=-1).T if array.flags.f_contiguous else array[rows]


def row_max(values: Floats) -> Floats:
    """`values.max(axis=1)` of (n, m), by the quickest route for the way that it is stored."""
    if values.size and not values.strides[1]:  # one column, broadcast
        return values[:, 0].copy()
    if values.size and values.flags.c_contiguous:
        return np.maximum.reduceat(values.ravel(), np.arange(0, values.size, values.shape[1]))
    return values.max(axis=1)


def interpolated(x: Real, known_x: Sequence[float] | Floats, known_y: Sequence[float] | Floats) -> Floats:
    """`np.interp`, which keeps a table that is stored column by column so."""
    if np.isfortran(x := np.asarray(x)):
        return np.interp(x.T, known_x, known_y).T
    return np.interp(x, known_x, known_y)


def _is_record(kind: object) -> TypeGuard[type[Rows]]:
    return isinstance(kind, type) and issubclass(kind, Rows)


def filled(shape: int | tuple[int, ...], value: object) -> Objects:
    """Like `np.full`, but an enum member or a tuple stays what it is."""
    array = np.empty(shape, dtype=object)
    array.fill(value)
    return array


def sum_by(index: Indices, values: Floats, size: int) -> Floats:
    """Add up the rows of `values` that share an index."""
    width = int(np.prod(values.shape[1:]))
    cells = index if width == 1 else (np.asarray(index)[:, None] * width + np.arange(width)).ravel()
    total = np.bincount(cells, weights=values.ravel(), minlength=size * width)
    return total.astype(float, copy=False).reshape(size, *values.shape[1:])


def argmax_by(index: Indices, values: Floats) -> Indices:
    """Position of the first largest value in each run of a sorted index. NaN counts as the largest."""
    if not len(index):
        return np.empty(0, dtype=int)
    largest = np.full(index[-1] + 1, -np.inf)
    with np.errstate(invalid="ignore"):
        np.maximum.at(largest, index, values)
    rows = np.flatnonzero((values == largest[index]) | np.isnan(values))
    return rows[starts_run(index[rows])]


def starts_run(values: Indices) -> Mask:
    """True where a value differs from the one before it, and at the first."""
    starts = np.ones(len(values), dtype=bool)
    starts[1:] = values[1:] != values[:-1]
    return starts


def distinct(values: Indices) -> Indices:
    """`np.unique`, which for whole numbers takes a route that is ten times slower."""
    ordered = np.sort(values)
    return ordered[starts_run(ordered)]


def groups(keys: Floats | Indices) -> Iterator[Indices]:
    """Positions of each distinct value (or row) of `keys`."""
    if not len(keys):
        return
    columns = np.asarray(keys).reshape(len(keys), -1)
    order = np.lexsort(columns.T[::-1])
    ordered = columns[order]
    yield from np.split(order, np.flatnonzero((ordered[1:] != ordered[:-1]).any(axis=1)) + 1)


def kinds_of(records: Objects) -> tuple[list[Any], Indices]:
    """The distinct records, in the order in which they first come, and which of those each one equals.

    Most rows share a few objects, so each object is hashed once.
    """
    addresses = np.fromiter(map(id, records.tolist()), dtype=np.int64, count=len(records))
    _, first, same_object = np.unique(addresses, return_index=True, return_inverse=True)
    kinds: dict[Any, int] = {}
    kind = np.empty(len(first), dtype=int)
    for each in np.argsort(first).tolist():
        kind[each] = kinds.setdefault(records[first[each]], len(kinds))
    return list(kinds), kind[same_object]


def unit_vectors(vectors: Floats) -> Floats:
    """Vectors scaled to length one; a zero vector stays zero."""
    size = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return vectors / np.where(size > 0, size, 1.0)


def connected_groups(pairs: Indices, count: int) -> Indices:
    """For each of `count` things, the lowest of those to which a chain of `pairs` (n, 2) joins it."""
    group = np.arange(count)
    while (group[pairs[:, 0]] != group[pairs[:, 1]]).any():
        np.minimum.at(group, group[pairs].max(axis=1), group[pairs].min(axis=1))
        while (group[group] != group).any():
            group = group[group]
    return group


def kd_tree(points: Floats) -> "KDTree":
    """scipy.spatial is slow to import, and a bare frame never needs it."""
    from scipy.spatial import KDTree

    return KDTree(points)


def expand_ranges(first: Indices, last: Indices) -> tuple[Indices, Indices]:
    """For ranges that stop before `last`: which range each of their values is from, and the value."""
    counts = np.maximum(last - first, 0)
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, first[owner] + np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
