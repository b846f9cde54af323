"""Beams with their cages and forces, as every check of the proof takes them."""

from functools import cached_property

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Real, argmax_by, expand_ranges, row_max
from staadcheck.cage.reinforcement import SAME_PLACE, BarRuns, Cages, Unstated
from staadcheck.concrete.beam import BeamSection, SectionForces
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.design_code import DesignCode, DetailingLimits
from staadcheck.concrete.interaction import BentSection
from staadcheck.faces import ByFace, Face, by_face
from staadcheck.members.beam_forces import BeamForces
from staadcheck.proof.checks import CHECK_KINDS, NO_FACE, ROUNDOFF, Checks, ratio_of
from staadcheck.proof.geometry import BarGeometry
from staadcheck.proof.torsion_reach import longitudinal_torsion_steel
from staadcheck.records import record

_NEGLIGIBLE_BESIDE_PEAK = 1e-3  # a moment below this share of the beam's largest puts no face in tension
_NO_CHECKS = Checks.blank(0)


@record
class CagedBeams:
    """Like beams, the cages in them and the forces on them.
    The section's stirrup is the one that the bars sit on."""

    code: DesignCode
    beam: BeamSection
    cages: Cages
    along: BeamForces
    geometry: BarGeometry
    unstated: frozenset[Unstated]
    others: BarRuns  # the bars of any beams in these spans that have another section

    @property
    def limits(self) -> DetailingLimits:
        return self.geometry.limits

    def bent(self, face: Face) -> BentSection:
        """With `face` in tension."""
        flexure = self.code.flexure(self.beam.fc, self.beam.fy)
        return BentSection(flexure, self.beam.effective_outline(face), self.beam.outline(face).centroid)

    @cached_property
    def _points(self) -> tuple[Indices, Indices]:
        section, stretch = self.cages.touching(self.along.beam, self.along.x, self.along.x)
        order = np.argsort(stretch, kind="stable")
        return section[order], stretch[order]

    @property
    def section(self) -> Indices:
        """(points,). A point is a section in a stretch: one at a change of cage is a point on each side."""
        return self._points[0]

    @property
    def stretch(self) -> Indices:
        """(points,), in order."""
        return self._points[1]

    @cached_property
    def moments(self) -> ByFace[Floats]:
        """(sections, loads) on each face, with IS 456's torsion, and none where moments do not count."""
        forces: SectionForces = self.along.forces
        Mt = self.code.torsion_moment(self.beam, forces)
        moments = by_face(lambda face: forces.moment(face) + Mt if np.any(Mt) else forces.moment(face))
        return by_face(lambda face: self.along.where_bending_counts(moments[face]))

    @cached_property
    def Al(self) -> Floats:
        """(sections, loads) mm²: torsion's longitudinal steel."""
        return longitudinal_torsion_steel(self.code, self.beam, self.along)

    def largest_by_stretch(self, values: Floats) -> Floats:
        """(stretches,) from values (sections,)."""
        largest = np.full(len(self.cages.beam), -np.inf)
        np.maximum.at(largest, self.stretch, values[self.section])
        return largest

    @cached_property
    def largest_moments(self) -> ByFace[Floats]:
        """(stretches,)."""
        return by_face(lambda face: self.largest_by_stretch(row_max(self.moments[face])))

    @cached_property
    def negligible_moment(self) -> Floats:
        """(beams,)."""
        peak = np.zeros(len(self.along.members))
        np.maximum.at(peak, self.cages.beam, np.maximum(*self.largest_moments))
        return np.maximum(_NEGLIGIBLE_BESIDE_PEAK * peak, self.code.least_moment(self.beam))

    @cached_property
    def in_tension(self) -> ByFace[Mask]:
        """(stretches,): some load case bends the stretch with this face in tension."""
        forces, negligible = self.along.forces, self.negligible_moment[self.cages.beam]
        if not (most_trivial := self.code.trivial_torsion(self.beam)):
            return by_face(lambda face: self.largest_moments[face] > negligible)
        trivial = forces.torsion <= most_trivial

        def of_face(face: Face) -> Mask:
            alone = self.along.where_bending_counts(forces.moment(face))
            return (
                self.largest_by_stretch(np.where(trivial, alone, self.moments[face]).max(axis=1)) > negligible
            )

        return by_face(of_face)

    @cached_property
    def stretch_keys(self) -> Floats:
        """(stretches, 2): the span keys of each stretch's nearer and farther end."""
        spans, members = self.along.demands.spans, self.along.members[self.cages.beam]
        ends = [
            spans.key(spans.span_of[members], spans.place(members, x))
            for x in (self.cages.start, self.cages.end)
        ]
        return np.sort(np.column_stack(ends), axis=1)

    @cached_property
    def span_order(self) -> Indices:
        """The stretches, sorted by span and along it."""
        return np.lexsort((self.stretch_keys[:, 1], np.round(self.stretch_keys[:, 0], 3)))

    def stretches_within(self, keys: Floats, reach: Floats) -> tuple[Indices, Indices]:
        """Pairs of a place and a stretch of the same span that comes within `reach` of it."""
        near, far = self.stretch_keys[self.span_order].T
        first = np.searchsorted(far, keys - reach - SAME_PLACE)
        place, position = expand_ranges(first, np.searchsorted(near, keys + reach + SAME_PLACE))
        return place, self.span_order[position]

    def checks(
        self,
        kind: CheckKind,
        stretch: Indices,
        demand: Real,
        capacity: Real,
        x: Floats | None = None,
        case: Indices | None = None,
        face: Face | None = None,
        ratio: Floats | None = None,
    ) -> Checks:
        """From one or more candidates in each of some stretches, which must be in order.

        Without `x`, a check stands at the middle of its stretch. `case` indexes the load cases.
        """
        if not len(stretch):
            return _NO_CHECKS
        demand, capacity = (_for_each(values, len(stretch)) for values in (demand, capacity))
        ratio = ratio_of(demand, capacity) if ratio is None else ratio
        rows = argmax_by(stretch, ratio)
        keep = ratio[rows] > 1 + ROUNDOFF
        keep[argmax_by(self.cages.beam[stretch[rows]], ratio[rows])] = True
        rows = rows[keep]
        stretch, loads = stretch[rows], np.array(self.along.demands.loads, dtype=float)
        return Checks(
            beam=self.cages.beam[stretch],
            stretch=stretch,
            kind=np.full(len(rows), CHECK_KINDS.index(kind)),
            face=np.full(len(rows), NO_FACE if face is None else int(face)),
            x=(self.cages.start + self.cages.end)[stretch] / 2 if x is None else x[rows],
            load=np.full(len(rows), np.nan) if case is None else loads[case[rows]],
            demand=demand[rows],
            capacity=capacity[rows],
            ratio=ratio[rows],
        )

    def limit(
        self, kind: CheckKind, applies: Mask, demand: Real, capacity: Real, face: Face | None = None
    ) -> Checks:
        """A check that holds for whole stretches. All three arrays are (stretches,)."""
        demand, capacity = (_for_each(values, len(applies))[applies] for values in (demand, capacity))
        return self.checks(kind, np.flatnonzero(applies), demand, capacity, face=face)


def _for_each(values: Real, count: int) -> Floats:
    return values if isinstance(values, np.ndarray) and values.ndim else np.full(count, values)
