"""Three cages through one proof, and what that makes of each beam."""

from dataclasses import replace
from enum import StrEnum
from functools import cached_property
from typing import Self

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Numbers, Objects, filled
from staadcheck.cage.reinforcement import Unstated
from staadcheck.cage.schedule import Schedule
from staadcheck.compare.matching import matching_rows
from staadcheck.compare.staad_cages import staad_cages
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.design.cage_sets import CageSet, cage_sets
from staadcheck.design.designs import BeamDesigns
from staadcheck.design.results import Status
from staadcheck.proof.checks import ROUNDOFF, Checks
from staadcheck.records import record
from staadcheck.review.deflections import BeamDeflections, beam_deflections
from staadcheck.review.drawn import drawn_cages, partly_drawn
from staadcheck.staad.anl.printed import Output, PrintedBeam

ALLOWED_EXCESS = 1.02 + ROUNDOFF  # for bars under review, with a warning. Ours get none


class Bars(StrEnum):
    """Whose cage."""

    OURS = "ours"
    STAAD = "staad"
    DRAWN = "drawn"


OWNERS = {Bars.OURS: "our", Bars.STAAD: "STAAD's", Bars.DRAWN: "the drawn"}


def allowed_ratio(bars: Bars) -> float:
    return 1 + ROUNDOFF if bars is Bars.OURS else ALLOWED_EXCESS


class Assessment(StrEnum):
    """What is to be said of a member, worst first. The design under review is the drawn one, else STAAD's."""

    INADEQUATE = "inadequate"  # that design fails its proof
    UNDERSIZED = "undersized"  # no reinforcement works in this section, or with ours it deflects too much
    UNCHECKED = "unchecked"
    REDESIGNED = "redesigned"  # STAAD rejected the member; our bars work
    DESIGNABLE = "designable"  # there is no design to review; our bars work
    ADEQUATE = "adequate"


@record
class ProvedCages:
    """The cages of one source and their checks. Arrays are (beams,), as are the checks' beams."""

    checks: Checks
    unstated: list[frozenset[Unstated]]
    sets: list[CageSet]  # in the rows of the designs with their neighbours

    @cached_property
    def worst_ratio(self) -> Floats:
        """Of any check; NaN without a cage."""
        return self.checks.largest_ratio(len(self.unstated))

    @cached_property
    def strength_ratio(self) -> Floats:
        return self.checks.largest_ratio(len(self.unstated), self.checks.of_strength)

    @property
    def given(self) -> Mask:
        return ~np.isnan(self.worst_ratio)

    @property
    def inadequate(self) -> Mask:
        return self.worst_ratio > ALLOWED_EXCESS

    @cached_property
    def without_deflection(self) -> "ProvedCages":
        """The checks of strength and detailing."""
        return replace(self, checks=self.checks.take(~self.checks.are(CheckKind.DEFLECTION)))


