"""The floors of a structure: their levels, and the panels and plates that make up each."""

from functools import cached_property, lru_cache

import numpy as np

from staadcheck.arrays import Counts, Floats, Indices, Mask, sum_by
from staadcheck.loads.floor_levels import GENTLE_SLOPE, floor_levels
from staadcheck.loads.panels import CrossingMembers, Panel, find_panels
from staadcheck.model.structure import Behaviour, Structure
from staadcheck.records import record
from staadcheck.takedown.outlines import Outlines, in_plan, nearest_level

_SAME_LEVEL = 600.0  # mm: a sunken slab or a step is part of its floor
_FLAT = 0.96  # the cosine of the slope of a plate that is part of a floor
_STEEPEST = 0.27  # rise over run: 15°
_TURRET = 0.15  # of the largest floor
_FEW_BEAMS = 0.25  # of the fullest level: fewer, closing no panel, are landings or ties


@record
class Floors:
    """A bay is one piece of floor: a panel of beams, or a plate. The panels come first."""

    structure: Structure
    heights: Floats  # (levels,) mm, rising
    beams: Indices  # the members that lie in a floor
    bays: Outlines
    edge_members: Indices  # (edges of the panels,) the member along each
    plates: Indices  # the plate of each bay after the panels

    @property
    def panel_count(self) -> int:
        return len(self.bays.sizes) - len(self.plates)

    @cached_property
    def is_plate(self) -> Mask:
        """(bays,)"""
        return np.arange(len(self.bays.sizes)) >= self.panel_count

    @cached_property
    def bay_of_plate(self) -> Indices:
        """(plates,): -1 for a wall or a stair."""
        bays = np.full(len(self.structure.plates.ids), -1)
        bays[self.plates] = np.flatnonzero(self.is_plate)
        return bays

    @cached_property
    def joint_levels(self) -> Indices:
        """(joints,): the nearest level, so that no load is left out of the take-down."""
        return nearest_level(self.heights, self.structure.joints.xyz[:, self.structure.up])

    @cached_property
    def member_levels(self) -> Indices:
        """(members,): the level of the upper end."""
        return self.joint_levels[self.structure.members.ends].max(axis=1)

    @cached_property
    def bay_areas(self) -> Floats:
        """(bays,) mm². Floor that is both panel and plate counts with the plate, and a doubled plate once."""
        bays, areas = self.bays, np.abs(self.bays.signed_areas)
        if not len(self.plates):
            return areas
        inner, outer = bays.holding(bays.centres + 0.1, bays.level)
        doubled = self.is_plate[inner] & self.is_plate[outer] & (outer < inner)
        net = areas.copy()
        net[inner[doubled]] = 0.0
        hosted = self.is_plate[inner] & ~self.is_plate[outer]
        net -= sum_by(outer[hosted], net[inner[hosted]], len(net))
        # A plate may reach over several panels, and have its centre in only one of them.
        under_larger = ~self.is_plate[inner] & self.is_plate[outer] & (areas[outer] > areas[inner])
        net[inner[under_larger]] = 0.0
        return np.where(net > 0.02 * areas, net, 0.0)

    @cached_property
    def areas(self) -> Floats:
        """(levels,) mm²."""
        return self.by_level(self.bay_areas)

    def by_level(self, values: Floats) -> Floats:
        """(levels,): the sum of (bays,) values."""
        return sum_by(self.bays.level, values, len(self.heights))

    @cached_property
    def beam_lengths(self) -> Floats:
        """(levels,) mm."""
        return sum_by(self.member_levels[self.beams], self.structure.lengths[self.beams], len(self.heights))

    @cached_property
    def panels_beside(self) -> Counts:
        """(members,): how many panels each bounds."""
        return np.bincount(self.edge_members, minlength=len(self.structure.members.ids))

    @cached_property
    def above_base(self) -> Floats:
        """(levels,) mm over the lowest support."""
        heights = self.structure.joints.xyz[:, self.structure.up]
        supported = self.structure.supports.restrained.any(axis=1)
        return self.heights - (heights[supported] if supported.any() else heights).min(initial=np.inf)

    @cached_property
    def on_ground(self) -> Mask:
        """(bays,): plates of a raft, which is held up at most of its joints."""
        supports = self.structure.supports
        held = supports.restrained[:, self.structure.up] | supports.on_mat
        share = sum_by(self.bays.owner, held[self.bays.joints].astype(float), len(self.bays.sizes))
        mostly = self.by_level(share / self.bays.sizes * self.bay_areas) > 0.5 * self.areas
        return self.is_plate & mostly[self.bays.level]

    @cached_property
    def open_to_sky(self) -> Mask:
        """(bays,): those of a roof or a terrace. The head of a stair or a tank does not make a storey."""
        bays = self.bays
        storeys = np.flatnonzero(self.areas > _TURRET * self.areas.max(initial=0.0))
        above = np.searchsorted(storeys, bays.level, side="right")
        under = np.flatnonzero(above < len(storeys))
        covered = under[bays.holding(bays.inner_points[under], storeys[above[under]])[0]]
        return ~np.isin(np.arange(len(bays.level)), covered)

    def bays_under(self, panels: tuple[Panel, ...]) -> Indices:
        """The bays that the panels of a floor load cover. A floor group's panel may cover several."""
        loaded = Outlines.of(self.structure, [panel.joints for panel in panels], self.heights)
        bays, panel = loaded.holding(self.bays.inner_points, self.bays.level)
        # The panels of a wall or a pitched roof are no part of the floor under them.
        heights = self.structure.joints.xyz[loaded.joints, self.structure.up]
        rise = np.abs(heights - heights[loaded.first[loaded.owner]])
        run = np.linalg.norm(loaded.start - loaded.start[loaded.first[loaded.owner]], axis=1)
        return bays[~np.isin(panel, loaded.owner[rise > _STEEPEST * run + 1.0])]

    def members_round(self, bays: Indices) -> Indices:
        """The beams along those of the bays that are panels."""
        return np.unique(self.edge_members[self.bays.edges_of(bays[bays < self.panel_count])[1]])


