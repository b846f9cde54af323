"""Cuts the beams to be designed into batches of whole continuous lines, small enough to stay in cache."""

from collections.abc import Iterator

import numpy as np

from staadcheck.arrays import Counts, Indices, connected_groups, groups
from staadcheck.design.designs import BeamDesigns
from staadcheck.design.main_bars import Neighbours
from staadcheck.members.beam_forces import ZONES, plain_beams_worth
from staadcheck.members.lines import beam_lines, ends_in_line

_VALUES_AT_ONCE = 18_000  # beams times load cases
_MOST_ENLARGED = 4.0


def batches(designs: BeamDesigns, group_of: Indices) -> Iterator[Indices]:
    """Rows, in order. `group_of` (beams,) numbers the like beams, and is -1 for a beam without forces."""
    rows = np.flatnonzero(group_of >= 0)
    if not len(rows):
        return
    loads = max(len(each.demands.loads) for each in designs.requests if each.demands)
    worth = plain_beams_worth(
        next(each.demands for each in designs.requests if each.demands), designs.members
    )
    lines = beam_lines(designs.model.structure)[designs.members]
    # A member that is designed twice meets its neighbours' first designs first.
    order = rows[np.argsort(designs.members[rows], kind="stable")]
    turn = np.arange(len(order)) - np.searchsorted(designs.members[order], designs.members[order])
    for same_turn in groups(turn):
        rows = order[same_turn]
        first_group = np.full(lines.max() + 1, group_of.max())
        np.minimum.at(first_group, lines[rows], group_of[rows])
        rows = rows[np.lexsort((lines[rows], first_group[lines[rows]]))]
        line_starts = np.flatnonzero(np.diff(lines[rows], prepend=-1))
        size, so_far = max(_VALUES_AT_ONCE // loads, 25), np.cumsum(worth[rows])
        batch = so_far[line_starts] // (size * _enlargement(group_of[rows], so_far // size))
        for part in np.split(rows, line_starts[np.flatnonzero(np.diff(batch)) + 1]):
            yield np.sort(part)


def _enlargement(group: Indices, batch: Counts) -> float:
    """Like beams are proved together, so a batch of many kinds needs more beams to be worth its calls."""
    kinds_in_each = len(np.unique(batch + 1j * group)) / len(np.unique(batch))
    return float(np.clip(kinds_in_each / 3, 1.0, _MOST_ENLARGED))


def neighbours(designs: BeamDesigns, rows: Indices) -> Neighbours:
    """Of some beams with forces, none of them twice, numbered by their place in `rows`."""
    structure = designs.model.structure
    position = np.full(len(structure.members.ids), -1)
    position[designs.members[rows]] = np.arange(len(rows))
    ends = ends_in_line(structure)
    ends = ends[(position[ends[:, 0] // 2] >= 0) & (position[ends[:, 1] // 2] >= 0)]
    beams, spliced = position[ends // 2], np.zeros(len(ends), dtype=bool)
    for each in designs.requests:
        if each.demands:
            span = each.demands.spans.span_of[ends // 2]
            spliced |= (span[:, 0] == span[:, 1]) & np.isin(rows[beams], each.rows).any(axis=1)
    zones = beams * len(ZONES) + ends % 2 * (len(ZONES) - 1)
    return Neighbours(connected_groups(beams[spliced], len(rows)), zones[~spliced])
