"""The load of an unmeshed slab, taken off its plates' corners and put on the beams that carry it.

Each part of an even load goes to the nearest beam, wall or column, which in a rectangle gives 45° lines.
A load that varies over a plate, or covers a part of it, is shared as `slab_strips` says.
"""

from dataclasses import field, replace
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from staadcheck.arrays import Floats, Indices, connected_groups, kd_tree, sum_by
from staadcheck.loads.plain import Loads, SpanLoads, along_global
from staadcheck.loads.plate_loads import corner_pressures, directions, loaded_parts
from staadcheck.loads.plate_shapes import CELL, PlateParts, cell_size, parts_of
from staadcheck.loads.slab_contact import Contacts, beam_contacts, floor_plates, passed_by, wall_joints
from staadcheck.loads.slab_strips import (
    STRIPS,
    SlabExtent,
    SlabForces,
    as_span_loads,
    by_lever_rule,
    fractions_along,
)
from staadcheck.model.loading import LoadItem, PlatePressure, Spread
from staadcheck.model.structure import Structure
from staadcheck.records import record

if TYPE_CHECKING:
    from scipy.spatial import KDTree

# Within a cell: symmetrical, and off its diagonals, where two beams would be equally near.
_IN_CELL = 0.5 + np.array([(a, b) for a, b in product((-3, -1, 1, 3), repeat=2) if abs(a) != abs(b)]) / 8


@record
class _Bearings:
    """The beams, columns, walls and supports under the floor plates."""

    structure: Structure
    contacts: Contacts

    @cached_property
    def slab_of(self) -> Indices:
        """(plates,): a number that floor plates share if they are joined."""
        corners = self.structure.plates.corners
        floors = corners[floor_plates(self.structure)]
        edges = np.column_stack([floors[:, :-1].ravel(), floors[:, 1:].ravel()])
        return connected_groups(edges, len(self.structure.joints.ids))[corners[:, 0]]

    def nearest_member(self, xyz: Floats, plates: Indices) -> Indices:
        """(points,): the nearest beam under the same slab; -1 where a column, wall or support is nearer."""
        tree, member = self._places
        return member[tree.query(self._slab_by_slab(xyz, plates))[1]]

    @cached_property
    def _places(self) -> tuple["KDTree", Indices]:
        structure, contacts = self.structure, self.contacts
        floors, corners = floor_plates(structure), structure.plates.corners
        bearing = structure.supports.restrained[:, structure.up].copy()
        bearing[structure.members.ends[structure.is_column]] = True
        bearing[wall_joints(structure)] = True
        bearing[structure.members.ends[contacts.member]] = False  # the beam stands for it
        plate, corner = np.nonzero(bearing[corners[floors]])
        places = np.concatenate([contacts.xyz, structure.joints.xyz[corners[floors[plate], corner]]])
        tree = kd_tree(self._slab_by_slab(places, np.concatenate([contacts.plate, floors[plate]])))
        return tree, np.concatenate([contacts.member, np.full(len(plate), -1)])

    def _slab_by_slab(self, xyz: Floats, plates: Indices) -> Floats:
        """A fourth coordinate keeps one floor from another."""
        return np.column_stack([xyz, 2 * self.structure.size * self.slab_of[plates]])


@record
class MovedLoad:
    """The part of one uneven load that goes to the members that the slab passes by."""

    on_beams: SpanLoads
    off_corners: Floats  # (joints,) N, upward


@record
class SlabShares:
    """What loads on the plates do. Every matrix has a column for a unit pressure on each plate."""

    members: Indices  # that the slab passes by
    plates: Indices  # of the slabs over those
    at_start: sparse.csr_array  # (members·strips, plates) mm, the tributary width
    at_end: sparse.csr_array
    at_corners: sparse.csr_array  # (joints, plates) mm², of the area that goes to those members
    bearings: _Bearings
    _moved: dict[PlatePressure, MovedLoad] = field(default_factory=dict)

    def moved(self, item: PlatePressure) -> MovedLoad:
        """For a load that is not uniform. Raises `Unsolvable` if it misses its plates."""
        if item not in self._moved:
            self._moved[item] = self._move(
                replace(item, plates=item.plates[np.isin(item.plates, self.plates)])
            )
        return self._moved[item]

    def _move(self, item: PlatePressure) -> MovedLoad:
        structure = self.bearings.structure
        forces, probes = _slab_forces(item, structure)
        nearest = self.bearings.nearest_member(probes, forces.plate)
        forces = forces.take(nearest >= 0)
        shares = by_lever_rule(structure, self._extent, forces, nearest[nearest >= 0])
        shares = shares.take(np.isin(shares.member, self.members))
        forces = forces.take(shares.part)
        upward = forces.upward * shares.share
        apart = forces.plate if item.place else np.zeros_like(forces.plate)
        off_corners = sum_by(
            structure.plates.corners[forces.plate].ravel(),
            (upward[:, None] * forces.to_corners).ravel(),
            len(structure.joints.ids),
        )
        return MovedLoad(as_span_loads(structure, shares, upward, apart), off_corners)

    @cached_property
    def _extent(self) -> SlabExtent:
        structure = self.bearings.structure
        corners = structure.joints.xyz[structure.plates.corners[self.plates]]
        cells = parts_of(corners, structure.plate_frames[1][self.plates], np.array([[0.5, 0.5]]))
        contacts = self.bearings.contacts
        beams, beam = np.unique(contacts.member, return_inverse=True)
        over_beams = sparse.csr_array(
            (contacts.length, (contacts.plate, beam)), (len(structure.plates.ids), len(beams))
        )
        return SlabExtent(
            self.bearings.slab_of, beams, over_beams, kd_tree(cells.interpolate(corners)), cell_size(corners)
        )


