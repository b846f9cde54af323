"""Formats, and writing a file whole or not at all. The larger writers are imported only when asked for."""

import contextlib
import os
from collections.abc import Iterable
from pathlib import Path

from staadcheck.errors import UsageError
from staadcheck.report.data import as_csv, as_json
from staadcheck.report.document import Document
from staadcheck.report.text import Screen, as_text

FORMATS = ("text", "json", "csv", "md", "html", "xlsx")
_SUFFIXES = {".htm": "html", ".markdown": "md", **{f".{name}": name for name in FORMATS}}


_NOT_WRITTEN = {
    **dict.fromkeys(
        (".pdf", ".xps", ".ps"), "write -o {name}.html, open it in a browser, and print it to PDF"
    ),
    **dict.fromkeys(
        (".docx", ".doc", ".odt", ".rtf", ".pptx", ".ppt"), "write -o {name}.html, which Word opens"
    ),
    **dict.fromkeys((".xls", ".xlsm", ".xlsb", ".ods"), "write -o {name}.xlsx"),
    **dict.fromkeys((".png", ".jpg", ".jpeg", ".svg", ".dxf", ".dwg"), "the drawings are in -o {name}.html"),
    **dict.fromkeys(
        (".xml", ".yaml", ".yml", ".zip", ".parquet"), "for data, write -o {name}.json or -o {name}.csv"
    ),
}


def format_for(path: Path | None, form: str | None) -> str:
    """The format asked for, else that of the suffix, else text. Raises `UsageError`."""
    if path and (instead := _NOT_WRITTEN.get(path.suffix.lower())):
        raise UsageError(f"cannot write {path.name}: {instead.format(name=path.stem)}")
    if form and form not in FORMATS:
        raise UsageError(f"unknown format {form!r}: use one of {', '.join(FORMATS)}")
    return form or _SUFFIXES.get(path.suffix.lower() if path else "", "text")


def render(document: Document, form: str, table: str | None, screen: Screen) -> str:
    if form == "xlsx":
        raise UsageError("an Excel workbook needs a file: add -o report.xlsx")
    if table and form != "csv":
        raise UsageError("--table chooses the table for CSV; other formats hold them all")
    if form == "text":
        return as_text(document, screen)
    if form == "md":
        from staadcheck.report.markdown import as_markdown

        return as_markdown(document)
    if form == "html":
        from staadcheck.report.html import as_html

        return as_html(document)
    return as_csv(document, table) if form == "csv" else as_json(document)


def as_bytes(document: Document, form: str, table: str | None) -> bytes:
    if form == "xlsx":
        from staadcheck.report.excel import as_excel

        return as_excel(document)
    # Excel reads a CSV file as UTF-8 only if it starts with the mark.
    return render(document, form, table, Screen(verbose=True)).encode(
        "utf-8-sig" if form == "csv" else "utf-8"
    )


def write_whole(path: Path, content: bytes, inputs: Iterable[str]) -> None:
    """Raises `UsageError`, leaving any earlier file as it was. `inputs` are never overwritten."""
    draft = path.parent / f".{os.urandom(16).hex()}.part"
    try:
        if path.suffix.lower() in (".std", ".anl") or (
            path.exists() and any(Path(n).exists() and path.samefile(n) for n in inputs)
        ):
            raise UsageError(f"{path} is an input, or is named like one; inputs are never overwritten")
        if path.exists() and not path.is_file():
            raise UsageError(f"cannot write {path}: it is not a file")
        if path.exists():
            path.open("ab").close()  # a read-only or locked file is refused, not replaced
        draft.write_bytes(content)
        os.replace(draft, path)
    except OSError as error:
        hint = (
            "; if it is open in Excel or another program, close it"
            if isinstance(error, PermissionError)
            else ""
        )
        raise UsageError(
            f"cannot write {path}: {error.strerror}{hint}. Any earlier file there is unchanged"
        ) from error
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
