"""Columns of a frame that must yield in an earthquake: sizes, confinement, capacity shear and joints."""

import math
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Rows
from staadcheck.cage.columns import PlacedCage
from staadcheck.cage.reinforcement import Unstated
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.column import Axis
from staadcheck.concrete.column_rules import ColumnRules, ShearForces, TiesNeeded
from staadcheck.concrete.ductile import DuctileFrame, HoopedCore, joint_shear
from staadcheck.concrete.surface import UltimateStates, ultimate_states
from staadcheck.members.contraflexure import contraflexure_off_centre
from staadcheck.members.ductile_columns import EarthquakeDemands
from staadcheck.proof.checks import CHECK_KINDS, NO_FACE, Checks, ratio_of
from staadcheck.records import record

if TYPE_CHECKING:
    from staadcheck.proof.columns import CagedColumns

_LIGHTWEIGHT_JOINT = 0.75
_NO_CONCRETE = -1e12  # N: a tension under which no code counts the concrete in shear


@lru_cache(maxsize=1024)
def _about_each_axis(rules: ColumnRules, placed: PlacedCage, overstrength: float) -> UltimateStates:
    section = placed.section
    materials = rules.materials(section.fc, overstrength * section.fy, False)
    return ultimate_states(materials, section.outline, placed.steel, np.array([0, np.pi / 2]), 96)


