"""Proposes cages for columns, lightest first, until the proof passes one."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Objects, filled
from staadcheck.cage.columns import ColumnBars, ColumnCage, PlacedCage, Ties, evenly_on_width, placed_cage
from staadcheck.concrete.bars import Bar
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.column import Axis, ColumnSection, ColumnSteel
from staadcheck.concrete.column_rules import ColumnRules
from staadcheck.members.column_demands import ColumnDemands
from staadcheck.proof.checks import Checks, ratio_of
from staadcheck.proof.columns import CagedColumns, legs_to_hold, prove_columns, spiral_volume, widest_ties
from staadcheck.proof.columns_as_beams import beam_limits
from staadcheck.proof.ductile_columns import DuctileColumns
from staadcheck.records import record

_MOST_BARS = 120
_WIDEST_BARS = 350.0  # mm, where the code sets no limit
_USUAL_BAR = 33.0  # mm; larger ones are used only to save much steel
_LEAST_STEP = 1.04  # in area, from one cage to the next
_INCURABLE: tuple[CheckKind, ...] = (CheckKind.WEB_CRUSHING, CheckKind.SLENDERNESS, CheckKind.STABILITY)
_INCURABLE += (
    CheckKind.FRAME_SIZE,
    CheckKind.FRAME_MATERIAL,
    CheckKind.FRAME_COMPRESSION,
    CheckKind.JOINT_SHEAR,
)
_OF_THE_HOOPS = (CheckKind.HOOP_LEGS, CheckKind.HOOP_SIZE, CheckKind.LEG_SPACING)
_CLOSEST_HOOPS = 70.0  # mm, unless the code asks for less
_OF_THE_TIES = (
    CheckKind.SHEAR,
    CheckKind.MINOR_SHEAR,
    CheckKind.BIAXIAL_SHEAR,
    CheckKind.TORSION_BAR_SIZE,
    CheckKind.CAPACITY_SHEAR,
)


@record
class ProposedColumns:
    """Arrays are (columns,). Where no cage passes, it is the last that was tried; None where none fits."""

    cage: Objects  # of ColumnCage
    spacing: Floats  # (columns, 2) mm: over any confined lengths, and between them
    checks: Checks
    too_close: Mask  # the ties that it needs cannot be built


def least_area(rules: ColumnRules, section: ColumnSection) -> float:
    """Our cages take no allowance for a column that is larger than it need be."""
    return max(rules.limits(section, section.spiral).least_ratio, section.least_ratio) * section.outline.area


def _tie_sizes(rules: ColumnRules, section: ColumnSection, bar: Bar) -> list[Bar]:
    return [tie for tie in section.ties if tie.diameter >= rules.least_tie(bar.diameter) - 1e-9]


def _with_least_ties(rules: ColumnRules, section: ColumnSection, bars: ColumnBars, tie: Bar) -> PlacedCage:
    hooped = PlacedCage(section, ColumnCage(bars, Ties(tie, spiral=section.spiral)))
    along_h, along_b = (legs_to_hold(hooped, rules.limits(section, section.spiral), axis) for axis in Axis)
    return placed_cage(section, ColumnCage(bars, Ties(tie, (along_h, along_b), section.spiral)))


def _layouts(section: ColumnSection, bar: Bar, widest: float) -> Iterator[list[ColumnBars]]:
    """For each number of bars, the best way to share them between the faces, and then the next best."""
    outline = section.outline
    for count in range(6 if outline.circular else 4, _MOST_BARS, 2):
        on_width = evenly_on_width(outline, count)
        if section.bars_for is not None and not outline.circular:
            # The other two faces get only what the widest spacing asks for.
            few = 1 + int(np.ceil((outline.depth(section.bars_for) - 2 * section.cover) / widest))
            on_width = count // 2 + 2 - few if section.bars_for is Axis.Z else few
        shifts: tuple[int, ...] = (0,) if outline.circular or section.bars_for is not None else (0, -1, 1)
        if section.as_beam:  # which wants its bars at the top and the bottom
            shifts = (2, 1, 0, -1) if section.as_beam.axis is Axis.Z else (-2, -1, 0, 1)
        ways = [ColumnBars(count, bar, on_width + shift) for shift in shifts]
        if ways := [bars for bars in ways if outline.circular or min(bars.on_width, bars.on_depth) >= 2]:
            yield ways


def _suits_a_beam(placed: PlacedCage) -> bool:
    """True of any cage in a real column."""
    return all(demand <= capacity for _, demand, capacity in beam_limits(placed))


@lru_cache(maxsize=256)
def cage_ladder(rules: ColumnRules, section: ColumnSection) -> tuple[PlacedCage, ...]:
    """Those that fit, from the lightest up, each with its least ties."""
    limits, found = rules.limits(section, section.spiral), []
    in_frame = section.frame.column_limits(section, 0.0).most_steel if section.frame else 1.0
    most = min(limits.most_ratio, section.most_ratio, in_frame) * section.outline.area
    widest = min(limits.widest_bars, _WIDEST_BARS)
    for bar in section.bars:
        if bar.diameter < limits.least_diameter or not (ties := _tie_sizes(rules, section, bar)):
            continue
        least_gap = max(limits.least_gap, limits.gap_in_bars * bar.diameter)
        for ways in _layouts(section, bar, widest):
            hooped = (PlacedCage(section, ColumnCage(bars, Ties(ties[0]))) for bars in ways)
            fitting = [each for each in hooped if min(map(each.bar_gap, Axis)) >= least_gap]
            if not fitting or fitting[0].cage.bars.area > most:
                break
            fits = next(filter(_suits_a_beam, fitting), None)
            if fits and fits.cage.bars.area >= least_area(rules, section) and fits.spacing_round() <= widest:
                found.append((fits.cage.bars, ties[0]))
    # Each bar costs labour and cross-ties, so fewer win where the areas are close.
    found.sort(
        key=lambda each: (
            each[0].area * (1 + 0.008 * each[0].count) * max(each[0].bar.diameter / _USUAL_BAR, 1)
        )
    )
    ladder: list[PlacedCage] = []
    heaviest = max((bars.area for bars, _ in found), default=0.0)
    for bars, tie in found:
        if (
            not ladder
            or bars.area >= min(_LEAST_STEP * ladder[-1].cage.bars.area, heaviest) > ladder[-1].cage.bars.area
        ):
            ladder.append(_with_least_ties(rules, section, bars, tie))
    return tuple(ladder)


def _tie_choices(rules: ColumnRules, lightest: PlacedCage) -> Iterator[PlacedCage]:
    """Each size with the legs that hold the bars, and then with a leg on every bar."""
    section, bars = lightest.section, lightest.cage.bars
    for tie in _tie_sizes(rules, section, bars.bar):
        yield (least := _with_least_ties(rules, section, bars, tie))
        every_bar = replace(least.cage.ties, legs=(bars.on_width, bars.on_depth))
        if not section.outline.circular and every_bar != least.cage.ties:
            yield placed_cage(section, ColumnCage(bars, every_bar))


def _closest(caged: CagedColumns) -> float:
    placed, ties = caged.placed, caged.placed.cage.ties
    return (
        caged.rules.spiral_pitch(placed.core(Axis.Z), ties.bar.diameter)[0]
        if ties.spiral
        else caged.limits.closest_ties
    )


def _spacing(caged: CagedColumns, confined: Mask) -> Floats:
    """(columns,): the widest that the ties' area and the limits allow."""
    placed, ties = caged.placed, caged.placed.cage.ties
    widest = np.full(len(caged.demands.lengths), widest_ties(caged.rules, placed))
    if ties.spiral:
        widest = np.minimum(
            widest, spiral_volume(placed) / caged.rules.least_spiral(placed.section, placed.core(Axis.Z))
        )
    if ductile := DuctileColumns.of(caged):
        legs = [ductile.ties_needed(axis, confined)[1].Av_s / ties.legs[axis] for axis in Axis]
        leg = np.max([*legs, ductile.confining_leg(confined)], axis=(0, 2))
        widest = np.minimum.reduce(
            [widest, ties.bar.area / np.maximum(leg, 1e-12), ductile.widest_hoops(confined)]
        )
    for axis, need in zip(Axis, caged.ties_needed):
        leg = np.maximum(caged.outer_leg(axis), need.least_Av_s / ties.legs[axis]).max(axis=1)
        widest = np.minimum.reduce(
            [widest, ties.bar.area / np.maximum(leg, 1e-12), need.max_spacing.min(axis=1)]
        )
    return widest


