"""Loads as the solver takes them: forces on joints, and linear or point loads along members."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from staadcheck.arrays import Floats, Indices, Rows, sum_by
from staadcheck.findings import Finding
from staadcheck.loads.areas import FloorAreas, FloorKey, InfluenceArea, WindKey
from staadcheck.model.loading import LoadCase, LoadItem
from staadcheck.model.structure import Structure
from staadcheck.records import record, value_record
from staadcheck.units import UnitSystem


class Unsolvable(Exception):
    """A load case cannot be solved, for the reason in `finding`."""

    def __init__(self, finding: Finding) -> None:
        super().__init__(finding.message)
        self.finding = finding


@cache
def _gauss_rule(order: int) -> tuple[Floats, Floats]:
    return np.polynomial.legendre.leggauss(order)


@record
class SpanLoads(Rows):
    """Member loads that vary linearly from `start` to `end`. Where those are equal, a point load."""

    member: Indices  # (loads,)
    start: Floats  # (loads,) mm from the member's start
    end: Floats  # (loads,) mm from the member's start
    at_start: Floats  # (loads, 6) local FX to MZ: N and N·mm, per mm unless it is a point load
    at_end: Floats  # (loads, 6) likewise

    @staticmethod
    def join(parts: Sequence["SpanLoads"]) -> "SpanLoads":
        """Like `concatenate`, but `parts` may be empty."""
        empty = SpanLoads(np.empty(0, int), np.empty(0), np.empty(0), np.empty((0, 6)), np.empty((0, 6)))
        return SpanLoads.concatenate([empty, *parts])

    def scaled(self, factor: float) -> "SpanLoads":
        return replace(self, at_start=factor * self.at_start, at_end=factor * self.at_end)

    def merged(self) -> "SpanLoads":
        """With the loads that share a member, a start and an end added into one."""
        order = np.lexsort((self.end, self.start, self.member))
        places = np.column_stack([self.member, self.start, self.end])[order]
        first = np.flatnonzero(np.diff(places, axis=0, prepend=-1).any(axis=1))
        if len(first) == len(order):
            return self
        at_start, at_end = (np.add.reduceat(values[order], first) for values in (self.at_start, self.at_end))
        return replace(self.take(order[first]), at_start=at_start, at_end=at_end)

    def as_points(self, order: int = 3) -> tuple[Indices, Floats, Floats]:
        """Each load as `order` Gauss-point loads: their members, positions and (points, 6) local values.

        Two points give the exact resultant, and three the exact fixed-end forces of a prismatic member.
        """
        nodes, weights = _gauss_rule(order)
        fraction = (nodes + 1) / 2
        extent = self.end - self.start
        weight = np.where(extent > 0, extent, 1.0)[:, None] * weights / 2
        values = self.at_start[:, None] + (self.at_end - self.at_start)[:, None] * fraction[:, None]
        positions = self.start[:, None] + extent[:, None] * fraction
        return np.repeat(self.member, order), positions.ravel(), (values * weight[..., None]).reshape(-1, 6)


@value_record
class SeismicSummary:
    """The figures behind one equivalent static earthquake load."""

    code: str
    axis: int  # global
    period: float  # s
    weight: float  # N
    base_shear: float  # N, before the load's own factor
    line: int


@dataclass
class Loads:
    """The loads of one case, to which each of its items adds in turn."""

    joints: Floats  # (joints, 6) global, N and N·mm
    movements: Floats  # (joints, 6) imposed on supports, mm and radians
    strains: Floats  # (members, 3) free strain along x, and its gradient per mm along y and z
    plate_strains: Floats  # (plates, 2) free strain in every direction, and its gradient per mm along z
    span_parts: list[SpanLoads] = field(default_factory=list)  # as added; `spans` joins them
    notes: list[Finding] = field(default_factory=list)
    seismic: list[SeismicSummary] = field(default_factory=list)
    floor_areas: list[FloorAreas] = field(default_factory=list)  # of its own floor loads

    @staticmethod
    def zero(structure: Structure) -> "Loads":
        """No load anywhere on this structure."""
        joints = len(structure.joints.ids)
        members = len(structure.members.ids)
        plates = len(structure.plates.ids)
        return Loads(
            np.zeros((joints, 6)), np.zeros((joints, 6)), np.zeros((members, 3)), np.zeros((plates, 2))
        )

    @property
    def spans(self) -> SpanLoads:
        """All the member loads, as one record."""
        if len(self.span_parts) != 1:
            self.span_parts = [SpanLoads.join(self.span_parts)]
        return self.span_parts[0]

    def include(self, other: "Loads", factor: float) -> None:
        """Add the loads of `other`, factored, and its notes. Its seismic summaries stay with it."""
        self.joints += factor * other.joints
        self.movements += factor * other.movements
        self.strains += factor * other.strains
        self.plate_strains += factor * other.plate_strains
        self.span_parts.append(other.spans.scaled(factor))
        self.notes = list(dict.fromkeys([*self.notes, *other.notes]))

    def lumped_at_joints(self, structure: Structure) -> Floats:
        """(joints, 3) N, global: the force at each joint if every member were a simple span."""
        member, x, values = self.spans.as_points(2)
        forces = np.einsum("nij,ni->nj", structure.axes[member], values[:, :3])
        fraction = (x / structure.lengths[member])[:, None]
        ends = structure.members.ends[member]
        at_starts = sum_by(ends[:, 0], forces * (1 - fraction), len(self.joints))
        at_ends = sum_by(ends[:, 1], forces * fraction, len(self.joints))
        return self.joints[:, :3] + (at_starts + at_ends)

    def as_point_loads(self, structure: Structure) -> tuple[Floats, Floats]:
        """All loads as global point loads, the joints' first.

        Returns their places (points, 3), measured from the first joint, and their values (points, 6).
        """
        member, x, values = self.spans.as_points(2)
        axes = structure.axes[member]
        on_members = structure.end_points[member, 0] + axes[:, 0] * x[:, None]
        places = np.concatenate([structure.joints.xyz, on_members])
        actions = np.concatenate([self.joints, (values.reshape(-1, 2, 3) @ axes).reshape(-1, 6)])
        return places - structure.joints.xyz[0], actions


def resultant(places: Floats, actions: Floats) -> Floats:
    """(6,): the total of (points, 6) forces and moments, about the origin of `places`."""
    total = actions.sum(axis=0)
    total[3:] += np.cross(places, actions[:, :3]).sum(axis=0)
    return total


def gross_load(actions: Floats, lever_arm: float) -> float:
    """N: the sum of (points, 6) actions without their signs, each moment taken as a force on `lever_arm`."""
    return float(np.abs(actions[:, :3]).sum() + np.abs(actions[:, 3:]).sum() / lever_arm)


def along_global(structure: Structure, members: Indices, axis: int, intensity: Floats) -> Floats:
    """(members, 6): the local components of a force along a global axis."""
    values = np.zeros((len(members), 6))
    values[:, :3] = structure.axes[members, :, axis] * intensity[:, None]
    return values


@dataclass
class LoadContext:
    """The structure being loaded, and what its load cases have worked out so far and can share."""

    structure: Structure
    units: UnitSystem
    # From (joints, 6) loads to displacements; None where the structure cannot be solved.
    deflect: Callable[[Floats], Floats] | None = None
    floor_cache: dict[FloorKey, FloorAreas] = field(default_factory=dict)
    wind_cache: dict[WindKey, list[InfluenceArea]] = field(default_factory=dict)
    case_cache: dict[LoadCase, Loads] = field(default_factory=dict)
    # The (joints, 6) forces of each IMR case that has been solved, by its spectrum's line and its mode.
    modal_forces: dict[tuple[int, int | None], Floats] = field(default_factory=dict)
    # Each item as (joints, 6) weights, with the findings on it.
    weight_cache: dict[LoadItem, tuple[Floats, list[Finding]]] = field(default_factory=dict)
