"""The verdict in words: what is wrong, what is not checked, the scope, what is right, and then STAAD's
figures."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from staadcheck.arrays import Floats, Mask, Numbers, Objects
from staadcheck.compare.verdicts import Comparison, Verdict
from staadcheck.design.requests import Options
from staadcheck.findings import Finding, counted, listing
from staadcheck.proof.checks import NOTHING_PROVIDED
from staadcheck.records import record
from staadcheck.review.assessment import Assessment, Bars

# Errors that only say again, in detail, which members fail.
_OF_MEMBERS = (
    "staad-design-inadequate",
    "drawn-bars-inadequate",
    "section-too-small",
    "deflection-excessive",
    "drift-over-limit",
)
_MOST_NAMED = 50  # runs of numbers
_AS = {Bars.STAAD: "as STAAD designed {them}", Bars.DRAWN: "as drawn"}
_GAPS = {
    "load-applies-nothing": "a load misses its target",
    "member-not-designed": "concrete members are left out of the design",
    "truncated-output": "STAAD's output is cut short",
    "unreadable-output": "a part of STAAD's output cannot be read",
    "staad-steel-missing": "some of STAAD's steel is not in its output",
    "unreadable-line": "a line of the model cannot be read",
    "missing-finish": "the model has no FINISH",
    "forces-from-staad": "forces are STAAD's own",
    "drawn-bars-not-checked": "some drawn bars are not checked",
}
GAPS = tuple(_GAPS)  # findings that mean a part of what was asked for is missing
# The model does not ask for these, so they are named in the verdict but leave its exit code alone.
_NOT_ASKED_FOR = {
    "columns-not-checked": "the model designs no column",
    "deflection-not-checked": "deflection is not checked in some beams",
    "drift-not-checked": "drift is not checked in some lateral cases",
}


@record
class AssessedMembers:
    """The beams, or the columns. Arrays are (members,)."""

    noun: str
    numbers: Numbers
    assessment: Objects  # of Assessment
    under_review: Objects  # of Bars
    ratio: Floats  # of the governing check; NaN without one
    with_compression_steel: Mask  # in our design
    sound_without_slab: Mask  # inadequate only once an unmeshed slab's load is on the beams
    only_in_deflection: Mask  # where it fails, though it is strong enough

    def are(self, assessment: Assessment, bars: Bars | None = None) -> Mask:
        found = np.asarray(self.assessment == assessment)
        return found & (self.under_review == bars) if bars else found

    def some(self, chosen: Mask, singular: str, plural: str) -> str:
        """`8 of 180 beams are`, `all 3 beams are` or `beam 1 is`, with a verb in its two forms."""
        count, total = int(chosen.sum()), len(self.numbers)
        if total == 1:
            return f"{self.noun} {self.numbers[0]} {singular}".strip()
        if count == total:
            return f"{'both' if total == 2 else f'all {total}'} {self.noun}s {plural}".strip()
        return f"{count} of {total} {self.noun}s {singular if count == 1 else plural}".strip()

    def which(self, chosen: Mask) -> str:
        return f" ({listing(self.numbers[chosen])})" if len(self.numbers) > 1 else ""


def _as_built(members: AssessedMembers, assessment: Assessment, among: Mask) -> Iterator[tuple[Mask, str]]:
    for bars, words in _AS.items():
        if (chosen := among & members.are(assessment, bars)).any():
            them = "it" if chosen.sum() == 1 else "them"
            yield chosen, f"{members.some(chosen, 'is', 'are')} {assessment} {words.format(them=them)}"


def any_gap(findings: Sequence[Finding]) -> bool:
    return any(finding.rule in GAPS for finding in findings)


def _inadequate(members: AssessedMembers) -> Iterator[str]:
    def with_ratio(chosen: Mask) -> str:
        worst = np.nanmax(members.ratio[chosen])
        ratio = f"a ratio of up to {worst:.2f}" if worst < NOTHING_PROVIDED else "some steel missing"
        if members.only_in_deflection[chosen].all():
            ratio += " in deflection"
        noun = members.noun if chosen.sum() == 1 else f"{members.noun}s"
        return f"{noun} {listing(members.numbers[chosen], most=_MOST_NAMED)}, with {ratio}"

    weak, by_slab, told = ~members.only_in_deflection, members.sound_without_slab, False
    for among, cause in (
        (weak & ~by_slab, ""),
        (weak & by_slab, " once the unmeshed slab's load is on the beams"),
        (~weak, ""),
    ):
        found = list(_as_built(members, Assessment.INADEQUATE, among))
        for chosen, words in found:
            if told:
                words = f"{chosen.sum()} more {'is' if chosen.sum() == 1 else 'are'} inadequate"
                words += "" if weak[chosen].any() else " in deflection alone"
            yield from (f"{words}{cause}", with_ratio(chosen))
        told |= bool(found)


def what_is_wrong(groups: Sequence[AssessedMembers], findings: Sequence[Finding]) -> Iterator[str]:
    for members in groups:
        yield from _inadequate(members)
        undersized = members.are(Assessment.UNDERSIZED)
        if (chosen := undersized & members.only_in_deflection).any():
            verb = members.some(chosen, "deflects", "deflect")
            yield f"{verb} too much with our bars{members.which(chosen)}"
        if (chosen := undersized & ~members.only_in_deflection).any():
            verb = members.some(chosen, "is", "are")
            yield f"{verb} too small for any reinforcement{members.which(chosen)}"
    errors = [
        finding for finding in findings if finding.severity == "error" and finding.rule not in _OF_MEMBERS
    ]
    if errors:
        yield f"{counted(len(errors), 'error')} in the model or its output"


def what_is_not_checked(groups: Sequence[AssessedMembers], findings: Sequence[Finding]) -> Iterator[str]:
    if not any(len(members.numbers) for members in groups):
        yield "there is no member to check"
    for members in groups:
        if (chosen := members.are(Assessment.UNCHECKED)).any():
            yield f"{members.some(chosen, 'is', 'are')} not checked"
    rules = {finding.rule for finding in findings}
    yield from (words for rule, words in _GAPS.items() if rule in rules)
    if undrawn := sum(len(finding.members) for finding in findings if finding.rule == "no-drawn-bars"):
        yield f"the schedule has no bars for {counted(undrawn, 'member')}"


def what_is_not_asked_for(findings: Sequence[Finding]) -> list[str]:
    rules = {finding.rule for finding in findings}
    return [words for rule, words in _NOT_ASKED_FOR.items() if rule in rules]


def choices(options: Options, ignored_rules: Sequence[str]) -> str:
    """The options by which this is not the whole model as typed."""
    typed = [f"--set {name}={text}" for name, text in options.overrides.typed.items()]
    if options.code:
        typed.append(f"--code {options.code}")
    if options.only:
        typed.append(f"--only {options.only}")
    for flag, numbers in (("--loads", options.loads), ("--member", options.members)):
        if numbers is not None:
            typed.append(f"{flag} {listing(numbers).replace(', ', ',')}")
    return " ".join([*typed, *(f"--ignore {rule}" for rule in ignored_rules)])


def what_is_right(groups: Sequence[AssessedMembers]) -> Iterator[str]:
    for members in groups:
        if (chosen := members.are(Assessment.REDESIGNED)).any():
            works = "it works" if chosen.sum() == 1 else "they work"
            how = (
                "with compression steel" if members.with_compression_steel[chosen].all() else "with our bars"
            )
            yield f"STAAD rejected {members.some(chosen, '', '')}, but {works} {how}"
        yield from (
            words for _, words in _as_built(members, Assessment.ADEQUATE, ~members.sound_without_slab)
        )
        if (chosen := members.are(Assessment.DESIGNABLE)).any():
            yield f"{members.some(chosen, 'works', 'work')} with our bars"


def agreement(comparisons: Sequence[Comparison]) -> str:
    if not comparisons:
        return "not compared with STAAD"
    counts = Counter(row.verdict for row in comparisons)
    return (
        f"STAAD's figures: {counts[Verdict.AGREES]} agree, {counts[Verdict.EXPLAINED]} explained, "
        f"{counts[Verdict.DIFFERS]} differ"
    )
