"""Where the web is checked: along the beam, and at the critical section beside each support."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Rows
from staadcheck.cage.reinforcement import SAME_PLACE
from staadcheck.concrete.beam import BeamSection, SectionForces
from staadcheck.concrete.design_code import DesignCode
from staadcheck.members.beam_forces import BeamForces
from staadcheck.records import record


@record
class ShearSections(Rows):
    """Each section stands for the stretch of its beam from `first` to `last`. Lengths are in mm."""

    beam: Indices
    x: Floats  # from the beam's start; a critical section may lie in the next member
    keys: Floats  # by span and along it
    first: Floats
    last: Floats
    to_support: Floats  # to the face of a support that compresses the web; infinite without one
    counts: Mask  # false between a support and its critical section


def shear_sections(
    code: DesignCode, beam_section: BeamSection, along: BeamForces, d: Floats
) -> tuple[ShearSections, SectionForces]:
    """The beams' own sections and then those beside each support, with the forces at the latter.
    `d` (beams,) is the least."""
    demands, spans, members, span = along.demands, along.demands.spans, along.members, along.span
    length, face_distances = spans.length[span, None], demands.face_distances[span]
    # These and the next few are (beams, 2), for the two ends of each beam's span.
    inward, ends = np.array([1.0, -1.0]), length * [0, 1]
    face = np.maximum(face_distances, 0.0)
    at_d = np.clip(face_distances + d[:, None], 0, length * np.where(spans.cantilever[span, None], 1, 0.5))
    # A load counts as near the support if it is within the greatest d that any bars could have.
    within_any_d = np.maximum(beam_section.h - min(beam_section.covers) - d[:, None], 0.0)
    loaded_within_d = spans.has_point_load(
        span[:, None], ends + inward * (face + SAME_PLACE), ends + inward * (at_d + within_any_d + SAME_PLACE)
    )
    compresses_web = spans.direct[span] & ~spans.loaded_upward[span, None] & ~spans.uplift[span]
    if beam_section.flange_below:  # the load may hang from it, and so not bear on a strut
        compresses_web[:] = False
    critical = np.where(compresses_web & ~loaded_within_d, at_d, face)

    def inside(beam: Indices, places: Floats, distances: Floats) -> Floats:
        """How far each place lies inside the nearer of two points, `distances` from its span's ends."""
        return np.minimum(places - distances[beam, 0], length[beam, 0] - places - distances[beam, 1])

    bearing_face = np.where(compresses_web, face, -np.inf)
    counts = inside(along.beam, along.places, critical) >= -SAME_PLACE
    to_support = inside(along.beam, along.places, bearing_face)
    own = ShearSections(along.beam, along.x, along.keys, along.x, along.x, to_support, counts)

    parts = []
    at_faces = (0.0,) if code.enhances_shear and face.any() else ()  # where only the crushing limit applies
    for multiple in (*code.shear_sections, *at_faces):
        is_critical = multiple == code.shear_sections[0]
        places = ends + inward * (critical if is_critical else face + multiple * d[:, None])
        x = spans.along(members[:, None], places)
        stretch = np.sort([x, spans.along(members[:, None], ends) if is_critical else x], axis=0)
        in_member = (stretch[1] > SAME_PLACE) & (stretch[0] < along.lengths[:, None] - SAME_PLACE)
        beam, end = np.nonzero(in_member & ((critical > 0) if is_critical else compresses_web))
        counts = np.full(len(beam), multiple > 0)
        parts.append((beam, end, counts, places[beam, end], x[beam, end], *stretch[:, beam, end]))
    beam, end, counts, places, x, first, last = (np.concatenate(columns) for columns in zip(*parts))
    if not len(beam):
        return own, along.forces.take(beam)
    sources = spans.member_at(span[beam], places + inward[end] * SAME_PLACE)
    in_source = np.clip(spans.along(sources, places), 0, along.diagrams.lengths[sources])
    segments = along.diagrams.segment_at(sources, in_source, before=spans.forward[sources] == (end == 1))
    keys, to_support = spans.key(span[beam], places), inside(beam, places, bearing_face)
    forces = demands.forces(along.diagrams, sources, segments, in_source)
    added = ShearSections(beam, x, keys, first, last, to_support, counts)
    return ShearSections.concatenate([own, added]), forces
