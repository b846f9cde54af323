"""Restrains the freedoms that have no stiffness, and refuses a mechanism.

Such a freedom gets an artificial spring, which changes no result as long as the spring stays unloaded.
"""

import numpy as np
from scipy import sparse

from staadcheck.analysis.factor import Factor
from staadcheck.analysis.ordering import Ordering
from staadcheck.arrays import Indices
from staadcheck.findings import Finding
from staadcheck.loads.plain import Unsolvable
from staadcheck.model.structure import DIRECTIONS, Structure
from staadcheck.records import record

_NO_STIFFNESS = 1e-12  # of the stiffest direction at the same joint
_ROTATION_SHIFT = 1e-12  # lets the factorisation go on past a free rotation
_FREE_ROTATION_PIVOT = 1e-8


@record
class ArtificialRestraints:
    """The freedoms that were given a spring which the model does not have."""

    freedoms: Indices  # for a spring in a skew direction, the nearest freedom
    of_mat: Indices  # those of `freedoms` that keep a mat from sliding


def unstable(structure: Structure, freedom: int, what: str) -> Unsolvable:
    """The error to raise; `what` goes between the joint and the direction, as "can move freely in" does."""
    joint = int(structure.joints.ids[freedom // 6])
    message = f"the structure is unstable: joint {joint} {what} {DIRECTIONS[freedom % 6]}"
    help = "look for a missing support, too many releases, or members that meet without sharing a joint"
    line = int(structure.joints.lines[freedom // 6])
    return Unsolvable(Finding("unstable-structure", "error", message, line, joints=(joint,), help=help))


def restrain_and_factorise(
    structure: Structure, matrix: sparse.csr_array, ordering: Ordering
) -> tuple[Factor, ArtificialRestraints]:
    """`matrix` is the stiffness between the ordering's unknowns. Raises `Unsolvable` for a mechanism."""
    unknowns = ordering.unknowns
    joint_springs = _joint_springs(structure, matrix, unknowns)
    mat_restraints = _mat_restraints(structure, unknowns)
    restrained = [_nearest_unknowns(joint_springs), mat_restraints]
    matrix = _with_springs((matrix + joint_springs @ joint_springs.T).tocsr(), mat_restraints)
    factor = Factor(matrix, ordering)
    moving = factor.mechanism()
    if moving is not None and len(rotations := _free_rotations(matrix, ordering)):
        del factor  # to free its memory for the next
        factor = Factor(_with_springs(matrix, rotations), ordering)
        moving = factor.mechanism()
        restrained.append(rotations)
    if moving is not None:
        raise unstable(structure, int(unknowns[moving]), "can move freely in")
    return factor, ArtificialRestraints(unknowns[np.concatenate(restrained)], unknowns[mat_restraints])


def _joint_springs(structure: Structure, matrix: sparse.csr_array, unknowns: Indices) -> sparse.csc_array:
    """A spring for each direction, skew or not, in which one joint can move or rotate freely by itself.

    (unknowns, springs): each is a unit direction times the root of its stiffness.
    """
    # Each joint has two triples of freedoms, its translations and its rotations.
    position: Indices = np.full(6 * len(structure.joints.ids), -1)
    position[unknowns] = np.arange(len(unknowns))
    triples: Indices = position.reshape(-1, 3)
    triples = triples[(triples >= 0).any(axis=1)]
    is_unknown = triples >= 0
    rows, columns = np.repeat(triples, 3, axis=1).ravel(), np.tile(triples, 3).ravel()
    blocks = np.asarray(matrix[rows, columns] if len(rows) else rows).reshape(-1, 3, 3)
    blocks = np.where(is_unknown[:, :, None] & is_unknown[:, None], blocks, 0.0)
    stiffest = np.einsum("nii->ni", blocks).max(axis=1, initial=0)
    stiffest = np.where(stiffest > 0, stiffest, 1.0)
    # A freedom that is not an unknown counts as stiff.
    blocks = blocks / stiffest[:, None, None] + np.where(is_unknown[:, None], 0.0, np.eye(3))

    near_singular = np.flatnonzero(np.linalg.det(blocks) < 10 * _NO_STIFFNESS)
    values, vectors = np.linalg.eigh(blocks[near_singular])
    block, direction = np.nonzero(values < _NO_STIFFNESS)
    triple = near_singular[block]
    entries = vectors[block, :, direction] * np.sqrt(stiffest[triple, None])
    kept = is_unknown[triple]
    cells = (triples[triple][kept], np.nonzero(kept)[0])
    return sparse.coo_array((entries[kept], cells), (len(unknowns), len(triple))).tocsc()


def _nearest_unknowns(springs: sparse.csc_array) -> Indices:
    """The unknown that each spring acts on most."""
    if not springs.shape[1]:
        return np.empty(0, dtype=int)
    return np.ravel(abs(springs).argmax(axis=0))


def _mat_restraints(structure: Structure, unknowns: Indices) -> Indices:
    """For a mat on vertical springs alone, the three unknowns that just stop it sliding and turning."""
    across = 3 - structure.up
    on_mat = np.flatnonzero(structure.supports.on_mat)
    if not len(on_mat) or structure.supports.restrained[:, [0, across]].any():
        return np.empty(0, dtype=int)
    first, last = on_mat[np.argsort(structure.joints.xyz[on_mat, 0])[[0, -1]]]
    return np.flatnonzero(np.isin(unknowns, [6 * first, 6 * first + across, 6 * last + across]))


def _free_rotations(matrix: sparse.csr_array, ordering: Ordering) -> Indices:
    """An unknown for each way that joints can rotate with none moving, as beams can about their own line."""
    rotations = np.flatnonzero(ordering.unknowns % 6 >= 3)
    factor = Factor(
        matrix[rotations][:, rotations].tocsr(),
        ordering.only(rotations),
        _ROTATION_SHIFT,
        _FREE_ROTATION_PIVOT,
    )
    return rotations[factor.weak]


def _with_springs(matrix: sparse.csr_array, rows: Indices) -> sparse.csr_array:
    """The matrix with a spring on each of these unknowns, as stiff as its own diagonal."""
    if not len(rows):
        return matrix
    entries = (np.sqrt(matrix.diagonal()[rows]), (rows, np.arange(len(rows))))
    springs = sparse.coo_array(entries, (matrix.shape[0], len(rows)))
    return (matrix + springs @ springs.T).tocsr()
