"""The main job: solve, audit, design, compare."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from staadcheck.analysis.drilling import held_by_drilling
from staadcheck.analysis.results import Results
from staadcheck.analysis.slab_cases import solve_for_design
from staadcheck.analysis.solve import solve
from staadcheck.arrays import Numbers
from staadcheck.audit.lateral_factors import with_scaling_credited
from staadcheck.audit.run import audit
from staadcheck.cage.schedule import Schedule
from staadcheck.compare.coverage import differences
from staadcheck.compare.larger_forces import larger_forces
from staadcheck.compare.old_aci.rejections import predict_rejections
from staadcheck.compare.printed_forces import with_printed_forces
from staadcheck.compare.stale import stale_output
from staadcheck.compare.verdicts import DEFAULT_TOLERANCE, Comparison
from staadcheck.design.advice import advice
from staadcheck.design.beams import DesignCache, design_beams
from staadcheck.design.beams_as_columns import with_column_cages
from staadcheck.design.designs import BeamDesigns
from staadcheck.design.overrides import Overrides
from staadcheck.design.requests import Options
from staadcheck.design.results import Status
from staadcheck.drift.check import check_drift
from staadcheck.findings import Finding, ids, named
from staadcheck.review.assessment import assess_beams
from staadcheck.review.columns import review_columns, with_column_assessments
from staadcheck.review.cures import sections_too_small
from staadcheck.review.deflection_findings import deflection_findings
from staadcheck.review.drawn import schedule_coverage
from staadcheck.review.finding_filter import FindingFilter, about_chosen_members
from staadcheck.review.shortfalls import shortfalls
from staadcheck.review.verdict import Review
from staadcheck.staad.files import StaadFiles
from staadcheck.takedown.levels import TakeDown, take_down

Progress: TypeAlias = Callable[[str, float], None]  # told each stage's name and the fraction of the work done


def no_progress(stage: str, done: float) -> None:
    """For a caller that shows none."""


def review_model(
    files: StaadFiles,
    options: Options,
    tolerance: float | None,
    shown: FindingFilter,
    progress: Progress = no_progress,
    schedule: Schedule | None = None,
) -> Review:
    """`tolerance` is for agreeing with STAAD; None takes the usual one."""
    model, output = files.model, files.output
    tolerance = DEFAULT_TOLERANCE if tolerance is None else tolerance
    progress("solving", 0.1)
    our_results = solve_for_design(model)

    progress("auditing", 0.45)
    findings = [*files.findings, *model.findings, *our_results.findings]
    takedown = take_down(model, our_results)
    findings = with_scaling_credited(findings, takedown, our_results)
    findings += audit(model, our_results, options, takedown) + held_by_drilling(model.structure)
    drift = check_drift(model, our_results, takedown, options)
    findings += drift.findings

    results, printed_cases = our_results, set[int]()
    if output:
        findings += output.findings
        if stale := stale_output(model, output, files.catalogue):
            findings.append(stale)
        else:
            results, printed_cases = with_printed_forces(model, our_results, output)

    progress("designing", 0.5)
    cache = DesignCache()

    def design_with(other: Options) -> BeamDesigns:
        return design_beams(model, results, other, cache)

    designs = design_beams(
        model, results, options, cache, lambda done: progress("designing", 0.5 + 0.4 * done)
    )
    findings += [
        *designs.findings,
        *advice(designs, checks_deflection=True),
        *_mark_printed_forces(designs, printed_cases),
    ]
    baseline = design_with(replace(options, overrides=Overrides())) if options.overrides else None
    if baseline and len(baseline.members) != len(designs.members):
        baseline = None

    progress("comparing", 0.9)
    as_staad = design_with(replace(options, slabs_on_beams=False)) if results.twin_loads else designs
    assessed = assess_beams(designs, as_staad, output, schedule)
    columns, about_columns = review_columns(designs, results, output, schedule)
    findings += about_columns
    comparisons: list[Comparison] = []
    in_doubt: Numbers = np.empty(0, dtype=int)
    if output:
        from staadcheck.review.against_staad import compare_with_staad

        comparisons, about_staad = compare_with_staad(
            as_staad, designs, columns, results, design_with, our_results, output, tolerance
        )
        findings += about_staad
        findings += differences(comparisons, findings)
        in_doubt, larger = larger_forces(designs, columns.designs, comparisons)
        findings += larger
    if not (output and output.beams):
        findings += predict_rejections(as_staad, designs)
    rows = assessed.worst_of_each(designs.numbers)
    column_rows = columns.assessed.worst_of_each(columns.designs.numbers)
    findings += _designed_twice(
        np.append(np.delete(designs.numbers, rows), np.delete(columns.designs.numbers, column_rows))
    )
    if len(rows) < len(designs.members):
        designs, assessed, baseline = (
            designs.only(rows),
            assessed.only(rows),
            baseline and baseline.only(rows),
        )
    columns = columns.only(column_rows)
    findings += shortfalls(designs, assessed) + shortfalls(columns.designs, columns.assessed)
    findings += sections_too_small(
        designs, designs.checks.governing().largest_ratio(len(designs.members)), design_with
    )
    if schedule:
        findings += schedule_coverage(designs, columns.designs, schedule)

    of_beams = np.isin(columns.designs.members, designs.members)
    beams_as_columns, columns = (
        columns.only(np.flatnonzero(of_beams)),
        columns.only(np.flatnonzero(~of_beams)),
    )
    if of_beams.any():
        rows = designs.rows_of(beams_as_columns.designs.members)
        designs = with_column_cages(designs, rows, beams_as_columns.designs)
        assessed = with_column_assessments(assessed, rows, beams_as_columns.assessed)
        findings.append(_designed_as_columns(beams_as_columns.designs.numbers))
    findings += deflection_findings(designs, assessed, design_with)
    assessed.withhold(np.isin(designs.numbers, in_doubt))
    columns.assessed.withhold(np.isin(columns.designs.numbers, in_doubt))
    visible, ignored = shown.split(files.stopped_by or about_chosen_members(findings, options))
    return Review(
        model,
        output,
        designs,
        assessed,
        columns.designs,
        columns.assessed,
        beams_as_columns,
        schedule,
        baseline,
        comparisons,
        tolerance,
        visible,
        ignored,
        shown,
        takedown,
        drift,
    )


def _designed_twice(numbers: Numbers) -> list[Finding]:
    members = ids(numbers)
    message = (
        f"more than one DESIGN command names {named('member', members)}; the worst result of each is given"
    )
    return [Finding("designed-twice", "note", message, members=members)] if members else []


def _designed_as_columns(numbers: Numbers) -> Finding:
    message = "axial force or minor-axis bending is too much for a beam's cage, so ours is a column's"
    return Finding("designed-as-column", "warning", message, members=ids(numbers))


def audit_alone(files: StaadFiles, options: Options, shown: FindingFilter) -> tuple[list[Finding], TakeDown]:
    """The findings of `lint`, and the take-down."""
    model = files.model
    results = Results(model.structure) if files.stopped_by else solve(model)
    takedown = take_down(model, results)
    if files.stopped_by:
        return shown.split(files.stopped_by)[0], takedown
    # Notes on how we read and solved the model say nothing about the model itself.
    findings = with_scaling_credited([*model.findings, *results.findings], takedown, results)
    findings = [finding for finding in findings if finding.severity != "note"]
    findings += audit(model, results, options, takedown) + held_by_drilling(model.structure)
    visible, _ = shown.split(about_chosen_members(findings, options))
    return visible, takedown


def _mark_printed_forces(designs: BeamDesigns, cases: set[int]) -> list[Finding]:
    """Add to the reason of each beam that was designed from STAAD's forces in these load cases."""
    affected = [each.rows for each in designs.requests if each.demands and cases & set(each.request.loads)]
    if not affected:
        return []
    rows, reasons = np.concatenate(affected), designs.results.reason
    rows = rows[designs.results.status[rows] != Status.UNCHECKED]
    caution = "designed from STAAD's forces, which are not checked"
    reasons[rows] = [f"{reason}; {caution}" if reason else caution for reason in reasons[rows]]
    message = (
        f"we cannot solve {named('load case', cases)}, so the beams are designed from STAAD's printed forces"
    )
    return [
        Finding("forces-from-staad", "warning", message, members=ids(designs.numbers[rows]), loads=ids(cases))
    ]
