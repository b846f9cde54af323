"""Spans: runs of collinear members between supports or hinges.

Every member lies in one span, which takes the row of its first member. A place in a span is a distance
from the span's first end. A member's end is numbered 2·member for its start and 2·member + 1 for its end.
"""

from enum import IntEnum
from functools import cached_property

import numpy as np

from staadcheck.arrays import Counts, Floats, Indices, Mask
from staadcheck.concrete.design_code import DesignCode
from staadcheck.records import record


class EndSupport(IntEnum):
    """What holds up one end of a span."""

    FREE = 0
    INDIRECT = 1  # another beam or a hanger, which does not compress the web
    DIRECT = 2  # a support, column or wall below


@record
class SpanLayout:
    """Where each member lies in its span. Lengths are in mm."""

    member_lengths: Floats  # (members,)
    span_of: Indices  # (members,)
    offset: Floats  # (members,) the place of the member's nearer end
    forward: Mask  # (members,) it runs the same way as its span
    length: Floats  # (spans,)
    outer_ends: Indices  # (spans, 2) the member ends at which the span begins and finishes

    def place(self, members: Indices, x: Floats) -> Floats:
        """Distances from members' starts, as places in their spans."""
        return self.offset[members] + np.where(self.forward[members], x, self.member_lengths[members] - x)

    def along(self, members: Indices, place: Floats) -> Floats:
        """A place in the span as a distance from each member's start; it may lie beyond the member."""
        ahead = place - self.offset[members]
        return np.where(self.forward[members], ahead, self.member_lengths[members] - ahead)

    def key(self, span: Indices, place: Floats) -> Floats:
        """One number that sorts by span and then by place."""
        return span * self._stride + place

    def member_at(self, span: Indices, place: Floats) -> Indices:
        order, starts = self._members_in_order
        return order[np.searchsorted(starts, self.key(span, np.maximum(place, 0)), side="right") - 1]

    @cached_property
    def _stride(self) -> float:
        # Far enough apart that no distance a check looks along one span reaches the next.
        return 2 * self.length.max(initial=1) + 20_000

    @cached_property
    def _members_in_order(self) -> tuple[Indices, Floats]:
        order = np.lexsort((self.offset, self.span_of))
        return order, self.key(self.span_of, self.offset)[order]


@record
class Spans(SpanLayout):
    """The spans, with what supports them and what loads them in the cases of a design."""

    supports: Counts  # (spans, 2) values of EndSupport
    held_joints: Mask  # (joints,) columns, walls and straight beams carry it to the supports
    continuous: Mask  # (spans, 2) the end takes a hogging moment under gravity
    cantilever: Mask  # (spans,)
    determinate: Mask  # (spans,) for minimum steel, where wrongly calling a span so is the safe error
    sways: Mask  # (spans,) it has a free end that no floor holds sideways
    uplift: Mask  # (spans, 2) the end's largest reaction pulls the span down
    loaded_upward: Mask  # (spans,) some case puts an upward distributed load on it
    point_loads: Floats  # the sorted keys of concentrated forces and torques

    @cached_property
    def direct(self) -> Mask:
        """(spans, 2): the ends that bear on something below."""
        return self.supports == EndSupport.DIRECT

    def has_point_load(self, span: Indices, first: Floats, last: Floats) -> Mask:
        """Whether one acts between two places."""
        low, high = self.key(span, np.minimum(first, last)), self.key(span, np.maximum(first, last))
        return np.searchsorted(self.point_loads, high) > np.searchsorted(self.point_loads, low)

    def face_distances(self, sface: Floats, eface: Floats) -> Floats:
        """(spans, 2) from each end to the face of its support, given every member's SFACE and EFACE."""
        distances = np.column_stack([sface, eface]).ravel()[self.outer_ends]
        return np.where(self.supports == EndSupport.FREE, 0.0, distances)

    def flange_spans(self, code: DesignCode, face_distances: Floats) -> Floats:
        """(spans,): the length on which a code reckons the effective width of a flange."""
        clear = np.maximum(self.length - np.maximum(face_distances, 0.0).sum(axis=1), 0.0)
        return code.flange_span(self.length, clear, (self.continuous.sum(axis=1) > 0) & ~self.cantilever)
