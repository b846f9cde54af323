"""TORSION on a spectrum: each floor's force in each mode, moved sideways, adds a static torque."""

import numpy as np

from staadcheck.analysis.statics import Solution
from staadcheck.arrays import Floats
from staadcheck.findings import Finding, unconfirmed
from staadcheck.loads.seismic import rigidity_offset, torque_of_unit_force
from staadcheck.model.loading import Spectrum
from staadcheck.model.spectra import SpectrumTorsion
from staadcheck.model.structure import RigidLink, Structure
from staadcheck.records import record


def diaphragms(structure: Structure) -> list[RigidLink]:
    return [link for link in structure.links if link.diaphragm]


def unit_torques(structure: Structure) -> Floats:
    """(freedoms, diaphragms): 1 N·mm about the vertical on each diaphragm in turn."""
    controls = np.array([link.control for link in diaphragms(structure)], dtype=int)
    torques = np.zeros((6 * len(structure.joints.ids), len(controls)))
    torques[6 * controls + 3 + structure.up, np.arange(len(controls))] = 1.0
    return torques


@record
class Floors:
    """The diaphragms of a structure, with what sets the arms of their forces."""

    structure: Structure
    masses: Floats  # (joints, 6) t
    twisted: list[Solution]  # under each of `unit_torques`

    def torques(self, torsion: SpectrumTorsion, axis: int, forces: Floats) -> Floats:
        """(senses, diaphragms, terms) N·mm, from the (joints, terms) forces along a level axis."""
        up = self.structure.up
        across = self.structure.joints.xyz[:, 3 - up - axis]
        natural, accidental = np.zeros((2, len(self.twisted), forces.shape[1]))
        for at, link in enumerate(diaphragms(self.structure)):
            floor = np.union1d(link.joints, [link.control])
            masses = self.masses[floor, axis]
            moved = self.twisted[at].displacements[link.control]
            if not masses.any() or moved[3 + up] <= 0:  # nothing to shake, or held against turning
                continue
            centre_of_rigidity = across[link.control] + rigidity_offset(moved, up, axis)
            eccentricity = np.average(across[floor], weights=masses) - centre_of_rigidity
            per_arm = torque_of_unit_force(up, axis) * forces[floor].sum(axis=0)
            # The modes hold the natural torsion once already.
            natural[at] = per_arm * max(torsion.natural - 1, 0.0) * eccentricity
            accidental[at] = per_arm * torsion.accidental * np.ptp(across[floor])
        senses = [natural + accidental, natural - accidental]
        if torsion.inherited:
            senses.append(np.zeros_like(natural))
        return np.array(senses)


def torsion_notes(spectrum: Spectrum, structure: Structure) -> list[Finding]:
    if not spectrum.torsion:
        return []
    if not diaphragms(structure):
        message = "TORSION adds nothing, in STAAD or here, since there is no FLOOR DIAPHRAGM"
        help = "define the floors as rigid diaphragms, or apply the accidental torques as a load case"
        return [Finding("spectrum-torsion-not-applied", "warning", message, spectrum.line, help=help)]
    rules = ["TORSION adds a static torque to each mode, with ECC in whichever sense gives more"]
    if spectrum.torsion.inherited:
        rules.append("TORSION typed on another spectrum holds for this one too, wherever it gives more")
    if spectrum.torsion.natural < 1:
        rules.append("a DEC under 1 takes away none of the natural torsion")
    return [unconfirmed(rule, spectrum.line) for rule in rules]
