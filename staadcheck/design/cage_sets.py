"""Cages from any source, gathered into sets that the proof can take at once."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from staadcheck.arrays import Indices, groups, kinds_of
from staadcheck.cage.reinforcement import BarRuns, Cages, SectionBars, Unstated
from staadcheck.cage.spelling import DrawnStirrups
from staadcheck.concrete.beam import BeamSection
from staadcheck.concrete.design_code import DesignCode
from staadcheck.design.designs import BeamDesigns, RequestedBeams
from staadcheck.members.beam_forces import BeamForces, beam_forces
from staadcheck.proof.beams import prove_beams
from staadcheck.proof.checks import Checks
from staadcheck.records import record, value_record


class Stretch(NamedTuple):
    """Part of one member, in mm from its start."""

    start: float
    end: float
    bars: SectionBars
    stirrups: DrawnStirrups | None


@value_record
class GivenCage:
    """Someone else's cage for one of the beams."""

    row: int  # of the designs
    section: BeamSection
    stretches: list[Stretch]
    unstated: frozenset[Unstated] = frozenset()


@record
class CageSet:
    """Beams with one section, and a cage in each. `cages.beam` counts `rows`."""

    designs: BeamDesigns
    rows: Indices  # in order
    section: BeamSection
    cages: Cages
    unstated: frozenset[Unstated]
    others: BarRuns  # of every set from the same source

    @property
    def code(self) -> DesignCode:
        code = self.designs.request_of(self.rows[0]).code
        assert code
        return code

    def forces(self) -> BeamForces:
        demands = self.designs.request_of(self.rows[0]).demands
        assert demands
        return beam_forces(demands, self.designs.members[self.rows])

    def prove(self) -> Checks:
        """With the designs' rows as their beams."""
        checks = prove_beams(self.code, self.section, self.cages, self.forces(), self.unstated, self.others)
        return replace(checks, beam=self.rows[checks.beam])

    def span_of(self, row: int) -> "CageSet":
        """Only the beams in the same span as one of them."""
        demands = self.designs.request_of(row).demands
        assert demands
        span = demands.spans.span_of[self.designs.members]
        beams = np.flatnonzero(span[self.rows] == span[row])
        return replace(self, rows=self.rows[beams], cages=self.cages.of_beams(beams)[0])


def cage_sets(designs: BeamDesigns, given: Iterable[GivenCage]) -> list[CageSet]:
    like: dict[tuple[RequestedBeams, BeamSection, frozenset[Unstated]], list[GivenCage]] = {}
    for cage in sorted(given, key=lambda cage: cage.row):
        like.setdefault((designs.request_of(cage.row), cage.section, cage.unstated), []).append(cage)
    rows = {key: np.array([cage.row for cage in cages]) for key, cages in like.items()}
    arrays = {key: _as_arrays(cages) for key, cages in like.items()}
    runs = BarRuns.concatenate(
        [BarRuns.none(), *(arrays[key].runs(designs.members[rows[key]]) for key in like)]
    )
    return [CageSet(designs, rows[key], key[1], arrays[key], key[2], runs) for key in like]


def our_cage_sets(designs: BeamDesigns) -> list[CageSet]:
    """Our own cages, for each set of beams that were designed alike."""
    runs, sets = designs.cages.runs(designs.members), []
    for requested in designs.requests:
        sections, kind = kinds_of(designs.results.section[requested.rows])
        for section, same in zip(sections, groups(kind)):
            if section:
                rows = requested.rows[same]
                sets.append(
                    CageSet(designs, rows, section, designs.cages.of_beams(rows)[0], frozenset(), runs)
                )
    return sets


def _as_arrays(given: list[GivenCage]) -> Cages:
    stretches = [stretch for cage in given for stretch in cage.stretches]
    stirrups = [stretch.stirrups for stretch in stretches]
    return Cages(
        beam=np.repeat(np.arange(len(given)), [len(cage.stretches) for cage in given]),
        start=np.array([stretch.start for stretch in stretches]),
        end=np.array([stretch.end for stretch in stretches]),
        bars=np.array([stretch.bars for stretch in stretches], dtype=object),
        stirrup_diameter=np.array([each.bar.diameter if each else 0.0 for each in stirrups], dtype=float),
        leg_area=np.array([each.bar.area if each else 0.0 for each in stirrups]),
        legs=np.array([each.legs if each else 0 for each in stirrups]),
        spacing=np.array([each.spacing if each else np.inf for each in stirrups]),
    )
