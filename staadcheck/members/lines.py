"""Beams that continue one another in a straight line, whether or not a support lies between."""

import math
from functools import lru_cache

import numpy as np

from staadcheck.arrays import Indices, connected_groups
from staadcheck.model.structure import Structure

_IN_LINE = math.cos(math.radians(5))  # STAAD's own limit for a physical member


@lru_cache(maxsize=1)
def ends_in_line(structure: Structure) -> Indices:
    """(pairs, 2) member ends, numbered 2·member + end. Each is the other's straightest continuation."""
    joints = structure.members.ends.ravel()
    outward = (structure.axes[:, None, 0] * [[1], [-1]]).reshape(-1, 3)
    ends = np.flatnonzero(~np.repeat(structure.is_column, 2))
    ends = ends[np.argsort(joints[ends], kind="stable")]
    partner, cosine = np.full(len(joints), -1), np.full(len(joints), -_IN_LINE)
    for apart in range(1, np.bincount(joints[ends]).max(initial=0)):
        meet = joints[ends[apart:]] == joints[ends[:-apart]]
        first, second = ends[:-apart][meet], ends[apart:][meet]
        between = np.einsum("ni,ni->n", outward[first], outward[second])
        for end, other in ((first, second), (second, first)):
            straighter = between < cosine[end]
            partner[end[straighter]], cosine[end[straighter]] = other[straighter], between[straighter]
    first = np.flatnonzero((partner > np.arange(len(joints))) & (partner[partner] == np.arange(len(joints))))
    return np.column_stack([first, partner[first]])


@lru_cache(maxsize=1)
def beam_lines(structure: Structure) -> Indices:
    """(members,): a number that the members of one continuous beam share."""
    return connected_groups(ends_in_line(structure) // 2, len(structure.members.ids))
