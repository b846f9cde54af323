"""The review of one model, and its verdict."""

from collections import Counter
from functools import cached_property

import numpy as np

from staadcheck.cage.schedule import Schedule
from staadcheck.compare.verdicts import Comparison, Verdict
from staadcheck.design.column_designs import ColumnDesigns
from staadcheck.design.designs import BeamDesigns
from staadcheck.design.one_section import Reinforced
from staadcheck.design.results import Status
from staadcheck.drift import verdict as drift_words
from staadcheck.drift.results import Drift
from staadcheck.findings import Finding, counted, named
from staadcheck.model.model import Model
from staadcheck.records import record
from staadcheck.review import verdict_words as words
from staadcheck.review.assessment import Assessment, Bars, BeamAssessments
from staadcheck.review.column_assessment import ColumnAssessments
from staadcheck.review.columns import ReviewedColumns
from staadcheck.review.exit_codes import ExitCode, any_as_severe, exit_code_for
from staadcheck.review.finding_filter import FindingFilter
from staadcheck.review.missing_design import options_to_add
from staadcheck.review.verdict_words import GAPS, AssessedMembers
from staadcheck.staad.anl.printed import Output
from staadcheck.takedown.levels import TakeDown

_LEFT_OUT = (
    "ductile-frame-needed",
    "ductile-frame-scope",
    "columns-not-checked",
    "not-in-output",
    "not-compared",
    "no-drawn-bars",
    "drift-left-out",
    "drift-not-checked",
    "staad-force-larger",
    "deflection-not-checked",
)
NEVER_CHECKED = "slabs, walls, foundations, anchorage and splices; seismic detailing, unless asked for"


def status_counts(statuses: Counter[Status]) -> str:
    """`3 ok, 1 fails`."""
    return ", ".join(f"{statuses[status]} {status}" for status in Status if statuses[status])


@record
class Review:
    """All that `check` found out about one model."""

    model: Model
    output: Output | None
    designs: BeamDesigns
    assessed: BeamAssessments
    columns: ColumnDesigns
    assessed_columns: ColumnAssessments
    beams_as_columns: ReviewedColumns  # their results are in the beams' rows too
    schedule: Schedule | None
    baseline: BeamDesigns | None  # without the user's overrides, if there are any
    comparisons: list[Comparison]
    tolerance: float  # of the comparisons
    findings: list[Finding]
    ignored: list[Finding]  # hidden by the user, but a gap among them still counts
    shown: FindingFilter
    takedown: TakeDown
    drift: Drift

    @cached_property
    def members(self) -> list[AssessedMembers]:
        results, assessed, columns = self.designs.results, self.assessed, self.assessed_columns
        doubly = np.asarray(
            (results.sagging.kind == Reinforced.DOUBLY) | (results.hogging.kind == Reinforced.DOUBLY)
        )
        return [
            AssessedMembers(
                "beam",
                self.designs.numbers,
                assessed.assessment,
                assessed.under_review,
                assessed.ratio_of_its_failure,
                doubly,
                assessed.sound_without_slab,
                assessed.fails_only_in_deflection,
            ),
            AssessedMembers(
                "column",
                self.columns.numbers,
                columns.assessment,
                columns.under_review,
                columns.ratio,
                np.zeros(len(columns.ratio), dtype=bool),
                columns.sound_without_slab,
                np.zeros(len(columns.ratio), dtype=bool),
            ),
        ]

    @property
    def gaps(self) -> list[Finding]:
        """Members that the model leaves out of its design are no gap where the user chose the members."""
        chosen = self.designs.options.members is not None
        found = [finding for finding in self.findings + self.ignored if finding.rule in GAPS]
        return [finding for finding in found if not (chosen and finding.rule == "member-not-designed")]

    @property
    def choices(self) -> str:
        """The options by which this is not the whole model as typed."""
        return words.choices(self.designs.options, sorted(self.shown.ignored))

    @property
    def _failing(self) -> list[int]:
        """Members in which no cage of ours works."""
        return [
            n
            for each in (self.designs, self.columns)
            for n in each.numbers[each.results.status == Status.FAILS].tolist()
        ]

    @cached_property
    def exit_code(self) -> ExitCode:
        unsound = bool(self._failing)
        unsound |= any(members.are(Assessment.INADEQUATE, Bars.DRAWN).any() for members in self.members)
        differs = any(row.verdict is Verdict.DIFFERS for row in self.comparisons)
        failed = unsound or differs or any_as_severe(self.findings, self.shown.fail_on)
        unchecked = any(members.are(Assessment.UNCHECKED).any() for members in self.members)
        nothing = not any(len(members.numbers) for members in self.members)
        return exit_code_for(bool(failed), unchecked or nothing or bool(self.gaps))

    @cached_property
    def verdict(self) -> str:
        """Its clauses are parted by semicolons, and the first is the cause of its opening word."""
        wrong = [*words.what_is_wrong(self.members, self.findings)]
        wrong += drift_words.what_is_wrong(self.drift, self.findings)
        if self.exit_code is ExitCode.FAILED and not wrong:
            wrong = [self._other_failure()]
        left_out = [finding for finding in self.findings + self.ignored if finding.rule == "no-drawn-bars"]
        to_add = options_to_add(self.model, self.designs.options)  # the options, and then why
        not_checked = words.what_is_not_checked(self.members, self.gaps + left_out)
        parts = [*wrong, *to_add[:1], *not_checked, *to_add[1:]]
        if self.choices:
            parts.append(f"not the whole model as typed, but with {self.choices}")
        parts += words.what_is_right(self.members)
        parts += drift_words.what_is_right(self.drift)
        parts += words.what_is_not_asked_for(self.findings + self.ignored)
        parts.append(words.agreement(self.comparisons))
        if warnings := sum(finding.severity == "warning" for finding in self.findings):
            parts.append(counted(warnings, "warning"))
        return f"{self.exit_code.word}: {'; '.join(parts)}"

    def _other_failure(self) -> str:
        if differing := sum(row.verdict is Verdict.DIFFERS for row in self.comparisons):
            return f"{differing} of STAAD's figures cannot be reproduced from the model"
        if self._failing:
            return f"no cage of ours works in {named('member', self._failing)}"
        return f"there are findings at the level of --fail-on {self.shown.fail_on}"

    def not_checked(self) -> list[str]:
        """Everything that a reader might take to be covered and that is not."""
        by_reason: dict[tuple[str, str], list[int]] = {}
        for noun, each in (("beam", self.designs), ("column", self.columns)):
            for number, status, reason in zip(
                each.numbers.tolist(), each.results.status, each.results.reason
            ):
                if status is Status.UNCHECKED:
                    by_reason.setdefault((noun, reason), []).append(number)
        lines = [f"{named(noun, members)}: {reason}" for (noun, reason), members in by_reason.items()]
        findings = self.findings + self.ignored
        lines += [f.message for f in findings if f.rule in (*GAPS, *_LEFT_OUT)]
        if unread := [f.reason.partition(": ")[2] for f in findings if f.rule == "output-not-read"]:
            lines.append(f"in the output, and not read: {'; '.join(unread)}")
        return [*dict.fromkeys(lines), NEVER_CHECKED]
