"""Named columns, already in the units to be shown."""

from collections.abc import Callable, Iterable, Iterator, Mapping, MutableMapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Objects
from staadcheck.records import record
from staadcheck.units import UnitSystem

if TYPE_CHECKING:
    import pandas as pd

# Any other kind of column is a kind of quantity.
TEXT, INTEGER, LIST, FLAG = "text", "integer", "list", "flag"


@record
class Column:
    """One field of a table."""

    values: Floats | Objects  # floats with NaN, or objects with None
    kind: str
    unit: str = ""

    def plain(self) -> list[Any]:
        """Python values, with None for what is missing."""
        if self.kind in (TEXT, LIST):
            return self.values.tolist()
        missing = ~np.isfinite(self.values)
        values = (
            np.where(missing, 0, self.values)
            .astype({INTEGER: int, FLAG: bool}.get(self.kind, float))
            .astype(object)
        )
        values[missing] = None
        return values.tolist()


def column(values: Iterable[object], kind: str, units: UnitSystem) -> Column:
    """From values in N and mm."""
    if kind in (TEXT, LIST):
        listed = values.tolist() if isinstance(values, np.ndarray) else values
        cells = [None if cell != cell or cell == "" else cell for cell in listed]
        if kind == TEXT:  # an enum is shown as its public string
            cells = [cell if cell is None else str(cell) for cell in cells]
        return Column(np.fromiter(cells, dtype=object, count=len(cells)), kind)
    numbers = np.asarray(values if isinstance(values, np.ndarray) else list(values), dtype=float)
    return Column(units.out(numbers, kind) + 0.0, kind, units.label(kind))


@record
class Table:
    """Columns of equal length, by their public names."""

    columns: dict[str, Column]

    @staticmethod
    def of(rows: Sequence[Mapping[str, object]], kinds: Mapping[str, str], units: UnitSystem) -> "Table":
        return Table(
            {name: column([row.get(name) for row in rows], kind, units) for name, kind in kinds.items()}
        )

    @staticmethod
    def stacked(tables: Sequence["Table"], label: str | None = None, labels: Sequence[str] = ()) -> "Table":
        """One under another, with a first column that says which each row is from."""
        shapes = {name: shape for table in tables for name, shape in table.columns.items()}

        def joined(name: str) -> Floats | Objects:
            blank = None if shapes[name].kind in (TEXT, LIST) else np.nan
            parts = [table[name] if name in table.columns else np.full(len(table), blank) for table in tables]
            return np.concatenate(parts, dtype=object if blank is None else float)

        columns = {n: Column(joined(n), c.kind, c.unit) for n, c in shapes.items()}
        first = (
            {label: Column(np.repeat(np.array(labels, object), [len(t) for t in tables]), TEXT)}
            if label
            else {}
        )
        return Table(first | columns)

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())).values) if self.columns else 0

    def __getitem__(self, name: str) -> Floats | Objects:
        return self.columns[name].values

    def numbers(self, name: str) -> Floats:
        """A column that is not text."""
        return np.asarray(self[name], dtype=float)

    def take(self, rows: Indices | Mask) -> "Table":
        return Table({name: Column(c.values[rows], c.kind, c.unit) for name, c in self.columns.items()})

    def only(self, names: Iterable[str]) -> "Table":
        return Table({name: self.columns[name] for name in names if name in self.columns})

    def without_blanks(self) -> "Table":
        return self.only(
            name for name, c in self.columns.items() if any(v not in (None, []) for v in c.plain())
        )

    def headings(self) -> list[str]:
        return [f"{name} ({c.unit})" if c.unit else name for name, c in self.columns.items()]

    def rows(self) -> Iterable[tuple[Any, ...]]:
        return zip(*(c.plain() for c in self.columns.values()))

    def records(self) -> list[dict[str, Any]]:
        return [dict(zip(self.columns, row)) for row in self.rows()]

    def frame(self) -> "pd.DataFrame":
        import pandas as pd

        def series(c: Column) -> Any:
            if c.kind == FLAG:
                return (
                    c.values.astype(bool)
                    if np.isfinite(c.values).all()
                    else pd.array(c.plain(), dtype="boolean")
                )
            if c.kind == INTEGER:
                return (
                    c.values.astype(int)
                    if np.isfinite(c.values).all()
                    else pd.array(c.values.astype(float), dtype="Int64")
                )
            return pd.Series(c.values, dtype=c.values.dtype, copy=True)

        return pd.DataFrame({name: series(c) for name, c in self.columns.items()})


class Tables(MutableMapping[str, Table]):
    """By name. Most outputs show only a few, so one can be given as the function that makes it."""

    def __init__(self, tables: Mapping[str, Table | Callable[[], Table]]) -> None:
        self._tables = dict(tables)

    def __getitem__(self, name: str) -> Table:
        table = self._tables[name]
        if callable(table):
            table = self._tables[name] = table()
        return table

    def __contains__(self, name: object) -> bool:
        return name in self._tables

    def __setitem__(self, name: str, table: Table) -> None:
        self._tables[name] = table

    def __delitem__(self, name: str) -> None:
        del self._tables[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._tables)

    def __len__(self) -> int:
        return len(self._tables)
