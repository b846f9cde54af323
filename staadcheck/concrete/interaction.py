"""Bending beside an axial force, with every bar at its own strain and the concrete that it displaces
deducted.

Axial force is positive in compression here, and moments are about the centroid of the gross section.
"""

import numpy as np

from staadcheck.arrays import Floats, Rows
from staadcheck.concrete.clauses import Force, Length, Moment, clause, recording, stated
from staadcheck.concrete.profile import Profile
from staadcheck.concrete.strength import Flexure, design_moment, find_root, strain_at
from staadcheck.records import record, value_record


@record
class SteelLayers(Rows):
    """The bars of some sections. Fields are (sections, layers) unless marked; a layer of no area is
    padding."""

    depths: Floats  # mm from the compression face
    areas: Floats  # mm²
    diameters: Floats  # mm
    d: Floats  # (sections,) to the centroid of the tension face's bars, or to the deepest bars if it has none

    @property
    def dt(self) -> Floats:
        return np.where(self.areas > 0, self.depths, 0.0).max(axis=1)

    def by_columns(self) -> "SteelLayers":
        """A section has few layers, so sums over them are far quicker with each layer's column contiguous."""
        depths, areas, diameters = map(np.asfortranarray, (self.depths, self.areas, self.diameters))
        return SteelLayers(depths, areas, diameters, self.d)


@value_record
class BentSection:
    """The concrete of a section, seen from its compression face."""

    flexure: Flexure
    outline: Profile  # with only the effective width of a flange in compression
    centroid: float  # of the gross section


@record
class UltimateState(Rows):
    """Sections at the crushing strain. Every field is (sections,)."""

    c: Floats  # mm
    eps_t: Floats
    phi: Floats
    phiMn: Floats  # N·mm; negative where the section cannot carry the axial force without the other moment


@clause("Mn")
def moment_about_centroid(Cc: Force, yg: Length, yc: Length, Ms: Moment) -> Moment:
    """Moment of the internal forces about the gross section's centroid; Ms is that of the bars."""
    return Cc * (yg - yc) + Ms


def steel_forces(flexure: Flexure, steel: SteelLayers, c: Floats, tied: bool = True) -> Floats:
    """(sections, layers), tension positive. Bars that are not `tied` count for nothing in compression."""
    strains = strain_at(flexure.crushing_strain, steel.depths, c[:, None])
    stresses = flexure.steel_stress(strains) + flexure.displaced_stress(
        c[:, None], steel.depths, steel.diameters
    )
    return steel.areas * (stresses if tied else np.where(strains > 0, stresses, 0.0))


def ultimate_state(section: BentSection, steel: SteelLayers, Pu: Floats, tied: bool = True) -> UltimateState:
    """With the neutral axis where the design axial strength equals `Pu` (sections,).

    A force beyond the bars' strength in tension, or so large in compression that no bar is left in
    tension, gives a negative strength that falls on smoothly.
    """
    steel = steel.by_columns()
    flexure, dt = section.flexure, np.maximum(steel.dt, 1.0)
    eps_cu, limiting_depth = flexure.crushing_strain, steel.d if flexure.strain_at_centroid else dt

    def axial_strength(c: Floats) -> Floats:
        Pn = flexure.concrete(section.outline, c)[0] - steel_forces(flexure, steel, c, tied).sum(axis=1)
        return flexure.phi(eps_cu * (dt - c) / c) * Pn

    # With no bars on the tension side, the concrete alone carries the compression.
    deepest = np.where(dt < section.centroid, section.outline.depth, dt)
    with recording(None):
        most_tension, most_compression = axial_strength(1e-9 * dt), axial_strength(deepest)
    reachable = np.clip(Pu, most_tension, most_compression)
    at_ends = most_tension - reachable, most_compression - reachable
    c = find_root(lambda c: axial_strength(c) - reachable, 1e-9 * dt, deepest, at_ends=at_ends)
    c = np.where(Pu <= most_tension, 1e-9 * dt, c)
    stated("c", "Depth of the neutral axis, solved so that the forces balance", c, "length")
    Cc, yc = flexure.concrete(section.outline, c)
    with recording(None):
        forces = steel_forces(flexure, steel, c, tied)
    if len(c) == 1:
        _state_layers(flexure, steel, c, forces)
    Ms = (forces * (steel.depths - section.centroid)).sum(axis=1)
    Mn = moment_about_centroid(
        Cc, section.centroid, yc, stated("Ms", "Moment of the bars' forces", Ms, "moment")
    )
    eps_t = stated("εt", "Strain in the tension steel", eps_cu * (limiting_depth - c) / c, "ratio")
    phi = flexure.phi(eps_t)
    phiMn = design_moment(phi, Mn)
    beyond = np.abs(Pu - reachable) * section.outline.depth
    return UltimateState(c, eps_t, phi, np.where(beyond > 0, np.minimum(phiMn, 0.0) - beyond, phiMn))


def _state_layers(flexure: Flexure, steel: SteelLayers, c: Floats, forces: Floats) -> None:
    """For a calculation sheet."""
    for layer in np.flatnonzero(steel.areas[0]):
        flexure.steel_stress(strain_at(flexure.crushing_strain, steel.depths[:, layer], c))
        stated("F", "Force in that layer, less that of the concrete it displaces", forces[:, layer], "force")
