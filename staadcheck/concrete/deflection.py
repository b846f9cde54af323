"""What a code must say about deflection: a span's stiffness under each level of load, and the limits."""

import math
from abc import ABC, abstractmethod
from enum import IntEnum

import numpy as np

from staadcheck.arrays import Counts, Floats, Mask, Rows
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.elastic import cracked_section, gross_inertia
from staadcheck.concrete.profile import Profile
from staadcheck.faces import Face
from staadcheck.records import record, value_record


class Movement(IntEnum):
    """The parts of a deflection that the codes limit."""

    LIVE = 0  # at once, under the live load
    LATER = 1  # after partitions are built: all but what the dead load does at once
    TOTAL = 2  # in the end, under all the load

    @property
    def words(self) -> str:
        """To follow `deflects 20 mm`."""
        return ("under live load", "after partitions or finishes are in place", "in the long term")[self]


@value_record
class Limit:
    """The most that one part of the deflection may be."""

    movement: Movement
    divisor: int  # of the span
    most: float = math.inf  # mm
    fragile: bool = False  # it applies only under partitions that deflection would damage
    if_shallow: bool = False  # it applies only to a span that is past the code's ratio of span to depth

    def of(self, span: Floats) -> Floats:
        return np.minimum(span / self.divisor, self.most)

    def __str__(self) -> str:
        return f"span/{self.divisor}" + (f" or {self.most:g} mm" if math.isfinite(self.most) else "")


@record
class ServiceSection(Rows):
    """Sections with one face in tension, in N and mm. Every field is (sections,)."""

    Ec: Floats
    fy: Floats
    h: Floats
    b: Floats  # of the compression face
    bw: Floats
    d: Floats
    As: Floats
    Asc: Floats
    Ig: Floats
    Mcr: Floats
    x: Floats  # the depth of the neutral axis, once cracked
    Icr: Floats
    x_crept: Floats  # this and the next are with the modulus that creep leaves
    Icr_crept: Floats
    lightweight: Floats  # λ

    @property
    def yield_moment(self) -> Floats:
        """At which the tension bars yield, and the section is no longer elastic."""
        return self.As * self.fy * (self.d - self.x / 3)


@record
class LoadedSpans(Rows):
    """Spans under one level of load, by their critical sections. A cantilever's middle is its root.

    Moments are in N·mm, each positive where it stretches the tension face of its section.
    """

    length: Floats
    cantilever: Mask
    continuous: Mask  # (spans, 2); never for a cantilever
    middle: ServiceSection
    first: ServiceSection
    second: ServiceSection
    M: Floats  # at the middle
    end_moments: Floats  # (spans, 2)
    fixed_end_moments: Floats  # the sum of the two that the span's own loads would give

    @property
    def overloaded(self) -> Mask:
        """Past the strength of a critical section."""
        ends = np.column_stack([self.first.yield_moment, self.second.yield_moment])
        return (self.middle.yield_moment < self.M) | (self.continuous & (self.end_moments > ends)).any(axis=1)


@record
class ServiceSpans(Rows):
    """The same spans under each level of load."""

    dead: LoadedSpans
    sustained: LoadedSpans  # dead load, and the live load that stays
    full: LoadedSpans  # dead and live


@record
class Flexibility(Rows):
    """1/EI of whole spans, in 1/(N·mm²), under each level of load."""

    dead: Floats
    full: Floats
    creep: Floats  # what time adds, under the sustained load
    shrinkage: Floats  # mm of deflection, where the code reckons it apart from creep


def bent_outline(beam: BeamSection, face: Face) -> Profile:
    """From the compression face. A flange in tension is left out, as ACI 435 does over a support."""
    if beam.outline(face.opposite).flange:
        return Profile.rectangle(beam.bw, beam.h)
    return beam.effective_outline(face)


class DeflectionRules(ABC):
    """One code's way to a deflection."""

    limits: tuple[Limit, ...]
    Es: float
    creep_coefficient = 0.0  # where the cracked section is worked again for the long term

    @abstractmethod
    def modulus(self, beam: BeamSection) -> float:
        """Ec for a short-term load."""

    @abstractmethod
    def flexibility(self, spans: ServiceSpans) -> Flexibility: ...

    @abstractmethod
    def span_to_depth(
        self, section: ServiceSection, required: Floats, span: Floats, ends: Counts, cantilever: Mask
    ) -> tuple[Floats, Floats]:
        """The ratio, and the most that the code takes on trust. `required` is the tension steel that
        strength needs, and `ends` counts those that are continuous."""

    def sections(
        self, outline: Profile, beam: BeamSection, fr: float, depths: Floats, areas: Floats, steel: Floats
    ) -> ServiceSection:
        """`depths` and `areas` are (sections, layers). `steel` (3, sections) holds d, As and Asc."""
        Ec, Ig = self.modulus(beam), gross_inertia(outline)
        cracked = crept = cracked_section(outline, depths, areas, self.Es / Ec)
        if self.creep_coefficient:
            crept = cracked_section(outline, depths, areas, self.Es / Ec * (1 + self.creep_coefficient))
        b, Mcr = outline.points[0][1], fr * Ig / (beam.h - outline.centroid)
        figures = (Ec, beam.fy, beam.h, b, beam.bw, *steel, Ig, Mcr, *cracked, *crept, beam.lightweight)
        return ServiceSection(*np.broadcast_arrays(*figures))
