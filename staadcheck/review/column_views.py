"""Each column's cages as they are drawn in a report, with the interaction diagram of the one under review."""

from collections.abc import Sequence

import numpy as np

from staadcheck.cage.column_spelling import column_bars_text, ties_text
from staadcheck.cage.columns import ColumnCage, ColumnStretch, PlacedCage, placed_cage
from staadcheck.cage.reinforcement import Unstated
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.design.column_designs import ColumnDesigns, LikeColumns
from staadcheck.proof.checks import Checks
from staadcheck.proof.columns import CagedColumns
from staadcheck.records import record
from staadcheck.review.assessment import Bars
from staadcheck.review.column_assessment import ColumnAssessments
from staadcheck.review.interaction import InteractionDiagram, interaction_diagram

OF_THE_SURFACE = (CheckKind.BIAXIAL, CheckKind.COMPRESSION, CheckKind.AXIAL_TENSION)
_AT_ONCE = 100_000  # columns times load cases


@record
class ColumnStretchView:
    """One stretch, in mm from the member's start, with its steel in words."""

    start: float
    end: float
    placed: PlacedCage
    spacing: float  # NaN where the ties are not stated
    bars: str
    ties: str


@record
class ColumnCageView:
    """One cage in one column."""

    stretches: list[ColumnStretchView]
    checks: Checks  # the worst of each kind
    only_tried: bool  # ours, in a column where none works

    def worst_in(self, *kinds: CheckKind) -> ColumnStretchView:
        """The stretch that is worst in these checks."""
        checks = self.checks.take(self.checks.are(*kinds))
        at = int(checks.stretch[checks.ratio.argmax()]) if len(checks.ratio) else 0
        return self.stretches[at]


@record
class ColumnView:
    """One member with a column's cage."""

    cages: dict[Bars, ColumnCageView]
    reviewed: Bars
    diagram: InteractionDiagram  # of the weakest bars of the cage under review


def _our_stretches(designs: ColumnDesigns, row: int) -> list[ColumnStretch]:
    """Where no cage works, the last that was tried, whose checks say why."""
    cage, length = designs.results.cage[row], float(designs.model.structure.lengths[designs.members[row]])
    tried = [ColumnStretch(0.0, length, cage, float(designs.results.spacing[row]))] if cage else []
    return designs.stretches(row) or tried


def _stretch_view(designs: ColumnDesigns, row: int, stretch: ColumnStretch) -> ColumnStretchView:
    cage = stretch.cage
    stated = Unstated.STIRRUPS not in cage.unstated and stretch.spacing > 0
    return ColumnStretchView(
        stretch.start,
        stretch.end,
        placed_cage(designs.like[row].section, cage),
        stretch.spacing if stated else np.nan,
        column_bars_text(cage.bars),
        ties_text(cage.ties, stretch.spacing, designs.units(row)) if stated else "not stated",
    )


def _cages(designs: ColumnDesigns, assessed: ColumnAssessments) -> list[dict[Bars, ColumnCageView]]:
    found: list[dict[Bars, ColumnCageView]] = [{} for _ in designs.members]
    for bars, proved in assessed.cages.items():
        checks = proved.checks.worst_of_each_kind()
        bounds = np.searchsorted(checks.beam, np.arange(len(found) + 1))
        for row in np.flatnonzero(proved.given).tolist():
            given: Sequence[ColumnStretch] = assessed.stretches[bars][row]
            stretches = _our_stretches(designs, row) if bars is Bars.OURS else given
            views = [_stretch_view(designs, row, each) for each in stretches]
            own = checks.take(np.arange(bounds[row], bounds[row + 1]))
            if bars is Bars.OURS:  # whose stretches differ only in spacing, and whose checks name none
                own.stretch[:] = np.argmax([each.spacing for each in stretches])
            found[row][bars] = ColumnCageView(views, own, only_tried=not given)
    return found


def column_views(designs: ColumnDesigns, assessed: ColumnAssessments) -> dict[int, ColumnView]:
    """By member number, for those whose cage under review was proved."""
    cages, numbers = _cages(designs, assessed), designs.numbers.tolist()
    alike: dict[tuple[LikeColumns, ColumnCage], list[int]] = {}
    for row, reviewed in enumerate(assessed.under_review):
        if view := cages[row].get(reviewed):
            weakest = view.worst_in(*OF_THE_SURFACE).placed.cage
            alike.setdefault((designs.like[row], weakest), []).append(row)
    views = {}
    for (like, cage), same in alike.items():
        count = max(_AT_ONCE // len(like.loads), 1)
        for rows in (same[first : first + count] for first in range(0, len(same), count)):
            rules, demands = like.parameters.code.columns, like.demands(designs.members[rows])
            caged = CagedColumns(rules, placed_cage(like.section, cage), demands)
            for column, row in enumerate(rows):
                diagram = interaction_diagram(caged, column)
                views[numbers[row]] = ColumnView(cages[row], assessed.under_review[row], diagram)
    return views
