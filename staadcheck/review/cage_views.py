"""Each beam's cage as it is drawn in a report, with its strength along the span."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from staadcheck.arrays import Floats
from staadcheck.cage.reinforcement import Cages
from staadcheck.cage.spelling import bars_text, side_text, stirrups_text
from staadcheck.concrete.bars import SOFT_METRIC, US_BARS, metric_bar
from staadcheck.concrete.beam import BeamSection
from staadcheck.design.cage_sets import CageSet, our_cage_sets
from staadcheck.design.designs import BeamDesigns
from staadcheck.design.results import Status
from staadcheck.faces import ByFace, by_face
from staadcheck.proof.beams import caged_beams
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.strength_along import StrengthAlong, bending_along, shear_along
from staadcheck.records import record
from staadcheck.review.assessment import Bars, BeamAssessments
from staadcheck.units import INCH, US, UnitSystem


@record
class StretchView:
    """One stretch, in mm, with its steel in words."""

    start: float
    end: float
    bottom: str
    top: str
    side: str
    stirrups: str
    legs: int
    spacing: float
    bars: Floats  # (bars, 3): depth from the top, distance from the middle of the web, and diameter

    @property
    def steel(self) -> tuple[str, str, str, str]:
        return self.bottom, self.top, self.side, self.stirrups


@record
class CageView:
    """One cage in one beam."""

    section: BeamSection
    stretches: list[StretchView]
    bending: ByFace[StrengthAlong]
    shear: StrengthAlong

    def at(self, x: float) -> StretchView:
        """The stretch at a place; the lighter one, at a change."""
        there = [each for each in self.stretches if each.start - 1 <= x <= each.end + 1]
        return min(there or self.stretches, key=lambda each: (each.bars[:, 2] ** 2).sum())


def _stirrups_text(cages: Cages, stretch: int, units: UnitSystem) -> str:
    if not cages.legs[stretch]:
        return "none"
    diameter, sizes = float(cages.stirrup_diameter[stretch]), US_BARS if units is US else SOFT_METRIC
    bar = next((bar for bar in sizes if bar.diameter == diameter), metric_bar(diameter))
    # STAAD's spacing is proved at the least that would print as it does.
    step = 0.1 * INCH if units is US else 1.0
    return stirrups_text(
        int(cages.legs[stretch]), bar, step * round(cages.spacing[stretch] / step + 1e-6), units
    )


def _stretches(caged: CagedBeams, rows: range, units: UnitSystem) -> list[StretchView]:
    """Neighbours with the same steel are one."""
    cages, placed, found = caged.cages, caged.geometry.placed, list[StretchView]()
    for stretch in rows:
        bars, of_set = cages.bars[stretch], placed.take(caged.geometry.of_stretch[stretch])
        positions = np.column_stack([caged.beam.profile.centroid - of_set.y, of_set.z, of_set.diameters])
        view = StretchView(
            float(cages.start[stretch]),
            float(cages.end[stretch]),
            bars_text(bars.bottom),
            bars_text(bars.top),
            side_text(bars.side),
            _stirrups_text(cages, stretch, units),
            int(cages.legs[stretch]),
            float(cages.spacing[stretch]),
            positions[of_set.areas > 0],
        )
        if found and found[-1].steel == view.steel:
            found[-1] = replace(found[-1], end=view.end)
        else:
            found.append(view)
    return found


def _views(cages: CageSet, units: UnitSystem) -> Iterator[tuple[int, CageView]]:
    for caged, beams, _ in caged_beams(
        cages.code, cages.section, cages.cages, cages.forces(), cages.unstated, cages.others
    ):
        bending, shear = by_face(partial(bending_along, caged)), shear_along(caged)
        for beam, row in enumerate(cages.rows[beams].tolist()):
            stretches = _stretches(caged, range(*np.searchsorted(caged.cages.beam, [beam, beam + 1])), units)
            own = ByFace(*(_of_beam(each, beam) for each in bending))
            yield row, CageView(caged.beam, stretches, own, _of_beam(shear, beam))


def _of_beam(along: StrengthAlong, beam: int) -> StrengthAlong:
    return along.take(np.arange(*np.searchsorted(along.beam, [beam, beam + 1])))


def cage_views(
    designs: BeamDesigns, assessed: BeamAssessments, units: UnitSystem
) -> list[dict[Bars, CageView]]:
    """For each beam, its cages. Ours is left out where it does not work."""
    whole, rows = designs.with_neighbours
    position = {row: at for at, row in enumerate(rows.tolist())}
    found: list[dict[Bars, CageView]] = [{} for _ in position]
    for bars, proved in assessed.cages.items():
        for cages in our_cage_sets(whole) if bars is Bars.OURS else proved.sets:
            if not position.keys() & set(cages.rows.tolist()):
                continue
            for row, view in _views(cages, units):
                if row in position and (bars is not Bars.OURS or whole.results.status[row] is Status.OK):
                    found[position[row]][bars] = view
    return found
