"""The shear in a ductile frame's beam when both its ends yield, and what resists it."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask
from staadcheck.cage.reinforcement import SAME_PLACE
from staadcheck.concrete.beam import SectionForces
from staadcheck.concrete.design_code import Web
from staadcheck.concrete.ductile import hinge_shear
from staadcheck.faces import Face
from staadcheck.members.earthquake_cases import swaying_loads
from staadcheck.records import record

if TYPE_CHECKING:
    from staadcheck.proof.ductile_beams import DuctileBeams

_INWARD = np.array([SAME_PLACE, -SAME_PLACE])
_SWAYS = np.array([1, -1])  # the sign of the shear; the first hogs the span's first end


@record
class HingeShear:
    """The worst in each stretch. Every field is (stretches,), in N and mm."""

    Ve: Floats
    x: Floats
    case: Indices  # of its gravity load
    concrete: Floats  # the design strength without hoops
    most: Floats  # with any number of them
    per_hoop: Floats  # that of 1 mm²/mm
    torsion: Floats  # mm²/mm of the outer legs that the earthquake's torque takes
    least: Floats  # mm²/mm, without which the concrete is not counted
    widest: Floats  # the spacing that such a shear allows

    @property
    def Av_s(self) -> Floats:
        """mm²/mm required."""
        for_shear = np.maximum(self.Ve - self.concrete, 0.0) / self.per_hoop
        return np.where(self.Ve > 0, np.maximum(for_shear + self.torsion, self.least), 0.0)

    def strength(self, Av_s: Floats) -> Floats:
        concrete = np.where(Av_s >= self.least * (1 - 1e-9), self.concrete, 0.0)
        return np.minimum(concrete + self.per_hoop * np.maximum(Av_s - self.torsion, 0.0), self.most)


def _gravity_shears(beams: "DuctileBeams", places: Floats) -> tuple[Floats, Indices]:
    """(stretches, sways, 4): the most that gravity adds to each sway at the stretch's two ends and at the
    two faces, as if the clear span were simply supported; and the load case."""
    along, demands, faces = beams.caged.along, beams.caged.along.demands, beams.ends.faces[beams.span]
    inside = np.column_stack([places + _INWARD, faces + _INWARD])
    sagging, slope = demands.along_spans(along.diagrams, np.repeat(beams.span, 4), inside.ravel())
    sagging, slope = (values.reshape(len(places), 4, -1) for values in (sagging, slope))
    simple = slope - ((sagging[:, 3] - sagging[:, 2]) / beams.clear_span[:, None])[:, None]

    factors, cases = demands.gravity_factors, np.flatnonzero(demands.earthquake)
    if beams.frame.gravity_factor and factors.any():
        cases = np.flatnonzero(factors)
        simple = simple * beams.frame.gravity_factor / np.where(factors > 0, factors, 1.0)
    by_sway = simple[:, None, :, cases] * _SWAYS[:, None, None]
    return by_sway.max(axis=3), cases[by_sway.argmax(axis=3)]


def _analysis_shears(beams: "DuctileBeams", places: Floats) -> tuple[Floats, Floats, Indices]:
    """(stretches,): the largest shear of any load case between the columns' faces, its place and its case."""
    caged, along, spans = beams.caged, beams.caged.along, beams.caged.along.demands.spans
    ends, rows = (places + _INWARD).ravel(), np.arange(len(places))
    members = spans.member_at(np.repeat(beams.span, 2), ends)
    x = np.clip(spans.along(members, ends), 0, along.diagrams.lengths[members])
    at_ends = along.demands.forces(along.diagrams, members, along.diagrams.segment_at(members, x), x)
    place = along.places[caged.section]
    inside = (place > ends[0::2][caged.stretch]) & (place < ends[1::2][caged.stretch])
    forces = SectionForces.concatenate([at_ends, along.forces.take(caged.section[inside])])
    shear = forces.shear + beams.frame.torsion_as_shear(caged.beam) * forces.torsion
    stretch, largest = np.append(np.repeat(rows, 2), caged.stretch[inside]), shear.max(axis=1)
    order = np.lexsort((-largest, stretch))
    worst = order[np.searchsorted(stretch[order], rows)]
    return largest[worst], np.append(ends, place[inside])[worst], shear[worst].argmax(axis=1)


