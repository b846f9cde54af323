"""An uneven load on an unmeshed slab, carried to the beams by simply supported strips.

Each part of it spans from its nearest beam to the next one across the slab, and the two share it by the
lever rule. An even load on a rectangle would give the same 45° lines as the nearest beam alone.
"""

from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from staadcheck.arrays import Floats, Indices, Rows, groups, unit_vectors
from staadcheck.loads.plain import SpanLoads, along_global
from staadcheck.model.structure import Structure
from staadcheck.records import record

if TYPE_CHECKING:
    from scipy.spatial import KDTree

STRIPS = 6  # along a member, each with a linear load of the right total and centroid
_IN_PLANE = 100.0  # mm between a plate's plane and a beam to which it can span
_TOUCHING = 5.0  # mm
_ON_THE_WAY = (0.2, 0.4, 0.6, 0.8)  # where a strip is tested for an opening


@record
class SlabForces(Rows):
    """Vertical forces on small parts of a slab."""

    plate: Indices
    xyz: Floats  # (parts, 3) mm
    upward: Floats  # (parts,) N
    to_corners: Floats  # (parts, 4) the shape functions there


@record
class BeamShares(Rows):
    """What members take of `SlabForces`."""

    part: Indices
    member: Indices
    along: Floats  # fraction of the member's length
    share: Floats  # of the part's force


@record
class SlabExtent:
    """Where there is slab, and the beams under it."""

    slab_of: Indices  # (plates,) a number that joined plates share
    beams: Indices
    over_beams: sparse.csr_array  # (plates, beams) above zero where a beam lies under a plate
    points: "KDTree"  # spread all over the plates
    spacing: float  # mm, the most between neighbouring points


def fractions_along(structure: Structure, members: Indices, xyz: Floats) -> Floats:
    """The nearest point of each member to each place, from 0 at its start to 1 at its end."""
    start, end = structure.joints.xyz[structure.members.ends[members]].transpose(1, 0, 2)
    return np.clip(np.einsum("ni,ni->n", xyz - start, end - start) / ((end - start) ** 2).sum(axis=1), 0, 1)


def by_lever_rule(structure: Structure, slab: SlabExtent, forces: SlabForces, nearest: Indices) -> BeamShares:
    """`nearest` is each part's member. It takes all where the slab ends before another beam."""
    far_member, far_along, far_share = nearest.copy(), np.zeros(len(nearest)), np.zeros(len(nearest))
    for rows in groups(nearest):
        far = _far_ends(structure, slab, forces.take(rows), int(nearest[rows[0]]))
        spanning = rows[far.part]
        far_member[spanning], far_along[spanning], far_share[spanning] = far.member, far.along, far.share
    part = np.arange(len(nearest))
    near = BeamShares(part, nearest, fractions_along(structure, nearest, forces.xyz), 1 - far_share)
    return BeamShares.concatenate(
        [near, BeamShares(part, far_member, far_along, far_share).take(far_share > 0)]
    )


def _far_ends(structure: Structure, slab: SlabExtent, forces: SlabForces, near: int) -> BeamShares:
    """Of the strips that leave one member at right angles in plan, through each part."""
    xyz, up = structure.joints.xyz, np.eye(3)[structure.up]
    start, end = xyz[structure.members.ends[near]]
    across = unit_vectors(np.cross(end - start, up))
    in_plan = np.column_stack([np.cross(up, across), across])
    u, v = ((forces.xyz - start) @ in_plan).T
    beam_ends = xyz[structure.members.ends[slab.beams]]
    end_u, end_v = np.moveaxis((beam_ends - start) @ in_plan, -1, 0)
    met = (end_u.max(axis=1) >= u.min() - _TOUCHING) & (end_u.min(axis=1) <= u.max() + _TOUCHING)
    met &= np.ptp(end_u, axis=1) > _TOUCHING
    met &= slab.over_beams[np.flatnonzero(np.isin(slab.slab_of, slab.slab_of[forces.plate]))].sum(axis=0) > 0
    met |= slab.beams == near  # it is never a far end, but keeps the arrays from being empty
    beams, beam_ends, end_u, end_v = slab.beams[met], beam_ends[met], end_u[met], end_v[met]

    # Each of these is (parts, beams).
    along = (u[:, None] - end_u[:, 0]) / (end_u[:, 1] - end_u[:, 0])
    span = (end_v[:, 0] + along * (end_v[:, 1] - end_v[:, 0])) * np.sign(v)[:, None]
    places = beam_ends[:, 0] + along[:, :, None] * (beam_ends[:, 1] - beam_ends[:, 0])
    height = np.einsum("nbi,ni->nb", places - forces.xyz[:, None], structure.plate_frames[0][forces.plate, 2])
    reached = (np.abs(along - 0.5) <= 0.5 + 1e-6) & (np.abs(height) < _IN_PLANE)
    reached &= span > np.maximum(np.abs(v), _TOUCHING)[:, None]

    part = np.flatnonzero(reached.any(axis=1))
    first = np.where(reached, span, np.inf)[part].argmin(axis=1)
    # A strip that ends under its own plate can cross no opening.
    leaves = slab.over_beams[:, np.flatnonzero(met)].toarray()[forces.plate[part], first] == 0
    origin, way = forces.xyz[part[leaves]], (places[part, first] - forces.xyz[part])[leaves]
    gaps = np.zeros(len(part))
    gaps[leaves] = np.max([slab.points.query(origin + share * way)[0] for share in _ON_THE_WAY], axis=0)
    shares = BeamShares(
        part, beams[first], along[part, first].clip(0, 1), np.abs(v[part]) / span[part, first]
    )
    return shares.take(gaps <= slab.spacing)


def as_span_loads(structure: Structure, shares: BeamShares, upward: Floats, apart: Indices) -> SpanLoads:
    """Strips over just the length that is loaded, or a point load where that is nil.

    `upward` is each share's force in N. Shares that differ in `apart` are not put in the same strips.
    """
    loads = []
    for rows in groups(np.column_stack([shares.member, apart])):
        member = shares.member[rows[0]]
        x, force = shares.along[rows] * structure.lengths[member], upward[rows]
        if np.ptp(x) <= _TOUCHING:
            start = end = x.mean(keepdims=True)
            at_start = at_end = force.sum(keepdims=True)
        else:
            limits = np.linspace(x.min(), x.max(), STRIPS + 1)
            start, end, length = limits[:-1], limits[1:], np.ptp(x) / STRIPS
            strip = np.minimum(((x - x.min()) / length).astype(int), STRIPS - 1)
            off_centre = (x - start[strip]) / length - 0.5
            at_start = np.bincount(strip, force * (1 - 6 * off_centre), STRIPS) / length
            at_end = np.bincount(strip, force * (1 + 6 * off_centre), STRIPS) / length
        members = np.full(len(start), member)
        values = (along_global(structure, members, structure.up, each) for each in (at_start, at_end))
        loads.append(SpanLoads(members, start, end, *values))
    return SpanLoads.join(loads)
