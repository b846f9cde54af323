"""Where each bar of a cage lies in the section, found from the covers, the stirrup and the code's gaps."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from staadcheck.cage.reinforcement import BarGroup, FaceBars
from staadcheck.concrete.bars import Bar
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.design_code import DetailingLimits
from staadcheck.faces import Face
from staadcheck.records import value_record


class BarPosition(NamedTuple):
    """The centre of one bar, in mm."""

    inset: float  # from its own face; from the top for a side bar
    z: float  # from the middle of the web
    bar: Bar


class Gap(NamedTuple):
    """A clear distance between bars, and the least that is allowed there."""

    clear: float
    least: float

    @property
    def ratio(self) -> float:
        return self.least / max(self.clear, 1e-9)


@value_record
class FacePositions:
    """The bars of one face where they lie. A face without bars has its corners at the stirrup."""

    bars: tuple[BarPosition, ...]
    area: float
    centroid: float  # this and the next three are distances from the face
    corner_inset: float
    innermost: float
    reach: float  # to the far side of the innermost bars
    corner_distance: float  # between the centres of the outer layer's corner bars
    outer_count: int  # of bars, or of bundles
    outer_spacing: float  # the widest between centres
    outer_gap: float  # clear
    tightest: Gap
    smallest: float  # diameters
    largest: float


def clear_width(beam: BeamSection, face: Face, level: float, diameter: float) -> float:
    """Room inside the stirrup at a distance from a face. Bars stay in the web, also beside a flange."""
    outline = beam.outline(face.opposite)
    width = (
        outline.least_width(level - diameter / 2, level + diameter / 2) if outline.is_trapezoid else beam.bw
    )
    return width - 2 * (beam.side_cover + beam.stirrup.diameter)


def least_gaps(limits: DetailingLimits, diameter: float, bundled: bool) -> tuple[float, float]:
    """Clear, within a layer and between layers. A bundle counts as one bar of its area."""
    equivalent = diameter * math.sqrt(2) if bundled else diameter
    between_layers = (
        max(limits.layer_gap, equivalent) if bundled or limits.layers_a_bar_apart else limits.layer_gap
    )
    return max(limits.least_gap, equivalent), between_layers


def _side_by_side(layer: tuple[BarGroup, ...], bundled: bool) -> list[Bar]:
    """From one side to the other, with the largest in the corners."""
    bars = sorted(
        (bar for number, bar in layer for _ in range(number // 2 if bundled else number)), reverse=True
    )
    return bars[::2] + bars[1::2][::-1]


@lru_cache(maxsize=4096)
def face_positions(beam: BeamSection, limits: DetailingLimits, face: Face, bars: FaceBars) -> FacePositions:
    """Each layer is spread evenly between the stirrup's legs, and lies as near the face as it may."""
    base, stack = beam.covers[face] + beam.stirrup.diameter, 2 if bars.bundled else 1
    if not bars.layers:
        width = clear_width(beam, face, base, 0.0) if not beam.profile.is_trapezoid else beam.stirrup_size[0]
        return FacePositions(
            (), 0.0, base, base, base, base, width, 0, width, width, Gap(math.inf, 0.0), 0.0, 0.0
        )
    flange = beam.outline(face.opposite).flange
    overhangs = flange.bf - flange.bw if flange and bars.across_flange else 0.0
    placed: list[BarPosition] = []
    gaps: list[Gap] = []
    layers = [_side_by_side(layer, bars.bundled) for layer in bars.layers]
    sizes = [max(layer).diameter for layer in layers]
    for number, (layer, db) in enumerate(zip(layers, sizes)):
        if bars.insets:
            base = bars.insets[number] - db / 2
        elif number:
            base += (
                stack * sizes[number - 1] + least_gaps(limits, max(db, sizes[number - 1]), bars.bundled)[1]
            )
        width = clear_width(beam, face, base + db / 2, db)
        spare = width - sum(bar.diameter for bar in layer)
        gap = spare / max(len(layer) - 1, 1)
        if len(layer) > 1:
            gaps.append(Gap(gap + overhangs / (len(layer) - 1), least_gaps(limits, db, bars.bundled)[0]))
        edge = -width / 2 if len(layer) > 1 else -db / 2
        for bar in layer:
            z = edge + bar.diameter / 2
            placed += [BarPosition(base + (k + 0.5) * bar.diameter, z, bar) for k in range(stack)]
            edge += bar.diameter + gap
        if not number:
            outer, outer_gap = placed[::stack], gap
    area = sum(position.bar.area for position in placed)
    return FacePositions(
        tuple(placed),
        area,
        centroid=sum(position.bar.area * position.inset for position in placed) / area,
        corner_inset=outer[0].inset,
        innermost=max(position.inset for position in placed),
        reach=base + stack * sizes[-1],
        corner_distance=outer[-1].z - outer[0].z,
        outer_count=len(outer),
        outer_spacing=max((b.z - a.z for a, b in pairwise(outer)), default=beam.bw),
        outer_gap=outer_gap,
        tightest=max(gaps, key=lambda gap: gap.ratio, default=Gap(math.inf, 0.0)),
        smallest=min(position.bar.diameter for position in placed),
        largest=max(sizes),
    )


def side_positions(
    beam: BeamSection, bottom: FacePositions, top: FacePositions, side: BarGroup | None
) -> list[BarPosition]:
    """The bars of one side, evenly spaced between the innermost layers of the top and the bottom."""
    if not side:
        return []
    pitch, db = side_pitch(beam, bottom, top, side), side.bar.diameter
    depths = [top.innermost + pitch * k for k in range(1, side.number + 1)]
    return [
        BarPosition(depth, (clear_width(beam, Face.TOP, depth, db) - db) / 2, side.bar) for depth in depths
    ]


def side_pitch(beam: BeamSection, bottom: FacePositions, top: FacePositions, side: BarGroup | None) -> float:
    """Between the centres of neighbouring bars down the side of the web."""
    return (beam.h - bottom.innermost - top.innermost) / (side.number + 1 if side else 1)


def in_layers(
    beam: BeamSection,
    limits: DetailingLimits,
    face: Face,
    groups: tuple[BarGroup, ...],
    layers: int | None = None,
) -> FaceBars:
    """Bars whose layers are not stated: the largest go first, and each layer takes as many as fit.

    With `layers`, there are just that many, even if the last is then too crowded.
    """
    waiting = sorted((bar for number, bar in groups for _ in range(number)), reverse=True)
    filled: list[tuple[BarGroup, ...]] = []
    level = beam.covers[face] + beam.stirrup.diameter
    while waiting:
        db, still_to_come = waiting[0].diameter, (layers or 0) - len(filled) - 1
        gap, layer_gap = least_gaps(limits, db, bundled=False)
        room, count = clear_width(beam, face, level + db / 2, db) + gap + 1e-6, 0
        while count < len(waiting) and (count < 2 or room >= waiting[count].diameter + gap):
            room -= waiting[count].diameter + gap
            count += 1
        if layers:
            count = max(min(count, len(waiting) - still_to_come), 1) if still_to_come else len(waiting)
        layer, waiting = waiting[:count], waiting[count:]
        filled.append(tuple(BarGroup(layer.count(bar), bar) for bar in dict.fromkeys(layer)))
        level += db + layer_gap
    return FaceBars(tuple(filled))
