"""The assembled and factorised structure."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from staadcheck.analysis.constraints import Constraints, find_constraints, spring_matrix
from staadcheck.analysis.factor import Factor
from staadcheck.analysis.frames import Frames, frame_elements
from staadcheck.analysis.freedoms import lever_arms
from staadcheck.analysis.ordering import Ordering, joint_graph, require_memory
from staadcheck.analysis.plates import of_shells
from staadcheck.analysis.rigidities import RIGID_RATIO, modulus_cap
from staadcheck.analysis.stability import ArtificialRestraints, restrain_and_factorise, unstable
from staadcheck.arrays import Floats, Indices
from staadcheck.findings import Finding, ids, named
from staadcheck.model.structure import DIRECTIONS, Structure
from staadcheck.records import record
from staadcheck.threads import side_by_side

# A mat's loads are typed column reactions, which balance only to their printed digits.
_MAT_TOLERANCE_FACTOR = 1e4


@record
class System:
    """The stiffness equations of a structure, ready to be solved for any loads."""

    structure: Structure
    constraints: Constraints
    frames: Frames
    stiffness: sparse.csr_array  # (freedoms, freedoms) global, of members, plates and spring supports
    ordering: Ordering
    factor: Factor
    restraints: ArtificialRestraints

    @property
    def unknowns(self) -> Indices:
        """The freedoms that are solved for, in the factor's order."""
        return self.ordering.unknowns

    @property
    def basis(self) -> sparse.csr_array:
        """(freedoms, unknowns)."""
        return self.ordering.basis

    def with_members(self, factors: Floats | None, geometric: sparse.csr_array | None = None) -> "System":
        """The same, with each member scaled by its factor and `geometric` added. Raises `Unsolvable`."""
        assembled = _assembled(self.constraints, self.ordering, factors, geometric)
        return _factorised(self.constraints, self.ordering, assembled)

    def with_springs(self, factors: Floats) -> "System":
        """The same, with each support spring scaled by its (joints, 6) factor. Raises `Unsolvable`."""
        springs = spring_matrix(self.structure, self.constraints.support_axes, factors)
        stiffness = self.stiffness - self.constraints.springs + springs
        reduced = (self.basis.T @ stiffness @ self.basis).tocsr()
        factor, restraints = restrain_and_factorise(self.structure, reduced, self.ordering)
        constraints = replace(self.constraints, springs=springs)
        return replace(
            self, constraints=constraints, stiffness=stiffness, factor=factor, restraints=restraints
        )

    def solve(self, forces: Floats, movements: Floats | None = None) -> Floats:
        """Displacements under joint forces and imposed movements of supports. All are (freedoms, cases)."""
        if movements is None or not movements.any():
            return self.basis @ self.factor.solve(self.basis.T @ forces)
        imposed = self.constraints.links @ movements
        return imposed + self.solve(forces - self.stiffness @ imposed)

    def require_unloaded_restraints(self, unbalanced: Floats, tolerance: float) -> None:
        """Refuse a case that puts over `tolerance` N on an artificial restraint. `unbalanced` is K·u - F."""
        forces = np.zeros(len(unbalanced))
        forces[self.unknowns] = self.basis.T @ unbalanced
        forces[self.restraints.of_mat] /= _MAT_TOLERANCE_FACTOR
        restrained = self.restraints.freedoms
        loads = np.abs(forces[restrained]) / lever_arms(len(forces), self.structure.size)[restrained]
        if loads.max(initial=0) > tolerance:
            freedom = int(restrained[loads.argmax()])
            raise unstable(self.structure, freedom, "is loaded but has no stiffness in")

    def notes(self) -> list[Finding]:
        """Where the equations depart from the model as typed."""
        return [*_restraint_notes(self.structure, self.restraints), *_modulus_notes(self.structure)]


def assemble_system(
    structure: Structure, stiffness_factors: Floats | None = None, geometric: sparse.csr_array | None = None
) -> System:
    """Raises `Unsolvable` for a mechanism, or `TooLargeToSolve`.

    `stiffness_factors` scale each member, and `geometric` is added to the global stiffness.
    """
    constraints = find_constraints(structure)
    ordering = Ordering(structure, constraints.free, constraints.basis(constraints.free))
    _, assembled = side_by_side(
        lambda: require_memory(ordering.solver_bytes),
        lambda: _assembled(constraints, ordering, stiffness_factors, geometric),
    )
    return _factorised(constraints, ordering, assembled)


class _Assembled(NamedTuple):
    frames: Frames
    stiffness: sparse.csr_array  # (freedoms, freedoms)
    reduced: sparse.csr_array  # (unknowns, unknowns)


def _assembled(
    constraints: Constraints,
    ordering: Ordering,
    stiffness_factors: Floats | None,
    geometric: sparse.csr_array | None,
) -> _Assembled:
    structure, basis = ordering.structure, ordering.basis
    frames = frame_elements(structure, stiffness_factors)
    size = 6 * len(structure.joints.ids)
    stiffness = assemble_matrices(frames.global_stiffness(), frames.freedoms, size)
    for of_plates in of_shells(
        structure, lambda each: assemble_matrices(each.stiffness(), each.freedoms, size)
    ):
        stiffness += of_plates
    stiffness += constraints.springs
    if geometric is not None:
        stiffness += geometric
    return _Assembled(frames, stiffness, (basis.T @ stiffness @ basis).tocsr())


def _factorised(constraints: Constraints, ordering: Ordering, assembled: _Assembled) -> System:
    frames, stiffness, reduced = assembled
    factor, restraints = restrain_and_factorise(ordering.structure, reduced, ordering)
    return System(ordering.structure, constraints, frames, stiffness, ordering, factor, restraints)


def assemble_matrices(matrices: Floats, freedoms: Indices, size: int) -> sparse.csr_array:
    """The sum of the elements' global matrices, each on its own freedoms."""
    compact, filled = freedoms.astype(np.int32), matrices != 0
    rows, columns = np.broadcast_arrays(compact[:, :, None], compact[:, None])
    return sparse.coo_array((matrices[filled], (rows[filled], columns[filled])), (size, size)).tocsr()


def _restraint_notes(structure: Structure, restraints: ArtificialRestraints) -> list[Finding]:
    connected = np.diff(joint_graph(structure).indptr) > 1
    freedoms = restraints.freedoms[connected[restraints.freedoms // 6]]
    if not len(freedoms):
        return []
    joints = ids(structure.joints.ids[freedoms // 6])
    directions = ", ".join(DIRECTIONS[k] for k in np.unique(freedoms % 6))
    message = (
        f"nothing resists {directions} at {named('joint', joints)}; restrained, as long as it is unloaded"
    )
    return [Finding("freedom-restrained", "note", message, joints=joints)]


def _modulus_notes(structure: Structure) -> list[Finding]:
    members = structure.members
    capped = modulus_cap(structure) < members.material.E
    if not capped.any():
        return []
    message = (
        f"E of rigid links is capped at {RIGID_RATIO:.0e} times the stiffest real material, to limit roundoff"
    )
    line = int(members.material.lines[capped][0])
    return [Finding("rigid-link-capped", "note", message, line, ids(members.ids[capped]))]
