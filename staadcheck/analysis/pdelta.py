"""P-Delta, by repeated solution with the first-order stiffness."""

from dataclasses import replace

import numpy as np

from staadcheck.analysis.freedoms import lever_arms
from staadcheck.analysis.geometric import Bowing, GeometricMembers
from staadcheck.analysis.plates import shells
from staadcheck.analysis.stability import unstable
from staadcheck.analysis.statics import AssembledLoads, mean_compression
from staadcheck.analysis.system import System
from staadcheck.arrays import Floats, sum_by
from staadcheck.findings import Finding
from staadcheck.model.model import PDelta
from staadcheck.records import record

# Both are the change in one pass, over the largest first-order displacement.
_CONVERGED = 1e-7
_DIVERGED = 1e3
_MOST_PASSES = 300
_MISSING_SWAY = 0.05  # the share of the converged sway that the stated passes may leave out


@record
class GeometricForces:
    """The geometric stiffness times some displacements."""

    on_joints: Floats  # (freedoms,) global, from members and plates
    end_forces: Floats  # (members, 12) local
    bowing: Bowing


@record
class PDeltaPass:
    """The displacements after a pass, and the geometric forces from which they were solved."""

    displacements: Floats  # (freedoms,)
    forces: GeometricForces
    not_converged: Finding | None = None


def solve_p_delta(
    system: System, case: AssembledLoads, first_order: Floats, options: PDelta, line: int | None
) -> PDeltaPass:
    """The pass at which STAAD stops. Later ones are run too, to see whether it stops too soon.

    Raises `Unsolvable` if the passes do not converge.
    """
    lever = lever_arms(len(first_order), system.structure.size)
    scale = np.abs(first_order * lever).max()
    most_passes = max(options.passes, _MOST_PASSES)
    members = GeometricMembers(system.frames, case.loads.spans, options.small_delta)
    displacements = first_order
    stated = None
    for count in range(1, most_passes + 1):
        forces = _geometric_forces(system, case, displacements, members)
        previous = displacements
        displacements = first_order - system.solve(forces.on_joints[:, None])[:, 0]
        change = np.abs((displacements - previous) * lever)
        if count == options.passes and not options.to_convergence:
            stated = PDeltaPass(displacements, forces)
        if change.max() <= _CONVERGED * scale:
            break
        if change.max() > _DIVERGED * scale or count == most_passes:
            raise unstable(system.structure, int(change.argmax()), "buckles under P-Delta, moving in")
    members.require_stable(mean_compression(system, case, displacements))
    if stated is None:
        return PDeltaPass(displacements, forces)
    missing = np.abs((displacements - stated.displacements) * lever).max()
    if missing > _MISSING_SWAY * np.abs(displacements * lever).max():
        message = (
            f"P-Delta has not converged after the {options.passes} stated pass(es): "
            "over 5% of the sway is missing"
        )
        help = "ask for more, as in PDELTA 30 ANALYSIS"
        return replace(stated, not_converged=Finding("not-converged", "error", message, line, help=help))
    return stated


def _geometric_forces(
    system: System, case: AssembledLoads, displacements: Floats, members: GeometricMembers
) -> GeometricForces:
    compression = mean_compression(system, case, displacements)
    movements = system.frames.end_movements(displacements[:, None])[:, :, 0]
    end_forces, bowing = members.forces(compression, movements)
    on_joints = system.frames.on_joints(end_forces)
    for batch in shells(system.structure):
        at_corners = batch.geometric_forces(displacements, case.loads.plate_strains)
        on_joints += sum_by(batch.freedoms.ravel(), at_corners.ravel(), len(on_joints))
    return GeometricForces(on_joints, end_forces, bowing)
