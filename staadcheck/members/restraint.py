"""What holds each end of a member from moving sideways and from turning, about each axis of its section.

Member ends are numbered 2·member + end.
"""

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, connected_groups, expand_ranges, sum_by
from staadcheck.model.connectivity import connected_joints
from staadcheck.model.structure import Behaviour, Structure, StructureType
from staadcheck.records import record

_IN_LINE = 0.95  # cosine
_SLACK, _HOLDS = 0.05, 0.2  # together: a lone beam holds the directions within 27° of its own
_ONE_ROW = 100.0  # mm: the root mean square distance of a floor's props from one line


@record
class EndRestraints:
    """Fields are (ends, 2), by the section's axis of bending, unless marked."""

    continued_by: Indices  # (ends,) the end of the next member in line, or -1
    held: Mask  # from moving sideways
    stiffness: Floats  # N·mm: ΣEI/L of what resists turning; infinite at a fixed support
    hinged: Mask  # the member's own end is released
    half_depth: Floats  # mm, of the shallowest member that holds it


def sideways(structure: Structure) -> Floats:
    """(members, 2, 3): the directions of the section's depth and width, in which each axis lets it bend."""
    return structure.axes[:, [structure.up, 3 - structure.up]]


def rigidities(structure: Structure) -> Floats:
    """(members, 2) N·mm²: uncracked EI about each axis."""
    return (
        np.nan_to_num(structure.members.material.E)[:, None]
        * structure.properties[:, [4 - structure.up, 1 + structure.up]]
    )


def _fixity(structure: Structure) -> Floats:
    """(ends, 2): 1 where an end passes on its moment about each axis, and 0 at a hinge or a spring."""
    members, moments = structure.members, [6 - structure.up, 3 + structure.up]
    rigid = np.isinf(members.end_springs.reshape(-1, 6)[:, moments])
    bends = np.repeat((members.behaviour == Behaviour.FRAME) & (structure.kind != StructureType.TRUSS), 2)
    return np.where(rigid & bends[:, None], 1 - members.partial_releases.reshape(-1, 6)[:, moments], 0.0)


def _anchored(structure: Structure) -> Mask:
    """(ends,): the member leads from this end to a support. A cantilever does so only from its tip."""
    ends, count = structure.members.ends, len(structure.joints.ids)
    tied = np.asarray(structure.supports.restrained.any(axis=1))
    tied[structure.plates.corners] = True
    for link in structure.links:
        tied[np.append(link.joints, link.control)] = True
    kept, at_tip = structure.members.active.copy(), np.zeros(ends.shape, dtype=bool)
    while True:
        loose = (np.bincount(ends[kept].ravel(), minlength=count) == 1) & ~tied
        tips = kept[:, None] & loose[ends]
        if not tips.any():
            return (kept[:, None] | at_tip).ravel()
        kept, at_tip = kept & ~tips.any(axis=1), at_tip | tips


def _floor_spans(structure: Structure, lateral: Floats) -> Mask:
    """(ends, 2): the floor at a column's end has another prop in that direction.

    A canopy on one row of columns has none across the row, and so turns and sways with them.
    """
    members, plates, xyz = structure.members, structure.plates, structure.joints.xyz
    steep, flat = structure.is_column, structure.plate_slope_cosines > 0.5
    floor = connected_joints(structure, members.active & ~steep, flat)
    props = structure.supports.restrained.any(axis=1) | np.isin(np.arange(len(xyz)), plates.corners[~flat])
    props[members.ends[members.active & steep]] = True
    count = np.maximum(np.bincount(floor[props], minlength=len(xyz)), 1)[:, None]
    offsets = xyz[props] - (sum_by(floor[props], xyz[props], len(xyz)) / count)[floor[props]]
    spread = sum_by(floor[props], offsets[:, :, None] * offsets[:, None], len(xyz)) / count[..., None]
    along = np.einsum("nai,nij,naj->na", lateral, spread[floor[members.ends.ravel()]], lateral)
    return (along > _ONE_ROW**2) | ~np.repeat(steep, 2)[:, None]


def _meeting_ends(structure: Structure) -> tuple[Indices, Indices]:
    """Every ordered pair of the ends of two active members at one joint."""
    joints = structure.members.ends.ravel()
    ends = np.flatnonzero(np.repeat(structure.members.active, 2))
    ends = ends[np.argsort(joints[ends], kind="stable")]
    own, other = expand_ranges(
        *(np.searchsorted(joints[ends], joints[ends], side) for side in ("left", "right"))
    )
    return ends[own[own != other]], ends[other[own != other]]


