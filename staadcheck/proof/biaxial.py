"""Beams with significant compression or minor-axis bending: all three forces together, with slenderness."""

import math

import numpy as np

from staadcheck.arrays import Floats, Mask
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.biaxial import contour_ratios, corners_of, moment_contour
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.design_code import DetailingLimits
from staadcheck.faces import Face, by_face
from staadcheck.members.beam_forces import BeamForces
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.checks import NOTHING_PROVIDED, Checks
from staadcheck.proof.flexure import axial_forces
from staadcheck.proof.torsion import TorsionTension

_NEGLIGIBLE_COMPRESSION = 0.1  # of f'c·Ag: ACI 318-14 9.5.2.1; used for IS 456 too
# As for torsion in ACI 318, a quarter of the factored cracking strength may be neglected.
_NEGLIGIBLE_BENDING = 0.25 * 0.75
_MOST_COMPRESSION = 0.8 * 0.65 * 0.85  # of f'c·Ag: ACI 318-14 22.4.2.1, with nothing for the bars
_MOST_MAGNIFIED = 1.4  # ACI 318-14 6.2.6


def _buckling_load(beam: BeamSection, along: BeamForces, free_end: Mask, Ig: float) -> Floats:
    """(beams,): 0.75·Pc with all the load sustained, ACI 318-14 6.6.4.4. `free_end` is by span."""
    length = along.demands.spans.length[along.span] * np.where(free_end[along.span], 2, 1)
    return 0.75 * math.pi**2 * 0.2 * 4700 * math.sqrt(beam.fc) * Ig / length**2


def negligible_compression(beam: BeamSection, along: BeamForces) -> Floats:
    """(beams,): a force that is small beside both the squash and the buckling load."""
    buckling = _buckling_load(beam, along, along.demands.spans.cantilever, beam.bw * beam.h**3 / 12)
    return _NEGLIGIBLE_COMPRESSION * np.minimum(beam.fc * beam.profile.area, buckling)


def negligible_minor_moment(beam: BeamSection, limits: DetailingLimits) -> float:
    return _NEGLIGIBLE_BENDING * limits.cracking_stress * beam.h * beam.bw**2 / 6


def _magnifier(Pu: Floats, buckling_load: Floats) -> Floats:
    """ACI 318-14 6.6.4.5.2 with Cm = 1. Infinite where the member is too slender."""
    spare = 1 - Pu / buckling_load
    return np.where(spare >= 1 / _MOST_MAGNIFIED, 1 / np.maximum(spare, 0.1), np.inf)


def biaxial_checks(caged: CagedBeams, Al: Floats) -> list[Checks]:
    """The resultant moment against the strength in its direction.
    `Al` is torsion's steel (sections, loads)."""
    beam, along, forces, spans = caged.beam, caged.along, caged.along.forces, caged.along.demands.spans
    compressed = forces.compression > negligible_compression(beam, along)[along.beam, None]
    significant = compressed | (forces.minor_moment > negligible_minor_moment(beam, caged.limits))
    if not significant.any():
        return []
    point, case = np.nonzero(significant[caged.section])
    section, stretch = caged.section[point], caged.stretch[point]
    row, at = along.beam[section], (section, case)
    slender = np.where(compressed[at], forces.compression[at], 0.0)
    major_magnifier = _magnifier(
        slender, _buckling_load(beam, along, spans.cantilever, beam.bw * beam.h**3 / 12)[row]
    )
    minor_magnifier = _magnifier(
        slender, _buckling_load(beam, along, spans.sways, beam.profile.minor_inertia)[row]
    )
    too_slender = np.isinf(major_magnifier * minor_magnifier) | (
        slender > _MOST_COMPRESSION * beam.fc * beam.profile.area
    )
    minor = forces.minor_moment[at] * np.where(too_slender, 1.0, minor_magnifier)
    least = np.where(compressed[at], slender * (15 + 0.03 * beam.h), -np.inf)  # 6.6.4.5.4

    flange_above = not beam.flange_below
    outline = (
        beam.effective_outline(Face.BOTTOM) if flange_above else beam.effective_outline(Face.TOP).flipped()
    )
    corners, flexure, found = corners_of(outline, beam.profile.centroid), caged.bent(Face.BOTTOM).flexure, []
    torsion = by_face(lambda face: TorsionTension.of(caged, face, Al[at]))
    for axial in axial_forces(caged):
        Pu = axial[at] - torsion.bottom.Nt
        distinct, inverse = np.unique(
            caged.geometry.of_stretch[stretch] + 1j * np.round(Pu), return_inverse=True
        )
        contours = moment_contour(
            flexure, corners, caged.geometry.placed.take(distinct.real.astype(int)), distinct.imag
        )
        for face, sense in zip(Face, (1.0, -1.0)):
            major = np.maximum(caged.moments[face][at], least) * np.where(too_slender, 1.0, major_magnifier)
            major += torsion[face].moment
            ratio = np.where(too_slender, np.inf, contour_ratios(contours, inverse, sense * major, minor))
            ratio, moment = np.minimum(ratio, NOTHING_PROVIDED), np.hypot(major, minor)
            capacity = np.where(ratio < NOTHING_PROVIDED, moment / np.maximum(ratio, 1e-12), 0.0)
            bent = major >= 0
            x = along.x[section[bent]]
            found.append(
                caged.checks(
                    CheckKind.BIAXIAL,
                    stretch[bent],
                    moment[bent],
                    capacity[bent],
                    x,
                    case[bent],
                    face,
                    ratio[bent],
                )
            )
    return found
