"""The panels that a floor load reaches: on level floors, on slopes, and in an INCLINED group."""

from collections.abc import Iterator

import numpy as np

from staadcheck.arrays import Floats, Indices
from staadcheck.findings import Finding, ids, named, unsupported
from staadcheck.loads.floor_levels import STEEPEST_BEAM, adds_loops, floor_levels
from staadcheck.loads.floor_planes import planes_through
from staadcheck.loads.panels import CrossingMembers, Panel, crossings, find_panels
from staadcheck.loads.plain import LoadContext, Unsolvable
from staadcheck.model.loading import FloorLoad
from staadcheck.records import record

_UPRIGHT = 0.05  # the cosine of the slope beyond which a plane is a frame, and not a roof


@record
class Floor:
    """Panels, and the plane in which they are measured."""

    members: Indices  # that the panels' edges count in
    axes: Floats  # (2, 3) global unit vectors
    panels: list[Panel]


@record
class Floors:
    """All the panels of a floor load."""

    floors: list[Floor]
    sloping_beams: Indices  # in range, but in no panel
    unconfirmed_rules: set[str]


def find_floors(item: FloorLoad, context: LoadContext, in_range: Indices) -> Floors:
    """Raises `Unsolvable` where members cross, or close a panel that is not plane."""
    structure = context.structure
    rules = set()
    if item.inclined:
        floors, sloping, rafters = [], in_range, in_range[:0]
        rules.add("an INCLINED floor load acts on the true area of its panels, which is the larger")
    else:
        levels = floor_levels(structure, in_range, item.normal)
        floors = [_floor(item, context, members, _plan_axes(item)) for members in levels.floors]
        sloping, rafters = levels.sloping_beams, levels.rafters
        if len(levels.braces) > 1:
            rules.add(
                f"{named('member', ids(structure.members.ids[levels.braces]))}, from floor to floor under a "
                "beam, are taken as braces with no floor load: give a stair's stringers a MEMBER LOAD"
            )
        if not levels.all_level:
            rules.add("a panel that is not level takes its pressure on its area in plan")
    level = np.concatenate([np.empty(0, int), *(floor.members for floor in floors)])
    seeds, pitched, too_steep = np.union1d(sloping, rafters), [], [np.empty(0, int)]
    for floor, is_loaded in _sloping_floors(item, context, seeds, np.union1d(level, seeds)):
        if is_loaded:
            pitched.append(floor)
        else:
            too_steep += [np.intersect1d(floor.members[panel.edges], rafters) for panel in floor.panels]
    if pitched and not item.inclined:
        rules.add("a pitched roof or a stair in a floor load's range is loaded too, on its area in plan")
    edges = [floor.members[panel.edges] for floor in pitched for panel in floor.panels]
    placed = np.unique(np.concatenate([level, *edges]))
    left_over = np.setdiff1d(sloping, placed)
    if adds_loops(structure.members.ends, placed, left_over):
        beams = ids(structure.members.ids[left_over])
        message = (
            f"a floor load on a panel that is not plane, as beside {named('beam', beams)}, is not supported"
        )
        help = "leave those beams out with a FLOOR group or narrower ranges, and load them with MEMBER LOAD"
        raise Unsolvable(Finding("unsupported-command", "warning", message, item.line, beams, help=help))
    unloaded = np.union1d(left_over, np.setdiff1d(np.concatenate(too_steep), placed))
    if adds_loops(structure.members.ends, placed, in_no_panel := np.setdiff1d(rafters, placed)):
        unloaded = np.union1d(unloaded, in_no_panel)
    return Floors(floors + pitched, unloaded[:0] if item.inclined else unloaded, rules)


def _plan_axes(item: FloorLoad) -> Floats:
    return np.delete(np.eye(3), item.normal, axis=0)


def _sloping_floors(
    item: FloorLoad, context: LoadContext, sloping: Indices, members: Indices
) -> Iterator[tuple[Floor, bool]]:
    """The plane panels that have one of the `sloping` members on an edge, each once, and whether the load
    reaches them."""
    seen: set[frozenset[int]] = set()
    seeds = set(sloping.tolist())
    for plane in planes_through(context.structure, sloping, members):
        cosine = abs(plane.normal[item.normal])
        if cosine <= _UPRIGHT and not (item.inclined and len(plane.members) == len(members)):
            continue
        is_loaded = item.inclined or cosine > STEEPEST_BEAM
        try:
            floor = _floor(item, context, plane.members, plane.axes if item.inclined else _plan_axes(item))
        except Unsolvable:
            if is_loaded:
                raise
            continue
        outlines = [frozenset(floor.members[panel.edges].tolist()) for panel in floor.panels]
        new = [panel for panel, edges in zip(floor.panels, outlines) if edges & seeds and edges not in seen]
        seen.update(outlines)
        if new:
            yield Floor(floor.members, floor.axes, new), is_loaded


def _floor(item: FloorLoad, context: LoadContext, members: Indices, axes: Floats) -> Floor:
    structure = context.structure
    try:
        return Floor(
            members, axes, find_panels(structure.joints.xyz @ axes.T, structure.members.ends[members])
        )
    except CrossingMembers:
        raise Unsolvable(_crossing(item, context, members, axes)) from None


def _crossing(item: FloorLoad, context: LoadContext, members: Indices, axes: Floats) -> Finding:
    """Names the first two members that cross and the place, and lists all that do."""
    structure = context.structure
    ends = structure.members.ends[members]
    pairs, fractions = crossings(structure.joints.xyz @ axes.T, ends)
    help = "split both at a joint there, or load a FLOOR group that leaves one of them out"
    if not len(pairs):
        return unsupported("a floor load on members that lie over one another is not supported", item.line)
    numbers = structure.members.ids[members[pairs]]
    start, end = structure.joints.xyz[ends[pairs[0, 0]]]
    at = start + fractions[0] * (end - start)
    place = ", ".join(f"{name} = {context.units.show(value, 'span')}" for name, value in zip("XYZ", at))
    first, second = sorted(numbers[0])
    message = f"members {first} and {second} cross without a joint at {place}"
    if len(pairs) > 1:
        message += f" (the first of {len(pairs)} such places)"
    message += ", so this floor load has no definite panels"
    return Finding("unsupported-command", "warning", message, item.line, ids(numbers.ravel()), help=help)