def _span_stiffness(structure: Structure, continued_by: Indices, fixity: Floats) -> Floats:
    """(ends, 2): EI/L over the whole span, and half of that unless both its ends are rigidly joined."""
    ends, count = structure.members.ends, len(structure.members.ids)
    joints, steep = ends.ravel(), structure.is_column
    framed = np.isin(joints, ends[steep]) & np.isin(joints, ends[~steep])
    framed |= structure.supports.restrained[joints].any(axis=1) | np.isin(
        joints, structure.plates.corners[structure.plate_slope_cosines < 0.5]
    )
    through = np.flatnonzero((continued_by >= 0) & ~framed)
    span = np.repeat(connected_groups(np.column_stack([through, continued_by[through]]) // 2, count), 2)
    length = np.bincount(span[::2], structure.lengths)[span]
    rigid_ends = sum_by(span, fixity * framed[:, None], count)[span]
    return (
        np.repeat(rigidities(structure), 2, axis=0)
        / length[:, None]
        * fixity
        * np.where(rigid_ends > 1.5, 1, 0.5)
    )


def end_restraints(structure: Structure, on_slab: Mask) -> EndRestraints:
    """`on_slab` (joints,) are those of a slab that the model has only as a floor load."""
    joints, lateral = structure.members.ends.ravel(), np.repeat(sideways(structure), 2, axis=0)
    outward, fixity = (structure.axes[:, None, 0] * [[1], [-1]]).reshape(-1, 3), _fixity(structure)
    own, other = _meeting_ends(structure)
    cosine = np.einsum("ni,ni->n", outward[own], outward[other])
    continued_by = np.full(len(joints), -1)
    continued_by[own[cosine < -_IN_LINE]] = other[cosine < -_IN_LINE]
    crossing = (np.abs(cosine) < _IN_LINE) & _anchored(structure)[other]
    own, other = own[crossing], other[crossing]

    spans = _floor_spans(structure, lateral)
    counts = spans[own] | structure.is_column[other // 2, None]

    across = np.where(counts, np.einsum("nai,ni->na", lateral[own], outward[other]), 0.0)
    by_members = sum_by(own, across[:, :, None] * across[:, None], len(joints))
    by_supports, by_floors = (
        np.einsum("nai,nij,nbj->nab", lateral, each[joints], lateral)
        for each in _held_directions(structure, on_slab)
    )
    holding = by_members + by_supports + np.where(spans[:, :, None] & spans[:, None], by_floors, 0.0)
    held = 1 / np.einsum("naa->na", np.linalg.inv(holding + _SLACK * np.eye(2))) > _HOLDS
    # A plane frame leaves out what holds it across its plane, which is taken to lie at the same joints.
    out_of_plane = np.abs(lateral) @ ~structure.freedoms[:3] > 0.9
    held |= out_of_plane & held.any(axis=1, keepdims=True)

    # Bending about one axis turns a member about the direction in which the other lets it move.
    turning = np.einsum("nai,nbi->nab", lateral[own, ::-1], lateral[other, ::-1]) ** 2
    of_members = np.einsum("nab,nb->na", turning, _span_stiffness(structure, continued_by, fixity)[other])
    of_members = np.where(counts, of_members, 0.0)
    of_joints = np.einsum("nai,ni->na", lateral[:, ::-1] ** 2, _support_stiffness(structure)[joints])
    of_joints += np.where(spans, _slab_stiffness(structure)[joints, None], 0.0)

    sizes = np.where(structure.is_column, np.minimum(structure.depths, structure.widths), structure.depths)
    shallowest = np.full((len(joints), 2), np.inf)
    np.minimum.at(shallowest, own, np.where(across**2 > _HOLDS, sizes[other // 2, None], np.inf))
    half_depth = np.where(np.isfinite(shallowest), shallowest / 2, 0.0)
    return EndRestraints(
        continued_by, held, sum_by(own, of_members, len(joints)) + of_joints, fixity < 1, half_depth
    )


def _held_directions(structure: Structure, on_slab: Mask) -> tuple[Floats, Floats]:
    """(joints, 3, 3): the sum of e·eᵀ over the directions e in which each is held.

    The first is by supports and links, and the second by plates and floor loads.
    """
    restrained, count = structure.supports.restrained[:, :3].astype(float), len(structure.joints.ids)
    for link in structure.links:
        restrained[np.append(link.joints, link.control)] += np.isin(np.arange(3), link.directions)
    held = restrained[:, :, None] * np.eye(3)
    for joint, axes in structure.supports.axes.items():
        held[joint] = axes.T @ held[joint] @ axes
    normals = np.repeat(structure.plate_frames[0][:, 2], 4, axis=0)
    by_floors = sum_by(
        structure.plates.corners.ravel(), np.eye(3) - normals[:, :, None] * normals[:, None], count
    )
    by_floors[on_slab] += np.diag(np.arange(3) != structure.up)
    return held, by_floors


def _support_stiffness(structure: Structure) -> Floats:
    """(joints, 3): the like of EI/L that supports give, about each global axis."""
    supports = structure.supports
    stiffness = np.where(supports.fixed[:, 3:], 1e30, supports.springs[:, 3:] / 6)
    stiffness[:, ~structure.freedoms[3:]] = 0.0
    return stiffness


def _slab_stiffness(structure: Structure) -> Floats:
    """(joints,). Two plates stand for a beam on one side: a strip of slab a quarter of its span wide."""
    plates, floors = structure.plates, structure.plate_slope_cosines > 0.5
    strips = np.nan_to_num(plates.material.E * plates.thickness.min(axis=1) ** 3 / 96)[
        floors & ~plates.membrane_only
    ]
    corners = plates.corners[floors & ~plates.membrane_only]
    return sum_by(corners.ravel(), np.repeat(strips, 4), len(structure.joints.ids))
