"""The storeys of a structure, as the plumb lines along which their drift is measured.

A line runs down a column or a wall from one floor that holds it to the next, or to its footing. So a column
that passes a mezzanine by, or that stands on a stepped footing, has a height of its own.
"""

from functools import cached_property

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Rows, sum_by
from staadcheck.model.connectivity import connected_joints
from staadcheck.model.structure import COLUMN_SLOPE, Behaviour, Structure
from staadcheck.records import record
from staadcheck.takedown.floors import Floors
from staadcheck.takedown.outlines import nearest_level

SAME_LEVEL = 600.0  # mm, as in the take-down
_HEADROOM = 2100.0  # mm: a part floor nearer than this to a whole one is a landing
_PARAPET = 1500.0  # mm: a free column up to this is no storey, whatever it carries
_PART_FLOOR = 0.5  # of the floors above and below it
_TURRET = 0.25  # of the floor below it
_PLUMB = 0.27  # run over rise: 15°


@record
class Lines(Rows):
    """Pairs of joints, one over the other. Every field is (lines,)."""

    top: Indices
    bottom: Indices
    height: Floats  # mm


@record
class Storeys:
    """Each storey is named by the level at its top."""

    structure: Structure
    levels: Floats  # (storeys,) mm, rising
    lines: Lines
    storey: Indices  # (lines,)
    on_floor: Mask  # (joints,) those of a slab or of a floor's beams

    @cached_property
    def eaves(self) -> Mask:
        """(joints,): those that are framed, but by no level floor."""
        return _framed(self.structure) & ~self.on_floor

    @cached_property
    def rows(self) -> list[Indices]:
        """The lines of each storey."""
        return [np.flatnonzero(self.storey == at) for at in range(len(self.levels))]

    @cached_property
    def blocks(self) -> Indices:
        """(joints,): a number that the joints of one building share."""
        structure = self.structure
        return connected_joints(structure, structure.members.active, structure.plates.stiff)

    @cached_property
    def above_base(self) -> Floats:
        """(joints,) mm over the lowest support of its own building."""
        heights = self.structure.joints.xyz[:, self.structure.up]
        supported = self.structure.supports.restrained.any(axis=1)
        base = np.full(len(heights), np.inf)
        np.minimum.at(base, self.blocks[supported], heights[supported])
        return heights - np.where(np.isfinite(base), base, heights.min())[self.blocks]

    def across(self, axis: int) -> Floats:
        """(joints,) mm: the level coordinate that is square to an axis."""
        return self.structure.joints.xyz[:, 3 - self.structure.up - axis]

    def centre_shares(self, axis: int, weights: Floats) -> Floats:
        """(storeys, lines): the factors that give a storey's drift at the centre of its (joints,) weights."""
        across, count = self.across(axis), len(self.levels)
        level = nearest_level(self.levels, self.structure.joints.xyz[:, self.structure.up])
        totals, moments = sum_by(level, weights, count), sum_by(level, weights * across, count)
        shares = np.zeros((count, len(self.storey)))
        for at, rows in enumerate(self.rows):
            places = across[self.lines.top[rows]]
            centre = moments[at] / totals[at] if totals[at] > 0 else places.mean()
            shares[at, rows] = shares_at(places, float(np.clip(centre, places.min(), places.max())))
        return shares


def shares_at(places: Floats, place: float) -> Floats:
    """The factors on values at `places` that give their best straight line at one `place`."""
    offsets = places - places.mean()
    if np.ptp(places) < SAME_LEVEL:
        return np.full(len(places), 1 / len(places))
    return 1 / len(places) + offsets * (place - places.mean()) / (offsets @ offsets)


def walls(structure: Structure) -> Mask:
    """(plates,)."""
    return structure.plates.stiff & (structure.plate_slope_cosines**2 < 1 - COLUMN_SLOPE**2)


def stands_up(structure: Structure) -> bool:
    """Whether it has any column or wall."""
    return bool((structure.is_column & structure.members.active).any() or walls(structure).any())


def in_a_dip(sizes: Floats, share: float) -> Mask:
    """(levels,): those under a share of the largest above them, and of the largest below."""
    below = np.append(np.inf, np.maximum.accumulate(sizes)[:-1])
    above = np.append(np.maximum.accumulate(sizes[::-1])[::-1][1:], 0.0)
    return (sizes < share * np.minimum(below, above))[: len(sizes)]


