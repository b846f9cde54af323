"""Rules on the model's shape."""

from collections.abc import Iterator

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, connected_groups, groups, kd_tree, rows_of, unit_vectors
from staadcheck.audit.audited import AuditedModel, rule
from staadcheck.design.requests import concrete_beams
from staadcheck.findings import Finding, ids, named
from staadcheck.loads.slab_contact import on_plate
from staadcheck.model.connectivity import connected_joints, linked_pairs
from staadcheck.model.sections import Shape
from staadcheck.model.structure import Structure

_TOUCHING = 2.0  # mm
_SKEW_DIRECTION = np.array([0.5488, 0.7152, 0.4328])  # no building has many joints in a plane square to this
_PAIRS_AT_ONCE = 2_000_000
_BAND_BEAM = 1.25


def _connected(structure: Structure) -> Mask:
    used = np.concatenate([structure.members.ends.ravel(), structure.plates.corners.ravel()])
    return np.bincount(used, minlength=len(structure.joints.ids)) > 0


def _candidates(keys: Floats, low: Floats, high: Floats) -> Iterator[tuple[Indices, Indices]]:
    """Pairs of a range and a joint whose key lies in it, in batches."""
    order = np.argsort(keys)
    first, last = (
        np.searchsorted(keys[order], low - _TOUCHING),
        np.searchsorted(keys[order], high + _TOUCHING),
    )
    for rows in groups(np.cumsum(last - first) // _PAIRS_AT_ONCE):
        counts = (last - first)[rows]
        offsets = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        yield np.repeat(rows, counts), order[np.repeat(first[rows], counts) + offsets]


@rule
def duplicate_member(audited: AuditedModel) -> Iterator[Finding]:
    structure = audited.model.structure
    members = structure.members
    # Members on the same joints with different offsets lie side by side.
    middles = np.round(structure.end_points.mean(axis=1))
    keys = np.column_stack([np.sort(members.ends, axis=1), middles])
    order = np.lexsort(keys.T)
    repeats = np.flatnonzero((keys[order][1:] == keys[order][:-1]).all(axis=1))
    if len(repeats):
        first, second = order[repeats], order[repeats + 1]
        pairs = ", ".join(f"{a} and {b}" for a, b in zip(members.ids[first[:4]], members.ids[second[:4]]))
        message = (
            "members join the same two joints, doubling stiffness and weight: "
            f"{pairs}{' ...' if len(repeats) > 4 else ''}"
        )
        labels = ids(members.ids[np.append(first, second)])
        yield Finding(
            "duplicate-member",
            "error",
            message,
            int(members.lines[second[0]]),
            labels,
            help="delete one of each pair",
        )


@rule
def duplicate_plate(audited: AuditedModel) -> Iterator[Finding]:
    structure = audited.model.structure
    plates = structure.plates
    if len(plates.ids) < 2:
        return
    corners, normals = structure.joints.xyz[plates.corners], structure.plate_frames[0][:, 2]
    # Off the centre, which may lie on the edges of a finer mesh.
    places = np.einsum("k,nki->ni", [0.29, 0.27, 0.23, 0.21], corners)
    near = kd_tree(places).query_ball_point(
        places, np.linalg.norm(corners - places[:, None], axis=2).max(axis=1)
    )
    outer = np.repeat(np.arange(len(near)), [len(found) for found in near])
    inner = np.concatenate([np.empty(0), *near]).astype(int)
    parallel = (inner != outer) & (np.abs(np.einsum("ni,ni->n", normals[inner], normals[outer])) > 0.99)
    inner, outer = inner[parallel], outer[parallel]
    within = on_plate(places[inner], corners[outer], normals[outer], margin=-1.0)
    if within.any():
        pairs = np.unique(np.sort(np.column_stack([inner, outer])[within], axis=1), axis=0)
        examples = ", ".join(f"{a} and {b}" for a, b in plates.ids[pairs[:4]])
        message = (
            "plates lie on one another, doubling stiffness and weight: "
            f"{examples}{' ...' if len(pairs) > 4 else ''}"
        )
        joints = ids(structure.joints.ids[plates.corners[pairs[:, 1]]].ravel())
        line = int(plates.lines[pairs[0, 1]])
        yield Finding(
            "duplicate-plate", "error", message, line, joints=joints, help="delete one of each pair"
        )


@rule
def duplicate_joint(audited: AuditedModel) -> Iterator[Finding]:
    structure = audited.model.structure
    joints, keys = structure.joints, structure.joints.xyz @ _SKEW_DIRECTION
    tied = connected_groups(linked_pairs(structure), len(joints.ids))
    found = []
    for a, b in _candidates(keys, keys, keys):
        close = (
            (a < b)
            & (tied[a] != tied[b])
            & (np.linalg.norm(joints.xyz[a] - joints.xyz[b], axis=1) <= _TOUCHING)
        )
        found.append(np.column_stack([a, b])[close])
    if len(pairs := np.concatenate(found)):
        examples = ", ".join(f"{a} and {b}" for a, b in joints.ids[pairs[:4]])
        message = (
            f"joints lie at one point but are not connected: {examples}{' ...' if len(pairs) > 4 else ''}"
        )
        help = "members meet only at a shared joint number: merge each pair"
        yield Finding(
            "duplicate-joint",
            "warning",
            message,
            int(joints.lines[pairs[0, 1]]),
            joints=ids(joints.ids[pairs.ravel()]),
            help=help,
        )


@rule
def orphan_joint(audited: AuditedModel) -> Iterator[Finding]:
    structure = audited.model.structure
    alone = ~_connected(structure)
    alone[[link.control for link in structure.links]] = False
    if alone.any() and not any("solid" in obstacle.message for obstacle in structure.obstacles):
        labels = ids(structure.joints.ids[alone])
        message, line = (
            f"no member or plate uses {named('joint', labels)}",
            int(structure.joints.lines[alone][0]),
        )
        yield Finding(
            "orphan-joint",
            "warning",
            message,
            line,
            joints=labels,
            help="delete it, or add the member that is missing",
        )


@rule
def unsplit_member(audited: AuditedModel) -> Iterator[Finding]:
    structure = audited.model.structure
    xyz, connected = structure.joints.xyz, _connected(structure)
    start, end = xyz[structure.members.ends].transpose(1, 0, 2)
    length, direction = np.linalg.norm(end - start, axis=1), unit_vectors(end - start)
    at_start, found = np.einsum("ni,ni->n", start, direction), [np.empty((0, 2), dtype=int)]
    for rows in groups(np.round(direction * 20)):
        # Joints on a member project to the same place as its ends, on any line square to it.
        across = unit_vectors(np.cross(direction[rows[0]], _SKEW_DIRECTION) + 1e-9)
        ends = np.sort([start[rows] @ across, end[rows] @ across], axis=0)
        for at, joint in _candidates(xyz @ across, *ends):
            member = rows[at]
            along = np.einsum("ni,ni->n", rows_of(xyz, joint), rows_of(direction, member)) - at_start[member]
            inside = connected[joint] & (along > _TOUCHING) & (along < length[member] - _TOUCHING)
            member, joint, along = member[inside], joint[inside], along[inside]
            gap = np.linalg.norm(xyz[joint] - start[member] - along[:, None] * direction[member], axis=1)
            found.append(np.column_stack([member, joint])[gap <= _TOUCHING])
    if len(hits := np.concatenate(found)):
        members, joints = ids(structure.members.ids[hits[:, 0]]), ids(structure.joints.ids[hits[:, 1]])
        message = (
            f"{named('member', members)} must be split to connect with {named('joint', joints)}, "
            "lying on the way"
        )
        help = "a member is joined only at its two ends; what meets it between them passes it by"
        yield Finding(
            "unsplit-member",
            "warning",
            message,
            int(structure.members.lines[hits[:, 0].min()]),
            members,
            joints,
            help=help,
        )


@rule
def disjoint_structure(audited: AuditedModel) -> Iterator[Finding]:
    structure = audited.model.structure
    joints, connected = structure.joints, _connected(structure)
    piece = connected_joints(structure)
    sizes = np.bincount(piece, weights=connected)
    if (count := np.count_nonzero(sizes)) > 1:
        apart = connected & (piece != sizes.argmax())
        members = ids(structure.members.ids[apart[structure.members.ends[:, 0]]])
        message = (
            f"the model is in {count} separate pieces; "
            f"apart from the largest lie {named('joint', joints.ids[apart])}"
        )
        help = "look for duplicate joints and unsplit members where the pieces should meet"
        yield Finding(
            "disjoint-structure",
            "warning",
            message,
            int(joints.lines[apart][0]),
            members,
            ids(joints.ids[apart]),
            help=help,
        )
    # This much can be told even where the model cannot be solved.
    unsupported = connected & ~np.isin(piece, piece[structure.supports.restrained.any(axis=1)])
    unknown = any(obstacle.members == () for obstacle in structure.obstacles)
    if (
        unsupported.any()
        and not unknown
        and all(f.rule != "unstable-structure" for f in audited.results.findings)
    ):
        labels = ids(joints.ids[unsupported])
        message = f"the structure is unstable: no support holds {named('joint', labels)} in any direction"
        yield Finding(
            "unstable-structure",
            "error",
            message,
            int(joints.lines[unsupported][0]),
            joints=labels,
            help="add supports",
        )


@rule
def beam_wider_than_deep(audited: AuditedModel) -> Iterator[Finding]:
    structure, rows = audited.model.structure, concrete_beams(audited.model)
    rows = rows[structure.has_shape(Shape.RECTANGLE)[rows]]
    ratio = structure.widths[rows] / structure.depths[rows]
    ratio = np.where(audited.orientation.on_side[rows], 1 / ratio, ratio)
    wide = ratio > 1 + 1e-9
    for same in groups(structure.members.section[rows[wide]]):
        members, times = rows[wide][same], ratio[wide][same].max()
        labels, section = (
            ids(structure.members.ids[members]),
            structure.sections[structure.members.section[members[0]]],
        )
        message = f"the section of {named('beam', labels)} is {times:.2f} times as wide as it is deep"
        help = "YD is the depth and ZD the width; swap them unless this is a band beam"
        yield Finding(
            "beam-wider-than-deep",
            "warning" if times > _BAND_BEAM else "note",
            message,
            section.line,
            labels,
            help=help,
        )