@record
class DuctileColumns:
    """Like columns with one cage. Forces are those of the load cases that sway the frame."""

    caged: "CagedColumns"
    frame: DuctileFrame
    demands: EarthquakeDemands

    @staticmethod
    def of(caged: "CagedColumns") -> "DuctileColumns | None":
        frame, demands = caged.placed.section.frame, caged.demands.earthquake
        return DuctileColumns(caged, frame, demands) if frame and demands and demands.in_frame.any() else None

    @cached_property
    def axial(self) -> Floats:
        """(columns, 2): the least and the greatest force."""
        envelope, lateral = self.caged.demands.envelope, self.caged.demands.lateral
        return np.column_stack(
            [envelope.least_P[:, lateral].min(axis=1), envelope.most_P[:, lateral].max(axis=1)]
        )

    @property
    def most_P(self) -> Floats:
        """(columns, 1)."""
        return self.axial.max(axis=1, keepdims=True)

    def strengths(self, overstrength: float) -> Floats:
        """(columns, forces, axes), with no φ."""
        Mz, My, _ = _about_each_axis(self.caged.rules, self.caged.placed, overstrength).at(
            self.axial.ravel(), False
        )
        return np.column_stack([Mz[:, 0], My[:, 1]]).reshape(*self.axial.shape, 2)

    @cached_property
    def greatest_strength(self) -> Floats:
        """(columns, axes): probable, at any force between the two. It peaks near the balanced load."""
        states = _about_each_axis(self.caged.rules, self.caged.placed, self.frame.steel_overstrength)
        least, most = self.axial.T[..., None, None]
        between = np.where((least <= states.P) & (most >= states.P), [states.Mz[0], states.My[1]], 0.0)
        return np.maximum(self.strengths(self.frame.steel_overstrength).max(axis=1), between.max(axis=2))

    @cached_property
    def confined_throughout(self) -> Mask:
        """(columns,): by its point of contraflexure."""
        if not self.frame.confines_by_contraflexure:
            return np.zeros(len(self.demands.clear), dtype=bool)
        demands = self.caged.demands
        return contraflexure_off_centre(demands.envelope, demands.lateral, self.demands.clear_share)

    @cached_property
    def least_strength(self) -> Floats:
        """(columns, axes)."""
        return np.maximum(self.strengths(1.0).min(axis=1), 0.0)

    @cached_property
    def needed_at_joints(self) -> Floats:
        """(columns, ends, axes): the strength that the columns at each joint need together."""
        joints, section = self.demands.joints, self.caged.placed.section
        Pu = self.most_P
        if self.frame.roof_by_any_load:
            Pu = self.caged.demands.envelope.most_P.max(axis=1, keepdims=True)
        exempt = self.frame.roof_is_exempt(section, Pu, int(self.demands.storeys[0]))
        # A column that starts on a beam, or on its footing, has no storey below it to protect.
        alone = (joints.next_column < 0) & (exempt | ~joints.is_top)
        return np.where(alone[..., None], 0.0, self.frame.strong_column * joints.beam_strength)

    @cached_property
    def capacity_shear(self) -> Floats:
        """(columns, axes)."""
        frame, demands, bracing = self.frame, self.demands, self.caged.demands.bracing
        if not frame.column_hinges:
            return frame.moment_overstrength * (demands.delivered / demands.delivered_height).max(axis=2)
        ends = np.repeat(self.greatest_strength[..., None], 2, axis=2)
        if frame.beams_limit_columns:
            ends = np.where(
                demands.delivered > 0, np.minimum(ends, demands.delivered * demands.delivered_share), ends
            )
        clear = np.minimum(bracing.clear, demands.clear)
        return np.where(bracing.free_end, ends.max(axis=2), ends.sum(axis=2)) / clear

    def ties_needed(self, axis: Axis, confined: Mask) -> tuple[ShearForces, TiesNeeded]:
        """For the capacity shear. `confined` (columns,) marks the stretches at the ends."""
        section, least = self.caged.placed.section, self.axial.min(axis=1, keepdims=True)
        counts = ~confined[:, None] | self.frame.column_concrete_counts(section, least)
        forces = ShearForces(
            self.capacity_shear[:, [axis]], np.zeros(least.shape), np.where(counts, least, _NO_CONCRETE)
        )
        return forces, self.caged.rules.ties_needed(section, self.caged.bending.webs[axis], forces)

    @cached_property
    def core(self) -> HoopedCore:
        placed, cage = self.caged.placed, self.caged.placed.cage
        h, b = (placed.core(axis) for axis in Axis)
        circular = placed.section.outline.circular
        bars = (2, 2) if circular else (cage.bars.on_width, cage.bars.on_depth)
        legs = bars if Unstated.CROSS_TIES in cage.unstated else cage.ties.legs
        return HoopedCore(
            sides=(h, b),
            area=h * b * (math.pi / 4 if circular else 1.0),
            legs=legs,
            smallest_bar=cage.bars.bar.diameter,
            hoop=cage.ties.bar.diameter,
            held_bars=cage.bars.count if circular else 2 * sum(legs) - 4,
            bars=bars,
            corners=(placed.between_corners(Axis.Z), placed.between_corners(Axis.Y)),
            d=min(web.d for web in self.caged.bending.webs),
        )

    def widest_hoops(self, confined: Mask) -> Floats:
        """(columns,)."""
        section = self.caged.placed.section
        by_rule = np.where(
            confined | self.confined_throughout,
            self.frame.confined_spacing(section, self.core),
            self.frame.middle_spacing(section, self.core),
        )
        for_shear = (self.ties_needed(axis, confined)[1].max_spacing[:, 0] for axis in Axis)
        return np.minimum.reduce([by_rule, *for_shear])

    def confining_leg(self, confined: Mask) -> Floats:
        """(columns, 1) mm²/mm."""
        return np.where(
            (confined | self.confined_throughout)[:, None],
            self.frame.confining_leg(self.caged.placed.section, self.core, self.most_P),
            0.0,
        )

    def hoop_checks(self, spacing: Floats, confined: Mask) -> list[Checks]:
        caged, section, ties, s = (
            self.caged,
            self.caged.placed.section,
            self.caged.placed.cage.ties,
            spacing[:, None],
        )
        limits = self.frame.column_limits(section, caged.placed.cage.bars.largest.diameter)
        found = [
            caged.checks(CheckKind.HOOP_SPACING, s, self.widest_hoops(confined)[:, None], by_load=False),
            caged.checks(
                CheckKind.CONFINEMENT, self.confining_leg(confined), ties.bar.area / s, by_load=False
            ),
            caged.checks(CheckKind.HOOP_SIZE, limits.least_hoop, ties.bar.diameter),
        ]
        for axis in Axis:
            forces, need = self.ties_needed(axis, confined)
            Av_s = self.core.legs[axis] * ties.bar.area / s
            Ve, strength = caged.rules.shear_strength(section, caged.bending.webs[axis], forces, need, Av_s)
            found.append(caged.checks(CheckKind.CAPACITY_SHEAR, Ve, strength, by_load=False))
            if not section.outline.circular:
                legs = self.frame.legs_needed(section, self.core, axis, self.most_P)
                found.append(caged.checks(CheckKind.HOOP_LEGS, legs, self.core.legs[axis], by_load=False))
        return found

    def section_checks(self) -> list[Checks]:
        """Those that ties have no part in."""
        caged, section, bars = self.caged, self.caged.placed.section, self.caged.placed.cage.bars
        frame, demands = self.frame, self.demands
        limits = frame.column_limits(section, bars.largest.diameter)
        least_fc, most_fy = frame.least_concrete(float(demands.height[0])), frame.strength_ranges()[1]
        least_side = max(limits.least_side, limits.least_side_if_long if demands.long_members[0] else 0.0)
        for_beams = frame.joint_in_beam_depths * np.where(
            demands.joints.is_top[..., None], demands.joints.beam_depth, 0.0
        )
        lesser, greater = sorted((section.outline.h, section.outline.b))
        return [
            caged.checks(CheckKind.FRAME_MATERIAL, least_fc, section.fc),
            caged.checks(CheckKind.FRAME_MATERIAL, section.fy, most_fy),
            caged.checks(CheckKind.FRAME_MATERIAL, frame.least_fy, section.fy),
            caged.checks(CheckKind.FRAME_SIZE, max(least_side, limits.least_aspect * greater), lesser),
            *(
                caged.checks(
                    CheckKind.FRAME_SIZE,
                    for_beams[..., axis].max(axis=1, keepdims=True),
                    section.outline.depth(axis),
                    by_load=False,
                )
                for axis in Axis
            ),
            caged.checks(CheckKind.BAR_COUNT, limits.least_bars, bars.count),
            caged.checks(CheckKind.FRAME_COMPRESSION, self.most_P, limits.most_compression, by_load=False),
            caged.checks(CheckKind.FRAME_MOST_STEEL, bars.area, limits.most_steel * section.outline.area),
            *(self._joint_shear(axis) for axis in Axis if self.frame.joint_overstrength),
        ]

    def _at_ends(self, kind: CheckKind, demand: Floats, capacity: Floats) -> Checks:
        """Both are (columns, ends)."""
        column, x = (
            np.repeat(np.arange(len(demand)), 2),
            (self.caged.demands.lengths[:, None] * [0, 1]).ravel(),
        )
        return self.caged.checks(
            kind, demand.reshape(-1, 1), capacity.reshape(-1, 1), None, column, x, by_load=False
        )

    def _joint_shear(self, axis: Axis) -> Checks:
        """A joint goes with the column below it."""
        joints, section, frame = self.demands.joints, self.caged.placed.section, self.frame
        side = math.sqrt(math.pi) / 2 if section.outline.circular else 1.0
        depth, across = side * section.outline.depth(axis), side * section.outline.depth(axis.other)
        # A beam to one side of the column loads only as much of it as lies evenly about the beam.
        width = np.maximum(across - 2 * joints.eccentricity[..., axis], 1.0)
        height = np.where(joints.next_column >= 0, self.demands.storey_height[..., axis], np.inf)
        above = frame.moment_overstrength * joints.sway_moments[:, :, axis] / height[..., None]
        Vj = joint_shear(frame.joint_overstrength, joints.bar_force[:, :, axis], 0.0, above).max(axis=2)
        strength = frame.joint_strength(
            section.fc, depth, width, joints.beam_width[..., axis], joints.faces(axis)
        )
        if section.lightweight < 1:
            strength = strength * _LIGHTWEIGHT_JOINT
        return self._at_ends(CheckKind.JOINT_SHEAR, np.where(joints.is_top, Vj, 0.0), strength)

    @property
    def at_joints(self) -> "JointStrengths":
        joints = self.demands.joints
        return JointStrengths(
            self.least_strength,
            self.needed_at_joints,
            self.demands.share,
            joints.next_column,
            joints.next_axis,
            self.caged.demands.lengths,
        )


