"""Every way to reinforce one face of a section, rated by strain compatibility at its true depth.

Beams that share a section share a catalogue, so proposing bars for thousands of them is one search.
"""

from collections.abc import Iterator
from functools import cached_property, lru_cache

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Rows, groups
from staadcheck.cage.layouts import Layouts, layouts
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.capacity import MOST_STEEL
from staadcheck.concrete.design_code import DesignCode
from staadcheck.concrete.interaction import BentSection, SteelLayers, ultimate_state
from staadcheck.concrete.required_steel import WAIVER, limiting_section, most_steel
from staadcheck.concrete.strength import strain_at
from staadcheck.faces import Face
from staadcheck.records import record

# Among arrangements that work, the lightest wins, with these handicaps for being harder to build.
_PER_LAYER = 0.08
_PER_BAR = 0.01
_FOR_HEAVY_BARS = 0.25
_HEAVY_BAR = 36.0  # mm
# These are in mm² too, and so large that each outranks those before it.
_PAST_TARGET_STRAIN = 1e5
_SHORT_OF_ASSUMED_DEPTH = 1e6
_LATER_LIST = 1e7
_MOST_COMPRESSION_LAYERS = 3


@record
class Arrangements(Rows):
    """Tension and compression bars, a row for each way, in order of preference. In N and mm."""

    diameter: Floats  # of the tension bars
    As: Floats
    Asc: Floats
    bundled: Mask
    handicap: Floats  # all that counts against it but the tension bars themselves
    rating: Floats  # the most moment for which it may be used

    def first_for(self, moments: Floats, diameter: float) -> Indices:
        """The first row with bars of one size that serves each moment, or -1."""
        rating = np.where(self.diameter == diameter, self.rating, 0.0)
        rows = np.searchsorted(np.maximum.accumulate(rating), moments)
        return np.where(rows < len(rating), rows, -1)


def effort(bars: Layouts) -> Floats:
    """Their area in mm², with the handicaps."""
    handicap = _PER_LAYER * (bars.layers - 1) + _PER_BAR * bars.counts.sum(axis=1)
    return bars.area * (1 + handicap + np.where(bars.diameter > _HEAVY_BAR, _FOR_HEAVY_BARS, 0.0))


