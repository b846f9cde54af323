"""JSON and CSV."""

import json
import re
from typing import Any

import numpy as np

from staadcheck.errors import UsageError
from staadcheck.report.cells import list_text, printable
from staadcheck.report.document import SCHEMA, Document
from staadcheck.report.table import FLAG, INTEGER, LIST, TEXT, Column, Table

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")


def as_dict(document: Document) -> dict[str, Any]:
    head = {
        "schema": SCHEMA,
        "units": document.units.name,
        "verdict": document.verdict,
        "exit_code": int(document.exit_code),
    }
    if document.parts:
        return head | {"files": [as_dict(part) for part in document.parts]}
    steps = [{"section": title, **vars(step)} for title, part in document.sheet for step in part]
    for step in steps:
        del step["value"]
    return (
        head
        | document.fields
        | {name: t.records() for name, t in document.tables.items()}
        | ({"not_checked": document.not_checked} if document.not_checked else {})
        | ({"sheet": steps} if steps else {})
    )


def as_json(document: Document) -> str:
    return json.dumps(as_dict(document), allow_nan=False) + "\n"


def _quoted(text: str) -> str:
    # A spreadsheet would run a cell that starts like a formula.
    text = "'" + printable(text) if _FORMULA.match(text) else printable(text)
    return '"' + text.replace('"', '""') + '"' if re.search(r'[,;"\n]', text) else text


def _cells(column: Column) -> list[str]:
    if column.kind == LIST:
        # A leading bracket keeps Excel from reading 1-4 as a date.
        return [_quoted(f"[{list_text(value)}]") if value else "" for value in column.values]
    if column.kind == FLAG:
        return ["" if value is None else str(value) for value in column.plain()]
    if column.kind == TEXT:
        texts = {value: "" if value is None else _quoted(str(value)) for value in set(column.values.tolist())}
        return list(map(texts.__getitem__, column.values.tolist()))
    numbers, inverse = np.unique(column.values, return_inverse=True)
    form = "%d" if column.kind == INTEGER else "%.10g"
    finite = np.isfinite(numbers)
    cells = np.full(len(numbers), "", dtype=object)
    # One call for them all takes half the time.
    cells[finite] = (f"{form} " * finite.sum() % tuple(numbers[finite].tolist())).split()
    return cells[inverse].tolist()


def as_csv(document: Document, name: str | None = None) -> str:
    if document.results and not name:
        names, values, _ = zip(*document.results)
        return f"{','.join(names)}\n{','.join('' if value is None else str(value) for value in values)}\n"
    if name and name not in document.tables:
        raise UsageError(f"there is no table {name!r} here: use one of {', '.join(document.tables)}")
    names = (name,) if name else document.main or tuple(document.tables)[:1]
    chosen = [document.tables[n] for n in names]
    table = chosen[0] if len(chosen) == 1 else Table.stacked(chosen, "table", names)
    rows = zip(*map(_cells, table.columns.values()))
    return "\n".join([",".join(table.columns), *map(",".join, rows)]) + "\n"
