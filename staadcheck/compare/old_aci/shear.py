"""How the old engine designs for shear at each end: at the face plus d, with the detailed Vc."""

from dataclasses import replace

import numpy as np

from staadcheck.arrays import Floats
from staadcheck.compare.causes import Cause, CauseStep, Reenactment
from staadcheck.compare.figures import PLACE_ROUNDING, PrintedFigures, mean_inset
from staadcheck.compare.old_aci import method
from staadcheck.compare.our_figures import our_figures, shear_at_support
from staadcheck.compare.stations import between_stations
from staadcheck.concrete.aci.provisions import Aci318
from staadcheck.concrete.aci.shear import PHI
from staadcheck.concrete.design_code import Web
from staadcheck.faces import Face
from staadcheck.records import value_record
from staadcheck.staad.anl.printed import Quantity


@value_record
class EndShear:
    """STAAD's working at the end to which each figure belongs, in N and mm. Every field is (figures,)."""

    d: Floats
    x: Floats
    Vu: Floats
    Tu: Floats
    Vc: Floats
    Vs: Floats


def end_shear(figures: PrintedFigures) -> EndShear:
    matched, beam = figures.matched, figures.matched.typed

    def inset(face: Face) -> Floats:
        at_ends = (
            [
                run
                for run in printed.bars
                if run.face is face and run.reaches(end * printed.length, PLACE_ROUNDING)
            ]
            for printed, end in zip(figures.beams, figures.end)
        )
        return np.array([mean_inset(runs, beam) for runs in at_ends])

    def face_distance(name: str) -> Floats | float:
        given = matched.requested.request.parameters.get(name)
        return np.nan_to_num(given.values[matched.designs.members[figures.rows]]) if given else 0.0

    top = inset(Face.TOP)
    d = beam.h - np.where(np.isnan(top), inset(Face.BOTTOM), top)
    d = np.nan_to_num(d, nan=method.trial_depth(beam, Face.BOTTOM))
    x = np.where(figures.end, figures.lengths - face_distance("EFACE") - d, face_distance("SFACE") + d)
    forces = between_stations(figures, x)
    As = [
        printed.value_of(Quantity.AS, matched.other_view(Face.BOTTOM if sagging > 0 else Face.TOP), 0.0)
        for printed, sagging in zip(figures.beams, forces.sagging)
    ]
    Vc = method.detailed_shear(beam, d, np.array(As), forces.shear, forces.sagging)
    return EndShear(d, x, forces.shear, forces.torsion, Vc, np.maximum(forces.shear / PHI - Vc, 0.0))


def _force(figures: PrintedFigures, staad: Floats, exact: Floats) -> Reenactment:
    """`exact` is the same force at STAAD's place, in every case."""
    steps = [
        CauseStep(Cause.INTERPOLATED_BETWEEN_STATIONS, figures.in_printed_case(exact)),
        CauseStep(Cause.GOVERNING_CASE, exact.max(axis=1)),
        CauseStep(Cause.CRITICAL_SECTION, our_figures(figures)),
    ]
    return Reenactment(staad, steps)


def design_shear(figures: PrintedFigures, _: float) -> Reenactment:
    staad = end_shear(figures)
    return _force(figures, staad.Vu, figures.forces(staad.x).shear)


def design_torsion(figures: PrintedFigures, _: float) -> Reenactment:
    staad = end_shear(figures)
    return _force(figures, staad.Tu, figures.forces(staad.x).torsion)


def concrete_shear(figures: PrintedFigures, _: float) -> Reenactment:
    matched, staad = figures.matched, end_shear(figures)
    d = matched.designs.results.shear.d[figures.rows]
    forces, ours = shear_at_support(figures)
    forces = replace(forces, tension=np.zeros(len(d)))
    web = Web.plain(matched.beam, forces, d, 0.01 * matched.beam.bw * d)
    without_axial = matched.code.shear_design(matched.beam, forces, web)
    steps = [
        CauseStep(Cause.DETAILED_VC, method.simple_shear(matched.typed, staad.d)),
        CauseStep(Cause.EFFECTIVE_DEPTH, method.simple_shear(matched.typed, d)),
        CauseStep(Cause.CODE_CONSTANTS, without_axial.Vc),
        CauseStep(Cause.AXIAL_FORCE, ours.Vc),
    ]
    return Reenactment(staad.Vc, steps)


def steel_shear(figures: PrintedFigures, tolerance: float) -> Reenactment:
    staad, Vu = end_shear(figures), shear_at_support(figures)[0].shear
    concrete = [CauseStep(Cause.CRITICAL_SECTION, staad.Vc), *concrete_shear(figures, tolerance).steps]
    return Reenactment(staad.Vs, [CauseStep(cause, np.maximum(Vu / PHI - Vc, 0.0)) for cause, Vc in concrete])


def stirrup_spacing(figures: PrintedFigures, tolerance: float) -> Reenactment:
    staad, beam, steps = end_shear(figures), figures.matched.typed, []
    d = staad.d
    for cause, Vs in steel_shear(figures, tolerance).steps:
        if cause is Cause.EFFECTIVE_DEPTH:
            d = figures.matched.designs.results.shear.d[figures.rows]
        steps.append(CauseStep(cause, method.stirrup_spacing(beam, d, Vs)))
    steps.append(CauseStep(Cause.STIRRUP_DETAILING, our_figures(figures)))
    return Reenactment(method.stirrup_spacing(beam, staad.d, staad.Vs), steps)


def threshold_torsion(figures: PrintedFigures, _: float) -> Reenactment:
    matched, count = figures.matched, len(figures.rows)
    assert isinstance(matched.code, Aci318)
    steps = [
        CauseStep(Cause.CODE_CONSTANTS, matched.code.threshold_torsion(matched.beam, np.zeros(count))),
        CauseStep(Cause.AXIAL_FORCE, our_figures(figures)),
    ]
    return Reenactment(np.full(count, method.threshold_torsion(matched.typed)), steps)
