"""Three cages through one proof, and what that makes of each column."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Self, TypeAlias

import numpy as np

from staadcheck.arrays import Indices
from staadcheck.cage.columns import ColumnCage, ColumnStretch, placed_cage
from staadcheck.cage.schedule import Schedule
from staadcheck.compare.staad_columns import StaadColumn, staad_columns
from staadcheck.design.column_designs import ColumnDesigns, LikeColumns
from staadcheck.design.column_joints import AtJoints, demands_from, joint_checks
from staadcheck.members.ductile_columns import touches_confined
from staadcheck.members.frame_joints import BeamHinges
from staadcheck.proof.checks import Checks
from staadcheck.proof.columns import CagedColumns, prove_columns
from staadcheck.proof.ductile_columns import DuctileColumns
from staadcheck.records import record
from staadcheck.review.assessment import Assessment, Assessments, Bars, ProvedCages, assessments
from staadcheck.staad.anl.printed import Output

Stretches: TypeAlias = Sequence[ColumnStretch]  # of one column; none where it has no cage


@record
class ColumnAssessments(Assessments):
    """Every list is (columns,)."""

    stretches: dict[Bars, list[Stretches]]
    printed: list[StaadColumn | None]

    def only(self, rows: Indices) -> Self:
        stretches = {bars: [each[row] for row in rows] for bars, each in self.stretches.items()}
        return replace(super().only(rows), stretches=stretches, printed=[self.printed[row] for row in rows])


def _proved(designs: ColumnDesigns, given: list[Stretches], hinges: BeamHinges | None) -> ProvedCages:
    """A check's `stretch` is the position in its column's own list."""
    alike: dict[LikeColumns, dict[ColumnCage, list[tuple[int, int]]]] = {}
    for row, stretches in enumerate(given):
        for at, stretch in enumerate(stretches if designs.like[row] else ()):
            alike.setdefault(designs.like[row], {}).setdefault(stretch.cage, []).append((row, at))
    found, at_joints = [Checks.blank(0)], list[AtJoints]()
    for like, cages in alike.items():
        all_rows = np.unique([row for places in cages.values() for row, _ in places])
        if like.earthquake and hinges:
            like = replace(like, earthquake=demands_from(designs.model.structure, like.lengths, hinges))
        demands = like.demands(designs.members[all_rows])
        for cage, places in cages.items():
            rows, positions = np.array([row for row, _ in places]), np.array([at for _, at in places])
            own = demands.only(np.searchsorted(all_rows, rows))
            caged = CagedColumns(like.parameters.code.columns, placed_cage(like.section, cage), own)
            start, end, spacing = np.array(
                [(each.start, each.end, each.spacing) for each in (given[row][at] for row, at in places)]
            ).T
            confined = np.zeros(len(rows), dtype=bool)
            if ductile := DuctileColumns.of(caged):
                confined = touches_confined(ductile.demands, own.lengths, start, end)
                at_joints.append((rows, ductile.at_joints))
            checks = prove_columns(caged, spacing, confined)
            found.append(replace(checks, beam=rows[checks.beam], stretch=positions[checks.beam]))
    found.append(joint_checks(designs.members, at_joints, designs.strengths)[0])
    unstated = [frozenset().union(*(stretch.cage.unstated for stretch in each)) for each in given]
    return ProvedCages(Checks.concatenate(found), unstated, [])


def _drawn(designs: ColumnDesigns, schedule: Schedule | None) -> list[Stretches]:
    rows = schedule.columns if schedule else {}
    return [
        [
            ColumnStretch(
                each.start,
                each.end,
                ColumnCage(each.bars.placed(like.section.outline), each.ties),
                each.spacing,
            )
            for each in (rows.get(number, []) if like else [])
        ]
        for number, like in zip(designs.numbers.tolist(), designs.like)
    ]


def assess_columns(
    designs: ColumnDesigns,
    as_staad: ColumnDesigns,
    output: Output | None,
    schedule: Schedule | None,
    hinges: dict[Bars, BeamHinges],
) -> ColumnAssessments:
    """`as_staad` is `designs` without the load of unmeshed slabs on the beams."""
    assessed = _assess(designs, output, schedule, hinges)
    if as_staad is not designs and (assessed.assessment == Assessment.INADEQUATE).any():
        assessed.compare_without_slab(_assess(as_staad, output, schedule, hinges))
    return assessed


def _assess(
    designs: ColumnDesigns, output: Output | None, schedule: Schedule | None, hinges: dict[Bars, BeamHinges]
) -> ColumnAssessments:
    printed, count = staad_columns(designs, output), len(designs.members)
    stretches: dict[Bars, list[Stretches]] = {
        Bars.OURS: [designs.stretches(row) for row in range(count)],
        Bars.STAAD: [block.stretches if block else () for block in printed],
        Bars.DRAWN: _drawn(designs, schedule),
    }
    cages = {Bars.OURS: ProvedCages(designs.checks, [frozenset()] * count, [])}
    cages |= {bars: _proved(designs, stretches[bars], hinges.get(bars)) for bars in (Bars.STAAD, Bars.DRAWN)}
    damaged = [member for finding in output.findings for member in finding.members] if output else []
    by_staad = np.array([block is not None for block in printed], dtype=bool) | np.isin(
        designs.numbers, damaged
    )
    rejected = np.array([bool(block and block.rejected) for block in printed], dtype=bool)
    drawn_as_beam = np.isin(designs.numbers, list(schedule.members) if schedule else [])
    under_review, assessment = assessments(designs.results.status, cages, by_staad, rejected, drawn_as_beam)
    lines = [block.line if block else None for block in printed]
    return ColumnAssessments(
        cages, under_review, assessment, np.zeros(count, dtype=bool), lines, stretches, printed
    )
