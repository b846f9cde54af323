"""Drifts from displacements. Each is formed in every mode, and only then are the modes combined."""

from functools import cached_property

import numpy as np

from staadcheck.analysis.results import Results
from staadcheck.arrays import Floats, Indices, Mask
from staadcheck.drift.cases import DriftLoad
from staadcheck.drift.roofs import at_roof
from staadcheck.drift.storeys import Storeys
from staadcheck.model.loading import CombinationMethod
from staadcheck.records import record


@record
class Reading:
    """Elastic, under one load along one axis, over the height. Fields are (storeys,) unless marked."""

    drift: Floats  # the largest of any line
    line: Indices  # where that is
    centre: Floats
    sway: Floats  # the largest displacement, over the height above the base
    roof_sway: float  # likewise
    roof_joint: int
    roof_level: float  # mm


class Gauges:
    """Reads the storeys' drifts from any results."""

    def __init__(self, storeys: Storeys, weights: Floats) -> None:
        """The (joints,) `weights` place each floor's centre."""
        self.storeys = storeys
        self._shares = [storeys.centre_shares(axis, weights) for axis in (0, 3 - storeys.structure.up)]

    @cached_property
    def _at_roof(self) -> Mask:
        return at_roof(self.storeys)

    def read(self, results: Results, load: DriftLoad, axis: int) -> Reading:
        storeys, lines = self.storeys, self.storeys.lines
        moved = np.stack([each.displacements[:, axis] for each in results.solutions], axis=-1)
        ratios = self._ratios(moved)
        sways = moved[lines.top] / np.maximum(storeys.above_base[lines.top], lines.height)[:, None]
        centres = self._shares[int(axis > 0)] @ ratios
        drift, centre, sway = (_peak(each, results, load) for each in (ratios, centres, sways))
        line = np.array([rows[drift[rows].argmax()] for rows in storeys.rows])
        roof = int(np.where(self._at_roof, sway, -1.0).argmax())
        return Reading(
            drift[line],
            line,
            centre,
            np.array([sway[rows].max() for rows in storeys.rows]),
            float(sway[roof]),
            int(lines.top[roof]),
            float(storeys.levels[storeys.storey[roof]]),
        )

    def stability(self, results: Results, axis: int) -> Floats:
        """(storeys,): the index for each N of the whole gravity load; NaN where it is not known."""
        if not results.sway or not results.sway.displacements[axis].any():
            return np.full(len(self.storeys.levels), np.nan)
        ratios = self._ratios(results.sway.displacements[axis, :, axis, None])
        return np.abs(self._shares[int(axis > 0)] @ ratios[:, 0])

    def _ratios(self, moved: Floats) -> Floats:
        """(lines, solutions), from (joints, solutions) mm."""
        lines = self.storeys.lines
        return (moved[lines.top] - moved[lines.bottom]) / lines.height[:, None]


def _peak(values: Floats, results: Results, load: DriftLoad) -> Floats:
    """The size of a result that is given in every solution, along its last axis."""
    loads, factors = [case.id for case, _ in load.parts], np.array([factor for _, factor in load.parts])
    signed = results.combiner.signed(values, loads) * factors
    unsigned = np.zeros_like(signed)
    if results.combiner.has_unsigned_part(loads):
        unsigned = results.combiner.unsigned(values, loads) * np.abs(factors)
    if load.method is CombinationMethod.ALGEBRAIC:
        return np.abs(signed.sum(axis=-1)) + unsigned.sum(axis=-1)
    power = 2 if load.method is CombinationMethod.SRSS else 1
    return np.linalg.norm(np.abs(signed) + unsigned, power, axis=-1)
