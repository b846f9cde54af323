"""Which freedoms are unknowns: supports, inclined supports and rigid links as sparse maps."""

import numpy as np
from scipy import sparse

from staadcheck.arrays import Floats, Indices, Mask, Real
from staadcheck.findings import unsupported
from staadcheck.loads.plain import Unsolvable
from staadcheck.model.structure import RigidLink, Structure
from staadcheck.records import record

_MOST_SQUARINGS = 8  # each doubles the length of the chains of links that are resolved


@record
class Constraints:
    """The supports and rigid links. Every matrix is (freedoms, freedoms)."""

    fixed: Mask  # (freedoms,) in the supports' axes
    free: Indices  # the freedoms that are used, and are neither fixed nor dependent
    support_axes: sparse.csr_array  # from each joint's support axes to the global ones
    links: sparse.csr_array  # from the movements of independent freedoms to those of all
    springs: sparse.csr_array  # the stiffness of the spring supports, global

    def basis(self, unknowns: Indices) -> sparse.csr_array:
        """(freedoms, unknowns): the global movements that a unit value of each unknown gives."""
        return (self.links @ self.support_axes).tocsc()[:, unknowns].tocsr()

    def reactions(self, unbalanced: Floats, displacements: Floats) -> Floats:
        """Global, at fixed and spring supports. `unbalanced` is K·u - F; all are (freedoms, cases)."""
        in_support_axes = self.support_axes.T @ (self.links.T @ unbalanced)
        at_fixed = np.where(self.fixed[:, None], in_support_axes, 0.0)
        return self.support_axes @ at_fixed - self.springs @ displacements


def find_constraints(structure: Structure) -> Constraints:
    """Raises `Unsolvable` where a rigid link conflicts with a support or with another link."""
    used = np.tile(structure.freedoms, len(structure.joints.ids))
    fixed = structure.supports.fixed.ravel() & used
    support_axes = _support_axes(structure)
    ties, dependent = _ties(structure, fixed)
    return Constraints(
        fixed=fixed,
        free=np.flatnonzero(used & ~fixed & ~dependent),
        support_axes=support_axes,
        links=_resolve_chains(structure, ties, dependent),
        springs=spring_matrix(structure, support_axes),
    )


def spring_matrix(
    structure: Structure, support_axes: sparse.csr_array, factors: Real = 1.0
) -> sparse.csr_array:
    """(freedoms, freedoms) global, with each spring scaled by its (joints, 6) factor."""
    springs = np.where(structure.freedoms, factors * structure.supports.springs, 0.0)
    return (support_axes @ sparse.diags_array(springs.ravel()) @ support_axes.T).tocsr()


def _support_axes(structure: Structure) -> sparse.csr_array:
    count = 2 * len(structure.joints.ids)
    blocks = np.tile(np.eye(3), (count, 1, 1))
    for joint, axes in structure.supports.axes.items():
        blocks[2 * joint : 2 * joint + 2] = axes.T
    matrix = sparse.bsr_array((blocks, np.arange(count), np.arange(count + 1))).tocsr()
    matrix.eliminate_zeros()
    return matrix


def _ties(structure: Structure, fixed: Mask) -> tuple[sparse.coo_array, Mask]:
    """Each dependent freedom in terms of its control joint's six, and which freedoms are dependent."""
    size = len(fixed)
    control_joint = np.full(size, -1)
    rows = [np.empty(0, int)]
    columns = [np.empty(0, int)]
    values = [np.empty(0)]
    for link in structure.links:
        if set(link.joints.tolist()) & set(structure.supports.axes):
            raise _conflict(link, "an inclined support")
        control = 6 * link.control + np.arange(6)
        for direction in link.directions:
            if not structure.freedoms[direction]:
                continue
            tied = 6 * link.joints + direction
            weights = _rigid_body_weights(structure, link, direction)
            if weights[fixed[tied]][:, ~fixed[control]].any():
                raise _conflict(link, "a support")
            if ((control_joint[tied] >= 0) & (control_joint[tied] != link.control)).any():
                raise _conflict(link, "another control joint")
            new = ~fixed[tied] & (control_joint[tied] < 0)
            control_joint[tied[new]] = link.control
            rows.append(np.repeat(tied[new], 6))
            columns.append(np.tile(control, new.sum()))
            values.append(weights[new].ravel())
    entries = (np.concatenate(values), (np.concatenate(rows), np.concatenate(columns)))
    return sparse.coo_array(entries, (size, size)), control_joint >= 0


def _rigid_body_weights(structure: Structure, link: RigidLink, direction: int) -> Floats:
    """(joints, 6): how far each linked joint moves in `direction` for a unit movement of the control."""
    weights = np.tile(np.eye(6)[direction], (len(link.joints), 1))
    if direction < 3:
        arms = structure.joints.xyz[link.joints] - structure.joints.xyz[link.control]
        weights[:, 3:] = np.where(structure.freedoms[3:], np.cross(arms, np.eye(3)[direction]), 0.0)
    return weights


def _resolve_chains(structure: Structure, ties: sparse.coo_array, dependent: Mask) -> sparse.csr_array:
    """A control joint may itself be dependent, so substitute until only independent freedoms remain."""
    links = (ties + sparse.diags_array(np.where(dependent, 0.0, 1.0))).tocsr()
    links.eliminate_zeros()
    for _ in range(_MOST_SQUARINGS):
        if not dependent[links.indices].any():
            return links
        links = links @ links
    raise _conflict(structure.links[-1], "a chain of links that leads back to itself")


def _conflict(link: RigidLink, what: str) -> Unsolvable:
    message = f"a dependent joint that is also held by {what} is not supported"
    return Unsolvable(unsupported(message, link.line))