def floor_sizes(floors: Floors) -> Floats:
    """(levels,): areas, or in a plane frame the lengths of beam."""
    return floors.areas if floors.areas.any() else floors.beam_lengths


def part_floors(floors: Floors) -> Mask:
    """(levels,): mezzanines and landings."""
    return in_a_dip(floor_sizes(floors), _PART_FLOOR)


def turrets(floors: Floors) -> Mask:
    """(levels,): the head of a stair or a tank, in the top two levels."""
    sizes = floor_sizes(floors)
    found = np.zeros(len(sizes), dtype=bool)
    for first in range(max(len(sizes) - 2, 1), len(sizes)):
        found[first:] |= sizes[first:].max() < _TURRET * sizes[first - 1]
    return found


def slab_joints(floors: Floors) -> Mask:
    """(joints,): those that floor plates or a diaphragm hold in plan."""
    structure = floors.structure
    held = np.zeros(len(structure.joints.ids), dtype=bool)
    held[structure.plates.corners[floors.plates[structure.plates.stiff[floors.plates]]]] = True
    for link in structure.links:
        if link.diaphragm or {0, 3 - structure.up, 3 + structure.up} <= set(link.directions):
            held[np.append(link.joints, link.control)] = True
    return held


def floor_joints(floors: Floors) -> Mask:
    """(joints,): those of a slab or of a floor's beams."""
    held = slab_joints(floors)
    held[floors.structure.members.ends[floors.beams]] = True
    return held


def storeys_of(floors: Floors, loaded: Mask) -> Storeys:
    """`loaded` (joints,) have loads or weights of their own, and are the floors of a bare stick."""
    structure = floors.structure
    below, framed = _next_below(structure), _framed(structure)
    held = floor_joints(floors)
    if len(floors.heights):
        held &= ~_landings(floors, below, held)
    # Eaves, and other heads of columns that carry no level floor.
    heads = framed & ~held
    between = _lines(structure, below, framed | held)
    heads[between.bottom[_is_plumb(structure, between)]] = False
    lines = _lines(structure, below, held | heads)
    footed = (framed | held | _footings(structure))[lines.bottom]
    # A short post is a storey where it continues a column, and not where it stands on a beam or in a truss.
    continues = (below >= 0)[lines.bottom] & _is_plumb(structure, lines)
    lines = lines.take(footed & (lines.height > np.where(held[lines.top] | continues, SAME_LEVEL, _HEADROOM)))
    tips = ~np.isin(np.arange(len(below)), below)
    if len(lines.top):  # with the columns that stand free over the last beam, as under a roof of trusses
        free = _lines(structure, below, held | heads | tips)
        tall = free.height > np.where(loaded[free.top], _PARAPET, _HEADROOM)
        footed = (framed | held | _footings(structure))[free.bottom]
        lines = Lines.concatenate([lines, free.take(~(held | heads)[free.top] & tall & footed)])
    else:
        lines = _lines(structure, below, held | heads | loaded | tips)
        lines = lines.take(lines.height > SAME_LEVEL)
    return _with_levels(floors, Lines.concatenate([lines, _slab_lines(floors, held, lines)]))


def storeys_between(floors: Floors, levels: Mask) -> Storeys:
    """With only some of the take-down's (levels,) as floors."""
    held = floor_joints(floors) & np.isin(floors.joint_levels, np.flatnonzero(levels))
    lines = _lines(floors.structure, _next_below(floors.structure), held)
    return _with_levels(floors, lines.take(lines.height > SAME_LEVEL))


def _footings(structure: Structure) -> Mask:
    return structure.supports.restrained[:, structure.up]


def _framed(structure: Structure) -> Mask:
    """(joints,): where anything but a column or a wall meets them, or a steep rafter leaves a column."""
    framed = np.zeros(len(structure.joints.ids), dtype=bool)
    framed[structure.members.ends[structure.members.active & ~structure.is_column]] = True
    framed[structure.plates.corners[structure.plates.stiff & ~walls(structure)]] = True
    for link in structure.links:
        framed[np.append(link.joints, link.control)] = True
    columns = structure.members.active & structure.is_column
    plumb = np.abs(structure.axes[:, 0, structure.up]) >= np.cos(np.arctan(_PLUMB))
    ends = structure.members.ends
    framed[np.intersect1d(ends[columns & plumb], ends[columns & ~plumb])] = True
    return framed


