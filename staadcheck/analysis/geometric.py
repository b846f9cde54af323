"""What axial force does to the bending of members: their geometric stiffness, and their own bowing."""

import numpy as np

from staadcheck.analysis import prismatic
from staadcheck.analysis.frames import Frames
from staadcheck.analysis.prismatic import XY_PLANE, XZ_PLANE
from staadcheck.analysis.rigidities import pin_ended
from staadcheck.arrays import Floats, Mask, sum_by
from staadcheck.findings import Finding, ids, named
from staadcheck.loads.plain import SpanLoads, Unsolvable
from staadcheck.records import record

_PLANES = (XZ_PLANE, XY_PLANE)  # in the order of their moments, MY and MZ
# For slopes measured from the chord at the two ends of a cubic.
_FLEXIBILITY = np.array([[2, -1], [-1, 2]]) / 6  # slopes from moments, times L/EI
_SOFTENING = np.array([[4, -1], [-1, 4]]) / 30  # moments from slopes, times P·L
_CLAMPED_BUCKLING = 4 * np.pi**2  # P·L²/EI


@record
class Bowing:
    """How the axial force on each deflected member adds to MY and MZ along it."""

    # (members, 2, 3): from the cubic through its ends, as coefficients of x, x², x³.
    from_ends: Floats
    # (members, 2) per mm²: P/EI, amplified. It acts on the deflection that the cubic leaves out.
    within: Floats


@record
class _HeldLoads:
    """The moments at the two ends of clamped members, in the sense of the slope. All are (members, 2, 2)."""

    first_order: Floats  # N·mm, by plane and end
    growth: Floats  # N·mm for each unit of P·L²/EI


class GeometricMembers:
    """The members under one set of span loads.

    They bend between their ends with `small_delta` (P-δ), and stay straight without it (P-Δ alone).
    """

    def __init__(self, frames: Frames, spans: SpanLoads, small_delta: bool) -> None:
        self.frames = frames
        self.small_delta = small_delta
        self.length = frames.structure.lengths
        self.held = _held_loads(spans, self.length)
        self.compliance = _compliance(frames)
        self.release_turns = [_release_turns(frames, k) for k in range(len(_PLANES))]

    def forces(self, compression: Floats, movements: Floats) -> tuple[Floats, Bowing]:
        """(members, 12) local end forces, from (members,) N and the joints' (members, 12) local movements."""
        length = self.length
        movements = movements.copy()
        self.frames.releases.apply_to_movements(movements)
        end_forces = np.zeros_like(movements)
        from_ends = np.zeros((len(length), 2, 3))
        load_ratio = self._load_ratio(compression)
        amplified = load_ratio / (1 - load_ratio / _CLAMPED_BUCKLING)
        for k, (freedoms, sign) in enumerate(_PLANES):
            chord = (movements[:, freedoms[2]] - movements[:, freedoms[0]]) / length
            growth = amplified[:, k, None] * self.held.growth[:, k]
            slopes = np.zeros((len(length), 2))
            if self.small_delta:
                slopes = sign * movements[:, freedoms[1::2]] - chord[:, None]
                self._turn_released_ends(slopes, k, load_ratio[:, k], self.held.first_order[:, k] + growth)
            start, end = (growth - (compression * length)[:, None] * slopes @ _SOFTENING).T
            shear = compression * chord + (start + end) / length
            end_forces[:, freedoms] = np.column_stack([shear, sign * start, -shear, sign * end])
            a, b = slopes.T
            deflection = np.column_stack([chord + a, -(2 * a + b) / length, (a + b) / length**2])  # x, x², x³
            from_ends[:, k] = sign * compression[:, None] * deflection
        self.frames.releases.apply_to_forces(end_forces)
        return end_forces, Bowing(from_ends, amplified / length[:, None] ** 2)

    def require_stable(self, compression: Floats) -> None:
        """Raises `Unsolvable` where a member buckles between its joints, which their sway does not show."""
        load_ratio = self._load_ratio(compression)
        buckled: Mask = load_ratio.max(axis=1) >= _CLAMPED_BUCKLING
        released = self.frames.releases.members
        for k, turns in enumerate(self.release_turns):
            matrix = _release_matrix(turns, load_ratio[released, k])
            buckled[released] |= (np.linalg.det(matrix) <= 0) | (np.einsum("nii->n", matrix) <= 0)
        if buckled.any():
            members = ids(self.frames.structure.members.ids[buckled])
            message = f"the structure is unstable: P-Delta buckles {named('member', members)} between joints"
            help = "use a stiffer section, or MEMBER TENSION for a brace that is meant to go slack"
            raise Unsolvable(Finding("unstable-structure", "error", message, members=members, help=help))

    def _load_ratio(self, compression: Floats) -> Floats:
        """(members, 2): P·L²/EI in each plane."""
        if not self.small_delta:
            return np.zeros_like(self.compliance)
        return (compression * self.length**2)[:, None] * self.compliance

    def _turn_released_ends(self, slopes: Floats, k: int, load_ratio: Floats, held: Floats) -> None:
        """Add to (members, 2) `slopes` what the span loads and the axial force turn a released end by."""
        rows = self.frames.releases.members
        turns = self.release_turns[k]
        flexibility = (self.length * self.compliance[:, k])[rows, None, None]
        first_order = slopes[rows, :, None] + flexibility * turns @ held[rows, :, None]
        slopes[rows] = np.linalg.solve(_release_matrix(turns, load_ratio[rows]), first_order)[:, :, 0]


