"""Proposes the bottom and top bars of whole continuous beams.

A span has one size in each face. The top bars are the same on both sides of a support, so their size holds
for the whole line.
"""

from functools import cached_property

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Objects, connected_groups, filled, groups, sum_by
from staadcheck.cage.layouts import Layouts
from staadcheck.cage.reinforcement import FaceBars
from staadcheck.design.arrangements import effort
from staadcheck.design.bar_choice import SteelForMoment, lightest_layouts, steel_for_moments
from staadcheck.design.bending import FaceMoments, SpanZones, face_moments, span_zones, with_run_on
from staadcheck.design.like_beams import Additions, LikeBeams
from staadcheck.faces import ByFace, Face, by_face
from staadcheck.members.beam_forces import ZONES
from staadcheck.records import record

_THIN_FOR_TORSION = 1e4  # mm² against a size that would force the stirrups closer
_UNSUITABLE = 1e9  # mm² against a size that cannot be tied, or cannot give what the proof asked for


@record
class Neighbours:
    """How the beams in hand adjoin."""

    span: Indices  # (beams,) a number that those of one span share
    over_supports: Indices  # (supports, 2) the zones that meet there, each as 3·beam + zone


@record
class FaceProposal:
    """The bars of one face of like beams. Arrays are (beams, zones) unless marked."""

    moments: FaceMoments
    bars: Objects  # of FaceBars
    tied: Mask  # the other face's moment needs them in compression
    no_bars_work: Mask  # (beams,) for the beam's own moment; it is given the strongest that fit
    exhausted: Mask  # (beams,) no more bars fit, though more were asked for
    raised_for_neighbour: Mask  # (beams,)


@record
class _Face:
    """One face of like beams while its bars are being chosen."""

    like: LikeBeams
    face: Face
    zones: SpanZones
    additions: Additions

    @cached_property
    def moments(self) -> FaceMoments:
        return face_moments(self.like, self.face)

    @cached_property
    def peak(self) -> Floats:
        """(beams,): the most that the beam's bars are chosen for."""
        return self.like.catalogue(self.face).within_reach(self.zones.shared(self.moments.demand).max(axis=1))

    @property
    def no_bars_work(self) -> Mask:
        return self.moments.demand.max(axis=1) > self.peak

    def layouts(
        self, diameters: Floats, area: Floats, outer_count: Floats, bundled: Mask, bent: Mask
    ) -> tuple[Layouts, Mask]:
        """Flat, with whether each is enough."""
        catalogue = self.like.catalogue(self.face)
        options = catalogue.in_tension
        rows, enough = lightest_layouts(options, diameters, area, outer_count, bundled)
        if catalogue.otherwise is not options:
            free, free_enough = lightest_layouts(
                catalogue.otherwise, diameters, area, outer_count, np.zeros_like(bundled)
            )
            rows = np.where(bent, rows, np.where(free < 0, -1, free + len(options.area)))
            enough, options = (
                np.where(bent, enough, free_enough),
                Layouts.join([options, catalogue.otherwise]),
            )
        return Layouts.join([options, Layouts.without_bars(1)]).take(rows.ravel()), enough


