"""The columns of a review: those that are asked for, and the beams that need a column's treatment."""

from dataclasses import replace

import numpy as np

from staadcheck.analysis.results import Results
from staadcheck.arrays import Indices
from staadcheck.cage.schedule import Schedule
from staadcheck.design.beams_as_columns import handed_on
from staadcheck.design.column_advice import column_advice
from staadcheck.design.column_designs import ColumnDesigns
from staadcheck.design.columns import design_columns
from staadcheck.design.designs import BeamDesigns
from staadcheck.findings import Finding
from staadcheck.proof.checks import Checks
from staadcheck.records import record
from staadcheck.review.assessment import Bars, BeamAssessments, ProvedCages
from staadcheck.review.column_assessment import ColumnAssessments, assess_columns
from staadcheck.review.column_cures import columns_too_small
from staadcheck.review.frame_hinges import frame_hinges, frame_scope, with_next_columns
from staadcheck.staad.anl.printed import Output


@record
class ReviewedColumns:
    """Members with a column's cage."""

    designs: ColumnDesigns
    as_staad: ColumnDesigns  # without the load of unmeshed slabs on the beams
    assessed: ColumnAssessments

    def only(self, rows: Indices) -> "ReviewedColumns":
        return ReviewedColumns(self.designs.only(rows), self.as_staad.only(rows), self.assessed.only(rows))


def review_columns(
    beams: BeamDesigns, results: Results, output: Output | None, schedule: Schedule | None
) -> tuple[ReviewedColumns, list[Finding]]:
    """A member that two requests name is there twice."""
    model, of_beams, hinges = beams.model, handed_on(beams), frame_hinges(beams, results, output, schedule)
    options, ours = with_next_columns(beams) if hinges else beams.options, hinges.get(Bars.OURS)
    designs = as_staad = design_columns(model, results, options, of_beams, ours)
    if results.twin_loads and (output or schedule):
        as_staad = design_columns(model, results, replace(options, slabs_on_beams=False), of_beams, ours)
    columns = ReviewedColumns(designs, as_staad, assess_columns(designs, as_staad, output, schedule, hinges))
    if options is not beams.options:
        columns = columns.only(np.flatnonzero(np.isin(designs.numbers, beams.options.members or ())))
    designs = columns.designs
    return columns, [
        *designs.findings,
        *column_advice(designs),
        *frame_scope(beams, results),
        *columns_too_small(designs, results, of_beams, ours),
    ]


def with_column_assessments(
    assessed: BeamAssessments, rows: Indices, columns: ColumnAssessments
) -> BeamAssessments:
    """`rows` are the beams that were designed as these columns."""
    cages = {}
    for bars, proved in assessed.cages.items():
        checks = columns.cages[bars].checks
        both = Checks.concatenate([proved.checks, replace(checks, beam=rows[checks.beam])])
        cages[bars] = ProvedCages(both, proved.unstated, proved.sets)
    merged = replace(assessed.only(np.arange(len(assessed.assessment))), cages=cages)
    merged.under_review[rows], merged.assessment[rows] = columns.under_review, columns.assessment
    merged.sound_without_slab[rows] = columns.sound_without_slab
    return merged
