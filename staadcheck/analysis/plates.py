"""The structure's plates as shell elements in global axes."""

from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from staadcheck.analysis.freedoms import freedoms_of
from staadcheck.analysis.hybrid_plate import HybridPlates, W
from staadcheck.analysis.rigidities import modulus_cap
from staadcheck.arrays import Floats, Indices, Mask, sum_by
from staadcheck.model.structure import Structure
from staadcheck.records import record
from staadcheck.threads import Result, in_threads

_BATCH = 1000  # plates formed at once, to limit memory
_FREE_MODE = 1e-12  # of a plate's stiffest


@record
class Shells:
    """Plates with the same number of corners. Matrices act on six global freedoms at each corner."""

    rows: Indices  # (plates,) of the structure's
    freedoms: Indices  # (plates, 6·corners)
    flat: HybridPlates  # in their mean planes
    bends: Mask  # (plates,)
    released: Mask  # (plates, 6·corners) local
    to_local: Floats  # (plates, 6·corners, 6·corners) from global, with no releases

    @cached_property
    def _local_stiffness(self) -> Floats:
        bending = np.where(self.bends[:, None, None], self.flat.bending_stiffness(), 0.0)
        return self.flat.membrane_stiffness() + bending

    @cached_property
    def transform(self) -> Floats:
        """Like `to_local`, but a released freedom moves so that it carries nothing."""
        if not self.released.any():
            return self.to_local
        rows = self.released.any(axis=1)
        transform = self.to_local.copy()
        transform[rows] = _following(self._local_stiffness[rows], self.released[rows]) @ transform[rows]
        return transform

    def stiffness(self) -> Floats:
        """(plates, 6·corners, 6·corners) global, acting on `freedoms`."""
        return self.transform.transpose(0, 2, 1) @ self._local_stiffness @ self.transform

    def thermal_forces(self, strains: Floats) -> Floats:
        """(plates, 6·corners) global: the push on joints that are held, from `Loads.plate_strains`."""
        local = self._local_stiffness @ self.flat.free_movements(strains[self.rows])[:, :, None]
        return (self.to_local.transpose(0, 2, 1) @ local)[:, :, 0]

    def geometric_stiffness(self, displacements: Floats, strains: Floats | None = None) -> Floats:
        """Global, from the mean membrane forces under a case's (freedoms,) displacements and strains."""
        flat, local = self.flat, self.transform @ displacements[self.freedoms][:, :, None]
        if strains is not None:
            local -= flat.free_movements(strains[self.rows])[:, :, None]
        stress = (flat.elastic @ flat.mean_strain @ local)[:, [[0, 2], [2, 1]], 0]
        slope, volume = flat.mean_gradient(W) @ self.transform, flat.area * flat.thickness.mean(axis=1)
        return slope.transpose(0, 2, 1) @ (stress * volume[:, None, None]) @ slope

    def geometric_forces(self, displacements: Floats, strains: Floats) -> Floats:
        """(plates, 6·corners) global: the geometric stiffness times the displacements that cause it."""
        stiffness = self.geometric_stiffness(displacements, strains)
        return (stiffness @ displacements[self.freedoms][:, :, None])[:, :, 0]


def _following(stiffness: Floats, released: Mask) -> Floats:
    """(plates, freedoms, freedoms): every local movement, from those that are not released."""
    diagonal = np.einsum("nii->ni", stiffness)
    scale = np.where(released & (diagonal > 0), 1 / np.sqrt(np.maximum(diagonal, 1e-300)), 0.0)
    scales = scale[:, :, None] * scale[:, None]
    # Releases may leave the plate free to move as a body, which strains nothing.
    flexibility = scales * np.linalg.pinv(scales * stiffness, _FREE_MODE, hermitian=True)
    return np.where(released[:, None], 0.0, np.eye(released.shape[1]) - flexibility @ stiffness)


def _shells(structure: Structure, rows: Indices, sides: int) -> Shells:
    plates, axes = structure.plates, structure.plate_frames[0][rows]
    corners = plates.corners[rows, :sides]
    points = structure.plate_points[rows, :sides]
    local = (points - points.mean(axis=1, keepdims=True)) @ axes.transpose(0, 2, 1)
    cap, poisson = modulus_cap(structure), plates.material.poisson[rows]
    elastic = np.zeros((len(rows), 3, 3))
    elastic[:, 0, 0] = elastic[:, 1, 1] = np.minimum(plates.material.E[rows], cap) / (1 - poisson**2)
    elastic[:, 0, 1] = elastic[:, 1, 0] = poisson * elastic[:, 0, 0]
    elastic[:, 2, 2] = np.minimum(plates.material.G[rows], cap)
    flat = HybridPlates(local[:, :, :2], plates.thickness[rows, :sides], elastic, plates.drilling[rows])
    arms = plates.offsets[rows, :sides] - local[:, :, 2:] * axes[:, None, 2]
    released = plates.releases[rows, :sides].reshape(len(rows), -1)
    bends = ~plates.membrane_only[rows]
    return Shells(rows, freedoms_of(corners), flat, bends, released, _transform(axes, arms))


def _transform(axes: Floats, arms: Floats) -> Floats:
    """With (plates, corners, 3) mm rigid arms from the joints to an offset or warped plate's mean plane."""
    sides = arms.shape[1]
    transform = np.zeros((len(axes), 6 * sides, 6 * sides))
    for corner in range(sides):
        at = 6 * corner
        transform[:, at : at + 3, at : at + 3] = axes
        transform[:, at + 3 : at + 6, at + 3 : at + 6] = axes
        transform[:, at : at + 3, at + 3 : at + 6] = np.cross(arms[:, corner, None], axes)
    return transform


def _batches(structure: Structure) -> Iterator[tuple[Indices, int]]:
    """Rows, and their number of corners."""
    for sides, chosen in ((3, structure.plates.triangular), (4, ~structure.plates.triangular)):
        rows = np.flatnonzero(chosen & structure.plates.stiff)
        for first in range(0, len(rows), _BATCH):
            yield (rows[first : first + _BATCH], sides)


def shells(structure: Structure) -> Iterator[Shells]:
    """The plates that have stiffness, in batches: triangles first, then quadrilaterals."""
    return (_shells(structure, *batch) for batch in _batches(structure))


def of_shells(structure: Structure, work: Callable[[Shells], Result]) -> Iterator[Result]:
    """`map(work, shells(structure))`, shared between threads."""
    return in_threads(lambda batch: work(_shells(structure, *batch)), list(_batches(structure)))


def thermal_forces(structure: Structure, strains: Floats) -> Floats:
    """(freedoms,) global: the joint loads that stand for the plates' free strains. They sum to nothing."""
    forces = np.zeros(6 * len(structure.joints.ids))
    for batch in shells(structure):
        forces += sum_by(batch.freedoms.ravel(), batch.thermal_forces(strains).ravel(), len(forces))
    return forces


def misshapen(structure: Structure) -> Mask:
    """Plates with a re-entrant, crossed or collapsed outline, which have no valid mapping."""
    points = structure.plate_points
    turns = np.cross(np.roll(points, -1, axis=1) - points, np.roll(points, 1, axis=1) - points)
    normal, area = structure.plate_frames[0][:, 2], structure.plate_frames[1]
    sides = (np.linalg.norm(np.roll(points, -1, axis=1) - points, axis=2) > 1e-6).sum(axis=1)
    collapsed = (area < 1e-6) | (sides < np.where(structure.plates.triangular, 3, 4))
    return (np.einsum("nki,ni->nk", turns, normal).min(axis=1, initial=0) < -1e-6 * area) | collapsed
