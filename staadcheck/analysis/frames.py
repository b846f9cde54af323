"""All the frame members as elements: their stiffness, and their forces in local and global axes."""

import numpy as np

from staadcheck.analysis import prismatic
from staadcheck.analysis.freedoms import freedoms_of, lever_arms
from staadcheck.analysis.releases import Releases, condense_releases
from staadcheck.analysis.rigidities import Rigidities, section_rigidities
from staadcheck.analysis.tapered import Taper
from staadcheck.arrays import Floats, Indices, sum_by
from staadcheck.loads.plain import Loads
from staadcheck.model.structure import Structure
from staadcheck.records import record


@record
class Frames:
    """An element for every member, with its releases and offsets."""

    structure: Structure
    freedoms: Indices  # (members, 12) of the joints at its ends
    rigidities: Rigidities
    tapers: dict[int, Taper]  # by member row
    releases: Releases
    stiffness: Floats  # (members, 12, 12) local, with the releases; zero for an inactive member
    transform: Floats  # (members, 12, 12) from the joints' global movements to the ends' local ones

    def global_stiffness(self) -> Floats:
        """(members, 12, 12), acting on `freedoms`."""
        return self.transform.transpose(0, 2, 1) @ self.stiffness @ self.transform

    def end_movements(self, displacements: Floats) -> Floats:
        """(members, 12, cases) local, from (freedoms, cases)."""
        return self.transform @ displacements[self.freedoms]

    def end_forces(self, displacements: Floats) -> Floats:
        """(members, 12, cases) local, from (freedoms, cases). Fixed-end forces are not included."""
        return self.stiffness @ self.end_movements(displacements)

    def on_joints(self, end_forces: Floats) -> Floats:
        """(freedoms,) global: the sum at each joint of (members, 12) local end forces."""
        forces = self.transform.transpose(0, 2, 1) @ end_forces[:, :, None]
        return sum_by(self.freedoms.ravel(), forces.ravel(), 6 * len(self.structure.joints.ids))

    def fixed_end_forces(self, loads: Loads) -> Floats:
        """(members, 12) local: the forces on each member's ends with its joints held."""
        active = self.structure.members.active
        forces = prismatic.fixed_end_forces(loads.spans, self.structure.lengths)
        restraint = np.where(active[:, None], prismatic.restraint_forces(self.rigidities, loads.strains), 0.0)
        forces[:, [0, 5, 4]] += restraint
        forces[:, [6, 11, 10]] -= restraint
        for row, taper in self.tapers.items():
            if active[row]:
                spans = loads.spans.take(loads.spans.member == row)
                forces[row] = taper.fixed_end_forces(spans, loads.strains[row])
        self.releases.apply_to_forces(forces)
        return forces

    def unresisted_load(self, fixed_end: Floats, tolerance: float) -> tuple[int, int] | None:
        """A member row and end freedom where releases leave over `tolerance` N with nothing to resist it."""
        released = self.releases.members
        limit = tolerance * lever_arms(12, self.structure.lengths[released, None])
        rows, freedoms = np.nonzero(self.releases.unresisted & (np.abs(fixed_end[released]) > limit))
        if not len(rows):
            return None
        return int(released[rows[0]]), int(freedoms[0])


def frame_elements(structure: Structure, stiffness_factors: Floats | None = None) -> Frames:
    """`stiffness_factors` (members,) scale the stiffness, and leave the fixed-end forces as they are."""
    members = structure.members
    rigidities = section_rigidities(structure, np.arange(len(members.ids)), structure.properties)
    stiffness = prismatic.stiffness(rigidities, structure.lengths)
    tapers = _tapers(structure)
    for row, taper in tapers.items():
        stiffness[row] = taper.stiffness
    releases = condense_releases(structure, stiffness)
    stiffness[~members.active] = 0.0
    if stiffness_factors is not None:
        stiffness *= stiffness_factors[:, None, None]
    freedoms = freedoms_of(members.ends)
    return Frames(structure, freedoms, rigidities, tapers, releases, stiffness, _transform(structure))


def _tapers(structure: Structure) -> dict[int, Taper]:
    tapers = {}
    for number, section in enumerate(structure.sections):
        if not section.taper:
            continue
        for row in np.flatnonzero(structure.members.section == number).tolist():
            samples = section_rigidities(structure, np.array([row]), np.array(section.taper))
            tapers[row] = Taper(structure.lengths[row], samples)
    return tapers


def _transform(structure: Structure) -> Floats:
    """A rotation to local axes, with a rigid arm for any offset."""
    axes = structure.axes
    offsets = structure.members.offsets
    transform = np.zeros((len(axes), 12, 12))
    for first in range(0, 12, 3):
        transform[:, first : first + 3, first : first + 3] = axes
    if offsets.any():
        transform[:, 0:3, 3:6] = np.cross(offsets[:, None, 0], axes)
        transform[:, 6:9, 9:12] = np.cross(offsets[:, None, 1], axes)
    return transform
