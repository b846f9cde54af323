"""What the proof gives: checks, each with its clause, place, load, demand, capacity and ratio."""

from functools import cache

import numpy as np

from staadcheck.arrays import Counts, Floats, Indices, Mask, Rows, argmax_by
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.records import record

CHECK_KINDS = tuple(CheckKind)
NO_FACE = -1
NOTHING_PROVIDED = 99.0  # the ratio where the capacity is nil, and the most that any ratio is given as
ROUNDOFF = 1e-9
_NO_STEEL_CURES = (
    CheckKind.WEB_CRUSHING,
    CheckKind.FRAME_SIZE,
    CheckKind.FRAME_MATERIAL,
    CheckKind.FRAME_COMPRESSION,
    CheckKind.JOINT_SHEAR,
)
_OF_STRENGTH = np.array([kind.of_strength for kind in CHECK_KINDS])


@record
class Checks(Rows):
    """A row for each check that is kept: the worst of each kind on each beam, and on each stretch that fails.

    Demand and capacity are in N and mm. For a limit, demand is what must be the smaller of the two.
    """

    beam: Indices  # or column
    stretch: Indices  # row of the cages that were proved
    kind: Indices  # in CHECK_KINDS
    face: Counts  # a Face, or NO_FACE
    x: Floats  # mm from the member's start
    load: Floats  # as in `Demands.loads`; NaN where no load case matters
    demand: Floats
    capacity: Floats
    ratio: Floats

    @property
    def fails(self) -> Mask:
        return self.ratio > 1 + ROUNDOFF

    @property
    def of_strength(self) -> Mask:
        return _OF_STRENGTH[self.kind]

    def are(self, *kinds: CheckKind) -> Mask:
        return _among(kinds)[self.kind]

    def worst_by(self, key: Indices, ranking: Floats | None = None) -> "Checks":
        """For each key, in order, the row with the largest ratio, or else the largest `ranking`."""
        order = np.argsort(key, kind="stable")
        return self.take(order[argmax_by(key[order], (self.ratio if ranking is None else ranking)[order])])

    def of_beams(self, beams: Indices) -> "Checks":
        """Those of some of the beams, which must be in order, numbered afresh."""
        kept = self.take(np.isin(self.beam, beams))
        kept.beam[:] = np.searchsorted(beams, kept.beam)
        return kept

    def worst_of_each_kind(self) -> "Checks":
        return self.worst_by(self.beam * len(CHECK_KINDS) + self.kind)

    def governing(self, allowed: float = 1 + ROUNDOFF) -> "Checks":
        """For each beam its worst failure: first a crushed web, which no steel cures, and then one of
        strength. A ratio past what is `allowed` comes before any that is within it.
        With no failure, its worst of strength."""
        kind = np.select([self.are(*_NO_STEEL_CURES), self.of_strength], [2, 1], 0)
        rank = np.select([self.ratio > allowed, self.fails, self.of_strength], [5 + kind, 2 + kind, 1], 0)
        return self.worst_by(self.beam, self.ratio + 2 * NOTHING_PROVIDED * rank)

    def largest_ratio(self, beams: int, among: Mask | None = None) -> Floats:
        """(beams,); NaN for a beam without such a check."""
        rows, largest = slice(None) if among is None else among, np.full(beams, np.nan)
        np.fmax.at(largest, self.beam[rows], self.ratio[rows])
        return largest


@cache
def _among(kinds: tuple[CheckKind, ...]) -> Mask:
    return np.array([kind in kinds for kind in CHECK_KINDS])


def ratio_of(demand: Floats, capacity: Floats) -> Floats:
    """Never NaN: a number that could not be worked out fails."""
    with np.errstate(divide="ignore", invalid="ignore"):
        ratio = np.where(
            capacity > 0, np.maximum(demand, 0.0) / capacity, np.where(demand <= capacity, 0.0, np.inf)
        )
    return np.fmin(ratio, NOTHING_PROVIDED)
