"""What to add to a cage that the proof, or the hand method, has found wanting."""

import numpy as np

from staadcheck.arrays import Mask
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.design.like_beams import Additions
from staadcheck.design.proposal import Proposal, by_zone
from staadcheck.faces import Face
from staadcheck.proof.development import IN_ANOTHER_BEAM, undeveloped
from staadcheck.proof.web import WEB_CHECKS

_MORE_STEEL = (
    CheckKind.SAGGING,
    CheckKind.HOGGING,
    CheckKind.TORSION_BARS,
    CheckKind.LEAST_STEEL,
    CheckKind.FRAME_LEAST_STEEL,
    CheckKind.REVERSAL,
)
_MORE_IN_BOTH_FACES = (CheckKind.BIAXIAL, CheckKind.AXIAL_TENSION)
_MORE_BARS_ACROSS = (CheckKind.CORNER_BARS, CheckKind.CRACK_SPACING, CheckKind.TORSION_BAR_SPACING)
_TIES = (CheckKind.TIE_SIZE, CheckKind.TIE_SPACING, CheckKind.TIE_LEGS)
_LARGEST_STEP = 1.5  # on an area, in one round
_STEP_IN_BOTH_FACES = 1.2


def repaired(proposal: Proposal, before: Additions) -> tuple[Additions, Mask]:
    """The additions for the next round, and which beams have new ones. `before` is of these beams alone."""
    like, faces, checks = proposal.like, proposal.faces, proposal.checks
    after = before.take(np.arange(len(like.rows)))
    _add_bars(proposal, after)
    _run_bars_on(proposal, after)
    changed = _look_more_closely(proposal, after) | (after.through > before.through).any(axis=1)
    for face in Face:
        old, new = before.of(face), after.of(face)
        changed |= ((new.area > old.area) | (new.outer_count > old.outer_count) | (new.tied > old.tied)).any(
            axis=1
        )

    exhausted = faces.bottom.exhausted | faces.top.exhausted
    beyond_help = faces.bottom.no_bars_work | faces.top.no_bars_work | proposal.sides.needs_biaxial_design
    beyond_help |= proposal.any_failing(checks.are(CheckKind.BIAXIAL) & (checks.capacity == 0))
    stuck = exhausted | proposal.sides.do_not_fit
    stuck |= proposal.any_failing(
        checks.are(CheckKind.MOST_STEEL, CheckKind.FRAME_MOST_STEEL, CheckKind.BAR_GAP)
    )
    changed &= ~stuck & ~beyond_help

    # These two start the beam afresh.
    needs_larger_stirrup = by_zone(proposal.stirrups.too_close).any(axis=1) | _ties_too_thin(proposal)
    needs_larger_stirrup |= exhausted & proposal.any_failing(checks.are(CheckKind.CORNER_BARS))
    larger = needs_larger_stirrup & (before.stirrup + 1 < len(like.stirrups)) & ~beyond_help
    larger &= ~proposal.any_failing(checks.are(CheckKind.WEB_CRUSHING))
    apart = stuck & faces.top.raised_for_neighbour & ~larger
    afresh = Additions.none(len(like.rows))
    afresh.stirrup[:], afresh.apart[:] = before.stirrup + larger, before.apart | apart
    after.put(larger | apart, afresh.take(larger | apart))
    return after, changed | larger | apart


def _ties_too_thin(proposal: Proposal) -> Mask:
    checks = proposal.checks
    return proposal.any_failing(checks.are(CheckKind.TIE_SIZE, CheckKind.HOOP_SIZE) & (checks.capacity > 0))


def _look_more_closely(proposal: Proposal, additions: Additions) -> Mask:
    """Where the proof finds the web wanting between the sections for which it was designed, it is designed
    for that place too. So it is where torsion begins there, since that calls for side bars."""
    checks, points = proposal.checks, proposal.points
    wanting = checks.fails | (checks.are(CheckKind.TORSION) & proposal.any_failing()[checks.beam])
    found, added = (
        checks.take(wanting & checks.are(*WEB_CHECKS)),
        np.zeros(len(proposal.like.rows), dtype=bool),
    )
    if not len(found.beam):
        return added
    crushed = proposal.any_failing(checks.are(CheckKind.WEB_CRUSHING))
    seen = np.isin(found.stretch + 1j * found.x.round(2), points.stretch + 1j * points.x.round(2))
    found = found.take(~seen & ~crushed[found.beam])
    for beam, x in zip(found.beam.tolist(), found.x.tolist()):
        if x not in additions.look_at[beam]:
            additions.look_at[beam] += (x,)
            added[beam] = True
    return added


