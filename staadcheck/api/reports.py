"""What the public functions return."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from staadcheck.errors import UsageError
from staadcheck.report import files
from staadcheck.report.data import as_dict
from staadcheck.report.document import Document
from staadcheck.report.text import USUAL_WIDTH, Screen
from staadcheck.units import SI, UnitSystem

if TYPE_CHECKING:
    import pandas as pd

PathLike = str | os.PathLike[str]
# From the units (None for the model's own) and whether to illustrate.
Builder = Callable[[UnitSystem | None, bool], Document]


class Report:
    """A command's result. Each table of its JSON is an attribute holding a DataFrame; each other key is
    an attribute too. Numbers are SI unless `units="us"` was given."""

    def __init__(self, build: Builder, units: UnitSystem | None, inputs: Sequence[str] = ()) -> None:
        self._build, self._units, self._inputs = build, units, inputs

    @cached_property
    def _document(self) -> Document:
        return self._build(self._units or SI, False)

    @cached_property
    def _values(self) -> dict[str, Any]:
        return as_dict(replace(self._document, tables={}, parts=[]))

    @property
    def exit_code(self) -> int:
        """0 all checked and sound, 1 a failure, 2 an unreadable file, 3 something not checked."""
        return int(self._document.exit_code)

    @property
    def verdict(self) -> str:
        return self._document.verdict

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_"):
            if name in self._values:
                return self._values[name]
            if name in self._document.tables:
                frame: pd.DataFrame = self._document.tables[name].frame()
                return self.__dict__.setdefault(name, frame)
        raise AttributeError(f"this report has no {name!r}")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._document.tables, *self._values]

    def __repr__(self) -> str:
        return f"<staadcheck.Report {self.verdict}>"

    def _for(self, form: str) -> Document:
        """Data formats are SI; those for reading follow the model."""
        if form in ("json", "csv"):
            return self._document
        return self._build(self._units, form != "text")

    def to_dict(self) -> dict[str, Any]:
        """The JSON, as Python values."""
        return as_dict(self._document)

    def render(
        self,
        format: str = "text",
        *,
        table: str | None = None,
        verbose: bool = False,
        width: int = USUAL_WIDTH,
    ) -> str:
        """As text, json, csv, md or html. `table` names the one for CSV.

        Text is `width` characters wide, and has its notes and whole tables only if `verbose`.
        """
        form = files.format_for(None, format)
        return files.render(self._for(form), form, table, Screen(width, verbose))

    def write(self, path: PathLike, format: str | None = None, *, table: str | None = None) -> None:
        """To a file, whole or not at all. The format, xlsx included, follows the suffix unless given.

        Text in a file is verbose.
        """
        form = files.format_for(Path(path), format)
        files.write_whole(Path(path), files.as_bytes(self._for(form), form, table), self._inputs)

    def plot(self, path: PathLike) -> None:
        """A sweep's required steel against its first assumption, as .png or .svg."""
        from staadcheck.report.plot import sweep_plot

        form = Path(path).suffix.lower().lstrip(".")
        if self._document.command != "sweep" or form not in ("png", "svg"):
            raise UsageError("only a sweep has a plot, and its file must end in .png or .svg")
        if not (picture := sweep_plot(self._for("text"), form)):
            raise UsageError("no member has any required steel to plot")
        files.write_whole(Path(path), picture, self._inputs)
