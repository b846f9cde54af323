"""STAAD's column bars and ties as cages, for the proof. What it does not print is taken in its favour."""

from collections.abc import Sequence
from dataclasses import replace

from staadcheck.cage.columns import ColumnBars, ColumnCage, ColumnStretch, Ties
from staadcheck.cage.reinforcement import Unstated
from staadcheck.compare.figures import bar_named
from staadcheck.compare.matching import rows_in_order
from staadcheck.concrete.column import Axis, ColumnSection
from staadcheck.design.beam_section import Undesignable
from staadcheck.design.column_designs import ColumnDesigns, LikeColumns
from staadcheck.design.column_section import column_section
from staadcheck.design.overrides import Overrides
from staadcheck.records import value_record
from staadcheck.staad.anl.printed import Engine, Output, PrintedBars, PrintedColumn, Quantity, TieRun


@value_record
class StaadColumn:
    """A design in STAAD's output. It has no stretches where it gives no cage that can be proved."""

    line: int
    stretches: tuple[ColumnStretch, ...] = ()
    rejected: bool = False


def staad_columns(designs: ColumnDesigns, output: Output | None) -> list[StaadColumn | None]:
    """(columns,). A beam's cage is no column's, so a member that STAAD designed as a beam has none."""
    as_beams = {beam.member: beam for beam in output.beams} if output else {}
    beams = (as_beams.get(number) for number in designs.numbers.tolist())
    found = [StaadColumn(beam.line, rejected=bool(beam.rejection)) if beam else None for beam in beams]
    for row, printed in matched_rows(designs, output.columns if output else []):
        found[row] = StaadColumn(printed.line, stretches_of(designs, row, printed), bool(printed.rejection))
    return found


def matched_rows(designs: ColumnDesigns, printed: Sequence[PrintedColumn]) -> list[tuple[int, PrintedColumn]]:
    """Those of the printed columns that are among ours, each with its row."""
    rows = rows_in_order(designs.numbers, [column.member for column in printed])
    return [(row, column) for row, column in zip(rows.tolist(), printed) if row >= 0]


def _bars(printed: PrintedBars, section: ColumnSection) -> ColumnBars | None:
    """None where it is not known how they lie."""
    if not (bar := bar_named(printed.bar)):
        return None
    if section.outline.circular:
        return ColumnBars(printed.number, bar)
    on_width = printed.on_width
    if section.bars_for is not None and not printed.insets:
        on_width = printed.number // 2 if section.bars_for is Axis.Z else 2
    return ColumnBars(printed.number, bar, on_width) if on_width else None


def _as_typed(like: LikeColumns) -> ColumnSection:
    """Without the user's --set, which STAAD knew nothing of."""
    if not like.parameters.overrides:
        return like.section
    try:
        return column_section(replace(like.parameters, overrides=Overrides()))
    except Undesignable:
        return like.section


def _bar_cover(
    printed: PrintedColumn, bars: ColumnBars, like: LikeColumns, typed: ColumnSection
) -> float | None:
    """All but the old engine measure cover to the main bars. A cage has one cover: the largest."""
    if printed.engine is Engine.OLD_ACI:
        return None
    moved = like.section.cover - typed.cover  # by the user's own cover
    if printed.bars and printed.bars.insets:
        return max(printed.bars.insets) - bars.bar.diameter / 2 + moved
    return like.section.cover if moved else printed.value_of(Quantity.COVER)


def _tie_runs(designs: ColumnDesigns, row: int, printed: PrintedColumn) -> list[TieRun]:
    """From end to end. IS 13920's hoops run through each joint, and on for their length from its face."""
    member, like, hoops = designs.members[row], designs.like[row], printed.confining
    length = float(designs.model.structure.lengths[member])
    runs = [run._replace(end=min(run.end, length)) for run in printed.ties]
    if not (hoops and runs):
        return runs
    faces = like.earthquake.joints.half_depth[member].tolist() if like.earthquake else (0.0, 0.0)
    first, last = faces[0] + hoops.end, length - faces[1] - hoops.end
    if last <= first:
        return [hoops._replace(end=length)]
    return [
        hoops._replace(end=first),
        runs[0]._replace(start=first, end=last),
        hoops._replace(start=last, end=length),
    ]


def stretches_of(designs: ColumnDesigns, row: int, printed: PrintedColumn) -> tuple[ColumnStretch, ...]:
    """None for a column that STAAD rejected, that we cannot check, or whose bars cannot be placed."""
    like: LikeColumns | None = designs.like[row]
    if not like or not printed.bars or printed.rejection or printed.circular != like.section.outline.circular:
        return ()
    typed = _as_typed(like)
    if not (bars := _bars(printed.bars, typed)):
        return ()
    cover, stretches = _bar_cover(printed, bars, like, typed), list[ColumnStretch]()
    spiral = printed.spiral and printed.circular
    for run in _tie_runs(designs, row, printed):
        if not (tie := bar_named(run.bar)):
            stretches = []
            break
        between_corners = not run.legs and not printed.circular and bars.count > 4
        unstated = frozenset({Unstated.CROSS_TIES} if between_corners else ())
        cage = ColumnCage(bars, Ties(tie, run.legs or (2, 2), spiral), cover, unstated)
        stretches.append(ColumnStretch(run.start, run.end, cage, run.spacing))
    if stretches:
        return tuple(stretches)
    cage = ColumnCage(bars, Ties(typed.ties[0], spiral=spiral), cover, frozenset({Unstated.STIRRUPS}))
    length = float(designs.model.structure.lengths[designs.members[row]])
    return (ColumnStretch(0.0, length, cage, length),)
