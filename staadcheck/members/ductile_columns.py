"""What an earthquake asks of columns when their beams yield."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Rows
from staadcheck.members.column_lengths import ColumnLengths
from staadcheck.members.frame_joints import BeamHinges, ColumnJoints, building_height
from staadcheck.members.load_paths import wall_corners
from staadcheck.members.restraint import rigidities
from staadcheck.model.structure import Structure
from staadcheck.records import record

_LONG_SPAN, _TALL_STOREY = 5000.0, 4000.0  # mm: IS 13920:1993 7.1.2


@record
class EarthquakeDemands(Rows):
    """Fields are (columns, 2 ends, 2 axes) unless marked, in N and mm."""

    joints: ColumnJoints
    share: Floats  # of the beams' moment, as against the next column: by their sections
    storey_height: Floats  # between the middles of the two columns
    delivered: Floats  # (columns, 2 axes, 2): ΣM of the beams at both ends of its unsupported length
    delivered_share: Floats  # (columns, 2 axes, 2); this and the next are for those ends too
    delivered_height: Floats
    clear: Floats  # (columns, 2 axes), between the deepest beams
    clear_share: Floats  # (columns, 2 axes) of the length between joints
    confined: Floats  # (columns, 2) from its start and from its end; zero or less where none of it is
    zone_step: Floats  # (columns,), as are the rest
    in_frame: Mask  # false for a beam that has a column's cage and no hinge
    storeys: Floats  # this and the next two are of the building
    height: Floats
    long_members: Mask


def _under_a_wall(structure: Structure, piece: Indices) -> Mask:
    """(members,): columns that carry a wall which stops at their top."""
    height, ends = structure.joints.xyz[:, structure.up], structure.members.ends
    walls = wall_corners(structure)
    upper = height[walls] > height[walls].mean(axis=1, keepdims=True)
    top = ends[np.arange(len(ends)), height[ends].argmax(axis=1)]
    carries = structure.is_column & np.isin(top, np.setdiff1d(walls[~upper], walls[upper]))
    return np.isin(piece, piece[carries])


def _confined(structure: Structure, lengths: ColumnLengths, reach: Floats) -> Floats:
    """(members, 2). `reach` (members, axes, 2) is from each end of the unsupported length."""
    # From each end of the member to each end of its length, counting only the one that lies beyond it.
    places = lengths.places[..., None]
    distance = np.abs(places - [0, 1]) * lengths.between_joints[..., None, None]
    beyond = np.abs(places - [0, 1]) < np.abs(places[:, :, ::-1] - [0, 1])
    confined = np.where(beyond, reach[:, :, None] - distance, 0.0).max(axis=(1, 3))
    return np.where(_under_a_wall(structure, lengths.piece)[:, None], structure.lengths[:, None], confined)


def earthquake_demands(
    structure: Structure, lengths: ColumnLengths, joints: ColumnJoints, storeys: int, hinges: BeamHinges
) -> EarthquakeDemands:
    """For every member of the structure."""
    h, b = structure.depths, np.where(structure.widths > 0, structure.widths, structure.depths)
    has_next, of_next = joints.next_column[..., None] >= 0, (joints.next_column[..., None], joints.next_axis)
    between, outer = lengths.between_joints, (*np.divmod(lengths.outer_ends, 2), lengths.outer_axes)

    def shared_by(values: Floats) -> Floats:
        return values[:, None] / np.maximum(values[:, None] + np.where(has_next, values[of_next], 0.0), 1.0)

    share = shared_by(np.column_stack([b * h * h, h * b * b]))
    # A short column draws more of the beams' moment than its section alone would.
    drawn = np.maximum(share, shared_by(rigidities(structure) / between))
    height = (between[:, None] + np.where(has_next, between[of_next], between[:, None])) / 2
    clear = np.clip(between - joints.to_face[outer].sum(axis=2), between / 10, lengths.clear)
    to_faces = joints.half_depth[outer[:2]]
    sixth = (between - to_faces.sum(axis=2)) / 6
    beyond_face = np.maximum(np.maximum(h, b)[:, None], np.maximum(sixth, hinges.frame.least_confined))

    # A beam's own hinges are not known where it has a column's cage, and NaN leaves it unchecked.
    own = np.where(structure.is_column, 0.0, hinges.strength.reshape(len(h), -1).sum(axis=1))
    tall = (lengths.clear[structure.is_column] > _TALL_STOREY).any()
    return EarthquakeDemands(
        joints,
        share,
        storey_height=height,
        delivered=np.where(own[:, None, None] == 0, joints.beam_overstrength[outer], np.nan),
        delivered_share=drawn[outer],
        delivered_height=np.minimum(height[outer], between[..., None]),
        clear=clear,
        clear_share=clear / between,
        confined=_confined(structure, lengths, beyond_face[..., None] + to_faces),
        zone_step=np.full(len(h), hinges.frame.zone_step),
        in_frame=structure.is_column | (own != 0),
        storeys=np.full(len(h), float(storeys)),
        height=np.full(len(h), building_height(structure)),
        long_members=np.full(len(h), tall or hinges.longest_span > _LONG_SPAN),
    )


def touches_confined(demands: EarthquakeDemands, lengths: Floats, start: Floats, end: Floats) -> Mask:
    """Of a stretch in each column."""
    return (start < demands.confined[:, 0] - 1.0) | (end > lengths - demands.confined[:, 1] + 1.0)


def confined_lengths(demands: EarthquakeDemands) -> Floats:
    """(columns, 2), rounded up for the drawings."""
    step = demands.zone_step[:, None]
    return np.ceil(np.maximum(demands.confined, 0.0) / step - 1e-9) * step
