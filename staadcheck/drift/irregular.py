"""Findings on soft storeys and on torsional irregularity: one of each for each axis."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from staadcheck.drift.cases import DriftLoad
from staadcheck.drift.codes import SOFT_STOREY_LIMIT, Code
from staadcheck.drift.regularity import ACCIDENTAL, Regularity, StoreyStiffness
from staadcheck.drift.words import storeys_below
from staadcheck.findings import Finding, Severity
from staadcheck.model.model import Model
from staadcheck.records import value_record

# Of the storey above, and of the mean of the three above.
_SOFT, _EXTREMELY_SOFT = (0.7, 0.8), (0.6, 0.7)
# IS 1893:2016 calls any storey soft that is less stiff than the next. It does not say how stiffness is
# measured, and the ways differ by some per cent, so the last 5% is only noted.
_SOFT_IN_2016, _ALIKE = 0.95, 0.99
_EVEN_DRIFT = 1.3  # of the drift ratio of the storey above: ASCE 7 12.3.2.2 and UBC 1629.5.3
TWISTS, _TWISTS_EXTREMELY = 1.2, 1.4

# The tables of irregularity in elevation and in plan.
_TABLES = {
    Code.IS_1893_2002: ("IS 1893:2002 Table 5", "IS 1893:2002 Table 4"),
    Code.IS_1893_2016: ("IS 1893:2016 Table 6", "IS 1893:2016 Table 5"),
    Code.UBC: ("UBC 97 Table 16-L", "UBC 97 Table 16-M"),
    Code.NONE: ("most codes", "most codes"),
}
_OF_ASCE_7 = ("ASCE 7 Table 12.3-2", "ASCE 7 Table 12.3-1")


@value_record
class _Comparison:
    """A storey's stiffness over that of those above it."""

    level: float  # mm
    to_next: float
    to_three: float  # inf where there are fewer than three
    drifts_evenly: bool  # its whole building does

    def is_under(self, limits: tuple[float, float]) -> bool:
        return self.to_next < limits[0] or self.to_three < limits[1]


def _comparisons(buildings: list[list[StoreyStiffness]]) -> Iterator[_Comparison]:
    for storeys in buildings:
        # The top two are not compared with each other.
        even = all(lower.drift <= _EVEN_DRIFT * upper.drift for lower, upper in pairwise(storeys[:-1]))
        for at, storey in enumerate(storeys[:-1]):
            above = [each.stiffness for each in storeys[at + 1 : at + 4]]
            to_three = storey.stiffness / float(np.mean(above)) if len(above) == 3 else np.inf
            yield _Comparison(storey.level, storey.stiffness / above[0], to_three, even)


def highest_soft_level(shape: Regularity) -> float:
    """mm, by IS 1893:2016; minus infinity for none."""
    return max((c.level for c in _comparisons(shape.buildings) if c.to_next < _SOFT_IN_2016), default=-np.inf)


def findings(shape: Regularity, code: Code, load: DriftLoad, model: Model) -> Iterator[Finding]:
    """`load` is an earthquake along the same axis."""
    yield from _soft_storeys(shape, code, load, model)
    yield from _torsion(shape, code, load, model)


def _soft_storeys(shape: Regularity, code: Code, load: DriftLoad, model: Model) -> Iterator[Finding]:
    limits = (_ALIKE, 0.0) if code is Code.IS_1893_2016 else _SOFT
    if not (soft := [each for each in _comparisons(shape.buildings) if each.is_under(limits)]):
        return
    worst, axis = min(soft, key=lambda each: each.to_next), "XYZ"[shape.axis]
    table = _TABLES.get(code, _OF_ASCE_7)[0]
    message = (
        f"along {axis}, {storeys_below([worst.level], model.units)} has {worst.to_next:.0%} of the stiffness"
    )
    message += " of the one above"
    severity: Severity = "warning"
    if code is Code.IS_1893_2016:
        message += f"; under 100% it is a soft storey by {table}"
        needed = 1 / worst.to_next
        otherwise = f"use a dynamic analysis, and keep the drift there and below to {SOFT_STOREY_LIMIT} h"
        if worst.to_next >= _SOFT_IN_2016:
            severity = "note"
    else:
        if np.isfinite(worst.to_three):
            message += f" and {worst.to_three:.0%} of the mean of three"
        message += (
            f"; under 70%{' or 80%' if np.isfinite(worst.to_three) else ''} it is a soft storey by {table}"
        )
        needed = max(_SOFT[0] / worst.to_next, _SOFT[1] / worst.to_three)
        otherwise = "design it as the code asks of an irregular building"
        if code is Code.IS_1893_2002:
            otherwise = "design its columns and beams for 2.5 times the earthquake's forces (7.10.3)"
        if worst.is_under(_EXTREMELY_SOFT):
            message += "" if code is Code.UBC else ", and an extreme one"
        elif code.is_american and all(each.drifts_evenly for each in soft):
            severity = "note"
            message += ", but exempt, since below the top two no storey's drift ratio is 1.3 times the next"
    if others := {each.level for each in soft} - {worst.level}:
        message += f"; likewise {storeys_below(others, model.units)}"
    help = f"make it {needed:.2f} times as stiff along {axis}, with walls or larger columns; or {otherwise}"
    yield Finding("soft-storey", severity, message, load.line, loads=(load.load,), help=help)


def _torsion(shape: Regularity, code: Code, load: DriftLoad, model: Model) -> Iterator[Finding]:
    if not (twisting := [each for each in shape.twists if round(each.ratio, 2) > TWISTS]):
        return
    worst, units = max(twisting, key=lambda each: each.ratio), model.units
    end = f"{'XYZ'[3 - model.structure.up - shape.axis]} = {units.show(worst.end, 'span')}"
    verb = "moves" if code is Code.IS_1893_2016 else "drifts"
    message = (
        f"along {'XYZ'[shape.axis]}, the end of {storeys_below([worst.level], units)} at {end} {verb} "
        f"{worst.ratio:.2f} times the mean of its two ends ({worst.natural:.2f} without the {ACCIDENTAL:.0%} "
        f"accidental eccentricity); over {TWISTS} it is irregular by {_TABLES.get(code, _OF_ASCE_7)[1]}"
    )
    extreme = worst.ratio > _TWISTS_EXTREMELY
    if extreme and code is Code.IS_1893_2016:
        message += f", and over {_TWISTS_EXTREMELY} the layout must be revised"
    elif extreme and code is Code.IBC:
        message += f", and over {_TWISTS_EXTREMELY} extremely so"
    if others := {each.level for each in twisting} - {worst.level}:
        message += f"; likewise {storeys_below(others, units)}"
    # Any long, even building comes near the limit by the accidental eccentricity alone.
    lopsided = extreme or any(each.natural > TWISTS for each in twisting)
    otherwise = "use a dynamic analysis in three dimensions"
    if code.is_american:
        otherwise = "amplify the accidental torsion by Ax, and design it as an irregular building"
    help = f"add walls or stiffer frames near {end}; or {otherwise}"
    severity: Severity = "warning" if lopsided else "note"
    yield Finding("torsional-irregularity", severity, message, load.line, loads=(load.load,), help=help)
