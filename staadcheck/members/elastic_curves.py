"""The moments along whole spans, and the curves into which they bend them."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from staadcheck.analysis.diagrams import Diagrams
from staadcheck.arrays import Floats, Indices, Mask, argmax_by
from staadcheck.members.demands import Demands
from staadcheck.records import record

_STEPS = 6  # in each segment of a diagram, of which a member has at least four


@record
class ElasticCurves:
    """Points along some spans, in order. Moments are positive in sagging, and deflections downward."""

    spans: Indices  # (spans,) rows of all the spans, in order
    span: Indices  # (points,) rows of `spans`
    member: Indices  # (points,) rows of the structure
    place: Floats  # (points,) mm along the span
    moment: Floats  # (points, solutions) N·mm
    sag: Floats  # (points, solutions) mm from the chord
    end_slopes: Floats  # (2, spans, solutions) from the chord; positive where the span falls from that end
    mean_moment: Floats  # (spans, solutions) N·mm
    known: Mask  # (spans,) false where the forces are STAAD's and its output lacks some

    @cached_property
    def ends(self) -> Indices:
        """(spans, 2) the first point and the last."""
        first = np.searchsorted(self.span, np.arange(len(self.spans)))
        return np.column_stack([first, np.append(first[1:], len(self.span)) - 1])

    def peak(self, values: Floats) -> Indices:
        """(spans,) the point of the largest of values (points,)."""
        return argmax_by(self.span, values)


def elastic_curves(demands: Demands, members: Indices, solutions: Indices, EI: Floats) -> ElasticCurves:
    """`members` make up whole spans, and `EI` has a value for every member of the structure."""
    spans, orientation, results = demands.spans, demands.orientation, demands.results
    diagrams = Diagrams(replace(results, solutions=[results.solutions[k] for k in solutions]), members)
    middle = spans.place(diagrams.member, (diagrams.start + diagrams.end) / 2)
    order = np.lexsort((middle, spans.span_of[diagrams.member]))
    member, size = diagrams.member[order], (diagrams.end - diagrams.start)[order]
    rows, span = np.unique(spans.span_of[member], return_inverse=True)
    first = np.searchsorted(span, np.arange(len(rows)))

    about_z = orientation.vertical_axis[member] == 1
    to_sagging = np.where(about_z, -1.0, 1.0) * orientation.sense[member]
    cubic = diagrams.coefficients[:, order, np.where(about_z, 5, 4)] * to_sagging[:, None]
    known = ~np.logical_or.reduceat(np.isnan(cubic).any(axis=(0, 2)), first)
    # As a cubic in the share of the segment that has been passed, going the span's way.
    c0, c1, c2, c3 = np.nan_to_num(cubic) * size[:, None] ** np.arange(4)[:, None, None]
    from_the_end = [c0 + c1 + c2 + c3, -c1 - 2 * c2 - 3 * c3, c2 + 3 * c3, -c3]
    terms = np.where(spans.forward[member, None], [c0, c1, c2, c3], from_the_end).transpose(1, 0, 2)

    share, n = np.linspace(0, 1, _STEPS + 1)[:, None], np.arange(4)
    moment = share**n @ terms  # (segments, points, solutions)
    area = (1 / (n + 1)) @ terms * size[:, None]
    rise = (share ** (n + 2) / ((n + 1) * (n + 2))) @ terms * (size**2 / EI[member])[:, None, None]

    def before(gains: Floats) -> Floats:
        """The total of the earlier segments of the same span."""
        total = np.cumsum(gains, axis=0) - gains
        return total - total[first][span]

    # Heights above the tangent at the span's first end.
    turn = area / EI[member, None]
    rise += (before(turn) * size[:, None])[:, None] * share
    rise += before(rise[:, -1])[:, None]
    place = before(size)[:, None] + size[:, None] * share[:, 0]
    length = spans.length[rows, None]
    chord = rise[np.append(first[1:], len(span)) - 1, -1] / length
    sag = chord[span, None] * place[:, :, None] - rise
    return ElasticCurves(
        rows,
        np.repeat(span, _STEPS + 1),
        np.repeat(member, _STEPS + 1),
        place.ravel(),
        moment.reshape(-1, len(solutions)),
        sag.reshape(-1, len(solutions)),
        np.array([chord, np.add.reduceat(turn, first) - chord]),
        np.add.reduceat(area, first) / length,
        known,
    )
