"""Cuts the beams to be designed into batches of whole continuous lines, to limit their memory."""

from collections.abc import Iterator

import numpy as np

from staadcheck.arrays import Counts, Indices, connected_groups, distinct, groups
from staadcheck.design.designs import BeamDesigns
from staadcheck.design.main_bars import Neighbours
from staadcheck.members.beam_forces import ZONES, plain_beams_worth
from staadcheck.members.lines import beam_lines, ends_in_line

# Each is beams times load cases, of which one takes about 7 kB. Larger batches make fewer calls, so a model
# that is large anyway is given them.
_SMALLEST_BATCH, _LARGE_BATCH, _LARGEST_BATCH = 18_000, 50_000, 72_000
_FEWEST_BATCHES = 4  # of more than the smallest size
# With fewer beams, the threads' batches would take more memory than the solver does.
_LEAST_FOR_THREADS = 10_000
# With fewer like beams in a batch, numpy's calls are so short that threads only wait for each other.
_LEAST_ALIKE_FOR_THREADS = 300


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
        so_far = np.cumsum(worth[rows])
        batch = (so_far - worth[rows])[line_starts] // _batch_size(group_of[rows], so_far, loads)
        for part in np.split(rows, line_starts[np.flatnonzero(np.diff(batch)) + 1]):
            yield np.sort(part)


def _batch_size(group: Indices, so_far: Counts, loads: int) -> float:
    """In plain beams, of which `so_far` is the running total.

    Like beams are proved together, so a batch of many kinds needs more beams to be worth its calls.
    """
    values = np.clip(so_far[-1] * loads / _FEWEST_BATCHES, _SMALLEST_BATCH, _LARGE_BATCH)
    batch = so_far * loads // values
    kinds_in_each = len(np.unique(batch + 1j * group)) / len(np.unique(batch))
    return max(min(values * max(kinds_in_each / 3, 1.0), _LARGEST_BATCH) / loads, 25.0)


def worth_threads(all_rows: list[Indices], group_of: Indices) -> bool:
    """Whether these batches are designed sooner side by side."""
    beams, kinds = sum(map(len, all_rows)), sum(len(distinct(group_of[rows])) for rows in all_rows)
    return beams >= max(_LEAST_FOR_THREADS, _LEAST_ALIKE_FOR_THREADS * kinds)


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
