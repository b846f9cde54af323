"""Finds the closed panels that members bound in a plane."""

import numpy as np

from staadcheck.arrays import Floats, Indices
from staadcheck.loads.polygons import Point, area_and_centroid
from staadcheck.model.loading import Ranges
from staadcheck.model.structure import Structure
from staadcheck.records import value_record


class CrossingMembers(Exception):
    """Members cross without a joint, so the plane has no definite panels."""


@value_record
class Panel:
    """A closed loop of edges with none across it. Edge k runs from joint k to the next, anticlockwise."""

    joints: list[int]  # rows
    edges: list[int]  # rows of the `ends` given to `find_panels`
    points: list[Point]  # of the joints
    area: float  # mm²
    centroid: Point


def members_within(structure: Structure, ranges: Ranges, listed: Indices | None) -> Indices:
    """Active members that lie wholly inside every range, and are among `listed` if that is given."""
    inside = structure.members.active.copy()
    if listed is not None:
        inside &= np.isin(np.arange(len(inside)), listed)
    for axis, (low, high) in ranges.items():
        along = structure.joints.xyz[structure.members.ends, axis]
        inside &= ((along >= low) & (along <= high)).all(axis=1)
    return np.flatnonzero(inside)


def find_panels(points: Floats, ends: Indices) -> list[Panel]:
    """The panels of edges that join `ends` (edges, 2), given every joint's place in the plane (joints, 2).

    Raises `CrossingMembers`.
    """
    _, distinct = np.unique(np.sort(ends, axis=1) @ [len(points), 1], return_index=True)
    edges = without_free_ends(ends, np.sort(distinct))
    if not len(edges):
        return []
    # Each edge is walked once in each direction: half-edges h and h ^ 1 are opposites.
    tails = ends[edges].ravel()
    heads = ends[edges, ::-1].ravel()
    joint_of: list[int] = tails.tolist()
    edge_of: list[int] = np.repeat(edges, 2).tolist()
    point_of = [(x, y) for x, y in points[tails].tolist()]
    panels = []
    outlines = 0
    for loop in _cycles(_next_half_edges(points, tails, heads).tolist()):
        corners = [point_of[h] for h in loop]
        area, centroid = area_and_centroid(corners)
        if area > 0:
            joints = [joint_of[h] for h in loop]
            panels.append(Panel(joints, [edge_of[h] for h in loop], corners, area, centroid))
        else:
            outlines += 1
    # Euler's formula holds for a plan without crossings, in which each connected part has one outline.
    if len(set(joint_of)) - len(edges) + len(panels) != outlines:
        raise CrossingMembers
    return panels


def crossings(points: Floats, ends: Indices) -> tuple[Indices, Floats]:
    """(crossings, 2) edges that meet where they share no joint, and the fraction along the first of each."""
    starts, chords = points[ends[:, 0]], points[ends[:, 1]] - points[ends[:, 0]]
    normals = chords[:, ::-1] * [1, -1]
    pairs, fractions = [np.empty((0, 2), int)], [np.empty(0)]
    for edge in range(len(ends)):
        others = edge + 1 + np.flatnonzero(~np.isin(ends[edge + 1 :], ends[edge]).any(axis=1))
        others = others[np.abs(normals[others] @ chords[edge]) > 1e-6 * chords[edge] @ chords[edge]]
        apart, turn = starts[others] - starts[edge], normals[others] @ chords[edge]
        along = np.einsum("ni,ni->n", apart, normals[others]) / turn
        along_other = apart @ normals[edge] / turn
        meet = np.maximum(np.abs(along - 0.5), np.abs(along_other - 0.5)) <= 0.5 + 1e-6
        pairs.append(np.column_stack([np.full(meet.sum(), edge), others[meet]]))
        fractions.append(along[meet])
    return np.concatenate(pairs), np.concatenate(fractions)


def without_free_ends(ends: Indices, edges: Indices) -> Indices:
    """Drop cantilevers, and the edges that this leaves as cantilevers: they bound no panel."""
    while len(edges):
        continued = (np.bincount(ends[edges].ravel())[ends[edges]] > 1).all(axis=1)
        if continued.all():
            break
        edges = edges[continued]
    return edges


def _next_half_edges(points: Floats, tails: Indices, heads: Indices) -> Indices:
    """For each half-edge, the one that leaves its head by the sharpest turn to the left."""
    steps = points[heads] - points[tails]
    by_joint_and_angle = np.lexsort((np.arctan2(steps[:, 1], steps[:, 0]), tails))
    count = len(tails)
    first_at_joint = np.flatnonzero(np.diff(tails[by_joint_and_angle], prepend=-1))
    previous = np.arange(count) - 1
    previous[first_at_joint] = np.append(first_at_joint[1:], count) - 1
    clockwise = np.empty(count, dtype=int)
    clockwise[by_joint_and_angle] = by_joint_and_angle[previous]
    return clockwise[np.arange(count) ^ 1]


def _cycles(following: list[int]) -> list[list[int]]:
    """The closed loops that come from going from each half-edge to the one that follows it."""
    loops = []
    seen = [False] * len(following)
    for half_edge in range(len(following)):
        loop = []
        while not seen[half_edge]:
            seen[half_edge] = True
            loop.append(half_edge)
            half_edge = following[half_edge]
        if loop:
            loops.append(loop)
    return loops
