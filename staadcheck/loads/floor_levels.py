"""Sorts the members in a floor load's range into separate floors."""

import math

import numpy as np

from staadcheck.arrays import Indices, Mask, connected_groups, groups
from staadcheck.loads.panels import without_free_ends
from staadcheck.model.geometry import COORDINATE_TOLERANCE
from staadcheck.model.structure import Behaviour, Structure
from staadcheck.records import record

# Sines of a member's slope.
_LEVEL = 0.01
GENTLE_SLOPE = math.sin(math.radians(15))
STEEPEST_BEAM = math.sqrt(0.5)
_STEEPEST_ROOF = math.sin(math.radians(75))
_IN_LINE = 25.0  # mm
_SAME_SLOPE = math.cos(math.radians(5))


@record
class FloorLevels:
    """The floors that some members make, and the beams left over."""

    floors: list[Indices]  # the members of each
    all_level: bool
    sloping_beams: Indices  # concrete, and in no floor
    rafters: Indices  # the other sloping members that may carry a roof, however steep
    braces: Indices  # sloping members that join two floors under a beam, as a stair's stringers may too


def floor_levels(structure: Structure, members: Indices, normal: int) -> FloorLevels:
    """Floors square to global axis `normal`. A gentle slope is part of one unless it leads over another."""
    xyz = structure.joints.xyz
    ends = structure.members.ends
    chords = xyz[ends[:, 1]] - xyz[ends[:, 0]]
    rise = np.abs(chords[:, normal])
    slope = rise / np.linalg.norm(chords, axis=1)
    floors = []
    for part in connected_parts(ends, members[slope[members] <= GENTLE_SLOPE]):
        plan = np.round(np.delete(xyz[np.unique(ends[part])], normal, axis=1))
        stacked = (slope[part] > _LEVEL).any() and len(np.unique(plan, axis=0)) < len(plan)
        if stacked:
            floors += connected_parts(ends, part[slope[part] <= _LEVEL])
        else:
            floors.append(part)
    in_floor = np.zeros(len(ends), dtype=bool)
    for floor in floors:
        in_floor[floor] = True
    left_over = ~in_floor[members] & (slope[members] < STEEPEST_BEAM)
    sloping = members[left_over & structure.members.material.concrete[members]]
    rafters, braces = _rafters_and_braces(
        structure, members, normal, ~in_floor & (slope < _STEEPEST_ROOF), in_floor, sloping
    )
    return FloorLevels(
        floors,
        all_level=not (rise[in_floor] > COORDINATE_TOLERANCE).any(),
        sloping_beams=sloping,
        rafters=rafters,
        braces=braces[slope[braces] < STEEPEST_BEAM],
    )


def _rafters_and_braces(
    structure: Structure, members: Indices, normal: int, slopes: Mask, in_floor: Mask, beams: Indices
) -> tuple[Indices, Indices]:
    """A tie takes no bending, the web of a truss lies under a rafter, and a brace joins two floors under a
    beam."""
    bends = structure.members.behaviour[members] == Behaviour.FRAME
    candidates = np.setdiff1d(members[slopes[members] & bends], beams)
    if not len(candidates):
        return candidates, candidates
    ends = structure.members.ends
    ends_on_floor = np.isin(ends, ends[without_free_ends(ends, np.flatnonzero(in_floor))])
    start, end = structure.joints.xyz[ends[members].T]
    along = np.delete(end - start, normal, axis=1)
    squares = np.maximum((along**2).sum(axis=1), COORDINATE_TOLERANCE**2)

    def overhead(member: int) -> Indices:
        middle = structure.joints.xyz[ends[member]].mean(axis=0)
        share = np.clip((np.delete(middle - start, normal, axis=1) * along).sum(axis=1) / squares, 0, 1)
        apart = start + share[:, None] * (end - start) - middle
        in_line = np.linalg.norm(np.delete(apart, normal, axis=1), axis=1) <= _IN_LINE
        # The flights of a stair lie over one another, and each carries its own floor.
        another_slope = np.abs(structure.axes[members, 0] @ structure.axes[member, 0]) < _SAME_SLOPE
        return members[in_line & another_slope & (apart[:, normal] > _IN_LINE)]

    above = [overhead(member) for member in candidates.tolist()]
    in_truss = np.array([slopes[each].any() for each in above])
    braces = np.array([len(each) > 0 for each in above]) & ends_on_floor[candidates].all(axis=1) & ~in_truss
    return candidates[~in_truss & ~braces], candidates[braces]


def connected_parts(ends: Indices, members: Indices) -> list[Indices]:
    part_of_joint = connected_groups(ends[members], int(ends.max()) + 1)
    return [members[rows] for rows in groups(part_of_joint[ends[members, 0]])]


def adds_loops(ends: Indices, members: Indices, added: Indices) -> bool:
    """Whether some more members close a loop that `members` do not."""
    if not len(added):
        return False
    return _count_loops(ends, np.union1d(members, added)) > _count_loops(ends, members)


def _count_loops(ends: Indices, members: Indices) -> int:
    """How many independent closed loops the members make."""
    return sum(len(part) - len(np.unique(ends[part])) + 1 for part in connected_parts(ends, members))