def _run_bars_on(proposal: Proposal, additions: Additions) -> None:
    """Where bars stop too soon, more of them go on: those in tension, and failing that the others."""
    caged, checks = proposal.caged, proposal.checks
    weak = checks.stretch[checks.fails & checks.are(*_MORE_STEEL)]
    short = checks.take(checks.fails & checks.are(CheckKind.CUT_OFF) & ~np.isin(checks.stretch, weak))
    if not len(short.beam):
        return
    spans, members = caged.along.demands.spans, caged.along.members[short.beam]
    keys = spans.key(spans.span_of[members], spans.place(members, short.x))
    losses = undeveloped(caged, short.stretch, keys)
    for face, (lost, lighter) in zip(Face, losses):
        As = caged.geometry.steel[face].As
        blamed = (lost > 0) & ((short.face == face) | (losses[face.opposite][0] == 0))
        here, beyond = blamed & (lighter != IN_ANOTHER_BEAM), blamed & (lighter == IN_ANOTHER_BEAM)
        more = As[lighter[here]] * np.minimum(short.ratio[here], _LARGEST_STEP) + 1e-3
        np.maximum.at(
            additions.of(face).area.ravel(), lighter[here], np.minimum(more, As[short.stretch[here]])
        )
        np.maximum.at(additions.through[:, face], short.beam[beyond], As[short.stretch[beyond]])


def _add_bars(proposal: Proposal, additions: Additions) -> None:
    failed, steel = proposal.checks.take(proposal.checks.fails), proposal.caged.geometry.steel
    needs_steel = np.isin(failed.stretch, failed.stretch[failed.are(*_MORE_STEEL)])
    for face in Face:
        own, other, As = additions.of(face), additions.of(face.opposite), steel[face].As
        of_face = failed.face == face

        weak = failed.take(of_face & failed.are(*_MORE_STEEL))
        np.maximum.at(
            own.area.ravel(), weak.stretch, As[weak.stretch] * np.minimum(weak.ratio, _LARGEST_STEP) + 1e-3
        )
        weak = failed.take(failed.are(*_MORE_IN_BOTH_FACES))
        np.maximum.at(
            own.area.ravel(),
            weak.stretch,
            As[weak.stretch] * np.minimum(weak.ratio, _STEP_IN_BOTH_FACES) + 1e-3,
        )

        sparse = failed.take(of_face & failed.are(*_MORE_BARS_ACROSS))
        count = steel[face].outer_count[sparse.stretch]
        by_spacing = np.ceil((count - 1) * sparse.ratio) + 1
        np.maximum.at(
            own.outer_count.ravel(),
            sparse.stretch,
            np.where(sparse.are(CheckKind.CORNER_BARS), sparse.demand, by_spacing),
        )

        # Too little strain is cured by compression steel: the neutral axis must rise by about this share.
        brittle = failed.take(of_face & failed.are(CheckKind.STRAIN))
        more = 0.5 * np.minimum(brittle.ratio - 1, 1.0) * As[brittle.stretch] + 1e-3
        np.maximum.at(other.area.ravel(), brittle.stretch, steel[face.opposite].As[brittle.stretch] + more)
        other.tied.ravel()[brittle.stretch] = True
        own.tied.ravel()[failed.stretch[of_face & failed.are(*_TIES) & ~needs_steel]] = True

        As_required, Asc = proposal.required[face]
        for needs, required, provided in ((own, As_required, As), (other, Asc, steel[face.opposite].As)):
            short = required > by_zone(provided) + 1e-6
            needs.area[short] = np.maximum(needs.area, required)[short]
        other.tied[(Asc > 0) & ~proposal.faces[face.opposite].tied] = True
