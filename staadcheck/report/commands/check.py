"""The documents of `check`, `explain` and `lint`."""

from staadcheck.design.requests import Scope
from staadcheck.findings import Finding, Severity, counted, named
from staadcheck.model.model import Model
from staadcheck.report.beam_tables import (
    beams_table,
    changes_table,
    staad_columns,
    stations_table,
    zones_table,
)
from staadcheck.report.check_tables import assessment_fields, checks_table
from staadcheck.report.column_tables import columns_table, staad_fields
from staadcheck.report.commands.heading import add_takedown, model_document
from staadcheck.report.document import Document
from staadcheck.report.drift_plot import drift_panels
from staadcheck.report.drift_tables import storeys_table
from staadcheck.report.finding_tables import comparisons_table, findings_table, staad_column_figures
from staadcheck.report.table import Table, Tables
from staadcheck.review.assessment import Bars
from staadcheck.review.exit_codes import any_as_severe, exit_code_for, tally
from staadcheck.review.frame_hinges import frame_titles
from staadcheck.review.verdict import Review
from staadcheck.units import UnitSystem


def check_document(review: Review, units: UnitSystem, illustrated: bool = False) -> Document:
    """`illustrated` adds the assumptions and the drawings, for the report that is filed."""
    designs, output = review.designs, review.output
    document = model_document(review.model, "check", units, review.verdict, review.exit_code)
    asked = [(each.request, each.code) for each in designs.requests]
    asked += dict.fromkeys(zip(review.columns.requests, review.columns.codes))
    document.record["Code"] = ", ".join(
        dict.fromkeys(code.title for request, code in asked if code and request.will_be_designed)
        | dict.fromkeys(frame_titles(designs))
    )
    document.record["Load cases"] = "; ".join(
        dict.fromkeys(named("case", request.loads).partition(" ")[2] for request, _ in asked)
    )
    document.record["Options"], document.qualified = review.choices, bool(review.choices)
    document.record["Assumptions changed"] = str(designs.options.overrides) or "none"
    document.record["Scope"] = _scope(review)
    document.fields["overrides"] = designs.options.overrides.typed
    if review.schedule:
        document.record["Drawn bars"] = review.schedule.file
    if output:
        document.record["STAAD output"] = (
            f"{output.file} {f'({output.version})' if output.version else ''}".strip()
        )
        document.record["Output SHA-256"] = output.digest
        document.record["Tolerance"] = f"{100 * review.tolerance:g}% and half the last printed digit"
    document.fields["model"] |= {
        "output": output.file if output else None,
        "staad_version": (output and output.version) or None,
    }
    document.not_checked, document.main = (
        review.not_checked(),
        ("columns",) if designs.options.only is Scope.COLUMNS else ("beams",),
    )
    document.tables = Tables(
        {
            "beams": lambda: Table(
                beams_table(designs, units).columns
                | staad_columns(review, units).columns
                | assessment_fields(designs, review.assessed, units).columns
            ),
            "columns": lambda: Table(
                columns_table(review.columns, units).columns
                | staad_fields(review.columns, review.assessed_columns, units).columns
                | staad_column_figures(review.columns.numbers, review.comparisons, units).columns
                | assessment_fields(review.columns, review.assessed_columns, units).columns
            ),
            "comparisons": lambda: comparisons_table(review.comparisons, units),
            "findings": findings_table(review.findings, review.model, output, units),
            "stations": lambda: stations_table(designs, units),
            "zones": lambda: zones_table(designs, units),
            "checks": lambda: checks_table(review, units),
        }
    )
    add_takedown(document, review.takedown, illustrated)
    document.tables["storeys"] = storeys_table(review.drift, units)
    document.drift_plot = drift_panels(review.drift, units)
    if review.baseline:
        document.tables["changes"] = changes_table(review.baseline, designs, units)
    if illustrated:
        from staadcheck.report.illustrations import illustrate

        illustrate(document, review)
    return document


def _scope(review: Review) -> str:
    counts = (
        " and ".join(
            counted(len(members.numbers), members.noun) for members in review.members if len(members.numbers)
        )
        or "no member"
    )
    chosen = "that --member names" if review.designs.options.members else "that the model designs"
    reviewed = {Bars.DRAWN: "the drawn bars", Bars.STAAD: "STAAD's bars"}
    under_review = [
        words
        for bars, words in reviewed.items()
        if any((each.under_review == bars).any() for each in review.members)
    ]
    return f"{counts} {chosen}; under review: {' and '.join(under_review) or 'no bars but our own'}"


def lint_document(model: Model, findings: list[Finding], fail_on: Severity, units: UnitSystem) -> Document:
    exit_code = exit_code_for(any_as_severe(findings, fail_on))
    document = model_document(
        model,
        "lint",
        units,
        f"{exit_code.word}: {tally(findings)}; no member is designed by the audit",
        exit_code,
    )
    document.tables, document.main = (
        {"findings": findings_table(findings, model, None, units)},
        ("findings",),
    )
    return document
