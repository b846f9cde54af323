"""The usual solver: rslab's supernodal LDLᵀ. Nothing else imports rslab, and all works without it."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import numpy as np
from scipy import sparse

from staadcheck.arrays import Floats, Indices, Mask, sum_by
from staadcheck.threads import thread_count

try:
    import rslab
except ImportError:  # no wheel for this machine, or a policy that blocks its library
    AVAILABLE = False
else:
    AVAILABLE = True

_LEAST_FOR_THREADS = 2_000  # unknowns
# Cuts that are allowed to be uneven find smaller separators in a building: a quarter less arithmetic.
_IMBALANCE = 0.4
# An update is shared out in tiles of columns. A few wide ones multiply faster than many narrow ones.
_TILES, _WIDEST_TILE = 8, 512


class SolverFault(Exception):
    """rslab gave up, so the other solver is needed."""


@contextmanager
def _as_solver_fault() -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        # A panic in Rust is not an `Exception`, and its class cannot be imported.
        if isinstance(error, RuntimeError | ValueError) or type(error).__name__ == "PanicException":
            raise SolverFault(str(error)) from error
        raise


@cache
def _withdraw_after_fork() -> None:
    """A fork copies none of the threads that rslab keeps, and the child would wait on them for ever."""

    def withdraw() -> None:
        global AVAILABLE
        AVAILABLE = False

    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=withdraw)


def _upper_cells(matrix: sparse.csr_array) -> tuple[Indices, Mask]:
    """row·size + column of the entries on and above the diagonal, and which entries those are."""
    size = matrix.shape[0]
    rows = np.repeat(np.arange(size, dtype=matrix.indices.dtype), np.diff(matrix.indptr))
    kept = matrix.indices >= rows
    return rows[kept].astype(np.int64) * size + matrix.indices[kept], kept


class Elimination:
    """An order of elimination, which serves every matrix whose entries lie within one pattern."""

    peak_bytes: int  # that a factorisation will need

    def __init__(self, pattern: sparse.csr_array) -> None:
        """`pattern` is symmetric, and not zero wherever a matrix may have an entry."""
        _withdraw_after_fork()
        pattern.sort_indices()
        size = pattern.shape[0]
        self._cells, kept = _upper_cells(pattern)
        first = np.searchsorted(self._cells, np.arange(size + 1) * size).astype(pattern.indptr.dtype)
        lower = sparse.csc_array((np.ones(len(self._cells)), pattern.indices[kept], first), pattern.shape)
        threads = thread_count() if size >= _LEAST_FOR_THREADS else 1
        with _as_solver_fault():
            self._symbolic = rslab.analyze(
                lower,
                "ldlt",
                threads=threads,
                scaling="identity",
                nd_max_imbalance=_IMBALANCE,
                cmod_tiles=_TILES,
                cmod_tile_max=_WIDEST_TILE,
            )
            self.peak_bytes = self._symbolic.memory_plan()["peak_bytes"]

    def factorise(self, matrix: sparse.csr_array, least_pivot: float) -> "Supernodal":
        """Pivots under `least_pivot` are raised to it, so that a singular matrix is factorised too."""
        values = self._in_pattern(matrix)
        with _as_solver_fault():
            return Supernodal(self._symbolic.factor(values, preconditioner=least_pivot))

    def _in_pattern(self, matrix: sparse.csr_array) -> Floats:
        cells, kept = _upper_cells(matrix)
        positions = np.searchsorted(self._cells, cells)
        if (self._cells.take(positions, mode="clip") != cells).any():
            raise SolverFault("the matrix has an entry outside the pattern that was ordered")
        return sum_by(positions, matrix.data[kept], len(self._cells))


class Supernodal:
    """A factorised matrix."""

    weak: Indices  # the unknowns whose pivots were raised
    positive: bool  # whether every pivot was above the least

    def __init__(self, factor: "rslab.Ldlt") -> None:
        self._factor = factor
        self.weak = np.unique(factor.perturbations()[0]).astype(np.int64)
        self.positive = not len(self.weak) and factor.inertia[0] == factor.n

    def solve(self, loads: Floats) -> Floats:
        """Both are (unknowns, cases)."""
        with _as_solver_fault():
            return self._factor.solve_many(np.ascontiguousarray(loads))
