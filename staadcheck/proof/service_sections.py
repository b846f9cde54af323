"""The elastic sections of cages, stretch by stretch, whatever their beams' outlines."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Rows
from staadcheck.cage.reinforcement import SAME_PLACE, Cages
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.deflection import ServiceSection, bent_outline
from staadcheck.concrete.design_code import DesignCode
from staadcheck.faces import Face
from staadcheck.members.demands import Demands
from staadcheck.proof.geometry import BarGeometry
from staadcheck.proof.span_sections import span_sections
from staadcheck.records import record

_LONGEST_BEAM = 1e7  # mm


@record
class ServiceStretches(Rows):
    """A row for each stretch."""

    member: Indices  # rows of the structure
    start: Floats  # mm from the member's start
    end: Floats
    sagging: ServiceSection
    hogging: ServiceSection

    def in_order(self) -> "ServiceStretches":
        """By member and along it, without those that have no length."""
        order = np.lexsort((self.start, self.member))
        return self.take(order[(self.end - self.start)[order] > 2 * SAME_PLACE])

    def at(self, members: Indices, x: Floats) -> Indices:
        """The stretch at each place. They must be `in_order`."""
        keys = members * _LONGEST_BEAM + np.maximum(x, 0.0) + 3 * SAME_PLACE
        return np.searchsorted(self.member * _LONGEST_BEAM + self.start, keys) - 1

    def bent(self, stretch: Indices, sense: Floats) -> ServiceSection:
        """Sagging where `sense` is positive, and else hogging."""
        sections = self.sagging.take(stretch)
        sections.put(sense < 0, self.hogging.take(stretch[sense < 0]))
        return sections


def _sections(code: DesignCode, geometry: BarGeometry, face: Face) -> ServiceSection:
    beam, layers = geometry.beam, geometry.layers[face]
    areas = np.array([(bars.of(face).area, bars.of(face.opposite).area) for bars in geometry.distinct]).T
    d = np.where(areas[0] > 0, layers.d, beam.h)
    return code.deflection.sections(
        bent_outline(beam, face),
        beam,
        code.cracking_stress(beam),
        layers.depths,
        layers.areas,
        np.array([d, *areas]),
    ).take(geometry.of_stretch)


def service_stretches(
    code: DesignCode, beam: BeamSection, cages: Cages, demands: Demands, members: Indices
) -> ServiceStretches:
    """Of like beams. `cages.beam` counts `members`, which are rows of the structure."""
    found = []
    for section, beams in span_sections(code, beam, cages, demands, members):
        own = cages.take(np.isin(cages.beam, beams))
        if not len(own.beam):
            continue
        geometry = BarGeometry.of(section, code.detailing(section), own)
        sagging, hogging = (_sections(code, geometry, face) for face in Face)
        found.append(ServiceStretches(members[own.beam], own.start, own.end, sagging, hogging))
    return ServiceStretches.concatenate(found)
