"""What every writer takes."""

from collections.abc import MutableMapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from staadcheck.records import value_record
from staadcheck.report.drift_plot import DriftPanel
from staadcheck.report.table import Table
from staadcheck.report.view import View
from staadcheck.review.exit_codes import ExitCode
from staadcheck.units import UnitSystem

if TYPE_CHECKING:
    from staadcheck.concrete.formulas import Step
    from staadcheck.report.load_plans import LoadPlan
    from staadcheck.report.plans import Plan
    from staadcheck.review.column_views import ColumnView

SCHEMA = 1  # of the JSON


@value_record
class LevelSheet:
    """One level of the report for the file."""

    title: str
    beams: View | None
    columns: View | None  # those that carry it
    plan: "Plan | None"


@dataclass
class Document:
    """The result of one command, ready to be written in any format."""

    command: str
    title: str
    units: UnitSystem
    verdict: str
    exit_code: ExitCode
    tables: MutableMapping[str, Table] = field(default_factory=dict)
    main: tuple[str, ...] = ()  # the tables that CSV holds
    fields: dict[str, Any] = field(default_factory=dict)  # JSON beside the tables
    record: dict[str, str] = field(default_factory=dict)  # what was checked, and with what
    results: list[tuple[str, Any, str]] = field(default_factory=list)  # single values, each with its unit
    detailed: bool = False  # whether people are shown the longest tables too
    not_checked: list[str] = field(default_factory=list)
    sheet: list[tuple[str, list["Step"]]] = field(default_factory=list)
    picture: dict[str, Any] = field(default_factory=dict)  # for the HTML report's drawings
    sketches: list[list[str] | View] = field(default_factory=list)  # the same in plain characters
    action: View | None = None  # the members that need it
    levels: list[LevelSheet] = field(default_factory=list)
    worst_columns: dict[str, "ColumnView"] = field(default_factory=dict)  # by title, for the workbook to draw
    load_plans: list["LoadPlan"] = field(default_factory=list)
    load_plans_note: str = ""  # how to read them
    drift_plot: list[DriftPanel] = field(default_factory=list)
    qualified: bool = False  # the verdict is not of the whole model as typed
    parts: list["Document"] = field(default_factory=list)  # one for each of several files
