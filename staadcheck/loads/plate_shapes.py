"""The bilinear shape functions of plates. A triangle is a quadrilateral with its third corner twice."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Rows, expand_ranges
from staadcheck.records import record

CELL = 200.0  # mm
_MOST_CELLS = 200_000  # in all, beyond which they grow
_NEWTON_STEPS = 12
GAUSS_POINTS = 0.5 + np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) / np.sqrt(12)  # in a unit square


@record
class PlateParts(Rows):
    """Small parts of plates."""

    plate: Indices
    area: Floats  # (parts,) mm²
    to_corners: Floats  # (parts, 4) the shape functions there

    def interpolate(self, at_corners: Floats) -> Floats:
        """(parts, ...) from (plates, 4, ...)."""
        return np.einsum("nk,nk...->n...", self.to_corners, at_corners[self.plate])


def shape_functions(s: Floats, t: Floats) -> Floats:
    """(points, 4). s runs from 0 to 1 along the first side, and t along the second."""
    return np.column_stack([(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t])


def _jacobians(corners: Floats) -> Floats:
    """(plates, 4) mm², at the corners. Over a flat plate the Jacobian is bilinear, like the place."""
    sides = np.roll(corners, -1, axis=1) - corners, np.roll(corners, 1, axis=1) - corners
    return np.linalg.norm(np.cross(*sides), axis=2)


def corner_shares(corners: Floats, areas: Floats, pressures: Floats) -> Floats:
    """(plates, 4) N from (plates, 4) MPa at the `corners`, as the shape functions share it."""
    shape = shape_functions(*GAUSS_POINTS.T)
    weights = _jacobians(corners) @ shape.T
    total = weights.sum(axis=1)  # zero where the corners lie in a line
    weights *= (areas / np.where(total > 0, total, np.inf))[:, None]
    return (weights * (pressures @ shape.T)) @ shape


def cell_size(corners: Floats) -> float:
    """mm: the longest side of the cells into which these (plates, 4, 3) are cut."""
    return max(CELL, float(np.sqrt((_longest_sides(corners) ** 2).sum() / _MOST_CELLS)))


def _longest_sides(corners: Floats) -> Floats:
    return np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)


def parts_of(corners: Floats, areas: Floats, in_cell: Floats) -> PlateParts:
    """Cuts (plates, 4, 3) into cells, with a part at each of the (points, 2) of a unit cell."""
    cells = np.maximum(np.ceil(_longest_sides(corners) / cell_size(corners) - 1e-9), 1).astype(int)
    plate, count = expand_ranges(np.zeros_like(cells), cells**2 * len(in_cell))
    cell, within = np.divmod(count, len(in_cell))
    shape = shape_functions(*(np.array(np.divmod(cell, cells[plate])) + in_cell[within].T) / cells[plate])
    jacobian = (shape * _jacobians(corners)[plate]).sum(axis=1)
    total = np.bincount(plate, jacobian)
    return PlateParts(plate, jacobian * (areas / np.where(total > 0, total, np.inf))[plate], shape)


def shape_functions_at(outlines: Floats, places: Floats) -> Floats:
    """(points, 4) at (points, 2) `places`, each in the plane of its own (points, 4, 2) outline."""
    a, b, c, d = outlines.transpose(1, 0, 2)
    s, t = np.full((2, len(places)), 0.5)
    for _ in range(_NEWTON_STEPS):
        miss = places - np.einsum("nk,nki->ni", shape_functions(s, t), outlines)
        if np.abs(miss).max(initial=0) < 1e-9:
            break
        by_s = (b - a) + t[:, None] * (a - b + c - d)
        by_t = (d - a) + s[:, None] * (a - b + c - d)
        # It is zero at a triangle's third corner, where s does not matter.
        jacobian = np.where(np.abs(_cross(by_s, by_t)) > 1e-6, _cross(by_s, by_t), np.inf)
        s, t = s + _cross(miss, by_t) / jacobian, t + _cross(by_s, miss) / jacobian
    return shape_functions(s, t)


def _cross(a: Floats, b: Floats) -> Floats:
    return a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
