"""What the load cases of one design ask of the beams: the way from local end forces to section forces."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from staadcheck.analysis.diagrams import Diagrams
from staadcheck.analysis.results import Results
from staadcheck.analysis.rigidities import section_rigidities
from staadcheck.arrays import Floats, Indices, Mask
from staadcheck.concrete.beam import BeamSection, SectionForces
from staadcheck.concrete.design_code import DesignCode
from staadcheck.faces import Face
from staadcheck.members.earthquake_cases import lateral_loads
from staadcheck.members.flanges import SlabsBeside, slabs_beside
from staadcheck.members.frame_ends import FrameEnds, frame_ends
from staadcheck.members.loose_ends import LooseEnds, loose_ends
from staadcheck.members.orientation import Orientation
from staadcheck.members.releases import Releases, releases
from staadcheck.members.spans import Spans
from staadcheck.records import record


@record
class Demands:
    """The results, load cases and spans that the beams of one design request share."""

    results: Results
    loads: Sequence[int]  # a negative one is that case with an unmeshed slab's load on the beams
    orientation: Orientation
    spans: Spans
    face_distances: Floats  # (spans, 2) mm, from each end to the face of its support
    gravity_factors: Floats  # (loads,) the largest factor on a case of gravity loads
    moment_at_face: bool = False

    @cached_property
    def earthquake(self) -> Mask:
        """(loads,)."""
        return lateral_loads(self.results, self.loads)

    @cached_property
    def frame_ends(self) -> FrameEnds:
        return frame_ends(self.results.structure, self.orientation, self.spans, self.face_distances)

    @cached_property
    def releases(self) -> Releases:
        return releases(self.results.structure, self.orientation)

    @cached_property
    def loose_ends(self) -> LooseEnds:
        return loose_ends(self.results.structure, self.spans, self.releases)

    @cached_property
    def vertical_EI(self) -> Floats:
        """(members,) N·mm² against bending under gravity, as the frame was solved."""
        structure = self.results.structure
        rigidities = section_rigidities(
            structure, np.arange(len(structure.members.ids)), structure.properties
        )
        return np.where(self.orientation.vertical_axis == 1, rigidities.EIz, rigidities.EIy)

    def along_spans(self, diagrams: Diagrams, span: Indices, places: Floats) -> tuple[Floats, Floats]:
        """(places, loads): the sagging moment and its slope along the span, of the part that has a sign."""
        members = self.spans.member_at(span, places)
        x = np.clip(self.spans.along(members, places), 0, diagrams.lengths[members])
        _, fy, fz, _, my, mz = diagrams.solutions_at(diagrams.segment_at(members, x), x).transpose(1, 0, 2)
        y_is_vertical, sense = (
            self.orientation.vertical_axis[members, None] == 1,
            self.orientation.sense[members, None],
        )
        slope = np.where(y_is_vertical, fy, fz) * np.where(self.spans.forward[members, None], sense, -sense)
        sagging, slope = self.results.combiner.signed(
            np.array([np.where(y_is_vertical, -mz, my) * sense, slope]), self.loads
        )
        return sagging, slope

    @property
    def load_numbers(self) -> Floats:
        """(loads,) as they are reported."""
        return np.abs(np.array(self.loads, dtype=float))

    def forces(self, diagrams: Diagrams, members: Indices, segments: Indices, x: Floats) -> SectionForces:
        """(sections, loads), the right way up, at distances `x` in the given segments of the diagrams."""
        fx, fy, fz, mx, my, mz = diagrams.solutions_at(segments, x).transpose(1, 0, 2)
        y_is_vertical = self.orientation.vertical_axis[members, None] == 1
        by_solution = np.stack(
            [
                np.where(y_is_vertical, mz, -my) * self.orientation.sense[members, None],
                np.where(y_is_vertical, fy, fz),
                mx,
                fx,
                np.where(y_is_vertical, my, mz),
                np.where(y_is_vertical, fz, fy),
            ]
        )
        combiner = self.results.combiner
        hogging, shear, torsion, compression, minor_moment, minor_shear = combiner.signed_tables(
            by_solution, self.loads
        )
        for either_way in (shear, torsion, minor_moment, minor_shear):
            np.abs(either_way, out=either_way)
        if not combiner.has_unsigned_part(self.loads):
            return SectionForces(
                -hogging, hogging, shear, torsion, -compression, compression, minor_moment, minor_shear
            )
        M, V, T, N, M_minor, V_minor = map(np.asfortranarray, combiner.unsigned(by_solution, self.loads))
        return SectionForces(
            sagging=M - hogging,
            hogging=M + hogging,
            shear=shear + V,
            torsion=torsion + T,
            tension=N - compression,
            compression=N + compression,
            minor_moment=minor_moment + M_minor,
            minor_shear=minor_shear + V_minor,
        )

    def effective_flanges(self, code: DesignCode, beam: BeamSection, members: Indices) -> Floats:
        """(members,): the width that each one's span and the slab beside it allow; zero where that is
        the whole flange, or there is none."""
        flange = beam.outline(Face.BOTTOM).flange or beam.outline(Face.TOP).flange
        if not flange:
            return np.zeros(len(members))
        rows = self.spans.span_of[members]
        allowed = self.slabs.flange_widths(code, flange, self.spans, self.face_distances, rows).round(3)
        return np.where(allowed < flange.bf, allowed, 0.0)

    @property
    def slabs(self) -> SlabsBeside:
        return slabs_beside(self.results, self.spans)

    def face_places(self, members: Indices) -> Floats:
        """(members, 2): the places of the faces of the supports, in each member's span."""
        span = self.spans.span_of[members]
        distances = np.maximum(self.face_distances[span], 0.0)
        return np.column_stack([distances[:, 0], self.spans.length[span] - distances[:, 1]])
