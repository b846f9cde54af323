"""The moments for which the bars of each zone are proposed, and the hand method's steel for them."""

from dataclasses import replace

import numpy as np

from staadcheck.arrays import Floats, Indices, expand_ranges
from staadcheck.concrete.beam import BeamSection, SectionForces
from staadcheck.concrete.clauses import Force, Length, Moment, clause
from staadcheck.concrete.design_code import DesignCode
from staadcheck.concrete.required_steel import required_steel
from staadcheck.design.arrangements import BarCatalogue
from staadcheck.design.like_beams import LikeBeams
from staadcheck.faces import Face
from staadcheck.members.beam_forces import ZONES, zone_of
from staadcheck.proof.biaxial import negligible_compression
from staadcheck.records import record


@clause("Mu,eq")
def with_axial_tension(Mu: Moment, Nu: Force, yg: Length) -> Moment:
    """Moment with axial tension, taken about the compression face (on the safe side); yg is the centroid."""
    return Mu + Nu * yg


def equivalent_moment(code: DesignCode, beam: BeamSection, forces: SectionForces, face: Face) -> Floats:
    """The moment to design a face for: with axial tension, and with torsion where the code adds it."""
    moment = forces.moment(face) + code.torsion_moment(beam, forces)
    if forces.tension.max() > 1.0:
        moment = with_axial_tension(moment, np.maximum(forces.tension, 0.0), beam.outline(face).centroid)
    return moment


def torsion_shares(code: DesignCode, beam: BeamSection) -> tuple[float, float]:
    """The parts of torsion's longitudinal steel that go in the top or the bottom, and in each side."""
    width, depth = beam.stirrup_size
    in_a_face = width / (2 * (width + depth)) if depth > code.detailing(beam).torsion_bar_spacing else 0.5
    return in_a_face, 0.5 - in_a_face


def one_layer_depth(beam: BeamSection, face: Face) -> float:
    """The depth to assume where no bars were chosen."""
    inset = beam.covers[face] + beam.stirrup.diameter + min(beam.bars[face][-1].diameter, 25.0) / 2
    return beam.d or max(beam.h - inset, beam.h / 2)


def depths_or_assumed(
    beam: BeamSection, face: Face, d: Floats, dt: Floats, d_prime: Floats
) -> tuple[Floats, Floats, Floats]:
    """d, dt and d', with one layer assumed where they are NaN."""
    depth = one_layer_depth(beam, face)
    inset = beam.d_prime or beam.h - one_layer_depth(replace(beam, d=None), face.opposite)
    return np.nan_to_num(d, nan=depth), np.nan_to_num(dt, nan=depth), np.nan_to_num(d_prime, nan=inset)


def required_areas(
    catalogue: BarCatalogue, moments: Floats, d: Floats, dt: Floats, d_prime: Floats
) -> tuple[Floats, Floats]:
    """Tension steel with its minimum, and compression steel."""
    As, Asc, loaded = np.zeros(moments.shape), np.zeros(moments.shape), moments > 0
    if loaded.any():
        depths = depths_or_assumed(catalogue.beam, catalogue.face, d[loaded], dt[loaded], d_prime[loaded])
        need = required_steel(catalogue.flexure, catalogue.profile, moments[loaded], *depths)
        As[loaded], Asc[loaded] = catalogue.with_minimum(need.As, depths[0]), need.Asc
    return As, Asc


@record
class FaceMoments:
    """The moments on one face of like beams, in N·mm, each the largest over the load cases."""

    by_section: Floats  # (sections,) equivalent moments
    demand_by_section: Floats  # (sections,) the same, raised to make room for torsion's steel
    by_zone: Floats  # (beams, zones)
    demand: Floats  # (beams, zones)


