"""The method of STAAD's IS 456 engine for columns, worked back from its output: its design moments, the load
contour of 39.6, and the steel that satisfies it."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Rows
from staadcheck.compare.uniaxial import UniaxialStrength, uniaxial_strength
from staadcheck.concrete.column import Axis, ColumnSection, ColumnSteel
from staadcheck.concrete.is456 import column_clauses as clauses
from staadcheck.concrete.is456.columns import Is456Materials
from staadcheck.proof.checks import NOTHING_PROVIDED
from staadcheck.proof.column_bending import DesignLoads
from staadcheck.records import record

_SLENDER = 12.0
_BALANCED = 0.0035 / (0.0035 + 0.002)  # the depth of the neutral axis, over that of the outermost bars
_MOST_STEEL = 0.1  # of the section, where the search gives up


@record
class ContourLoads(Rows):
    """Sets of forces, in N and N·mm. Moments are (sets, axes), and the design moment is the larger of
    `initial` + k·`added` and `at_end`."""

    column: Indices
    P: Floats
    initial: Floats
    added: Floats
    at_end: Floats

    @staticmethod
    def of(loads: DesignLoads) -> "ContourLoads":
        """From those of our proof, which are magnified already."""
        moments = np.column_stack([loads.Mz.ravel(), loads.My.ravel()])
        column = np.repeat(loads.column, loads.P.shape[1])
        return ContourLoads(column, loads.P.ravel(), moments, np.zeros(moments.shape), moments)


@record
class TypedLengths:
    """What STAAD is told of some columns. Lengths are (columns, axes), in mm."""

    depths: Floats  # (axes,) of the section
    unsupported: Floats
    effective: Floats
    unbraced: Mask  # (axes,)

    @property
    def slender(self) -> Mask:
        return self.effective / self.depths >= _SLENDER

    def loads(self, forces: Floats, eccentric: tuple[bool, bool] = (True, True)) -> ContourLoads:
        """From end forces (columns, ends, cases, 3), a set for each, in that order.

        The minimum eccentricity acts about both axes at once, unless `eccentric` says otherwise. A column
        that is long either way has one design for both ends, with the larger force.
        """
        slender = self.slender[:, None, None]
        unsupported, effective = self.unsupported[:, None, None], self.effective[:, None, None]
        long, P, M = slender.any(axis=3, keepdims=True), forces[..., :1], forces[..., 1:]
        P = np.where(long, P.max(axis=1, keepdims=True), P)
        M2 = np.abs(M).max(axis=1, keepdims=True)
        Mi = np.maximum(np.abs(0.6 * M + 0.4 * M[:, ::-1]).max(axis=1, keepdims=True), 0.4 * M2)
        at_end, compression = np.where(long, M2, np.abs(M)), np.maximum(P, 0.0)
        least = np.where(eccentric, clauses.least_moment(compression, unsupported, self.depths, 20.0), 0.0)
        initial = np.maximum(np.where(slender & ~self.unbraced, Mi, at_end), least)
        added = np.where(slender, clauses.additional_moment(compression, self.depths, effective), 0.0)
        column = np.repeat(np.arange(len(forces)), P[0].size)
        return ContourLoads(column, P.ravel(), *(each.reshape(-1, 2) for each in (initial, added, at_end)))


@record
class LoadContour:
    """A section with any area of steel in one pattern. Areas have an entry for each set of forces."""

    section: ColumnSection
    steel: ColumnSteel
    rounded_block: bool = False  # the concrete's force acts at 0.42·xu, as 38.1 rounds the parabola's 0.416

    @cached_property
    def strength(self) -> UniaxialStrength:
        section, outline = self.section, self.section.outline
        exact = uniaxial_strength(Is456Materials(section.fc, section.fy), outline, self.steel)
        if not self.rounded_block or outline.circular:
            return exact
        depths = np.array([[outline.depth(axis)] for axis in Axis])
        rounded = exact.P_plain * (depths / 2 - 0.42 * exact.c)
        return replace(exact, M_plain=np.where(exact.c <= depths, rounded, exact.M_plain))

    def Puz(self, As: Floats) -> Floats:
        section = self.section
        return np.asarray(clauses.squash_load(section.fc, section.outline.area, As, section.fy))

    def ratio(self, loads: ContourLoads, As: Floats) -> Floats:
        """(sets,)."""
        d = np.array([self.section.outline.depth(a) / 2 - self.steel.offsets(a).min() for a in Axis])
        Puz, Pb = self.Puz(As), self.strength.axial_force(_BALANCED * d, As)
        k = clauses.reduction(Puz[:, None], loads.P[:, None], Pb)
        shares = np.maximum(loads.initial + k * loads.added, loads.at_end) / self.strength.moments(
            loads.P, As
        )
        exponent = np.clip(1 + (loads.P / Puz - 0.2) / 0.6, 1, 2)
        pulled_apart = self.section.fy / 1.15 * As < -loads.P
        ratio = np.where(pulled_apart, np.inf, (shares ** exponent[:, None]).sum(axis=1))
        return np.minimum(ratio, NOTHING_PROVIDED)

    def worst_ratio(self, loads: ContourLoads, As: Floats) -> Floats:
        """(columns,), as is `As`."""
        worst = np.zeros(len(As))
        np.maximum.at(worst, loads.column, self.ratio(loads, As[loads.column]))
        return worst

    def steel_needed(self, loads: ContourLoads, least: Floats, limit: float = 1.0) -> Floats:
        """(columns,), as is `least`: the area at which no set's ratio is over `limit`."""
        loads = loads.take(self.ratio(loads, least[loads.column]) > limit)
        low = least[loads.column]
        high = np.full(len(low), _MOST_STEEL * self.section.outline.area)
        for _ in range(24 if len(low) else 0):
            middle = (low + high) / 2
            short = self.ratio(loads, middle) > limit
            low, high = np.where(short, middle, low), np.where(short, high, middle)
            # A set that needs less than another of its column cannot govern.
            most = np.zeros(len(least))
            np.maximum.at(most, loads.column, low)
            may_govern = high >= most[loads.column]
            loads, low, high = loads.take(may_govern), low[may_govern], high[may_govern]
        needed = least.copy()
        np.maximum.at(needed, loads.column, high)
        return needed
