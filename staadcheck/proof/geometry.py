"""The distinct sets of longitudinal bars in some cages, with their geometry as arrays."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Rows, kinds_of
from staadcheck.cage.positions import (
    BarPosition,
    FacePositions,
    Gap,
    face_positions,
    side_pitch,
    side_positions,
)
from staadcheck.cage.reinforcement import BarSet, Cages, SectionBars
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.biaxial import PlacedBars
from staadcheck.concrete.design_code import DetailingLimits
from staadcheck.concrete.interaction import SteelLayers
from staadcheck.faces import ByFace, Face, by_face
from staadcheck.records import record


@record
class FaceSteel(Rows):
    """The bars of one face, in mm. See `FacePositions`."""

    As: Floats
    d: Floats
    corner_inset: Floats
    corner_distance: Floats
    outer_count: Floats
    outer_spacing: Floats
    outer_gap: Floats
    smallest: Floats
    largest: Floats
    bundled: Mask


@record
class BarGeometry:
    """Where the bars of each stretch lie. `of_stretch` picks from the lists, and from the arrays so
    marked."""

    beam: BeamSection
    limits: DetailingLimits
    distinct: list[SectionBars]
    faces: list[ByFace[FacePositions]]
    of_stretch: Indices

    @staticmethod
    def of(beam: BeamSection, limits: DetailingLimits, cages: Cages) -> "BarGeometry":
        distinct, of_stretch = kinds_of(cages.bars)
        faces = [
            ByFace(*(face_positions(beam, limits, face, bars.of(face)) for face in Face)) for bars in distinct
        ]
        return BarGeometry(beam, limits, distinct, faces, of_stretch)

    def by_stretch(self, value: Callable[[SectionBars, ByFace[FacePositions]], float]) -> Floats:
        return np.array([value(bars, faces) for bars, faces in zip(self.distinct, self.faces)])[
            self.of_stretch
        ]

    @cached_property
    def steel(self) -> ByFace[FaceSteel]:
        """Every field is (stretches,)."""

        def of_face(face: Face) -> FaceSteel:
            found = [faces[face] for faces in self.faces]
            return FaceSteel(
                As=np.array([each.area for each in found]),
                d=self.beam.h - np.array([each.centroid for each in found]),
                corner_inset=np.array([each.corner_inset for each in found]),
                corner_distance=np.array([each.corner_distance for each in found]),
                outer_count=np.array([each.outer_count for each in found], dtype=float),
                outer_spacing=np.array([each.outer_spacing for each in found]),
                outer_gap=np.array([each.outer_gap for each in found]),
                smallest=np.array([each.smallest for each in found]),
                largest=np.array([each.largest for each in found]),
                bundled=np.array([bars.of(face).bundled for bars in self.distinct]),
            ).take(self.of_stretch)

        return by_face(of_face)

    @cached_property
    def areas(self) -> Floats:
        """(stretches, 3) mm² of each `BarSet`."""
        return np.array([bars.areas for bars in self.distinct])[self.of_stretch]

    @property
    def side_area(self) -> Floats:
        """(stretches,) mm² on one side."""
        return self.areas[:, BarSet.SIDE]

    @cached_property
    def side_spacing(self) -> Floats:
        """(stretches,) mm between the centres of bars down the web."""
        return self.by_stretch(lambda bars, faces: side_pitch(self.beam, faces.bottom, faces.top, bars.side))

    @cached_property
    def total_area(self) -> Floats:
        return self.steel.bottom.As + self.steel.top.As + 2 * self.side_area

    @cached_property
    def smallest_bar(self) -> Floats:
        """(stretches,) the least diameter in any face; infinite without bars."""
        sizes = [np.where(steel.As > 0, steel.smallest, np.inf) for steel in self.steel]
        return np.minimum.reduce(
            [*sizes, self.by_stretch(lambda bars, _: bars.side.bar.diameter if bars.side else np.inf)]
        )

    def tightest_gap(self, bars: SectionBars, faces: ByFace[FacePositions]) -> Gap:
        """In any layer, between the top and the bottom bars, or down the side."""
        between_faces = self.beam.h - faces.bottom.reach - faces.top.reach
        if bars.side:
            between_faces = (between_faces - bars.side.number * bars.side.bar.diameter) / (
                bars.side.number + 1
            )
        gaps = (faces.bottom.tightest, faces.top.tightest, Gap(between_faces, self.limits.layer_gap))
        return max(gaps, key=lambda gap: gap.ratio)

    @cached_property
    def _from_top(self) -> list[dict[BarSet, list[BarPosition]]]:
        """Every bar of each distinct set, with its depth from the top. A face's innermost come first."""
        found = []
        for bars, (bottom, top) in zip(self.distinct, self.faces):
            side = side_positions(self.beam, bottom, top, bars.side)
            found.append(
                {
                    BarSet.TOP: [*reversed(top.bars)],
                    BarSet.SIDE: [*side, *(BarPosition(depth, -z, bar) for depth, z, bar in side)],
                    BarSet.BOTTOM: [
                        BarPosition(self.beam.h - inset, z, bar) for inset, z, bar in reversed(bottom.bars)
                    ],
                }
            )
        return found

    @cached_property
    def _lumped(self) -> Floats:
        """(4, distinct sets, layers): each layer's depth from the top, area, bar diameter and `BarSet`."""
        lumped = []
        for positions in self._from_top:
            areas: dict[tuple[float, float, BarSet], float] = {}
            for bars, placed in positions.items():
                for depth, _, bar in placed:
                    key = depth, bar.diameter, bars
                    areas[key] = areas.get(key, 0.0) + bar.area
            lumped.append([(depth, area, diameter, bars) for (depth, diameter, bars), area in areas.items()])
        return _padded(lumped, (self.beam.h / 2, 0.0, 1.0, BarSet.SIDE))

    def layers_without(self, face: Face, stretch: Indices, lost: Floats) -> SteelLayers:
        """With `face` in tension, less the areas `lost` (points, 3).
        A face loses its innermost bars first."""
        steel, of_set = (
            self.layers[face].take(self.of_stretch[stretch]),
            self._lumped[3, self.of_stretch[stretch]],
        )
        side_share = lost[:, BarSet.SIDE] / np.maximum(self.side_area[stretch], 1.0)
        areas = np.where(of_set == BarSet.SIDE, steel.areas * (1 - side_share[:, None]), steel.areas)
        for bars in Face:
            so_far = np.cumsum(np.where(of_set == bars, areas, 0.0), axis=1)
            areas = np.where(of_set == bars, np.clip(so_far - lost[:, bars, None], 0.0, areas), areas)
        return replace(steel, areas=np.where(areas > 1e-6, areas, 0.0))

    @cached_property
    def layers(self) -> ByFace[SteelLayers]:
        """By tension face, with a row for each distinct set."""
        from_top, areas_, diameters, _ = self._lumped

        def of_face(face: Face) -> SteelLayers:
            depths = from_top if face is Face.BOTTOM else self.beam.h - from_top
            d = np.array(
                [self.beam.h - faces[face].centroid if faces[face].area else 0.0 for faces in self.faces]
            )
            return SteelLayers(
                depths, areas_, diameters, np.where(d > 0, d, np.where(areas_ > 0, depths, 1.0).max(axis=1))
            )

        return by_face(of_face)

    @cached_property
    def placed(self) -> PlacedBars:
        """With a row for each distinct set."""
        centroid = self.beam.profile.centroid
        rows = [
            [
                (centroid - depth, z, bar.area, bar.diameter)
                for placed in found.values()
                for depth, z, bar in placed
            ]
            for found in self._from_top
        ]
        return PlacedBars(*_padded(rows, (0.0, 0.0, 0.0, 1.0)))


def _padded(rows: Sequence[Sequence[tuple[float, ...]]], padding: tuple[float, ...]) -> Floats:
    """(values, rows, entries) from rows of unequal length."""
    longest = max(1, *map(len, rows))
    return np.array([[*row, *[padding] * (longest - len(row))] for row in rows]).transpose(2, 0, 1)
