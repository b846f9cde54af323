"""The public functions that check and audit one model."""

from collections.abc import Iterable, Mapping

from staadcheck.api.arguments import (
    NumberList,
    drawn_bars,
    fraction,
    open_files,
    optional_units,
    read_options,
)
from staadcheck.api.reports import PathLike, Report
from staadcheck.report.commands.check import check_document, lint_document
from staadcheck.report.commands.heading import add_takedown
from staadcheck.report.document import Document
from staadcheck.review.finding_filter import FindingFilter
from staadcheck.review.pipeline import Progress, audit_alone, no_progress, review_model
from staadcheck.units import UnitSystem


def check(
    file: PathLike,
    *,
    anl: PathLike | bool = True,
    overrides: Mapping[str, object] | None = None,
    code: str | None = None,
    members: NumberList = None,
    loads: NumberList = None,
    units: str | None = None,
    tolerance: str | float | None = None,
    sections: PathLike | None = None,
    bars: PathLike | None = None,
    ignore: str | Iterable[str] = (),
    fail_on: str = "error",
    only: str | None = None,
    progress: Progress | None = None,
) -> Report:
    """Prove the beams and columns of one `.std` model, or of the model echoed in one `.anl`.

    It also audits the model, checks deflection and drift, and compares with STAAD's figures. A member's
    `assessment` is about the drawn bars, or else STAAD's; its `status` is about our own.

    The report has `beams`, `columns`, `comparisons`, `findings`, `stations`, `zones`, `checks`, `levels`,
    `lateral_cases` and `storeys`, and `changes` if there are `overrides`.
    `anl` is the output's path, True for the one beside the model, or False for none.
    `overrides` are assumptions with their units, such as `{"CLB": "65mm", "frame": "special"}`.
    `code` is `aci318-11`, `aci318-14`, `aci318-19` or `is456`, and `units` is `si` or `us`.
    `members` and `loads` are numbers, or text such as `"1,4-9"`. `only` is `beams` or `columns`.
    `tolerance` is for agreeing with STAAD, such as `"1%"`. `sections` is a CSV file of catalogue sections.
    `bars` is a schedule of the bars on the drawings, as CSV or Excel, to be proved.
    `ignore` hides rules, and `fail_on` is the least severity that gives exit code 1.
    `progress` is called with each stage's name and the fraction of the work done.
    Raises `InputError` for a file that cannot be read and `UsageError` for a bad argument.
    """
    rules_shown, system, share = FindingFilter.of(ignore, fail_on), optional_units(units), fraction(tolerance)
    progress = progress or no_progress
    progress("reading", 0.0)
    files = open_files(file, anl, sections)
    options = read_options(files, code, overrides, members, loads, only)
    review = review_model(files, options, share, rules_shown, progress, drawn_bars(files, bars))

    def build(shown: UnitSystem | None, illustrated: bool) -> Document:
        return check_document(review, shown or files.model.units, illustrated)

    return Report(build, system, files.paths)


def lint(
    file: PathLike,
    *,
    overrides: Mapping[str, object] | None = None,
    code: str | None = None,
    members: NumberList = None,
    loads: NumberList = None,
    units: str | None = None,
    sections: PathLike | None = None,
    ignore: str | Iterable[str] = (),
    fail_on: str = "error",
) -> Report:
    """The audit alone, which also works on a model that cannot be solved.

    The report has `findings`, `levels` and `lateral_cases`.
    """
    rules_shown, files = FindingFilter.of(ignore, fail_on), open_files(file, False, sections)
    model = files.model
    findings, takedown = audit_alone(files, read_options(files, code, overrides, members, loads), rules_shown)

    def build(shown: UnitSystem | None, illustrated: bool) -> Document:
        document = lint_document(model, findings, rules_shown.fail_on, shown or model.units)
        add_takedown(document, takedown, illustrated)
        return document

    return Report(build, optional_units(units), files.paths)