class BarCatalogue:
    """The arrangements for one face of one section."""

    def __init__(self, code: DesignCode, beam: BeamSection, face: Face) -> None:
        self.code, self.beam, self.face = code, beam, face
        self.profile, self.limits = beam.effective_outline(face), code.detailing(beam)
        self.flexure = code.flexure(beam.fc, beam.fy, beam.eps_t)
        self._most_area = code.most_steel_ratio * beam.bw * beam.h
        self._built: list[Arrangements] = []

    def least_steel(self, d: Floats) -> Floats:
        return self.flexure.least_steel(self.code.least_steel_width(self.beam, self.face), d)

    def with_minimum(self, As: Floats, d: Floats) -> Floats:
        least = self.least_steel(d)
        if self.beam.waiver:
            return np.maximum(As, np.minimum(least, WAIVER * As))
        return np.maximum(As, np.where(As > 0, least, 0.0))

    def by_preference(self) -> Iterator[Arrangements]:
        """Singly reinforced first, then doubly, and bundles only as a last resort. Built when reached."""
        for at, (bundled, doubly) in enumerate(((False, False), (False, True), (True, False), (True, True))):
            if at == len(self._built):
                tension = self._tension(bundled)
                found = self._doubly(tension) if doubly else self._singly(tension)
                found.handicap[:] += at * _LATER_LIST
                self._built.append(found)
            yield self._built[at]

    def within_reach(self, moments: Floats) -> Floats:
        """The moments, lowered to the most that any arrangement is rated for."""
        best = 0.0
        for options in self.by_preference():
            best = max(best, float(options.rating.max(initial=0)))
            if best >= moments.max():
                break
        return np.minimum(moments, best)

    def _fitting(self, bundled: bool, layers: int | None) -> Layouts:
        bars = [
            bar
            for bar in self.beam.bars[self.face]
            if not bundled or bar.diameter <= self.limits.largest_bundled
        ]
        return Layouts.join(
            [layouts(self.beam, self.limits, self.face, bar, bundled, layers) for bar in bars]
        )

    @cached_property
    def in_tension(self) -> Layouts:
        """Every layout of the allowed sizes that there is room for, single bars before bundles."""
        return Layouts.join([self._fitting(bundled, self.beam.layers) for bundled in (False, True)])

    @cached_property
    def otherwise(self) -> Layouts:
        """The same for hangers and compression bars, on which the user's number of layers is not forced."""
        return self._fitting(False, None) if self.beam.layers else self.in_tension

    def _tension(self, bundled: bool) -> Layouts:
        found = self.in_tension.take(self.in_tension.bundled == bundled)
        widest = np.minimum(
            self.code.widest_spacing(self.beam, self.face, found.diameter), self.limits.face_spacing
        )
        return found.take((found.spacing <= widest) & (found.area <= self._most_area))

    @cached_property
    def _compression(self) -> Layouts:
        found = bar_catalogue(self.code, self.beam, self.face.opposite).otherwise
        can_be_tied = self.code.least_tie(found.diameter) <= max(
            self.beam.largest_stirrup, self.beam.stirrup.diameter
        )
        return found.take(
            can_be_tied
            & ~found.bundled
            & (found.layers <= _MOST_COMPRESSION_LAYERS)
            & (found.area <= self._most_area)
        )

    def _depths(self, tension: Layouts) -> tuple[Floats, Floats]:
        """d and dt, as assumed if they are."""
        beam = self.beam
        d = np.full(len(tension.area), beam.d) if beam.d else beam.h - tension.centroid
        return d, d if beam.d or self.flexure.strain_at_centroid else beam.h - tension.levels[:, 0]

    def _steel(self, tension: Layouts, compression: Layouts, assumed: bool) -> SteelLayers:
        """Where the user assumed the bars to be, or where they really lie."""
        beam = self.beam
        low, high, d = beam.h - tension.levels, compression.levels, beam.h - tension.centroid
        if assumed and beam.d:
            low, d = np.full_like(low, beam.d), np.full_like(d, beam.d)
        if assumed and beam.d_prime:
            high = np.full_like(high, beam.d_prime)
        areas = np.hstack([tension.areas, compression.areas])
        diameters = np.repeat(np.column_stack([tension.diameter, compression.diameter]), low.shape[1], axis=1)
        used = areas.any(axis=0)
        return SteelLayers(
            np.hstack([low, high])[:, used], areas[:, used], np.maximum(diameters[:, used], 1.0), d
        )

    def _rated(
        self, tension: Layouts, compression: Layouts, rating: Floats, handicap: Floats
    ) -> Arrangements:
        """`rating` is the hand method's, which strain compatibility may lower."""
        beam = self.beam
        section = BentSection(self.flexure, self.profile, 0.0)
        if not len(rating):
            return Arrangements.blank(0)
        # An assumed depth must never pass bars that fail where they lie.
        for assumed in {False, bool(beam.d or beam.d_prime)}:
            state = ultimate_state(section, self._steel(tension, compression, assumed), np.zeros(len(rating)))
            rating = np.where(state.eps_t >= self.flexure.least_strain, np.minimum(rating, state.phiMn), 0.0)
        short = tension.area < self.least_steel(
            np.maximum(self._depths(tension)[0], beam.h - tension.centroid)
        )
        rating = np.where(short, rating / WAIVER if beam.waiver else 0.0, rating)
        rating[tension.area + compression.area > MOST_STEEL * beam.profile.area] = 0.0
        return Arrangements(
            tension.diameter, tension.area, compression.area, tension.bundled, handicap, rating
        )

    def _depth_handicap(self, tension: Layouts) -> Floats:
        return np.where(
            self.beam.h - tension.centroid < (self.beam.d or 0.0) - 1e-6, _SHORT_OF_ASSUMED_DEPTH, 0.0
        )

    def _singly(self, tension: Layouts) -> Arrangements:
        tension = tension.take(np.argsort(effort(tension) + self._depth_handicap(tension), kind="stable"))
        d, dt = self._depths(tension)
        # Inner layers that do not yield let a little more steel pass; the rating decides.
        rows = tension.area <= 1.5 * most_steel(self.flexure, self.profile, self.flexure.least_strain, d, dt)
        tension, rating = (
            tension.take(rows),
            limiting_section(self.flexure, self.profile, d[rows], dt[rows]).Mu_lim,
        )
        return self._rated(tension, Layouts.without_bars(len(rating)), rating, self._depth_handicap(tension))

    def _doubly(self, tension: Layouts) -> Arrangements:
        flexure, compression = self.flexure, self._compression
        low, high = np.nonzero(compression.area <= 1.25 * tension.area[:, None])
        d, dt = self._depths(tension)
        limit, eps_cu = limiting_section(flexure, self.profile, d, dt), flexure.crushing_strain
        d_prime = np.full(len(low), self.beam.d_prime) if self.beam.d_prime else compression.centroid[high]
        surplus = (tension.area * flexure.steel_stress(strain_at(eps_cu, d, limit.c)) - limit.Cc)[low]
        Cs = -compression.area[high] * flexure.steel_stress(strain_at(eps_cu, d_prime, limit.c[low]))
        # The most moment whose required areas, tension and compression, both fit in those provided.
        couple = limit.Cc[low] * (d - limit.yc)[low] + np.minimum(surplus, Cs) * (d[low] - d_prime)
        rating = np.maximum(limit.phi[low] * couple, np.where(surplus >= 0, limit.Mu_lim[low], 0.0))
        rating[Cs <= 0] = 0.0
        handicap = effort(compression)[high] + self._depth_handicap(tension)[low]
        handicap += np.where(surplus > Cs, _PAST_TARGET_STRAIN, 0.0)
        order = np.argsort(effort(tension)[low] + handicap, kind="stable")
        order = order[((surplus > -0.25 * limit.Cc[low]) & (surplus <= Cs + 0.15 * limit.Cc[low]))[order]]
        kept = np.zeros(len(order), dtype=bool)
        for rows in groups(tension.diameter[low[order]]):
            # Keep those that are nearly the best too, since strain compatibility may lower a rating.
            best = np.maximum.accumulate(np.append(0.0, rating[order[rows]]))[:-1]
            kept[rows] = rating[order[rows]] > 0.95 * best
        order = order[kept]
        return self._rated(
            tension.take(low[order]), compression.take(high[order]), rating[order], handicap[order]
        )


@lru_cache(maxsize=256)
def bar_catalogue(code: DesignCode, beam: BeamSection, face: Face) -> BarCatalogue:
    """Shared between the beams, and the runs of a sweep, that have this section."""
    return BarCatalogue(code, beam, face)
