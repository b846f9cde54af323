"""The deflection of whole spans, from their cages and their moments under service loads.

The moments are the frame's own. Each span is given the one effective stiffness that its code allows, in
proportion to the gross stiffness where its section changes.
"""

from dataclasses import replace
from enum import Enum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Objects, Rows, filled
from staadcheck.concrete.deflection import (
    DeflectionRules,
    LoadedSpans,
    Movement,
    ServiceSection,
    ServiceSpans,
)
from staadcheck.members.demands import Demands
from staadcheck.members.elastic_curves import ElasticCurves, elastic_curves
from staadcheck.members.overhangs import NO_SPAN, Overhangs, overhangs
from staadcheck.members.service_loads import ServiceLoads
from staadcheck.proof.service_sections import ServiceStretches
from staadcheck.records import record


class Omission(Enum):
    """Why a span's deflection is not found, and what would let it be."""

    NO_CAGE = "a part of the span has no beam's cage", "design or draw every member of the span as a beam"
    NO_BACK_CAGE = "the span behind the cantilever has no beam's cage", "design or draw that span too"
    NO_FORCES = "STAAD's output lacks forces or rotations that it needs", "mend the cases that are not solved"
    UNSUPPORTED = (
        "an end is neither held up nor the tip of a cantilever, as in a cranked or curved beam",
        "judge the whole beam by hand, from the displacements that `staadcheck forces` gives",
    )
    JOINTED = "a spring or a partial release lies within the span", "add the movement of that joint by hand"
    RELEASED = "the cantilever's root is partly released", "add the turning of that joint by hand"

    def __init__(self, reason: str, help: str) -> None:
        self.reason, self.help = reason, help


@record
class SpanDeflections(Rows):
    """A row for each span. Each `Movement` is the largest under any arrangement of the live load."""

    span: Indices  # among all the spans
    omission: Objects  # of Omission; None where the figures hold
    movements: Floats  # (spans, movements) mm
    places: Floats  # (spans, movements) mm along the span
    from_root: Floats  # (spans, movements) mm: how much of a cantilever's comes from the turning of its root
    upward: Mask  # (spans, movements)
    working: ServiceSpans  # under the arrangement with the largest total


def _under(values: Floats, factors: Floats) -> Floats:
    """`values @ factors`. One pattern of live load uses few of the solutions, however many there are."""
    used = np.flatnonzero(factors)
    return values @ factors if len(used) == len(factors) else values[:, used] @ factors[used]


class _Level(NamedTuple):
    """The spans under one level of load. Arrays are (spans,)."""

    spans: LoadedSpans
    way: Floats  # +1 where the span's own bending takes it down, and -1 up
    member: Indices  # that holds its critical section


