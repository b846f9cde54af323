"""Polygons in plan, each on a level, held as arrays of their edges."""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain

import numpy as np

from staadcheck.arrays import Counts, Floats, Indices, expand_ranges, sum_by, unit_vectors
from staadcheck.model.structure import Structure
from staadcheck.records import record

_MOST_STRIPS = 1000
_JUST_INSIDE = 10.0  # mm


def in_plan(structure: Structure) -> Floats:
    """(joints, 2) mm."""
    return np.delete(structure.joints.xyz, structure.up, axis=1)


def cross(first: Floats, second: Floats) -> Floats:
    """Of vectors in plan: positive where the second points to the left of the first."""
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def nearest_level(levels: Floats, heights: Floats) -> Indices:
    """Rows of `levels`, which rise."""
    return np.searchsorted((levels[1:] + levels[:-1]) / 2, heights)


@record
class Outlines:
    """Closed loops of joints. Edge k runs from corner k to the next corner of its loop."""

    sizes: Counts  # (outlines,) of corners
    level: Indices  # (outlines,)
    joints: Indices  # (edges,)
    start: Floats  # (edges, 2) mm

    @staticmethod
    def of(structure: Structure, loops: Sequence[Sequence[int]], levels: Floats) -> "Outlines":
        """From the joint rows of each loop, which goes to the nearest of `levels`."""
        sizes = np.array([len(loop) for loop in loops], dtype=int)
        joints = np.fromiter(chain.from_iterable(loops), dtype=int)
        owner = np.repeat(np.arange(len(sizes)), sizes)
        heights = sum_by(owner, structure.joints.xyz[joints, structure.up], len(sizes)) / sizes
        return Outlines(sizes, nearest_level(levels, heights), joints, in_plan(structure)[joints])

    @cached_property
    def owner(self) -> Indices:
        """(edges,): the outline of each."""
        return np.repeat(np.arange(len(self.sizes)), self.sizes)

    @cached_property
    def first(self) -> Indices:
        """(outlines,): the first edge of each."""
        return np.cumsum(self.sizes) - self.sizes

    @cached_property
    def end(self) -> Floats:
        """(edges, 2) mm."""
        following = np.arange(len(self.joints)) + 1
        following[self.first + self.sizes - 1] = self.first
        return self.start[following]

    @cached_property
    def signed_areas(self) -> Floats:
        """(outlines,) mm², positive for an anticlockwise one."""
        origin = self.start[self.first[self.owner]]
        return sum_by(self.owner, cross(self.start - origin, self.end - origin), len(self.sizes)) / 2

    @cached_property
    def centres(self) -> Floats:
        """(outlines, 2) mm: the centroid of each perimeter."""
        lengths = np.linalg.norm(self.end - self.start, axis=1)[:, None]
        moments = sum_by(self.owner, (self.start + self.end) / 2 * lengths, len(self.sizes))
        return moments / np.maximum(sum_by(self.owner, lengths, len(self.sizes)), 1e-9)

    @cached_property
    def inner_points(self) -> Floats:
        """(outlines, 2) mm: just inside the first edge, since an L-shape may not hold its centre."""
        start, end = self.start[self.first], self.end[self.first]
        left = unit_vectors(end - start)[:, ::-1] * [-1, 1]
        return start + 0.47 * (end - start) + _JUST_INSIDE * np.sign(self.signed_areas)[:, None] * left

    def edges_of(self, outlines: Indices) -> tuple[Indices, Indices]:
        """For every edge of these: its position among `outlines`, and the edge."""
        return expand_ranges(self.first[outlines], self.first[outlines] + self.sizes[outlines])

    def holding(self, points: Floats, levels: Indices) -> tuple[Indices, Indices]:
        """Pairs of a point, of (points, 2) on `levels`, and an outline that it lies in."""
        if not len(points) or not len(self.sizes):
            return np.empty(0, dtype=int), np.empty(0, dtype=int)
        point, outline = self._in_bounds(points, levels)
        pair, edge = self.edges_of(outline)
        start, end = self.start[edge] - points[point[pair]], self.end[edge] - points[point[pair]]
        straddles = (start[:, 1] > 0) != (end[:, 1] > 0)
        crossed = straddles & ((cross(start, end) > 0) == (end[:, 1] > 0))
        inside = np.bincount(pair[crossed], minlength=len(point)) % 2 == 1
        order = np.lexsort((point[inside], outline[inside]))
        return point[inside][order], outline[inside][order]

    def _in_bounds(self, points: Floats, levels: Indices) -> tuple[Indices, Indices]:
        """Pairs of a point and an outline that may hold it. Each level is cut into strips about as wide as an
        outline, and the points are sorted along each strip."""
        origin = np.minimum(points.min(axis=0), self.start.min(axis=0))
        points, corners = points - origin, self.start - origin
        low, high = np.minimum.reduceat(corners, self.first), np.maximum.reduceat(corners, self.first)
        extent = np.maximum(points.max(axis=0), high.max(axis=0)) + 3 * _JUST_INSIDE
        width = max(np.median(high[:, 0] - low[:, 0]), extent[0] / _MOST_STRIPS)

        def strip(level: Indices, x: Floats) -> Indices:
            return level * (_MOST_STRIPS + 1) + (x // width).astype(int)

        keys = strip(levels, points[:, 0]) * extent[1] + points[:, 1]
        order = np.argsort(keys)
        outline, crossed = expand_ranges(strip(self.level, low[:, 0]), strip(self.level, high[:, 0]) + 1)
        bounds = crossed * extent[1] + [low[outline, 1] - _JUST_INSIDE, high[outline, 1] + _JUST_INSIDE]
        pair, position = expand_ranges(*np.searchsorted(keys[order], bounds))
        return order[position], outline[pair]
