"""The ends of spans at which an earthquake can make a hinge, and the columns there."""

import numpy as np

from staadcheck.arrays import Floats, Mask
from staadcheck.members.lines import ends_in_line
from staadcheck.members.orientation import Orientation
from staadcheck.members.restraint import sideways
from staadcheck.members.spans import Spans
from staadcheck.model.sections import Shape
from staadcheck.model.structure import Behaviour, Structure
from staadcheck.records import record


@record
class FrameEnds:
    """Every field is (spans, 2), in mm."""

    hinges: Mask  # rigidly joined to a column, a wall or a fixed support, and not of a cantilever
    faces: Floats  # the place in the span of each support's face
    column_depth: Floats  # along the span; infinite without a column
    column_width: Floats
    least_side: Floats  # of the columns above and below
    continues: Mask  # a beam goes on beyond the column

    @property
    def in_frame(self) -> Mask:
        """(spans,)."""
        return self.hinges.sum(axis=1) > 0


def frame_ends(
    structure: Structure, orientation: Orientation, spans: Spans, face_distances: Floats
) -> FrameEnds:
    """A face is at the side of the column. SFACE and EFACE, which may be typed to move the section for
    shear, count only where there is none."""
    members, count = structure.members, len(structure.joints.ids)
    member, end = np.divmod(spans.outer_ends, 2)
    joint, along = members.ends[member, end], structure.axes[member, 0]

    # The column below stands for the joint, and failing that the one above.
    upright, height = (
        np.flatnonzero(structure.is_column & members.active),
        structure.joints.xyz[:, structure.up],
    )
    feet_first = np.take_along_axis(
        members.ends[upright], np.argsort(height[members.ends[upright]], axis=1), axis=1
    )
    column_at = np.full(count, -1)
    column_at[feet_first[:, 0]] = upright
    column_at[feet_first[:, 1]] = upright
    column = column_at[joint]
    widths = np.where(structure.has_shape(Shape.CIRCLE), structure.depths, structure.widths)
    h, b = structure.depths[column], widths[column]
    along_h = np.einsum("sei,sei->se", sideways(structure)[column, 0], along) ** 2 > 0.5
    concrete = (column >= 0) & (h * b > 0) & members.material.concrete[column]
    depth, width = (
        np.where(concrete, size, np.inf) for size in (np.where(along_h, h, b), np.where(along_h, b, h))
    )

    least_side, sides = np.full(count, np.inf), np.minimum(structure.depths, widths)
    sized = upright[(sides > 0)[upright] & members.material.concrete[upright]]
    np.minimum.at(least_side, members.ends[sized], sides[sized, None])

    walls = structure.plates.corners[structure.plate_slope_cosines < 0.5]
    turning = np.abs(np.cross(along, np.eye(3)[structure.up]))
    held = (
        (column >= 0)
        | np.isin(joint, walls)
        | ((turning * structure.supports.restrained[joint, 3:]).sum(axis=2) > 0.5)
    )
    continues = np.isin(spans.outer_ends, ends_in_line(structure))
    moment = 6 * end + 6 - orientation.vertical_axis[member]
    rigid = (members.end_springs[member, moment] > 0) & (members.behaviour[member] == Behaviour.FRAME)
    offset = np.abs(np.einsum("sei,sei->se", members.offsets[member, end], along))
    to_face = np.maximum(np.where(concrete, depth / 2 - offset, face_distances), 0.0)
    to_face = np.minimum(to_face, 0.45 * spans.length[:, None])
    faces = np.column_stack([to_face[:, 0], spans.length - to_face[:, 1]])
    return FrameEnds(
        held & rigid & ~spans.cantilever[:, None], faces, depth, width, least_side[joint], continues
    )