def propose_main_bars(
    like_beams: list[LikeBeams], additions: Additions, neighbours: Neighbours
) -> list[ByFace[FaceProposal]]:
    """For each group. Together they must hold whole lines of beams."""
    count = len(neighbours.span)
    faces = []
    for like in like_beams:
        zones, added = span_zones(like), additions.take(like.rows)
        faces.append(ByFace(_Face(like, Face.BOTTOM, zones, added), _Face(like, Face.TOP, zones, added)))
    # A span that cannot work must not dictate the bars of the next.
    alone = additions.apart.copy()
    for pair in faces:
        alone[pair.top.like.rows] |= pair.bottom.no_bars_work | pair.top.no_bars_work
    beams = neighbours.over_supports // len(ZONES)
    supports = neighbours.over_supports[~np.isin(neighbours.span[beams], neighbours.span[alone]).any(axis=1)]
    line = connected_groups(neighbours.span[supports // len(ZONES)], count)[neighbours.span]

    diameters = _choose_sizes(faces, neighbours.span, line)
    same_size = np.ptp(diameters.top[supports // len(ZONES)], axis=1) == 0
    needs = [_zone_needs(pair, diameters) for pair in faces]
    shared = _shared_over_supports(faces, [pair.top for pair in needs], supports[same_size], count)
    return [
        ByFace(
            _proposal(pair.bottom, need.bottom, need.bottom.area),
            _proposal(pair.top, need.top, shared[pair.top.like.rows]),
        )
        for pair, need in zip(faces, needs)
    ]


def _choose_sizes(faces: list[ByFace[_Face]], span: Indices, line: Indices) -> ByFace[Floats]:
    """(beams,) diameters: the least effort that those who share a size can all use."""
    sizes = np.unique([bar.diameter for pair in faces for bars in pair.top.like.beam.bars for bar in bars])
    for any_size_will_do in (True, False):
        efforts = np.zeros((len(Face), len(span), len(sizes)))
        for pair in faces:
            efforts[:, pair.top.like.rows] = _efforts(pair, sizes, any_size_will_do)
        (bottom, bottom_agreed), (top, top_agreed) = (
            _agree(efforts[Face.BOTTOM], span),
            _agree(efforts[Face.TOP], span, line),
        )
        if bottom_agreed and top_agreed:
            break
    return ByFace(sizes[bottom], sizes[top])


def _agree(efforts: Floats, *sharing: Indices) -> tuple[Indices, bool]:
    """Each beam's size, and whether all that should share one can. The later groupings are the wider."""
    chosen, agreed = efforts.argmin(axis=1), True
    efforts = np.where(np.isinf(efforts).all(axis=1, keepdims=True), 0.0, efforts)
    for group in sharing:
        total = sum_by(group, efforts, len(group))[group]
        possible = np.isfinite(total.min(axis=1))
        chosen, agreed = np.where(possible, total.argmin(axis=1), chosen), agreed and bool(possible.all())
    return chosen, agreed


def _efforts(pair: ByFace[_Face], sizes: Floats, any_size_will_do: bool) -> Floats:
    """(faces, beams, sizes) for the heaviest zone of each beam; infinite where a size cannot serve."""
    like = pair.top.like
    shape = len(like.rows), len(sizes)
    diameters = np.broadcast_to(sizes, shape)
    steel = by_face(
        lambda face: steel_for_moments(
            like.catalogue(face),
            np.broadcast_to(pair[face].peak[:, None], shape),
            diameters,
            any_size_will_do,
        )
    )
    twisted = like.along.largest(like.Al)[:, None] > 0
    thin = sizes < like.code.least_torsion_bar(
        min(sum(like.beam.stirrup_size) / 4, like.catalogue(Face.TOP).limits.face_spacing)
    )
    too_thin = sizes < like.code.least_torsion_bar(0.0)
    found = []
    for face, own in zip(Face, pair):
        tension, other, added = steel[face], steel[face.opposite], own.additions.of(face)
        best = np.nan_to_num(other.handicap + other.As, nan=np.inf).argmin(axis=1)
        Asc = np.nan_to_num(other.Asc[np.arange(len(best)), best])
        area = np.maximum(np.nan_to_num(tension.As), np.maximum(Asc, added.area.max(axis=1))[:, None])
        outer_count = np.broadcast_to(added.outer_count.max(axis=1)[:, None], shape)
        layouts, enough = own.layouts(diameters, area, outer_count, tension.bundled, tension.As > 0)
        tied = ((Asc > 0) | added.tied.any(axis=1))[:, None]
        cannot_be_tied = tied & (like.code.least_tie(sizes) > like.stirrups[-1].diameter)
        total = effort(layouts).reshape(shape) + tension.handicap
        total += np.where(~enough | cannot_be_tied | (twisted & too_thin), _UNSUITABLE, 0.0)
        total += np.where(twisted & thin, _THIN_FOR_TORSION, 0.0)
        found.append(np.where(np.isnan(total) | (layouts.area.reshape(shape) == 0), np.inf, total))
    return np.array(found)


@record
class _ZoneNeeds:
    """What one face of like beams needs for itself. Every field is (beams, zones)."""

    diameters: Floats
    area: Floats  # of a whole number of bars
    outer_count: Floats
    bundled: Mask
    bent: Mask
    tied: Mask


def _zone_needs(pair: ByFace[_Face], diameters: ByFace[Floats]) -> ByFace[_ZoneNeeds]:
    like, zones = pair.top.like, pair.top.zones
    sizes = by_face(lambda face: np.repeat(diameters[face][like.rows, None], len(ZONES), axis=1))
    demand = by_face(lambda face: with_run_on(like, face, pair[face].moments, zones, sizes[face][:, 0]))

    def for_moment(face: Face) -> SteelForMoment:
        catalogue, peak = like.catalogue(face), pair[face].peak[:, None]
        steel = steel_for_moments(catalogue, catalogue.within_reach(demand[face]), sizes[face])
        if np.isnan(steel.As).any():  # the size serves the beam's own peak, but not that of a member close by
            steel = steel_for_moments(catalogue, np.minimum(demand[face], peak), sizes[face])
        return steel

    steel = by_face(for_moment)

    def of_face(face: Face) -> _ZoneNeeds:
        tension, Asc, added = (
            steel[face],
            np.nan_to_num(steel[face.opposite].Asc),
            pair[face].additions.of(face),
        )
        area = zones.shared(np.maximum.reduce([np.nan_to_num(tension.As), Asc, added.area]))
        outer_count, bundled = (
            zones.shared(added.outer_count),
            zones.shared(tension.bundled.astype(float)) > 0,
        )
        bent = demand[face] > 0
        layouts, _ = pair[face].layouts(sizes[face], area, outer_count, bundled, bent)
        area = np.maximum(area, layouts.area.reshape(area.shape))
        return _ZoneNeeds(sizes[face], area, outer_count, bundled, bent, (Asc > 0) | added.tied)

    return by_face(of_face)


def _shared_over_supports(
    faces: list[ByFace[_Face]], needs: list[_ZoneNeeds], supports: Indices, count: int
) -> Floats:
    """(beams, zones): the top steel, raised to that on the other side of each support."""
    area = np.zeros((count, len(ZONES)))
    for pair, need in zip(faces, needs):
        area[pair.top.like.rows] = need.area
    while (np.ptp(area.ravel()[supports], axis=1) > 0).any():
        area.ravel()[supports] = area.ravel()[supports].max(axis=1, keepdims=True)
        for pair in faces:
            area[pair.top.like.rows] = pair.top.zones.shared(area[pair.top.like.rows])
    return area


def _proposal(own: _Face, need: _ZoneNeeds, area: Floats) -> FaceProposal:
    layouts, enough = own.layouts(
        need.diameters, area, need.outer_count, need.bundled, need.bent | (area > need.area)
    )
    bars = filled(area.size, FaceBars())
    for same in groups(np.column_stack([layouts.diameter, layouts.area, layouts.layers, layouts.bundled])):
        bars[same] = filled(1, layouts.face_bars(same[0]))
    raised = (area > need.area).sum(axis=1) > 0
    return FaceProposal(
        own.moments, bars.reshape(area.shape), need.tied, own.no_bars_work, (~enough).sum(axis=1) > 0, raised
    )