@record
class SlabOnBeams(LoadItem):
    """Moves a load that is already on the plates. It adds nothing to the total."""

    shares: SlabShares
    pressures: Floats  # (plates,) MPa, upward: the uniform ones
    uneven: dict[PlatePressure, float]  # the others, each with its factor


def slab_shares(structure: Structure) -> SlabShares | None:
    """None where every slab is joined to the beams under it."""
    if not len(floor_plates(structure)) or not len(structure.members.ids):
        return None
    contacts = beam_contacts(structure)
    members = np.flatnonzero(passed_by(structure, contacts))
    if not len(members):
        return None
    bearings, floors = _Bearings(structure, contacts), floor_plates(structure)
    affected = bearings.slab_of[contacts.plate[np.isin(contacts.member, members)]]
    plates = floors[np.isin(bearings.slab_of[floors], affected)]
    corners = structure.joints.xyz[structure.plates.corners[plates]]
    parts = parts_of(corners, structure.plate_frames[1][plates], _IN_CELL)
    xyz = parts.interpolate(corners)
    member = bearings.nearest_member(xyz, plates[parts.plate])
    moved = np.isin(member, members)
    parts, member = parts.take(moved), member[moved]
    plate = plates[parts.plate]

    along = np.minimum(fractions_along(structure, member, xyz[moved]), 1 - 1e-9) * STRIPS
    strip = np.searchsorted(members, member) * STRIPS + along.astype(int)
    width, off_centre = parts.area * STRIPS / structure.lengths[member], along % 1 - 0.5

    def by_plate(values: Floats, rows: Indices, columns: Indices, count: int) -> sparse.csr_array:
        return sparse.csr_array((values, (rows, columns)), (count, len(structure.plates.ids)))

    return SlabShares(
        members,
        plates,
        by_plate(width * (1 - 6 * off_centre), strip, plate, len(members) * STRIPS),
        by_plate(width * (1 + 6 * off_centre), strip, plate, len(members) * STRIPS),
        by_plate(
            (parts.area[:, None] * parts.to_corners).ravel(),
            structure.plates.corners[plate].ravel(),
            np.repeat(plate, 4),
            len(structure.joints.ids),
        ),
        bearings,
    )


def _slab_forces(item: PlatePressure, structure: Structure) -> tuple[SlabForces, Floats]:
    """The load's vertical part, and the (parts, 3) places from which to look for the nearest beam."""
    corners = structure.joints.xyz[structure.plates.corners[item.plates]]
    if item.place:
        parts = loaded_parts(item, structure, notes=[])
        force = item.values[0] * parts.area
    else:
        parts = parts_of(corners, structure.plate_frames[1][item.plates], _IN_CELL)
        force = parts.interpolate(corner_pressures(item, structure)) * parts.area
    aside = np.zeros((len(force), 3))
    if item.spread is Spread.POINT:  # from all round it, so that beams that are equally near share it
        aside = (CELL * (_IN_CELL - 0.5) @ structure.plate_frames[0][item.plates, :2]).reshape(-1, 3)
        each = np.repeat(np.arange(len(force)), len(_IN_CELL))
        parts, force = parts.take(each), force[each] / len(_IN_CELL)
    forces = _vertical(item, structure, parts, force)
    return forces, forces.xyz + aside


def _vertical(item: PlatePressure, structure: Structure, parts: PlateParts, force: Floats) -> SlabForces:
    xyz = parts.interpolate(structure.joints.xyz[structure.plates.corners[item.plates]])
    upward = force * directions(item, structure)[parts.plate, structure.up]
    return SlabForces(item.plates[parts.plate], xyz, upward, parts.to_corners)


def slab_on_beams(item: SlabOnBeams, structure: Structure, loads: Loads) -> None:
    shares = item.shares
    members = np.repeat(shares.members, STRIPS)
    strip, length = np.arange(len(members)) % STRIPS, structure.lengths[members] / STRIPS
    at_start, at_end = (
        along_global(structure, members, structure.up, widths @ item.pressures)
        for widths in (shares.at_start, shares.at_end)
    )
    loads.span_parts.append(SpanLoads(members, strip * length, (strip + 1) * length, at_start, at_end))
    loads.joints[:, structure.up] -= shares.at_corners @ item.pressures
    for uneven, factor in item.uneven.items():
        moved = shares.moved(uneven)
        loads.span_parts.append(moved.on_beams.scaled(factor))
        loads.joints[:, structure.up] -= factor * moved.off_corners
