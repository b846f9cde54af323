"""Proves beams from their section, materials, cage and forces, and nothing else."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from staadcheck.arrays import Floats, Indices
from staadcheck.cage.reinforcement import BarRuns, Cages, Unstated
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.design_code import DesignCode
from staadcheck.faces import Face
from staadcheck.members.beam_forces import BeamForces
from staadcheck.proof.biaxial import biaxial_checks
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.checks import Checks
from staadcheck.proof.close_calls import Places, bending_in_doubt, web_in_doubt
from staadcheck.proof.cut_offs import cut_off_checks
from staadcheck.proof.detailing import bar_checks, side_bar_checks, tension_face_checks
from staadcheck.proof.development import IN_ANOTHER_BEAM, anchorage_lengths, cut_offs
from staadcheck.proof.ductile_beams import ductile_checks
from staadcheck.proof.flexure import axial_tension_check, flexure_checks, torsion_bar_checks, worst_bending
from staadcheck.proof.geometry import BarGeometry
from staadcheck.proof.span_sections import span_sections
from staadcheck.proof.ties import tie_checks
from staadcheck.proof.web import web_checks
from staadcheck.proof.web_points import shear_depths, web_points

_CLOSER_LOOKS = 3  # at the web, each of which divides the gaps that are still in doubt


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
            _renumbered(_prove(caged), beams, stretches)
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
    for bars, cuts in cut_offs(caged).items():
        cuts = cuts.take(cuts.heavier != IN_ANOTHER_BEAM)
        if len(cuts.key):
            span = spans.span_of[members[cuts.heavier]]
            cut = cuts.key - spans.key(span, np.zeros(len(span)))
            for lengths in (anchorage_lengths(caged, bars)[0], depths):
                found.append((span, cut + cuts.inward * lengths[cuts.heavier]))
    return np.concatenate([span for span, _ in found]), np.concatenate([places for _, places in found])


def _prove(caged: CagedBeams) -> Checks:
    bending = _prove_bending(caged)
    bending = _proved_again(caged, bending, bending_in_doubt(caged, bending), _prove_bending)
    return Checks.concatenate([bending, _prove_web(caged), *bar_checks(caged), *ductile_checks(caged)])


def _prove_bending(caged: CagedBeams) -> Checks:
    """With all that rests on the moments."""
    found = []
    for face in Face:
        bending = worst_bending(caged, face)
        found += flexure_checks(caged, face, bending)
        found += torsion_bar_checks(caged, face, caged.Al)
        found += tension_face_checks(caged, face)
        found += tie_checks(caged, face, bending)
    forces = caged.along.forces
    found += cut_off_checks(caged, caged.code.torsion_steel(caged.beam, forces.torsion, forces.tension))
    found.append(axial_tension_check(caged))
    found += biaxial_checks(caged, caged.Al)
    return Checks.concatenate(found)


def _prove_web(caged: CagedBeams, closer_looks: int = _CLOSER_LOOKS) -> Checks:
    """With the side bars, which torsion calls for."""
    points = web_points(caged)
    twisted = caged.largest_by_stretch(caged.Al.max(axis=1)) > 0
    twisted[points.stretch[points.twisted]] = True
    of_web = Checks.concatenate(web_checks(caged, points))
    checks = Checks.concatenate([of_web, *side_bar_checks(caged, twisted)])
    if not closer_looks:
        return checks
    more = web_in_doubt(caged, points, of_web, twisted)
    return _proved_again(caged, checks, more, partial(_prove_web, closer_looks=closer_looks - 1))


def _proved_again(
    caged: CagedBeams, checks: Checks, more: Places, prove: Callable[[CagedBeams], Checks]
) -> Checks:
    """`checks`, with those of the spans that have `more` sections made afresh."""
    if not len(more.span):
        return checks
    beams = np.flatnonzero(np.isin(caged.along.span, more.span))
    cages, stretches = caged.cages.of_beams(beams)
    along, geometry = (
        caged.along.only(beams).including(*more),
        BarGeometry.of(caged.beam, caged.limits, cages),
    )
    again = prove(replace(caged, cages=cages, along=along, geometry=geometry))
    return Checks.concatenate(
        [checks.take(~np.isin(checks.beam, beams)), _renumbered(again, beams, stretches)]
    )


def _renumbered(checks: Checks, beams: Indices, stretches: Indices) -> Checks:
    return replace(checks, beam=beams[checks.beam], stretch=stretches[checks.stretch])