@record
class Assessments:
    """Of the beams, or of the columns. Every array has a row for each."""

    cages: dict[Bars, ProvedCages]
    under_review: Objects  # of Bars: ours where there is no other
    assessment: Objects  # of Assessment
    sound_without_slab: Mask  # inadequate only once an unmeshed slab's load is on the beams
    lines: list[int | None]  # of STAAD's design in its output

    @cached_property
    def ratio(self) -> Floats:
        """Of the governing check of the cage under review; NaN without one."""
        return self.governing.largest_ratio(len(self.assessment))

    def only(self, rows: Indices) -> Self:
        """Some of the members, which must be in order."""
        cages = {
            bars: ProvedCages(each.checks.of_beams(rows), [each.unstated[row] for row in rows], each.sets)
            for bars, each in self.cages.items()
        }
        return replace(
            self,
            cages=cages,
            under_review=self.under_review[rows],
            assessment=self.assessment[rows],
            sound_without_slab=self.sound_without_slab[rows],
            lines=[self.lines[row] for row in rows],
        )

    def compare_without_slab(self, without: "Assessments") -> None:
        inadequate = self.assessment == Assessment.INADEQUATE
        self.sound_without_slab[:] = inadequate & (without.assessment != Assessment.INADEQUATE)

    def worst_of_each(self, numbers: Numbers) -> Indices:
        """In order, the row of each member's worst result. `numbers` (beams,) may name a member twice."""
        ranks = {each: rank for rank, each in enumerate(Assessment)}
        rank = np.array([ranks[each] for each in self.assessment.tolist()], dtype=int)
        order = np.lexsort((-np.nan_to_num(self.ratio), rank, numbers))
        return np.sort(order[np.diff(numbers[order], prepend=-1) != 0])

    def withhold(self, beams: Mask) -> None:
        """Claim nothing of some beams, unless they fail already."""
        fails = (self.assessment == Assessment.INADEQUATE) | (self.assessment == Assessment.UNDERSIZED)
        self.assessment[beams & ~fails] = Assessment.UNCHECKED

    @cached_property
    def governing(self) -> Checks:
        """Of the cage under review, for each beam that has one."""
        found = [proved.checks.governing(allowed_ratio(bars)) for bars, proved in self.cages.items()]
        checks = Checks.concatenate(
            [each.take(self.under_review[each.beam] == bars) for bars, each in zip(self.cages, found)]
        )
        return checks.take(np.argsort(checks.beam))


@record
class BeamAssessments(Assessments):
    """With what STAAD printed of each, and its deflection with each cage."""

    printed: list[PrintedBeam | None]
    deflections: dict[Bars, BeamDeflections]

    @cached_property
    def deflection(self) -> BeamDeflections:
        """With the cage under review."""
        found = BeamDeflections.blank(len(self.assessment))
        for bars, each in self.deflections.items():
            reviewed = np.flatnonzero(self.under_review == bars)
            found.put(reviewed, each.take(reviewed))
        return found

    @cached_property
    def fails_only_in_deflection(self) -> Mask:
        """Inadequate or undersized, though the cage under review is sound in strength and detailing."""
        unsound = np.zeros(len(self.assessment), dtype=bool)
        for bars, proved in self.cages.items():
            unsound |= (self.under_review == bars) & proved.without_deflection.inadequate
        against = self.deflection.required
        past = np.where(self.under_review == Bars.OURS, against.fails, against.ratio > ALLOWED_EXCESS)
        return past & ~unsound

    @cached_property
    def ratio_of_its_failure(self) -> Floats:
        """Like `ratio`, but of strength or detailing wherever a beam fails in those too."""
        ratio = self.ratio.copy()
        for bars, proved in self.cages.items():
            cage = proved.without_deflection
            weak = (self.under_review == bars) & cage.inadequate
            ratio[weak] = cage.checks.governing(allowed_ratio(bars)).largest_ratio(len(ratio))[weak]
        return ratio

    def compare_without_slab(self, without: Assessments) -> None:
        """A beam that would only deflect too much without the slab's load is weak because of it."""
        super().compare_without_slab(without)
        assert isinstance(without, BeamAssessments)
        weak = (self.assessment == Assessment.INADEQUATE) & ~self.fails_only_in_deflection
        self.sound_without_slab[weak & without.fails_only_in_deflection] = True

    def only(self, rows: Indices) -> Self:
        deflections = {bars: each.take(rows) for bars, each in self.deflections.items()}
        return replace(
            super().only(rows), printed=[self.printed[row] for row in rows], deflections=deflections
        )