@record
class _Bending:
    """Spans with their cages and their elastic curves."""

    rules: DeflectionRules
    demands: Demands
    stretches: ServiceStretches
    curves: ElasticCurves
    overhangs: Overhangs
    gross: Floats  # (members,) the EI with which the curves were found
    sustained: float  # the share of the live load

    @cached_property
    def length(self) -> Floats:
        return self.demands.spans.length[self.curves.spans]

    @cached_property
    def stretch(self) -> Indices:
        """(points,)."""
        curves = self.curves
        return self.stretches.at(curves.member, self.demands.spans.along(curves.member, curves.place))

    @cached_property
    def lever(self) -> Floats:
        """(points,) mm from a cantilever's root; zero in other spans."""
        span, place = self.curves.span, self.curves.place
        lever = np.where(self.overhangs.root[span] == 0, place, self.length[span] - place)
        return np.where(self.overhangs.cantilever[span], lever, 0.0)

    @cached_property
    def shape(self) -> Floats:
        """(points, solutions) mm: from the chord, or from the tangent at a cantilever's root."""
        curves = self.curves
        slope = curves.end_slopes[self.overhangs.root, np.arange(len(curves.spans))]
        return curves.sag - slope[curves.span] * self.lever[:, None]

    @cached_property
    def back(self) -> tuple[Indices, Mask]:
        """The row of each one's back span, and whether that is among these spans."""
        spans, behind = self.curves.spans, self.overhangs.back_span
        rows = np.minimum(np.searchsorted(spans, behind), len(spans) - 1)
        return rows, spans[rows] == behind

    def omissions(self) -> Objects:
        ends, found = self.overhangs, filled(len(self.length), None)
        found[ends.cantilever & (ends.back_span != NO_SPAN) & ~self.back[1]] = Omission.NO_BACK_CAGE
        found[ends.cantilever & ends.released] = Omission.RELEASED
        found[ends.jointed] = Omission.JOINTED
        found[ends.unsupported] = Omission.UNSUPPORTED
        found[~self.curves.known | (ends.cantilever & np.isnan(ends.rotation).any(axis=1))] = (
            Omission.NO_FORCES
        )
        return found

    def _level(self, factors: Floats) -> _Level:
        """A span's critical section is where the moment is largest beside the cracking moment."""
        curves, stretches, cantilever = self.curves, self.stretches, self.overhangs.cantilever
        shape, moment = _under(self.shape, factors), _under(curves.moment, factors)
        way = np.where(shape[curves.peak(np.abs(shape))] < -1e-6, -1.0, 1.0)
        sense = np.where(cantilever, -way, way)
        along = sense[curves.span]
        Mcr = np.where(along > 0, stretches.sagging.Mcr[self.stretch], stretches.hogging.Mcr[self.stretch])
        middle = curves.peak(along * moment / Mcr)
        first, second = curves.ends.T

        def at_end(point: Indices) -> ServiceSection:
            """As if it had the gross size of the middle, since the curve has the change of section in it."""
            end = stretches.bent(self.stretch[point], -sense)
            scale = self.gross[curves.member[middle]] / self.gross[curves.member[point]]
            scale *= end.Ec / stretches.sagging.Ec[self.stretch[middle]]
            return replace(end, Ig=end.Ig * scale, Icr=end.Icr * scale, Icr_crept=end.Icr_crept * scale)

        at_ends = -sense[:, None] * moment[curves.ends]
        fixed_ends = 2 * sense * _under(curves.mean_moment, factors) + at_ends.sum(axis=1)
        # A fifth of the moment that a fixed end would take counts as continuity.
        continuous = (at_ends > np.maximum(fixed_ends / 10, 1.0)[:, None]) & ~cantilever[:, None]
        sections = stretches.bent(self.stretch[middle], sense), at_end(first), at_end(second)
        spans = LoadedSpans(
            self.length, cantilever, continuous, *sections, sense * moment[middle], at_ends, fixed_ends
        )
        return _Level(spans, way, curves.member[middle])

    def _movements(self, values: Floats, dead: Floats, live: Floats, softening: Floats) -> Floats:
        """(movements, n) from elastic values (n, solutions), and the factors (3, n) on those under the dead
        load, the full load and, for creep, the sustained load."""
        D, L = _under(values, dead), _under(values, live)
        at_once = (D + L) * softening[1] - D * softening[0]
        creep = (D + self.sustained * L) * softening[2]
        return np.array([at_once, at_once + creep, at_once + creep + D * softening[0]])

    def _root_turning(
        self, dead: Floats, live: Floats, levels: list[_Level], soft: Floats, way: Floats
    ) -> Floats:
        """(movements, spans) radians, positive in the sense `way`. `soft` (levels, spans) is 1/EI."""
        ends, (back, found) = self.overhangs, self.back
        has_back, member = found & ~ends.cantilever[back], np.array([level.member for level in levels])
        # A root turns more as its back span cracks and creeps. A column or a girder softens, for want of a
        # better figure, as the cantilever itself does.
        E = self.demands.results.structure.members.material.E[member]
        own = soft * E * np.array([level.spans.middle.Ig for level in levels])
        rotation = np.nan_to_num(ends.rotation) * way[:, None]
        softened = self._movements(
            rotation, dead, live, np.where(has_back, (soft * self.demands.vertical_EI[member])[:, back], own)
        )
        # But a column may stay as stiff as it was analysed, which is worse where the root lifts the tip.
        as_analysed = self._movements(rotation, dead, live, np.array([[1.0], [1.0], [0.0]]))
        return np.where(has_back & ~ends.also_restrained, softened, np.maximum(softened, as_analysed))

    def under(self, dead: Floats, live: Floats) -> SpanDeflections:
        """One arrangement of the loads, as factors (solutions,)."""
        curves, cantilever = self.curves, self.overhangs.cantilever
        at_first = full = sustained = self._level(dead)
        if live.any():
            full, sustained = self._level(dead + live), self._level(dead + self.sustained * live)
        levels, way = [at_first, full, sustained], full.way
        spans = ServiceSpans(at_first.spans, sustained.spans, full.spans)
        flexibility = self.rules.flexibility(spans)
        soft = np.array([flexibility.dead, flexibility.full, flexibility.creep])
        gross = self.gross[np.array([level.member for level in levels])]
        along = self._movements(self.shape, dead, live, (soft * gross * way)[:, curves.span])
        turning = np.zeros((len(Movement), len(way)))
        if cantilever.any():
            turning = self._root_turning(dead, live, levels, soft, way)
            along += turning[:, curves.span] * self.lever
        # Shrinkage is added where the rest is largest; along a cantilever it grows as a parabola.
        on_cantilever = cantilever[curves.span]
        reach = np.where(on_cantilever, (self.lever / self.length[curves.span]) ** 2, 1.0)
        along[Movement.LATER :] += (flexibility.shrinkage * sustained.way * way)[curves.span] * reach
        # A tip that its root lifts, against its own load, has not sagged.
        size = np.where(on_cantilever, along, np.abs(along))
        peaks = np.column_stack([curves.peak(each) for each in size])
        at_peaks = np.arange(len(Movement)), peaks
        return SpanDeflections(
            curves.spans,
            self.omissions(),
            np.maximum(size[at_peaks], 0.0),
            curves.place[peaks],
            turning.T * self.lever[peaks],
            along[at_peaks] * way[:, None] < 0,
            spans.take(np.arange(len(way))),  # its own copy of each level
        )


