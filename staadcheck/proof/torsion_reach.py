"""How far torsion's steel runs past the point where it is needed."""

import numpy as np

from staadcheck.arrays import Floats, Indices
from staadcheck.cage.reinforcement import SAME_PLACE
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.design_code import DesignCode
from staadcheck.members.beam_forces import BeamForces


def largest_within(keys: Floats, span: Indices, values: Floats, reach: float) -> Floats:
    """For each section (sections, loads), the largest value within `reach` of it along its span."""
    order = np.argsort(keys, kind="stable")
    keys, span, values = keys[order], span[order], values[order]
    largest = values.copy()
    for direction in (1, -1):
        rows = np.arange(len(keys))
        last = rows
        while len(rows):
            following = np.clip(last + direction, 0, len(keys) - 1)
            goes_on = (following != last) & (span[following] == span[rows])
            rows, last, following = rows[goes_on], last[goes_on], following[goes_on]
            step, left = np.abs(keys[following] - keys[last]), reach - np.abs(keys[last] - keys[rows])
            share = np.minimum(left / np.maximum(step, 1e-9), 1.0)[:, None]
            largest[rows] = np.maximum(
                largest[rows], values[last] + share * (values[following] - values[last])
            )
            rows, last = rows[step < left], following[step < left]
    unsorted = np.empty_like(largest)
    unsorted[order] = largest
    return unsorted


def longitudinal_torsion_steel(code: DesignCode, beam: BeamSection, along: BeamForces) -> Floats:
    """Al (sections, loads), carried past the point where it is needed."""
    forces = along.forces
    Al = code.torsion_steel(beam, forces.torsion, forces.tension)
    if not Al.any():
        return Al
    rows = np.flatnonzero(np.isin(along.span[along.beam], along.span[along.beam[Al.any(axis=1)]]))
    rows = rows[np.argsort(along.keys[rows], kind="stable")]
    keys, span, local, tension = (
        along.keys[rows],
        along.span[along.beam[rows]],
        Al[rows],
        forces.tension[rows],
    )
    # The minimum falls as the torque rises, so most may be needed where it passes the threshold between
    # sections.
    at_threshold = code.torsion_steel(beam, code.threshold_torsion(beam, tension) * (1 + 1e-9) + 1e3, tension)
    apart = (np.diff(keys) > SAME_PLACE) & (np.diff(span) == 0)
    passes = ((local[1:] > 0) != (local[:-1] > 0)) & apart[:, None]
    for side in (slice(1, None), slice(None, -1)):
        local[side] = np.where(passes, np.maximum(local[side], at_threshold[side]), local[side])
    Al[rows] = largest_within(keys, span, local, code.torsion_reach(beam))
    return Al