def _next_below(structure: Structure) -> Indices:
    """(joints,): the far end of the steepest column or edge of a wall that leads down; -1 for none."""
    members, xyz, up = structure.members, structure.joints.xyz, structure.up
    corners = structure.plates.corners[walls(structure)]
    columns = np.flatnonzero(structure.is_column & members.active)
    edges = np.concatenate(
        [members.ends[columns], np.stack([corners, np.roll(corners, 1, 1)], 2).reshape(-1, 2)]
    )
    chords = xyz[edges[:, 0]] - xyz[edges[:, 1]]
    sines = chords[:, up] / np.maximum(np.linalg.norm(chords, axis=1), 1e-9)
    edges = np.where(sines[:, None] > 0, edges, edges[:, ::-1])
    is_brace = np.zeros(len(edges), dtype=bool)
    is_brace[: len(columns)] = members.behaviour[columns] != Behaviour.FRAME
    order = np.lexsort((is_brace, -np.abs(sines).round(3)))
    order = order[np.abs(sines[order]) > COLUMN_SLOPE]
    upper, first = np.unique(edges[order, 0], return_index=True)
    below = np.full(len(xyz), -1)
    below[upper] = edges[order[first], 1]
    return below


def _lines(structure: Structure, below: Indices, held: Mask) -> Lines:
    """From each held joint down to the next, or to a footing, or as far as the column goes."""
    stops = held | _footings(structure) | (below < 0)
    top = np.flatnonzero(held & (below >= 0))
    bottom = below[top]
    while not stops[bottom].all():
        bottom = np.where(stops[bottom], bottom, below[bottom])
    heights = structure.joints.xyz[:, structure.up]
    return Lines(top, bottom, heights[top] - heights[bottom])


def _landings(floors: Floors, below: Indices, held: Mask) -> Mask:
    """(joints,): where a part floor meets a column too near a whole floor to make a storey."""
    lines = _lines(floors.structure, below, held)
    on_part = held & part_floors(floors)[floors.joint_levels]
    short = lines.take((lines.height < _HEADROOM) & (on_part[lines.top] != on_part[lines.bottom]))
    return on_part & np.isin(np.arange(len(held)), np.append(short.top, short.bottom))


def _slab_lines(floors: Floors, held: Mask, columns: Lines) -> Lines:
    """Points of a slab that lie over one another with no column between, as at an overhanging edge."""
    structure = floors.structure
    joints = np.flatnonzero(held & slab_joints(floors))
    if len(floors.heights):
        joints = joints[~part_floors(floors)[floors.joint_levels[joints]]]
    heights, plan = (
        structure.joints.xyz[:, structure.up],
        np.delete(structure.joints.xyz, structure.up, 1).round(),
    )
    joints = joints[np.lexsort((heights[joints], *plan[joints].T))]
    lines = Lines(joints[1:], joints[:-1], np.diff(heights[joints]))
    aligned = (plan[lines.top] == plan[lines.bottom]).all(axis=1)
    return lines.take(aligned & (lines.height > _HEADROOM) & ~np.isin(lines.top, columns.top))


def _with_levels(floors: Floors, lines: Lines) -> Storeys:
    """A line's top is on a level of the take-down, or else makes one. Rakers give way to plumb lines."""
    structure = floors.structure
    tops = structure.joints.xyz[lines.top, structure.up]
    if not len(tops):
        return Storeys(structure, tops, lines, lines.top, floor_joints(floors))
    heights, counts = np.unique(tops.round(1), return_counts=True)
    levels = floors.heights.tolist()
    for height in heights[np.argsort(-counts, kind="stable")].tolist():
        if all(abs(height - level) > SAME_LEVEL for level in levels):
            levels.append(height)
    used, storey = np.unique(nearest_level(np.sort(levels), tops), return_inverse=True)
    plumb = _is_plumb(structure, lines)
    kept = plumb | ~np.isin(storey, storey[plumb])
    return Storeys(structure, np.sort(levels)[used], lines.take(kept), storey[kept], floor_joints(floors))


def _is_plumb(structure: Structure, lines: Lines) -> Mask:
    """(lines,)."""
    chords = structure.joints.xyz[lines.top] - structure.joints.xyz[lines.bottom]
    return np.linalg.norm(np.delete(chords, structure.up, axis=1), axis=1) <= _PLUMB * lines.height