def _concrete_counts(beams: "DuctileBeams", sway: Floats, Vg: Floats, compression: Floats) -> Mask:
    """(stretches, sways). Each hinge is judged at its own face, in the sway that hogs it."""
    demands, in_hinges = beams.caged.along.demands, beams.in_hinges
    share = sway / np.maximum(sway + Vg[:, [0, 1], [2, 3]], 1.0)
    if not swaying_loads(demands.results, demands.loads).any():
        share = np.ones(share.shape)  # the gravity load is not the earthquake's, and may be the greater
    lost = ~beams.frame.concrete_counts(beams.caged.beam, in_hinges, share, compression[:, None])
    return ~(lost | (lost[:, ::-1] & ~in_hinges))


def hinge_shears(beams: "DuctileBeams") -> HingeShear:
    caged, frame, along, d = beams.caged, beams.frame, beams.caged.along, beams.d
    beam, faces, of_beam = caged.beam, beams.ends.faces[beams.span], caged.cages.beam
    moments, places = (
        beams.strengths(frame.steel_overstrength),
        np.clip(beams.places, faces[:, :1], faces[:, 1:]),
    )
    sagging, hogging = (beams.at_ends(moments[face], face) for face in Face)
    Vg, cases = _gravity_shears(beams, places)
    both = (
        frame.moment_overstrength,
        hogging[..., None],
        sagging[:, ::-1, None],
        beams.clear_span[:, None, None],
    )
    shears = hinge_shear(Vg, *both)

    in_earthquake, rows = along.demands.earthquake, np.arange(len(d))
    tension = along.largest(along.forces.tension[:, in_earthquake])[of_beam]
    torque = caged.largest_by_stretch(along.forces.torsion[:, in_earthquake].max(axis=1))
    largest = np.maximum(shears[..., :2].max(axis=(1, 2)), 0.0)
    forces = replace(
        SectionForces.zeros(d.shape),
        shear=largest,
        tension=np.maximum(tension, 0.0),
        torsion=np.maximum(torque, 0.0),
    )
    As = np.minimum(caged.geometry.steel.bottom.As, caged.geometry.steel.top.As)
    need = caged.code.shear_design(beam, forces, Web.plain(beam, forces, d, As))
    counts = _concrete_counts(beams, (shears - Vg)[..., 0], Vg, -tension)
    concrete = np.where(counts, frame.shear_factor * need.Vc[:, None], 0.0)
    sway, end = np.divmod((shears[..., :2] - concrete[..., None]).reshape(-1, 4).argmax(axis=1), 2)
    Ve, place, case = shears[rows, sway, end], places[rows, end], cases[rows, sway, end]
    as_shear = frame.torsion_as_shear(beam)
    Ve = Ve + as_shear * forces.torsion
    concrete, most = concrete[rows, sway], need.most_stress * beam.bw * d
    if frame.stirrups_take_all_shear:
        Vu, its_place, its_case = _analysis_shears(beams, places)
        Ve, place, case = (
            np.maximum(Ve, Vu),
            np.where(Vu > Ve, its_place, place),
            np.where(Vu > Ve, its_case, case),
        )
    else:
        most = most - (frame.shear_factor * need.Vc - concrete)  # the limit is on the hoops' part
    return HingeShear(
        Ve=np.where(beams.applies, Ve, 0.0),
        x=np.clip(along.demands.spans.along(along.members[of_beam], place), 0, along.lengths[of_beam]),
        case=case,
        concrete=concrete,
        most=most,
        per_hoop=frame.hoop_stress(beam.fyt) * d,
        torsion=np.where(as_shear, 0.0, 2 * need.At_s),
        least=need.least_Av_s,
        widest=need.max_spacing,
    )
