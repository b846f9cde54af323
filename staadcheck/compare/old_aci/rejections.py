"""Why STAAD's basic module rejects a beam, or would, and what works instead."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Objects, filled
from staadcheck.cage.layouts import Layouts
from staadcheck.cage.spelling import bars_text
from staadcheck.compare.matching import MatchedBeams, like_groups
from staadcheck.compare.old_aci import method
from staadcheck.concrete.bars import Bar
from staadcheck.design.code_choice import may_be_before_2014
from staadcheck.design.designs import BeamDesigns
from staadcheck.design.one_section import Reinforced
from staadcheck.design.results import Status
from staadcheck.faces import Face
from staadcheck.findings import Finding, ids, named
from staadcheck.records import value_record
from staadcheck.staad.anl.printed import Engine, PrintedBeam, Rejection

_REASONS = {
    Rejection.MAX_STEEL: "it needs more than 0.75 of the balanced steel, and STAAD adds no compression steel",
    Rejection.NO_ARRANGEMENT: (
        "no allowed bar size both fits and stays under 0.75 of the balanced steel on the web"
    ),
}


@value_record
class _Attempt:
    """The old engine's attempt at one face of some like beams."""

    matched: MatchedBeams
    d: float  # its trial depth
    As: Floats  # (beams,) needed at that depth
    sizes: list[tuple[Bar, Layouts, Indices]]  # each size tried, with the layout that each beam needs, or -1
    rejection: Objects  # (beams,) of Rejection, or None

    def working(self, at: int) -> str:
        show, beam = self.matched.requested.request.units.show, self.matched.typed
        per_depth = method.most_ratio(beam) * beam.bw
        if self.rejection[at] is Rejection.MAX_STEEL:
            needs, most = show(self.As[at], "area"), show(per_depth * self.d, "area")
            return f"at its d of {show(self.d, 'length')} it needs {needs} and allows {most}"
        reasons = []
        for bar, options, rows in self.sizes:
            if (row := rows[at]) < 0:
                reasons.append(f"{bar.name}: too few fit the width at the least clear spacing")
                continue
            d = beam.h - options.centroid[row]
            area, most = show(options.area[row], "area"), show(per_depth * d, "area")
            reasons.append(
                f"{bars_text(options.face_bars(row))} is {area}, "
                f"over the maximum of {most} at d = {show(d, 'length')}"
            )
        return "; ".join(reasons)


def _attempt(matched: MatchedBeams, face: Face) -> _Attempt:
    beam = matched.typed
    Mu = matched.designs.envelope.stations.moment(face).Mu[matched.rows].max(axis=1)
    per_depth = method.most_ratio(beam) * beam.bw
    d = method.trial_depth(beam, matched.other_view(face))
    As = method.singly_reinforced_steel(beam, face, Mu, d)
    too_much = ~(As <= per_depth * d)
    sizes, without_bars = [], Mu > 0
    for bar in beam.bars[face]:
        if not (without_bars & ~too_much).any():
            break
        options, rows = method.bars_of_one_size(beam, matched.code.detailing(beam), face, bar, Mu)
        sizes.append((bar, options, rows))
        allowed = np.append(options.area <= per_depth * (beam.h - options.centroid), False)
        without_bars &= ~allowed[rows]
    rejection = filled(len(Mu), None)
    rejection[without_bars] = Rejection.NO_ARRANGEMENT
    rejection[too_much] = Rejection.MAX_STEEL
    return _Attempt(matched, d, As, sizes, rejection)


def _what_works(designs: BeamDesigns, row: int) -> str:
    results = designs.results
    if results.status[row] is not Status.OK:
        return f"our design: {results.status[row]}, {results.reason[row]}"
    parts = []
    for face in Face:
        bars, compression = results.flexure(face).bars[row], results.flexure(face).bars_comp[row]
        if bars and compression:
            parts.append(f"{bars} with {compression} in compression for {face.bending}")
        elif results.flexure(face).kind[row] is not Reinforced.NONE:
            parts.append(f"{bars} for {face.bending}")
    return f"what works: {', '.join(parts)}"


def explain_rejections(
    matched: MatchedBeams, reported: BeamDesigns, printed: list[PrintedBeam]
) -> list[Finding]:
    """A finding for each beam that any engine rejected. Only the old engine's reasons can be re-enacted."""
    if not any(beam.rejection for beam in printed):
        return []
    attempts = []
    if printed[0].engine is Engine.OLD_ACI and matched.designed_like(Engine.OLD_ACI):
        attempts = [_attempt(matched, face) for face in Face]
    findings = []
    for at, (row, beam) in enumerate(zip(matched.rows.tolist(), printed)):
        if not beam.rejection:
            continue
        why = f"it says: {'; '.join(beam.messages)}"
        if attempt := next((each for each in attempts if each.rejection[at] is beam.rejection), None):
            why = f"{_REASONS[beam.rejection]} ({attempt.working(at)})"
        elif attempts and beam.rejection in _REASONS:
            why += " Its method, re-enacted, does not reject this beam in that way"
        message, help = f"STAAD rejected member {beam.member}: {why}", _what_works(reported, row)
        findings.append(
            Finding(
                "staad-rejected", "warning", message, beam.line, (beam.member,), help=help, in_output=True
            )
        )
    return findings


def predict_rejections(designs: BeamDesigns, reported: BeamDesigns) -> list[Finding]:
    """For beams with no output to read, whose CODE may call the old engine."""
    found: dict[Rejection, list[tuple[int, _Attempt, int]]] = {}
    for matched, _ in like_groups(designs, np.arange(len(designs.members))):
        if not (matched.designed_like(Engine.OLD_ACI) and may_be_before_2014(matched.requested.request)):
            continue
        for attempt in (_attempt(matched, face) for face in Face):
            for at in np.flatnonzero(attempt.rejection).tolist():
                found.setdefault(attempt.rejection[at], []).append((int(matched.rows[at]), attempt, at))
    findings = []
    for rejection, beams in found.items():
        members = ids(designs.numbers[[row for row, _, _ in beams]])
        row, attempt, at = beams[0]
        message = (
            f"STAAD's basic module (ACI 318-11 and earlier) will reject {named('member', members)}: "
            f"{_REASONS[rejection]}"
        )
        help = f"member {designs.numbers[row]}: {attempt.working(at)}; {_what_works(reported, row)}"
        findings.append(Finding("staad-will-reject", "note", message, members=members, help=help))
    return findings
