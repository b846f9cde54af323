"""K + Kg: the stiffness of a structure that carries a static load, on which PDELTA KG finds the modes."""

from dataclasses import replace

from staadcheck.analysis.buckling import geometric_stiffness
from staadcheck.analysis.geometric import GeometricMembers
from staadcheck.analysis.statics import Solution
from staadcheck.analysis.system import System
from staadcheck.arrays import Floats
from staadcheck.loads.plain import SpanLoads, Unsolvable
from staadcheck.records import record


@record
class Stiffened:
    """A system whose stiffness includes Kg, and the members' share of that."""

    system: System
    members: GeometricMembers
    compression: Floats  # (members,) N

    def with_geometric_forces(self, shape: Solution) -> Solution:
        """A solution of `system`, whose member forces so far come from K alone."""
        movements = self.system.frames.end_movements(shape.displacements.reshape(-1, 1))[:, :, 0]
        end_forces, bowing = self.members.forces(self.compression, movements)
        return replace(shape, end_forces=shape.end_forces + end_forces, bowing=bowing)


def stiffened_by(static: Solution, system: System) -> Stiffened:
    """Raises `Unsolvable` if the static load is beyond buckling."""
    compression = (static.end_forces[:, 0] - static.end_forces[:, 6]) / 2
    members = GeometricMembers(system.frames, SpanLoads.join([]), small_delta=True)
    geometric = geometric_stiffness(
        system, members, compression, static.displacements.ravel(), static.plate_strains
    )
    try:
        return Stiffened(system.with_members(None, geometric), members, compression)
    except Unsolvable as error:
        message = "the structure is unstable: it buckles under the static case that stiffens the spectrum"
        help = "PDELTA KG takes the axial forces of the last static case before the spectrum"
        raise Unsolvable(replace(error.finding, message=message, help=help)) from None
