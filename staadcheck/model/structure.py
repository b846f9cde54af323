"""The structure that an analysis sees. Arrays refer to joints and members by row, not by number."""

from enum import IntEnum, StrEnum
from functools import cached_property

import numpy as np

from staadcheck.arrays import Counts, Floats, Indices, Mask, Numbers
from staadcheck.findings import Finding
from staadcheck.model.geometry import local_axes, plate_axes_and_areas
from staadcheck.model.sections import Properties, Section, Shape
from staadcheck.records import record

DIRECTIONS = ("FX", "FY", "FZ", "MX", "MY", "MZ")
COLUMN_SLOPE = 0.7  # the sine of the slope above which a member is a column


class StructureType(StrEnum):
    """The word after STAAD on the first line, which says what freedoms a joint has."""

    SPACE = "SPACE"
    PLANE = "PLANE"
    FLOOR = "FLOOR"
    TRUSS = "TRUSS"


class Behaviour(IntEnum):
    """What a member carries: everything, axial force alone, or axial force of one sign."""

    FRAME = 0
    TRUSS = 1
    TENSION = 2
    COMPRESSION = 3


class SpringAction(IntEnum):
    """When a support's spring acts. It is in compression when its joint moves the negative way."""

    BOTH_WAYS = 0
    TENSION = 1
    COMPRESSION = 2
    WITH_Y = 3  # both ways, until the spring along Y at the same joint goes slack


class Drilling(IntEnum):
    """How a plate resists the turning of its corners in its own plane."""

    NORMAL = 0
    IGNORED = 1
    RIGID = 2  # its corners turn together


@record
class Joints:
    """A row for each joint."""

    ids: Numbers
    xyz: Floats  # (joints, 3) mm
    lines: Numbers  # of the input


@record
class Materials:
    """The material of each member, or of each plate. Every field has one value for each."""

    E: Floats  # MPa; NaN where none was given
    G: Floats  # MPa
    poisson: Floats
    density: Floats  # N/mm³
    alpha: Floats  # strain per degree
    strength: Floats  # MPa, from STRENGTH FCU, which no design uses; NaN where none was given
    concrete: Mask
    lines: Numbers  # where E was given


@record
class Members:
    """A row for each member."""

    ids: Numbers
    ends: Indices  # (members, 2) joint rows
    lines: Numbers
    section: Indices  # row of Structure.sections, -1 for none
    material: Materials
    beta: Floats  # radians
    offsets: Floats  # (members, 2, 3) mm, global
    cracked: Floats  # (members, 4) factors on ax, ix, iy, iz
    seismic_cracked: Floats  # (members, 4) likewise, for the earthquake cases of IS 1893:2016 alone
    end_springs: Floats  # (members, 12) local, N/mm and N·mm/rad; inf is rigid, 0 is released
    partial_releases: Floats  # (members, 12) the share of the end's stiffness that is released
    behaviour: Counts  # values of Behaviour
    active: Mask


@record
class Plates:
    """A row for each plate element."""

    ids: Numbers
    corners: Indices  # (plates, 4) joint rows; a triangle repeats its third
    lines: Numbers
    thickness: Floats  # (plates, 4) mm, NaN where none was given
    material: Materials
    membrane_only: Mask
    releases: Mask  # (plates, 4, 6) along and about the local axes, at each corner
    offsets: Floats  # (plates, 4, 3) mm, global
    drilling: Counts  # values of Drilling
    stiff: Mask  # False for a plate that only passes its loads on

    @property
    def triangular(self) -> Mask:
        return self.corners[:, 2] == self.corners[:, 3]

    @property
    def mean_thickness(self) -> Floats:
        """(plates,) mm."""
        return np.where(self.triangular, self.thickness[:, :3].mean(axis=1), self.thickness.mean(axis=1))

    @property
    def stiff_corners(self) -> Indices:
        """The rows of `corners` for the plates that have stiffness."""
        return self.corners[self.stiff]


