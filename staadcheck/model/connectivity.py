"""Which joints are joined to one another."""

from typing import TypeAlias

import numpy as np

from staadcheck.arrays import Indices, Mask, connected_groups
from staadcheck.model.structure import Structure

Chosen: TypeAlias = Mask | Indices | slice


def linked_pairs(structure: Structure) -> Indices:
    """(pairs, 2): each dependent joint, and the joint that controls it."""
    pairs = [np.column_stack(np.broadcast_arrays(link.joints, link.control)) for link in structure.links]
    return np.concatenate([np.empty((0, 2), dtype=int), *pairs])


def joined_pairs(structure: Structure, members: Chosen, plates: Chosen) -> Indices:
    """(pairs, 2) joints that these members and plates, or any rigid link, join."""
    corners = structure.plates.corners[plates]
    sides = [corners[:, corner : corner + 2] for corner in range(3)]
    return np.concatenate([structure.members.ends[members], *sides, linked_pairs(structure)])


def connected_joints(structure: Structure, members: Chosen = np.s_[:], plates: Chosen = np.s_[:]) -> Indices:
    """(joints,): a number shared by the joints that these members and plates, or any rigid link, join."""
    return connected_groups(joined_pairs(structure, members, plates), len(structure.joints.ids))
