"""The sections at which beams are designed, and the forces there in every load case."""

from functools import cached_property

import numpy as np

from staadcheck import limits
from staadcheck.analysis.diagrams import Diagrams
from staadcheck.arrays import Counts, Floats, Indices, Mask, argmax_by, row_max
from staadcheck.concrete.beam import SectionForces
from staadcheck.errors import StaadcheckError
from staadcheck.members.demands import Demands
from staadcheck.records import record

STATIONS = np.arange(13) / 12
ZONES = ((0.0, 0.25), (0.25, 0.75), (0.75, 1.0))  # of a member, each with its own bars and stirrups
_FINE_DIVISIONS = 48  # for results without a sign, whose peaks have no closed form
_ROUNDOFF = 1e-7
_VALUES_AT_ONCE = 200_000  # sections times solutions


def zone_of(fraction: Floats) -> Indices:
    """From a fraction of the member's length. The quarter points go with the end zones."""
    return np.select([fraction >= ZONES[1][1] - 1e-9, fraction > ZONES[0][1] + 1e-9], [2, 1], 0)


@record
class BeamForces:
    """The forces along some beams: at the stations, on both sides of every change of load, and at the peaks.

    Sections are sorted by beam and then by distance.
    """

    demands: Demands
    diagrams: Diagrams  # of the beams' whole spans
    members: Indices  # (beams,) rows of the structure
    beam: Indices  # (sections,) rows of `members`
    x: Floats  # (sections,) mm from the member's start
    stations: Indices  # (beams, 13) the sections at the `STATIONS`
    forces: SectionForces  # (sections, loads)

    @cached_property
    def lengths(self) -> Floats:
        """(beams,) mm."""
        return self.diagrams.lengths[self.members]

    @cached_property
    def span(self) -> Indices:
        """(beams,) the span in which each lies."""
        return self.demands.spans.span_of[self.members]

    @cached_property
    def places(self) -> Floats:
        """(sections,) mm along the span."""
        return self.demands.spans.place(self.members[self.beam], self.x)

    @cached_property
    def keys(self) -> Floats:
        """(sections,) which sort by span and then along it."""
        return self.demands.spans.key(self.span[self.beam], self.places)

    def only(self, beams: Indices) -> "BeamForces":
        """Some of the beams, which must be in order."""
        if len(beams) == len(self.members):
            return self
        kept = np.isin(self.beam, beams)
        stations = (np.cumsum(kept) - 1)[self.stations[beams]]
        beam = np.searchsorted(beams, self.beam[kept])
        return BeamForces(
            self.demands,
            self.diagrams,
            self.members[beams],
            beam,
            self.x[kept],
            stations,
            self.forces.take(kept),
        )

    def including(self, span: Indices, places: Floats) -> "BeamForces":
        """With sections at some more places, where those lie in these beams and have none yet."""
        spans = self.demands.spans
        keys, first = np.unique(np.round(spans.key(span, places), 3), return_index=True)
        known = np.sort(self.keys, kind="stable")  # which is quick on runs
        new = np.searchsorted(known, keys - 1e-3) == np.searchsorted(known, keys + 1e-3)
        span, places = span[first[new]], places[first[new]]
        members = spans.member_at(span, places)
        inside = (places > 0) & (places < spans.length[span]) & np.isin(members, self.members)
        if not inside.any():
            return self
        members, x = members[inside], spans.along(members[inside], places[inside])
        by_member = np.argsort(self.members)
        beam = np.append(self.beam, by_member[np.searchsorted(self.members[by_member], members)])
        added = _forces_at(self.demands, self.diagrams, members, self.diagrams.segment_at(members, x), x)
        x = np.append(self.x, x)
        order = np.lexsort((x, beam))
        forces = self.forces.take_with(added, order)
        stations = np.flatnonzero(order < len(self.x))[self.stations]  # the old sections keep their order
        return BeamForces(self.demands, self.diagrams, self.members, beam[order], x[order], stations, forces)

    @cached_property
    def _first_sections(self) -> Indices:
        return np.searchsorted(self.beam, np.arange(len(self.members)))

    @cached_property
    def bending_counts(self) -> Mask:
        """(sections,): false inside a support, where moments are taken at its face."""
        if not self.demands.moment_at_face:
            return np.ones(len(self.x), dtype=bool)
        first, last = self.demands.face_places(self.members)[self.beam].T
        between = (self.places >= first - 1e-6) & (self.places <= last + 1e-6)
        # A member that lies wholly within a support is designed for its own moments.
        return between | ~np.logical_or.reduceat(between, self._first_sections)[self.beam]

    def where_bending_counts(self, moments: Floats) -> Floats:
        """(sections, loads) moments, with zeros where they do not count."""
        if not self.demands.moment_at_face:
            return moments
        return np.where(self.bending_counts[:, None], moments, 0.0)

    @cached_property
    def roundoff(self) -> Floats:
        """(sections,): the moment below which there is only roundoff."""
        largest = np.maximum(row_max(self.forces.sagging), row_max(self.forces.hogging))
        return np.maximum(_ROUNDOFF * self.largest(largest), 1.0)[self.beam]

    def largest(self, values: Floats) -> Floats:
        """(beams,) from (sections,) or from (sections, loads)."""
        return np.maximum.reduceat(values if values.ndim == 1 else row_max(values), self._first_sections)

    def governing(self, values: Floats) -> tuple[Indices, Indices]:
        """The section and the case of each beam's largest value. A tie keeps the earlier case."""
        section = argmax_by(self.beam, row_max(values))
        there = values[section]
        return section, (there >= there.max(axis=1, keepdims=True) * (1 - 1e-12)).argmax(axis=1)