def face_moments(like: LikeBeams, face: Face) -> FaceMoments:
    code, beam, along = like.code, like.beam, like.along
    moments = equivalent_moment(code, beam, along.forces, face)
    negligible = np.maximum(along.roundoff, code.least_moment(beam))

    def significant(by_load: Floats) -> Floats:
        largest = by_load.max(axis=1)
        return np.where(largest > negligible, largest, 0.0)

    demand = by_section = significant(along.where_bending_counts(moments))
    if like.Al.any():
        # No lever arm exceeds the depth, so this much more moment gives at least that much more steel.
        per_area = 0.9 * beam.fy * max(beam.h - beam.covers[face], beam.d or 0)
        extra = torsion_shares(code, beam)[0] * per_area * like.Al
        demand = significant(along.where_bending_counts(np.maximum(moments, 0)) + extra)
    compressed = along.largest(along.forces.compression) > negligible_compression(beam, along)
    demand = np.where(compressed[along.beam], np.maximum(demand, negligible), demand)
    return FaceMoments(by_section, demand, like.largest_by_zone(by_section), like.largest_by_zone(demand))


@record
class SpanZones:
    """The end quarters and the middle half of each span, over which the bars do not change.

    Each zone of a member goes with the one in which its middle lies.
    """

    of_member_zone: Indices  # (beams, zones)
    ends: Floats  # (span zones, 2) span keys

    def largest(self, values: Floats) -> Floats:
        """(span zones,) from (beams, zones)."""
        largest = np.zeros(len(self.ends))
        np.maximum.at(largest, self.of_member_zone, values)
        return largest

    def shared(self, values: Floats) -> Floats:
        """(beams, zones): each raised to the largest in its span's zone."""
        return self.largest(values)[self.of_member_zone]


def span_zones(like: LikeBeams) -> SpanZones:
    spans, members, span = like.along.demands.spans, like.along.members, like.along.span
    places = spans.place(members[:, None, None], like.zone_ends)
    zone = zone_of(places.mean(axis=2) / spans.length[span, None])
    distinct, index = np.unique(span[:, None] * len(ZONES) + zone, return_inverse=True)
    keys = spans.key(span[:, None, None], places)
    ends = np.full((len(distinct), 2), [np.inf, -np.inf])
    np.minimum.at(ends[:, 0], index, keys.min(axis=2))
    np.maximum.at(ends[:, 1], index, keys.max(axis=2))
    return SpanZones(index.reshape(zone.shape), ends)


def with_run_on(
    like: LikeBeams, face: Face, moments: FaceMoments, zones: SpanZones, diameter: Floats
) -> Floats:
    """(beams, zones): the demand, raised so that the heavier bars of the next zone can stop at its border.

    Those count for nothing over their extension, and in full only after their development length.
    `diameter` (beams,) is that of the face's bars.
    """
    code, beam, along = like.code, like.beam, like.along
    demand = zones.largest(moments.demand)
    db = np.maximum(zones.largest(np.broadcast_to(diameter[:, None], moments.demand.shape)), 1.0)
    extension = code.bar_extension(beam.h - beam.covers[face] - beam.stirrup.diameter - db / 2, db)
    ld = code.development_length(beam, face, db, 3 * db, False)
    order = np.argsort(along.keys, kind="stable")
    keys, Mu, raised = along.keys[order], moments.by_section[order], demand.copy()
    touching = zones.ends[1:, 0] - zones.ends[:-1, 1] < 1.0
    for side, inward in ((0, -1), (1, 1)):
        light = np.flatnonzero(touching) + 1 - side
        light = light[demand[light + inward] > demand[light]]
        border, heavy = zones.ends[light, side], light + inward
        last = np.clip(border + inward * extension[light], *zones.ends[heavy].T)
        raised[light] = np.maximum(raised[light], np.interp(last, keys, Mu))
        reached = np.sort([border, border + inward * np.maximum(extension, ld)[light]], axis=0)
        cut, section = expand_ranges(*np.searchsorted(keys, reached))
        distance = np.abs(keys[section] - border[cut])
        developed = np.where(
            distance > extension[light[cut]], np.minimum(distance / ld[light[cut]], 0.99), 0.0
        )
        continuing = (Mu[section] - developed * np.maximum(demand[heavy[cut]], Mu[section])) / (1 - developed)
        np.maximum.at(raised, light[cut], continuing)
    return raised[zones.of_member_zone]
