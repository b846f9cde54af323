"""The slab beside each span, from the floor's own panels and plates, and the flange that it allows."""

from functools import lru_cache

import numpy as np

from staadcheck.analysis.results import Results
from staadcheck.arrays import Floats, Indices, Mask, sum_by, unit_vectors
from staadcheck.concrete.design_code import DesignCode
from staadcheck.concrete.profile import Flange
from staadcheck.loads.areas import FloorAreas
from staadcheck.members.spans import Spans
from staadcheck.model.sections import Shape
from staadcheck.model.structure import Structure
from staadcheck.records import record
from staadcheck.takedown.floors import Floors, floors_of
from staadcheck.takedown.outlines import cross, in_plan

_STEP, _STEPS = 50.0, 60  # mm, out from a beam over plates: no flange reaches farther


@record
class SlabsBeside:
    """What lies to the left and the right of each span."""

    # (spans, 2) mm clear to the next web; twice the overhang where the slab ends first. NaN for no slab.
    gaps: Floats
    isolated: Mask  # (spans,) in a floor, with only voids beside some part of it
    column_faces: Floats  # (spans, 2) mm from each end to the face of the column there

    @property
    def in_floor(self) -> Mask:
        """(spans,): the model shows its slab. Any other is taken to have one on both sides."""
        return ~np.isnan(np.fmin(*self.gaps.T))

    def flange_widths(
        self, code: DesignCode, flange: Flange, spans: Spans, face_distances: Floats, rows: Indices
    ) -> Floats:
        """The widest flange that the code allows each of the spans in `rows`."""
        bw, hf = flange.bw, flange.hf
        faces = np.where(
            self.in_floor[:, None], np.maximum(face_distances, self.column_faces), face_distances
        )
        gaps = np.where(
            self.in_floor[rows, None], np.nan_to_num(self.gaps[rows], nan=-1.0, posinf=np.inf), np.inf
        )
        keys = np.column_stack([spans.flange_spans(code, faces)[rows], np.sort(gaps, axis=1)])
        distinct, inverse = np.unique(keys.round(3), axis=0, return_inverse=True)
        widths = [
            code.flange_width(bw, hf, length, tuple(gap for gap in sides if gap >= 0))
            for length, *sides in distinct.tolist()
        ]
        allowed = np.array(widths)[inverse.ravel()]
        alone = code.isolated_flange_width(bw, hf, flange.bf, keys[:, 0])
        return np.where(self.isolated[rows], np.minimum(allowed, alone), allowed)


def slabs_beside(results: Results, spans: Spans) -> SlabsBeside:
    """A span has the least that any of its members has, since its bars are designed with one flange."""
    loaded = tuple(results.load_context.floor_cache.values()) if results.load_context else ()
    return _slabs_beside(results.structure, spans, loaded)


@lru_cache(maxsize=2)
def _slabs_beside(structure: Structure, spans: Spans, loaded: tuple[FloorAreas, ...]) -> SlabsBeside:
    floors = floors_of(structure)
    of_members = _member_gaps(floors, loaded)
    in_panels = np.unique(floors.edge_members)
    isolated = np.zeros(len(spans.length), dtype=bool)
    isolated[spans.span_of[in_panels[np.isnan(of_members[in_panels]).all(axis=1)]]] = True
    of_members = np.where(spans.forward[:, None], of_members, of_members[:, ::-1])
    gaps = np.full((len(spans.length), 2), np.nan)
    np.fmin.at(gaps, spans.span_of, of_members)
    at_an_edge = np.unique(spans.span_of[np.isnan(of_members).sum(axis=1) == 1])
    gaps[at_an_edge] = np.column_stack([np.fmin(*gaps[at_an_edge].T), np.full(len(at_an_edge), np.nan)])
    return SlabsBeside(gaps, isolated, _column_faces(structure)[spans.outer_ends])