def member_geometric_stiffness(members: GeometricMembers, compression: Floats) -> Floats:
    """(members, 12, 12) global. `members` must carry no span loads."""
    unit_movements = (np.tile(unit, (len(compression), 1)) for unit in np.eye(12))
    local = np.stack([members.forces(compression, unit)[0] for unit in unit_movements], axis=-1)
    local = (local + local.transpose(0, 2, 1)) / 2  # a released taper leaves it slightly unsymmetrical
    transform = members.frames.transform
    return transform.transpose(0, 2, 1) @ local @ transform


def _release_turns(frames: Frames, k: int) -> Floats:
    """(released, 2, 2): how far the ends turn at their releases under clamped moments, times EI/L."""
    rows, rigidities = frames.releases.members, frames.rigidities
    ei, ga = ((rigidities.EIy, rigidities.GAz), (rigidities.EIz, rigidities.GAy))[k]
    shear = (ei / (ga * frames.structure.lengths**2))[rows, None, None]
    rotations = _PLANES[k].freedoms[1::2]
    condensation = frames.releases.condensation[:, rotations[:, None], rotations]
    return (_FLEXIBILITY + shear) @ (condensation - np.eye(2))


def _release_matrix(turns: Floats, load_ratio: Floats) -> Floats:
    """(released, 2, 2), from the end slopes to their first-order values. It is singular at buckling."""
    return np.eye(2) + load_ratio[:, None, None] * turns @ _SOFTENING


def _compliance(frames: Frames) -> Floats:
    """(members, 2): 1/EI for MY and MZ. Zero for a bar, and in a plane that the model does not bend in."""
    structure = frames.structure
    has_inertia = structure.properties[:, 2:4] > 0
    if structure.up == 2:  # the section's depth lies along local z
        has_inertia = has_inertia[:, ::-1]
    in_model = np.abs(structure.axes[:, 1:]) @ structure.freedoms[3:] > 0.5
    bends = has_inertia & in_model & ~pin_ended(structure)[:, None]
    return np.where(bends, 1 / np.column_stack([frames.rigidities.EIy, frames.rigidities.EIz]), 0.0)


def _held_loads(spans: SpanLoads, lengths: Floats) -> _HeldLoads:
    """By reciprocity the growth is each load's work on the change that compression makes to Hermite's cubic.

    For a unit slope at the start that change is L·t²(1 - t)²(4 - 3t)/60, times P·L²/EI.
    """
    member, x, values = spans.as_points(4)
    t = x / lengths[member]
    clamped, clamped_slope = t**2 * (1 - t) ** 2, 2 * t * (1 - t) * (1 - 2 * t)
    skew = np.array([4 - 3 * t, -1 - 3 * t]) / 60
    deflection = lengths[member] * clamped * skew
    slope = clamped_slope * skew - clamped / 20
    fixed_end = prismatic.fixed_end_forces(spans, lengths)
    first_order, growth = [], []
    for freedoms, sign in _PLANES:
        work = values[:, freedoms[0]] * deflection + sign * values[:, freedoms[1]] * slope
        first_order.append(sign * fixed_end[:, freedoms[1::2]])
        growth.append(-sum_by(member, work.T, len(lengths)))
    return _HeldLoads(np.stack(first_order, axis=1), np.stack(growth, axis=1))
