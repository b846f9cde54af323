"""The design of whole continuous beams: the design proposes, the proof decides, and what fails is added
to."""

from dataclasses import replace
from typing import TypeVar

import numpy as np

from staadcheck.arrays import Indices, Mask, connected_groups, groups
from staadcheck.cage.reinforcement import BarRuns, Cages
from staadcheck.design.like_beams import Additions, LikeBeams
from staadcheck.design.main_bars import FaceProposal, Neighbours, propose_main_bars
from staadcheck.design.proposal import Proposal, main_bar_runs, propose_and_prove
from staadcheck.design.repairs import repaired
from staadcheck.design.results import BeamResults
from staadcheck.design.status import NEEDS_COLUMN_DESIGN
from staadcheck.design.summary import summarise
from staadcheck.faces import ByFace, Face
from staadcheck.members.beam_forces import ZONES
from staadcheck.proof.checks import Checks
from staadcheck.records import record

_MOST_ROUNDS = 16


@record
class DesignedBeams:
    """Some beams' results, with the cages and the checks behind them, whose `beam` counts the same rows."""

    results: BeamResults
    cages: Cages
    checks: Checks


def design_lines(like_beams: list[LikeBeams], neighbours: Neighbours) -> DesignedBeams:
    """The groups' rows together number the beams from zero, and hold whole lines."""
    count = len(neighbours.span)
    line = connected_groups(neighbours.span[neighbours.over_supports // len(ZONES)], count)[neighbours.span]
    results, additions = BeamResults.blank(count), Additions.none(count)
    cages: list[Cages] = []
    checks: list[Checks] = []
    in_hand = np.ones(count, dtype=bool)
    for rounds_left in reversed(range(_MOST_ROUNDS)):
        parts = [part for like in like_beams for part in _by_stirrup(like, in_hand, additions.stirrup)]
        supports = neighbours.over_supports[in_hand[neighbours.over_supports[:, 0] // len(ZONES)]]
        main_bars = propose_main_bars(parts, additions, replace(neighbours, over_supports=supports))
        others = _in_mixed_spans(parts, main_bars, neighbours.span)
        proposals = [
            propose_and_prove(part, faces, others, additions.look_at[part.rows])
            for part, faces in zip(parts, main_bars)
        ]
        changed = np.zeros(count, dtype=bool)
        for proposal in proposals:
            rows = proposal.like.rows
            more, changed[rows] = repaired(proposal, additions.take(rows))
            additions.put(rows, more)
        _share_along_spans(additions, neighbours.span)
        in_hand = np.isin(line, line[changed]) & (rounds_left > 0)
        for proposal in proposals:
            rows = proposal.like.rows
            if (settled := ~in_hand[rows]).any():
                results.put(rows[settled], _results(proposal).take(settled))
                cages.append(renumbered(proposal.caged.cages, settled, rows))
                checks.append(renumbered(proposal.checks, settled, rows))
        if not in_hand.any():
            break
    return DesignedBeams(results, Cages.concatenate(cages), Checks.concatenate(checks))


def _results(proposal: Proposal) -> BeamResults:
    """A beam with hinges is not handed on to be designed as a column, whose proof knows none in a span."""
    results, like = summarise(proposal), proposal.like
    if like.beam.frame:
        for row in np.flatnonzero(like.along.demands.frame_ends.in_frame[like.along.span]):
            if results.reason[row].endswith(NEEDS_COLUMN_DESIGN):
                results.reason[row] += " with a beam's hinges, which is not made here: enlarge it"
    return results


def _by_stirrup(like: LikeBeams, in_hand: Mask, stirrup: Indices) -> list[LikeBeams]:
    beams = np.flatnonzero(in_hand[like.rows])
    sizes = np.minimum(stirrup[like.rows[beams]], len(like.stirrups) - 1)
    return [like.only(beams[same], like.stirrups[sizes[same[0]]]) for same in groups(sizes)]


def _in_mixed_spans(parts: list[LikeBeams], main_bars: list[ByFace[FaceProposal]], span: Indices) -> BarRuns:
    """The bars of spans whose beams are not all alike."""
    parts_in_span = np.bincount(np.concatenate([np.unique(span[part.rows]) for part in parts]))
    mixed = [parts_in_span[span[part.rows]] > 1 for part in parts]
    return BarRuns.concatenate([main_bar_runs(*each) for each in zip(parts, main_bars, mixed)])


def _share_along_spans(additions: Additions, span: Indices) -> None:
    """A span has one size of stirrup, and any bars that must run right through it."""
    stirrup, through = np.zeros(len(span), dtype=int), np.zeros((len(span), len(Face)))
    np.maximum.at(stirrup, span, additions.stirrup)
    np.maximum.at(through, span, additions.through)
    additions.stirrup[:] = stirrup[span]
    for face in Face:
        np.maximum(additions.of(face).area, through[span, face, None], out=additions.of(face).area)


Record = TypeVar("Record", Cages, Checks)


def renumbered(record: Record, beams: Mask, rows: Indices) -> Record:
    """The part that belongs to some of the beams, with `rows` as their new numbers."""
    kept = record.take(beams[record.beam])
    return replace(kept, beam=rows[kept.beam])
