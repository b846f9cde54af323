"""Solves static load cases and checks each solution's equilibrium."""

from dataclasses import field

import numpy as np

from staadcheck.analysis.freedoms import lever_arms
from staadcheck.analysis.geometric import Bowing
from staadcheck.analysis.plates import thermal_forces
from staadcheck.analysis.stability import unstable
from staadcheck.analysis.system import System
from staadcheck.arrays import Floats
from staadcheck.findings import Finding
from staadcheck.loads.plain import Loads, SpanLoads, Unsolvable, gross_load, resultant
from staadcheck.model.structure import DIRECTIONS, Structure
from staadcheck.records import record

# Both are fractions of the gross load.
_UNLOADED = 1e-9
_EQUILIBRIUM = 1e-5


@record
class Solution:
    """One solved load case, or one mode. Forces are in N and moments in N·mm."""

    displacements: Floats  # (joints, 6) global, mm and radians
    end_forces: Floats  # (members, 12) local, acting on the member
    reactions: Floats  # (joints, 6) global
    applied: Floats  # (6,) the total of the loads, with moments about the first joint
    span_loads: SpanLoads = field(default_factory=lambda: SpanLoads.join([]))
    bowing: Bowing | None = None  # under P-Delta
    plate_strains: Floats | None = None  # as in `Loads`


@record
class AssembledLoads:
    """A case's loads in the form that the stiffness equations take."""

    loads: Loads
    fixed_end: Floats  # (members, 12) local
    forces: Floats  # (freedoms,) global: the joint loads, less the fixed-end forces
    applied: Floats  # (6,) as in `Solution`
    gross: float  # N, the sum of the loads without their signs, which sets the scale of tolerances


def assemble_loads(loads: Loads, system: System) -> AssembledLoads:
    """Raises `Unsolvable` for a load that end releases leave unresisted."""
    structure = system.structure
    fixed_end = system.frames.fixed_end_forces(loads)
    forces = loads.joints.ravel() - system.frames.on_joints(fixed_end)
    places, actions = loads.as_point_loads(structure)
    gross = gross_load(actions, structure.size)
    if loads.strains.any() or loads.movements.any():
        imposed = (system.stiffness @ loads.movements.ravel()).reshape(-1, 6)
        gross += gross_load(fixed_end.reshape(-1, 6), structure.size) + gross_load(imposed, structure.size)
    if loads.plate_strains.any():
        thermal = thermal_forces(structure, loads.plate_strains)
        forces += thermal
        gross += gross_load(thermal.reshape(-1, 6), structure.size)
    if unresisted := system.frames.unresisted_load(fixed_end, _UNLOADED * gross):
        member, end_freedom = unresisted
        what = f"cannot hold loaded member {structure.members.ids[member]}, which is released in local"
        raise unstable(structure, int(system.frames.freedoms[member, end_freedom]), what)
    return AssembledLoads(loads, fixed_end, forces, resultant(places, actions), gross)


def solve_displacements(system: System, cases: list[AssembledLoads]) -> Floats:
    """(freedoms, cases), first order."""
    forces = np.column_stack([case.forces for case in cases])
    movements = np.column_stack([case.loads.movements.ravel() for case in cases])
    return system.solve(forces, movements)


def mean_compression(system: System, case: AssembledLoads, displacements: Floats) -> Floats:
    """(members,) N: the mean of the axial forces at the two ends, negative in tension."""
    movements = system.frames.end_movements(displacements[:, None])[:, :, 0]
    axial = np.einsum("nij,nj->ni", system.frames.stiffness[:, ::6], movements) + case.fixed_end[:, ::6]
    return (axial[:, 0] - axial[:, 1]) / 2


def recover_forces(
    system: System, case: AssembledLoads, displacements: Floats, geometric_forces: Floats | None = None
) -> Solution:
    """The solution with these (freedoms,) displacements. Raises `Unsolvable` unless it is in equilibrium.

    `geometric_forces` (freedoms,) are those of P-Delta: the geometric stiffness times the displacements.
    """
    forces = case.forces if geometric_forces is None else case.forces - geometric_forces
    unbalanced = system.stiffness @ displacements - forces
    system.require_unloaded_restraints(unbalanced, _UNLOADED * case.gross)
    reactions = system.constraints.reactions(unbalanced[:, None], displacements[:, None]).reshape(-1, 6)
    _require_equilibrium(system.structure, case, reactions, geometric_forces)
    end_forces = system.frames.end_forces(displacements[:, None])[:, :, 0] + case.fixed_end
    return Solution(
        displacements.reshape(-1, 6),
        end_forces,
        reactions,
        case.applied,
        case.loads.spans,
        plate_strains=case.loads.plate_strains,
    )


def _require_equilibrium(
    structure: Structure, case: AssembledLoads, reactions: Floats, geometric_forces: Floats | None
) -> None:
    places = structure.joints.xyz - structure.joints.xyz[0]
    residual = case.applied + resultant(places, reactions)
    if geometric_forces is not None:
        residual -= resultant(places, geometric_forces.reshape(-1, 6))
    error = np.where(structure.freedoms, np.abs(residual), 0.0) / lever_arms(6, structure.size)
    if not error.max() <= _EQUILIBRIUM * case.gross:  # written so that NaN fails too
        message = f"loads and reactions do not balance in {DIRECTIONS[int(np.nan_to_num(error).argmax())]}"
        help = "stiffnesses that differ by many powers of ten lose the solution in roundoff"
        raise Unsolvable(Finding("out-of-equilibrium", "error", message, help=help))
