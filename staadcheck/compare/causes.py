"""Why a figure of STAAD's differs from ours."""

from enum import StrEnum
from typing import NamedTuple

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask
from staadcheck.records import value_record


class Cause(StrEnum):
    """One assumption in which STAAD's method and ours differ. The manual explains each."""

    PRINTED_DIGITS = "printed-digits"
    WITHIN_TOLERANCE = "within-tolerance"
    PEAK_BETWEEN_STATIONS = "peak-between-stations"
    PEAK_OR_CASE_MISSED = "peak-or-case-missed"
    INTERPOLATED_BETWEEN_STATIONS = "interpolated-between-stations"
    LOAD_AS_POINT_LOADS = "load-as-point-loads"
    BELOW_THRESHOLD = "torsion-below-threshold"
    CAPACITY_SHEAR = "capacity-shear"
    SECTION_OF_WORST_RATIO = "section-of-worst-ratio"
    OTHER_LOAD_CASE = "other-load-case"
    GOVERNING_CASE = "governing-case"
    EFFECTIVE_DEPTH = "effective-depth"
    COMPRESSION_STEEL = "compression-steel"
    COMPRESSION_BARS_INCLUDED = "compression-bars-included"
    PHI_FROM_STRAIN = "phi-from-strain"
    STEEL_LIMIT = "steel-limit"
    WEB_ONLY_LIMIT = "web-only-limit"
    FLANGE_WIDTH = "flange-width"
    MINIMUM_STEEL = "minimum-steel"
    CONTINUING_STEEL = "continuing-steel"
    MOMENT_NEAR_ZERO = "moment-near-zero"
    AXIAL_TENSION = "axial-tension"
    AXIAL_FORCE = "axial-force"
    CRITICAL_SECTION = "critical-section"
    DETAILED_VC = "detailed-Vc"
    BAR_CHOICE = "bar-choice"
    STIRRUP_DETAILING = "stirrup-detailing"
    SEARCH_STEP = "search-step"
    STEEL_PROVIDED = "steel-provided"
    BAR_POSITIONS = "bar-positions"
    END_MOMENT = "end-moment"
    ECCENTRICITY_ONE_AXIS = "eccentricity-one-axis"
    FRAME_SLENDERNESS = "frame-slenderness"
    TORSION_AS_MOMENT = "torsion-with-bending"
    TRUE_STRENGTH = "true-strength"
    BENDING_AND_SLENDERNESS = "bending-and-slenderness"
    GRAVITY_SHEAR = "gravity-shear"
    CODE_CONSTANTS = "code-constants"
    CHOSEN_CODE = "chosen-code"
    CHOSEN_LOADS = "chosen-loads"


class CauseStep(NamedTuple):
    """The figures once one more assumption has been changed from STAAD's to ours."""

    cause: str  # a Cause, or set-NAME for an override
    figures: Floats


@value_record
class Reenactment:
    """STAAD's figures as its own method gives them from our forces, and the steps from there to ours."""

    figures: Floats
    steps: list[CauseStep]
    by_trial: Mask | bool = False  # where STAAD's choice is unknown, and another than the likeliest fits

    def __add__(self, other: "Reenactment") -> "Reenactment":
        steps = [CauseStep(a.cause, a.figures + b.figures) for a, b in zip(self.steps, other.steps)]
        return Reenactment(self.figures + other.figures, steps, self.by_trial | other.by_trial)


def closest(candidates: Floats, staad: Floats) -> Indices:
    """Of the things that STAAD may have done (candidates, figures), the row that fits each figure."""
    return np.nan_to_num(np.abs(candidates - staad), nan=np.inf).argmin(axis=0)


def chosen(candidates: Floats, rows: Indices) -> Floats:
    """From (candidates, figures), the given row for each figure."""
    return candidates[rows, np.arange(len(rows))]
