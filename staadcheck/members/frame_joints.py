"""The joints at the ends of columns, with the beams that can yield there."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Rows, expand_ranges
from staadcheck.concrete.ductile import DuctileFrame, JointFaces
from staadcheck.members.restraint import sideways
from staadcheck.model.sections import Shape
from staadcheck.model.structure import Behaviour, Structure
from staadcheck.records import record

_COVERS = 0.75  # of a face, to confine it
_SAME_FLOOR = 500.0  # mm
_LEAST_STOREY = 2400.0  # mm


@record
class BeamHinges:
    """The cage at each member's two ends. Fields are (member ends, 2), by the `Face` in tension.

    They are zero where an earthquake makes no hinge, and NaN where the cage is not known.
    """

    strength: Floats  # N·mm: nominal, or IS 456's moment of resistance
    overstrength: Floats  # N·mm: what the frame's rules take it to reach
    yield_force: Floats  # N, As·fy
    frame: DuctileFrame
    longest_span: float  # mm between joints, of those that have a hinge


@record
class ColumnJoints(Rows):
    """Fields are (members, 2 ends, 2 axes of bending) unless marked, for the worse sense of sway."""

    beam_strength: Floats  # N·mm, of the beams on both sides
    beam_overstrength: Floats
    sway_moments: Floats  # (members, 2, 2, 2 senses): `beam_overstrength` in each
    bar_force: Floats  # (members, 2, 2, 2) N, of the top bars on one side and the bottom bars on the other
    beam_width: Floats  # mm
    beam_depth: Floats  # mm, of the deepest that has a hinge here
    eccentricity: Floats  # mm, of such a beam from the column's axis
    to_face: Floats  # mm along the column, from the joint to the farthest face of that direction's beams
    confined: Floats  # (members, 2, 2) how many of that direction's two faces a beam covers
    sides: Floats  # how many of them have a beam
    half_depth: Floats  # (members, 2) mm: the greater `to_face`
    next_column: Indices  # (members, 2); -1 where there is none
    next_axis: Indices  # its axis that bends with this one
    is_top: Mask  # (members, 2)

    def faces(self, axis: int) -> JointFaces:
        return JointFaces(
            self.confined.sum(axis=2),
            self.confined[..., axis] == 2,
            self.confined[..., 1 - axis] == 2,
            self.sides[..., axis] == 2,
            self.next_column >= 0,
        )


def building_height(structure: Structure) -> float:
    return float(np.ptp(structure.joints.xyz[structure.members.ends, structure.up]))


def storey_count(structure: Structure) -> int:
    """The floors that columns carry. A plinth, a stair's landings and its head room are none."""
    ends, height = structure.members.ends, structure.joints.xyz[:, structure.up]
    joints = np.sort(height[np.intersect1d(ends[structure.is_column], ends[~structure.is_column])])
    floors = np.split(joints, np.flatnonzero(np.diff(joints) > _SAME_FLOOR) + 1)
    most, below, count = max(map(len, floors)), height[ends].min(), 0
    for floor in floors:
        if 2 * len(floor) > most and floor[-1] - below >= _LEAST_STOREY:
            below, count = floor[-1], count + 1
        elif 2 * len(floor) > most and floor is floors[0]:
            below = floor[-1]
    return count


def column_joints(structure: Structure, hinges: BeamHinges) -> ColumnJoints:
    members, joints, count = structure.members, structure.members.ends.ravel(), 2 * len(structure.members.ids)
    lateral, upright = (
        np.repeat(sideways(structure), 2, axis=0),
        np.repeat(structure.is_column & members.active, 2),
    )
    ends = np.flatnonzero(np.repeat(members.active, 2))
    ends = ends[np.argsort(joints[ends], kind="stable")]
    own, other = expand_ranges(
        *(np.searchsorted(joints[ends], joints[upright], side) for side in ("left", "right"))
    )
    own, other = np.flatnonzero(upright)[own], ends[other]

    next_column, next_axis = np.full(count, -1), np.tile([0, 1], (count, 1))
    stacked = upright[other] & (other // 2 != own // 2)
    next_column[own[stacked]] = other[stacked] // 2
    turned = np.einsum("ni,ni->n", lateral[own[stacked], 0], lateral[other[stacked], 0]) ** 2 < 0.5
    next_axis[own[stacked][turned]] = 1, 0

    is_beam = (
        ~upright[other] & (members.material.concrete & (members.behaviour == Behaviour.FRAME))[other // 2]
    )
    own, other = own[is_beam], other[is_beam]
    outward = structure.axes[other // 2, 0] * np.where(other % 2, -1, 1)[:, None]
    cosine = np.einsum("nai,ni->na", lateral[own], outward)

    def by_sway(values: Floats) -> Floats:
        """One sense hogs the beams on one side, and sags those on the other."""
        totals = np.zeros((count, 2, 2))
        for sense, hogged in enumerate((cosine > 0, cosine < 0)):
            share = np.abs(cosine) * np.where(hogged, values[other, 1:], values[other, :1])
            np.add.at(totals[..., sense], own, np.where(np.abs(cosine) > 0.1, share, 0.0))
        return totals.reshape(-1, 2, 2, 2)

    axis = np.abs(cosine).argmax(axis=1)
    side = (cosine[np.arange(len(own)), axis] > 0).astype(int)

    def largest_on_face(values: Floats) -> Floats:
        """(members, ends, axes, sides) from a value for each beam at each column's end."""
        found = np.zeros((count, 2, 2))
        np.maximum.at(found, (own, axis, side), values)
        return found.reshape(-1, 2, 2, 2)

    webs = np.array([*(min(each.width, each.web_width or np.inf) for each in structure.sections), 0.0])
    web, depth = webs[members.section[other // 2]], structure.depths[other // 2]
    yields = hinges.strength[other].max(axis=1) != 0
    offsets = members.offsets.reshape(-1, 3)
    shift = offsets[other] - offsets[own]
    inward = structure.axes[own // 2, 0] * np.where(own % 2, -1, 1)[:, None]
    to_face = largest_on_face(depth / 2 + np.einsum("ni,ni->n", offsets[other], inward)).max(axis=3)
    aside = np.abs(np.einsum("ni,ni->n", shift, lateral[own, 1 - axis]))

    on_face, deep = largest_on_face(web), largest_on_face(depth)
    widths = np.where(structure.has_shape(Shape.CIRCLE), structure.depths, structure.widths)
    face_width = np.column_stack([widths, structure.depths])[:, None, :, None]
    covered = (on_face >= _COVERS * face_width) & (deep >= _COVERS * deep.max(axis=(2, 3), keepdims=True))
    height, moments = structure.joints.xyz[members.ends, structure.up], by_sway(hinges.overstrength)
    return ColumnJoints(
        beam_strength=by_sway(hinges.strength).max(axis=3),
        beam_overstrength=moments.max(axis=3),
        sway_moments=moments,
        bar_force=by_sway(hinges.yield_force),
        beam_width=np.where(on_face > 0, on_face, np.inf).min(axis=3),
        beam_depth=largest_on_face(np.where(yields, depth, 0.0)).max(axis=3),
        eccentricity=largest_on_face(np.where(yields, aside, 0.0)).max(axis=3),
        to_face=to_face,
        confined=((on_face > 0) & covered).sum(axis=3),
        sides=(on_face > 0).sum(axis=3),
        half_depth=to_face.max(axis=2),
        next_column=next_column.reshape(-1, 2),
        next_axis=next_axis.reshape(-1, 2, 2),
        is_top=height > height[:, ::-1],
    )