def _member_gaps(floors: Floors, loaded: tuple[FloorAreas, ...]) -> Floats:
    """(members, 2) mm, to the left and to the right."""
    structure, bays = floors.structure, floors.bays
    webs = np.array([*(s.tee[2] if s.shape is Shape.TEE else s.width for s in structure.sections), 0.0])
    webs = webs[structure.members.section]
    gaps = np.full((len(webs), 2), np.nan)
    # A panel lies to the left of each of its edges. From the middle of the edge, go square across it.
    members = floors.edge_members
    edges = np.arange(len(members))
    middles = (bays.start[edges] + bays.end[edges]) / 2
    inward = unit_vectors(bays.end[edges] - bays.start[edges])[:, ::-1] * [-1, 1]
    edge, far = bays.edges_of(bays.owner[edges])
    start, end = bays.start[far] - middles[edge], bays.end[far] - middles[edge]
    before, after = cross(inward[edge], start), cross(inward[edge], end)
    met = (far != edge) & (before <= 1.0) & (after >= -1.0) & (after - before > 1.0)
    edge, far, distance = edge[met], far[met], cross(start, end)[met] / (after - before)[met]
    clear = np.full(len(edges), np.inf)
    clear_of_webs = np.maximum(distance - (webs[members[edge]] + webs[members[far]]) / 2, 0.0)
    np.minimum.at(clear, edge[distance > 0], clear_of_webs[distance > 0])
    side = np.where(structure.members.ends[members, 0] == bays.joints[edges], 0, 1)
    is_slab = ~_voids(floors, loaded)[bays.owner[edges]]
    gaps[members[is_slab], side[is_slab]] = clear[is_slab]
    if len(floors.plates):
        beams = floors.beams[np.isnan(gaps[floors.beams]).any(axis=1)]
        overhangs = _plate_reach(floors, beams) - webs[beams, None] / 2
        by_plates = np.where(overhangs > 0, 2 * overhangs, np.nan)
        gaps[beams] = np.where(np.isnan(gaps[beams]), by_plates, gaps[beams])
    return gaps


def _voids(floors: Floors, loaded: tuple[FloorAreas, ...]) -> Mask:
    """(bays,): panels with no plate and no floor load, on a level where others have one."""
    is_floor = floors.is_plate | (floors.bay_areas < 0.5 * np.abs(floors.bays.signed_areas))
    for areas in loaded:
        is_floor[floors.bays_under(areas.panels)] = True
    return (
        ~is_floor
        & (sum_by(floors.bays.level, is_floor.astype(float), len(floors.heights)) > 0)[floors.bays.level]
    )


def _plate_reach(floors: Floors, beams: Indices) -> Floats:
    """(beams, 2) mm: how far plates go on without a break, to the left and right of each one's middle."""
    start, end = in_plan(floors.structure)[floors.structure.members.ends[beams].T]
    left = unit_vectors(end - start)[:, ::-1] * [-1, 1]
    outward = np.outer([1, -1], (np.arange(_STEPS) + 0.5) * _STEP)
    points = (0.503 * start + 0.497 * end)[:, None, None] + outward[..., None] * left[:, None, None]
    levels = np.repeat(floors.member_levels[beams], outward.size)
    point, bay = floors.bays.holding(points.reshape(-1, 2), levels)
    on_plate = np.zeros(len(levels), dtype=bool)
    on_plate[point[floors.is_plate[bay]]] = True
    return _STEP * np.cumprod(on_plate.reshape(len(beams), 2, _STEPS), axis=2).sum(axis=2)


def _column_faces(structure: Structure) -> Floats:
    """(2·members,) mm from each member end to the face of the column at its joint, less any offset."""
    ends, columns = structure.members.ends, np.flatnonzero(structure.is_column)
    column_at = np.full(len(structure.joints.ids), -1)
    heights = structure.joints.xyz[ends[columns], structure.up]
    for pick in (np.argmin, np.argmax):  # the column below outranks the one above
        column_at[ends[columns, pick(heights, axis=1)]] = columns
    column, along = column_at[ends.ravel()], np.repeat(structure.axes[:, 0], 2, axis=0)
    depths = structure.depths[column]
    widths = np.where(structure.has_shape(Shape.CIRCLE)[column], depths, structure.widths[column])
    cosines = np.abs(
        np.einsum("nki,ni->kn", structure.axes[column][:, [structure.up, 3 - structure.up]], along)
    )
    halves = (np.array([depths, widths]) / np.maximum(cosines, 1e-9)).min(axis=0) / 2
    offsets = np.abs(np.einsum("ni,ni->n", structure.members.offsets.reshape(-1, 3), along))
    return np.where(column >= 0, np.maximum(halves - offsets, 0.0), 0.0)
