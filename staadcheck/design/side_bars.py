"""Bars for what acts on the sides of a beam: minor-axis bending, torsion and skin cracking."""

import math

import numpy as np

from staadcheck.arrays import Floats, Mask, Objects, filled, groups
from staadcheck.cage.reinforcement import BarGroup
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.design_code import DesignCode
from staadcheck.concrete.profile import Profile
from staadcheck.concrete.required_steel import RequiredSteel, required_steel
from staadcheck.design.bending import torsion_shares
from staadcheck.design.like_beams import LikeBeams
from staadcheck.proof.biaxial import negligible_minor_moment
from staadcheck.proof.web import minor_depth
from staadcheck.records import record


@record
class SideProposal:
    """Every field is (beams,)."""

    bars: Objects  # of BarGroup, or None
    minor_moment: Floats  # N·mm
    minor_bending: Mask  # that moment is too large to neglect
    do_not_fit: Mask
    needs_biaxial_design: Mask


def minor_axis_steel(code: DesignCode, beam: BeamSection, moments: Floats) -> RequiredSteel:
    """Designed on the middle third of the depth, which the main stress blocks leave free. Adding the two
    designs is then a safe (lower-bound) solution."""
    strip, d = Profile.rectangle(beam.h / 3, beam.bw), minor_depth(beam)
    return required_steel(code.flexure(beam.fc, beam.fy), strip, moments, d, d, d)


def propose_side_bars(like: LikeBeams, twisted: Mask, room: Floats) -> SideProposal:
    """They run the whole span. `twisted` (beams,) is where torsion's detailing applies, and
    `room` (beams,) the least clear height between the top and the bottom bars."""
    code, beam, along = like.code, like.beam, like.along
    limits, moment = code.detailing(beam), along.largest(along.forces.minor_moment)
    bending = moment > negligible_minor_moment(beam, limits)
    for_bending = np.zeros(len(moment))
    if bending.any():
        for_bending[bending] = minor_axis_steel(code, beam, moment[bending]).As

    def in_span(values: Floats) -> Floats:
        largest = np.zeros(len(along.demands.spans.length))
        np.maximum.at(largest, along.span, values)
        return largest[along.span]

    twisted = in_span(twisted.astype(float)) > 0
    widest = np.minimum(limits.skin_spacing, np.where(twisted, limits.torsion_bar_spacing, math.inf))
    counts = np.maximum(np.ceil(beam.stirrup_size[1] / widest - 1e-9) - 1, 0)
    if limits.skin_steel:
        counts = np.where(np.isfinite(widest), np.maximum(counts, 1), counts)
    steel = in_span(np.nan_to_num(for_bending) + torsion_shares(code, beam)[1] * along.largest(like.Al))
    steel = np.where(counts > 0, np.maximum(steel, limits.skin_steel), steel)
    spacing = min(sum(beam.stirrup_size) / 4, limits.face_spacing)
    least = np.where(twisted, min(float(code.least_torsion_bar(spacing)), beam.bars.bottom[-1].diameter), 0.0)

    room = beam.h - in_span(beam.h - room)
    bars, waiting = filled(len(counts), None), counts + steel > 0
    # Where the sides' whole share does not fit, the bars that spacing asks for do, and the faces take the
    # rest.
    for area in (steel, np.where(counts > 0, limits.skin_steel, 0.0)):
        for bar in beam.bars.bottom:
            number = np.maximum(counts, np.ceil(area / bar.area - 1e-9))
            fits = beam.stirrup_size[1] / (number + 1) >= bar.diameter + 2 * limits.least_gap
            fits &= room - number * bar.diameter >= (number + 1) * limits.layer_gap
            chosen = np.flatnonzero(waiting & fits & (bar.diameter >= least) & (number > 0))
            for same in groups(number[chosen]):
                bars[chosen[same]] = filled(1, BarGroup(int(number[chosen[same[0]]]), bar))
            waiting[chosen] = False
    return SideProposal(bars, moment, bending, waiting & (counts > 0), np.isnan(for_bending))
