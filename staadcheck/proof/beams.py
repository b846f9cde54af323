"""Proves beams from their section, materials, cage and forces, and nothing else."""

from collections.abc import Callable
from dataclasses import replace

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
from staadcheck.proof.close_calls import Places, bending_in_doubt, shear_in_doubt
from staadcheck.proof.cut_offs import cut_off_checks
from staadcheck.proof.detailing import bar_checks, side_bar_checks, tension_face_checks
from staadcheck.proof.development import IN_ANOTHER_BEAM, anchorage_lengths, cut_offs
from staadcheck.proof.ductile_beams import ductile_checks
from staadcheck.proof.flexure import axial_tension_check, flexure_checks, torsion_bar_checks, worst_bending
from staadcheck.proof.geometry import BarGeometry
from staadcheck.proof.span_sections import span_sections
from staadcheck.proof.ties import tie_checks
from staadcheck.proof.torsion import longitudinal_torsion_steel
from staadcheck.proof.web import WebPoints, shear_depths, shear_strengths, web_checks, web_points

# Of the shear strength: how close a call must be for each closer look. Two causes can lower the strength
# between the first sections, so the first look allows for more than those show.
_CLOSE_IN_SHEAR = (0.95, 1.0, 1.0)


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
    Al, points = longitudinal_torsion_steel(caged.code, caged.beam, caged.along), web_points(caged)
    twisted = caged.largest_by_stretch(Al.max(axis=1)) > 0
    twisted[points.stretch[points.twisted]] = True
    bending = _prove_bending(caged, Al)
    bending = _proved_again(caged, bending, bending_in_doubt(caged, bending), _prove_bending)
    web = _prove_web(caged, points, _CLOSE_IN_SHEAR)
    return Checks.concatenate(
        [bending, web, *bar_checks(caged), *ductile_checks(caged), *side_bar_checks(caged, twisted)]
    )


def _prove_bending(caged: CagedBeams, Al: Floats | None = None) -> Checks:
    """With all that rests on the moments. `Al` is torsion's steel (sections, loads), if that is known."""
    if Al is None:
        Al = longitudinal_torsion_steel(caged.code, caged.beam, caged.along)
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
    return Checks.concatenate(found)


def _prove_web(caged: CagedBeams, points: WebPoints, closer_looks: tuple[float, ...]) -> Checks:
    Vu, phiVn = shear_strengths(caged, points)
    checks = Checks.concatenate(web_checks(caged, points, Vu, phiVn))
    if not closer_looks or Unstated.STIRRUPS in caged.unstated:
        return checks
    more = shear_in_doubt(caged, points, Vu, phiVn, closer_looks[0])
    return _proved_again(
        caged, checks, more, lambda finer: _prove_web(finer, web_points(finer), closer_looks[1:])
    )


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
