"""Exact section forces along members.

Between the points where a load starts or stops, each force is a cubic at most. Signs are STAAD's:
the resultant of all that acts on the member before the section, so compression and hogging are positive.
"""

from collections.abc import Sequence

import numpy as np

from staadcheck.analysis.results import Results
from staadcheck.arrays import Floats, Indices, Mask, distinct
from staadcheck.loads.plain import SpanLoads

# A key is one whole number for a member and a position on it, so that equal positions compare equal.
_DIVISIONS = 2**30  # of a member's length
_KEYS_PER_MEMBER = 2 * _DIVISIONS
_QUARTER_POINTS = np.arange(4) * (_DIVISIONS // 4)
# MZ and MY: the moment's component, the shear that is its slope, and the sign between the two.
_MOMENTS_AND_SHEARS = ((5, 1, -1.0), (4, 2, 1.0))


class Diagrams:
    """The six section forces of some members in every solution, as a cubic over each segment.

    Segments end where a load starts or stops, and at the quarter points. They run member by member.
    """

    lengths: Floats  # (members,) mm, of the whole structure
    member: Indices  # (segments,)
    start: Floats  # (segments,) mm from the member's start
    end: Floats  # (segments,) mm from the member's start
    has_point_load: Mask  # (segments,) at its start, in one solution or another
    coefficients: Floats  # (4, segments, 6, solutions) of 1, t, t² and t³, with t in mm from `start`

    def __init__(self, results: Results, members: Indices) -> None:
        self.combiner = results.combiner
        self.lengths = results.structure.lengths
        members = distinct(members)
        loads, solution = results.span_loads_on(members)

        self._keys = _segment_keys(members, loads, self.lengths)
        self.member = self._keys // _KEYS_PER_MEMBER
        self.start = self._keys % _KEYS_PER_MEMBER / _DIVISIONS * self.lengths[self.member]
        last = np.diff(self.member, append=-1) != 0
        self.end = np.where(last, self.lengths[self.member], np.roll(self.start, -1))

        self.coefficients = _load_changes(self._keys, loads, self.lengths, solution, len(results.solutions))
        self.has_point_load = self.coefficients[0].any(axis=(1, 2))
        self._integrate(np.stack([s.end_forces[members, :6] for s in results.solutions], axis=-1))
        self._add_p_delta_moments(results)

    def segment_at(self, member: Indices, x: Floats, before: Mask | bool = False) -> Indices:
        """At a point load, the segment after it, or with `before` the one that leads up to it."""
        keys = _key(member, x, self.lengths)
        step_back = before & (keys % _KEYS_PER_MEMBER > 0)
        return np.searchsorted(self._keys, np.where(step_back, keys - 1, keys), side="right") - 1

    def solutions_at(self, segment: Indices, x: Floats) -> Floats:
        """(points, 6, solutions), with `x` in mm from the member's start."""
        t = (x - self.start[segment])[:, None, None]
        values = self.coefficients[3].take(segment, axis=0)
        for power in (2, 1, 0):
            values *= t
            values += self.coefficients[power].take(segment, axis=0)
        return values

    def at(self, member: Indices, x: Floats, loads: Sequence[int], before: Mask | bool = False) -> Floats:
        """(points, 6, loads), as STAAD prints them."""
        return self.combiner.as_printed(self.solutions_at(self.segment_at(member, x, before), x), loads)

    def peaks(self, component: int, loads: Sequence[int]) -> tuple[Indices, Floats]:
        """Segments and positions where the envelope of a component peaks inside a segment, up or down."""
        coefficients = self.coefficients[:, :, component]
        curved = np.flatnonzero(coefficients[2:].any(axis=(0, 2)))
        if not len(curved):
            return curved, np.empty(0)
        cubic = self.combiner.signed(coefficients[:, curved], loads)
        length = (self.end - self.start)[curved, None]
        a, b, c = 3 * cubic[3], 2 * cubic[2], cubic[1]
        # This form of the quadratic's roots stays exact as the cubic term vanishes.
        q = -(b + np.copysign(np.sqrt(np.maximum(b * b - 4 * a * c, 0)), b)) / 2
        with np.errstate(divide="ignore", invalid="ignore"):
            roots = [c / q, q / a] if a.any() else [c / q]
        t = np.concatenate([np.where((root > 0) & (root < length), root, 0.0) for root in roots], axis=1)
        values = _evaluate(cubic[:, :, None], t.reshape(len(t), len(roots), len(loads))).reshape(t.shape)
        segments, positions = [], []
        for sense in (1, -1):
            peak = t[np.arange(len(t)), (sense * values).argmax(axis=1)]
            segments.append(curved[peak > 0])
            positions.append((self.start[curved] + peak)[peak > 0])
        return np.concatenate(segments), np.concatenate(positions)

    def _integrate(self, start_forces: Floats) -> None:
        """Turn the load changes into coefficients: for every member's first segment, then its second..."""
        rows = np.flatnonzero(self.start == 0)
        forces = start_forces
        intensity, slope = np.zeros((2, *forces.shape))
        while len(rows):
            cubic = self.coefficients.take(rows, axis=1)
            intensity, slope = cubic[1] + intensity, cubic[2] + slope
            cubic[0] += forces
            cubic[1] = intensity
            cubic[2] = slope / 2
            for moment, shear, sign in _MOMENTS_AND_SHEARS:
                cubic[1:, :, moment] += sign * cubic[:3, :, shear] / np.array([1, 2, 3])[:, None, None]
            self.coefficients[:, rows] = cubic
            length = (self.end - self.start)[rows, None, None]
            continues = self.end[rows] < self.lengths[self.member[rows]]
            rows = rows[continues] + 1
            forces = _evaluate(cubic, length)[continues]
            intensity, slope = (intensity + slope * length)[continues], slope[continues]

    def _add_p_delta_moments(self, results: Results) -> None:
        """The axial force times the deflection: that of the cubic through the ends, and then the rest."""
        x = self.start[:, None]
        for position, solution in enumerate(results.solutions):
            if solution.bowing is None:
                continue
            moments = self.coefficients[:, :, 4:, position]
            # a·x + b·x² + c·x³ from the member's start, expanded about each segment's start.
            a, b, c = solution.bowing.from_ends[self.member].transpose(2, 0, 1)
            moments += [((c * x + b) * x + a) * x, (3 * c * x + 2 * b) * x + a, 3 * c * x + b, c]
            moments -= solution.bowing.within[self.member] * self._clamped_deflection(moments)

    def _clamped_deflection(self, moments: Floats) -> Floats:
        """EI times the deflection under these moments, less the cubic that has its end values and slopes.

        Both are (4, segments, 2) coefficients. The result is exact in value and slope where segments meet.
        """
        size = (self.end - self.start)[:, None]
        first = np.searchsorted(self.member, self.member)
        last = np.searchsorted(self.member, self.member, side="right") - 1

        def at_both_ends(gains: Floats) -> Floats:
            """(2, segments, 2): the running total along each member."""
            before = np.cumsum(gains, axis=0) - gains
            return np.array([before, before + gains]) - before[first]

        terms = [moments[n] * size ** (n + 1) / (n + 1) for n in range(4)]
        slope = at_both_ends(np.sum(terms, axis=0))
        value = at_both_ends(size * (slope[0] + sum(term / (n + 2) for n, term in enumerate(terms))))
        zero = np.zeros_like(value[0])
        whole = _hermite((zero, value[1, last]), (zero, slope[1, last]), self.lengths[self.member, None])
        x = np.array([self.start, self.end])[:, :, None]
        value -= _evaluate(whole, x)
        slope -= (3 * whole[3] * x + 2 * whole[2]) * x
        return _hermite((value[0], value[1]), (slope[0], slope[1]), size)


def _hermite(values: tuple[Floats, Floats], slopes: tuple[Floats, Floats], length: Floats) -> Floats:
    """The coefficients of the cubic with these values and slopes at its two ends."""
    chord = (values[1] - values[0]) / length
    a, b = slopes[0] - chord, slopes[1] - chord
    return np.array([values[0], slopes[0], -(2 * a + b) / length, (a + b) / length**2])


def _evaluate(cubic: Floats, t: Floats) -> Floats:
    values = cubic[3] * t
    for power in (2, 1):
        values += cubic[power]
        values *= t
    values += cubic[0]
    return values


def _key(member: Indices, x: Floats, lengths: Floats) -> Indices:
    divisions = np.rint(np.clip(x / lengths[member], 0, 1) * _DIVISIONS).astype(np.int64)
    return _KEYS_PER_MEMBER * member + divisions


def _before_far_end(keys: Indices) -> Mask:
    """A load at a member's far end affects no section, so no segment starts there."""
    return keys % _KEYS_PER_MEMBER < _DIVISIONS


def _segment_keys(members: Indices, loads: SpanLoads, lengths: Floats) -> Indices:
    """The start of every segment, in order."""
    quarter_points = (_KEYS_PER_MEMBER * members[:, None] + _QUARTER_POINTS).ravel()
    starts = _key(loads.member, loads.start, lengths)
    ends = _key(loads.member, loads.end, lengths)
    keys = distinct(np.concatenate([quarter_points, starts, ends]))
    return keys[_before_far_end(keys)]


def _load_changes(
    segment_keys: Indices, loads: SpanLoads, lengths: Floats, solution: Indices, solution_count: int
) -> Floats:
    """(4, segments, 6, solutions): the point load, intensity and slope that each segment's start adds.

    The fourth is zero, so that the coefficients can take their place. `solution` is that of each load.
    """
    changes = np.zeros((4, len(segment_keys), 6, solution_count))

    def add(term: int, keys: Indices, values: Floats, chosen: Mask) -> None:
        load, component = np.nonzero((chosen & _before_far_end(keys))[:, None] & (values != 0))
        cells = (np.searchsorted(segment_keys, keys[load]) * 6 + component) * solution_count + solution[load]
        np.add.at(changes[term].reshape(-1), cells, values[load, component])

    starts = _key(loads.member, loads.start, lengths)
    ends = _key(loads.member, loads.end, lengths)
    point = starts == ends  # also a distributed load that is shorter than one division
    extent = (loads.end - loads.start)[:, None]
    slope = (loads.at_end - loads.at_start) / np.where(point[:, None], np.inf, extent)
    add(0, starts, loads.at_start * np.where(extent > 0, extent, 1.0), point)
    add(1, starts, loads.at_start, ~point)
    add(1, ends, -loads.at_end, ~point)
    add(2, starts, slope, ~point)
    add(2, ends, -slope, ~point)
    return changes
