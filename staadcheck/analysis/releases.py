"""Member end releases and end springs, by static condensation."""

import numpy as np

from staadcheck.analysis.rigidities import pin_ended
from staadcheck.arrays import Floats, Indices, Mask
from staadcheck.model.structure import Structure
from staadcheck.records import record

_TRUSS_RELEASES = [4, 5, 9, 10, 11]  # bending at both ends, and torsion at one
_ROUNDOFF = 1e-11


@record
class Releases:
    """The members that have a release or a spring at an end."""

    members: Indices  # (released,)
    condensation: Floats  # (released, 12, 12) from the end forces of the fixed member to the released one's
    unresisted: Mask  # (released, 12) end freedoms that the releases leave with no stiffness at all

    def apply_to_forces(self, end_forces: Floats) -> None:
        """Turn (members, 12) forces with rigid ends into those with the releases, in place."""
        end_forces[self.members] = np.einsum("nij,nj->ni", self.condensation, end_forces[self.members])

    def apply_to_movements(self, movements: Floats) -> None:
        """Turn (members, 12) movements of the joints into those of the ends beyond the releases, in place."""
        movements[self.members] = np.einsum("nji,nj->ni", self.condensation, movements[self.members])


def condense_releases(structure: Structure, stiffness: Floats) -> Releases:
    """Put the releases into the local `stiffness` (members, 12, 12), in place."""
    diagonal = np.einsum("nii->ni", stiffness)
    springs = _end_springs(structure, diagonal)
    rows = np.flatnonzero(np.isfinite(springs).any(axis=1))
    springs = springs[rows]
    scale = diagonal[rows]
    k = stiffness[rows]
    condensation = np.tile(np.eye(12), (len(rows), 1, 1))
    unresisted = np.zeros((len(rows), 12), dtype=bool)
    for i in np.flatnonzero(np.isfinite(springs).any(axis=0)):
        pivot = k[:, i, i] + springs[:, i]
        unresisted[:, i] = pivot <= _ROUNDOFF * scale[:, i]
        carry_over = k[:, :, i, None] / np.where(unresisted[:, i], np.inf, pivot)[:, None, None]
        condensation -= carry_over * condensation[:, None, i]
        k -= carry_over * k[:, None, i]
    k[np.abs(k) <= _ROUNDOFF * np.sqrt(scale[:, :, None] * scale[:, None])] = 0.0
    stiffness[rows] = k
    return Releases(rows, condensation, unresisted)


def _end_springs(structure: Structure, end_stiffness: Floats) -> Floats:
    """(members, 12): every kind of release as a spring, with inf for rigid and 0 for free."""
    members = structure.members
    partial = members.partial_releases > 0
    released_share = np.where(partial, members.partial_releases, 1)
    springs = np.where(partial, end_stiffness * (1 / released_share - 1), np.inf)
    springs = np.minimum(springs, members.end_springs)
    springs[pin_ended(structure)] = np.where(np.isin(np.arange(12), _TRUSS_RELEASES), 0.0, np.inf)
    return springs
