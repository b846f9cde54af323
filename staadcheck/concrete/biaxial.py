"""Bending about both axes beside an axial force, by strain compatibility with an inclined neutral axis.

y runs up and z across, from the centroid of the gross section. Axial force is positive in compression.
"""

from typing import NamedTuple

import numpy as np

from staadcheck.arrays import Floats, Indices, Rows
from staadcheck.concrete.interaction import SteelLayers, steel_forces
from staadcheck.concrete.profile import Profile
from staadcheck.concrete.strength import Flexure, find_root
from staadcheck.records import record
from staadcheck.threads import in_threads

_DIRECTIONS = 25  # of the neutral axis, from the top in compression round to the bottom
_SECTIONS_AT_ONCE, _MOMENTS_AT_ONCE = 200, 1000  # few enough to stay in cache


@record
class PlacedBars(Rows):
    """Every bar of some sections. Each field is (sections, bars), in mm; a bar of no area is padding."""

    y: Floats
    z: Floats
    areas: Floats
    diameters: Floats


def corners_of(outline: Profile, centroid: float) -> Floats:
    """(corners, 2): y and z round an outline whose depths run from the top."""
    right = [(centroid - depth, width / 2) for depth, width in outline.points]
    return np.array([*right, *((y, -z) for y, z in reversed(right))])


class _Triangles(NamedTuple):
    """The part of a polygon past a line. Each edge's part makes a triangle with a point on the line, so the
    cut itself adds nothing."""

    level: Floats  # (sections,) of the line
    # Each is (edges, sections): how far past the line, and how far along it, the edge's part starts and ends.
    u0: Floats
    u1: Floats
    v0: Floats
    v1: Floats

    @staticmethod
    def beyond(along: Floats, across: Floats, level: Floats) -> "_Triangles":
        """`along` and `across` (corners, sections) place the corners by the line's normal.
        The first corner comes again as the last."""
        past = along - level
        u0, u1, v0, v1 = past[:-1], past[1:], across[:-1], across[1:]
        crossing = v0 + (v1 - v0) * u0 / np.where(u0 == u1, 1.0, u0 - u1)
        v0, v1 = np.where(u0 >= 0, v0, crossing), np.where(u1 >= 0, v1, crossing)
        return _Triangles(level, np.maximum(u0, 0.0), np.maximum(u1, 0.0), v0, v1)

    @property
    def areas(self) -> Floats:
        return (self.u0 * self.v1 - self.v0 * self.u1) / 2

    @property
    def area(self) -> Floats:
        return self.areas.sum(axis=0)

    def first_moments(self, normal: Floats) -> Floats:
        """(sections, 2) in y and z."""
        areas, (cosine, sine) = self.areas, normal.T
        u = areas.sum(axis=0) * self.level + (areas * (self.u0 + self.u1)).sum(axis=0) / 3
        v = (areas * (self.v0 + self.v1)).sum(axis=0) / 3
        return np.column_stack([u * cosine - v * sine, u * sine + v * cosine])


def moment_contour(flexure: Flexure, corners: Floats, bars: PlacedBars, Pu: Floats) -> Floats:
    """(sections, directions, 2): the design strength in sagging and about the minor axis, at the force Pu.

    NaN where no bar would be in tension, or the bars cannot carry the tension.
    """
    if len(Pu) > _SECTIONS_AT_ONCE:
        parts = np.array_split(np.arange(len(Pu)), len(Pu) // _SECTIONS_AT_ONCE + 1)
        found = in_threads(lambda rows: moment_contour(flexure, corners, bars.take(rows), Pu[rows]), parts)
        return np.concatenate(list(found))
    # Even steps in a section squeezed to a square give even steps round the contour.
    even, (h, b) = np.linspace(0, np.pi, _DIRECTIONS), np.ptp(corners, axis=0)
    angles = np.arctan2(h * np.sin(even), b * np.cos(even))
    normal = np.tile(np.column_stack([np.cos(angles), np.sin(angles)]), (len(Pu), 1))
    bars, Pu = bars.take(np.repeat(np.arange(len(Pu)), _DIRECTIONS)), np.repeat(Pu, _DIRECTIONS)
    extreme = (normal @ corners.T).max(axis=1)
    depths = extreme[:, None] - bars.y * normal[:, :1] - bars.z * normal[:, 1:]
    steel = SteelLayers(depths, bars.areas, bars.diameters, extreme).by_columns()
    dt = np.maximum(steel.dt, 1.0)
    closed = np.vstack([corners, corners[:1]])
    along, across = closed @ normal.T, closed @ np.array([-normal[:, 1], normal[:, 0]])

    def compressed(c: Floats) -> _Triangles:
        return _Triangles.beyond(along, across, extreme - flexure.block_depth(c))

    def phi(c: Floats) -> Floats:
        return flexure.phi(flexure.crushing_strain * (dt - c) / c)

    def excess_strength(c: Floats) -> Floats:
        Pn = flexure.block_stress * compressed(c).area - steel_forces(flexure, steel, c).sum(axis=1)
        return phi(c) * Pn - Pu

    shallowest, deepest = at_ends = excess_strength(1e-9 * dt), excess_strength(dt)
    c = find_root(excess_strength, 1e-9 * dt, dt, 1e-8, at_ends)
    forces = steel_forces(flexure, steel, c)
    of_steel = np.column_stack([np.einsum("nb,nb->n", forces, arm) for arm in (bars.y, bars.z)])
    phiMn = phi(c)[:, None] * (flexure.block_stress * compressed(c).first_moments(normal) - of_steel)
    reachable = (shallowest < 0) & (deepest >= 0)
    return np.where(reachable[:, None], phiMn, np.nan).reshape(-1, _DIRECTIONS, 2)


def contour_ratios(contours: Floats, which: Indices, sagging: Floats, minor: Floats) -> Floats:
    """Each moment over the strength in its own direction; infinite where there is none.

    `which` is the contour of each, and `minor` is a magnitude. A contour is taken as straight between its
    points, which errs on the safe side.
    """
    Mz, My = contours[..., 0].T, np.maximum(contours[..., 1].T, 0.0)
    My[[0, -1]] = 0.0
    z0, z1, y0, y1 = Mz[:-1], Mz[1:], My[:-1], My[1:]
    turn = z0 * y1 - z1 * y0
    sides = np.array([y1, z1, z0, y0]) / np.where(turn > 0, turn, np.nan)  # (4, sides, contours)
    ratio = np.empty(len(which))
    for first in range(0, len(which), _MOMENTS_AT_ONCE):
        rows = slice(first, first + _MOMENTS_AT_ONCE)
        y1, z1, z0, y0 = sides.take(which[rows], axis=2)
        # The moment as so much of each end of a side. Both are positive for the side that it points at.
        of_start, of_end = sagging[rows] * y1 - minor[rows] * z1, minor[rows] * z0 - sagging[rows] * y0
        ratio[rows] = np.where(np.minimum(of_start, of_end) >= -1e-12, of_start + of_end, -np.inf).max(axis=0)
    encloses_no_moment = (Mz[0] > 0) & (Mz[-1] < 0)
    return np.where(encloses_no_moment[which] & (ratio >= 0), ratio, np.inf)