def span_deflections(
    rules: DeflectionRules,
    demands: Demands,
    stretches: ServiceStretches,
    loads: ServiceLoads,
    sustained: float,
) -> SpanDeflections | None:
    """Of the spans in which every member has a cage; None if there is none. `stretches` are in order, and
    `sustained` is the share of the live load that stays."""
    span_of, gross = demands.spans.span_of, np.full(len(demands.spans.span_of), np.nan)
    gross[stretches.member] = stretches.sagging.Ec * stretches.sagging.Ig
    members = np.flatnonzero(~np.isin(span_of, span_of[np.isnan(gross)]))
    if not len(members):
        return None
    solutions = np.flatnonzero(loads.dead.any(axis=1) | loads.live.any(axis=1))
    dead, live = loads.dead[solutions].T, loads.live[solutions].T
    curves = elastic_curves(demands, members, solutions, gross)
    ends = overhangs(demands, curves, solutions, dead[0] + live[0])
    bending = _Bending(rules, demands, stretches, curves, ends, gross, sustained)
    worst = bending.under(dead[0], live[0])
    for each in map(bending.under, dead[1:], live[1:]):
        worse = each.movements > worst.movements
        worst.movements[worse], worst.places[worse] = each.movements[worse], each.places[worse]
        worst.from_root[worse], worst.upward[worse] = each.from_root[worse], each.upward[worse]
        rows = worse[:, Movement.TOTAL]
        worst.working.put(rows, each.working.take(rows))
    return worst
