"""Printed beams matched with ours, in groups that can be compared as arrays."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from staadcheck.analysis.diagrams import Diagrams
from staadcheck.arrays import Floats, Indices, Numbers, groups, kinds_of
from staadcheck.compare.point_loads import as_point_loads
from staadcheck.concrete.aci.provisions import Aci318
from staadcheck.concrete.beam import BeamSection, SectionForces
from staadcheck.concrete.design_code import DesignCode
from staadcheck.design.designs import BeamDesigns, RequestedBeams
from staadcheck.faces import Face
from staadcheck.members.beam_forces import STATIONS
from staadcheck.members.demands import Demands
from staadcheck.records import record
from staadcheck.staad.anl.printed import Engine, PrintedBeam

_VALUES_AT_ONCE = 4_000  # beams times load cases; each is taken at every station for every figure


@record
class MatchedBeams:
    """Beams of one request that have forces, and that share a section and parameters as we designed them."""

    designs: BeamDesigns
    requested: RequestedBeams
    rows: Indices  # of the designs

    @property
    def demands(self) -> Demands:
        assert self.requested.demands
        return self.requested.demands

    @property
    def code(self) -> DesignCode:
        assert self.requested.code
        return self.requested.code

    @property
    def designed(self) -> bool:
        return self.designs.results.section[self.rows[0]] is not None

    def designed_like(self, engine: Engine) -> bool:
        """Whether we designed these beams, and to the same family of codes as that engine of STAAD's."""
        return self.designed and isinstance(self.code, Aci318) == (not engine.is_indian)

    @property
    def beam(self) -> BeamSection:
        """As we designed it."""
        return self.designs.results.section[self.rows[0]]

    @property
    def typed(self) -> BeamSection:
        """The beam as the model gives it, before any larger stirrup or narrower flange of ours."""
        return self.designs.typed_sections[self.rows[0]]

    def other_view(self, face: Face) -> Face:
        """STAAD's name for one of our faces, or ours for one of its own: its bottom follows local y."""
        upside_down = self.demands.orientation.sense[self.designs.members[self.rows[0]]] < 0
        return face.opposite if upside_down else face

    @cached_property
    def diagrams(self) -> Diagrams:
        return Diagrams(self.demands.results, self.designs.members[self.rows])

    @cached_property
    def staad_diagrams(self) -> Diagrams:
        """With each sloping load as the point loads that STAAD makes of it."""
        results, members = self.demands.results, self.designs.members[self.rows]
        solutions = [
            replace(
                each,
                span_loads=as_point_loads(each.span_loads.take(np.isin(each.span_loads.member, members))),
            )
            for each in results.solutions
        ]
        return Diagrams(replace(results, solutions=solutions), members)

    def lengths(self, rows: Indices) -> Floats:
        return self.diagrams.lengths[self.designs.members[rows]]

    def forces(self, rows: Indices, x: Floats, before: bool = False, as_staad: bool = False) -> SectionForces:
        """For each row at each of its places: (*x.shape, loads). `before` takes a point load's near side."""
        members = np.repeat(self.designs.members[rows], x.size // len(rows))
        along = np.clip(x.ravel(), 0, self.diagrams.lengths[members])
        diagrams = self.staad_diagrams if as_staad else self.diagrams
        forces = self.demands.forces(diagrams, members, diagrams.segment_at(members, along, before), along)
        return forces.take(np.arange(x.size).reshape(x.shape))

    @cached_property
    def stations(self) -> Floats:
        """STAAD's stations, as fractions of the length."""
        given = self.requested.request.parameters.get("NSECTION")
        divisions = int(np.clip(np.nanmax(np.append(given.values, 12)), 12, 96)) if given else 12
        return STATIONS if divisions == 12 else np.linspace(0, 1, divisions + 1)

    def largest_moment(self, rows: Indices) -> Floats:
        """In either sense."""
        peak = self.designs.envelope.peak
        return np.maximum(peak.sagging.Mu[rows], peak.hogging.Mu[rows])


def matching_rows(designs: BeamDesigns, printed: Sequence[PrintedBeam]) -> Indices:
    """The row of ours for each printed beam, or -1."""
    return rows_in_order(designs.numbers, [beam.member for beam in printed])


def rows_in_order(numbers: Numbers, printed: Sequence[int]) -> Indices:
    """The row in `numbers` of each printed member, or -1. A member designed twice is matched in order."""
    rows: dict[int, list[int]] = {}
    for row in np.flatnonzero(np.isin(numbers, printed)).tolist():
        rows.setdefault(int(numbers[row]), []).append(row)
    found = []
    for member in printed:
        waiting = rows.get(member, [-1])
        found.append(waiting.pop(0) if len(waiting) > 1 else waiting[0])
    return np.array(found, dtype=int)


def like_groups(designs: BeamDesigns, rows: Indices) -> Iterator[tuple[MatchedBeams, Indices]]:
    """Groups of those rows that have forces, each with its positions in `rows`."""
    found, (_, section) = [], kinds_of(designs.results.section[rows])
    has_forces = ~np.isnan(designs.envelope.peak.Vu[rows])
    for requested in designs.requests:
        if requested.demands:
            at = np.flatnonzero(has_forces & np.isin(rows, requested.rows))
            sense = requested.demands.orientation.sense[designs.members[rows[at]]]
            found += [(requested, at[same]) for same in groups(np.column_stack([section[at], sense]))]
    for requested, positions in sorted(found, key=lambda each: each[1][0]):
        yield MatchedBeams(designs, requested, rows[positions]), positions


def matched_groups(
    designs: BeamDesigns, printed: Sequence[PrintedBeam]
) -> Iterator[tuple[MatchedBeams, list[PrintedBeam]]]:
    """Like beams that one engine designed, with what it printed of each."""
    rows = matching_rows(designs, printed)

    def comparable(row: int) -> bool:
        # STAAD bends a member about its own z axis even when it lies on its side; we do not.
        demands = designs.request_of(row).demands if row >= 0 else None
        return bool(demands and not demands.orientation.on_side[designs.members[row]])

    for engine in Engine:
        of_engine = [at for at, beam in enumerate(printed) if beam.engine is engine and comparable(rows[at])]
        for matched, positions in like_groups(designs, rows[of_engine]):
            step = max(_VALUES_AT_ONCE // len(matched.demands.loads), 25)
            for part in np.split(positions, np.arange(step, len(positions), step)):
                yield replace(matched, rows=rows[of_engine][part]), [printed[of_engine[at]] for at in part]
