"""What STAAD printed of one quantity, for a group of like beams, as arrays."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Real
from staadcheck.compare.matching import MatchedBeams
from staadcheck.compare.verdicts import allowance
from staadcheck.concrete.bars import SOFT_METRIC, US_BARS, Bar, metric_bar
from staadcheck.concrete.beam import BeamSection, SectionForces
from staadcheck.faces import Face
from staadcheck.records import record
from staadcheck.staad.anl.printed import BarRun, PrintedBeam, PrintedResult, Quantity

PLACE_ROUNDING = 2.0  # mm; places are printed in round numbers
_NAMED_BARS = {bar.name.upper(): bar for bar in (*US_BARS, *SOFT_METRIC)}


def bar_named(name: str) -> Bar | None:
    """From STAAD's `25MM`, `13M` or `#8`."""
    if name.endswith("MM") and name[:-2].isdigit() and int(name[:-2]):
        return metric_bar(int(name[:-2]))
    return _NAMED_BARS.get(name)


def mean_inset(runs: list[BarRun], beam: BeamSection) -> float:
    """Of the bars' centroid from their face; NaN without bars."""
    areas, insets = [], []
    for run in runs:
        if (bar := bar_named(run.bar)) and run.inset is not None:
            unrounded = beam.covers[run.face] + beam.stirrup.diameter + bar.diameter / 2
            areas.append(run.count * bar.area)
            insets.append(unrounded if abs(unrounded - run.inset) <= run.rounding + 1e-6 else run.inset)
    return float(np.average(insets, weights=areas)) if sum(areas) else np.nan


@record
class PrintedFigures:
    """Arrays and lists have an entry for each figure."""

    matched: MatchedBeams
    quantity: Quantity
    face: Face  # ours; the bottom for a quantity that has no face
    rows: Indices  # of the designs
    results: list[PrintedResult]
    beams: list[PrintedBeam]

    @cached_property
    def values(self) -> Floats:
        return np.array([result.figure.value for result in self.results])

    @cached_property
    def lengths(self) -> Floats:
        """Of the members."""
        return self.matched.lengths(self.rows)

    @cached_property
    def x(self) -> Floats:
        """NaN for the whole member. A place printed in round numbers is put back on its station."""
        share = np.array([result.x for result in self.results], dtype=float) / self.lengths
        exact = np.rint(share * 240) / 240
        return np.where(np.abs(share - exact) * self.lengths < PLACE_ROUNDING, exact, share) * self.lengths

    @property
    def whole_member(self) -> Mask:
        return np.isnan(self.x)

    @property
    def end(self) -> Indices:
        """1 for a figure at the member's end support, else 0."""
        return np.array([result.end or 0 for result in self.results])

    @property
    def with_bars(self) -> Mask:
        return np.array([result.with_bars for result in self.results])

    def forces(self, x: Floats, before: bool = False) -> SectionForces:
        """Our forces at one or several places for each figure: (*x.shape, loads)."""
        return self.matched.forces(self.rows, x, before)

    def staad_forces(self, x: Floats, before: bool = False) -> SectionForces:
        """The same under STAAD's point loads."""
        return self.matched.forces(self.rows, x, before, as_staad=True)

    def allowed(self, tolerance: float) -> Floats:
        """How far a figure may be from STAAD's and still be the same."""
        scale: Real = 0.0
        if self.quantity.kind == "moment" and self.quantity is not Quantity.TC:
            scale = self.matched.largest_moment(self.rows)
        elif self.quantity.kind == "force":
            scale = self.matched.designs.envelope.peak.Vu[self.rows]
        return allowance(
            self.values, np.array([result.figure.step for result in self.results]), tolerance, scale
        )

    def best_of(self, candidates: Floats, tolerance: float) -> Indices:
        """Of the things that STAAD may have done (candidates, figures), likeliest first, the first that
        fits."""
        return (np.abs(candidates - self.values) <= self.allowed(tolerance)).argmax(axis=0)

    def forces_at(self, fractions: Floats) -> SectionForces:
        """(figures, fractions, loads), at the same fractions of each member's length."""
        return self.forces(self.lengths[:, None] * fractions)

    @cached_property
    def local_forces(self) -> SectionForces:
        """(figures, loads) at each figure's own place, or at the start if it has none."""
        return self.forces(np.nan_to_num(self.x))

    def in_printed_case(self, values: Floats) -> Floats:
        """From (figures, ..., loads), the printed case, or the largest where none is printed."""
        loads = list(self.matched.demands.loads)
        at = np.array([loads.index(result.load) if result.load in loads else -1 for result in self.results])
        printed = np.moveaxis(values, -1, 1)[np.arange(len(at)), at]
        return np.where((at < 0).reshape(-1, *[1] * (printed.ndim - 1)), values.max(axis=-1), printed)

    def bars(self, face: Face) -> list[list[BarRun]]:
        """STAAD's bars on one of our faces, at each figure's place; all of that face's if none lie there."""
        staad_face, found = self.matched.other_view(face), []
        for beam, result in zip(self.beams, self.results):
            place = result.found_at if result.x is None else result.x
            runs = [run for run in beam.bars if run.face is staad_face and bar_named(run.bar)]
            found.append([run for run in runs if place is None or run.reaches(place, PLACE_ROUNDING)] or runs)
        return found


def figures_of(matched: MatchedBeams, printed: list[PrintedBeam]) -> Iterator[PrintedFigures]:
    """All that is printed of a group's beams, quantity by quantity and face by face."""
    found: dict[tuple[Quantity, Face | None], list[tuple[int, PrintedResult, PrintedBeam]]] = {}
    for row, beam in zip(matched.rows.tolist(), printed):
        for result in beam.results:
            found.setdefault((result.quantity, result.face), []).append((row, result, beam))
    for (quantity, staad_face), entries in found.items():
        rows, results, beams = zip(*entries)
        face = Face.BOTTOM if staad_face is None else matched.other_view(staad_face)
        yield PrintedFigures(matched, quantity, face, np.array(rows), list(results), list(beams))
