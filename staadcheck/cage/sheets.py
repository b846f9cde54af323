"""The rows of a CSV file or an Excel workbook, as people save them."""

import csv
import datetime
import io
import unicodedata
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

from staadcheck import limits
from staadcheck.errors import unreadable
from staadcheck.records import value_record
from staadcheck.staad.text import decode, read_bytes

Cell: TypeAlias = str | float | datetime.date
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_COLUMNS = 200


@value_record
class SheetRow:
    """One row that is not empty."""

    sheet: str  # empty for a CSV file
    number: int
    cells: list[Cell]

    def cell_name(self, column: int) -> str:
        """As Excel shows it: `D7`."""
        letters = ""
        column += 1
        while column:
            column, last = divmod(column - 1, 26)
            letters = chr(ord("A") + last) + letters
        return f"{letters}{self.number}"

    @property
    def text(self) -> str:
        return ", ".join(f"{cell:g}" if isinstance(cell, float) else str(cell) for cell in self.cells).rstrip(
            ", "
        )


def read_sheets(path: Path, most_headings: Callable[[list[Cell]], int]) -> list[list[SheetRow]]:
    """The kind of file is told from its content. A CSV file's separator is the one under which
    `most_headings` finds the most in some row. Raises `InputError`."""
    data = read_bytes(path, limits.MODEL_BYTES)
    if data.startswith(_OLD_OFFICE):
        raise unreadable(
            path, "this is an old or a password-protected Excel file: save it as .xlsx or as CSV"
        )
    if data.startswith(_ZIP):
        return _workbook(path, data)
    lines = decode(data, str(path), keep_tabs=True).lines
    readings = [_separated(path, lines, separator) for separator in ",;\t|"]
    return [max(readings, key=lambda rows: max((most_headings(row.cells) for row in rows[:100]), default=0))]


def _separated(path: Path, lines: tuple[str, ...], separator: str) -> list[SheetRow]:
    reader, rows, number = (
        csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True),
        [],
        1,
    )
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                rows.append(SheetRow("", number, [_tidy(cell) for cell in cells]))
            number = reader.line_num + 1
    except csv.Error as error:
        raise unreadable(path, f"this is not CSV: {error}", number) from None
    return rows


def _cell(value: object) -> Cell:
    if isinstance(value, datetime.date):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else _tidy(str(value))


def _tidy(text: str) -> str:
    """With single spaces, and the plain form of each full-width digit and bracket."""
    return " ".join(unicodedata.normalize("NFKC", text.replace("″", '"')).split())


def _workbook(path: Path, data: bytes) -> list[list[SheetRow]]:
    import openpyxl

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that we do not use
            sheets = []
            for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()  # other programs write them wrongly
                rows = enumerate(sheet.iter_rows(max_col=_MOST_COLUMNS, values_only=True), 1)
                found = (
                    SheetRow(sheet.title, number, list(map(_cell, cells)))
                    for number, cells in rows
                    if any(c is not None for c in cells)
                )
                sheets.append([row for row in found if any(cell != "" for cell in row.cells)])
            return sheets
    except Exception as error:  # openpyxl has no error class of its own for a damaged file
        raise unreadable(
            path, f"this is not an .xlsx workbook, or it is damaged ({error}): save it again"
        ) from None
