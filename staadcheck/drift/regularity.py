"""Each storey's stiffness and twist, under a trial load that rises with the height as an earthquake does.

Both are properties of the building and not of a load case, and a spectrum's results have no signs from which
to take them. Floors are made rigid in plan, as their slabs will make them.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, groups, sum_by
from staadcheck.drift.stiffness import solve_alone
from staadcheck.drift.storeys import (
    SAME_LEVEL,
    Lines,
    Storeys,
    floor_joints,
    in_a_dip,
    part_floors,
    shares_at,
    storeys_between,
    turrets,
)
from staadcheck.model.connectivity import connected_joints
from staadcheck.model.loading import JointLoad, LoadCase
from staadcheck.model.model import Model
from staadcheck.model.structure import RigidLink, Structure
from staadcheck.records import value_record
from staadcheck.takedown.floors import Floors
from staadcheck.units import GRAVITY

ACCIDENTAL = 0.05  # of the floor's width
_SENSES = (0, 1, -1)  # of the accidental eccentricity
_LEAST_STOREY = 2400.0  # mm: under this it is a plinth, or a level of lintels
_TIES = 0.25  # of the weight of the floors above and below
_HELD_STILL = 0.1  # of the largest drift ratio: a storey with less, as a basement, has no twist to speak of


@value_record
class StoreyStiffness:
    """Of one storey of one building, along one axis."""

    level: float  # mm
    stiffness: float  # N/mm
    drift: float  # over its height, under the trial load


@value_record
class Twist:
    """Of one floor: the larger movement of its two ends, over their mean."""

    level: float  # mm
    ratio: float  # with the accidental eccentricity
    natural: float  # without
    end: float  # mm, the coordinate of the end that moves more


@value_record
class Regularity:
    """Along one axis."""

    axis: int  # global
    period: float  # s, Rayleigh's
    buildings: list[list[StoreyStiffness]]  # each from the ground up
    twists: list[Twist]


def end_ratio(one: float, other: float) -> float:
    """The larger of two ends' movements, over their mean. A largest over least of 1.5 is 1.2 of this."""
    return 2 * max(abs(one), abs(other)) / max(abs(one + other), 1e-12)


def regularity(
    model: Model, structure: Structure, floors: Floors, weights: dict[int, Floats], by_displacement: bool
) -> list[Regularity]:
    """For each axis that has (joints,) `weights` in N, unless its trial load cannot be solved.

    Twist is that of the storey's drift, or `by_displacement` that of the floor's whole movement.
    """
    whole = _whole_floors(floors, max(weights.values(), key=np.sum))
    storeys = storeys_between(floors, whole)
    pieces = connected_joints(floors.structure, floors.beams, floors.plates)
    heights = structure.joints.xyz[:, structure.up]
    rise = np.maximum(
        heights - heights[structure.supports.restrained.any(axis=1)].min(initial=heights.max()), 0.0
    )
    forces = {axis: 0.1 * each * rise / max(rise.max(), 1.0) for axis, each in weights.items()}
    cases = {
        (axis, sense): _trial_case(3 * axis + at + 1, axis, _shifted(each, structure, pieces, axis, sense))
        for axis, each in forces.items()
        for at, sense in enumerate(_SENSES)
    }
    results = solve_alone(model, _with_rigid_floors(structure, floors, whole, pieces), cases.values())
    found = []
    for axis, each in forces.items():
        loads = [cases[axis, sense].id for sense in _SENSES]
        if results.solved(loads) != loads or not each.any():
            continue
        moved = results.displacements(loads)[:, axis]
        work = max(each @ moved[:, 0], 1e-12)
        period = 2 * np.pi * np.sqrt(weights[axis] @ moved[:, 0] ** 2 / (GRAVITY * work))
        buildings, twists = [], list[Twist]()
        for lines in _buildings(storeys, floors):
            buildings.append([_stiffness(storeys, *one, axis, each, moved[:, 0]) for one in lines.items()])
            least = _HELD_STILL * max((storey.drift for storey in buildings[-1]), default=0.0)
            for storey in (storey for storey in buildings[-1] if storey.drift > least):
                own = lines[storey.level]
                twists += _twists(storeys, storey.level, own, pieces, axis, moved, by_displacement)
        found.append(Regularity(axis, float(period), buildings, twists if floors.areas.any() else []))
    return found


def _whole_floors(floors: Floors, weights: Floats) -> Mask:
    """(levels,): without mezzanines, landings, and levels of ties or lintels. A plinth is kept."""
    count = len(floors.heights)
    if not count:
        return np.zeros(0, dtype=bool)
    by_level = sum_by(floors.joint_levels, weights, count)
    light = in_a_dip(by_level, _TIES)
    light[0] = False
    kept = np.zeros(count, dtype=bool)
    for at in np.argsort(-by_level, kind="stable").tolist():
        if not (light[at] or part_floors(floors)[at]):
            kept[at] = (np.abs(floors.heights[kept] - floors.heights[at]) >= _LEAST_STOREY).all()
    return kept


