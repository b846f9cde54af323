"""The working behind a cage's main checks, done again at their governing sections while it is recorded."""

from dataclasses import replace

import numpy as np

from staadcheck.arrays import Floats, Indices
from staadcheck.cage.spelling import bars_text, side_text
from staadcheck.concrete.beam import SectionForces
from staadcheck.concrete.clauses import recording, stated
from staadcheck.concrete.design_code import ShearDesign, Web
from staadcheck.concrete.interaction import ultimate_state
from staadcheck.design.cage_sets import CageSet
from staadcheck.faces import Face
from staadcheck.model.model import Model
from staadcheck.proof.beams import caged_beams, prove_beams
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.checks import Checks, ratio_of
from staadcheck.proof.flexure import worst_bending
from staadcheck.proof.web_points import WebPoints, web_points
from staadcheck.records import record
from staadcheck.review.shortfall_words import WITH_SLAB
from staadcheck.units import UnitSystem


def state_load(model: Model, signed: int, x: float | None = None) -> None:
    """Record the governing case, numbered as in `Demands.loads`, and its place."""
    load = abs(signed)
    terms = " + ".join(f"{factor:g} × case {label}" for label, factor in model.factors[load].items())
    made = f" = {terms}" if load in model.combinations else ""
    if signed < 0:
        made += f", {WITH_SLAB}"
    stated("load", f"Governing load case (line {model.line_of(load)})", f"{load}{made}", "")
    if x is not None:
        stated("x", "Place, from the member's start", x, "length")


@record
class CageWorking:
    """One beam in its span. Each public method works one part of a sheet."""

    cage: CageSet
    caged: CagedBeams
    beam: int  # among those of the span
    checks: Checks  # of that beam
    points: WebPoints
    units: UnitSystem

    @staticmethod
    def of(cages: CageSet, row: int, units: UnitSystem) -> "CageWorking":
        span = cages.span_of(row)
        along, beam = span.forces(), int(np.searchsorted(span.rows, row))
        checks = prove_beams(span.code, span.section, span.cages, along, span.unstated, span.others)
        checks = checks.take(checks.beam == beam).worst_of_each_kind()
        members = np.full(len(checks.x), along.members[beam])
        along = along.including(
            along.demands.spans.span_of[members], along.demands.spans.place(members, checks.x)
        )
        [(caged, _, _)] = caged_beams(span.code, span.section, span.cages, along, span.unstated, span.others)
        return CageWorking(span, caged, beam, checks, web_points(caged), units)

    @property
    def stretches(self) -> Indices:
        return np.flatnonzero(self.caged.cages.beam == self.beam)

    def governing(self, case: int, x: float) -> None:
        state_load(self.cage.designs.model, self.caged.along.demands.loads[case], x)

    def torsion_and_tension(self, forces: SectionForces) -> None:
        if forces.torsion[0] > 1.0:
            stated("Tu", "Torsion", forces.torsion, "moment")
        if abs(forces.tension[0]) > 1.0:
            stated("Nu", "Axial force, tension positive", forces.tension, "force")

    def bending(self, face: Face) -> None:
        """At the section where the moment comes nearest to the strength."""
        with recording(None):
            worst = worst_bending(self.caged, face)
        tried = [
            (ratio_of(each.Mu, each.phiMn)[stretch], each, stretch)
            for each in worst
            for stretch in self.stretches
        ]
        _, each, stretch = max(tried, key=lambda entry: entry[0])
        self.governing(each.case[stretch], self.caged.along.x[each.section[stretch]])
        stated("Mu", "Factored moment, with any that torsion adds", each.Mu[stretch], "moment")
        if each.Pu[stretch]:
            stated("Pu", "Axial force, compression positive", each.Pu[stretch], "force")
        self.strength(face, stretch, float(np.round(each.Pu[stretch])))

    def strength(self, face: Face, stretch: int, Pu: float) -> None:
        caged, show = self.caged, self.units.show
        bars = caged.cages.bars[stretch]
        for title, text in (
            ("Bottom", bars_text(bars.bottom)),
            ("Top", bars_text(bars.top)),
            ("Side", side_text(bars.side)),
        ):
            if text:
                stated("bars", f"{title} bars", text, "")
        with recording(None):
            section, steel = (
                caged.bent(face),
                caged.geometry.layers[face].take(caged.geometry.of_stretch[[stretch]]),
            )
        if caged.beam.effective_bf and (flange := section.outline.flange):
            stated("bf", "Effective width of the flange", flange.bf, "length")
        for depth, area in zip(steel.depths[0], steel.areas[0]):
            if area:
                stated(
                    "layer",
                    "Area, and depth from the compression face",
                    f"{show(area, 'area')} at {show(depth, 'length')}",
                    "",
                )
        ultimate_state(
            replace(section, flexure=caged.code.flexure(caged.beam.fc, caged.beam.fy)), steel, np.array([Pu])
        )

    def stirrups_required(self) -> None:
        """At the section that needs the most."""
        with recording(None):
            points = web_points(self.caged, one_depth=True)
        self._shear_design(points, points.need.Av_s + 1e-12 * points.forces.shear)

    def shear(self) -> None:
        """At the section where the shear comes nearest to the strength."""
        code, beam, points = self.caged.code, self.caged.beam, self.points
        provided = self.caged.cages.Av_s[points.stretch, None]
        with recording(None):
            ratio = ratio_of(*code.shear_strength(beam, points.forces, points.web, points.need, provided))
        point, forces, web, need = self._shear_design(points, ratio)
        stated("Av/s", "Stirrups provided", provided[point], "area_per_length")
        code.shear_strength(beam, forces, web, need, provided[point])

    def _shear_design(
        self, points: WebPoints, ranking: Floats
    ) -> tuple[int, SectionForces, Web, ShearDesign]:
        own = points.counts & (self.caged.cages.beam[points.stretch] == self.beam)
        point, case = divmod(int(np.where(own[:, None], ranking, -1.0).argmax()), ranking.shape[1])
        at = np.array([point]), np.array([case])
        forces = points.forces.take(at)
        web = Web(*(np.broadcast_to(values, ranking.shape)[at] for values in vars(points.web).values()))
        self.governing(case, points.x[point])
        stated("Vu", "Shear", forces.shear, "force")
        self.torsion_and_tension(forces)
        if web.torque[0] > forces.torsion[0] + 1.0:
            stated("Tu", "Torsion close by, whose steel must run on to here", web.torque, "moment")
        stated("d", "Effective depth for shear", web.d, "length")
        need = self.caged.code.shear_design(self.caged.beam, forces, web)
        stated("Av/s", "Stirrups required", need.Av_s, "area_per_length")
        return point, forces, web, need