@lru_cache(maxsize=1)
def floors_of(structure: Structure) -> Floors:
    """Cached, since the audit and the design both ask."""
    members, up, xyz = structure.members, structure.up, structure.joints.xyz
    chords = np.diff(xyz[members.ends], axis=1)[:, 0]
    lengths = np.linalg.norm(chords, axis=1)
    beams = np.flatnonzero(members.active & (lengths > 0) & (np.abs(chords[:, up]) <= GENTLE_SLOPE * lengths))
    loops: list[list[int]] = []
    edges: list[int] = []
    for floor in floor_levels(structure, beams, up).floors if len(beams) else ():
        panels, rows = _panels(structure, floor)
        loops += [panel.joints for panel in panels]
        edges += [rows[edge] for panel in panels for edge in panel.edges]
    edge_members = np.array(edges, dtype=int)
    plates = np.flatnonzero(structure.plate_slope_cosines > _FLAT)
    loops += structure.plates.corners[plates].tolist()
    heights = _level_heights(structure, beams, edge_members, plates)
    if len(heights):  # without the landings and ties that are on no level
        middles = xyz[members.ends[beams], up].mean(axis=1)
        beams = beams[np.abs(heights[nearest_level(heights, middles)] - middles) <= _SAME_LEVEL]
    return Floors(structure, heights, beams, Outlines.of(structure, loops, heights), edge_members, plates)


def _panels(structure: Structure, floor: Indices) -> tuple[list[Panel], list[int]]:
    """With the members that their edges count in. Bracing that crosses in plan is left out."""
    members = structure.members
    bending = floor[members.behaviour[floor] == Behaviour.FRAME]
    square = bending[np.abs(structure.axes[bending, 0]).max(axis=1) > _FLAT]
    for rows in (floor, bending, square):
        try:
            return find_panels(in_plan(structure), members.ends[rows]), rows.tolist()
        except CrossingMembers:
            continue
    return [], []


def _level_heights(structure: Structure, beams: Indices, in_panels: Indices, plates: Indices) -> Floats:
    """Each level is at the height of most of its beams and plates."""
    joint_heights = structure.joints.xyz[:, structure.up]
    of_beams = joint_heights[structure.members.ends[beams]].mean(axis=1)
    of_plates = joint_heights[structure.plates.corners[plates]].mean(axis=1)
    heights, which = np.unique(np.round(np.append(of_beams, of_plates), 1), return_inverse=True)
    sizes = np.append(structure.lengths[beams], np.sqrt(structure.plate_frames[1][plates]))
    amounts = sum_by(which, sizes, len(heights))
    has_area = np.zeros(len(heights), dtype=bool)
    has_area[which[np.append(np.isin(beams, in_panels), np.ones(len(plates), dtype=bool))]] = True
    is_floor = has_area | (amounts >= _FEW_BEAMS * amounts.max(initial=0.0)) | ~has_area.any()
    levels: list[float] = []
    for height in heights[is_floor][np.argsort(-amounts[is_floor], kind="stable")].tolist():
        if all(abs(height - level) > _SAME_LEVEL for level in levels):
            levels.append(height)
    return np.sort(levels)
