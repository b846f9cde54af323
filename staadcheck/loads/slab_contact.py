"""Where beams lie under floor plates, and which of them those plates pass by."""

from dataclasses import replace

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Rows, connected_groups, expand_ranges, kd_tree
from staadcheck.model.structure import Behaviour, Structure
from staadcheck.records import record

_PROBE_SPACING = 200.0  # mm along a beam
_MOST_PROBES = 2_000_000  # beyond which they spread out, as when a coordinate is mistyped
_TOUCHING = 5.0  # mm
_COARSE = 1500.0  # mm of beam under a slab, with no joint that they share
_IN_LINE = 0.95  # cosine


@record
class Contacts(Rows):
    """Closely spaced points of beams that lie on a floor plate, or on its edge."""

    member: Indices
    plate: Indices
    xyz: Floats  # (contacts, 3) mm
    length: Floats  # mm of the beam for which the point stands, shared among the plates that it touches


def floor_plates(structure: Structure) -> Indices:
    return np.flatnonzero(structure.plate_slope_cosines > 0.5)


def wall_joints(structure: Structure) -> Indices:
    """The corners of the plates that are too steep to be floors, and that have stiffness."""
    return structure.plates.corners[(structure.plate_slope_cosines <= 0.5) & structure.plates.stiff].ravel()


def beam_contacts(structure: Structure) -> Contacts:
    """Offsets are left out: a beam that is dropped below its slab still carries it."""
    plates = floor_plates(structure)
    contacts = _contacts(structure, structure.plates.corners[plates], structure.plate_frames[0][plates, 2])
    return replace(contacts, plate=plates[contacts.plate])


def beams_under_facets(structure: Structure, facets: Indices, normals: Floats) -> Indices:
    """The beams under those of some (facets, 4) areas between joints that are coarse floors."""
    floors = np.abs(normals[:, structure.up]) > 0.5
    points = structure.joints.xyz[facets]
    floors &= np.linalg.norm(points - np.roll(points, 1, axis=1), axis=2).max(axis=1) > _COARSE + _TOUCHING
    if not floors.any():
        return np.empty(0, dtype=int)
    return np.unique(_contacts(structure, facets[floors], normals[floors]).member)


def _contacts(structure: Structure, outlines: Indices, normals: Floats) -> Contacts:
    """`plate` counts in `outlines`, which are (areas, 4) joints."""
    members, xyz = structure.members, structure.joints.xyz
    beams = np.flatnonzero(members.active & ~structure.is_column & (members.behaviour == Behaviour.FRAME))
    start, end = xyz[members.ends[beams]].transpose(1, 0, 2)
    lengths = np.linalg.norm(end - start, axis=1)
    counts = np.ceil(lengths / max(_PROBE_SPACING, lengths.sum() / _MOST_PROBES)).astype(int)
    beam, step = expand_ranges(np.zeros_like(counts), counts)
    probes = start[beam] + (end - start)[beam] * ((step + 0.5) / counts[beam])[:, None]

    corners = xyz[outlines]
    centres = corners.mean(axis=1)
    reach = np.linalg.norm(corners - centres[:, None], axis=2).max(axis=1) + _TOUCHING
    near = kd_tree(probes).query_ball_point(centres, reach)
    plate = np.repeat(np.arange(len(outlines)), [len(found) for found in near])
    probe = np.concatenate([np.empty(0), *near]).astype(int)
    on_it = on_plate(probes[probe], corners[plate], normals[plate])
    plate, probe = plate[on_it], probe[on_it]
    share = (lengths / np.maximum(counts, 1))[beam[probe]] / np.bincount(probe)[probe]
    return Contacts(beams[beam[probe]], plate, probes[probe], share)


def on_plate(points: Floats, corners: Floats, normals: Floats, margin: float = _TOUCHING) -> Mask:
    """Whether each point lies on its plate, or within `margin` mm beyond an edge."""
    edges, from_corner = np.roll(corners, -1, axis=1) - corners, points[:, None] - corners
    inward = np.einsum("nki,ni->nk", np.cross(edges, from_corner), normals)
    within = (inward >= -margin * np.linalg.norm(edges, axis=2)).all(axis=1)
    # A warped plate's edges lie off its mean plane, by as much as its corners do.
    height = np.einsum("nki,ni->nk", from_corner, normals)
    return within & (height.min(axis=1) <= _TOUCHING) & (height.max(axis=1) >= -_TOUCHING)


def passed_by(structure: Structure, contacts: Contacts) -> Mask:
    """(members,): beams that meet their slab at no joint over more than half of the way between the
    members, walls or supports that they cross. The slab's load then reaches only their ends."""
    ends, count = structure.members.ends, len(structure.joints.ids)
    plates, floors = structure.plates.corners, floor_plates(structure)
    outward = (structure.axes[:, None, 0] * [[1], [-1]]).reshape(-1, 3)
    order = np.argsort(ends.ravel(), kind="stable")
    pairs = np.column_stack([order[:-1], order[1:]])  # of member ends, numbered 2·member + end
    joint, other = ends.ravel()[pairs].T
    through = (joint == other) & (np.bincount(ends.ravel(), minlength=count)[joint] == 2)
    through &= np.einsum("ni,ni->n", *outward[pairs.T]) < -_IN_LINE
    through &= ~structure.supports.restrained[joint, structure.up]
    through &= ~np.isin(joint, wall_joints(structure))
    run = connected_groups(pairs[through] // 2, len(ends))
    piece = connected_groups(pairs[through & ~np.isin(joint, plates[floors])] // 2, len(ends))
    under_slab = np.bincount(piece[contacts.member], contacts.length, len(ends))[piece]
    of_piece, of_run = (np.bincount(group, structure.lengths)[group] for group in (piece, run))
    touched = np.isin(np.arange(len(ends)), contacts.member)
    return touched & (under_slab > _COARSE + _TOUCHING) & (of_piece > 0.505 * of_run)
