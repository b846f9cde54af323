"""Proves beams from their section, materials, cage and forces, and nothing else."""

from dataclasses import replace

import numpy as np

from staadcheck.arrays import Floats, Indices
from staadcheck.cage.reinforcement import BarRuns, BarSet, Cages, Unstated
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.design_code import DesignCode
from staadcheck.faces import Face
from staadcheck.members.beam_forces import BeamForces
from staadcheck.proof.biaxial import biaxial_checks
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.checks import Checks
from staadcheck.proof.cut_offs import cut_off_checks
from staadcheck.proof.detailing import bar_checks, side_bar_checks, tension_face_checks
from staadcheck.proof.development import IN_ANOTHER_BEAM, anchorage_lengths, cut_offs
from staadcheck.proof.ductile_beams import ductile_checks
from staadcheck.proof.flexure import axial_tension_check, flexure_checks, torsion_bar_checks, worst_bending
from staadcheck.proof.geometry import BarGeometry
from staadcheck.proof.span_sections import span_sections
from staadcheck.proof.ties import tie_checks
from staadcheck.proof.torsion import longitudinal_torsion_steel
from staadcheck.proof.web import shear_depths, web_checks, web_points

# Between twelfth-points a moment can be 0.7% above both, if another case or a torque hides its peak.
_CLOSE_CALL = (0.99, 1.03)
_FINE_DIVISIONS = 120
_BENDING = (
    CheckKind.SAGGING,
    CheckKind.HOGGING,
    CheckKind.TORSION_BARS,
    CheckKind.BIAXIAL,
    CheckKind.CUT_OFF,
)


def prove_beams(
    code: DesignCode,
    beam: BeamSection,
    cages: Cages,
    along: BeamForces,
    unstated: frozenset[Unstated] = frozenset(),
    others: BarRuns | None = None,
) -> Checks:
    """Every check on the cages of like beams.

    `cages.beam` counts the beams of `along`, and each has a cage. Where their spans go on in beams of another
    section, `others` has the bars of those.
    """
    return Checks.concatenate(
        [
            _renumbered(_prove_closely(caged), beams, stretches)
            for caged, beams, stretches in caged_beams(code, beam, cages, along, unstated, others)
        ]
    )


def caged_beams(
    code: DesignCode,
    beam: BeamSection,
    cages: Cages,
    along: BeamForces,
    unstated: frozenset[Unstated] = frozenset(),
    others: BarRuns | None = None,
) -> list[tuple[CagedBeams, Indices, Indices]]:
    """Whole spans with one size of stirrup and one effective flange, each set with its beams and
    stretches."""
    found = []
    for section, beams in span_sections(code, beam, cages, along.demands, along.members):
        own, stretches = cages.of_beams(beams)
        caged = CagedBeams(
            code,
            section,
            own,
            along.only(beams),
            BarGeometry.of(section, code.detailing(section), own),
            unstated,
            others or BarRuns.none(),
        )
        found.append(
            (replace(caged, along=caged.along.including(*_where_the_cage_changes(caged))), beams, stretches)
        )
    return found


def _where_the_cage_changes(caged: CagedBeams) -> tuple[Indices, Floats]:
    """Spans and places: the ends of the stretches, and the points at which bars that stop begin to count."""
    along, cages, spans = caged.along, caged.cages, caged.along.demands.spans
    members = along.members[cages.beam]
    found = [(spans.span_of[members], spans.place(members, cages.start))]
    depths = shear_depths(caged)
    for bars in BarSet:
        cuts = cut_offs(caged, bars)
        cuts = cuts.take(cuts.heavier != IN_ANOTHER_BEAM)
        if len(cuts.key):
            span = spans.span_of[members[cuts.heavier]]
            cut = cuts.key - spans.key(span, np.zeros(len(span)))
            for lengths in (anchorage_lengths(caged, bars)[0], depths):
                found.append((span, cut + cuts.inward * lengths[cuts.heavier]))
    return np.concatenate([span for span, _ in found]), np.concatenate([places for _, places in found])


def _prove_closely(caged: CagedBeams) -> Checks:
    """Spans whose bending is a close call are proved again at many more sections."""
    checks, along = _prove(caged), caged.along
    close = checks.are(*_BENDING) & (checks.ratio > _CLOSE_CALL[0]) & (checks.ratio < _CLOSE_CALL[1])
    other_forces = along.largest(np.abs(along.forces.tension) + along.forces.torsion) > 1.0
    can_hide_a_peak = other_forces[checks.beam] | checks.are(CheckKind.CUT_OFF, CheckKind.BIAXIAL)
    beams = np.flatnonzero(np.isin(along.span, along.span[checks.beam[close & can_hide_a_peak]]))
    if not len(beams):
        return checks
    cages, stretches = caged.cages.of_beams(beams)
    spans = np.unique(along.span[beams])
    places = along.demands.spans.length[spans, None] * np.arange(_FINE_DIVISIONS) / _FINE_DIVISIONS
    finer = along.only(beams).including(np.repeat(spans, _FINE_DIVISIONS), places.ravel())
    again = replace(caged, cages=cages, along=finer, geometry=BarGeometry.of(caged.beam, caged.limits, cages))
    return Checks.concatenate(
        [checks.take(~np.isin(checks.beam, beams)), _renumbered(_prove(again), beams, stretches)]
    )


def _prove(caged: CagedBeams) -> Checks:
    Al, points = longitudinal_torsion_steel(caged.code, caged.beam, caged.along), web_points(caged)
    twisted = caged.largest_by_stretch(Al.max(axis=1)) > 0
    twisted[points.stretch[points.twisted]] = True
    found = []
    for face in Face:
        bending = worst_bending(caged, face)
        found += flexure_checks(caged, face, bending)
        found += torsion_bar_checks(caged, face, Al)
        found += tension_face_checks(caged, face)
        found += tie_checks(caged, face, bending)
    forces = caged.along.forces
    found += cut_off_checks(caged, caged.code.torsion_steel(caged.beam, forces.torsion, forces.tension))
    found.append(axial_tension_check(caged))
    found += biaxial_checks(caged, Al)
    found += web_checks(caged, points)
    found += bar_checks(caged)
    found += ductile_checks(caged)
    found += side_bar_checks(caged, twisted)
    return Checks.concatenate(found)


def _renumbered(checks: Checks, beams: Indices, stretches: Indices) -> Checks:
    return replace(checks, beam=beams[checks.beam], stretch=stretches[checks.stretch])