def _forces_at(
    demands: Demands, diagrams: Diagrams, members: Indices, segments: Indices, x: Floats
) -> SectionForces:
    """`Demands.forces`, a few sections at a time, since it holds all the forces several times over."""
    step = max(_VALUES_AT_ONCE // len(demands.results.solutions), 200)
    if len(x) <= step:
        return demands.forces(diagrams, members, segments, x)
    forces = SectionForces.zeros((len(x), len(demands.loads)))
    for rows in np.split(np.arange(len(x)), np.arange(step, len(x), step)):
        forces.put(rows, demands.forces(diagrams, members[rows], segments[rows], x[rows]))
    return forces


def plain_beams_worth(demands: Demands, members: Indices) -> Counts:
    """(members,): how many uniformly loaded beams would have about as many sections as each."""
    return 1 + 2 * demands.results.load_places[members] // len(STATIONS)


def _require_room(demands: Demands, members: Indices) -> None:
    """Every case is taken at every other case's load, so a moving load grows as the square of its steps."""
    worth = plain_beams_worth(demands, members)
    cases = max(len(demands.loads), len(demands.results.solutions))
    if int(worth.sum() - len(members)) * len(STATIONS) * cases > limits.SECTION_FORCES:
        busiest = members[worth.argmax()]
        raise StaadcheckError(
            f"member {demands.results.structure.members.ids[busiest]} is loaded at "
            f"{demands.results.load_places[busiest]:,} different places in {cases:,} load cases, and its "
            "line of beams needs too much memory to check. Move the load in longer steps"
        )


def beam_forces(demands: Demands, members: Indices) -> BeamForces:
    """`members` are rows of the structure."""
    _require_room(demands, members)
    spans = demands.spans
    # The critical section of a short member may lie in its neighbour.
    diagrams = Diagrams(demands.results, np.flatnonzero(np.isin(spans.span_of, spans.span_of[members])))
    lengths = diagrams.lengths[members]

    fractions = STATIONS
    if demands.results.combiner.has_unsigned_part(demands.loads):
        fractions = np.append(STATIONS, [k / _FINE_DIVISIONS for k in range(_FINE_DIVISIONS) if k % 4])
    regular = (lengths[:, None] * fractions).ravel()
    found = [(diagrams.segment_at(np.repeat(members, len(fractions)), regular), regular)]
    point_loads = np.flatnonzero(diagrams.has_point_load & (diagrams.start > 0))
    load_changes = np.flatnonzero(diagrams.start / diagrams.lengths[diagrams.member] * 4 % 1 > 1e-6)
    found += [(point_loads - 1, diagrams.start[point_loads]), (load_changes, diagrams.start[load_changes])]
    found += [diagrams.peaks(component, demands.loads) for component in range(6)]
    if demands.moment_at_face:
        for place in demands.face_places(members).T:
            at_face = np.clip(spans.along(members, place), 0, lengths)
            found.append((diagrams.segment_at(members, at_face), at_face))
    segments, x = (np.concatenate(parts) for parts in zip(*found))

    beam_of_member = np.full(len(spans.span_of), -1)
    beam_of_member[members] = np.arange(len(members))
    beam = beam_of_member[diagrams.member[segments]]
    order = np.lexsort((segments, x, beam))
    order = order[beam[order] >= 0]
    position = np.empty(len(beam), dtype=int)
    position[order] = np.arange(len(order))
    stations = position[: len(regular)].reshape(len(members), -1)[:, : len(STATIONS)]
    forces = _forces_at(demands, diagrams, members[beam[order]], segments[order], x[order])
    return BeamForces(demands, diagrams, members, beam[order], x[order], stations, forces)