def _tied(caged: CagedColumns, piece: Indices) -> tuple[Floats, Checks, Mask]:
    """The spacings as in `ProposedColumns`, the checks, and where the ties would be too close."""
    middle, checks, too_close = _tied_evenly(caged, piece, np.zeros(len(piece), dtype=bool))
    if not caged.demands.earthquake:
        return np.column_stack([middle, middle]), checks, too_close
    at_ends, end_checks, crowded = _tied_evenly(caged, piece, np.ones(len(piece), dtype=bool))
    both = Checks.concatenate([end_checks, checks]).worst_of_each_kind()
    return np.column_stack([at_ends, middle]), both, too_close | crowded


def _tied_evenly(caged: CagedColumns, piece: Indices, confined: Mask) -> tuple[Floats, Checks, Mask]:
    step, closest, spacing = caged.limits.spacing_step, _closest(caged), _spacing(caged, confined)
    if (ductile := DuctileColumns.of(caged)) and not caged.placed.cage.ties.spiral:
        closest = min(_CLOSEST_HOOPS, float(ductile.widest_hoops(confined).min()) // step * step)
    while True:
        in_piece = np.full(piece.max() + 1, np.inf)
        np.minimum.at(in_piece, piece, np.floor(spacing / step + 1e-9) * step)
        too_close, spacing = in_piece[piece] < closest - 1e-9, np.maximum(in_piece[piece], closest)
        checks = prove_columns(caged, spacing, confined)
        closer = (
            np.isin(np.arange(len(piece)), checks.beam[checks.fails & checks.are(*_OF_THE_TIES)]) & ~too_close
        )
        if not closer.any():
            return spacing, checks, too_close
        spacing = np.where(closer, 0.9 * spacing, np.where(too_close, 0.0, spacing))


def _bending_ratio(caged: CagedColumns) -> Floats:
    """(columns,). In a ductile frame, each is to bring its share of the strength that its joints need."""
    ratio = caged.bending.worst_ratio()
    if ductile := DuctileColumns.of(caged):
        share = (ductile.needed_at_joints * ductile.demands.share).max(axis=1)
        ratio = np.maximum(ratio, ratio_of(share, ductile.least_strength).max(axis=1))
    return ratio


def propose_columns(
    rules: ColumnRules, section: ColumnSection, demands: ColumnDemands, piece: Indices
) -> ProposedColumns:
    """Columns that share a number in `piece` get one cage."""
    count, ladder = len(piece), cage_ladder(rules, section)
    cages, spacings, too_close = filled(count, None), np.full((count, 2), np.nan), np.zeros(count, dtype=bool)
    waiting, found = np.arange(count), [Checks.blank(0)]
    compression = demands.envelope.most_P.max(axis=1)

    def in_same_piece(rows: Indices, some: Indices) -> Mask:
        return np.isin(piece[rows], piece[rows[some]])

    for lightest in ladder:
        is_last, rows = lightest is ladder[-1], waiting
        if not is_last:
            # The axial force alone rules out most of the lighter cages, and cheaply.
            strength = rules.most_compression(section, lightest.cage.bars.area, section.spiral)
            rows = rows[~in_same_piece(rows, np.flatnonzero(compression[rows] > strength))]
            if not len(rows):
                continue
            ratio = _bending_ratio(CagedColumns(rules, lightest, demands.only(rows)))
            rows = rows[~in_same_piece(rows, np.flatnonzero(ratio > 1))]
        choices = list(_tie_choices(rules, lightest))
        for placed in choices:
            if not len(rows):
                break
            spacing, checks, crowded = _tied(CagedColumns(rules, placed, demands.only(rows)), piece[rows])
            settled = ~in_same_piece(rows, checks.beam[checks.fails])
            settled |= in_same_piece(rows, checks.beam[checks.fails & checks.are(*_INCURABLE)])
            more_ties = (
                in_same_piece(
                    rows,
                    np.append(
                        np.flatnonzero(crowded), checks.beam[checks.fails & checks.are(*_OF_THE_HOOPS)]
                    ),
                )
                & ~settled
                & (placed is not choices[-1])
            )
            settled |= is_last & ~more_ties
            done = rows[settled]
            cages[done], spacings[done], too_close[done] = (
                filled(1, placed.cage),
                spacing[settled],
                crowded[settled],
            )
            kept = checks.take(settled[checks.beam])
            found.append(replace(kept, beam=rows[kept.beam], stretch=rows[kept.beam]))
            waiting, rows = np.setdiff1d(waiting, done), rows[more_ties]
        if not len(waiting):
            break
    return ProposedColumns(cages, spacings, Checks.concatenate(found), too_close)


def required_area(caged: CagedColumns) -> Floats:
    """(columns,): the least area in the pattern of these bars that carries the forces, minimum included.

    It is found between a few areas that like columns share, since strength is almost linear in area.
    """
    bending, provided = caged.bending, caged.placed.steel.area
    least = min(least_area(caged.rules, caged.placed.section), provided)
    required, upper, margin_above = (
        np.full(len(caged.demands.lengths), least),
        provided,
        1 / np.maximum(bending.worst_ratio(), 1e-6),
    )
    rows = np.arange(len(required))
    for area in dict.fromkeys(max(share * provided, least) for share in (0.9, 0.7, 0.4, 0.0)):
        lighter = replace(bending, steel=scaled_steel(caged.placed, area), demands=caged.demands.only(rows))
        margin = 1 / np.maximum(lighter.worst_ratio(), 1e-6)
        short = margin < 1
        share = (1 - margin[short]) / np.maximum(margin_above[short] - margin[short], 1e-9)
        required[rows[short]] = area + np.minimum(share, 1) * (upper - area)
        rows, upper, margin_above = rows[~short], area, margin[~short]
        if not len(rows):
            break
    return required


@lru_cache(maxsize=1024)
def scaled_steel(placed: PlacedCage, area: float) -> ColumnSteel:
    """The one record for these, so that they share an interaction surface."""
    return placed.steel.scaled(area)
