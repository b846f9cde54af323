"""The plans of load intensity, as shapes and labels that HTML and Excel both draw."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from staadcheck.arrays import Floats, Indices, groups
from staadcheck.records import value_record
from staadcheck.takedown.levels import GravityLoad, TakeDown
from staadcheck.units import UnitSystem, figure

WIDTH, HEIGHT, FONT = 300.0, 210.0, 10.0  # the most that a plan takes, in the units of its drawing
_MARGIN = 4.0
BARE, UPWARD = "#ffffff", "#d6604d"
# From the lightest load to the heaviest. They darken steadily, so that a print in grey can be read.
_SHADES = {"dead": ((222, 235, 247), (49, 130, 189)), "live": ((254, 237, 200), (230, 126, 20))}
_MOST_IN_KEY = 6


class Patch(NamedTuple):
    """All the bays of a level that have one intensity."""

    text: str
    colour: str
    outlines: list[list[list[float]]]  # the corners x, y of each; y runs down the page


@value_record
class LoadPlan:
    """The dead or the live load of one level, or of several that are alike."""

    title: str
    patches: list[Patch]  # lightest first
    beams: list[list[float]]  # x, y, x, y
    loaded_beams: list[list[float]]  # those with loads of their own
    labels: list[tuple[float, float, str]]
    width: float
    height: float

    @property
    def key(self) -> list[Patch]:
        """Every intensity or, of many, the lightest and the heaviest."""
        if len(self.patches) <= _MOST_IN_KEY:
            return self.patches
        return self.patches[: _MOST_IN_KEY // 2] + self.patches[-_MOST_IN_KEY // 2 :]


def plans_note(takedown: TakeDown, units: UnitSystem) -> str:
    """How to read them."""
    axes = "Z down" if takedown.floors.structure.up == 1 else "Y up"
    return (
        f"Floor loads, plate pressures and the weight of plates, in {units.label('pressure')}. "
        "A hatched bay has none, and a red one is lifted. A heavy line is a beam with a load of its own. "
        f"X to the right, {axes} the page."
    )


def _on_page(takedown: TakeDown) -> tuple[Floats, Floats]:
    """(joints, 2) places, and the size of the drawing. Every level has the same, so that they line up."""
    structure = takedown.floors.structure
    points = np.delete(structure.joints.xyz, structure.up, axis=1) * [1, 1 if structure.up == 1 else -1]
    used = points[np.append(takedown.floors.bays.joints, structure.members.ends[takedown.floors.beams])]
    size = np.ptp(used, axis=0)
    scale = ((np.array([WIDTH, HEIGHT]) - 2 * _MARGIN) / np.maximum(size, 1.0)).min()
    return np.round((points - used.min(axis=0)) * scale + _MARGIN, 1), np.round(size * scale + 2 * _MARGIN)


def _colour(value: float, heaviest: float, name: str) -> str:
    if value <= 0:
        return UPWARD if value else BARE
    light, dark = np.array(_SHADES.get(name, _SHADES["dead"]))
    return "#" + bytes((light + (dark - light) * min(value / heaviest, 1.0)).astype(int).tolist()).hex()


def _drawn(
    takedown: TakeDown, load: GravityLoad, level: int, values: Floats, points: Floats, size: Floats
) -> LoadPlan:
    floors = takedown.floors
    bays: Indices = np.flatnonzero((floors.bays.level == level) & (floors.bay_areas > 0))
    corners = points[floors.bays.joints]
    listed, first, sizes = corners.tolist(), floors.bays.first.tolist(), floors.bays.sizes.tolist()
    low, high = (extreme.reduceat(corners, floors.bays.first) for extreme in (np.minimum, np.maximum))
    patches, labels = [], []
    for same in groups(values[bays]):
        value = float(values[bays[same[0]]])
        text = f"{value:.3g}" if 0 < abs(value) < 100 else f"{value + 0.0:.0f}"
        outlines = [listed[first[bay] : first[bay] + sizes[bay]] for bay in bays[same].tolist()]
        patches.append(Patch(text, _colour(value, values.max(), load.name), outlines))
        roomy = bays[same][((high - low)[bays[same]] > [0.6 * FONT * len(text) + 2, FONT + 2]).all(axis=1)]
        labels += [(x, y, text) for x, y in np.round((low + high)[roomy] / 2, 1).tolist()]
    beams = floors.beams[floors.member_levels[floors.beams] == level]
    ends, loaded = points[floors.structure.members.ends[beams]].reshape(-1, 4), load.on_members[beams] != 0
    return LoadPlan("", patches, ends[~loaded].tolist(), ends[loaded].tolist(), labels, *size.tolist())


def _appearance(plan: LoadPlan) -> str:
    """The same for plans that look the same, however their joints are numbered."""
    patches = [(patch.text, sorted(map(sorted, patch.outlines))) for patch in plan.patches]
    return repr((patches, sorted(sorted([ends[:2], ends[2:]]) for ends in plan.loaded_beams)))


def load_plans(takedown: TakeDown, units: UnitSystem) -> list[LoadPlan]:
    """The dead load from the roof down, and then the live load. Levels that look alike share a plan."""
    floors, plans = takedown.floors, []
    if not floors.areas.any():
        return []
    points, size = _on_page(takedown)
    for load in (takedown.dead, takedown.live, takedown.other):
        intensities, spread = takedown.intensities(load)
        if not load.known or not intensities.any():
            continue
        values = np.round(units.out(intensities, "pressure"), 3)
        alike: dict[tuple[str, bool], tuple[LoadPlan, list[str]]] = {}
        for level in np.flatnonzero(floors.areas)[::-1].tolist():
            plan = _drawn(takedown, load, level, values, points, size)
            heights = alike.setdefault((_appearance(plan), bool(spread[level])), (plan, []))[1]
            heights.insert(0, figure(units.out(float(floors.heights[level]), "span")))
        for (_, is_spread), (plan, heights) in alike.items():
            title = f"{load.name.capitalize()} at {', '.join(heights)} {units.label('span')}"
            plans.append(replace(plan, title=f"{title}, spread from the beams" if is_spread else title))
    return plans
