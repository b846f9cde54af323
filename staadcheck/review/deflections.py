"""Each beam's deflection: that of its span, with the cages of one source, against its code's limits."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Objects, Rows, distinct, filled
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.deflection import Limit, Movement, ServiceSection
from staadcheck.concrete.design_code import DesignCode
from staadcheck.design.cage_sets import CageSet, our_cage_sets
from staadcheck.design.designs import BeamDesigns, RequestedBeams
from staadcheck.design.overrides import Overrides
from staadcheck.design.results import Status
from staadcheck.members.demands import Demands
from staadcheck.members.end_conditions import EndConditions, end_conditions
from staadcheck.members.lines import beam_lines
from staadcheck.members.service_loads import NoServiceLoads, ServiceLoads, service_loads
from staadcheck.proof.checks import CHECK_KINDS, NO_FACE, ROUNDOFF, Checks, ratio_of
from staadcheck.proof.deflection import Omission, SpanDeflections, span_deflections
from staadcheck.proof.service_sections import ServiceStretches, service_stretches
from staadcheck.records import record
from staadcheck.threads import in_threads

_USUAL_SUSTAINED = 0.25
_BEAMS_AT_ONCE = 3500


@record
class AgainstLimit(Rows):
    """The part of each beam's deflection that comes nearest to its limit, in mm."""

    limit: Objects  # of Limit
    deflection: Floats
    allowed: Floats
    ratio: Floats
    x: Floats  # from the member's start: its nearest point to where the span deflects most
    from_root: Floats  # how much of a cantilever's comes from the turning of its root
    upward: Mask

    @property
    def fails(self) -> Mask:
        return self.ratio > 1 + ROUNDOFF


@record
class BeamDeflections(Rows):
    """A row for each beam, in mm. NaN where there is no cage, or the deflection is not found."""

    live: Floats
    total: Floats  # in the long term
    required: AgainstLimit  # among the limits that apply
    fragile: AgainstLimit  # the limit under fragile partitions
    omission: Objects  # of Omission or NoServiceLoads, where there is a cage and no deflection
    overloaded: Mask  # the service moment is past the strength of the section
    span_to_depth: Floats
    most_span_to_depth: Floats  # that the code takes on trust

    @property
    def shallow(self) -> Mask:
        return self.span_to_depth > self.most_span_to_depth * (1 + ROUNDOFF)

    def checks(self) -> Checks:
        beam = np.flatnonzero(~np.isnan(self.total))
        worst, count = self.required.take(beam), len(beam)
        return Checks(
            beam=beam,
            stretch=np.zeros(count, dtype=int),
            kind=np.full(count, CHECK_KINDS.index(CheckKind.DEFLECTION)),
            face=np.full(count, NO_FACE),
            x=worst.x,
            load=np.full(count, np.nan),
            demand=worst.deflection,
            capacity=worst.allowed,
            ratio=worst.ratio,
        )


class SpanToDepth(NamedTuple):
    """The arguments of `DeflectionRules.span_to_depth`."""

    section: ServiceSection
    required: Floats
    span: Floats
    ends: Indices
    cantilever: Mask


def sustained_share(overrides: Overrides) -> float:
    """Of the live load."""
    share = overrides.number("sustained")
    return _USUAL_SUSTAINED if share is None else share


@record
class CagedLines:
    """The beams of one request that have a cage, with any others in their lines."""

    designs: BeamDesigns
    requested: RequestedBeams
    code: DesignCode
    demands: Demands
    rows: Indices  # of the designs: the request's own, in order
    row_of: Indices  # (members,) the row whose cage each member has
    stretches: ServiceStretches
    service: ServiceLoads | NoServiceLoads

    def in_batches(self) -> list["CagedLines"]:
        """Whole lines, few enough at once to stay in cache."""
        line = beam_lines(self.designs.model.structure)
        of_rows = line[self.designs.members[self.rows]]
        batch_of_line = np.cumsum(np.bincount(of_rows, minlength=len(line))) // _BEAMS_AT_ONCE
        of_rows, of_stretches = batch_of_line[of_rows], batch_of_line[line[self.stretches.member]]
        return [
            replace(
                self, rows=self.rows[of_rows == batch], stretches=self.stretches.take(of_stretches == batch)
            )
            for batch in distinct(of_rows)
        ]

    def loads(self) -> ServiceLoads:
        """Raises `NoServiceLoads`."""
        if isinstance(self.service, NoServiceLoads):
            raise self.service
        return self.service

    def deflections(self) -> SpanDeflections | None:
        """Raises `NoServiceLoads`."""
        sustained = sustained_share(self.designs.options.overrides)
        return span_deflections(self.code.deflection, self.demands, self.stretches, self.loads(), sustained)

    @cached_property
    def _end_conditions(self) -> EndConditions:
        """Under the full service load or, without one, the design's heaviest case."""
        results = self.demands.results
        try:
            service = self.loads()
            gravity = service.dead[:, 0] + service.live[:, 0]
        except NoServiceLoads:
            loads = results.solved(self.requested.request.loads)
            applied = np.array([solution.applied[results.structure.up] for solution in results.solutions])
            weights = results.weights(loads)
            gravity = weights[:, (applied @ weights).argmin()]
        return end_conditions(self.demands, self.stretches.member, gravity)

    def span_to_depth(self, rows: Indices) -> SpanToDepth:
        """Where each one's span sags most under the factored loads, or where a cantilever hogs most."""
        spans, peak, results = self.demands.spans, self.designs.envelope.peak, self.designs.results
        members = distinct(self.stretches.member)
        span, row = spans.span_of[members], self.row_of[members]
        hogs = self._end_conditions.cantilever[span]
        order = np.lexsort((-np.where(hogs, peak.hogging.Mu[row], peak.sagging.Mu[row]), span))
        own = spans.span_of[self.designs.members[rows]]
        critical = order[np.searchsorted(span[order], own)]
        members, row, hogs = members[critical], row[critical], hogs[critical]
        x = np.nan_to_num(np.where(hogs, peak.hogging.x[row], peak.sagging.x[row]))
        section = self.stretches.bent(self.stretches.at(members, x), np.where(hogs, -1.0, 1.0))
        required = np.where(hogs, results.hogging.As[row], results.sagging.As[row])
        required = np.where(np.isnan(required), section.As, required)
        return SpanToDepth(section, required, spans.length[own], self._end_conditions.continuous[own], hogs)