@record
class JointStrengths(Rows):
    """What some columns bring to their joints, and what is needed there. In N and mm."""

    own: Floats  # (columns, axes)
    needed: Floats  # (columns, ends, axes), of this column and the next together
    share: Floats  # (columns, ends, axes) of that, which it must bring where the next has no cage
    next_column: Indices  # as in `ColumnJoints`
    next_axis: Indices
    lengths: Floats


def strong_column_checks(columns: JointStrengths, strengths: Floats) -> Checks:
    """`strengths` (members, axes) are those of every column in the structure, and zero where not known."""
    following = columns.next_column[..., None]
    of_next = np.where(following >= 0, strengths[following, columns.next_axis], 0.0)
    needed = np.where((following >= 0) & (of_next == 0), columns.share, 1.0) * columns.needed
    together = columns.own[:, None] + of_next
    ratio = ratio_of(needed, together).reshape(len(together), -1)
    rows = np.flatnonzero(ratio.max(axis=1) > 0)
    end, axis = np.divmod(ratio[rows].argmax(axis=1), 2)
    at, count = (rows, end, axis), len(rows)
    return Checks(
        beam=rows,
        stretch=np.zeros(count, dtype=int),
        kind=np.full(count, CHECK_KINDS.index(CheckKind.STRONG_COLUMN)),
        face=np.full(count, NO_FACE),
        x=end * columns.lengths[rows],
        load=np.full(count, np.nan),
        demand=needed[at],
        capacity=together[at],
        ratio=ratio[rows].max(axis=1),
    )