def _with_rigid_floors(structure: Structure, floors: Floors, whole: Mask, pieces: Indices) -> Structure:
    """Floors that have a link or a support already are left alone. One-way springs act both ways."""
    supports, links = structure.supports, list(structure.links)
    if floors.areas.any():
        slabs = whole & (floors.areas > 0) & (floors.above_base >= _LEAST_STOREY)
        joints = np.flatnonzero(floor_joints(floors) & slabs[floors.joint_levels])
        taken = np.asarray(supports.restrained.any(axis=1))
        for link in structure.links:
            taken[np.append(link.joints, link.control)] = True
        in_plan = (0, 3 - structure.up, 3 + structure.up)
        for rows in groups(np.column_stack([pieces[joints], floors.joint_levels[joints]])):
            if len(rows) > 2 and not taken[joints[rows]].any():
                links.append(RigidLink(int(joints[rows[0]]), joints[rows[1:]], in_plan, 0))
    both_ways = replace(supports, spring_actions=np.zeros_like(supports.spring_actions))
    return replace(structure, links=tuple(links), supports=both_ways)


def _shifted(forces: Floats, structure: Structure, pieces: Indices, axis: int, sense: int) -> Floats:
    """(joints,) N: each floor's forces, with their centre moved by the accidental eccentricity."""
    across, shifted = structure.joints.xyz[:, 3 - structure.up - axis], forces.copy()
    in_floors = np.flatnonzero(np.bincount(pieces)[pieces] > 1)
    for rows in groups(pieces[in_floors]) if sense else ():
        joints = in_floors[rows]
        offsets = across[joints] - across[joints].mean()
        if np.ptp(offsets) > SAME_LEVEL:
            torque = sense * ACCIDENTAL * np.ptp(offsets) * forces[joints].sum()
            shifted[joints] += torque * offsets / (offsets @ offsets)
    return shifted


def _trial_case(number: int, axis: int, forces: Floats) -> LoadCase:
    items = (
        JointLoad(0, joints, tuple(forces[joints[0]] * np.eye(6)[axis])) for joints in groups(forces.round(6))
    )
    return LoadCase(number, "", "", 0, tuple(items))


def _buildings(storeys: Storeys, floors: Floors) -> Iterator[dict[float, Lines]]:
    """Of each, the lines of each storey by its level. Plinths and turrets are no storeys to compare."""
    block, left_out = storeys.blocks[storeys.lines.top], floors.heights[turrets(floors)]
    heights = floors.structure.joints.xyz[:, floors.structure.up]
    for building in np.unique(block):
        found, under = {}, np.nan
        for level, rows in zip(storeys.levels.tolist(), storeys.rows):
            lines = storeys.lines.take(rows[block[rows] == building])
            if not len(lines.top):
                continue
            # A column that passes the floor below by has the drift of two storeys.
            single = np.abs(heights[lines.bottom] - under) <= SAME_LEVEL
            lines, under = lines.take(single) if single.any() else lines, level
            if np.median(lines.height) >= _LEAST_STOREY and level not in left_out:
                found[level] = lines
        yield found


def _stiffness(
    storeys: Storeys, level: float, lines: Lines, axis: int, forces: Floats, moved: Floats
) -> StoreyStiffness:
    """The storey's shear, over its drift on the line of that shear."""
    height, across = float(np.median(lines.height)), storeys.across(axis)
    heights = storeys.structure.joints.xyz[:, storeys.structure.up]
    above = forces * ((storeys.blocks == storeys.blocks[lines.top[0]]) & (heights > level - height / 2))
    shear, places = max(float(above.sum()), 1e-12), across[lines.top]
    centre = float(np.clip(above @ across / shear, places.min(), places.max()))
    drift = max(abs(float(shares_at(places, centre) @ (moved[lines.top] - moved[lines.bottom]))), 1e-12)
    return StoreyStiffness(level, float(shear / drift), float(drift / height))


def _twists(
    storeys: Storeys, level: float, lines: Lines, pieces: Indices, axis: int, moved: Floats, whole: bool
) -> Iterator[Twist]:
    """Of each separate floor at this level. `moved` is (joints, senses) mm along the axis."""
    across = storeys.across(axis)
    for rows in groups(pieces[lines.top]):
        top, bottom = lines.top[rows], lines.bottom[rows]
        if np.ptp(across[top]) <= SAME_LEVEL:
            continue
        floor = across[pieces == pieces[top[0]]]
        places = float(floor.min()), float(floor.max())
        values = moved[top] if whole else moved[top] - moved[bottom]
        ends = np.array([shares_at(across[top], place) @ values for place in places]).T
        ratios = [end_ratio(*pair) for pair in ends]
        worst = int(np.argmax(ratios))
        yield Twist(level, float(ratios[worst]), float(ratios[0]), places[int(np.abs(ends[worst]).argmax())])
