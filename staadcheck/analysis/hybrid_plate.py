"""STAAD's hybrid plate element, for triangles and quadrilaterals, in the plate's own axes.

For the membrane and for bending apart, K = Gᵀ·H⁻¹·G. Stresses are sums of modes that are in equilibrium. H is
their flexibility over the plate, and G their work on the movements of its edges. STAAD's Help (G.5.1) names
the method; the edge movements, the shear rigidity and the drilling tie are those that reproduce its print.
"""

from functools import cached_property

import numpy as np

from staadcheck.arrays import Counts, Floats
from staadcheck.model.structure import Drilling
from staadcheck.records import record

# Of G·t·A. It only stops all the corners turning alike, which strains no edge.
_DRILLING_TIE = 1e-8
_RIGID_TIE = 10.0  # of G·t·A, between the corners: some hundreds of times what the edges give
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_ALONG, _SHARE = (_POINTS + 1) / 2, _WEIGHTS / 2  # from 0 to 1
U, V, W, RX, RY, RZ = range(6)


def _stacked(rows: list[list[Floats | float]], like: Floats) -> Floats:
    """(..., components, modes)."""
    return np.moveaxis(
        np.array([[np.broadcast_to(cell, like.shape) for cell in row] for row in rows]), (0, 1), (-2, -1)
    )


def membrane_modes(x: Floats, y: Floats) -> Floats:
    """Nx, Ny and Nxy in each of ten modes."""
    return _stacked(
        [
            [1, x, y, 0, 0, 0, 0, x * x, 2 * x * y, 0],
            [0, 0, 0, 1, x, y, 0, y * y, 0, 2 * x * y],
            [0, -y, 0, 0, 0, -x, 1, -2 * x * y, -y * y, -x * x],
        ],
        x,
    )


def moment_modes(x: Floats, y: Floats) -> Floats:
    """Mx, My and Mxy in each of thirteen modes."""
    return _stacked(
        [
            [1, x, y, 0, 0, 0, 0, 0, 0, x * x, x * y, 0, 0],
            [0, 0, 0, 1, x, y, 0, 0, 0, 0, 0, x * y, y * y],
            [0, 0, 0, 0, 0, 0, 1, x, y, -x * y, 0, 0, -x * y],
        ],
        x,
    )


def shear_modes(x: Floats, y: Floats) -> Floats:
    """Qx = ∂Mx/∂x + ∂Mxy/∂y and Qy = ∂Mxy/∂x + ∂My/∂y of the same thirteen."""
    return _stacked([[0, 1, 0, 0, 0, 0, 0, 0, 1, x, y, 0, -x], [0, 0, 0, 0, 0, 1, 0, 1, 0, -y, 0, x, y]], x)


def _summed(left: Floats, right: Floats) -> Floats:
    """Σ leftᵀ·right over all points and components, for each plate."""
    count = len(left)
    return left.reshape(count, -1, left.shape[-1]).transpose(0, 2, 1) @ right.reshape(
        count, -1, right.shape[-1]
    )


def _condensed(work: Floats, flexibility: Floats) -> Floats:
    return work.transpose(0, 2, 1) @ np.linalg.solve(flexibility, work)


