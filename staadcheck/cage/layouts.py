"""Where bars of one size go: layers across the web, from one face inward."""

from functools import cached_property

import numpy as np

from staadcheck.arrays import Counts, Floats, Mask, Objects, Rows, filled
from staadcheck.cage.positions import clear_width, least_gaps
from staadcheck.cage.reinforcement import BarGroup, FaceBars
from staadcheck.concrete.bars import Bar
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.design_code import DetailingLimits
from staadcheck.faces import Face
from staadcheck.records import record

LEVELS = 8  # of bar centres; a layer of bundles takes two
_MOST_IN_A_LAYER = 200


@record
class Layouts(Rows):
    """One row for each way to place bars of one size in a face."""

    bar: Objects  # of Bar
    diameter: Floats  # mm
    counts: Counts  # (rows, LEVELS)
    levels: Floats  # (rows, LEVELS) mm from the bars' own face
    areas: Floats  # (rows, LEVELS) mm²
    layers: Counts
    spacing: Floats  # mm between centres in the outermost layer
    bundled: Mask

    @staticmethod
    def without_bars(count: int) -> "Layouts":
        zero, zeros = np.zeros(count), np.zeros((count, LEVELS))
        return Layouts(
            filled(count, None), zero, zeros.astype(int), zeros, zeros, zero.astype(int), zero, zero > 0
        )

    @staticmethod
    def join(parts: list["Layouts"]) -> "Layouts":
        return Layouts.concatenate([Layouts.without_bars(0), *parts])

    @cached_property
    def area(self) -> Floats:
        return self.areas.sum(axis=1)

    @property
    def centroid(self) -> Floats:
        """From the bars' own face."""
        return (self.areas * self.levels).sum(axis=1) / np.maximum(self.area, 1e-300)

    def face_bars(self, row: int) -> FaceBars:
        counts = self.counts[row][self.counts[row] > 0].tolist()
        if self.bundled[row]:
            counts = [2 * count for count in counts[::2]]
        return FaceBars(tuple((BarGroup(count, self.bar[row]),) for count in counts), bool(self.bundled[row]))


def layouts(
    beam: BeamSection,
    limits: DetailingLimits,
    face: Face,
    bar: Bar,
    bundled: bool = False,
    layers: int | None = None,
) -> Layouts:
    """Every count of one bar that fits in its own half of the beam. Outer layers fill first, unless
    `layers` fixes their number. Bundles are pairs, one bar above the other."""
    db, stack = bar.diameter, 2 if bundled else 1
    gap, layer_gap = least_gaps(limits, db, bundled)
    pitch = stack * db + layer_gap
    firsts = beam.covers[face] + beam.stirrup.diameter + db / 2 + pitch * np.arange(LEVELS // stack)
    widths = np.array([clear_width(beam, face, level, db) for level in firsts.tolist()])
    room = np.clip(np.floor((widths + gap) / (db + gap) + 1e-9), 0, _MOST_IN_A_LAYER).astype(int)
    in_own_half = firsts + (stack - 0.5) * db + limits.layer_gap / 2 <= beam.h / 2
    room = np.minimum.accumulate(np.where(in_own_half, room, 0))
    if room[0] < 2:
        return Layouts.join([])
    totals = np.arange(2 * (layers or 1), room.sum() + 1)[:, None]
    if layers:
        positions = np.where(
            np.arange(len(room)) < layers, (totals + layers - 1 - np.arange(len(room))) // layers, 0
        )
        positions = positions[(positions <= room).all(axis=1) & (positions.sum(axis=1) == totals[:, 0])]
    else:
        positions = np.clip(totals - (np.cumsum(room) - room), 0, room)
    counts, count = np.repeat(positions, stack, axis=1), len(positions)
    return Layouts(
        bar=np.full(count, bar),
        diameter=np.full(count, db),
        counts=counts,
        levels=np.tile((firsts[:, None] + db * np.arange(stack)).ravel(), (count, 1)),
        areas=counts * bar.area,
        layers=(positions > 0).sum(axis=1),
        spacing=(widths[0] - db) / (positions[:, 0] - 1),
        bundled=np.full(count, bundled),
    )
