"""The row of a code's span-to-depth table in which each span belongs."""

import numpy as np

from staadcheck.arrays import Counts, Floats, Indices, Mask
from staadcheck.members.demands import Demands
from staadcheck.members.elastic_curves import elastic_curves
from staadcheck.members.overhangs import overhangs
from staadcheck.records import record

# Of a fixed end's moment. ACI's 21 in place of 16 presumes a span (21/16)³ times as stiff as a simple one,
# and under a uniform load it takes this much at each end to make it so.
_CONTINUOUS = 0.7


@record
class EndConditions:
    """A row for each of all the spans."""

    cantilever: Mask
    continuous: Counts  # how many of its ends are


def end_conditions(demands: Demands, members: Indices, gravity: Floats) -> EndConditions:
    """For the spans that hold `members`. `gravity` is the factor on each solution."""
    spans = demands.spans
    found = EndConditions(spans.cantilever.copy(), np.zeros(len(spans.length), dtype=int))
    solutions = np.flatnonzero(gravity)
    if not len(solutions):
        return found
    EI = demands.vertical_EI
    whole = np.flatnonzero(np.isin(spans.span_of, spans.span_of[members]))
    # Only the shape matters, and a member without stiffness must not spoil the sums of other spans.
    curves = elastic_curves(demands, whole, solutions, np.where(EI > 0, EI, EI.max(initial=1.0)))
    factors = gravity[solutions]
    hogging = -(curves.moment @ factors)[curves.ends]
    fixed_end = curves.mean_moment @ factors + hogging.mean(axis=1)
    continuous = hogging * np.sign(fixed_end)[:, None] > _CONTINUOUS * np.abs(fixed_end)[:, None]
    rows, known = curves.spans[curves.known], curves.known
    found.continuous[rows] = continuous.sum(axis=1)[known]
    ends = overhangs(demands, curves, solutions, factors)
    found.cantilever[rows] = (ends.cantilever | (ends.unsupported & spans.cantilever[curves.spans]))[known]
    return found
