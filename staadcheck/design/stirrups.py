"""Proposes the stirrups of each zone: for shear and torsion, and as ties round compression bars."""

import numpy as np

from staadcheck.arrays import Floats, Mask, row_max
from staadcheck.faces import ByFace, Face
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.proof.ductile_beams import DuctileBeams
from staadcheck.proof.web import minor_depth
from staadcheck.proof.web_points import WebPoints
from staadcheck.records import record

_MOST_LEGS = 40


@record
class StirrupProposal:
    """Every field is (stretches,), in mm."""

    Av_s: Floats  # mm²/mm required
    needed: Mask
    legs: Floats  # NaN where none are needed or none work
    spacing: Floats

    @property
    def too_close(self) -> Mask:
        return self.needed & np.isnan(self.legs)


def largest_at(points: WebPoints, values: Floats, stretches: int) -> Floats:
    """(stretches,) from values (points, loads) of zero or more, over the points that count."""
    largest = np.zeros(stretches)
    np.maximum.at(largest, points.stretch[points.counts], row_max(values)[points.counts])
    return largest


def propose_stirrups(
    caged: CagedBeams, points: WebPoints, twisted: Mask, tied: ByFace[Mask]
) -> StirrupProposal:
    """Of the section's own size: the fewest legs that allow a spacing which can be built.

    `twisted` and `tied` (stretches,) mark where torsion's detailing applies, and where each face's bars are
    needed in compression.
    """
    code, beam, limits, need, count = caged.code, caged.beam, caged.limits, points.need, len(caged.cages.beam)
    Av_s, At_s = largest_at(points, need.Av_s, count), largest_at(points, need.At_s, count)
    closed_leg = largest_at(points, need.closed_leg, count)
    horizontal_leg = code.minor_shear(
        beam, largest_at(points, points.forces.minor_shear, count), minor_depth(beam)
    )

    required = need.least_Av_s > 0
    per_length = largest_at(
        points, np.where(required, 1 / np.minimum(need.max_spacing, need.max_torsion_spacing), 0.0), count
    )
    per_length = np.maximum(per_length, np.where(horizontal_leg > 0, 2 / min(beam.bw, beam.h), 0.0))
    per_width = largest_at(points, np.where(required, 1 / need.max_leg_spacing, 0.0), count)
    least_legs = np.maximum(np.ceil(beam.stirrup_size[0] * per_width - 1e-9) + 1, 2)
    if beam.frame and (ductile := DuctileBeams(caged, beam.frame)).applies.any():
        Av_s = np.maximum(Av_s, ductile.shear.Av_s)
        hoops = np.where(ductile.applies, 1 / ductile.widest_hoops(beam.stirrup.diameter), 0.0)
        per_length = np.maximum(per_length, hoops)
        least_legs = np.maximum.reduce([least_legs, *map(ductile.legs_to_hold, Face)])
    for steel, holds in zip(caged.geometry.steel, tied):
        holds = holds & (steel.As > 0)
        widest_tie = code.tie_spacing(beam, steel.smallest[holds], beam.stirrup.diameter)
        per_length[holds] = np.maximum(per_length[holds], 1 / widest_tie)
        least_legs[holds] = np.maximum(least_legs, limits.legs_to_hold(steel.outer_count, steel.outer_gap))[
            holds
        ]
    # Thin bars in torsion must be held more closely.
    thinnest = np.maximum(caged.geometry.smallest_bar, 1.0)
    per_length = np.where(
        (per_length > 0) & twisted, np.maximum(per_length, code.torsion_bar_ratio / thinnest), per_length
    )

    def rounded_down(spacing: Floats) -> Floats:
        return np.floor(spacing / limits.spacing_step + 1e-9) * limits.spacing_step

    chosen_legs, chosen_spacing = np.full(count, np.nan), np.full(count, np.nan)
    widest = 1 / np.maximum(per_length, 1e-9)
    closest = np.minimum(limits.closest_stirrups, rounded_down(widest))
    most_legs = np.maximum(least_legs, min(beam.stirrup_size[0] // limits.closest_stirrups + 1, _MOST_LEGS))
    for legs in range(2, int(most_legs.max()) + 1):
        # Only the two outer legs work in torsion; the top and bottom legs take shear across the beam.
        per_leg = np.maximum.reduce([Av_s / legs + At_s * (1 - 2 / legs), closed_leg, At_s + horizontal_leg])
        spacing = rounded_down(np.minimum(beam.stirrup.area / np.maximum(per_leg, 1e-12), widest))
        works = (spacing >= closest) & (spacing > 0) & (legs >= least_legs) & (legs <= most_legs)
        works &= (per_length > 0) & np.isnan(chosen_legs)
        chosen_legs[works], chosen_spacing[works] = legs, spacing[works]
    return StirrupProposal(Av_s, per_length > 0, chosen_legs, chosen_spacing)