@record
class HybridPlates:
    """Flat plates with the same number of corners. Matrices act on six local freedoms at each corner."""

    xy: Floats  # (plates, corners, 2) mm from the mean of the corners, anticlockwise
    thickness: Floats  # (plates, corners) mm
    elastic: Floats  # (plates, 3, 3) MPa, in plane stress
    drilling: Counts  # (plates,) values of Drilling

    @cached_property
    def edges(self) -> Floats:
        """(plates, edges, 2) mm, from each corner to the next."""
        return np.roll(self.xy, -1, axis=1) - self.xy

    @cached_property
    def normals(self) -> Floats:
        """(plates, edges, 2) outward, each as long as its edge."""
        return self.edges[:, :, ::-1] * [1, -1]

    @cached_property
    def area(self) -> Floats:
        return (self.xy * self.normals).sum(axis=(1, 2)) / 2

    @cached_property
    def _size(self) -> Floats:
        """(plates, 1, 1). The modes take x and y over this, which keeps H well conditioned."""
        return np.sqrt(self.area)[:, None, None]

    @cached_property
    def _inside(self) -> tuple[Floats, Floats, Floats, Floats]:
        """(plates, points) x and y as the modes take them, the thickness, and the area that each stands
        for."""
        r, s = (values.ravel() for values in np.meshgrid(_ALONG, _ALONG))
        shape = np.column_stack([(1 - r) * (1 - s), r * (1 - s), r * s, (1 - r) * s])
        by_r, by_s = np.column_stack([s - 1, 1 - s, s, -s]), np.column_stack([r - 1, -r, r, 1 - r])
        corners = np.minimum(np.arange(4), self.xy.shape[1] - 1)  # a triangle has its last corner twice
        xy = self.xy[:, corners]
        first, second = by_r @ xy, by_s @ xy
        area = (first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]) * np.outer(
            _SHARE, _SHARE
        ).ravel()
        places = shape @ xy / self._size
        return places[..., 0], places[..., 1], self.thickness[:, corners] @ shape.T, area

    @cached_property
    def _on_edges(self) -> tuple[Floats, Floats]:
        """(plates, edges, points) x and y as the modes take them."""
        places = (self.xy[:, :, None] + _ALONG[:, None] * self.edges[:, :, None]) / self._size[..., None]
        return places[..., 0], places[..., 1]

    def _at_corners(self, freedom: int) -> Floats:
        """(corners, freedoms): picks one freedom at each corner."""
        return np.eye(6 * self.xy.shape[1])[freedom::6]

    def _linear(self, freedom: int) -> Floats:
        """(edges, points, freedoms): one freedom, straight between the ends of each edge."""
        start = self._at_corners(freedom)[:, None]
        return start + _ALONG[:, None] * (np.roll(start, -1, axis=0) - start)

    def _parabola(self, freedom: int) -> Floats:
        """(edges, points, freedoms): an eighth of one freedom's change along each edge, at its middle."""
        start = self._at_corners(freedom)[:, None]
        return (_ALONG * (1 - _ALONG) / 2)[:, None] * (np.roll(start, -1, axis=0) - start)

    def _tractions(self, modes: Floats) -> tuple[Floats, Floats]:
        """(plates, edges, points, modes) along x and y, each times the length that its point stands for."""
        nx, ny = (self.normals[:, :, None, None, axis] * _SHARE[:, None] for axis in (0, 1))
        xx, yy, xy = np.moveaxis(modes, -2, 0)
        return xx * nx + xy * ny, xy * nx + yy * ny

    def _flexibility(self, modes: Floats, weights: Floats) -> Floats:
        return _summed(modes * weights[..., None, None], np.linalg.inv(self.elastic)[:, None] @ modes)

    @cached_property
    def _membrane_work(self) -> Floats:
        """The edges are Allman's: straight, plus a parabola across them from the drilling rotations."""
        bulging = np.where((self.drilling == Drilling.IGNORED)[:, None, None], 0.0, self.normals)
        nx, ny = (bulging[:, :, None, None, axis] for axis in (0, 1))
        along_x, along_y = self._tractions(membrane_modes(*self._on_edges))
        work = _summed(along_x, self._linear(U) + nx * self._parabola(RZ))
        return work + _summed(along_y, self._linear(V) + ny * self._parabola(RZ))

    def mean_gradient(self, freedom: int) -> Floats:
        """(plates, 2, freedoms) along x and y."""
        middles = self._linear(freedom).transpose(0, 2, 1) @ _SHARE
        return self.normals.transpose(0, 2, 1) @ middles / self.area[:, None, None]

    @property
    def mean_strain(self) -> Floats:
        """(plates, 3, freedoms), from the work of the three constant modes."""
        return self._membrane_work[:, [0, 3, 6]] / self.area[:, None, None]

    def membrane_stiffness(self) -> Floats:
        x, y, thickness, area = self._inside
        stiffness = _condensed(self._membrane_work, self._flexibility(membrane_modes(x, y), area / thickness))
        material_rotation = (self.mean_gradient(V)[:, 0] - self.mean_gradient(U)[:, 1]) / 2
        turns = self._at_corners(RZ)
        slip, apart = material_rotation - turns.mean(axis=0), turns - turns.mean(axis=0)
        rigidity = self.elastic[:, 2, 2] * (thickness * area).sum(axis=1)
        tie = np.where(self.drilling == Drilling.IGNORED, 0.0, _DRILLING_TIE * rigidity)
        together = np.where(self.drilling == Drilling.RIGID, _RIGID_TIE * rigidity, 0.0)
        stiffness += together[:, None, None] * (apart.T @ apart)
        return stiffness + tie[:, None, None] * slip[:, :, None] * slip[:, None]

    def free_movements(self, strains: Floats) -> Floats:
        """(plates, freedoms) of unheld plates, from (plates, 2): a strain, and its gradient along z."""
        x, y = self.xy[:, :, 0], self.xy[:, :, 1]
        strain, curvature = strains[:, :1], strains[:, 1:]
        dome = -curvature * (x * x + y * y) / 2
        movements = [strain * x, strain * y, dome, -curvature * y, curvature * x, np.zeros_like(x)]
        return np.stack(movements, axis=2).reshape(len(x), -1)

    def bending_stiffness(self) -> Floats:
        """The normal tilts by θy along x and by -θx along y.
        Both are linear on an edge, and w is linked to them."""
        x, y, thickness, area = self._inside
        shear = shear_modes(x, y) / self._size[..., None]
        flexibility = self._flexibility(moment_modes(x, y), 12 * area / thickness**3)
        shear_rigidity = self.elastic[:, 2, 2, None] * thickness  # G·t, without the usual 5/6
        flexibility += _summed(shear * (area / shear_rigidity)[..., None, None], shear)

        dx, dy = (self.edges[:, :, None, None, axis] for axis in (0, 1))
        w = self._linear(W) + dx * self._parabola(RY) - dy * self._parabola(RX)
        edge_shear = np.einsum(
            "pei,pekim,k->pekm", self.normals / self._size, shear_modes(*self._on_edges), _SHARE
        )
        about_y, against_x = self._tractions(moment_modes(*self._on_edges))
        work = _summed(edge_shear, w) + _summed(about_y, np.broadcast_to(self._linear(RY), w.shape))
        work -= _summed(against_x, np.broadcast_to(self._linear(RX), w.shape))
        return _condensed(work, flexibility)