def assessments(
    status: Objects, cages: dict[Bars, ProvedCages], by_staad: Mask, rejected: Mask, drawn_in_part: Mask
) -> tuple[Objects, Objects]:
    """Whose bars are under review, and their assessment. `by_staad` marks the members in STAAD's output."""
    staad, drawn = cages[Bars.STAAD], cages[Bars.DRAWN]
    complete = staad.given & np.array([Unstated.STIRRUPS not in each for each in staad.unstated], dtype=bool)
    under_review = filled(len(status), Bars.OURS)
    under_review[staad.given & ~rejected] = Bars.STAAD
    under_review[drawn.given] = Bars.DRAWN
    # Each line overrules those above it.
    assessment = filled(len(status), Assessment.DESIGNABLE)
    assessment[by_staad] = Assessment.UNCHECKED
    assessment[rejected] = Assessment.REDESIGNED
    assessment[status == Status.FAILS] = Assessment.UNDERSIZED
    assessment[complete & ~rejected] = Assessment.ADEQUATE
    assessment[staad.inadequate & ~rejected] = Assessment.INADEQUATE
    assessment[drawn.given] = Assessment.ADEQUATE
    assessment[drawn_in_part] = Assessment.UNCHECKED
    assessment[drawn.inadequate] = Assessment.INADEQUATE
    assessment[status == Status.UNCHECKED] = Assessment.UNCHECKED
    return under_review, assessment


def given_cage_sets(
    designs: BeamDesigns, output: Output | None, schedule: Schedule | None
) -> dict[Bars, list[CageSet]]:
    """STAAD's cages and the drawn ones."""
    return {
        Bars.STAAD: cage_sets(designs, staad_cages(designs, output.beams if output else [])),
        Bars.DRAWN: cage_sets(designs, drawn_cages(designs, schedule) if schedule else ()),
    }


def _proved(designs: BeamDesigns, sets: list[CageSet]) -> ProvedCages:
    _, rows = designs.with_neighbours
    unstated = {row: each.unstated for each in sets for row in each.rows.tolist()}
    checks = Checks.concatenate([Checks.blank(0), *(each.prove() for each in sets)])
    nothing = frozenset[Unstated]()
    return ProvedCages(checks.of_beams(rows), [unstated.get(row, nothing) for row in rows.tolist()], sets)


def assess_beams(
    designs: BeamDesigns, as_staad: BeamDesigns, output: Output | None, schedule: Schedule | None
) -> BeamAssessments:
    """STAAD's bars and the drawn ones are proved under the same code, loads and assumptions as ours.

    `as_staad` is `designs` without the load of unmeshed slabs on the beams.
    """
    assessed = _assess(designs, output, schedule)
    if as_staad is not designs and (assessed.assessment == Assessment.INADEQUATE).any():
        assessed.compare_without_slab(_assess(as_staad, output, schedule))
    return assessed


def _assess(designs: BeamDesigns, output: Output | None, schedule: Schedule | None) -> BeamAssessments:
    whole, count = designs.with_neighbours[0], len(designs.members)
    blocks = output.beams if output else []
    ours = ProvedCages(designs.checks, [frozenset()] * count, [])
    staad, drawn = (_proved(designs, sets) for sets in given_cage_sets(whole, output, schedule).values())
    printed: list[PrintedBeam | None] = [None] * count
    for row, block in zip(matching_rows(designs, blocks).tolist(), blocks):
        if row >= 0:
            printed[row] = block
    rejected = np.array([bool(block and block.rejection) for block in printed], dtype=bool)
    damaged = {member for finding in output.findings for member in finding.members} if output else set()
    by_staad = np.array([block is not None for block in printed], dtype=bool) | np.isin(
        designs.numbers, list(damaged)
    )
    cages = {Bars.OURS: ours, Bars.STAAD: staad, Bars.DRAWN: drawn}
    deflections = {
        Bars.OURS: beam_deflections(designs),
        Bars.STAAD: beam_deflections(designs, staad.sets),
        Bars.DRAWN: beam_deflections(designs, drawn.sets),
    }
    for bars, proved in cages.items():
        cages[bars] = replace(proved, checks=Checks.concatenate([proved.checks, deflections[bars].checks()]))
    in_part = partly_drawn(designs, schedule) if schedule else np.zeros(count, dtype=bool)
    under_review, assessment = assessments(designs.results.status, cages, by_staad, rejected, in_part)
    assessment[(under_review == Bars.OURS) & deflections[Bars.OURS].required.fails] = Assessment.UNDERSIZED
    lines = [block.line if block else None for block in printed]
    return BeamAssessments(
        cages, under_review, assessment, np.zeros(count, dtype=bool), lines, printed, deflections
    )