def _service_loads(
    designs: BeamDesigns, requested: RequestedBeams, demands: Demands
) -> ServiceLoads | NoServiceLoads:
    try:
        return service_loads(
            designs.model, demands.results, requested.request.loads, designs.options.slabs_on_beams
        )
    except NoServiceLoads as why:
        return why


def caged_lines(designs: BeamDesigns, sets: list[CageSet], usable: Mask) -> Iterator[CagedLines]:
    """`designs` hold whole lines, and `usable` (beams,) marks those whose cages count."""
    parts, rows_of_stretches = [], []
    for each in sets:
        demands = designs.request_of(each.rows[0]).demands
        assert demands
        part = service_stretches(each.code, each.section, each.cages, demands, designs.members[each.rows])
        by_member = np.argsort(designs.members[each.rows])
        at = np.searchsorted(designs.members[each.rows], part.member, sorter=by_member)
        parts.append(part)
        rows_of_stretches.append(each.rows[by_member[at]])
    if not parts:
        return
    stretches, row = ServiceStretches.concatenate(parts), np.concatenate(rows_of_stretches)
    caged, line = distinct(row[usable[row]]), beam_lines(designs.model.structure)
    for requested in designs.requests:
        own = caged[np.isin(caged, requested.rows)]
        if requested.code and requested.demands and len(own):
            row_of = np.full(len(line), -1)
            nearby = caged[np.isin(line[designs.members[caged]], line[designs.members[own]])]
            for rows in (nearby, own):
                row_of[designs.members[rows]] = rows
            kept = stretches.take(row_of[stretches.member] == row).in_order()
            service = _service_loads(designs, requested, requested.demands)
            yield CagedLines(
                designs, requested, requested.code, requested.demands, own, row_of, kept, service
            )


def _against(
    limits: list[Limit], lines: CagedLines, rows: Indices, spans: SpanDeflections, shallow: Mask
) -> AgainstLimit:
    """`spans` and `shallow` have a row for each of `rows`."""
    layout, members = lines.demands.spans, lines.designs.members[rows]
    movements = np.array([limit.movement for limit in limits])
    allowed = np.column_stack([limit.of(layout.length[spans.span]) for limit in limits])
    ratios = ratio_of(spans.movements[:, movements], allowed)
    applies = shallow[:, None] | [not limit.if_shallow for limit in limits]
    beam, worst = np.arange(len(rows)), np.where(applies, ratios, -1.0).argmax(axis=1)
    at = beam, movements[worst]
    return AgainstLimit(
        np.array(limits, dtype=object)[worst],
        spans.movements[at],
        allowed[beam, worst],
        ratios[beam, worst],
        np.clip(layout.along(members, spans.places[at]), 0.0, layout.member_lengths[members]),
        spans.from_root[at],
        spans.upward[at],
    )


def _fill(found: BeamDeflections, lines: CagedLines) -> None:
    rows, rules = lines.rows, lines.code.deflection
    found.span_to_depth[rows], found.most_span_to_depth[rows] = rules.span_to_depth(
        *lines.span_to_depth(rows)
    )
    try:
        spans = lines.deflections()
    except NoServiceLoads as why:
        found.omission[rows] = filled(len(rows), why)
        return
    found.omission[rows] = filled(len(rows), Omission.NO_CAGE)
    if not spans:
        return
    span = lines.demands.spans.span_of[lines.designs.members[rows]]
    whole = np.isin(span, spans.span)
    rows, at = rows[whole], np.searchsorted(spans.span, span[whole])
    found.omission[rows] = spans.omission[at]
    holds = ~spans.omission[at].astype(bool)
    rows, spans = rows[holds], spans.take(at[holds])
    found.live[rows], found.total[rows] = spans.movements[:, [Movement.LIVE, Movement.TOTAL]].T
    found.overloaded[rows] = spans.working.full.overloaded
    partitions = lines.designs.options.overrides.word("partitions") == "yes"
    required = [limit for limit in rules.limits if partitions or not limit.fragile]
    fragile, shallow = [limit for limit in rules.limits if limit.fragile], found.shallow[rows]
    found.required.put(rows, _against(required, lines, rows, spans, shallow))
    found.fragile.put(rows, _against(fragile, lines, rows, spans, shallow))


def lines_with(designs: BeamDesigns, sets: list[CageSet] | None) -> Iterator[CagedLines]:
    """In the rows of the designs with their neighbours. Without `sets`, our own cages, where they work."""
    whole = designs.with_neighbours[0]
    if sets is None:
        return caged_lines(whole, our_cage_sets(whole), np.asarray(whole.results.status == Status.OK))
    return caged_lines(whole, sets, np.ones(len(whole.members), dtype=bool))


def beam_deflections(designs: BeamDesigns, sets: list[CageSet] | None = None) -> BeamDeflections:
    """With the cages of `sets`, or else with ours."""
    whole, rows = designs.with_neighbours
    found = BeamDeflections.blank(len(whole.members))
    for lines in lines_with(designs, sets):
        list(in_threads(partial(_fill, found), lines.in_batches()))
    return found.take(rows)
