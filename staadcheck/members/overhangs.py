"""Which spans deflect as cantilevers, and what turns at their roots.

The sign of an end's reaction does not settle it. An edge beam may lift one tip of a balcony a little, and
a girder may hold the end of a short span down.
"""

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask
from staadcheck.members.demands import Demands
from staadcheck.members.elastic_curves import ElasticCurves
from staadcheck.members.spans import EndSupport
from staadcheck.records import record

_SLIGHT_SAGGING = 0.25  # of the moment at the root; a firm prop gives 0.56 under a uniform load
NO_SPAN = -1


@record
class Overhangs:
    """For the spans of some curves. Fields are (spans,), and all but the first three are for cantilevers."""

    cantilever: Mask
    unsupported: Mask  # no cantilever, yet nothing holds one end: a piece of a cranked or curved beam
    jointed: Mask  # a spring or a partial release lies within the span, and its curve has a kink there
    root: Indices  # which end
    back_span: Indices  # the row among all spans of one that goes on from the root, or NO_SPAN
    also_restrained: Mask  # a column, a plate or a spring resists the root's turning
    released: Mask  # the member does not turn with the joint at its root
    rotation: Floats  # (spans, solutions) of that joint, positive where it lowers the tip


def overhangs(demands: Demands, curves: ElasticCurves, solutions: Indices, gravity: Floats) -> Overhangs:
    """`gravity` holds the factor on each of the `solutions` in the full service load."""
    structure, spans, rows = demands.results.structure, demands.spans, np.arange(len(curves.spans))
    ends = spans.outer_ends[curves.spans]
    joints = structure.members.ends.ravel()[ends]
    held, free = spans.held_joints[joints], spans.supports[curves.spans] == EndSupport.FREE
    joins, loose = demands.releases, demands.loose_ends
    attached = np.concatenate([structure.members.ends.ravel(), structure.plates.stiff_corners.ravel()])
    bare = free & (np.bincount(attached)[joints] == 1)

    moment = curves.moment @ gravity
    hogging, sagging = -moment[curves.ends], moment[curves.peak(moment)]
    # Each column asks whether that end is a tip, so the other end is looked at as its root.
    at_root, droops = hogging[:, ::-1], (curves.end_slopes @ gravity).T[:, ::-1] < 0
    pushed_down = free & ~free[:, ::-1] & droops
    hardly_sags = sagging[:, None] < _SLIGHT_SAGGING * at_root
    # A post that ties tips together bends them back, so it is the drop that tells.
    moved = np.stack([demands.results.solutions[k].displacements[joints] for k in solutions], axis=-1)
    lift = moved[:, :, structure.up] @ gravity
    sag = curves.sag @ gravity
    drops = loose.on_post[ends] & (lift[:, ::-1] - lift > sag[curves.peak(sag), None])
    drops &= at_root > _SLIGHT_SAGGING * sagging[:, None]
    hardly_propped = (held | spans.direct[curves.spans])[:, ::-1] & (hardly_sags | drops)
    # Where a crank carries a sagging moment on, the two pieces span together.
    spans_on = loose.cranked[ends] & ~hardly_sags
    tip = bare | (~held & (at_root > 0) & (pushed_down | hardly_propped) & ~spans_on)
    cantilever = tip.sum(axis=1) == 1
    root = np.where(tip[:, 0], 1, 0)

    end, joint = ends[rows, root], joints[rows, root]
    goes_on = np.full(2 * len(spans.span_of), NO_SPAN)
    for own, other in (pairs := joins.unbroken.T, pairs[::-1]):
        goes_on[own] = spans.span_of[other // 2]
    restrained = np.asarray((structure.supports.springs[:, 3:] > 0).any(axis=1))
    restrained[structure.members.ends[structure.is_column]] = True
    restrained[structure.plates.stiff_corners] = True

    member, vertical = end // 2, demands.orientation.vertical_axis[end // 2]
    upward = structure.axes[member, vertical] * demands.orientation.sense[member, None]
    outward = structure.axes[member, 0] * np.where(end % 2 == 0, 1.0, -1.0)[:, None]
    inside = joins.yields.copy()
    inside[ends] = False
    return Overhangs(
        cantilever,
        ~cantilever & ((free & ~held) | loose.leaning[ends]).any(axis=1),
        np.isin(curves.spans, spans.span_of[np.flatnonzero(inside) // 2]),
        root,
        goes_on[end],
        restrained[joint],
        joins.yields[end],
        np.einsum("si,sik->sk", np.cross(upward, outward), moved[rows, root, 3:]),
    )