@record
class Supports:
    """The restraint at every joint, in the six `DIRECTIONS`."""

    fixed: Mask  # (joints, 6)
    springs: Floats  # (joints, 6) N/mm and N·mm/rad
    axes: dict[int, Floats]  # (3, 3) of each inclined support, by joint row
    on_mat: Mask  # (joints,) those of a mat on soil springs
    spring_actions: Counts  # (joints, 3) values of SpringAction, for the springs along each axis

    @property
    def restrained(self) -> Mask:
        """(joints, 6): fixed, or on a spring."""
        return self.fixed | (self.springs > 0)


@record
class RigidLink:
    """Joints that follow a control joint as a rigid body in some directions."""

    control: int
    joints: Indices
    directions: tuple[int, ...]
    line: int
    diaphragm: bool = False


@record
class Structure:
    """Geometry, sections, materials and restraints: all that sets the stiffness."""

    kind: StructureType
    up: int  # 1 for Y, 2 for Z. A section's depth lies along the local axis of the same number
    joints: Joints
    members: Members
    plates: Plates
    sections: tuple[Section, ...]
    supports: Supports
    links: tuple[RigidLink, ...]
    shear_deformation: bool
    obstacles: tuple[Finding, ...]  # what keeps this structure from being solved

    @cached_property
    def end_points(self) -> Floats:
        """(members, 2, 3) mm: the joints, moved by any offsets."""
        return self.joints.xyz[self.members.ends] + self.members.offsets

    @cached_property
    def lengths(self) -> Floats:
        """(members,) mm, between the end points."""
        return np.linalg.norm(self.end_points[:, 1] - self.end_points[:, 0], axis=1)

    @cached_property
    def axes(self) -> Floats:
        """(members, 3, 3): local x, y and z as rows, in global terms."""
        return local_axes(self.end_points[:, 1] - self.end_points[:, 0], self.members.beta, self.up)

    @cached_property
    def is_column(self) -> Mask:
        """Members that stand steeper than `COLUMN_SLOPE`, whatever the design block calls them."""
        return np.abs(self.axes[:, 0, self.up]) > COLUMN_SLOPE

    @cached_property
    def properties(self) -> Floats:
        """(members, 6): the uncracked `Properties`; zeros where a member has no section."""
        return np.array([*(s.properties for s in self.sections), Properties()])[self.members.section]

    @cached_property
    def depths(self) -> Floats:
        """(members,) YD in mm; zero where a member has no section."""
        return np.array([*(s.depth for s in self.sections), 0.0])[self.members.section]

    @cached_property
    def widths(self) -> Floats:
        """(members,) ZD in mm; zero where a member has no section."""
        return np.array([*(s.width for s in self.sections), 0.0])[self.members.section]

    def has_shape(self, *shapes: Shape) -> Mask:
        """(members,): whose section is one of these."""
        return np.array([*(s.shape in shapes for s in self.sections), False])[self.members.section]

    @cached_property
    def plate_points(self) -> Floats:
        """(plates, 4, 3) mm: the corner joints, moved by any offsets."""
        return self.joints.xyz[self.plates.corners] + self.plates.offsets

    @cached_property
    def plate_frames(self) -> tuple[Floats, Floats]:
        """The plates' local axes (plates, 3, 3) and their areas (plates,) in mm²."""
        return plate_axes_and_areas(self.plate_points)

    @cached_property
    def plate_slope_cosines(self) -> Floats:
        """(plates,): 1 for a floor and 0 for a wall."""
        return np.abs(self.plate_frames[0][:, 2, self.up])

    @cached_property
    def freedoms(self) -> Mask:
        """Which of a joint's six directions this type of structure uses."""
        across = 3 - self.up
        used = {
            StructureType.SPACE: range(6),
            StructureType.PLANE: (0, self.up, 3 + across),
            StructureType.FLOOR: (self.up, 3, 3 + across),
            StructureType.TRUSS: (0, 1, 2),
        }[self.kind]
        return np.isin(np.arange(6), used)

    @cached_property
    def size(self) -> float:
        """The largest overall dimension, mm."""
        return max(float(np.ptp(self.joints.xyz, axis=0).max(initial=0.0)), 1.0)
