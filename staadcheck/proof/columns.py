"""The proof of a column: from its section, its cage and its forces to checks."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Real, argmax_by
from staadcheck.cage.columns import PlacedCage
from staadcheck.cage.reinforcement import Unstated
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.column import Axis
from staadcheck.concrete.column_rules import ColumnLimits, ColumnRules, TiesNeeded
from staadcheck.members.column_demands import ColumnDemands
from staadcheck.proof.checks import CHECK_KINDS, NO_FACE, NOTHING_PROVIDED, Checks, ratio_of
from staadcheck.proof.column_bending import ColumnBending
from staadcheck.proof.columns_as_beams import beam_checks, leg_checks, widest_stirrups
from staadcheck.proof.ductile_columns import DuctileColumns
from staadcheck.records import record

_SHEAR = (CheckKind.SHEAR, CheckKind.MINOR_SHEAR)  # by `Axis`


@record
class CagedColumns:
    """Like columns with one cage. It is proved for the worst forces anywhere along each."""

    rules: ColumnRules
    placed: PlacedCage
    demands: ColumnDemands

    @cached_property
    def bending(self) -> ColumnBending:
        placed, webs = self.placed, (self.placed.web(Axis.Z), self.placed.web(Axis.Y))
        return ColumnBending(
            self.rules, placed.section, placed.steel, placed.cage.ties.spiral, webs, self.demands
        )

    @cached_property
    def limits(self) -> ColumnLimits:
        return self.rules.limits(self.placed.section, self.placed.cage.ties.spiral)

    @cached_property
    def ties_needed(self) -> list[TiesNeeded]:
        """By `Axis`."""
        section, webs = self.placed.section, self.bending.webs
        return [self.rules.ties_needed(section, webs[axis], self.demands.shear(axis)) for axis in Axis]

    def outer_leg(self, axis: Axis) -> Floats:
        """(columns, loads) mm²/mm: shear is shared among all legs, and torsion falls on the outer two."""
        need, legs = self.ties_needed[axis], self.placed.cage.ties.legs[axis]
        return np.maximum(need.Av_s / legs + need.At_s * (1 - 2 / legs), need.At_s)

    def checks(
        self,
        kind: CheckKind,
        demand: Real,
        capacity: Real,
        ratio: Floats | None = None,
        column: Indices | None = None,
        x: Floats | None = None,
        by_load: bool = True,
    ) -> Checks:
        """The worst for each column. Values are single, (rows, 1) or (rows, loads); a row is a column,
        unless `column` and `x` say where it lies. Nothing is kept where the demand is nil or has no limit.
        """
        if np.max(demand) <= 0 <= np.min(capacity):
            return Checks.blank(0)
        column = np.arange(len(self.demands.lengths)) if column is None else column
        by_load &= any(
            np.ndim(values) == 2 and np.shape(values)[1] == len(self.demands.loads)
            for values in (demand, capacity)
        )
        demand, capacity, _ = np.broadcast_arrays(demand, capacity, column[:, None])
        ratio = ratio_of(demand, capacity) if ratio is None else np.minimum(ratio, NOTHING_PROVIDED)
        rows = argmax_by(column, ratio.max(axis=1))
        rows = rows[ratio[rows].max(axis=1) > 1e-6]
        at, count = (rows, ratio[rows].argmax(axis=1)), len(rows)
        return Checks(
            beam=column[rows],
            stretch=column[rows],
            kind=np.full(count, CHECK_KINDS.index(kind)),
            face=np.full(count, NO_FACE),
            x=self.demands.lengths[column[rows]] / 2 if x is None else x[rows],
            load=np.array(self.demands.loads, dtype=float)[at[1]] if by_load else np.full(count, np.nan),
            demand=demand[at].astype(float),
            capacity=capacity[at].astype(float),
            ratio=ratio[at],
        )


def legs_to_hold(placed: PlacedCage, limits: ColumnLimits, axis: Axis) -> int:
    """The bars of a face: every other one will do if they are close. A hoop holds all those of a circle."""
    bars = placed.cage.bars.in_face(axis)
    if placed.section.outline.circular:
        return 2
    return bars // 2 + 1 if placed.widest_gap(axis) <= limits.unbraced_gap else bars


def prove_columns(caged: CagedColumns, spacing: Floats, confined: Mask) -> Checks:
    """`spacing` (columns,) is that of the ties. `confined` marks where they are in a ductile frame's
    hinge.

    A spiral that is too open or too light counts as ties, unless the model asks for a spiral.
    """
    if caged.placed.section.spiral or not caged.placed.cage.ties.spiral:
        return _proved(caged, spacing, confined)
    as_ties = _proved(replace(caged, placed=caged.placed.as_ties()), spacing, confined)
    as_spiral = _proved(caged, spacing, confined)
    of_spiral = as_spiral.are(CheckKind.SPIRAL, CheckKind.SPIRAL_GAP, CheckKind.TIE_SPACING)
    no_spiral = as_spiral.beam[as_spiral.fails & of_spiral]
    parts = (
        as_spiral.take(~np.isin(as_spiral.beam, no_spiral)),
        as_ties.take(np.isin(as_ties.beam, no_spiral)),
    )
    return Checks.concatenate(parts).worst_of_each_kind()


def _proved(caged: CagedColumns, spacing: Floats, confined: Mask) -> Checks:
    found = [*_strength(caged), *_slenderness(caged), *_bars(caged)]
    if Unstated.STIRRUPS not in caged.placed.cage.unstated:
        found += tie_checks(caged, spacing)
    if ductile := DuctileColumns.of(caged):
        found += ductile.section_checks()
        if Unstated.STIRRUPS not in caged.placed.cage.unstated:
            found += ductile.hoop_checks(spacing, confined)
    for need in caged.ties_needed:
        found.append(
            caged.checks(CheckKind.WEB_CRUSHING, need.crushing_ratio * need.most_stress, need.most_stress)
        )
    return Checks.concatenate(found).worst_of_each_kind()


def _strength(caged: CagedColumns) -> Iterator[Checks]:
    bending, loads = caged.bending, caged.bending.loads
    compression, tension = bending.axial_strengths
    yield caged.checks(CheckKind.COMPRESSION, loads.P, compression, None, loads.column, loads.x)
    yield caged.checks(CheckKind.AXIAL_TENSION, -loads.P, tension, None, loads.column, loads.x)
    moment, ratio = np.hypot(loads.Mz, loads.My), bending.moment_ratio
    yield caged.checks(
        CheckKind.BIAXIAL, moment, moment / np.maximum(ratio, 1e-12), ratio, loads.column, loads.x
    )


def _slenderness(caged: CagedColumns) -> Iterator[Checks]:
    demands, limits, outline = caged.demands, caged.limits, caged.placed.section.outline
    for axis, each in zip(Axis, caged.bending.slenderness):
        length, depth = demands.unsupported(axis), outline.depth(axis)
        yield caged.checks(CheckKind.BUCKLING, demands.envelope.most_P, each.buckling_load)
        magnified = np.where(each.slender, each.middle_with_least / np.maximum(each.first_order, 1.0), 0.0)
        yield caged.checks(CheckKind.SECOND_ORDER, magnified, limits.most_magnified)
        # After P-Delta the first-order moments are not known, so the limit on their growth is one on Q.
        analysed = min(limits.most_stability, 1 - 1 / limits.most_magnified)
        most_stability = np.where(length.second_order, analysed, limits.most_stability)
        yield caged.checks(CheckKind.STABILITY, np.where(length.sways, length.stability, 0.0), most_stability)
        if np.isfinite(limits.most_slenderness):
            # IS 456 25.3.2 has 100·b²/D where one end is free, with D in the plane in which it is.
            side = min(outline.b, outline.h)
            free = min(limits.most_slenderness, 100 * outline.depth(axis.other) ** 2 / depth / side)
            yield caged.checks(
                CheckKind.SLENDERNESS,
                length.clear / side,
                np.where(length.free_end, free, limits.most_slenderness),
            )


def _bars(caged: CagedColumns) -> Iterator[Checks]:
    placed, limits, bars = caged.placed, caged.limits, caged.placed.cage.bars
    least = caged.rules.least_steel(placed.section, caged.demands.envelope.most_P.max(axis=1, keepdims=True))
    yield caged.checks(CheckKind.LEAST_STEEL, least, bars.area)
    yield caged.checks(CheckKind.MOST_STEEL, bars.area, limits.most_ratio * placed.section.outline.area)
    yield caged.checks(CheckKind.BAR_COUNT, limits.least_bars, bars.count)
    yield caged.checks(CheckKind.BAR_SIZE, limits.least_diameter, bars.bar.diameter)
    least_gap = max(limits.least_gap, limits.gap_in_bars * bars.largest.diameter)
    yield caged.checks(CheckKind.BAR_GAP, least_gap, min(map(placed.bar_gap, Axis)))
    yield caged.checks(CheckKind.BAR_SPACING, placed.spacing_round(), limits.widest_bars)
    for kind, demand, capacity in beam_checks(placed, caged.demands.envelope.least_P):
        yield caged.checks(kind, demand, capacity)


def tie_checks(caged: CagedColumns, spacing: Floats) -> list[Checks]:
    """All that depends on the ties and their spacing."""
    rules, placed, section, cage = caged.rules, caged.placed, caged.placed.section, caged.placed.cage
    ties, s, found, shear_ratios = cage.ties, spacing[:, None], [], []
    for axis, need in zip(Axis, caged.ties_needed):
        Av_s = ties.legs[axis] * ties.bar.area / s
        Vu, strength = rules.shear_strength(
            section, caged.bending.webs[axis], caged.demands.shear(axis), need, Av_s
        )
        shear_ratios.append(ratio_of(Vu, strength))
        found += [
            caged.checks(_SHEAR[axis], Vu, strength),
            caged.checks(
                CheckKind.TORSION, np.where(need.At_s > 0, caged.outer_leg(axis), 0.0), ties.bar.area / s
            ),
            caged.checks(CheckKind.LEAST_STIRRUPS, need.least_Av_s, Av_s),
            caged.checks(CheckKind.STIRRUP_SPACING, s, need.max_spacing),
            caged.checks(
                CheckKind.CORNER_BARS,
                ties.legs[axis],
                2 if section.outline.circular else cage.bars.in_face(axis),
            ),
        ]
        if Unstated.CROSS_TIES not in cage.unstated:
            found.append(
                caged.checks(CheckKind.TIE_LEGS, legs_to_hold(placed, caged.limits, axis), ties.legs[axis])
            )
    found += [caged.checks(*each) for each in leg_checks(placed, caged.ties_needed)]
    if not section.outline.circular:  # whose shear is the resultant already
        both = np.where(np.minimum(*shear_ratios) > 0.5, np.add(*shear_ratios), 0.0)
        found.append(caged.checks(CheckKind.BIAXIAL_SHEAR, both, rules.most_shear_sum))

    twisted = np.any([need.At_s.any(axis=1, keepdims=True) for need in caged.ties_needed], axis=0)
    least_bar, widest = rules.torsion_bars(s)
    found += [
        caged.checks(CheckKind.TORSION_BAR_SIZE, np.where(twisted, least_bar, 0.0), cage.bars.bar.diameter),
        caged.checks(CheckKind.TORSION_BAR_SPACING, np.where(twisted, placed.spacing_round(), 0.0), widest),
        caged.checks(CheckKind.TIE_SIZE, rules.least_tie(cage.bars.largest.diameter), ties.bar.diameter),
        caged.checks(CheckKind.TIE_SPACING, s, widest_ties(rules, placed)),
    ]
    if ties.spiral:
        core = placed.core(Axis.Z)
        found += [
            caged.checks(CheckKind.SPIRAL, rules.least_spiral(section, core), spiral_volume(placed) / s),
            caged.checks(CheckKind.SPIRAL_GAP, rules.spiral_pitch(core, ties.bar.diameter)[0], s),
        ]
    return found


def widest_ties(rules: ColumnRules, placed: PlacedCage) -> float:
    """Whatever the forces."""
    bars, tie = placed.cage.bars, placed.cage.ties.bar.diameter
    if placed.cage.ties.spiral:
        return rules.spiral_pitch(placed.core(Axis.Z), tie)[1]
    return min(rules.tie_spacing(placed.section, bars.bar.diameter, tie), widest_stirrups(placed))


def spiral_volume(placed: PlacedCage) -> float:
    """Over that of the core, times the pitch."""
    core, tie = placed.core(Axis.Z), placed.cage.ties.bar
    return 4 * tie.area * (core - tie.diameter) / core**2
