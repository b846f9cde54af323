"""Natural modes."""

import math

import numpy as np
from scipy import sparse

from staadcheck.analysis.statics import Solution
from staadcheck.analysis.system import System
from staadcheck.arrays import Floats
from staadcheck.findings import unsupported
from staadcheck.loads.plain import Unsolvable, resultant
from staadcheck.model.loading import Spectrum
from staadcheck.records import record
from staadcheck.units import GRAVITY

_MOST_DENSE_MASSES = 300  # freedoms with mass; above this the sparse eigensolver is used


@record
class Modes:
    """The modes up to the cut-off, longest period first. Shapes are normalised to unit modal mass."""

    periods: Floats  # (modes,) s
    participation_factors: Floats  # (modes, 3) by global axis
    participation: Floats  # (modes, 3) effective mass, as a fraction of the mass that can move
    shapes: list[Solution]
    masses: Floats  # (joints, 6) t and t·mm², of the freedoms that can move


def natural_modes(system: System, weights: Floats, spectrum: Spectrum) -> Modes:
    """`weights` is (joints, 6) global, N and N·mm². The spectrum gives the cut-offs."""
    can_move = np.diff(system.basis.indptr) > 0
    masses = np.where(can_move, weights.ravel() / GRAVITY, 0.0)
    with_mass = np.flatnonzero(masses)
    if not len(with_mass):
        message = "this spectrum has no mass to shake"
        raise Unsolvable(unsupported(message, spectrum.line, "put loads before it"))
    entries = (np.sqrt(masses[with_mass]), (with_mass, np.arange(len(with_mass))))
    root_mass = sparse.coo_array(entries, (len(masses), len(with_mass))).tocsr()
    eigenvalues, vectors = _lowest_modes(system, root_mass, spectrum)
    # A shape is the static solution under the mode's inertia forces, ω²·M·φ.
    shapes = joint_force_solutions(system, root_mass @ vectors / eigenvalues)
    factors = np.array([shape.applied[:3] for shape in shapes]) * eigenvalues[:, None]
    total_mass = masses.reshape(-1, 6)[:, :3].sum(axis=0)
    return Modes(
        periods=2 * math.pi * np.sqrt(eigenvalues),
        participation_factors=factors,
        participation=factors**2 / np.where(total_mass > 0, total_mass, np.inf),
        shapes=shapes,
        masses=masses.reshape(-1, 6),
    )


def _lowest_modes(system: System, root_mass: sparse.csr_array, spectrum: Spectrum) -> tuple[Floats, Floats]:
    """The eigenvalues 1/ω² and eigenvectors of Bᵀ·K⁻¹·B, where B is √M on the freedoms that have mass."""
    size = root_mass.shape[1]

    def flexibility(vectors: Floats) -> Floats:
        return root_mass.T @ system.solve(root_mass @ vectors.reshape(size, -1))

    if size <= max(_MOST_DENSE_MASSES, 2 * spectrum.modes + 2):
        values, vectors = np.linalg.eigh(flexibility(np.eye(size)))
    else:
        from scipy.sparse.linalg import LinearOperator, eigsh

        operator = LinearOperator((size, size), matvec=flexibility, dtype=float)
        start = np.random.default_rng(0).standard_normal(size)
        values, vectors = eigsh(operator, spectrum.modes, which="LA", v0=start)
    order = np.argsort(-values)[: spectrum.modes]
    cut_off = 1 / (2 * math.pi * max(spectrum.highest_frequency, 1e-9)) ** 2
    kept = values[order] >= max(cut_off, 1e-12 * values.max())
    kept[0] = True  # the first mode counts whatever its frequency
    return values[order[kept]], vectors[:, order[kept]]


def joint_force_solutions(system: System, joint_forces: Floats, gross: float = 0.0) -> list[Solution]:
    """The static solution under each of (freedoms, cases). Roundoff is judged by their sum, or by `gross`."""
    displacements = system.solve(joint_forces)
    unbalanced = system.stiffness @ displacements - joint_forces
    for residual, forces in zip(unbalanced.T, joint_forces.T):
        system.require_unloaded_restraints(residual, 1e-6 * max(np.abs(forces).sum(), gross))
    reactions = system.constraints.reactions(unbalanced, displacements)
    end_forces = system.frames.end_forces(displacements)
    xyz = system.structure.joints.xyz
    places = xyz - xyz[0]
    return [
        Solution(
            displacements=displacements[:, case].reshape(-1, 6),
            end_forces=end_forces[:, :, case],
            reactions=reactions[:, case].reshape(-1, 6),
            applied=resultant(places, joint_forces[:, case].reshape(-1, 6)),
        )
        for case in range(joint_forces.shape[1])
    ]
