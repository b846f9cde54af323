"""The order in which the unknowns are eliminated. That also tells how much memory the solver will need."""

from functools import cached_property
from itertools import combinations

import numpy as np
from scipy import sparse

from staadcheck import limits
from staadcheck.analysis import supernodal
from staadcheck.analysis.supernodal import Elimination, SolverFault
from staadcheck.arrays import Indices
from staadcheck.model.structure import Structure
from staadcheck.records import record


class TooLargeToSolve(Exception):
    """The solver would need more memory than `limits.SOLVER_BYTES`."""


def require_memory(need: float) -> None:
    """`need` is in bytes. Raises `TooLargeToSolve`."""
    if need > limits.SOLVER_BYTES:
        most = limits.SOLVER_BYTES / 1e9
        raise TooLargeToSolve(
            f"solving this model needs about {need / 1e9:.0f} GB; the limit is {most:.0f} GB. "
            "Use a coarser mesh, or check each separate block as a model of its own"
        )


@record
class Ordering:
    """The unknowns, and their order of elimination.

    It rests only on which joints are connected. So it is found once, and serves again when members or
    springs go slack, and when Kg is added.
    """

    structure: Structure
    unknowns: Indices  # (unknowns,) global freedoms
    basis: sparse.csr_array  # (freedoms, unknowns) the movements that a unit value of each gives

    def only(self, rows: Indices) -> "Ordering":
        """That of some of the unknowns, with the rest held."""
        return Ordering(self.structure, self.unknowns[rows], self.basis[:, rows])

    @cached_property
    def elimination(self) -> Elimination | None:
        """None where rslab cannot give one."""
        if not supernodal.AVAILABLE or not len(self.unknowns):
            return None
        moved = self._moved_joints()
        try:
            return Elimination((moved.T @ joint_graph(self.structure).astype(bool) @ moved).tocsr())
        except SolverFault:
            return None

    @cached_property
    def profile_bytes(self) -> float:
        """A guide to what scipy's solver needs: the least profile of the matrix in four simple orders."""
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        links = link_graph(self.structure)
        graph = (links.T @ joint_graph(self.structure) @ links).tocsr()
        counts = np.bincount(self.unknowns // 6, minlength=graph.shape[0])
        xyz = np.round(self.structure.joints.xyz).T
        orders = [
            reverse_cuthill_mckee(graph, symmetric_mode=True),
            *(np.lexsort(np.roll(xyz, k, 0)) for k in range(3)),
        ]
        return 8.0 * min(_profile(graph, counts, order) for order in orders)

    @property
    def solver_bytes(self) -> float:
        """What the solver that is tried first will need."""
        return self.elimination.peak_bytes if self.elimination else self.profile_bytes

    def _moved_joints(self) -> sparse.csr_array:
        """(joints, unknowns): true where the unknown moves the joint."""
        entries = self.basis.tocoo()
        shape = (len(self.structure.joints.ids), len(self.unknowns))
        return sparse.coo_array((np.ones(entries.nnz, bool), (entries.row // 6, entries.col)), shape).tocsr()


def joint_graph(structure: Structure) -> sparse.csr_array:
    """(joints, joints): not zero where a member or plate connects two joints, and on the diagonal."""
    corners = structure.plates.corners
    pairs = np.concatenate(
        [structure.members.ends, *(corners[:, pair] for pair in combinations(range(4), 2))]
    )
    count = len(structure.joints.ids)
    graph = sparse.coo_array((np.ones(len(pairs)), tuple(pairs.T)), (count, count))
    return (graph + graph.T + sparse.eye_array(count)).tocsr()


def link_graph(structure: Structure) -> sparse.csr_array:
    """(joints, joints): not zero from each joint to itself, and to any joint that controls it."""
    count = len(structure.joints.ids)
    own = np.concatenate([np.arange(count), *(link.joints for link in structure.links)])
    controls = [np.full(len(link.joints), link.control) for link in structure.links]
    control = np.concatenate([np.arange(count), *controls])
    return sparse.coo_array((np.ones(len(own)), (own, control)), (count, count)).tocsr()


def _profile(graph: sparse.csr_array, counts: Indices, joint_order: Indices) -> float:
    """The entries that can fill. `counts` are the unknowns at each joint."""
    first = np.empty(len(counts), dtype=int)  # the position of each joint's first unknown
    first[joint_order] = np.cumsum(counts[joint_order]) - counts[joint_order]
    neighbours_first = np.where(counts > 0, first, counts.sum())[graph.indices]
    earliest_coupled = np.minimum.reduceat(neighbours_first, graph.indptr[:-1])
    return float(np.where(counts > 0, first + counts - earliest_coupled, 0) @ counts)
