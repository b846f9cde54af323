"""The tops of a building, at which its sway in the wind is limited."""

from collections.abc import Iterator

import numpy as np

from staadcheck.arrays import Indices, Mask, connected_groups
from staadcheck.drift.storeys import Storeys
from staadcheck.model.connectivity import joined_pairs

_STAIR_HEAD = 0.5  # of the columns of the roof that it stands on
_BELOW = 1.0  # mm


def at_roof(storeys: Storeys) -> Mask:
    """(lines,): those that reach the top of a tower, its eaves, or the roof under a stair's head."""
    top, storey = storeys.lines.top, storeys.storey
    roof, at_eaves = np.zeros(len(top), dtype=bool), storeys.eaves[top]
    for at, of_joints in _towers(storeys):
        rows, tower = storeys.rows[at], of_joints[top]
        for each in np.unique(tower[rows]):
            own, higher = rows[tower[rows] == each], (tower == each) & (storey > at)
            floors_above = np.unique(storey[higher & storeys.on_floor[top]])
            if len(floors_above) > 1:
                continue
            if higher.sum() <= _STAIR_HEAD * len(own):
                roof[own] = True
            elif not len(floors_above):
                roof[own] = at_eaves[own]
    return roof


def _towers(storeys: Storeys) -> Iterator[tuple[int, Indices]]:
    """Each storey, from the highest down, with a number (joints,) shared by the joints that stay joined when
    all below its lines' tops is cut away."""
    structure = storeys.structure
    members, plates, heights = structure.members, structure.plates, structure.joints.xyz[:, structure.up]
    cuts = np.array([heights[storeys.lines.top[rows]].min() - _BELOW for rows in storeys.rows])
    of_members = np.where(members.active, heights[members.ends].min(axis=1), -np.inf)
    of_plates = np.where(plates.stiff, heights[plates.corners].min(axis=1), -np.inf)
    tower, last_cut = np.arange(len(heights)), np.inf
    for at in np.argsort(-cuts).tolist():
        added = ((lowest > cuts[at]) & (lowest <= last_cut) for lowest in (of_members, of_plates))
        tower = connected_groups(tower[joined_pairs(structure, *added)], len(tower))[tower]
        last_cut = cuts[at]
        yield at, tower
