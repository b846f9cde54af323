"""Where each line of gravity load lands: on which bays, members and joints. Downward is positive."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Rows, sum_by
from staadcheck.loads.areas import FloorAreas
from staadcheck.loads.expand import item_loads
from staadcheck.loads.plain import LoadContext, Loads, SpanLoads, Unsolvable
from staadcheck.loads.plate_loads import corner_pressures, directions, plate_weights
from staadcheck.model.loading import IncludedCase, LoadCase, LoadItem, PlatePressure, SelfWeight, Spread
from staadcheck.model.structure import Structure
from staadcheck.records import record
from staadcheck.takedown.cases import LoadNature, ModelCases, nature_of, own_items
from staadcheck.takedown.floors import Floors

_NOT_WEIGHT = (LoadNature.WIND, LoadNature.SEISMIC, LoadNature.MASS)


class Source(NamedTuple):
    """One item of a gravity case, as it acts unfactored."""

    item: LoadItem
    factor: float
    case: int  # the primary case that applies it
    nature: LoadNature


@record
class Shares(Rows):
    """Parts of loads. Every field is (parts,)."""

    source: Indices
    place: Indices  # a bay, a member or a joint
    amount: Floats

    @staticmethod
    def join(parts: Sequence["Shares"]) -> "Shares":
        """Like `concatenate`, but `parts` may be empty."""
        return Shares.concatenate([Shares(np.empty(0, int), np.empty(0, int), np.empty(0)), *parts])

    def of(self, sources: Mask) -> "Shares":
        return self.take(sources[self.source])

    def totals(self, places: int) -> Floats:
        return sum_by(self.place, self.amount, places)


@record
class Landing:
    """The gravity loads of a model, or its seismic weights."""

    sources: list[Source]
    on_bays: Shares  # MPa: floor loads, plate pressures and the weight of plates
    on_members: Shares  # N: loads typed on members, without selfweight and floor loads
    on_joints: Shares  # N: loads that reach joints in no other of these ways
    lumped: Shares  # N at joints: everything, with each member as a simple span
    unknown: set[LoadNature]  # the natures of which some load could not be worked out

    @cached_property
    def is_selfweight(self) -> Mask:
        """(sources,)"""
        return np.array([isinstance(each.item, SelfWeight) for each in self.sources], dtype=bool)


def _in_case(case: LoadCase, nature: LoadNature) -> Iterator[tuple[LoadItem, float, LoadNature]]:
    """Where a case does not say what it is, its reference loads may."""
    for item in case.items:
        if not isinstance(item, IncludedCase):
            yield item, 1.0, nature
        elif item.case.reference:
            inner = nature_of(item.case) if nature is LoadNature.UNKNOWN else nature
            yield from ((each, factor, inner) for each, factor in own_items(item.case, item.factor))


def _nature_by_selfweight(case: LoadCase, up: int) -> LoadNature:
    """Of a case with no LOADTYPE and no telling title."""
    axes = {item.axis for item in case.items if isinstance(item, SelfWeight)}
    if axes - {up}:
        return LoadNature.MASS
    only_selfweight = axes and all(isinstance(item, SelfWeight) for item in case.items)
    return LoadNature.DEAD if only_selfweight else LoadNature.UNKNOWN


def gravity_sources(cases: ModelCases) -> list[Source]:
    """A reference load counts once, however many cases apply it."""
    model, sources = cases.model, list[Source]()
    applied_by: dict[LoadItem, int] = {}
    for label in sorted(model.cases, key=lambda label: label not in cases.natures):
        case, nature = model.cases[label], cases.natures.get(label, LoadNature.UNKNOWN)
        is_basic = label in cases.natures
        if is_basic and nature is LoadNature.UNKNOWN:
            nature = _nature_by_selfweight(case, model.structure.up)
        sense = -1.0 if label in cases.always_reversed else 1.0
        for item, factor, kind in _in_case(case, nature):
            if kind in _NOT_WEIGHT or (not is_basic and kind is LoadNature.UNKNOWN):
                continue
            if applied_by.setdefault(item, label) == label:
                sources.append(Source(item, sense * (factor if is_basic else np.sign(factor)), label, kind))
    return sources


def unread_natures(cases: ModelCases) -> set[LoadNature]:
    """Those of the cases that hold a load which is not understood."""
    unread = {nature for label, nature in cases.natures.items() if cases.model.cases[label].obstacles}
    return unread | {nature_of(case) for case in cases.model.references.values() if case.obstacles}


def land(sources: list[Source], floors: Floors, context: LoadContext) -> Landing:
    """Generates each item by itself, with the panels that `context` already holds."""
    structure, unknown = floors.structure, set[LoadNature]()
    on_bays, at_joints, spans, span_sources = [], [], [], []
    spread = np.zeros(len(sources), dtype=bool)
    known_bays: dict[FloorAreas, Indices] = {}
    for number, (item, factor, _, nature) in enumerate(sources):
        try:
            loads = item_loads([item], context)
        except Unsolvable:
            unknown.add(nature)
            continue
        joints = np.flatnonzero(loads.joints[:, structure.up])
        at_joints.append(_shares(number, joints, -factor * loads.joints[joints, structure.up]))
        spans.append(loads.spans.scaled(factor))
        span_sources.append(np.full(len(loads.spans.member), number))
        if pressed := _pressures(item, loads, floors, known_bays):
            spread[number] = True
            on_bays.append(_shares(number, pressed[0], factor * pressed[1]))
    all_spans, source = SpanLoads.join(spans), np.concatenate([np.empty(0, int), *span_sources])
    force, at_end = _downward(all_spans, structure)
    ends, direct = structure.members.ends[all_spans.member], Shares.join(at_joints)
    lumped = Shares.join(
        [direct, Shares(source, ends[:, 0], force - at_end), Shares(source, ends[:, 1], at_end)]
    )
    unknown |= {sources[k].nature for k in np.unique(lumped.source[np.isnan(lumped.amount)])}
    on_members = Shares(source, all_spans.member, force).take(force != 0).of(~spread)
    return Landing(sources, Shares.join(on_bays), on_members, direct.of(~spread), lumped, unknown)


def _shares(source: int, places: Indices, amounts: Floats) -> Shares:
    acts = np.abs(amounts) > 1e-12
    return Shares(np.full(len(places), source), places, amounts).take(acts)


def _pressures(
    item: LoadItem, loads: Loads, floors: Floors, known: dict[FloorAreas, Indices]
) -> tuple[Indices, Floats] | None:
    """The bays that an item presses on, and how hard. None for a load on lines or points."""
    structure = floors.structure
    if isinstance(item, SelfWeight):
        return _on_plates(floors, item.plates, plate_weights(item, structure))
    if isinstance(item, PlatePressure) and item.spread not in (Spread.POINT, Spread.PATCH):
        means = corner_pressures(item, structure).mean(axis=1, keepdims=True)
        return _on_plates(floors, item.plates, means * directions(item, structure))
    if not loads.floor_areas or not (areas := loads.floor_areas[0]).panels:
        return None
    if areas not in known:
        known[areas] = floors.bays_under(areas.panels)
    pressure = _downward(loads.spans, structure)[0].sum() / areas.area
    return known[areas], np.full(len(known[areas]), pressure)


def _on_plates(floors: Floors, plates: Indices, pressures: Floats) -> tuple[Indices, Floats]:
    """From (plates, 3) global pressures, leaving out walls and stairs."""
    bays = floors.bay_of_plate[plates]
    return bays[bays >= 0], -pressures[bays >= 0, floors.structure.up]


def _downward(spans: SpanLoads, structure: Structure) -> tuple[Floats, Floats]:
    """(loads,) N: the whole of each, and the part that a simple span takes to its end."""
    down = -structure.axes[spans.member, :, structure.up]
    first, last = (np.einsum("ni,ni->n", down, values[:, :3]) for values in (spans.at_start, spans.at_end))
    extent = np.where(spans.end > spans.start, spans.end - spans.start, 1.0)
    moment = extent * (first * (2 * spans.start + spans.end) + last * (spans.start + 2 * spans.end)) / 6
    return extent * (first + last) / 2, moment / np.maximum(structure.lengths[spans.member], 1e-9)
